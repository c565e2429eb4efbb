// The first row chooses the next statement, and takes with it the rows that want the same one.
// The others go to its failure part. In a select, a later row joins its case when the rows that
// it would overtake exclude it, or can be copied into the case within a budget; otherwise it too
// waits in the failure part. So code grows linearly, and no condition is written twice.
#include "arm/match/decision_tree.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <utility>

#include "arm/match/divisions.h"

namespace trsc::arm::match {
namespace {

using Form = Statement::Form;
using Rows = std::deque<Row>;

// Bounds the search for rows that can join a select, which keeps compile time linear.
constexpr std::size_t max_overtaken = 24;
constexpr std::size_t max_rows_scored = 64;
constexpr std::size_t max_rows_scanned = 1024;
constexpr std::size_t max_subjects_tried = 4;
// Fewer checks than these are quicker than a lookup. A C compiler makes a switch of those on
// integers.
constexpr std::size_t least_string_checks = 24;
constexpr std::size_t least_integer_checks = 64;

class TreeBuilder {
 public:
  TreeBuilder(const Input& input, LiteralCases& cases, unsigned arity, std::size_t rule_count)
      : input_(input), literal_cases_(cases), next_local_(arity), copies_left_(16 + rule_count) {}

  LocalId local_count() const { return next_local_; }

  Block build(Rows rows) {
    const auto scope = knowledge_.equalities.open();
    Block block;
    while (can_fail(input_.terms(), block) && has_live_row(rows, 0)) {
      block.push_back(next_statement(rows));
    }
    return block;
  }

 private:
  bool has_live_row(Rows& rows, std::size_t index) {
    for (; index < rows.size(); rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(index))) {
      rows[index].advance(knowledge_);
      if (!rows[index].is_dead()) return true;
    }
    return false;
  }

  static Row take_first(Rows& rows) {
    Row row = std::move(rows.front());
    rows.pop_front();
    return row;
  }

  /// The first row, and those after it that `wants_same` accepts.
  template <class Test>
  Rows take_group(Rows& rows, const Test& wants_same) {
    Rows group;
    do {
      group.push_back(take_first(rows));
    } while (has_live_row(rows, 0) && wants_same(rows.front()));
    return group;
  }

  Statement next_statement(Rows& rows) {
    if (const TermId subject = switch_subject(rows); subject != no_term)
      return switch_on_literals(rows, subject);
    if (const TermId source = best_source(rows); source != no_term) return select(rows, source);
    const Row& first = rows.front();
    if (!first.comparisons().empty()) return check(rows);
    if (!first.items().empty()) return divide_list(rows);
    if (first.awaited() != no_term) return let(rows);
    return proceed(first.result(knowledge_), first.rule());
  }

  /// Of the sources that the first row needs, the one that the longest run of rows needs too.
  TermId best_source(Rows& rows) {
    std::vector<TermId> candidates;
    for (const Item& item : rows.front().items()) {
      if (input_.patterns().kind(item.pattern) != rules::Kind::List) {
        candidates.push_back(item.source);
      }
    }
    for (std::size_t i = 1; candidates.size() > 1 && i < max_rows_scored && has_live_row(rows, i);
         ++i) {
      const auto is_needed = [&](TermId source) { return rows[i].demand_on(source) != nullptr; };
      if (std::ranges::none_of(candidates, is_needed)) break;
      std::erase_if(candidates, std::not_fn(is_needed));
    }
    return candidates.empty() ? no_term : candidates.front();
  }

  struct CaseRows {
    SymbolId symbol = 0;
    Rows rows;
    std::size_t copied = 0;  // Of the overtaken rows, those that are dealt with.
  };

  /// Lets a row into a case, behind copies of the overtaken rows that must be tried before it.
  bool admit(CaseRows& into, const Row& row, const std::vector<Row>& overtaken) {
    std::size_t end = into.copied;
    for (std::size_t i = into.copied; i < overtaken.size(); ++i) {
      if (!row.excludes(overtaken[i])) end = i + 1;
    }
    const auto copies = std::span(overtaken).subspan(into.copied, end - into.copied);
    if (copies.size() > copies_left_ || !std::ranges::all_of(copies, &Row::is_simple)) return false;
    copies_left_ -= copies.size();
    into.rows.insert(into.rows.end(), copies.begin(), copies.end());
    into.copied = end;
    return true;
  }

  Statement select(Rows& rows, TermId source) {
    std::deque<CaseRows> cases;
    std::unordered_map<SymbolId, std::size_t> case_of;
    std::vector<Row> overtaken;
    while (overtaken.size() <= max_overtaken && has_live_row(rows, 0)) {
      Row row = take_first(rows);
      if (const Item* demand = row.demand_on(source)) {
        const SymbolId symbol = input_.patterns().value(demand->pattern);
        const auto [entry, is_new] = case_of.try_emplace(symbol, cases.size());
        if (is_new) cases.push_back({symbol, {}});
        if (admit(cases[entry->second], row, overtaken)) {
          cases[entry->second].rows.push_back(std::move(row));
          continue;
        }
      }
      overtaken.push_back(std::move(row));
    }
    rows.insert(rows.begin(), std::move_iterator(overtaken.begin()),
                std::move_iterator(overtaken.end()));

    Statement statement{Form::Select, source};
    for (CaseRows& each : cases) {
      const auto scope = knowledge_.heads.open();
      knowledge_.heads.set(source, each.symbol);
      Block body = build(std::move(each.rows));
      if (!body.empty()) statement.cases.push_back({each.symbol, std::move(body)});
    }
    return statement;
  }

  /// A term that a long run of rows compares with one literal after another, or no_term.
  TermId switch_subject(Rows& rows) {
    const Terms& terms = input_.terms();
    const std::size_t tried = std::min(rows.front().comparisons().size(), max_subjects_tried);
    for (std::size_t next = 0; next < tried; ++next) {
      const auto test = as_literal_test(terms, rows.front().comparisons()[next]);
      if (!test) continue;
      const std::size_t enough =
          terms.kind(test->literal) == Kind::String ? least_string_checks : least_integer_checks;
      std::size_t checks = 1;
      TermId last = test->literal;
      for (std::size_t i = 1; last != no_term && i < max_rows_scanned && has_live_row(rows, i);
           ++i) {
        const TermId literal = literal_wanted(terms, rows[i], test->subject);
        if (std::exchange(last, literal) != literal && ++checks > enough) return test->subject;
      }
    }
    return no_term;
  }

  Statement switch_on_literals(Rows& rows, TermId subject) {
    const auto wanted = [&](const Row& row) {
      return literal_wanted(input_.terms(), row, subject);
    };
    std::vector<TermId> literals;
    std::unordered_map<TermId, Rows> rows_of;
    for (Row& row : take_group(rows, [&](const Row& each) { return wanted(each) != no_term; })) {
      Rows& own = rows_of[wanted(row)];
      if (own.empty()) literals.push_back(wanted(row));
      own.push_back(std::move(row));
    }
    Statement lookup{Form::Let, literal_cases_.lookup(subject, literals)};
    lookup.local = next_local_++;
    Statement select{Form::Select, input_.terms().local(lookup.local)};
    for (std::size_t i = 0; i < literals.size(); ++i) {
      const auto scope = knowledge_.equalities.open();
      knowledge_.equalities.set(Knowledge::pair(subject, literals[i]), true);
      Block body = build(std::move(rows_of[literals[i]]));
      if (!body.empty()) select.cases.push_back({literal_cases_.symbol(i), std::move(body)});
    }
    lookup.body.push_back(std::move(select));
    return lookup;
  }

  Statement check(Rows& rows) {
    const Comparison test = rows.front().comparisons().front();
    const std::uint64_t pair = Knowledge::pair(test.left, test.right);
    Rows group = take_group(rows, [&](const Row& row) {
      return std::ranges::any_of(row.comparisons(), [&](const Comparison& own) {
        return Knowledge::pair(own.left, own.right) == pair && own.must_equal == test.must_equal;
      });
    });
    Statement statement{Form::Check, test.left};
    statement.other = test.right;
    statement.must_equal = test.must_equal;
    {
      const auto scope = knowledge_.equalities.open();
      knowledge_.equalities.set(pair, test.must_equal);
      statement.body = build(std::move(group));
    }
    if (!can_fail(input_.terms(), statement.body))
      knowledge_.equalities.set(pair, !test.must_equal);
    return statement;
  }

  Statement let(Rows& rows) {
    Statement statement{Form::Let, rows.front().awaited()};
    statement.local = next_local_++;
    const TermId name = input_.terms().local(statement.local);
    const bool shared = input_.terms().kind(statement.term) != Kind::Primitive;
    Rows group =
        take_group(rows, [&](const Row& row) { return shared && row.awaited() == statement.term; });
    for (Row& row : group) row.receive(name);
    const auto scope = knowledge_.names.open();
    if (shared) knowledge_.names.set(statement.term, name);
    statement.body = build(std::move(group));
    return statement;
  }

  Statement divide_list(Rows& rows) {
    const bool head_first = rows.size() > 1;
    std::vector<Division> divisions = {next_division(input_, rows.front(), head_first).value()};
    const Division first = divisions.front();
    // Rules can't share a search: one must try every division before the next tries any.
    Rows group = take_group(rows, [&](const Row& row) {
      const std::optional<Division> own = next_division(input_, row, head_first);
      if (first.searches() || !own || own->list != first.list || own->segments != first.segments) {
        return false;
      }
      divisions.push_back(*own);
      return true;
    });
    for (std::size_t i = 0; i < group.size(); ++i)
      divide(input_, group[i], divisions[i], next_local_);
    Statement statement{Form::For, first.list};
    statement.segments = first.segments;
    for (Segment& segment : statement.segments) segment.local = next_local_++;
    statement.body = build(std::move(group));
    return statement;
  }

  const Input& input_;
  LiteralCases& literal_cases_;
  Knowledge knowledge_;
  LocalId next_local_;
  std::size_t copies_left_;
};

}  // namespace

Function decision_tree(const Input& input, LiteralCases& cases, unsigned arity,
                       const std::vector<std::uint32_t>& rules) {
  Rows rows;
  for (const std::uint32_t rule : rules) rows.emplace_back(input, rule);
  TreeBuilder builder(input, cases, arity, rules.size());
  Function function;
  function.body = builder.build(std::move(rows));
  function.local_count = builder.local_count();
  return function;
}

}  // namespace trsc::arm::match
