// Two walks: the first gives each expression all the types that it can have, from the leaves up;
// the second chooses among them from the top down.
#include "readers/mcrl2/sorts/checker.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

namespace trsc::readers::mcrl2 {
namespace {

using Form = Expression::Form;

struct Reading {
  Type type = any;
  std::uint64_t cost = 0;
  std::optional<SymbolId> symbol;  ///< A name's, or that of the name which is applied.
  std::optional<std::size_t> variable;
  std::size_t function = 0;  ///< In an application or update: the reading of its first part.
  Type parameter = any;      ///< What `any` stands for in that.
  bool is_ambiguous = false;
};
using Readings = std::vector<Reading>;

bool is_enumeration(const Expression& expression) {
  const Form form = expression.form;
  return form == Form::List || form == Form::Set || form == Form::Bag;
}

/// The sorts of an enumeration's parts.
std::vector<Type> places_in(const Expression& enumeration, Type element) {
  std::vector<Type> places(enumeration.parts.size(), element);
  for (std::size_t i = 1; enumeration.form == Form::Bag && i < places.size(); i += 2)
    places[i] = natural;
  return places;
}

class Checker {
 public:
  Checker(const std::map<std::string, Type>& declared, Text source, Declarations& declarations,
          Diagnostics& diagnostics)
      : declared_(declared),
        source_(source),
        declarations_(declarations),
        types_(declarations.types()),
        diagnostics_(diagnostics) {}

  TypedEquation check(const Equation& equation) && {
    TypedEquation typed{equation.place, source_};
    if (equation.condition) {
      read(*equation.condition);
      typed.condition = settle(*equation.condition, declarations_.boolean());
    }
    const Readings& lefts = read(equation.left);
    read(equation.right);
    Readings both;
    for (Reading left : lefts) {
      const std::optional<Reading> right = cheapest(equation.right, left.type);
      left.cost += right ? right->cost : UINT64_MAX / 2;
      both.push_back(left);
    }
    const Type type = std::ranges::min(both, {}, &Reading::cost).type;
    typed.right = settle(equation.right, type);
    is_pattern_ = true;
    typed.left = settle(equation.left, type);
    typed.variables = std::move(variables_);
    return typed;
  }

 private:
  // ---- Upwards ----

  const Readings& read(const Expression& expression) {
    Readings found = find_readings(expression);
    // Numbers are narrowed as far out as possible, and only where nothing else fits.
    const std::uint64_t least = std::ranges::min(found, {}, &Reading::cost).cost / narrowing;
    std::erase_if(found, [&](const Reading& each) { return each.cost / narrowing > least; });
    return readings_[&expression] = std::move(found);
  }

  Readings find_readings(const Expression& expression) {
    if (expression.form == Form::Name) return read_name(expression.word);
    if (expression.form == Form::Number) {
      const char first = expression.word.text[0];
      return {{first == '-' ? integer : first == '0' ? natural : positive}};
    }
    if (!expression.bound.empty()) return read_binder(expression);
    for (const Expression& part : expression.parts) read(part);
    Readings found =
        is_enumeration(expression) ? read_enumeration(expression) : read_call(expression);
    if (found.empty()) refuse_parts(expression);
    return found;
  }

  Readings read_name(const Word& name) {
    const auto local = std::find_if(scope_.rbegin(), scope_.rend(), [&](std::size_t index) {
      return variables_[index].name == name.text;
    });
    std::optional<std::size_t> variable;
    if (local != scope_.rend()) {
      variable = *local;
    } else if (const auto declared = declared_.find(name.text); declared != declared_.end()) {
      const auto [entry, is_new] = free_.try_emplace(name.text, variables_.size());
      if (is_new) variables_.push_back({name.text, declared->second});
      variable = entry->second;
    }
    Readings found;
    if (variable) found.push_back({variables_[*variable].type, 0, {}, variable});
    const auto meanings = declarations_.operations().find(name.text);
    if (meanings != declarations_.operations().end()) {
      for (const auto& [type, symbol, source, is_for_input] : meanings->second) {
        // A variable hides constants; `n(n)` may still call a function.
        const bool is_hidden = variable && types_.form(type) != Types::Form::Function;
        if (is_hidden || (source_ == Text::Library ? source != Text::Library : is_for_input))
          continue;
        found.push_back({type, (source == Text::User ? 0U : 1U) + (variable ? 8U : 0U), symbol});
      }
    }
    if (found.empty() && source_ == Text::Library) {
      if (const auto primitive = declarations_.primitive_named(name.text))
        found.push_back({primitive->type, 0, primitive->symbol});
    }
    if (found.empty()) refuse_name(name);
    return found;
  }

  Readings read_binder(const Expression& binder) {
    std::vector<std::size_t>& bound = bound_[&binder];
    std::vector<Type> types;
    std::set<std::string> names;
    for (const auto& [name, sort] : binder.bound) {
      if (!names.insert(name.text).second)
        declarations_.fail(name.place, fmt::format("'{}' is bound twice here", name.text));
      if (binder.form != Form::Where) {
        types.push_back(declarations_.resolve(sort));
      } else {
        const Expression& value = binder.parts[types.size() + 1];
        read(value);
        types.push_back(choose(value, any).type);
      }
      bound.push_back(variables_.size());
      variables_.push_back({name.text, types.back()});
    }
    scope_.insert(scope_.end(), bound.begin(), bound.end());
    Readings found;
    for (const Reading& body : read(binder.parts[0])) {
      if (const auto type = type_of_binder(binder.form, types, body.type))
        keep(found, {*type, body.cost});
    }
    if (found.empty())
      refuse_sort(binder.parts[0], readings_[binder.parts.data()][0].type, declarations_.boolean());
    scope_.resize(scope_.size() - bound.size());
    return found;
  }

  std::optional<Type> type_of_binder(Form form, const std::vector<Type>& variables, Type body) {
    if (form == Form::Where) return body;
    if (form == Form::Lambda) return types_.function(variables, body);
    if (form == Form::Comprehension && is_number(body))
      return types_.container(Types::Form::Bag, variables[0]);
    if (differ(body, declarations_.boolean())) return std::nullopt;
    return form == Form::Comprehension ? types_.container(Types::Form::Set, variables[0])
                                       : declarations_.boolean();
  }

  Type type_of_body(Form form, Type whole) {
    if (form == Form::Where) return whole;
    if (form == Form::Lambda) return types_.result(whole);
    return types_.form(whole) == Types::Form::Bag ? natural : declarations_.boolean();
  }

  Readings read_enumeration(const Expression& whole) {
    const Types::Form form = whole.form == Form::List  ? Types::Form::List
                             : whole.form == Form::Set ? Types::Form::FSet
                                                       : Types::Form::FBag;
    Readings found;
    add_instances(found, {}, whole, places_in(whole, any), types_.container(form, any));
    return found;
  }

  Readings read_call(const Expression& call) {
    Readings found;
    const Readings& functions = readings_[call.parts.data()];
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const Type type = functions[i].type;
      const std::vector<Type> wanted = wanted_by(call, type);
      if (types_.form(type) != Types::Form::Function || wanted.size() + 1 != call.parts.size())
        continue;
      Reading reading{any, functions[i].cost, functions[i].symbol, {}, i};
      add_instances(found, reading, call, wanted,
                    call.form == Form::Update ? type : types_.result(type));
    }
    return found;
  }

  std::vector<Type> wanted_by(const Expression& call, Type function) const {
    std::vector<Type> wanted = types_.arguments(function);
    if (call.form == Form::Update) wanted.push_back(types_.result(function));
    return wanted;
  }

  /// Adds a reading for each meaning of `any` that makes the last parts of `whole` fit `wanted`.
  void add_instances(Readings& found, const Reading& model, const Expression& whole,
                     const std::vector<Type>& wanted, Type result) {
    const Expression* const parts = whole.parts.data() + (whole.parts.size() - wanted.size());
    std::set<Type> parameters{any};
    // In the library's own equations each `@S` may be another sort, and nothing is converted.
    for (std::size_t i = 0; source_ == Text::User && i < wanted.size(); ++i) {
      std::set<Type> next;
      for (const Type known : parameters) {
        for (const Reading& part : readings_[parts + i]) {
          const auto joined = types_.join(known, types_.parameter(wanted[i], part.type));
          if (joined) next.insert(*joined);
        }
      }
      parameters = std::move(next);
    }
    for (const Type parameter : parameters) {
      Reading reading = model;
      reading.type = types_.instantiate(result, parameter);
      reading.parameter = parameter;
      std::size_t fitting = 0;
      for (; fitting < wanted.size(); ++fitting) {
        const auto part = cheapest(parts[fitting], types_.instantiate(wanted[fitting], parameter));
        if (!part) break;
        reading.cost += part->cost;
      }
      if (fitting == wanted.size()) keep(found, reading);
    }
  }

  bool differ(Type a, Type b) const { return !types_.cost(a, b); }

  void keep_cheaper(Reading& best, const Reading& other) const {
    if (other.cost < best.cost) {
      best = other;
    } else if (other.cost == best.cost &&
               (other.symbol != best.symbol || differ(other.parameter, best.parameter))) {
      best.is_ambiguous = true;
    }
  }

  void keep(Readings& found, const Reading& reading) const {
    const auto same = std::ranges::find(found, reading.type, &Reading::type);
    if (same == found.end()) return found.push_back(reading);
    keep_cheaper(*same, reading);
  }

  /// Its cost includes that of fitting the place.
  std::optional<Reading> cheapest(const Expression& expression, Type wanted) {
    std::optional<Reading> best;
    for (Reading reading : readings_[&expression]) {
      const std::optional<std::uint64_t> cost = types_.cost(reading.type, wanted);
      if (!cost) continue;
      reading.cost += *cost;
      keep_cheaper(best ? *best : best.emplace(reading), reading);
    }
    return best;
  }

  // ---- Downwards ----

  Reading choose(const Expression& expression, Type wanted) {
    const std::optional<Reading> best = cheapest(expression, wanted);
    if (!best) refuse_sort(expression, readings_[&expression][0].type, wanted);
    if (best->is_ambiguous) {
      declarations_.fail(expression.word.place,
                         fmt::format("'{}' is ambiguous: more than one of its declarations fits",
                                     expression.word.text));
    }
    return *best;
  }

  Typed settle(const Expression& expression, Type wanted) {
    Typed typed = settle_as(expression, choose(expression, wanted), wanted);
    // The parts of the other forms have been told what is wanted.
    const bool passes_on = is_enumeration(expression) || !expression.bound.empty();
    if (passes_on || source_ == Text::Library || types_.cost(typed.type, wanted) < narrowing)
      return typed;
    if (expression.form == Form::Number) refuse_sort(expression, typed.type, wanted);
    return is_pattern_ ? std::move(typed) : narrowed(std::move(typed));
  }

  Typed settle_as(const Expression& expression, const Reading& reading, Type wanted) {
    Typed typed{&expression, expression.form, reading.type, wanted};
    const Type whole = wanted == any ? reading.type : wanted;
    std::vector<Type> places;
    if (expression.form == Form::Name) {
      typed.symbol = reading.symbol;
      typed.variable = reading.variable;
    } else if (is_enumeration(expression)) {
      const Type element = types_.element(whole);
      places = places_in(expression, element == any ? reading.parameter : element);
    } else if (!expression.bound.empty()) {
      typed.bound = bound_[&expression];
      places.push_back(type_of_body(expression.form, whole));
      for (const std::size_t index : typed.bound) places.push_back(variables_[index].type);
    } else if (expression.form != Form::Number) {
      const Reading& function = readings_[expression.parts.data()][reading.function];
      typed.parts.push_back(settle_as(expression.parts[0], function, function.type));
      const Type hint =
          source_ == Text::User ? types_.parameter(types_.result(function.type), wanted) : any;
      const Type parameter = types_.join(reading.parameter, hint).value_or(reading.parameter);
      places.push_back(function.type);
      for (const Type type : wanted_by(expression, function.type))
        places.push_back(types_.instantiate(type, parameter));
    }
    for (std::size_t i = typed.parts.size(); i < expression.parts.size(); ++i)
      typed.parts.push_back(settle(expression.parts[i], places[i]));
    return typed;
  }

  Typed narrowed(Typed inner) {
    const Type from = inner.type;
    const Type to = inner.wanted;
    const std::string name = fmt::format("{}2{}", types_.name(from), types_.name(to));
    diagnostics_.warning(
        inner.written->word.place,
        fmt::format("this has sort {} where {} is wanted, which mCRL2 refuses{}", types_.name(from),
                    types_.name(to), is_number(to) ? "; '" + name + "' is applied to it" : ""));
    if (!is_number(to)) return inner;
    Typed call{inner.written, Form::Apply, to, to};
    call.parts.push_back({inner.written, Form::Name, any, any, declarations_.library(name, 1)});
    call.parts.push_back(std::move(inner));
    return call;
  }

  // ---- Errors ----

  [[noreturn]] void refuse_name(const Word& name) {
    const std::string& text = name.text;
    std::vector<std::string> names;
    for (const auto& [each, type] : declared_) names.push_back(each);
    for (const auto& [each, meanings] : declarations_.operations()) {
      if (each[0] != '@') names.push_back(each);
    }
    Advice advice = did_you_mean(name.place, text, names);
    if (advice.text.empty()) advice.text = "; a 'var' section counts only for the 'eqn' after it";
    declarations_.fail(name.place, fmt::format("'{}' is not declared", text), std::move(advice));
  }

  [[noreturn]] void refuse_sort(const Expression& expression, Type actual, Type wanted) {
    declarations_.fail(expression.word.place,
                       fmt::format("'{}' has sort {}, but {} is wanted here", expression.word.text,
                                   types_.name(actual), types_.name(wanted)));
  }

  [[noreturn]] void refuse_parts(const Expression& whole) {
    const Word& word = whole.word;
    const Readings& firsts = readings_[whole.parts.data()];
    if (is_enumeration(whole)) {
      for (std::size_t i = 1; whole.form == Form::Bag && i < whole.parts.size(); i += 2)
        choose(whole.parts[i], natural);
      const char* const kind = whole.form == Form::List  ? "list"
                               : whole.form == Form::Set ? "set"
                                                         : "bag";
      declarations_.fail(word.place,
                         fmt::format("the elements of this {} have different sorts", kind));
    }
    const std::vector<Type> wanted = wanted_by(whole, firsts[0].type);
    if (firsts.size() == 1 && wanted.size() + 1 == whole.parts.size()) {
      for (std::size_t i = 0; i < wanted.size(); ++i) choose(whole.parts[i + 1], wanted[i]);
    }
    std::string given;
    for (std::size_t i = 1; i < whole.parts.size(); ++i)
      given += (i > 1 ? " # " : "") + types_.name(readings_[&whole.parts[i]][0].type);
    declarations_.fail(
        word.place,
        fmt::format("'{}' can't be {} {}{}", whole.parts[0].word.text,
                    whole.form == Form::Update ? "updated with" : "applied to", given,
                    firsts.size() == 1 ? "; it has sort " + types_.name(firsts[0].type) : ""));
  }

  const std::map<std::string, Type>& declared_;
  Text source_;
  Declarations& declarations_;
  Types& types_;
  Diagnostics& diagnostics_;
  bool is_pattern_ = false;
  std::vector<Variable> variables_;
  std::map<std::string, std::size_t> free_;
  std::vector<std::size_t> scope_;
  std::unordered_map<const Expression*, Readings> readings_;
  std::unordered_map<const Expression*, std::vector<std::size_t>> bound_;
};

}  // namespace

TypedEquation check(const Equation& equation, const std::map<std::string, Type>& variables,
                    Text source, Declarations& declarations, Diagnostics& diagnostics) {
  return Checker(variables, source, declarations, diagnostics).check(equation);
}

}  // namespace trsc::readers::mcrl2
