#include "rules/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>

namespace trsc::rules {
namespace {

struct Flaw : std::logic_error {
  using logic_error::logic_error;
};

void require(bool holds, const char* otherwise) {
  if (!holds) throw Flaw(otherwise);
}

class Verifier {
 public:
  Verifier(const Specification& specification, Stage stage)
      : signature_(specification.signature),
        terms_(specification.terms),
        stage_(stage),
        visits_(terms_.size()) {}

  void check_symbol(const Symbol& symbol) {
    const auto is_sort = [&](SortId sort) { return sort < signature_.sorts.size(); };
    require(symbol.hidden || visible_.emplace(symbol.name, symbol.arity).second,
            "another symbol has its name and arity");
    for (const Profile& profile : symbol.profiles) {
      require(profile.arguments.size() == symbol.arity, "a profile doesn't have its arity");
      require(is_sort(profile.result) && std::ranges::all_of(profile.arguments, is_sort),
              "a profile has an unknown sort");
    }
    for (const unsigned position : symbol.lazy_arguments)
      require(position < symbol.arity, "a lazy argument is past its arity");
  }

  void check_rule(const Rule& rule) {
    variables_ = &rule.variables;
    bound_.assign(rule.variables.size(), false);
    walk(rule.left, true);
    require(terms_.kind(rule.left) == Kind::Apply, "its left side has no symbol on top");
    for (const Condition& condition : rule.conditions) {
      const bool is_match = condition.form == Condition::Form::Match;
      walk(condition.right, false, is_match);
      walk(condition.left, is_match);
    }
    walk(rule.right, false);
  }

  void check_eval(TermId term) {
    require(term >= terms_.size() || terms_.is_ground(term), "it has a variable");
    walk(term, false);
  }

 private:
  void walk(TermId top, bool is_pattern, bool may_be_primitive = false) {
    require(top < terms_.size(), "a term is missing");
    check_place(top, std::nullopt, may_be_primitive);
    std::vector<TermId> pending{top};
    ++walks_;
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (std::exchange(visits_[term], walks_) == walks_) continue;
      check_node(term, is_pattern);
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        check_place(pending.emplace_back(terms_.child(term, i)), terms_.kind(term), false);
      }
    }
  }

  void check_place(TermId term, std::optional<Kind> parent, bool may_be_primitive) const {
    const Kind kind = terms_.kind(term);
    require(kind != Kind::Splice || parent == Kind::List, "a splice is outside a list");
    require(kind != Kind::Primitive || may_be_primitive,
            "a primitive is not the whole right side of a match");
  }

  void check_node(TermId term, bool is_pattern) {
    const std::uint32_t value = terms_.value(term);
    const std::uint32_t arity = terms_.arity(term);
    switch (terms_.kind(term)) {
      case Kind::Variable:
        require(value < bound_.size(), "a variable is not among the rule's");
        require(is_pattern || bound_[value], "a variable is used before it is bound");
        bound_[value] = true;
        break;
      case Kind::Apply:
      case Kind::Build:
        require(value < signature_.symbols.size(), "a symbol is not in the signature");
        require(stage_ == Stage::Read || arity == signature_.symbols[value].arity,
                "a symbol doesn't have its number of arguments");
        break;
      case Kind::ApplyVariable:
        require(stage_ == Stage::Read, "an applied variable is left");
        require(arity > 1 && terms_.is_variable(terms_.child(term, 0)),
                "an application lacks its variable or arguments");
        break;
      case Kind::Splice:
        require(arity == 1, "a splice doesn't have one child");
        require(!is_pattern || is_list_variable(terms_.child(term, 0)),
                "a pattern splices what is no list variable");
        break;
      case Kind::Integer:
      case Kind::String:
        require(arity == 0, "a literal has children");
        break;
      case Kind::Primitive: {
        const Primitive* const primitive = find_primitive(terms_.operation(term));
        require(primitive != nullptr && primitive->arity == arity,
                "a primitive doesn't have its number of arguments");
        break;
      }
      case Kind::List:
        break;
    }
  }

  bool is_list_variable(TermId term) const {
    return terms_.is_variable(term) && terms_.value(term) < bound_.size() &&
           (*variables_)[terms_.value(term)].length != Variable::Length::One;
  }

  const Signature& signature_;
  const Terms& terms_;
  Stage stage_;
  std::set<std::pair<std::string_view, unsigned>> visible_;
  const std::vector<Variable>* variables_ = nullptr;
  std::vector<bool> bound_;
  std::vector<std::uint32_t> visits_;  ///< By term: the last walk that saw it.
  std::uint32_t walks_ = 0;
};

template <class Item, class Check>
void check_each(const char* what, const std::vector<Item>& items, Check check) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    try {
      check(items[i]);
    } catch (const Flaw& flaw) {
      throw Flaw(fmt::format("{} {}: {}", what, i, flaw.what()));
    }
  }
}

}  // namespace

std::optional<std::string> verify(const Specification& specification, Stage stage) {
  Verifier verifier(specification, stage);
  try {
    check_each("symbol", specification.signature.symbols,
               [&](const Symbol& symbol) { verifier.check_symbol(symbol); });
    check_each("rule", specification.rules, [&](const Rule& rule) { verifier.check_rule(rule); });
    check_each("eval term", specification.evals, [&](TermId term) { verifier.check_eval(term); });
  } catch (const Flaw& flaw) {
    return flaw.what();
  }
  return std::nullopt;
}

}  // namespace trsc::rules
