#include "readers/syntax/declaration_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "readers/syntax/operators.h"

namespace trsc::readers::syntax {

std::string written_sort(const Tree& tree, const Sort& sort) {
  using Form = rules::Sort::Form;
  std::vector<std::string> parts;
  for (const Sort& part : sort.parts) parts.push_back(written_sort(tree, part));
  if (sort.form == Form::Named) {
    const std::string& name = tree.names[sort.name.id];
    if (parts.empty()) return name;
    return fmt::format("{}({})", is_tuple_name(name) ? "" : name, fmt::join(parts, ", "));
  }
  if (sort.parts[0].form == Form::Function) parts[0] = '(' + parts[0] + ')';
  if (sort.form == Form::Function) return parts[0] + " -> " + parts[1];
  return parts[0] + (sort.form == Form::List ? '*' : '+');
}

std::string written_profile(const Tree& tree, const Function& function) {
  constexpr unsigned widest = 100;
  std::vector<std::string> arguments;
  for (unsigned i = 0; i < std::min(function.arity, widest); ++i) {
    const bool is_lazy = std::ranges::count(function.lazy_arguments, i) > 0;
    arguments.push_back((is_lazy ? "lazy " : "") +
                        (function.result ? written_sort(tree, function.arguments[i]) : "_"));
  }
  if (function.arity > widest) arguments.emplace_back("...");
  std::string text = arguments.empty() ? "" : fmt::format("({})", fmt::join(arguments, ", "));
  if (function.result) text += " : " + written_sort(tree, *function.result);
  std::vector<std::string_view> attributes;
  for (const auto& [has, word] : {std::pair{function.memo, "memo"},
                                  {function.external, "extern"},
                                  {function.associative, "assoc"},
                                  {function.commutative, "comm"},
                                  {function.idempotent, "idem"},
                                  {function.total, "total"},
                                  {function.partial, "partial"}}) {
    if (has) attributes.emplace_back(word);
  }
  return attributes.empty() ? text : fmt::format("{} {{{}}}", text, fmt::join(attributes, ", "));
}

}  // namespace trsc::readers::syntax
