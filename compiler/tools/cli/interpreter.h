#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/session.h"
#include "rtrs/program.h"

namespace trsc::cli {

using Words = std::vector<std::string>;

/// Whether a rewriter's command line holds --trace, --profile or --max-steps.
bool needs_probes(const Words& words);
bool has_program_option(const Words& words, std::string_view option);
/// If not, the rewriter's own message has been printed.
bool are_valid_program_options(const char* name, Words words);

/// One run of a rewriter's command line within trsc.
struct Interpretation {
  driver::Session& session;
  const flow::Program& program;
  const rtrs_program* loaded;  ///< The same, as the runtime takes it.
  /// The rules as read, for --explain and the report after Ctrl-C. Null for an ARM program.
  const rules::Specification* written = nullptr;
  const char* name = "trsc run";
  const char* terms_name = nullptr;  ///< What messages call the text of -e.
  Words* next_states = nullptr;      ///< If set, gets the states that --steps lists.
};

/// Gives the exit status.
int interpret_words(const Interpretation& how, Words words);
/// Likewise for a program that needs no services of trsc.
int run_words(const rtrs_program* program, Words words);

}  // namespace trsc::cli
