#include "rules/trial_order.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "rules/analysis/sort_graph.h"

namespace trsc::rules {
namespace {

/// From the most specific. A literal precedes a symbol because Maude's `s N` matches numerals.
enum class Rank : std::uint8_t { Integer, String, Symbol, List, Application, Gaps, Variable, End };

/// One place of a pattern. Where two patterns first differ, the lesser mark is the more specific
/// or the two exclude each other.
struct Mark {
  Rank rank = Rank::Variable;
  std::int64_t first = 0;
  std::int64_t second = 0;

  auto operator<=>(const Mark&) const = default;
};

struct Specificity {
  std::vector<Mark> shape;  ///< The arguments, in preorder.
  std::size_t repeats = 0;
  std::size_t supersorts = 0;

  bool precedes(const Specificity& other) const {
    return std::tie(shape, other.repeats, other.supersorts) <
           std::tie(other.shape, repeats, supersorts);
  }
};

class Measurer {
 public:
  explicit Measurer(const Specification& specification)
      : terms_(specification.terms),
        sorts_(specification.signature.sorts),
        graph_(specification.signature) {}

  Specificity measure(const Rule& rule) {
    rule_ = &rule;
    result_ = {};
    seen_.assign(rule.variables.size(), false);
    add_children(rule.left);
    // A rule for a partial application serves longer calls too, as if it had more variables.
    std::vector<Mark>& shape = result_.shape;
    while (!shape.empty() && shape.back() == Mark{}) shape.pop_back();
    shape.push_back({Rank::End});
    return std::move(result_);
  }

 private:
  void add(TermId pattern) {
    const std::int64_t value = terms_.value(pattern);
    const std::int64_t arity = terms_.arity(pattern);
    switch (terms_.kind(pattern)) {
      case Kind::List:
        return add_list(pattern);
      case Kind::Variable:
        note_variable(pattern);
        return result_.shape.push_back({});
      case Kind::Integer:
        return result_.shape.push_back({Rank::Integer, value});
      case Kind::String:
        return result_.shape.push_back({Rank::String, value});
      case Kind::ApplyVariable:
        result_.shape.push_back({Rank::Application, -arity});
        return add_children(pattern);
      default:
        result_.shape.push_back({Rank::Symbol, value, arity});
        return add_children(pattern);
    }
  }

  void add_children(TermId pattern) {
    for (const TermId child : terms_.children(pattern)) add(child);
  }

  /// The least length comes before the elements, so that `[X*, a, Y*]` precedes `[H, T*]`.
  void add_list(TermId list) {
    const std::size_t start = result_.shape.size();
    result_.shape.push_back({Rank::List});
    std::int64_t gaps = 0;
    bool in_gap = false;
    for (const TermId element : terms_.children(list)) {
      const bool is_splice = terms_.is_splice(element);
      const TermId pattern = is_splice ? terms_.child(element, 0) : element;
      if (is_splice && !in_gap) ++gaps;
      in_gap = is_splice;
      if (is_splice && variable(pattern).length == Variable::Length::Any) {
        note_variable(pattern);
      } else {
        --result_.shape[start].first;
        add(pattern);
      }
    }
    result_.shape.push_back({Rank::Gaps, gaps});
  }

  const Variable& variable(TermId term) const { return rule_->variables[terms_.value(term)]; }

  void note_variable(TermId term) {
    if (seen_[terms_.value(term)]) ++result_.repeats;
    seen_[terms_.value(term)] = true;
    const std::optional<SortId> sort = variable(term).sort;
    if (!sort) return;
    const SortId own = graph_.is_list(*sort) ? sorts_[*sort].first : *sort;
    result_.supersorts += graph_.at_or_above(own).size() - 1;
  }

  const Terms& terms_;
  const std::vector<Sort>& sorts_;
  SortGraph graph_;
  const Rule* rule_ = nullptr;
  std::vector<bool> seen_;
  Specificity result_;
};

void sort_by_specificity(const Specification& specification, std::vector<std::size_t>& order) {
  Measurer measurer(specification);
  std::vector<Specificity> measures;
  measures.reserve(order.size());
  for (const Rule& rule : specification.rules) measures.push_back(measurer.measure(rule));
  const auto head = [&](std::size_t rule) {
    return specification.terms.value(specification.rules[rule].left);
  };
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return head(one) != head(other) ? head(one) < head(other)
                                    : measures[one].precedes(measures[other]);
  });
}

}  // namespace

std::vector<std::size_t> trial_order(const Specification& specification) {
  std::vector<std::size_t> order(specification.rules.size());
  std::iota(order.begin(), order.end(), 0);
  if (specification.order == Order::Specificity) sort_by_specificity(specification, order);
  std::stable_partition(order.begin(), order.end(),
                        [&](std::size_t rule) { return !specification.rules[rule].is_default; });
  return order;
}

}  // namespace trsc::rules
