// Random modules with axioms and memberships, against a naive matcher.
#include "random/axioms.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "harness/dynamic_test.h"
#include "random/comparison.h"

namespace random_test {
namespace {

Term read_prefix_term(std::string_view& text) {
  const std::string name(text.substr(0, text.find_first_of("(,)")));
  text.remove_prefix(name.size());
  Terms arguments;
  for (bool goes_on = text.starts_with('('); goes_on;) {
    text.remove_prefix(1);
    arguments.push_back(read_prefix_term(text));
    goes_on = text.starts_with(',');
    if (text.starts_with(')')) text.remove_prefix(1);
  }
  return call(name, arguments);
}

std::string flattened_answer(const AxiomModule& module, const std::string& line) {
  const std::size_t start = line.find(' ') + 1;
  std::string_view term = std::string_view(line).substr(start);
  return line.substr(0, start) + text_of(flattened(module, read_prefix_term(term)));
}

// Maude 3.2 misses matches under `assoc` with a one-sided identity, and the memberships of an
// identity that a variable takes.
bool suits_maude(AxiomModule module) {
  for (const auto& [name, axioms] : module.axioms) {
    if (axioms.assoc && axioms.left_id != axioms.right_id) return false;
  }
  module.inputs = {call("e")};
  const std::vector<std::string> with_memberships = answers_modulo_axioms(module);
  module.memberships.clear();
  return with_memberships == answers_modulo_axioms(module);
}

void run_with_axioms(std::uint64_t seed) {
  Dice dice(seed);
  const AxiomModule module = random_axiom_module(dice);
  const std::string text = maude_text(module);
  std::vector<std::string> answers = answers_modulo_axioms(module);
  std::string inputs;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (!answers[i].empty()) inputs += "red " + text_of(module.inputs[i]) + " .\n";
  }
  std::erase(answers, "");
  ASSERT_FALSE(answers.empty()) << text;
  // For scripts/compare-axioms.
  if (const char* folder = std::getenv("TRSC_RANDOM_KEEP");
      folder != nullptr && suits_maude(module))
    std::ofstream(std::string(folder) + "/" + std::to_string(seed) + ".maude") << text << inputs;

  const bool is_input = seed % 2 == 0;
  const auto mode = seed % 16 == 1 ? harness::Mode::Compiled : harness::Mode::Interpreted;
  harness::Arguments flags{"--prefix-form", "--show-sort", "--max-memory=500M"};
  if (is_input) flags.emplace_back("-");
  const harness::Outcome outcome =
      harness::Rewriter::from_text(is_input ? text : text + inputs, mode, {}, "spec.maude")
          .run(flags, {.input = is_input ? inputs : ""});
  const std::vector<std::string> lines = harness::lines_of(outcome.out);
  const std::vector<std::string> commands = harness::lines_of(inputs);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    ASSERT_LT(i, lines.size()) << commands[i] << '\n' << outcome.err << text;
    ASSERT_EQ(flattened_answer(module, lines[i]), answers[i]) << commands[i] << " in\n" << text;
  }
}

const bool axioms_registered = [] {
  for (const std::uint64_t seed : seeds_of({"Axioms", nullptr, nullptr, 16})) {
    harness::add_test("RandomAxioms", "seed" + std::to_string(seed),
                      [seed] { run_with_axioms(seed); });
  }
  return true;
}();

}  // namespace
}  // namespace random_test
