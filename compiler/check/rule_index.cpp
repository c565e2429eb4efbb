#include "check/rule_index.h"

#include "rules/analysis/unifier.h"

namespace trsc::check {
namespace {

/// Stacks of terms that share their tails. A `no_term` stands for anything.
class Stacks {
 public:
  static constexpr std::size_t empty = SIZE_MAX;

  TermId top(std::size_t stack) const { return cells_[stack].first; }
  std::size_t rest(std::size_t stack) const { return cells_[stack].second; }

  std::size_t push(std::size_t stack, TermId term) {
    cells_.emplace_back(term, stack);
    return cells_.size() - 1;
  }

 private:
  std::vector<std::pair<TermId, std::size_t>> cells_;
};

}  // namespace

RuleIndex::RuleIndex(System& system) : system_(system), terms_(system.terms), nodes_(1) {
  for (SymbolId id = 0; id < system.specification.signature.symbols.size(); ++id) {
    for (const Rule* rule : system.rules_of(id)) add(*rule);
  }
}

RuleIndex::RuleIndex(System& system, const std::vector<const Rule*>& rules)
    : system_(system), terms_(system.terms), nodes_(1) {
  for (const Rule* rule : rules) add(*rule);
}

RuleIndex::Key RuleIndex::key(TermId term) const {
  return {terms_.kind(term), terms_.value(term), terms_.arity(term)};
}

bool RuleIndex::is_open(TermId term) const {
  if (term == no_term || terms_.is_variable(term)) return true;
  if (terms_.kind(term) == Kind::Apply) return system_.is_special(terms_.value(term));
  return has_open_shape(terms_, term);
}

void RuleIndex::add(const Rule& rule) {
  std::uint32_t at = 0;
  for (std::vector<TermId> pending{rule.left}; !pending.empty();) {
    const TermId term = pending.back();
    pending.pop_back();
    const bool open = at != 0 && is_open(term);
    std::uint32_t& next = open ? nodes_[at].after_any : nodes_[at].next[key(term)];
    if (next == 0) next = static_cast<std::uint32_t>(nodes_.size());
    at = next;
    if (at == nodes_.size()) nodes_.emplace_back();
    for (std::uint32_t i = open ? 0 : terms_.arity(term); i-- > 0;) {
      pending.push_back(terms_.child(term, i));
    }
  }
  nodes_[at].rules.push_back(&rule);
}

const Rule* RuleIndex::find(TermId term, Wanted wanted, std::size_t turns,
                            const std::function<bool(const Rule&)>& accepts) const {
  Budget& budget = system_.budget;
  budget.start_search();
  Stacks stacks;
  std::vector<std::pair<std::uint32_t, std::size_t>> open{{0, stacks.push(Stacks::empty, term)}};
  const auto enter = [&](const auto& edge, TermId parent, std::size_t stack) {
    const std::uint32_t arity = std::get<2>(edge.first);
    if (!budget.spend(1 + arity)) return false;
    for (std::uint32_t i = arity; i-- > 0;) {
      stack = stacks.push(stack, parent == no_term ? no_term : terms_.child(parent, i));
    }
    open.emplace_back(edge.second, stack);
    return true;
  };
  while (turns > 0 && !open.empty() && budget.spend()) {
    const auto [at, stack] = open.back();
    open.pop_back();
    const Node& node = nodes_[at];
    for (const Rule* rule : node.rules) {
      if (system_.turn(*rule) >= turns || !budget.spend()) break;
      if (accepts(*rule)) return rule;
    }
    if (stack == Stacks::empty) continue;
    const TermId next = stacks.top(stack);
    const std::size_t rest = stacks.rest(stack);
    if (node.after_any != 0) open.emplace_back(node.after_any, rest);
    if (at == 0 ||
        !(is_open(next) || (wanted == Wanted::AfterRewriting && system_.is_call(next)))) {
      if (const auto edge = node.next.find(key(next)); edge != node.next.end()) {
        enter(*edge, next, rest);
      }
    } else if (wanted != Wanted::Covering) {
      for (auto edge = node.next.begin(); edge != node.next.end() && enter(*edge, no_term, rest);) {
        ++edge;
      }
    }
  }
  return nullptr;
}

}  // namespace trsc::check
