#include "explain/theory.h"

#include <algorithm>
#include <sstream>
#include <tuple>

#include "rtrs/program.h"
#include "rules/order_sorted.h"

namespace trsc::explain {

namespace order_sorted = rules::order_sorted;

Theory::Theory(const rules::Specification& written, const rules::Signature& lowered)
    : written_(written), lowered_(lowered) {
  const rules::Signature& signature = written.signature;
  find_users_symbols();
  for (const rules::Sort& sort : signature.sorts) sorts_by_name_.emplace(sort.name, graph_.add());
  const auto by_name = [&](rules::SortId sort) {
    return sorts_by_name_[signature.sorts[sort].name];
  };
  for (const auto& [lower, upper] : signature.subsorts)
    graph_.add_subsort(by_name(lower), by_name(upper));
  const auto table = signature.tables.find(order_sorted::identities);
  if (table == signature.tables.end()) return;
  for (const std::string& row : table->second) {
    SymbolId id = 0;
    TermId identity = no_term;
    std::string sides;
    std::istringstream(row) >> id >> identity >> sides;
    if (sides != "right") identities_[{id, 0}] = identity;
    if (sides != "left") identities_[{id, 1}] = identity;
  }
}

// A pass gives its variants the name and place of the user's symbol. Where a Maude file has copies
// of a module, the sorts tell them apart.
void Theory::find_users_symbols() {
  std::multimap<std::tuple<std::string, std::uint32_t, std::uint32_t>, SymbolId> by_declaration;
  for (SymbolId id = 0; id < lowered_.symbols.size(); ++id) {
    const rules::Symbol& own = lowered_.symbols[id];
    const std::tuple key{own.name, own.place.file, own.place.offset};
    std::optional<SymbolId>& found = users_symbols_.emplace_back();
    if (id < written_.signature.symbols.size()) {
      by_declaration.emplace(key, *(found = id));
    } else if (own.notation.starts_with('=')) {
      found = static_cast<SymbolId>(std::stoul(own.notation.substr(1)));
    } else {
      for (auto [entry, end] = by_declaration.equal_range(key); entry != end; ++entry) {
        const std::vector<rules::Profile>& profiles = symbol(entry->second).profiles;
        const bool has_same_sort = !profiles.empty() && !own.profiles.empty() &&
                                   profiles[0].result == own.profiles[0].result;
        if (!found || has_same_sort) found = entry->second;
        if (has_same_sort) break;
      }
    }
  }
}

std::optional<SymbolId> Theory::users_symbol(unsigned runtime_symbol) const {
  const std::size_t id = runtime_symbol - RTRS_FIRST_SYMBOL;
  if (runtime_symbol < RTRS_FIRST_SYMBOL || id >= users_symbols_.size()) return std::nullopt;
  return users_symbols_[id];
}

bool Theory::is_chain(unsigned runtime_symbol) const {
  return users_symbol(runtime_symbol) &&
         lowered_.symbols[runtime_symbol - RTRS_FIRST_SYMBOL].notation.starts_with('=');
}

bool Theory::is_associative(SymbolId id) const {
  return symbol(id).builtin == order_sorted::associative;
}

TermId Theory::identity(SymbolId id, std::size_t operand) const {
  const auto found = identities_.find({id, operand});
  return found == identities_.end() ? no_term : found->second;
}

std::vector<TermId> Theory::operands(TermId pattern) const {
  const SymbolId id = terms().value(pattern);
  std::vector<TermId> found;
  std::vector<TermId> pending{pattern};
  while (!pending.empty()) {
    const TermId next = pending.back();
    pending.pop_back();
    if (terms().kind(next) == rules::Kind::Apply && terms().value(next) == id) {
      for (std::size_t i = terms().arity(next); i-- > 0;) pending.push_back(terms().child(next, i));
    } else if (next != identity(id, 0)) {
      found.push_back(next);
    }
  }
  return found;
}

bool Theory::is_below(const std::string& lower, rules::SortId upper) const {
  const std::string& wanted = written_.signature.sorts[upper].name;
  if (order_sorted::is_kind(wanted)) return true;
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
