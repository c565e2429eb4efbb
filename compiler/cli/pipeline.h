#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/options.h"
#include "flow/program.h"
#include "readers/reader.h"

namespace trsc::cli {

/// One specification's way through the compiler. Each stage runs those before it, prints its
/// messages, and gives nothing after an error. Call one stage, once.
class Pipeline {
 public:
  Pipeline(const Options& options, std::string path);
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;

  std::optional<rules::Specification> read();
  std::optional<rules::Specification> lowered();
  /// Before the optimiser. An ARM file starts here: it has no rules for the earlier stages.
  std::optional<arm::Program> compiled();
  std::optional<flow::Program> translated();
  std::optional<std::string> c_text();

  /// These work on rules that have been read, and may be called again. The first only adds the
  /// warnings to the messages.
  void check(const rules::Specification& specification);
  std::optional<flow::Program> translated(rules::Specification specification, bool with_probes);

  /// Whether the file is an ARM program. It may be asked before any stage.
  bool is_arm();

  /// Prints the messages since the last call. False if there was an error.
  bool report();
  /// Reports it if writing `path` would destroy a file that was read.
  bool would_overwrite_source(const std::string& path) const;

  readers::Context& context() { return context_; }
  std::uint32_t main_file() const { return main_file_; }
  /// As the last stage left it.
  const rules::Signature& signature() const { return signature_; }

 private:
  bool load();
  bool lower(rules::Specification& specification, bool with_probes);

  const Options& options_;
  std::string path_;
  Sources sources_;
  Diagnostics diagnostics_;
  readers::Context context_;
  std::optional<bool> is_loaded_;
  std::uint32_t main_file_ = 0;
  rules::Signature signature_;
};

}  // namespace trsc::cli
