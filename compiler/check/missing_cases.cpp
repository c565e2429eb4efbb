// Splits a function's rules on one argument after another, until some shape is left with no rule.
// A rule counts for all that its patterns might match, so each example really has none.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "check/checks.h"
#include "check/constructors.h"

namespace trsc::check {
namespace {

constexpr std::size_t free_steps = 2000000;
constexpr std::size_t steps_per_rule = 2000;
constexpr unsigned deepest_split = 10000;

struct OutOfSteps {};

/// The patterns that are still to be looked at, the next one last. `no_term` matches anything.
struct Row {
  const Rule* rule = nullptr;
  std::vector<TermId> patterns;
};
using Rows = std::vector<Row>;
/// The sorts that each place may have, if it is declared. The next one is last.
using Columns = std::vector<std::vector<SortId>>;
/// A term for each column.
using Example = std::optional<std::vector<std::string>>;

class CaseCheck {
 public:
  explicit CaseCheck(System& system)
      : system_(system), terms_(system.terms), constructors_(system) {}

  void check(SymbolId function) {
    const std::vector<const Rule*>& own = system_.rules_of(function);
    if (own.empty() || system_.is_special(function) || constructors_.contains(function)) return;
    const rules::Symbol& symbol = system_.symbol(function);
    Rows rows;
    for (const Rule* rule : own) {
      if (terms_.arity(rule->left) != symbol.arity) return;
      rows.push_back({rule, {rule->left}});
    }
    steps_left_ = std::max(steps_left_, steps_per_rule * own.size());
    try {
      const Example example = under_symbol(function, rows, Columns(1), 0);
      if (!example) return;
      system_.warn(own.front()->place,
                   fmt::format("no rule of '{}' matches '{}'", symbol.name, example->back()));
    } catch (const OutOfSteps&) {
      system_.warn(own.front()->place,
                   fmt::format("'{}' has too many cases to look for a missing one", symbol.name));
    }
  }

 private:
  void spend(std::size_t steps) {
    if (steps >= steps_left_) throw OutOfSteps{};
    steps_left_ -= steps;
  }

  bool is_any(TermId pattern) const {
    if (pattern == no_term) return true;
    if (terms_.kind(pattern) != Kind::Apply) {
      return terms_.is_variable(pattern) || terms_.kind(pattern) == Kind::ApplyVariable;
    }
    const SymbolId symbol = terms_.value(pattern);
    return system_.is_special(symbol) || terms_.arity(pattern) != system_.symbol(symbol).arity;
  }

  /// The sort of a row's next pattern, if that is a variable which leaves out some of the column.
  std::optional<SortId> narrower_sort(const Row& row, const Columns& columns) const {
    const TermId pattern = row.patterns.back();
    if (!system_.sorts_matter || pattern == no_term || !terms_.is_variable(pattern)) {
      return std::nullopt;
    }
    const std::optional<SortId> sort = row.rule->variables[terms_.value(pattern)].sort;
    const auto fits = [&](SortId each) { return system_.sorts.is_subsort(each, *sort); };
    return sort && !std::ranges::all_of(columns.back(), fits) ? sort : std::nullopt;
  }

  Example find(const Rows& rows, const Columns& columns, unsigned depth) {
    spend(depth > deepest_split ? SIZE_MAX : (rows.size() + 1) * (columns.size() + 1));
    if (rows.empty()) return std::vector<std::string>(columns.size(), "_");
    if (columns.empty()) return std::nullopt;
    Rows any;
    std::map<Kind, std::map<std::uint32_t, Rows>> by_head;
    bool is_narrowed = false;
    for (const Row& row : rows) {
      const TermId next = row.patterns.back();
      is_narrowed = is_narrowed || narrower_sort(row, columns);
      (is_any(next) ? any : by_head[terms_.kind(next)][terms_.value(next)]).push_back(row);
    }
    // The rows that take anything here may be enough, or be all that there is.
    Example by_any = under("_", any, {}, columns, depth);
    if (by_any ? by_head.empty() : !is_narrowed) return by_any;
    for (const Kind kind : {Kind::Integer, Kind::String}) {
      if (!by_head.contains(kind)) continue;
      if (Example example = under(other_value(by_head[kind], kind), any, {}, columns, depth)) {
        return example;
      }
    }
    if (by_head.contains(Kind::List))
      return among_lists(by_head[Kind::List][0], any, columns, depth);
    return among_symbols(by_head[Kind::Apply], any, columns, depth);
  }

  std::string other_value(const std::map<std::uint32_t, Rows>& by_value, Kind kind) const {
    std::set<std::string> taken;
    for (const auto& [value, rows] : by_value) taken.insert(terms_.text(rows[0].patterns.back()));
    std::size_t number = 1;
    while (taken.contains(std::to_string(number))) ++number;
    return kind == Kind::Integer ? std::to_string(number) : fmt::format("\"{}\"", number);
  }

  Example among_symbols(std::map<SymbolId, Rows>& by_symbol, const Rows& any,
                        const Columns& columns, unsigned depth) {
    std::vector<SymbolId> candidates;
    if (!columns.back().empty()) {
      candidates = constructors_.of_sorts(columns.back());
    } else if (!by_symbol.empty()) {
      candidates = constructors_.siblings(by_symbol.begin()->first);
    }
    // The symbols that no rule names here give the shortest examples.
    std::stable_partition(candidates.begin(), candidates.end(),
                          [&](SymbolId id) { return !by_symbol.contains(id); });
    spend(candidates.size());
    for (const SymbolId id : candidates) {
      Rows rows = std::move(by_symbol[id]);
      spend(any.size() * columns.size());
      for (const Row& row : any) {
        const std::optional<SortId> sort = narrower_sort(row, columns);
        if (!sort || system_.sorts.can_give(system_.symbol(id), *sort)) {
          rows.push_back(row);
          rows.back().patterns.back() = no_term;
          if (columns.size() == 1) break;  // This row takes all that is left.
        }
      }
      if (Example example = under_symbol(id, rows, columns, depth)) return example;
    }
    return std::nullopt;
  }

  Example under_symbol(SymbolId id, const Rows& rows, const Columns& columns, unsigned depth) {
    const rules::Symbol& symbol = system_.symbol(id);
    Columns inner(symbol.arity);
    for (const rules::Profile& profile : symbol.profiles) {
      for (unsigned i = 0; i < symbol.arity; ++i) inner[i].push_back(profile.arguments[i]);
    }
    const std::string name = written_name(system_.specification.signature, id);
    return under(name + (symbol.arity > 0 ? "(" : ""), rows, inner, columns, depth);
  }

  /// Past the most elements that a pattern asks for, all lengths are alike.
  Example among_lists(const Rows& lists, const Rows& any, const Columns& columns, unsigned depth) {
    std::vector<SortId> element_sorts;
    bool may_be_empty = columns.back().empty();
    for (const SortId id : columns.back()) {
      const rules::Sort& sort = system_.specification.signature.sorts[id];
      if (system_.sorts.is_list(id)) element_sorts.push_back(sort.first);
      may_be_empty = may_be_empty || sort.form == rules::Sort::Form::List;
    }
    std::size_t longest = 0;
    for (const Row& row : lists) {
      longest = std::max<std::size_t>(longest, terms_.arity(row.patterns.back()));
    }
    for (std::size_t length = may_be_empty ? 0 : 1; length <= longest + 1; ++length) {
      spend((lists.size() + any.size()) * (longest + columns.size()));
      Rows rows = any;
      for (Row& row : rows) row.patterns.back() = no_term;
      std::vector<std::vector<TermId>> elements(rows.size(), std::vector(length, no_term));
      for (const Row& row : lists) {
        if (auto spread = at_length(row, length)) {
          rows.push_back(row);
          elements.push_back(std::move(*spread));
        }
      }
      if (Example example =
              descend("[", rows, elements, Columns(length, element_sorts), columns, depth)) {
        return example;
      }
    }
    return std::nullopt;
  }

  /// A list pattern's elements, where those between its outer list variables match anything.
  std::optional<std::vector<TermId>> at_length(const Row& row, std::size_t length) const {
    const std::vector<TermId> written = terms_.children(row.patterns.back());
    const auto is_splice = [&](TermId each) { return terms_.is_splice(each); };
    const std::size_t least = least_length(terms_, *row.rule, row.patterns.back());
    const auto first = std::ranges::find_if(written, is_splice);
    if (length < least || (first == written.end() && length != written.size())) {
      return std::nullopt;
    }
    std::vector<TermId> elements(length, no_term);
    std::copy(written.begin(), first, elements.begin());
    std::copy(written.rbegin(), std::find_if(written.rbegin(), written.rend(), is_splice),
              elements.rbegin());
    return elements;
  }

  Example under(const std::string& opening, const Rows& rows, const Columns& inner,
                const Columns& columns, unsigned depth) {
    std::vector<std::vector<TermId>> children;
    for (const Row& row : rows) {
      const TermId next = row.patterns.back();
      children.push_back(is_any(next) ? std::vector(inner.size(), no_term) : terms_.children(next));
    }
    return descend(opening, rows, children, inner, columns, depth);
  }

  /// Replaces the next column by the `inner` ones, and each row's pattern by its `children`.
  Example descend(std::string opening, Rows rows, const std::vector<std::vector<TermId>>& children,
                  const Columns& inner, Columns columns, unsigned depth) {
    columns.pop_back();
    columns.insert(columns.end(), inner.rbegin(), inner.rend());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i].patterns.pop_back();
      rows[i].patterns.insert(rows[i].patterns.end(), children[i].rbegin(), children[i].rend());
    }
    Example example = find(rows, columns, depth + 1);
    if (!example) return std::nullopt;
    const char* closing = opening == "[" ? "]" : inner.empty() ? "" : ")";
    for (std::size_t i = 0; i < inner.size(); ++i, example->pop_back()) {
      opening += (i > 0 ? ", " : "") + example->back();
    }
    example->push_back(opening + closing);
    return example;
  }

  System& system_;
  const rules::Terms& terms_;
  Constructors constructors_;
  std::size_t steps_left_ = free_steps;
};

}  // namespace

void check_missing_cases(System& system) {
  CaseCheck check(system);
  for (SymbolId id = 0; id < system.specification.signature.symbols.size(); ++id) check.check(id);
}

}  // namespace trsc::check
