// Comparing trsc with a naive rewriter. A new family of systems is one file:
//
//   const bool registered = register_family({"Name", make_system, normal_forms, 8});
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/rewriter.h"
#include "random/dice.h"
#include "random/system.h"

namespace random_test {

// The normal form of each input, or null where it gave up.
using Oracle = Terms (*)(const System&);

// One way to run a system.
struct Way {
  harness::Mode mode;
  harness::Arguments trsc_flags;
};

struct Family {
  std::string name;
  System (*generate)(Dice& dice, std::uint64_t seed);  // The seed is there to take turns by.
  Oracle oracle;
  int rounds;  // unless TRSC_RANDOM_ROUNDS says otherwise
  // The simplest first, so that a fault is reported where it starts.
  std::vector<Way> ways = {
      {harness::Mode::Unoptimized}, {harness::Mode::Compiled}, {harness::Mode::Interpreted}};
};

// Adds the tests RandomNAME.seedN, one for each round.
bool register_family(const Family& family);

// Consecutive, from TRSC_RANDOM_SEED or from 1.
std::vector<std::uint64_t> seeds_of(const Family& family);

struct Fault {
  enum class Stage : std::uint8_t { Refused, Crashed, Wrong };
  Stage stage;
  std::string description;
  Term input;  // the first one with no right answer, if that is known
};

// Drops the inputs that the oracle gives up on, and gives the answers to the others.
Terms keep_answerable(System& system, Oracle oracle);

// Runs the inputs from standard input, also with a collection at every chance, and from `eval`.
// Compiled code also runs with bailouts at random: see restless.h.
std::optional<Fault> fault_in(const System& system, const Terms& answers, const Way& way);

// The same for a command that runs the system.
std::optional<Fault> fault_in_runs(const harness::Arguments& command, harness::Mode mode,
                                   const System& system, const Terms& answers);

// The path of a program that is compiled as a harness::Rewriter is, but after restless.h.
std::string restless_program(const harness::TemporaryFolder& folder, const std::string& text,
                             harness::Arguments arguments);

// A smaller system with a fault of the same stage. The search has a bounded number of tries.
System minimised(System system, Oracle oracle, const Way& way, const Fault& fault);

}  // namespace random_test
