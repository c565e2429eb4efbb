#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/settings.h"
#include "flow/program.h"
#include "lower/open/plug_in.h"
#include "readers/format.h"

namespace trsc::driver {

/// What one stage had to say.
struct Report {
  Diagnostics diagnostics;  ///< With their ranges, and as the settings for warnings want them.
  std::string text;         ///< A dump or a count that the settings asked for.
};

/// One specification's way through the compiler. It prints nothing, and writes no file.
///
///     Session session(settings, "spec.trs");
///     const std::optional<flow::Program> program = session.with_fast_functions();
///     for (const Report& report : session.take_reports()) show(report);
///
/// A stage runs those before it, and gives nothing after an error. Stages recurse on terms, so they
/// need the stack of on_large_stack.
class Session {
 public:
  Session(Settings settings, std::string path);
  /// For a text that is not on disk, or not as it is there.
  Session(Settings settings, std::string name, std::string_view text);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  virtual ~Session() = default;

  // The stages. Call one of them, once.
  std::optional<rules::Specification> read();
  std::optional<rules::Specification> lowered();
  /// Before the optimiser. An ARM file starts here: it has no rules for the earlier stages.
  std::optional<arm::Program> compiled();
  /// For the interpreter.
  std::optional<flow::Program> translated();
  /// For the C back end.
  std::optional<flow::Program> with_fast_functions();
  /// For the bytecode of a plug-in. It runs the stages of `base`, which must be new.
  std::optional<flow::Program> plug_in(Session& base, lower::PlugInLinks& links);

  /// These work on rules that have been read, and may be called again. The first only adds the
  /// warnings to the context's diagnostics. The others give open functions no hooks.
  void check(const rules::Specification& specification);
  std::optional<arm::Program> compiled(rules::Specification specification, bool with_probes);
  std::optional<flow::Program> translated(rules::Specification specification, bool with_probes);
  /// Likewise the stages after ARM, which find no faults.
  flow::Program to_flow(arm::Program program, bool has_probes);
  void add_fast_functions(flow::Program& program);

  /// False if the file can't be read. This and the next may be asked before any stage.
  bool load();
  /// As the settings say, or else the file. Throws if they name none.
  const readers::Format& format();
  bool is_arm();

  /// Makes a report of the context's diagnostics. False if one of them is an error.
  bool end_stage();
  std::vector<Report> take_reports();

  /// Whether a file is one of those that have been read.
  bool has_read(const std::string& path) const;
  const Settings& settings() const { return settings_; }
  readers::Context& context() { return context_; }
  std::uint32_t main_file() const { return main_file_.value(); }

 private:
  /// Keeps it for take_reports(). Override this to have each report as soon as it is made.
  virtual void deliver(Report report);
  std::nullopt_t refuse(std::string message);
  bool lower(rules::Specification& specification, bool with_probes);
  /// Lowers and, if there are open functions, adds their hooks.
  bool lower_for_plug_ins(rules::Specification& specification);
  arm::Program to_arm(rules::Specification lowered);
  /// Verifies and dumps a program after a pass, as the settings say.
  template <class Program>
  void inspect(const std::string& pass, const Program& program);
  void note_count(const std::string& pass, std::size_t count);

  Settings settings_;
  std::string path_;
  Sources sources_;
  Diagnostics diagnostics_;
  readers::Context context_;
  bool has_tried_to_load_ = false;
  std::optional<std::uint32_t> main_file_;
  std::vector<lower::HookedFunction> hooked_;
  std::vector<Report> reports_;
};

/// The one that a file's extension and content choose, which may be ARM.
const readers::Format& format_of(const Sources& sources, std::uint32_t file);

}  // namespace trsc::driver
