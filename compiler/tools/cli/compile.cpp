#include <algorithm>

#include "arm/dot.h"
#include "arm/print.h"
#include "arm/text/read.h"
#include "backends/bytecode/bytecode.h"
#include "lower/lower_laziness.h"
#include "readers/formats.h"
#include "readers/trs/trs_reader.h"
#include "rules/print.h"
#include "tools/cli/commands.h"
#include "tools/cli/machine_1997.h"
#include "tools/cli/output.h"
#include "tools/cli/printing_session.h"

namespace trsc::cli {
namespace {

/// A specification can say more than one .trs file can, or pass the limits of an .arm file.
/// Reading the text back keeps that from passing unnoticed.
bool reads_back(const std::string& text, const readers::Format& format) {
  Sources sources;
  Diagnostics diagnostics;
  readers::Context context{sources, diagnostics, {}};
  const std::uint32_t file = sources.add("<printed rules>", text);
  if (format.read == nullptr ? arm::text::read(context, file).has_value()
                             : readers::read_file(context, file, format).has_value()) {
    return true;
  }
  complain(fmt::format("these rules can't be written as one .{} file:", format.name));
  write_message(diagnostics.render(sources));
  return false;
}

std::optional<std::string> trs_text(driver::Session& session) {
  const auto specification = session.read();
  if (!specification) return std::nullopt;
  std::string text = rules::print(*specification, session.context().diagnostics);
  if (!session.end_stage() || !reads_back(text, readers::trs_format())) return std::nullopt;
  return text;
}

std::optional<std::string> arm_text(driver::Session& session) {
  const auto program = session.compiled();
  if (!program) return std::nullopt;
  if (!program->signature.base_digest.empty()) {
    complain("an .arm file can't leave functions open");
    return std::nullopt;
  }
  std::string text = arm::print(*program);
  if (!reads_back(text, arm::text::format())) return std::nullopt;
  return text;
}

std::optional<std::string> dot_text(driver::Session& session,
                                    const std::vector<std::string>& wanted) {
  const auto program = session.compiled();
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
  return arm::dot(*program, drawn, session.context().sources);
}

std::optional<std::string> bytecode_text(driver::Session& session, const Options& options) {
  if (options.base.empty()) {
    const auto program = session.translated();
    return program ? std::optional(bytecode::whole_program(*program)) : std::nullopt;
  }
  // The plug-in imports the base, and so shows its warnings.
  PrintingSession base(
      {.include_folders = options.include_folders, .stuck = options.stuck, .hide_warnings = true},
      options.base);
  lower::PlugInLinks links;
  const auto program = session.plug_in(base, links);
  return program ? std::optional(bytecode::plug_in(*program, links)) : std::nullopt;
}

std::optional<std::string> listing(driver::Session& session, const Options& options) {
  if (options.emit == Emit::Bytecode) return bytecode_text(session, options);
  if (options.emit == Emit::Trs) return trs_text(session);
  if (options.emit == Emit::Arm) return arm_text(session);
  if (options.emit == Emit::Dot) return dot_text(session, options.drawn_functions);
  if (options.emit == Emit::Mtrs || options.emit == Emit::Arm97)
    return text_for_1997(session, options.emit);
  auto specification = session.read();
  if (!specification) return std::nullopt;
  return lower::print_strategies(std::move(*specification), session.context().sources);
}

}  // namespace

int compile(const Options& options) {
  PrintingSession session(options, options.specifications[0]);
  session.context().has_host = !options.library.header.empty() || !options.library.prefix.empty();
  std::optional<std::string> text;
  rules::Signature signature;  // For the header, which goes only with C.
  if (options.emit != Emit::C) {
    text = listing(session, options);
  } else if (auto program = session.with_fast_functions()) {
    text = c_text(*program, options.library);
    signature = std::move(program->signature);
  }
  if (!text) return fault;
  for (const std::string& path :
       {options.output, options.library.header, options.library.depfile}) {
    if (session.would_overwrite_source(path)) return fault;
  }
  if (!write_side_files(options.library, options.output, signature, session.context().sources))
    return fault;
  return write_result(options.output, *text);
}

}  // namespace trsc::cli
