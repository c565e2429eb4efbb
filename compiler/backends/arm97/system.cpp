#include "backends/arm97/system.h"

#include <algorithm>
#include <unordered_map>

#include "rules/trial_order.h"
#include "support/post_order.h"

namespace trsc::arm97 {

using rules::Kind;

System::System(const rules::Specification& specification) : terms(specification.terms) {
  for (const rules::Symbol& symbol : specification.signature.symbols) {
    symbols.push_back({symbol.name, symbol.arity, 0, static_cast<SymbolId>(symbols.size())});
    names_.insert(symbol.name);
  }
  std::unordered_map<TermId, TermId> shapes;
  const auto shape_of = [&](TermId term, const TermIds& children) {
    return is_variable(term) ? variable(0) : terms.with_children(term, children);
  };
  std::set<TermId> covered;
  for (const std::size_t index : rules::trial_order(specification)) {
    const rules::Rule& rule = specification.rules[index];
    std::vector<Rule>& own = functions[head(rule.left)];
    if (!own.empty() && is_most_general(own.back())) continue;
    if (covered.insert(fold_term(terms, rule.left, shapes, shape_of)).second)
      own.push_back({rule.left, rule.right, rule.is_default});
  }
}

SymbolId System::add_symbol(SymbolId parent, const std::string& suffix, std::size_t arity,
                            std::size_t locus, std::optional<SymbolId> owner) {
  constexpr std::size_t longest_name = 40;
  const SymbolId origin = symbols[owner.value_or(parent)].origin;
  added_arguments_ += arity;
  if (++added_symbols_ > max_symbols || added_arguments_ > max_arguments) throw TooLarge{origin};
  std::string stem = symbols[parent].name + '_' + suffix;
  if (stem.size() > longest_name) stem = symbols[origin].name + '_' + suffix;
  std::string name = stem;
  while (!names_.insert(name).second) name = stem + std::to_string(++namesakes_[stem] + 1);
  symbols.push_back({name, static_cast<unsigned>(arity), static_cast<unsigned>(locus), origin});
  return static_cast<SymbolId>(symbols.size() - 1);
}

SymbolId System::add_duplicate(SymbolId parent, std::size_t locus) {
  return add_symbol(parent, "d", symbols[parent].arity, locus);
}

std::size_t System::first_symbol(TermId term) const {
  std::size_t position = 0;
  while (position < terms.arity(term) && is_variable(terms.child(term, position))) ++position;
  return position;
}

bool System::is_most_general(const Rule& rule) const {
  return first_symbol(rule.left) == terms.arity(rule.left);
}

TermId System::apply(SymbolId symbol, std::span<const TermId> arguments) {
  return terms.make(Kind::Apply, symbol, arguments);
}

TermId System::variable(std::size_t number) {
  return terms.make(Kind::Variable, static_cast<std::uint32_t>(number));
}

TermIds System::variables(std::size_t count) {
  TermIds made(count);
  for (std::size_t i = 0; i < count; ++i) made[i] = variable(i);
  return made;
}

TermId System::renamed(TermId term, SymbolId symbol) { return apply(symbol, terms.children(term)); }

TermId System::opened(TermId term, std::size_t position, SymbolId symbol) {
  TermIds arguments = terms.children(term);
  const TermIds inner = terms.children(arguments[position]);
  const auto place = arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(position));
  arguments.insert(place, inner.begin(), inner.end());
  return apply(symbol, arguments);
}

TermId System::nested(SymbolId symbol, std::size_t position, SymbolId inner) {
  const std::size_t count = symbols[inner].arity;
  TermIds arguments = variables(symbols[symbol].arity + count - 1);
  const auto first = arguments.begin() + static_cast<std::ptrdiff_t>(position);
  const auto last = first + static_cast<std::ptrdiff_t>(count);
  const TermId argument = apply(inner, TermIds(first, last));
  arguments.insert(arguments.erase(first, last), argument);
  return apply(symbol, arguments);
}

Rule System::hand_over(SymbolId from, SymbolId to) {
  const TermIds arguments = variables(symbols[from].arity);
  return {apply(from, arguments), apply(to, arguments)};
}

}  // namespace trsc::arm97
