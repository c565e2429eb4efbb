#include <algorithm>

#include "arm/dot.h"
#include "arm/print.h"
#include "arm/text/read.h"
#include "cli/commands.h"
#include "cli/machine_1997.h"
#include "cli/output.h"
#include "cli/pipeline.h"
#include "lower/lower_laziness.h"
#include "readers/formats.h"
#include "rules/print.h"

namespace trsc::cli {
namespace {

/// A specification can say more than one .trs file can, or pass the limits of an .arm file.
/// Reading the text back keeps that from passing unnoticed.
bool reads_back(const std::string& text, const std::string& format) {
  Sources sources;
  Diagnostics diagnostics;
  readers::Context context{sources, diagnostics, {}};
  const std::uint32_t file = sources.add("<printed rules>", text);
  if (format == "arm" ? arm::text::read(context, file).has_value()
                      : readers::read_file(context, file, format).has_value()) {
    return true;
  }
  complain("these rules can't be written as one ." + format + " file:");
  write_message(diagnostics.render(sources));
  return false;
}

std::optional<std::string> trs_text(Pipeline& pipeline) {
  const auto specification = pipeline.read();
  if (!specification) return std::nullopt;
  std::string text = rules::print(*specification, pipeline.context().diagnostics);
  if (!pipeline.report() || !reads_back(text, "trs")) return std::nullopt;
  return text;
}

std::optional<std::string> arm_text(Pipeline& pipeline) {
  const auto program = pipeline.compiled();
  if (!program) return std::nullopt;
  std::string text = arm::print(*program);
  if (!reads_back(text, "arm")) return std::nullopt;
  return text;
}

std::optional<std::string> dot_text(Pipeline& pipeline, const std::vector<std::string>& wanted) {
  const auto program = pipeline.compiled();
  if (!program) return std::nullopt;
  std::vector<std::string> names;
  std::vector<arm::SymbolId> drawn;
  for (const auto& [symbol, function] : program->functions) {
    names.push_back(program->signature.symbols[symbol].name);
    if (wanted.empty() || std::ranges::count(wanted, names.back()) > 0) drawn.push_back(symbol);
  }
  for (const std::string& name : wanted) {
    if (std::ranges::count(names, name) > 0) continue;
    const auto meant = nearest_name(name, names);
    complain("no function '" + name + "' has rules" +
             (meant ? "; did you mean '" + *meant + "'?" : ""));
    return std::nullopt;
  }
  return arm::dot(*program, drawn, pipeline.context().sources);
}

std::optional<std::string> text_to_emit(Pipeline& pipeline, const Options& options) {
  if (options.emit == Emit::C) return pipeline.c_text();
  if (options.emit == Emit::Trs) return trs_text(pipeline);
  if (options.emit == Emit::Arm) return arm_text(pipeline);
  if (options.emit == Emit::Dot) return dot_text(pipeline, options.drawn_functions);
  if (options.emit == Emit::Mtrs || options.emit == Emit::Arm97)
    return text_for_1997(pipeline, options.emit);
  auto specification = pipeline.read();
  if (!specification) return std::nullopt;
  return lower::print_strategies(std::move(*specification), pipeline.context().sources);
}

}  // namespace

int compile(const Options& options) {
  Pipeline pipeline(options, options.specifications[0]);
  const auto text = text_to_emit(pipeline, options);
  if (!text) return fault;
  for (const std::string& path :
       {options.output, options.library.header, options.library.depfile}) {
    if (pipeline.would_overwrite_source(path)) return fault;
  }
  std::string why;
  if (!write_side_files(options.library, options.output, pipeline.signature(),
                        pipeline.context().sources, why)) {
    return complain(why);
  }
  return write_result(options.output, *text);
}

}  // namespace trsc::cli
