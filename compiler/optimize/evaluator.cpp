#include "optimize/evaluator.h"

#include <algorithm>

namespace trsc::optimize {
namespace {

using arm::Kind;
using Form = arm::Statement::Form;

constexpr std::size_t deepest_evaluation = 400;

bool has_known_top(Kind kind) {
  return kind == Kind::Build || kind == Kind::List || kind == Kind::Integer || kind == Kind::String;
}

std::optional<bool> are_equal(const arm::Terms& terms, TermId a, TermId b) {
  if (a == b) return true;
  if (terms.is_value(a) && terms.is_value(b)) return false;
  if (!has_known_top(terms.kind(a)) || !has_known_top(terms.kind(b))) return std::nullopt;
  if (terms.kind(a) != terms.kind(b) || terms.value(a) != terms.value(b)) return false;
  return std::nullopt;
}

/// What a statement does with terms that are only partly known.
struct Decision {
  bool is_known = false;
  const arm::Block* taken = nullptr;  ///< Null if the statement fails.
};

/// `term` and `other` stand for the statement's own. A let that can't fail is always taken.
Decision decide(const arm::Terms& terms, const arm::Statement& statement, TermId term,
                TermId other) {
  const Kind kind = terms.kind(term);
  if (statement.form == Form::Let && kind != Kind::Primitive) return {true, &statement.body};
  if (statement.form == Form::Check) {
    const std::optional<bool> equal = are_equal(terms, term, other);
    return {equal.has_value(), equal == statement.must_equal ? &statement.body : nullptr};
  }
  if (statement.form == Form::For) return {has_known_top(kind) && kind != Kind::List};
  if (statement.form != Form::Select || !has_known_top(kind)) return {};
  const auto found = std::ranges::find(statement.cases, terms.value(term), &arm::Case::symbol);
  return {true, kind == Kind::Build && found != statement.cases.end() ? &found->body : nullptr};
}

}  // namespace

void append_changed(const arm::Terms& terms, const arm::Block& block,
                    const std::function<TermId(TermId)>& change, arm::Block& out) {
  for (const arm::Statement& statement : block) {
    if (!arm::can_fail(terms, out)) return;
    arm::Statement copy{statement.form,
                        statement.term,
                        {},
                        {},
                        statement.other,
                        statement.must_equal,
                        statement.local,
                        statement.segments,
                        statement.rule};
    arm::for_each_term(copy, [&](TermId& term) { term = change(term); });
    if (const Decision decision = decide(terms, statement, copy.term, copy.other);
        decision.is_known) {
      if (decision.taken != nullptr) append_changed(terms, *decision.taken, change, out);
      continue;
    }
    for (const arm::Case& each : statement.cases) {
      copy.cases.push_back({each.symbol});
      append_changed(terms, each.body, change, copy.cases.back().body);
    }
    append_changed(terms, statement.body, change, copy.body);
    out.push_back(std::move(copy));
  }
}

std::size_t code_size(const arm::Terms& terms, TermId term) {
  std::size_t size = 0;
  terms.visit(term, [&](TermId inner) {
    size += terms.is_source(inner) ? 0 : 1;
    return !terms.is_source(inner);
  });
  return size;
}

std::optional<TermId> Evaluator::unfold(TermId call, std::size_t steps) {
  step_limit_ = steps_taken_ + steps;
  exhausted_ = false;
  const std::optional<TermId> result = this->call(call);
  if (exhausted_) results_[call] = std::nullopt;
  return exhausted_ ? std::nullopt : result;
}

std::optional<TermId> Evaluator::call(TermId term) {
  if (program_.is_hook(terms_.value(term))) return std::nullopt;
  if (const auto known = results_.find(term); known != results_.end()) return known->second;
  exhausted_ = exhausted_ || ++steps_taken_ > step_limit_ || depth_ > deepest_evaluation;
  if (exhausted_) return std::nullopt;

  const std::vector<TermId> arguments = terms_.children(term);
  Bindings bindings;
  for (arm::LocalId i = 0; i < arguments.size(); ++i) bindings[terms_.local(i)] = arguments[i];
  const arm::Function& function = program_.functions.at(terms_.value(term));
  TermId result = no_term;
  const Outcome outcome = run(function.body, bindings, result);
  if (exhausted_) return std::nullopt;
  if (outcome == Outcome::Failed) result = terms_.make(Kind::Build, terms_.value(term), arguments);
  // One look in a table is better than what the function would do.
  if (outcome == Outcome::Unknown ||
      (function.table && code_size(terms_, result) > code_size(terms_, term))) {
    return results_[term] = std::nullopt;
  }
  return results_[term] = result;
}

TermId Evaluator::evaluate(TermId term, Bindings& bindings) {
  // Counted in levels of terms, since those are what the C stack holds.
  const std::size_t levels = terms_.is_value(term) ? 0 : std::min(terms_.depth(term), 8U);
  depth_ += levels;
  const TermId result =
      instantiate(term, bindings, [&](TermId inner) { return call(inner).value_or(inner); });
  depth_ -= levels;
  return result;
}

Evaluator::Outcome Evaluator::run(const arm::Block& block, Bindings& bindings, TermId& result) {
  for (const arm::Statement& statement : block) {
    if (terms_.kind(statement.term) == Kind::Primitive) return Outcome::Unknown;
    result = evaluate(statement.term, bindings);
    if (statement.form == Form::Proceed) return Outcome::Result;
    const TermId other = statement.other == no_term ? no_term : evaluate(statement.other, bindings);
    const Decision decision = decide(terms_, statement, result, other);
    if (!decision.is_known) return Outcome::Unknown;
    if (decision.taken == nullptr) continue;
    if (const Outcome outcome = run(*decision.taken, bindings, result); outcome != Outcome::Failed)
      return outcome;
  }
  return Outcome::Failed;
}

}  // namespace trsc::optimize
