#include "cli/pipeline.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "arm/compile.h"
#include "arm/text/read.h"
#include "check/warnings.h"
#include "cli/output.h"
#include "emit/c_file.h"
#include "flow/print.h"
#include "flow/translate.h"
#include "flow/verify.h"
#include "instrument/instrument.h"
#include "lower/lower.h"
#include "lower/pack_large_rules.h"
#include "optimize/optimize.h"
#include "readers/formats.h"
#include "rules/verify.h"
#include "speculate/speculate.h"

namespace trsc::cli {
namespace {

void verify_if_asked(const rules::Specification& specification, rules::Stage stage) {
  if (std::getenv("TRSC_VERIFY") == nullptr) return;
  if (const auto flaw = rules::verify(specification, stage)) throw std::logic_error(*flaw);
}

arm::Program to_arm(rules::Specification lowered) {
  if (lower::pack_large_rules(lowered) > 0) verify_if_asked(lowered, rules::Stage::Lowered);
  return arm::compile(std::move(lowered));
}

void run_optimizer(arm::Program& program, const Options& options, bool has_probes) {
  optimize::Options settings;
  settings.disabled.insert(options.disabled_passes.begin(), options.disabled_passes.end());
  for (const std::string& pass : optimize::pass_names()) {
    // The others drop or reorder steps, or would gain nothing beside the probes.
    if (has_probes && pass != "layouts") settings.disabled.insert(pass);
  }
  const optimize::Report report = optimize::optimize(program, settings);
  if (!options.report_passes) return;
  for (const std::string& pass : optimize::pass_names()) {
    if (report.contains(pass)) write_message(fmt::format("{}: {}\n", pass, report.at(pass)));
  }
}

void inspect(const flow::Program& program, const std::string& stage, const Options& options) {
  if (std::ranges::count(options.dumped_stages, stage) > 0) write_message(flow::print(program));
  if (std::getenv("TRSC_VERIFY") == nullptr) return;
  if (const auto flaw = flow::verify(program)) throw std::logic_error(stage + ": " + *flaw);
}

flow::Program translate(arm::Program source, const Sources& sources, const Options& options) {
  flow::Program program = flow::translate(std::move(source), sources);
  inspect(program, "flow", options);
  return program;
}

void add_fast_functions(flow::Program& program, const Options& options) {
  speculate::Passes disabled;
  for (const auto& [pass, name] : speculate::pass_names()) {
    if (std::ranges::count(options.disabled_passes, name) > 0) disabled.insert(pass);
  }
  speculate::Report report = speculate::add_fast_functions(program, disabled);
  inspect(program, "speculation", options);
  for (const auto& [pass, name] : speculate::pass_names()) {
    if (options.report_passes && !disabled.contains(pass))
      write_message(fmt::format("{}: {}\n", name, report[pass]));
  }
}

Diagnostics with_warning_options(const Diagnostics& found, const Options& options) {
  using Level = Diagnostic::Level;
  Diagnostics shown;
  bool is_hidden = false;
  for (const auto& [level, place, message] : found.all()) {
    if (level != Level::Note) is_hidden = level == Level::Warning && options.hide_warnings;
    if (is_hidden) continue;
    if (level == Level::Note) {
      shown.note(place, message);
    } else if (level == Level::Error || options.warnings_are_errors) {
      shown.error(place, level == Level::Error ? message : message + " [-Werror]");
    } else {
      shown.warning(place, message);
    }
  }
  return shown;
}

}  // namespace

Pipeline::Pipeline(const Options& options, std::string path)
    : options_(options),
      path_(path == "-" ? "/dev/stdin" : std::move(path)),
      context_{sources_, diagnostics_, options.include_folders, options.strategy, options.order} {}

bool Pipeline::load() {
  if (is_loaded_) return *is_loaded_;
  std::string why;
  const auto file = sources_.load(path_, why);
  if (!file) complain(fmt::format("cannot read '{}': {}", path_, why));
  main_file_ = file.value_or(0);
  return is_loaded_.emplace(file.has_value());
}

bool Pipeline::is_arm() {
  return load() && (options_.format.empty() ? arm::text::is_arm_file(sources_, main_file_)
                                            : options_.format == "arm");
}

std::optional<rules::Specification> Pipeline::read() {
  if (!load()) return std::nullopt;
  if (is_arm()) {
    complain(fmt::format("this needs rules, but '{}' is an ARM program", path_));
    return std::nullopt;
  }
  auto specification = readers::read_file(context_, main_file_, options_.format);
  if (!report() || !specification) return std::nullopt;
  verify_if_asked(*specification, rules::Stage::Read);
  signature_ = specification->signature;
  return specification;
}

void Pipeline::check(const rules::Specification& specification) {
  check::warn(specification, sources_, diagnostics_,
              {options_.check_missing_cases, options_.check_overlaps, options_.check_open_terms});
}

bool Pipeline::lower(rules::Specification& specification, bool with_probes) {
  if (with_probes) {
    instrument::lower_with_probes(specification, sources_, diagnostics_);
  } else {
    lower::lower(specification, diagnostics_);
  }
  if (!report()) return false;
  verify_if_asked(specification, rules::Stage::Lowered);
  signature_ = specification.signature;
  return true;
}

std::optional<rules::Specification> Pipeline::lowered() {
  auto specification = read();
  if (!specification) return std::nullopt;
  check(*specification);
  if (!lower(*specification, options_.instrument)) return std::nullopt;
  return specification;
}

std::optional<arm::Program> Pipeline::compiled() {
  if (!is_arm()) {
    auto specification = lowered();
    if (!specification) return std::nullopt;
    return to_arm(std::move(*specification));
  }
  if (options_.instrument) {
    complain(fmt::format("--instrument needs rules, but '{}' is an ARM program", path_));
    return std::nullopt;
  }
  if (options_.strategy || options_.order) {
    complain(fmt::format("--strategy and --order need rules, but '{}' is an ARM program", path_));
    return std::nullopt;
  }
  auto program = arm::text::read(context_, main_file_);
  if (!report() || !program) return std::nullopt;
  signature_ = program->signature;
  return program;
}

std::optional<flow::Program> Pipeline::translated() {
  auto program = compiled();
  if (!program) return std::nullopt;
  if (options_.optimize) run_optimizer(*program, options_, options_.instrument);
  return translate(std::move(*program), sources_, options_);
}

std::optional<flow::Program> Pipeline::translated(rules::Specification specification,
                                                  bool with_probes) {
  if (!lower(specification, with_probes)) return std::nullopt;
  arm::Program program = to_arm(std::move(specification));
  if (options_.optimize) run_optimizer(program, options_, with_probes);
  return translate(std::move(program), sources_, options_);
}

std::optional<std::string> Pipeline::c_text() {
  auto program = translated();
  if (!program) return std::nullopt;
  if (options_.optimize) add_fast_functions(*program, options_);
  const emit::Surroundings around = surroundings(options_.library, signature_);
  return emit::c_file(*program, around.prologue, around.epilogue);
}

bool Pipeline::report() {
  diagnostics_ = with_warning_options(diagnostics_, options_);
  write_message(diagnostics_.render(sources_));
  return !std::exchange(diagnostics_, {}).has_errors();
}

bool Pipeline::would_overwrite_source(const std::string& path) const {
  const bool is_source = std::ranges::any_of(sources_.files(), [&](const SourceFile& file) {
    std::error_code error;
    return file.on_disk && std::filesystem::equivalent(file.path, path, error);
  });
  if (is_source) complain(fmt::format("cannot write '{}': it is part of the specification", path));
  return is_source;
}

}  // namespace trsc::cli
