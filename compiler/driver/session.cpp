#include "driver/session.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <stdexcept>
#include <utility>

#include "arm/compile.h"
#include "arm/print.h"
#include "arm/text/read.h"
#include "arm/verify.h"
#include "flow/print.h"
#include "flow/translate.h"
#include "flow/verify.h"
#include "lower/instrument/instrument.h"
#include "lower/instrument/watch.h"
#include "lower/lower.h"
#include "lower/pack_large_rules.h"
#include "optimize/optimize.h"
#include "readers/formats.h"
#include "readers/trs/trs_reader.h"
#include "rules/print_term.h"
#include "rules/verify.h"
#include "speculate/speculate.h"

namespace trsc::driver {
namespace {

// Each representation's verifier and printer, under one name.

std::optional<std::string> flaw_of(const rules::Specification& rules, const std::string& pass) {
  const std::vector<std::string> passes = all_passes();
  const bool is_first_order =
      std::ranges::find(passes, pass) >= std::ranges::find(passes, "functions");
  return rules::verify(rules, is_first_order ? rules::Stage::Lowered : rules::Stage::Read);
}
std::optional<std::string> flaw_of(const arm::Program& program, const std::string& /*pass*/) {
  const auto flaw = arm::verify(program);
  return flaw ? std::optional(flaw->message) : std::nullopt;
}
std::optional<std::string> flaw_of(const flow::Program& program, const std::string& /*pass*/) {
  return flow::verify(program);
}

std::string text_of(const rules::Specification& rules) { return rules::dump_rules(rules); }
std::string text_of(const arm::Program& program) { return arm::print(program); }
std::string text_of(const flow::Program& program) { return flow::print(program); }

}  // namespace

std::vector<std::string> optional_passes() {
  std::vector<std::string> names = optimize::pass_names();
  for (const auto& [pass, name] : speculate::pass_names()) names.push_back(name);
  return names;
}

std::vector<std::string> all_passes() {
  std::vector<std::string> names = {"read"};
  std::ranges::copy(lower::pass_names(), std::back_inserter(names));
  names.insert(names.end(), {"hooks", "packing", "arm"});
  std::ranges::copy(optimize::pass_names(), std::back_inserter(names));
  names.insert(names.end(), {"flow", "speculation"});
  return names;
}

Session::Session(Settings settings, std::string path)
    : settings_(std::move(settings)), path_(std::move(path)), context_{sources_,
                                                                       diagnostics_,
                                                                       settings_.include_folders,
                                                                       settings_.strategy,
                                                                       settings_.order,
                                                                       readers::Input::Maybe,
                                                                       settings_.stuck} {}

Session::Session(Settings settings, std::string name, std::string_view text)
    : Session(std::move(settings), std::move(name)) {
  has_tried_to_load_ = true;
  main_file_ = sources_.add(path_, text);
}

bool Session::load() {
  if (std::exchange(has_tried_to_load_, true)) return main_file_.has_value();
  std::string why;
  main_file_ = sources_.load(path_, why);
  if (!main_file_) refuse(fmt::format("cannot read '{}': {}", path_, why));
  return main_file_.has_value();
}

const readers::Format& format_of(const Sources& sources, std::uint32_t file) {
  return arm::text::is_arm_file(sources, file) ? arm::text::format()
                                               : readers::format_of(sources, file);
}

const readers::Format& Session::format() {
  if (settings_.format == arm::text::format().name) return arm::text::format();
  if (const readers::Format* named = readers::find_format(settings_.format)) return *named;
  if (!settings_.format.empty())
    throw std::invalid_argument(fmt::format("the format '{}' is not supported", settings_.format));
  return load() ? format_of(sources_, *main_file_) : readers::trs_format();
}

bool Session::is_arm() { return load() && &format() == &arm::text::format(); }

std::optional<rules::Specification> Session::read() {
  if (!load()) return std::nullopt;
  if (is_arm()) return refuse(fmt::format("this needs rules, but '{}' is an ARM program", path_));
  auto specification = readers::read_file(context_, *main_file_, format());
  if (!end_stage() || !specification) return std::nullopt;
  inspect("read", *specification);
  return specification;
}

void Session::check(const rules::Specification& specification) {
  check::warn(specification, sources_, diagnostics_, settings_.checks);
}

bool Session::lower(rules::Specification& specification, bool with_probes) {
  const lower::Observer observe = [&](const std::string& pass) { inspect(pass, specification); };
  std::optional<instrument::ConditionWatch> watch;
  if (specification.signature.observed.stuck_calls) watch.emplace(specification);
  if (with_probes) {
    instrument::lower_with_probes(specification, sources_, diagnostics_, observe);
  } else {
    lower::lower(specification, diagnostics_, observe);
  }
  if (!end_stage()) return false;
  if (watch) watch->add_probes(specification);
  return true;
}

std::optional<rules::Specification> Session::lowered() {
  auto specification = read();
  if (!specification) return std::nullopt;
  check(*specification);
  if (!(settings_.instrument ? lower(*specification, true) : lower_for_plug_ins(*specification)))
    return std::nullopt;
  return specification;
}

bool Session::lower_for_plug_ins(rules::Specification& specification) {
  const bool is_open = specification.signature.has_open_functions();
  if (is_open) lower::refuse_closed_features(specification, diagnostics_);
  if (!lower(specification, false)) return false;
  if (is_open) hooked_ = lower::add_hooks(specification, diagnostics_);
  if (!end_stage()) return false;
  inspect("hooks", specification);
  return true;
}

std::optional<flow::Program> Session::plug_in(Session& base, lower::PlugInLinks& links) {
  const std::optional<rules::Specification> base_read = base.read();
  if (!base_read) return std::nullopt;
  if (!base_read->signature.has_open_functions())
    return refuse(
        fmt::format("'{}' leaves no function open; it needs 'options open=NAME'", base.path_));
  rules::Specification base_lowered = *base_read;
  if (!base.lower_for_plug_ins(base_lowered)) return std::nullopt;

  context_.stuck = base_read->stuck;
  context_.is_plug_in = true;
  const std::optional<rules::Specification> whole_read = read();
  if (!whole_read) return std::nullopt;
  const std::string& base_text = base.sources_.file(base.main_file()).text;
  if (std::ranges::count(sources_.files(), base_text, &SourceFile::text) == 0 ||
      sources_.file(main_file()).text == base_text)
    return refuse(fmt::format("'{}' does not import its base '{}'", path_, base.path_));
  check(*whole_read);
  rules::Specification whole = *whole_read;
  whole.applied.clear();  // Like its eval terms, that serves only where it is run by itself.
  lower::refuse_closed_features(whole, diagnostics_);
  if (!lower(whole, false)) return std::nullopt;
  lower::PlugIn extracted =
      lower::extract_plug_in({*base_read, base_lowered, base.sources_}, base.hooked_,
                             {*whole_read, whole, sources_}, diagnostics_);
  if (!end_stage()) return std::nullopt;
  inspect("hooks", extracted.specification);
  links = std::move(extracted.links);
  // Packing and the optimiser would number things as only the whole program can.
  arm::Program program = arm::compile(std::move(extracted.specification));
  inspect("arm", program);
  flow::Program blocks = flow::translate(std::move(program), sources_);
  inspect("flow", blocks);
  return blocks;
}

arm::Program Session::to_arm(rules::Specification lowered) {
  lower::pack_large_rules(lowered);
  inspect("packing", lowered);
  arm::Program program = arm::compile(std::move(lowered));
  inspect("arm", program);
  return program;
}

std::optional<arm::Program> Session::compiled() {
  if (!is_arm()) {
    auto specification = lowered();
    if (!specification) return std::nullopt;
    return to_arm(std::move(*specification));
  }
  if (settings_.instrument)
    return refuse(fmt::format("--instrument needs rules, but '{}' is an ARM program", path_));
  if (settings_.strategy || settings_.order)
    return refuse(
        fmt::format("--strategy and --order need rules, but '{}' is an ARM program", path_));
  auto program = arm::text::read(context_, *main_file_);
  if (!end_stage() || !program) return std::nullopt;
  inspect("arm", *program);
  return program;
}

flow::Program Session::to_flow(arm::Program program, bool has_probes) {
  if (settings_.optimize) {
    std::set<std::string> disabled(settings_.disabled_passes.begin(),
                                   settings_.disabled_passes.end());
    for (const std::string& pass : optimize::pass_names()) {
      // The others drop or reorder steps, or would gain nothing beside the probes.
      if (has_probes && pass != "layouts") disabled.insert(pass);
    }
    optimize::optimize(program, disabled, [&](const std::string& pass, std::size_t changes) {
      inspect(pass, program);
      note_count(pass, changes);
    });
  }
  flow::Program blocks = flow::translate(std::move(program), sources_);
  inspect("flow", blocks);
  return blocks;
}

std::optional<flow::Program> Session::translated() {
  auto program = compiled();
  if (!program) return std::nullopt;
  return to_flow(std::move(*program), settings_.instrument);
}

std::optional<arm::Program> Session::compiled(rules::Specification specification,
                                              bool with_probes) {
  if (!lower(specification, with_probes)) return std::nullopt;
  return to_arm(std::move(specification));
}

std::optional<flow::Program> Session::translated(rules::Specification specification,
                                                 bool with_probes) {
  auto program = compiled(std::move(specification), with_probes);
  if (!program) return std::nullopt;
  return to_flow(std::move(*program), with_probes);
}

std::optional<flow::Program> Session::with_fast_functions() {
  auto program = translated();
  if (program && !settings_.instrument) add_fast_functions(*program);
  return program;
}

void Session::add_fast_functions(flow::Program& program) {
  if (!settings_.optimize) return;
  speculate::Passes disabled;
  for (const auto& [pass, name] : speculate::pass_names()) {
    if (std::ranges::count(settings_.disabled_passes, name) > 0) disabled.insert(pass);
  }
  speculate::Report changes = speculate::add_fast_functions(program, disabled);
  inspect("speculation", program);
  for (const auto& [pass, name] : speculate::pass_names()) {
    if (!disabled.contains(pass)) note_count(name, changes[pass]);
  }
}

template <class Program>
void Session::inspect(const std::string& pass, const Program& program) {
  if (std::ranges::count(settings_.dumped_passes, pass) > 0) deliver({{}, text_of(program)});
  if (!settings_.verify) return;
  if (const auto flaw = flaw_of(program, pass)) throw std::logic_error(pass + ": " + *flaw);
}

void Session::note_count(const std::string& pass, std::size_t count) {
  if (settings_.report_passes) deliver({{}, fmt::format("{}: {}\n", pass, count)});
}

std::nullopt_t Session::refuse(std::string message) {
  diagnostics_.error({}, std::move(message));
  end_stage();
  return std::nullopt;
}

bool Session::end_stage() {
  using Level = Diagnostic::Level;
  Diagnostics shown;
  bool is_hidden = false;  // A note goes with what it follows.
  for (Diagnostic each : diagnostics_.all()) {
    if (each.level != Level::Note)
      is_hidden = each.level == Level::Warning && settings_.hide_warnings;
    if (each.level == Level::Warning && settings_.warnings_are_errors) {
      each.level = Level::Error;
      each.message += " [-Werror]";
    }
    if (each.place.size == 0) each.place.size = sources_.token_size(each.place);
    if (!is_hidden) shown.add(std::move(each));
  }
  diagnostics_ = {};
  const bool has_errors = shown.has_errors();
  if (!shown.all().empty()) deliver({std::move(shown), {}});
  return !has_errors;
}

void Session::deliver(Report report) { reports_.push_back(std::move(report)); }

std::vector<Report> Session::take_reports() { return std::exchange(reports_, {}); }

bool Session::has_read(const std::string& path) const {
  return std::ranges::any_of(sources_.files(), [&](const SourceFile& file) {
    std::error_code error;
    return file.on_disk && std::filesystem::equivalent(file.path, path, error);
  });
}

}  // namespace trsc::driver
