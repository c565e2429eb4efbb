#include "tools/explain/theory.h"

#include <algorithm>

#include "rtrs/program.h"

namespace trsc::explain {

Theory::Theory(const rules::Specification& written, const rules::Signature& lowered)
    : written_(written), lowered_(lowered) {
  const rules::Signature& signature = written.signature;
  for (const rules::Sort& sort : signature.sorts) sorts_by_name_.emplace(sort.name, graph_.add());
  const auto by_name = [&](rules::SortId sort) {
    return sorts_by_name_[signature.sorts[sort].name];
  };
  for (const auto& [lower, upper] : signature.subsorts)
    graph_.add_subsort(by_name(lower), by_name(upper));
}

std::optional<SymbolId> Theory::users_symbol(unsigned runtime_symbol) const {
  std::optional<SymbolId> id = runtime_symbol - RTRS_FIRST_SYMBOL;
  if (runtime_symbol < RTRS_FIRST_SYMBOL || *id >= lowered_.symbols.size()) return std::nullopt;
  // Passes only add symbols, so the user's keep their numbers.
  while (id && *id >= written_.signature.symbols.size()) id = lowered_.symbols[*id].origin.source;
  return id;
}

bool Theory::is_chain(unsigned runtime_symbol) const {
  return users_symbol(runtime_symbol) &&
         lowered_.symbols[runtime_symbol - RTRS_FIRST_SYMBOL].is_chain();
}

TermId Theory::identity(SymbolId id, std::size_t operand) const {
  return operand == 0 ? symbol(id).axioms.left_identity : symbol(id).axioms.right_identity;
}

std::vector<TermId> Theory::operands(TermId pattern) const {
  const SymbolId id = terms().value(pattern);
  std::vector<TermId> found;
  std::vector<TermId> pending{pattern};
  while (!pending.empty()) {
    const TermId next = pending.back();
    pending.pop_back();
    if (next == pattern || (is_associative(id) && terms().kind(next) == rules::Kind::Apply &&
                            terms().value(next) == id)) {
      for (std::size_t i = terms().arity(next); i-- > 0;) pending.push_back(terms().child(next, i));
    } else if (!(next == identity(id, 0) && !pending.empty()) &&
               !(next == identity(id, 1) && !found.empty()) &&
               !(next == identity(id, 0) && next == identity(id, 1))) {
      found.push_back(next);
    }
  }
  return found;
}

bool Theory::is_below(const std::string& lower, rules::SortId upper) const {
  const std::string& wanted = written_.signature.sorts[upper].name;
  if (written_.signature.sorts[upper].is_kind) return true;
  const auto found = sorts_by_name_.find(lower);
  return found != sorts_by_name_.end() &&
         graph_.is_subsort(found->second, sorts_by_name_.at(wanted));
}

bool Theory::may_give(SymbolId id, rules::SortId sort) const {
  return std::ranges::any_of(symbol(id).profiles, [&](const rules::Profile& profile) {
    return is_below(written_.signature.sorts[profile.result].name, sort);
  });
}

}  // namespace trsc::explain
