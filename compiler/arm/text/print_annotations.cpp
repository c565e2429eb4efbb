#include "arm/text/print_annotations.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <vector>

namespace trsc::arm::text {
namespace {

using Words = std::vector<std::string>;

std::string layout_line(const Layout& layout, const Spelling& spelling) {
  constexpr std::array forms{"enumeration", "count", "tuple", "digits", "wrapper"};
  std::string line = fmt::format("% {}", forms.at(static_cast<std::size_t>(layout.form)));
  if (layout.form != Layout::Form::Enumeration) line += " " + spelling.symbol(layout.symbol);
  if (!layout.constants.empty()) line += ":";
  for (const SymbolId constant : layout.constants) line += " " + spelling.symbol(constant);
  return line + "\n";
}

std::string types_text(const std::vector<Expectations::TypeId>& ids, const Expectations& expected,
                       const Spelling& spelling) {
  Words types;
  for (const Expectations::TypeId id : ids)
    types.push_back(expected.types[id].text([&](SymbolId head) { return spelling.symbol(head); }));
  return fmt::format("({})", fmt::join(types, ", "));
}

Words marks(const Function& function) {
  Words found;
  if (function.table) found.push_back(fmt::format("table of {}", function.table->results.size()));
  if (function.modulo_cons == Function::ModuloCons::Nodes) found.emplace_back("loops under nodes");
  if (function.modulo_cons == Function::ModuloCons::Count)
    found.emplace_back("loops under a count");
  if (function.is_leaf) found.emplace_back("leaf");
  if (!function.cached_arguments.empty()) found.emplace_back("cached");
  if (is_memoised(function)) found.emplace_back("memoised");
  return found;
}

}  // namespace

std::string print_annotations(const Program& program, const Spelling& spelling) {
  const Expectations& expected = program.expectations;
  std::string text;
  for (const Layout& layout : program.layouts.all()) text += layout_line(layout, spelling);
  for (const auto& [symbol, types] : expected.fields) {
    text += fmt::format("% {}: fields {}\n", spelling.symbol(symbol),
                        types_text(types, expected, spelling));
  }
  for (const auto& [symbol, function] : program.functions) {
    Words all = marks(function);
    if (const auto fast = expected.arguments.find(symbol); fast != expected.arguments.end())
      all.push_back("fast on " + types_text(fast->second, expected, spelling));
    if (!all.empty())
      text += fmt::format("% {}: {}\n", spelling.symbol(symbol), fmt::join(all, "; "));
  }
  return text;
}

}  // namespace trsc::arm::text
