#include "arm/match/row.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "arm/primitives.h"

namespace trsc::arm::match {
namespace {

using RuleKind = rules::Kind;

bool is_symbol(RuleKind kind) { return kind == RuleKind::Apply || kind == RuleKind::Build; }

bool holds_list(const rules::Terms& patterns, TermId pattern) {
  return patterns.kind(pattern) == RuleKind::List ||
         std::ranges::any_of(patterns.children(pattern),
                             [&](TermId child) { return holds_list(patterns, child); });
}

bool clash(const rules::Terms& patterns, TermId a, TermId b) {
  if (a == b || !is_symbol(patterns.kind(a)) || !is_symbol(patterns.kind(b))) return false;
  if (patterns.value(a) != patterns.value(b)) return true;
  for (std::uint32_t i = 0; i < patterns.arity(a); ++i) {
    if (clash(patterns, patterns.child(a, i), patterns.child(b, i))) return true;
  }
  return false;
}

}  // namespace

Input::Input(const rules::Specification& specification, Program& program)
    : specification_(specification),
      program_(program),
      ground_(patterns().size(), no_term),
      facts_(program.signature, specification.terms, specification.rules) {
  for (TermId term = 0; term < patterns().size(); ++term) {
    if (!patterns().is_ground(term) || patterns().kind(term) == RuleKind::ApplyVariable) continue;
    std::vector<TermId> children = patterns().children(term);
    for (TermId& child : children) child = ground_[child];
    if (std::ranges::count(children, no_term) == 0) ground_[term] = translate(term, children);
  }
}

TermId Input::translate(TermId term, const std::vector<TermId>& children) const {
  const std::uint32_t value = patterns().value(term);
  switch (patterns().kind(term)) {
    case RuleKind::Apply:
      return terms().make(program_.functions.contains(value) ? Kind::Apply : Kind::Build, value,
                          children);
    case RuleKind::Build:
      return terms().make(Kind::Build, value, children);
    case RuleKind::List:
      return terms().make(Kind::List, 0, children);
    case RuleKind::Splice:
      return terms().make(Kind::Splice, 0, children);
    case RuleKind::Integer:
      return terms().make_text(Kind::Integer, patterns().text(term));
    case RuleKind::String:
      return terms().make_text(Kind::String, patterns().text(term));
    case RuleKind::Primitive:
      return make_primitive(terms(), patterns().operation(term), children);
    default:
      throw std::logic_error("a rule has an unbound or applied variable after lowering");
  }
}

Row::Row(const Input& input, std::uint32_t rule) : input_(&input), rule_(rule) {
  LocalId argument = 0;
  for (const TermId pattern : input.patterns().children(input.rule(rule).left)) {
    items_.push_back({input.terms().local(argument++), pattern});
  }
}

void Row::advance(const Knowledge& knowledge) {
  do {
    std::vector<Item> unsettled;
    for (const Item& item : items_) settle(item, knowledge, unsettled);
    items_ = std::move(unsettled);
    std::erase_if(comparisons_, [&](const Comparison& comparison) {
      const bool same = comparison.left == comparison.right;
      const bool* equal =
          knowledge.equalities.find(Knowledge::pair(comparison.left, comparison.right));
      if (!same && equal == nullptr) return false;
      dead_ = dead_ || (same || *equal) != comparison.must_equal;
      return true;
    });
  } while (!dead_ && items_.empty() && comparisons_.empty() && take_condition(knowledge));
}

void Row::settle(const Item& item, const Knowledge& knowledge, std::vector<Item>& unsettled) {
  const rules::Terms& patterns = input_->patterns();
  const RuleKind kind = patterns.kind(item.pattern);
  if (kind == RuleKind::Variable) {
    const auto [bound, is_new] = matched_.try_emplace(item.pattern, item.source);
    if (!is_new) comparisons_.push_back({bound->second, item.source});
    return;
  }
  if (kind == RuleKind::Integer || kind == RuleKind::String) {
    comparisons_.push_back({item.source, input_->ground(item.pattern)});
    return;
  }
  if (item.first == 0) matched_.try_emplace(item.pattern, item.source);
  const SymbolId* head = knowledge.heads.find(item.source);
  if (head == nullptr) {
    unsettled.push_back(item);
  } else if (!is_symbol(kind) || *head != patterns.value(item.pattern)) {
    dead_ = true;
  } else {
    for (std::uint32_t i = 0; i < patterns.arity(item.pattern); ++i) {
      const TermId field = input_->terms().make(Kind::Field, i, {item.source});
      settle({field, patterns.child(item.pattern, i)}, knowledge, unsettled);
    }
  }
}

bool Row::take_condition(const Knowledge& knowledge) {
  if (awaited_ != no_term) {
    const TermId* name = knowledge.names.find(awaited_);
    if (name != nullptr) receive(*name);
    return name != nullptr;
  }
  const std::vector<rules::Condition>& conditions = input_->rule(rule_).conditions;
  if (next_condition_ == conditions.size()) return false;
  const rules::Condition& condition = conditions[next_condition_++];
  std::unordered_map<TermId, TermId> done;
  const TermId right = instantiate(condition.right, knowledge, done);
  if (condition.form == rules::Condition::Form::Match) {
    match_value(condition.left, right, knowledge);
    return true;
  }
  const TermId left = instantiate(condition.left, knowledge, done);
  const bool must_equal = condition.form == rules::Condition::Form::Equal;
  // A constant is matched, so that the rules for `p(X) = true` and `p(X) = false` share a select.
  const auto is_constant = [&](TermId term) {
    return must_equal && input_->terms().kind(term) == Kind::Build &&
           input_->terms().arity(term) == 0;
  };
  if (is_constant(right) && is_symbol(input_->patterns().kind(condition.right))) {
    match_value(condition.right, left, knowledge);
  } else if (is_constant(left) && is_symbol(input_->patterns().kind(condition.left))) {
    match_value(condition.left, right, knowledge);
  } else {
    comparisons_.push_back({left, right, must_equal});
  }
  return true;
}

void Row::match_value(TermId pattern, TermId value, const Knowledge& knowledge) {
  if (input_->terms().is_source(value)) {
    items_.push_back({value, pattern});
    return;
  }
  awaited_ = value;
  awaiting_pattern_ = pattern;
  take_condition(knowledge);
}

void Row::receive(TermId name) {
  items_.push_back({name, awaiting_pattern_});
  awaited_ = no_term;
}

TermId Row::instantiate(TermId term, const Knowledge& knowledge,
                        std::unordered_map<TermId, TermId>& done) const {
  const rules::Terms& patterns = input_->patterns();
  const TermId ground = input_->ground(term);
  if (ground != no_term && input_->terms().is_value(ground)) return ground;
  if (const auto found = done.find(term); found != done.end()) return found->second;
  if (const TermId source = binding(term); source != no_term && input_->stands_for_itself(term)) {
    return source;
  }
  std::vector<TermId> children = patterns.children(term);
  if (patterns.kind(term) == RuleKind::List && children.size() == 1 &&
      patterns.kind(children[0]) == RuleKind::Splice) {
    const TermId spliced = patterns.child(children[0], 0);
    if (patterns.kind(spliced) == RuleKind::Variable &&
        input_->rule(rule_).variables[patterns.value(spliced)].length !=
            rules::Variable::Length::One) {
      return instantiate(spliced, knowledge, done);
    }
  }
  for (TermId& child : children) child = instantiate(child, knowledge, done);
  const TermId result = input_->translate(term, children);
  const TermId* name = knowledge.names.find(result);
  return done[term] = name != nullptr ? *name : result;
}

TermId Row::result(const Knowledge& knowledge) const {
  std::unordered_map<TermId, TermId> done;
  return instantiate(input_->rule(rule_).right, knowledge, done);
}

TermId Row::binding(TermId variable) const {
  const auto found = matched_.find(variable);
  return found == matched_.end() ? no_term : found->second;
}

std::uint32_t Row::least_length(TermId element) const {
  const rules::Terms& patterns = input_->patterns();
  if (patterns.kind(element) != RuleKind::Splice) return 1;
  const std::uint32_t variable = patterns.value(patterns.child(element, 0));
  return input_->rule(rule_).variables[variable].length == rules::Variable::Length::AtLeastOne ? 1
                                                                                               : 0;
}

void Row::replace(std::size_t item, const std::vector<Item>& parts) {
  const auto place = items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(item));
  items_.insert(place, parts.begin(), parts.end());
}

bool Row::is_simple() const {
  return input_->rule(rule_).conditions.empty() &&
         std::ranges::none_of(items_, [&](const Item& item) {
           return holds_list(input_->patterns(), item.pattern);
         });
}

bool Row::excludes(const Row& other) const {
  return std::ranges::any_of(items_, [&](const Item& item) {
    const Item* rival = other.demand_on(item.source);
    return rival != nullptr && clash(input_->patterns(), item.pattern, rival->pattern);
  });
}

const Item* Row::demand_on(TermId source) const {
  const auto found = std::ranges::find_if(items_, [&](const Item& item) {
    return item.source == source && is_symbol(input_->patterns().kind(item.pattern));
  });
  return found == items_.end() ? nullptr : &*found;
}

}  // namespace trsc::arm::match
