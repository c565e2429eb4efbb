#include <algorithm>
#include <set>
#include <vector>

#include "lower/cases/steps.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::cases {
namespace {

/// Writes a rule again, with some of its list variables standing for unknown tails.
class TailOpener {
 public:
  TailOpener(rules::Terms& terms, const rules::CaseSymbols& symbols, std::set<TermId> tails)
      : terms_(terms), symbols_(symbols), tails_(std::move(tails)) {}

  rules::Rule open(rules::Rule rule) {
    for (const TermId tail : tails_)
      rule.variables[terms_.value(tail)].length = rules::Variable::Length::One;
    rule.origin.reset();
    rule.left = open(rule.left, symbols_.open_list);
    for (TermId* place : rewritten_places(rule)) *place = open(*place, symbols_.prepend);
    return rule;
  }

 private:
  using Kind = rules::Kind;

  bool is_tail(TermId item) const {
    return terms_.is_splice(item) && tails_.contains(terms_.child(item, 0));
  }

  TermId open(TermId term, rules::SymbolId prepend) {
    if (terms_.is_ground(term) || is_tail(term)) return term;
    std::vector<TermId> items = terms_.children(term);
    for (TermId& item : items) item = open(item, prepend);
    if (std::ranges::none_of(items, [&](TermId item) { return is_tail(item); }))
      return terms_.with_children(term, items);
    TermId rest = no_term;
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      const bool is_splice = terms_.is_splice(*item);
      TermId piece = *item;
      if (is_tail(piece)) {
        piece = terms_.child(piece, 0);
      } else if (is_splice || rest == no_term) {
        piece = terms_.list({piece});
      }
      rest = rest == no_term ? piece
                             : terms_.apply(is_splice ? symbols_.append : prepend, {piece, rest});
    }
    return rest;
  }

  rules::Terms& terms_;
  const rules::CaseSymbols& symbols_;
  std::set<TermId> tails_;
};

/// The variables `L` of the patterns `[P, ..., L*]`.
void find_tails(const rules::Terms& terms, TermId pattern, std::vector<TermId>& found) {
  if (terms.is_ground(pattern)) return;
  const std::vector<TermId> items = terms.children(pattern);
  const auto is_splice = [&](TermId item) { return terms.is_splice(item); };
  if (items.size() > 1 && is_splice(items.back()) && std::ranges::count_if(items, is_splice) == 1)
    found.push_back(terms.child(items.back(), 0));
  for (const TermId item : items) find_tails(terms, item, found);
}

}  // namespace

// Of several tails, each is opened alone, and then all together.
void match_open_lists(rules::Specification& specification, const rules::CaseSymbols& symbols) {
  constexpr std::size_t most_tails = 3;
  rules::Terms& terms = specification.terms;
  std::vector<rules::Rule> all;
  for (const rules::Rule& rule : specification.rules) {
    all.push_back(rule);
    const rules::SymbolId function = terms.value(rule.left);
    const bool is_helper = !rule.origin && specification.signature.symbols[function].origin.maker !=
                                               rules::Origin::Maker::Text;
    if (is_helper || function == symbols.append) continue;
    rules::Occurrences counts;
    std::vector<TermId> tails;
    count_variables(terms, rule.left, counts);
    find_tails(terms, rule.left, tails);
    std::erase_if(tails, [&](TermId tail) { return counts[tail] > 1; });
    // The library takes sets and bags apart too, but those are never open.
    std::erase_if(tails, [&](TermId tail) {
      return !rule.origin && std::ranges::none_of(terms.children(rule.left), [&](TermId argument) {
        return terms.kind(argument) == rules::Kind::List && terms.arity(argument) > 0 &&
               terms.children(terms.children(argument).back()) == std::vector{tail};
      });
    });
    tails.resize(std::min(tails.size(), most_tails));
    for (const TermId tail : tails) all.push_back(TailOpener(terms, symbols, {tail}).open(rule));
    if (tails.size() > 1)
      all.push_back(TailOpener(terms, symbols, {tails.begin(), tails.end()}).open(rule));
  }
  specification.rules = std::move(all);
}

}  // namespace trsc::lower::cases
