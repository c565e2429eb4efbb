#include "tools/cli/options.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>

#include "arm/text/read.h"
#include "readers/formats.h"
#include "rtrs.h"
#include "rules/option_names.h"
#include "support/diagnostics.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/output.h"
#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

using Words = std::vector<std::string>;

// In the order of Command, Emit and Machine.
constexpr std::array<std::string_view, 8> command_names{"",     "build", "run", "check",
                                                        "repl", "test",  "fmt", "lsp"};
constexpr std::array<std::string_view, 8> emit_names{"c",   "arm",  "trs",   "strategy",
                                                     "dot", "mtrs", "arm97", "bytecode"};
constexpr std::array<std::string_view, 2> machine_names{"1993", "1997"};

template <class Names>
CLI::Option* one_of(CLI::Option* option, const Names& names) {
  const Words choices(names.begin(), names.end());
  return option->check(CLI::IsMember(choices).description(""))
      ->type_name(CLI::detail::join(choices, "|"));
}

/// An option that names a value of an enumeration.
template <class Enumeration, class Target, class Names>
void add_choice(CLI::App& app, const char* flag, Target& target, const Names& names,
                const char* help) {
  const auto choose = [&target, &names](const std::string& name) {
    target = static_cast<Enumeration>(std::ranges::find(names, name) - names.begin());
  };
  one_of(app.add_option_function<std::string>(flag, choose, help), names)->take_last();
}

void add_import_option(CLI::App& app, Options& options) {
  app.add_option("-I", options.include_folders, "Look for imports in DIR too; may be repeated")
      ->type_name("DIR")
      ->allow_extra_args(false);
}

void add_reading_options(CLI::App& app, Options& options) {
  add_import_option(app, options);
  Words formats = readers::format_names();
  formats.emplace_back(arm::text::format().name);
  one_of(app.add_option("--format", options.format, "The format, if not by extension and content"),
         formats)
      ->take_last();
  add_choice<rules::Strategy>(app, "--strategy", options.strategy, rules::strategy_names,
                              "Override the specification's strategy");
  add_choice<rules::Order>(app, "--order", options.order, rules::order_names,
                           "Override the order in which rules are tried");
  add_choice<rules::Stuck>(app, "--stuck", options.stuck, rules::stuck_names,
                           "Override what a call is when no rule applies to it");
  const auto make_errors = [&options](const std::string&) { options.warnings_are_errors = true; };
  one_of(app.add_option_function<std::string>("-W", make_errors, "-Werror makes warnings errors"),
         Words{"error"})
      ->take_last();
  app.add_flag("-w", options.hide_warnings, "Print no warnings");
}

void add_compiling_options(CLI::App& app, Options& options) {
  app.add_option("SPEC", options.specifications, "The specification; - is standard input")
      ->type_name("")
      ->expected(1)
      ->allow_extra_args(false);
  add_reading_options(app, options);
  const auto set_level = [&options](const std::string& level) { options.optimize = level != "0"; };
  one_of(app.add_option_function<std::string>("-O", set_level, "-O0 turns the optimiser off"),
         Words{"0", "1", "2", "3"})
      ->type_name("LEVEL")
      ->take_last();
  const CLI::Transformer synonyms(std::map<std::string, std::string>{
      {"memoise", "recall"}, {"modulo-cons", "contexts"}, {"leaf-functions", "plain-functions"}});
  one_of(app.add_option("--disable-pass", options.disabled_passes,
                        "Leave out one optimisation; may be repeated"),
         driver::optional_passes())
      ->transform(synonyms.description(""))
      ->type_name("NAME")
      ->allow_extra_args(false);
  one_of(app.add_option("--dump-after", options.dumped_passes,
                        "Print the program to standard error after a pass; may be repeated"),
         driver::all_passes())
      ->transform(synonyms.description(""))
      ->type_name("PASS")
      ->allow_extra_args(false);
  app.add_flag("--report-passes", options.report_passes,
               "Print how often each optimisation applied");
  app.add_flag("--instrument", options.instrument,
               "Let the program trace, profile and limit its steps, at a cost in speed");
}

void add_native_option(CLI::App& app, Options& options) {
  const auto choose = [&options](const std::string& mode) {
    options.native = mode == "wait" ? Native::Wait : mode == "off" ? Native::Off : Native::On;
  };
  app.add_option_function<std::string>(
         "--native", choose,
         "Run what is unchanged as compiled code from a cache, and compile the rest meanwhile; "
         "with =wait, compile first")
      ->check(CLI::IsMember(Words{"on", "wait", "off"}).description(""))
      ->type_name("[=wait|off]")
      ->take_last();
}

void add_check_options(CLI::App& app, Options& options) {
  app.add_flag("--missing-cases", options.checks.missing_cases,
               "Warn of functions that have no rule for some constructors");
  app.add_flag("--overlaps", options.checks.overlaps,
               "Warn of overlapping rules whose order decides the result");
  app.add_flag("--singletons", options.checks.singletons,
               "Warn of each variable that its rule uses only once");
  app.add_flag("--open", options.checks.open_terms,
               "Warn of rules that are unsafe on terms with variables");
}

void add_limits(CLI::App& app, Options& options, const std::string& effect) {
  app.add_option("--max-steps", options.limits.steps, effect + " that takes more than N steps")
      ->type_name("N");
  const auto set_memory = [&options](const std::string& size) {
    if (rtrs_parse_size(size.c_str(), &options.limits.memory) != RTRS_OK)
      throw CLI::ValidationError("--max-memory needs a size such as 500M or 2G");
  };
  app.add_option_function<std::string>("--max-memory", set_memory,
                                       effect + " that needs more than SIZE")
      ->type_name("SIZE");
}

void describe_test(CLI::App& test, Options& options) {
  test.add_option("SPEC", options.specifications, "The specifications")->type_name("");
  add_reading_options(test, options);
  test.add_option("--junit", options.junit, "Also write the results to FILE, as JUnit XML")
      ->type_name("FILE");
  add_limits(test, options, "Fail a test");
}

void describe_format(CLI::App& format, Options& options) {
  format.add_option("SPEC", options.specifications, "Files or folders; - is standard input")
      ->type_name("");
  format.add_flag("--check", options.only_checks_layout,
                  "Change nothing, and fail if a file has another layout");
  add_import_option(format, options);
}

void describe_lsp(CLI::App& lsp, Options& options) {
  add_reading_options(lsp, options);
  add_check_options(lsp, options);
  add_limits(lsp, options, "Stop an eval term");
  lsp.add_flag("--stdio")->description("Talk on standard input and output, as it always does");
}

void describe(CLI::App& app, Options& options) {
  app.set_version_flag("--version", "trsc " TRSC_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);
#if CLI11_VERSION_MAJOR * 100 + CLI11_VERSION_MINOR >= 206
  app.get_formatter()->enable_footer_formatting(false);  // It would run a table's columns together.
#endif
  add_compiling_options(app, options);
  app.add_option("-o,--output", options.output, "Write to FILE, not to standard output")
      ->type_name("FILE");
  add_choice<Emit>(app, "--emit", options.emit, emit_names,
                   "Write C, the ARM program, the rules, the JITty strategies, a Graphviz graph, "
                   "the minimal rules or program table of the 1997 machine, or bytecode");
  app.add_option("--base", options.base,
                 "With --emit=bytecode, make a plug-in for this specification")
      ->type_name("BASE");
  app.add_option("--function", options.drawn_functions,
                 "With --emit=dot, draw only this function; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app.add_option("--header", options.library.header, "Make a library, and write its header to FILE")
      ->type_name("FILE");
  app.add_option("--prefix", options.library.prefix, "Make a library whose C names start with NAME")
      ->type_name("NAME");
  app.add_option("--depfile", options.library.depfile,
                 "Write the files that were read, as a Makefile rule")
      ->type_name("FILE");

  CLI::App& build = *app.add_subcommand("build", "Compile a specification to a program, with $CC");
  add_compiling_options(build, options);
  build.add_option("-o,--output", options.output, "The program to write")
      ->type_name("PROGRAM")
      ->required();
  build.add_flag_callback(
      "--static", [&options] { options.linkage = Linkage::Static; },
      "Make one file that runs where nothing is installed");
  build.footer("Whatever follows -- goes to the C compiler.");

  CLI::App& run =
      *app.add_subcommand("run", "Rewrite terms with the interpreter, without a C compiler");
  add_compiling_options(run, options);
  add_choice<Machine>(run, "--machine", options.machine, machine_names,
                      "The abstract machine to run on; the default is 1993");
  add_native_option(run, options);
  run.footer(program_options_help);

  CLI::App& check = *app.add_subcommand("check", "Report errors and warnings only");
  check.add_option("SPEC", options.specifications, "The specifications")->type_name("");
  add_reading_options(check, options);
  add_check_options(check, options);

  describe_test(*app.add_subcommand("test", "Run each 'A = B' among the eval terms"), options);

  describe_format(*app.add_subcommand("fmt", "Give .trs files the standard layout"), options);

  describe_lsp(*app.add_subcommand("lsp", "Serve an editor, as a language server"), options);

  CLI::App& repl = *app.add_subcommand("repl", "Rewrite terms and change rules at a prompt");
  add_compiling_options(repl, options);
  add_native_option(repl, options);
  repl.footer("SPEC may be left out. Other options are those of 'trsc run', such as --max-steps.");

  app.footer(
      "For example: trsc spec.trs -o spec.c && cc spec.c -lrtrs && ./a.out\n"
      "Exit status: 0 done; 1 a fault in the specification, input or output; 2 wrong usage;\n"
      "3 a limit was reached.");
}

/// Leaves SPEC and the options of `run` in `words`, and gives the rest in their order.
Words take_rewriter_words(const CLI::App& run, Words& words) {
  Words own{words[0]};
  Words rest;
  bool has_specification = false;
  bool options_ended = false;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (!options_ended && words[i] == "--native") words[i] += "=on";  // Its value must be joined.
    const std::string& word = words[i];
    if (options_ended || !word.starts_with('-') || word == "-") {
      if (options_ended && !has_specification) own.emplace_back("--");
      (std::exchange(has_specification, true) ? rest : own).push_back(word);
      continue;
    }
    options_ended = word == "--";
    const std::string flag = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
    const CLI::Option* option = run.get_option_no_throw(flag);
    const bool has_value = option != nullptr ? flag == word && option->get_items_expected_max() > 0
                                             : program_option_has_value(word);
    Words& target = option != nullptr ? own : rest;
    target.push_back(word);
    if (has_value && i + 1 < words.size()) target.push_back(words[++i]);
  }
  words = std::move(own);
  return rest;
}

Words take_words_after_dashes(Words& words) {
  const auto dashes = std::ranges::find(words, "--");
  Words rest(dashes == words.end() ? dashes : dashes + 1, words.end());
  words.erase(dashes, words.end());
  return rest;
}

/// For words that CLI11 had no use for.
std::string explain_extras(const CLI::App& command, const Options& options) {
  const std::string extra = command.remaining().at(0);
  Words known(command_names.begin() + 1, command_names.end());
  if (!extra.starts_with('-')) {
    if (options.command == Command::Lsp)
      return "the editor names the files, so '" + extra + "' has no use";
    const auto meant = options.command == Command::Compile && !options.specifications.empty()
                           ? nearest_name(options.specifications[0], known)
                           : std::nullopt;
    if (meant)
      return "unknown command '" + options.specifications[0] + "'; did you mean '" + *meant + "'?";
    return "only one specification is compiled at a time, but '" + extra + "' follows it";
  }
  known.clear();
  for (const CLI::Option* option : command.get_options()) known.push_back(option->get_name());
  const auto meant = nearest_name(extra.substr(0, extra.find('=')), known);
  return "unknown option '" + extra + "'" + (meant ? "; did you mean '" + *meant + "'?" : "");
}

std::optional<std::string> misuse(const CLI::App& app, const CLI::App& command,
                                  const Options& options) {
  if (&command == &app && !app.get_subcommands().empty()) {
    return "the command '" + app.get_subcommands()[0]->get_name() + "' must come first";
  }
  if (command.remaining_size() > 0) return explain_extras(command, options);
  if (options.specifications.empty() && options.command != Command::Repl &&
      options.command != Command::Lsp) {
    return "no specification is given";
  }
  if (options.instrument && !(options.emit == Emit::C && options.library.header.empty() &&
                              options.library.prefix.empty())) {
    return "--instrument goes only with a program, not with a library or another --emit";
  }
  const CLI::Option* output = command.get_option_no_throw("--output");
  if (output != nullptr && output->count() > 0 && options.output.empty())
    return "the name after -o is empty";
  if (options.emit != Emit::C &&
      !(options.library.header.empty() && options.library.prefix.empty())) {
    return "--header and --prefix go only with --emit=c";
  }
  if (options.emit != Emit::Dot && !options.drawn_functions.empty()) {
    return "--function goes only with --emit=dot";
  }
  if (command.get_option_no_throw("--base") != nullptr && command.count("--base") > 0 &&
      (options.emit != Emit::Bytecode || options.base.empty())) {
    return "--base needs a file, and goes only with --emit=bytecode";
  }
  if (options.emit == Emit::Bytecode && options.output.empty()) return "--emit=bytecode needs -o";
  if (options.native > Native::Off &&
      (options.machine == Machine::Of1997 || has_program_option(options.passed_on, "--load"))) {
    return "--native goes with neither --load nor --machine=1997";
  }
  if (options.command == Command::Repl && has_program_option(options.passed_on, "--load"))
    return "the prompt takes no --load: start it on the plug-in's rules, which import the base";
  return usage_error(options.library, options.output);
}

}  // namespace

std::optional<Status> parse_command_line(Words words, Options& options) {
  CLI::App app("Compiles a term rewriting system to C.", "trsc");
  app.allow_extras();
  describe(app, options);
  const auto* const named =
      std::find(command_names.begin() + 1, command_names.end(), words.empty() ? "" : words[0]);
  const CLI::App& command = named == command_names.end() ? app : *app.get_subcommand(words[0]);
  if (named != command_names.end())
    options.command = static_cast<Command>(named - command_names.begin());
  if (options.command == Command::Build) options.passed_on = take_words_after_dashes(words);
  if (options.command == Command::Run || options.command == Command::Repl) {
    options.passed_on = take_rewriter_words(command, words);
  }

  std::optional<std::string> complaint;
  try {
    std::ranges::reverse(words);  // As CLI11 wants them.
    app.parse(words);
    complaint = misuse(app, command, options);
  } catch (const CLI::CallForHelp&) {
    return write_result({}, app.help());
  } catch (const CLI::CallForVersion&) {
    return write_result({}, app.version() + "\n");
  } catch (const CLI::ParseError& error) {
    complaint = error.what();
  }
  if (!complaint) return std::nullopt;
  const std::string name = &command == &app ? "trsc" : "trsc " + command.get_name();
  return complain(*complaint + "\nTry '" + name + " --help'.", wrong_usage);
}

}  // namespace trsc::cli
