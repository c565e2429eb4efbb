#include "arm/match/literals.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "arm/primitives.h"
#include "rules/builtins.h"

namespace trsc::arm::match {
namespace {

bool is_literal(const Terms& terms, TermId term) {
  return terms.kind(term) == Kind::Integer || terms.kind(term) == Kind::String;
}

/// The order of runtime/values/literals.c: integers by value, then strings by their bytes.
bool is_before(const Terms& terms, TermId a, TermId b) {
  if (terms.kind(a) != terms.kind(b)) return terms.kind(a) == Kind::Integer;
  std::string_view one = terms.text(a);
  std::string_view other = terms.text(b);
  if (terms.kind(a) == Kind::String) return one < other;
  if (one.starts_with('-') != other.starts_with('-')) return one.starts_with('-');
  if (one.starts_with('-')) std::swap(one, other);
  return std::pair(one.size(), one) < std::pair(other.size(), other);
}

}  // namespace

std::optional<LiteralTest> as_literal_test(const Terms& terms, const Comparison& comparison) {
  if (!comparison.must_equal) return std::nullopt;
  if (is_literal(terms, comparison.right)) return LiteralTest{comparison.left, comparison.right};
  if (is_literal(terms, comparison.left)) return LiteralTest{comparison.right, comparison.left};
  return std::nullopt;
}

TermId literal_wanted(const Terms& terms, const Row& row, TermId subject) {
  for (const Comparison& comparison : row.comparisons()) {
    const std::optional<LiteralTest> test = as_literal_test(terms, comparison);
    if (test && test->subject == subject) return test->literal;
  }
  return no_term;
}

SymbolId LiteralCases::symbol(std::size_t index) {
  while (symbols_.size() <= index)
    symbols_.push_back(program_.signature.add_hidden("case" + std::to_string(symbols_.size()), 0));
  return symbols_[index];
}

TermId LiteralCases::lookup(TermId subject, const std::vector<TermId>& literals) {
  Terms& terms = program_.terms;
  std::vector<std::size_t> order(literals.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return is_before(terms, literals[a], literals[b]);
  });
  std::vector<TermId> pairs;
  for (const std::size_t i : order)
    pairs.insert(pairs.end(), {literals[i], terms.make(Kind::Build, symbol(i))});
  const std::vector<TermId> operands{subject, terms.make(Kind::List, 0, pairs)};
  return make_primitive(terms, rules::Builtin::literal_case, operands);
}

}  // namespace trsc::arm::match
