#include "tools/explain/attempt.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "tools/explain/arrangements.h"

namespace trsc::explain {
namespace {

using rules::Kind;
using Form = rules::Condition::Form;
using Length = rules::Variable::Length;

constexpr std::size_t max_divisions = 100'000;

/// A pattern with the term that it must match; or the rest of a list pattern with its elements.
struct Goal {
  TermId pattern = no_term;
  Word subject = 0;
  std::string path;  ///< Argument positions, such as `2.1`.
  std::optional<Slice> rest = std::nullopt;
  std::vector<TermId> items = {};  ///< Last first. `no_term` takes any operands.
  bool is_unordered = false;
  /// Set once the elements for the next item have been moved to the front: how many they are.
  std::optional<std::size_t> chosen = std::nullopt;
};

/// One line of the search.
struct State {
  std::vector<Goal> goals;  ///< Last first.
  Bindings bindings;
  std::size_t conditions = 0;  ///< How many have been begun.
  std::size_t matched = 0;
};

class Attempt {
 public:
  Attempt(Workbench& bench, const Theory& theory, const rules::Rule& rule)
      : bench_(bench), theory_(theory), terms_(theory.terms()), rule_(rule) {}

  std::vector<std::string> run(Word call) {
    State state{{}, Bindings(rule_.variables.size())};
    const SymbolId function = terms_.value(rule_.left);
    if (theory_.is_associative(function)) {
      // The rule applies to any run of operands.
      Goal goal = operands_goal({rule_.left, call, ""});
      goal.items.insert(goal.items.begin(), no_term);
      if (!goal.is_unordered) goal.items.push_back(no_term);
      state.goals.push_back(std::move(goal));
    } else {
      add_operands(state, {rule_.left, call, ""});
    }
    if (solve(std::move(state))) return {"it matches now, but the strategy did not try it here"};
    if (budget_ == 0) {
      lines_.push_back(fmt::format("only {} ways to divide lists were tried", max_divisions));
    } else if (furthest_count_ > 1) {
      const std::size_t others = furthest_count_ - 1;
      lines_.push_back(fmt::format("{} other way{} to divide the lists got as far", others,
                                   others == 1 ? "" : "s"));
    }
    return lines_;
  }

 private:
  bool solve(State state) {
    for (;; ++state.matched) {
      if (state.goals.empty()) {
        if (state.conditions == rule_.conditions.size()) return true;
        if (!take_condition(state)) return false;
        continue;
      }
      Goal goal = std::move(state.goals.back());
      state.goals.pop_back();
      if (goal.is_unordered && !goal.chosen && !goal.items.empty()) return choose(state, goal);
      if (goal.rest && !goal.items.empty() && is_open_run(state, goal)) return divide(state, goal);
      if (!(goal.rest ? match_item(state, std::move(goal)) : match(state, goal))) return false;
    }
  }

  // ---- Failures ----

  std::string show(TermId term) { return bench_.show(bench_.build(term, rule_, {})); }

  std::string condition_text(const rules::Condition& condition) {
    const char* relation = condition.form == Form::Match      ? ":="
                           : condition.form == Form::NotEqual ? "!="
                                                              : "=";
    return fmt::format("{} {} {}", show(condition.left), relation, show(condition.right));
  }

  std::string bindings_text(const State& state) {
    std::string text;
    for (std::uint32_t i = 0; i < state.bindings.size(); ++i) {
      const std::string& name = rule_.variables[i].name;
      if (!state.bindings[i].is_set() || name.starts_with('_')) continue;
      text += fmt::format("{}{} = {}", text.empty() ? "with " : ", ", name,
                          bench_.show(bench_.as_term(state.bindings[i])));
    }
    return text;
  }

  /// `cause` is asked only if no earlier failure got as far.
  bool fail(const State& state, const std::string& path,
            const std::function<std::string()>& cause) {
    const std::pair progress{state.conditions, state.matched};
    if (!lines_.empty() && progress <= furthest_) {
      if (progress == furthest_ && state.conditions > 0) ++furthest_count_;
      return false;
    }
    furthest_ = progress;
    furthest_count_ = 1;
    lines_ = {path.empty() ? cause() : fmt::format("at argument {}: {}", path, cause())};
    if (state.conditions == 0) return false;
    lines_[0] = fmt::format("the condition {} failed: {}",
                            condition_text(rule_.conditions[state.conditions - 1]), lines_[0]);
    if (std::string text = bindings_text(state); !text.empty()) lines_.push_back(std::move(text));
    return false;
  }

  bool differs(const State& state, const Goal& goal) {
    return fail(state, goal.path, [&] {
      return fmt::format("{} does not match {}", bench_.show(goal.subject), show(goal.pattern));
    });
  }

  /// The goal's pattern is a variable with a sort.
  bool has_wrong_sort(const State& state, const Goal& goal) {
    const rules::Variable& variable = rule_.variables[terms_.value(goal.pattern)];
    return fail(state, goal.path, [&] {
      return fmt::format("{} has sort {}, but {} needs {}", bench_.show(goal.subject),
                         bench_.least_sort(goal.subject), variable.name,
                         theory_.written().signature.sorts[variable.sort.value_or(0)].name);
    });
  }

  // ---- Conditions ----

  bool take_condition(State& state) {
    const rules::Condition& condition = rule_.conditions[state.conditions++];
    state.matched = 0;
    const Word right = bench_.normalize(condition.right, rule_, state.bindings);
    if (condition.form == Form::Match) {
      state.goals.push_back({condition.left, right, ""});
      return true;
    }
    const Word left = bench_.normalize(condition.left, rule_, state.bindings);
    if (bench_.equal(left, right) == (condition.form == Form::Equal)) return true;
    return fail(state, "", [&] {
      if (condition.form == Form::NotEqual) return "both sides are " + bench_.show(left);
      return fmt::format("{} is not {}", bench_.show(left), bench_.show(right));
    });
  }

  // ---- Terms ----

  static std::string below(const std::string& path, std::size_t index) {
    return fmt::format("{}{}{}", path, path.empty() ? "" : ".", index + 1);
  }

  /// The pattern's children from `first` on, with the subject's from `offset` on.
  void add_arguments(State& state, const Goal& goal, std::size_t first, std::size_t offset) {
    for (std::size_t i = terms_.arity(goal.pattern); i-- > first;) {
      const std::size_t index = offset + i - first;
      state.goals.push_back({terms_.child(goal.pattern, i), bench_.argument(goal.subject, index),
                             below(goal.path, index)});
    }
  }

  /// The subject has the pattern's symbol on top.
  void add_operands(State& state, Goal goal) {
    if (!theory_.is_commutative(terms_.value(goal.pattern)))
      return add_arguments(state, goal, 0, 0);
    const TermId first = terms_.child(goal.pattern, 0);
    const bool is_list = terms_.arity(goal.pattern) == 1;
    if (is_list && terms_.kind(first) != Kind::List) return add_arguments(state, goal, 0, 0);
    goal.rest = bench_.elements(is_list ? bench_.argument(goal.subject, 0) : goal.subject);
    goal.items = terms_.children(is_list ? first : goal.pattern);
    state.goals.push_back(unordered(std::move(goal)));
  }

  bool has_sort(Word term, const rules::Variable& variable) {
    if (!variable.sort || !theory_.has_subsorts()) return true;
    const rules::Specification& written = theory_.written();
    const rules::Sort& sort = written.signature.sorts[*variable.sort];
    const bool is_list = variable.length != Length::One;
    if (sort.form != rules::Sort::Form::Named && !is_list) return true;
    const std::string least = bench_.least_sort(term);
    // JITty takes an argument to have its declared sort.
    const bool is_trusted = written.strategy == rules::Strategy::Jitty && Theory::names_kind(least);
    return least == "?" || is_trusted ||
           theory_.is_below(least, is_list ? sort.first : *variable.sort);
  }

  bool match_variable(State& state, const Goal& goal) {
    const rules::Variable& variable = rule_.variables[terms_.value(goal.pattern)];
    Value& value = state.bindings[terms_.value(goal.pattern)];
    if (value.is_set()) {
      const Word earlier = bench_.as_term(value);
      return bench_.equal(earlier, goal.subject) || fail(state, goal.path, [&] {
               return fmt::format("{} does not match {}, which is already {}",
                                  bench_.show(goal.subject), variable.name, bench_.show(earlier));
             });
    }
    if (!has_sort(goal.subject, variable)) return has_wrong_sort(state, goal);
    value.term = goal.subject;
    return true;
  }

  /// Sorts that differ only in subsorts, or in whether lists may be empty, count as one.
  bool may_be_function_for(Word function, const rules::Variable& variable) {
    const rules::Signature& signature = theory_.written().signature;
    if (!variable.sort || !signature.sorted || theory_.has_subsorts()) return true;
    std::array names{bench_.least_sort(function), signature.sorts[*variable.sort].name};
    for (std::string& name : names) std::ranges::replace(name, '+', '*');
    return names[0] == "?" || names[0] == names[1];
  }

  bool match_application(State& state, const Goal& goal) {
    const std::size_t count = terms_.arity(goal.pattern) - 1;
    if (bench_.symbol(goal.subject) < RTRS_FIRST_SYMBOL || bench_.arity(goal.subject) < count) {
      return differs(state, goal);
    }
    const Goal function{terms_.child(goal.pattern, 0),
                        bench_.without_arguments(goal.subject, count), goal.path};
    if (!may_be_function_for(function.subject, rule_.variables[terms_.value(function.pattern)])) {
      return has_wrong_sort(state, function);
    }
    add_arguments(state, goal, 1, bench_.arity(goal.subject) - count);
    state.goals.push_back(function);
    return true;
  }

  Goal operands_goal(Goal goal) {
    goal.rest = bench_.operands(goal.subject, terms_.value(goal.pattern));
    goal.items = theory_.operands(goal.pattern);
    if (theory_.is_commutative(terms_.value(goal.pattern))) return unordered(std::move(goal));
    std::ranges::reverse(goal.items);
    return goal;
  }

  bool match_symbol(State& state, const Goal& goal) {
    const SymbolId id = terms_.value(goal.pattern);
    const rules::Builtin builtin = theory_.symbol(id).builtin;
    const unsigned found = bench_.symbol(goal.subject);
    const bool is_successor = builtin == rules::Builtin::successor;
    if (theory_.users_symbol(found) == id && !theory_.is_chain(found) &&
        bench_.arity(goal.subject) == terms_.arity(goal.pattern)) {
      add_operands(state, goal);
    } else if (theory_.symbol(id).axioms.any()) {
      state.goals.push_back(operands_goal(goal));
    } else if (found == RTRS_SYMBOL_BIG_INTEGER && theory_.has_subsorts() &&
               (is_successor || builtin == rules::Builtin::int_neg)) {
      const Word argument = bench_.numeral_argument(goal.subject, is_successor);
      if (argument == 0) return differs(state, goal);
      state.goals.push_back({terms_.child(goal.pattern, 0), argument, below(goal.path, 0)});
    } else {
      return differs(state, goal);
    }
    return true;
  }

  bool match(State& state, Goal& goal) {
    switch (terms_.kind(goal.pattern)) {
      case Kind::Variable:
        return match_variable(state, goal);
      case Kind::ApplyVariable:
        return match_application(state, goal);
      case Kind::Apply:
        return match_symbol(state, goal);
      case Kind::List:
        if (bench_.symbol(goal.subject) != RTRS_SYMBOL_LIST) return differs(state, goal);
        goal.rest = bench_.elements(goal.subject);
        goal.items = terms_.children(goal.pattern);
        std::ranges::reverse(goal.items);
        state.goals.push_back(std::move(goal));
        return true;
      default:
        return bench_.equal(goal.subject, bench_.build(goal.pattern, rule_, {})) ||
               differs(state, goal);
    }
  }

  // ---- Lists and operands ----

  /// The variable, if the item is one that may take several neighbours or none.
  std::optional<std::uint32_t> run_variable(const Slice& rest, TermId item) const {
    if (terms_.kind(item) == Kind::Splice) return terms_.value(terms_.child(item, 0));
    if (!rest.operation || terms_.kind(item) != Kind::Variable) return std::nullopt;
    const auto& sort = rule_.variables[terms_.value(item)].sort;
    const bool is_run = !sort || theory_.may_give(*rest.operation, *sort) || may_vanish(rest, item);
    return is_run ? std::optional(terms_.value(item)) : std::nullopt;
  }

  bool may_vanish(const Slice& rest, TermId item) const {
    if (item == no_term) return true;
    if (!rest.operation) {
      return rule_.variables[terms_.value(terms_.child(item, 0))].length == Length::Any;
    }
    const auto& sort = rule_.variables[terms_.value(item)].sort;
    return std::ranges::any_of(std::array{0U, 1U}, [&](unsigned side) {
      const TermId identity = theory_.identity(*rest.operation, side);
      // An identity of one side vanishes only beside an operand on its other side.
      if (theory_.identity(*rest.operation, 1 - side) == no_term &&
          (side == 0 ? rest.size() : rest.from) == 0) {
        return false;
      }
      return identity != no_term && (!sort || terms_.kind(identity) != Kind::Apply ||
                                     theory_.may_give(terms_.value(identity), *sort));
    });
  }

  bool is_open_run(const State& state, const Goal& goal) const {
    if (goal.items.back() == no_term) return true;
    const auto variable = run_variable(*goal.rest, goal.items.back());
    return variable && !state.bindings[*variable].is_set();
  }

  static void advance(Goal& goal, std::size_t count) {
    goal.rest = goal.rest->part(count, goal.rest->size() - count);
    goal.items.pop_back();
    goal.chosen.reset();
  }

  /// An item of known length: one element, or a variable that has its value already.
  bool match_item(State& state, Goal goal) {
    const Slice rest = *goal.rest;
    if (goal.items.empty()) return rest.size() == 0 || differs(state, goal);
    const TermId item = goal.items.back();
    if (const auto variable = run_variable(rest, item)) {
      const Value& value = state.bindings[*variable];
      const Slice known = value.slice ? *value.slice : bench_.operands(value.term, *rest.operation);
      if (known.size() > rest.size()) return differs(state, goal);
      for (std::size_t i = 0; i < known.size(); ++i) {
        if (!bench_.equal(bench_.at(known, i), bench_.at(rest, i))) return differs(state, goal);
      }
      advance(goal, known.size());
      state.goals.push_back(std::move(goal));
      return true;
    }
    if (rest.size() == 0) return differs(state, goal);
    Goal element{item, bench_.at(rest, 0),
                 rest.is_lone || goal.is_unordered ? goal.path : below(goal.path, rest.from)};
    advance(goal, 1);
    state.goals.push_back(std::move(goal));
    state.goals.push_back(std::move(element));
    return true;
  }

  bool divide(const State& state, const Goal& goal) {
    const Slice rest = *goal.rest;
    const TermId item = goal.items.back();
    const auto variable = item == no_term ? std::nullopt : run_variable(rest, item);
    const auto is_single = [&](TermId other) {
      return other != no_term && !run_variable(rest, other);
    };
    const auto singles = static_cast<std::size_t>(std::ranges::count_if(goal.items, is_single));
    if (singles > rest.size()) return differs(state, goal);
    const std::size_t most = rest.size() - singles;
    const std::size_t least = std::max<std::size_t>(singles + 1 == goal.items.size() ? most : 0,
                                                    may_vanish(rest, item) ? 0 : 1);
    for (std::size_t count = 0; count <= goal.chosen.value_or(most) && budget_ > 0; ++count) {
      if (count > 0 && variable &&
          !has_sort(bench_.at(rest, count - 1), rule_.variables[*variable])) {
        break;
      }
      if (count < std::max(least, goal.chosen.value_or(0))) continue;
      --budget_;
      State next = state;
      if (variable) next.bindings[*variable].slice = rest.part(0, count);
      advance(next.goals.emplace_back(goal), count);
      const std::size_t mark = bench_.mark();
      if (solve(std::move(next))) return true;
      bench_.release(mark);
    }
    return differs(state, goal);
  }

  // ---- Multisets ----

  /// Single elements go first, as they fail soonest.
  Goal unordered(Goal goal) const {
    goal.is_unordered = true;
    std::ranges::reverse(goal.items);
    std::stable_partition(goal.items.begin(), goal.items.end(),
                          [&](TermId item) { return run_variable(*goal.rest, item).has_value(); });
    return goal;
  }

  /// Tries each choice of elements for the next item.
  bool choose(const State& state, const Goal& goal) {
    const Slice rest = *goal.rest;
    const TermId item = goal.items.back();
    const bool is_single = item != no_term && !run_variable(rest, item);
    const std::size_t least = is_single ? 1 : goal.items.size() == 1 ? rest.size() : 0;
    const auto attempt = [&](std::size_t count, const Slice& arranged) {
      State next = state;
      Goal& own = next.goals.emplace_back(goal);
      own.rest = arranged;
      own.chosen = count;
      return solve(std::move(next));
    };
    for (std::size_t count = least; count <= (is_single ? 1 : rest.size()); ++count) {
      const auto with_count = [&](const Slice& arranged) { return attempt(count, arranged); };
      if (try_arrangements(bench_, rest, count, budget_, with_count)) return true;
      if (budget_ == 0) break;
    }
    // One element's failure would only mislead, where all failed at their tops.
    if (is_single && rest.size() > 1 && state.conditions == 0 &&
        furthest_ <= std::pair(state.conditions, state.matched + 1)) {
      lines_.clear();
      fail(state, goal.path, [&] {
        return fmt::format("no {}element of {} matches {}", rest.from > 0 ? "other " : "",
                           bench_.show(goal.subject), show(item));
      });
      furthest_.second = state.matched + 1;
    }
    return false;
  }

  Workbench& bench_;
  const Theory& theory_;
  const rules::Terms& terms_;
  const rules::Rule& rule_;
  std::vector<std::string> lines_;
  std::pair<std::size_t, std::size_t> furthest_;
  std::size_t furthest_count_ = 0;
  std::size_t budget_ = max_divisions;
};

}  // namespace

std::vector<std::string> why_not(Workbench& bench, const Theory& theory, const rules::Rule& rule,
                                 Word call) {
  const std::size_t mark = bench.mark();
  std::vector<std::string> lines = Attempt(bench, theory, rule).run(call);
  bench.release(mark);
  return lines;
}

}  // namespace trsc::explain
