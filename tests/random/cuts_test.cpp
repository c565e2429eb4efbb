// Random systems, cut at random into a compiled part and an interpreted one.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "harness/dynamic_test.h"
#include "harness/harness.h"
#include "harness/native_cache.h"
#include "random/comparison.h"
#include "random/naive.h"
#include "random/shapes.h"

namespace random_test {
namespace {

using harness::operator+;

constexpr int kCutRounds = 6;

System system_to_cut(Dice& dice, std::uint64_t seed) {
  return seed % 2 == 0 ? innermost_system(dice, seed / 2) : everyday_system(dice, seed / 2);
}

void expect_agreement(const harness::Arguments& command, const System& system,
                      const Terms& answers) {
  const std::optional<Fault> fault =
      fault_in_runs(command, harness::Mode::Compiled, system, answers);
  EXPECT_FALSE(fault) << fault->description << "\n--- in this specification\n" << text_of(system);
}

// In the version that is compiled, some functions have other rules, and the symbols other numbers.
System earlier_version(Dice& dice, System system) {
  std::map<std::string, bool> is_edited;
  std::erase_if(system.rules, [&](const Rule& rule) {
    return is_edited.try_emplace(rule.left->name, dice.percent(20)).first->second &&
           dice.percent(50);
  });
  std::rotate(system.rules.begin(), system.rules.begin() + dice.below(system.rules.size() + 1),
              system.rules.end());
  dice.shuffle(system.declarations);
  return system;
}

void edit_round(std::uint64_t seed) {
  Dice dice(seed);
  System system = system_to_cut(dice, seed);
  const Terms answers = keep_answerable(system, innermost_normal_forms);
  const harness::NativeCache cache("-include '" + harness::source_path("tests/random/restless.h") +
                                   "'");
  const harness::TemporaryFolder folder;
  const std::string path = folder.write("spec.trs", text_of(earlier_version(dice, system)));
  const harness::Arguments flags = {"--disable-pass", seed % 4 < 2 ? "recall" : "caches"};
  ASSERT_EQ(cache.run(path, flags + harness::Arguments{"-"}).status, 0);
  cache.stop_compiler();
  folder.write("spec.trs", text_of(system));
  const std::string share =
      harness::compiled_share(cache.run(path, flags + harness::Arguments{"--stats", "-"}));
  testing::Test::RecordProperty("compiled", share);
  ASSERT_FALSE(share.starts_with("0 of")) << share;
  expect_agreement(cache.command(path) + flags, system, answers);
}

// The base keeps a function's first rule, and its later ones go to the plug-ins in their order.
std::vector<System> base_and_plug_ins(Dice& dice, const System& system) {
  std::vector<System> parts(3, System{"imports Base\n" + system.header});
  parts[0] = {system.header, system.sorted, system.declarations};
  std::map<std::pair<std::string, bool>, std::size_t> latest;
  std::set<std::string> seen;
  std::set<std::string> open;
  for (const Rule& rule : system.rules) {
    std::size_t& part = latest[{rule.left->name, rule.is_default}];
    if (!seen.insert(rule.left->name).second && part < 2 && dice.percent(20)) ++part;
    if (part > 0) open.insert(rule.left->name);
    parts[part].rules.push_back(rule);
  }
  open.insert(system.rules.at(0).left->name);
  for (const std::string& name : open) parts[0].header += "options open=" + name + "\n";
  parts[0].inputs = system.inputs;
  return parts;
}

void plug_in_round(std::uint64_t seed) {
  Dice dice(seed);
  System system = system_to_cut(dice, seed);
  const Terms answers = keep_answerable(system, innermost_normal_forms);
  const std::vector<System> parts = base_and_plug_ins(dice, system);
  const harness::TemporaryFolder folder;
  harness::Arguments command = {restless_program(folder, text_of(parts[0]), {})};
  const std::string base = folder.write("Base.trs", text_of(parts[0]));
  for (const std::size_t i : {1, 2}) {
    const std::string file = folder.path(std::to_string(i));
    const harness::Outcome outcome =
        harness::run_trsc({folder.write("more.trs", text_of(parts[i])), "--emit=bytecode", "--base",
                           base, "-o", file});
    ASSERT_EQ(outcome.status, 0) << outcome;
    command.insert(command.end(), {"--load", file});
  }
  expect_agreement(command, system, answers);
}

const bool cuts_registered = [] {
  for (const std::uint64_t seed : seeds_of({.rounds = kCutRounds})) {
    const std::string name = "seed" + std::to_string(seed);
    harness::add_test("RandomEdits", name, [seed] { edit_round(seed); });
    harness::add_test("RandomPlugIns", name, [seed] { plug_in_round(seed); });
  }
  return true;
}();

}  // namespace
}  // namespace random_test
