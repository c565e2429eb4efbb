#include "tools/cli/interpreter.h"

#include <cstdio>
#include <exception>

#include "backends/bytecode/loaded_program.h"
#include "driver/large_stack.h"
#include "main/host.h"
#include "readers/trs/input_notation.h"
#include "tools/cli/output.h"
#include "tools/cli/program_options.h"
#include "tools/explain/explain.h"

namespace trsc::cli {
namespace {

/// Serves the runtime's requests. They come from C, which no exception may cross.
class Host {
 public:
  explicit Host(const Interpretation& how) : how_(how) {}

  rtrs_host callbacks() {
    if (how_.written == nullptr) return {how_.terms_name, nullptr, nullptr, this};
    return {how_.terms_name,
            explain,
            instrumented,
            this,
            how_.next_states != nullptr ? take_state : nullptr,
            how_.written->language.has_operator_input ? translate : nullptr};
  }

 private:
  static rtrs_fault explain(rtrs_engine* engine, void* data, int prefix_form) {
    Host& self = *static_cast<Host*>(data);
    try {
      if (!self.explainer_) {
        self.explainer_.emplace(*self.how_.written, self.how_.program.signature,
                                self.how_.session.context().sources);
      }
      std::string report;
      const rtrs_fault fault = self.explainer_->explain(engine, prefix_form != 0, report);
      write_message(report);
      return fault;
    } catch (const std::bad_alloc&) {
      std::snprintf(engine->message, sizeof engine->message, "out of memory");
      return engine->fault = RTRS_FAULT_MEMORY;
    }
  }

  static void take_state(void* data, const char* text) noexcept {
    static_cast<Host*>(data)->how_.next_states->emplace_back(text);
  }

  static const rtrs_program* instrumented(void* data) {
    Host& self = *static_cast<Host*>(data);
    try {
      driver::on_large_stack([&] {
        self.probed_ = self.how_.session.translated(*self.how_.written, true);
        return done;
      });
      return self.probed_ ? self.loaded_.emplace(*self.probed_).get() : nullptr;
    } catch (const std::exception&) {
      return nullptr;
    }
  }

  static int translate(void* data, const char* name, unsigned long line, rtrs_text* text) {
    using Outcome = readers::trs::TranslatedInput::Outcome;
    readers::trs::TranslatedInput& result = static_cast<Host*>(data)->translation_;
    try {
      result = readers::trs::translate_input(name, line, {text->bytes, text->size});
      if (result.outcome != Outcome::Plain) *text = {result.text.c_str(), result.text.size()};
      return static_cast<int>(result.outcome != Outcome::Faulty);
    } catch (const std::exception&) {
      text->bytes = "out of memory";
      return 0;
    }
  }

  const Interpretation& how_;
  readers::trs::TranslatedInput translation_;
  std::optional<explain::Explainer> explainer_;
  std::optional<flow::Program> probed_;
  std::optional<bytecode::LoadedProgram> loaded_;
};

/// Puts the name before the words, into which the result points.
std::vector<char*> command_line(const char* name, Words& words) {
  words.insert(words.begin(), name);
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  return arguments;
}

}  // namespace

bool are_valid_program_options(const char* name, Words words) {
  std::vector<char*> arguments = command_line(name, words);
  return rtrs_check_options(static_cast<int>(words.size()), arguments.data()) == done;
}

bool has_program_option(const Words& words, std::string_view option) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    if (words[i].substr(0, words[i].find('=')) == option) return true;
    if (program_option_has_value(words[i])) ++i;
  }
  return false;
}

bool needs_probes(const Words& words) {
  return has_program_option(words, "--trace") || has_program_option(words, "--profile") ||
         has_program_option(words, "--max-steps");
}

int run_words(const rtrs_program* program, Words words) {
  std::vector<char*> arguments = command_line("trsc run", words);
  const rtrs_host host{};
  return rtrs_main_in_host(program, static_cast<int>(words.size()), arguments.data(), &host);
}

int interpret_words(const Interpretation& how, Words words) {
  Host host(how);
  const rtrs_host callbacks = host.callbacks();
  std::vector<char*> arguments = command_line(how.name, words);
  return rtrs_main_in_host(how.loaded, static_cast<int>(words.size()), arguments.data(),
                           &callbacks);
}

}  // namespace trsc::cli
