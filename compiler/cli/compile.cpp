#include "arm/compile.h"

#include "arm/print.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/pipeline.h"
#include "lower/lower_laziness.h"
#include "readers/formats.h"
#include "rules/print.h"

namespace trsc::cli {
namespace {

/// Other formats, and modules that are only partly declared, can say more than one .trs file
/// can. Reading the text back keeps that from passing unnoticed.
bool reads_back(const std::string& text) {
  Sources sources;
  Diagnostics diagnostics;
  readers::Context context{sources, diagnostics, {}};
  if (readers::read_file(context, sources.add("<printed rules>", text), "trs")) return true;
  complain("these rules can't be written as one .trs file:");
  write_message(diagnostics.render(sources));
  return false;
}

std::optional<std::string> trs_text(Pipeline& pipeline) {
  const auto specification = pipeline.read();
  if (!specification) return std::nullopt;
  std::string text = rules::print(*specification, pipeline.context().diagnostics);
  if (!pipeline.report() || !reads_back(text)) return std::nullopt;
  return text;
}

std::optional<std::string> text_to_emit(Pipeline& pipeline, Emit emit) {
  if (emit == Emit::C) return pipeline.c_text();
  if (emit == Emit::Trs) return trs_text(pipeline);
  auto specification = emit == Emit::Arm ? pipeline.lowered() : pipeline.read();
  if (!specification) return std::nullopt;
  if (emit == Emit::Arm) return arm::print(arm::compile(std::move(*specification)));
  return lower::print_strategies(std::move(*specification), pipeline.context().sources);
}

}  // namespace

int compile(const Options& options) {
  Pipeline pipeline(options, options.specifications[0]);
  const auto text = text_to_emit(pipeline, options.emit);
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
