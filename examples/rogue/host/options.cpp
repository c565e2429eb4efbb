#include "options.h"

#include <getopt.h>
#include <rtrs.h>

#include <cstdio>

namespace rogue {
namespace {

constexpr const char* help = R"(Usage: rogue [OPTION]... [-e EXPRESSION | FILE | -]...

Evaluates Rogue expressions, each ended by ;; and prints one value a line. Later inputs see the
definitions of earlier ones. With no input, or for -, it prompts or reads standard input.

  -e, --eval EXPRESSION   evaluate EXPRESSION; may be repeated
      --micro             read MicroRogue, and start with no rules
      --max-memory SIZE   stop at SIZE, such as 500M or 2G
      --version           show the version
  -h, --help              show this text

Exit status: 0 done; 1 bad input or failed output; 2 wrong usage; 3 out of memory.
)";

enum Key { file_key = 1, micro_key = 256, max_memory_key, version_key };

constexpr option table[] = {{"eval", required_argument, nullptr, 'e'},
                            {"micro", no_argument, nullptr, micro_key},
                            {"max-memory", required_argument, nullptr, max_memory_key},
                            {"version", no_argument, nullptr, version_key},
                            {"help", no_argument, nullptr, 'h'},
                            {nullptr, 0, nullptr, 0}};

Status show(const std::string& text) {
  if (std::fputs(text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0) return done;
  std::perror("rogue: error: cannot write the output");
  return fault;
}

Status refuse(const std::string& message) {
  (void)std::fprintf(stderr, "rogue: error: %s\nTry 'rogue --help'.\n", message.c_str());
  return wrong_usage;
}

std::optional<Status> take(Options& options, int key, const std::string& word) {
  switch (key) {
    case file_key:
    case 'e':
      options.inputs.push_back({key == file_key, optarg});
      return {};
    case micro_key:
      options.micro = true;
      return {};
    case max_memory_key:
      if (rtrs_parse_size(optarg, &options.max_memory) == RTRS_OK) return {};
      return refuse(std::string("--max-memory needs a size such as 500M or 2G, not '") + optarg +
                    "'");
    case version_key:
      return show(std::string("rogue (trsc) ") + rtrs_version() + "\n");
    case 'h':
      return show(help);
    case ':':
      return refuse(word + " needs a value");
    default:
      return refuse("unknown option '" + word + "'");
  }
}

}  // namespace

Options parse_options(int argc, char** argv) {
  Options options;
  while (!options.early_exit && optind < argc) {
    const std::string word = argv[optind];
    // The "-" keeps files in their order among the options.
    const int key = getopt_long(argc, argv, "-:e:h", table, nullptr);
    if (key == -1) break;
    options.early_exit = take(options, key, word);
  }
  for (int i = optind; i < argc; ++i) options.inputs.push_back({true, argv[i]});
  if (options.inputs.empty()) options.inputs.push_back({true, "-"});
  return options;
}

}  // namespace rogue
