#include "optimize/expected_types.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "arm/primitives.h"
#include "support/scoped_map.h"

namespace trsc::optimize {

using arm::Kind;
using arm::Statement;
using arm::SymbolId;
using arm::Type;

namespace {

// Longer numerals may be no small integers.
constexpr std::size_t longest_small_numeral = 16;

/// A test of a symbol with two forms costs as much as the select that it would save.
Type headed_by(const arm::Program& program, SymbolId symbol) {
  return program.layouts.has_two_forms(symbol) ? Type::any_term : Type::headed_by(symbol);
}

/// Gives whether `into` grew.
bool widen(Type& into, const Type& by) { return std::exchange(into, into | by) != into; }
bool widen(bool& into, bool by) { return by && !std::exchange(into, true); }

}  // namespace

class ExpectedTypes::Walker {
 public:
  Walker(ExpectedTypes& types, const arm::Program& program)
      : types_(types), program_(program), terms_(program.terms), is_linked_(terms_.size()) {}

  void walk(SymbolId symbol, const arm::Function& function) {
    self_ = symbol;
    if (function.table) note(*function.table);
    if (arm::built_in_operation(terms_, function) == no_term) walk(function.body, false);
  }

 private:
  PlaceId new_place(const Type& given) {
    types_.places_.push_back({.given = given, .is_open = true});
    return static_cast<PlaceId>(types_.places_.size() - 1);
  }

  void flow(PlaceId from, PlaceId to) {
    types_.places_[from].targets.push_back(to);
    types_.places_[to].sources.push_back(from);
  }

  Place& want(TermId term, const Type& type, bool is_closed) {
    const PlaceId id = place_of(term);
    Place& place = types_.places_[id];
    widen(place.wanted, type);
    widen(place.is_closed, is_closed);
    widen(place.is_open, !is_closed && !type.is_within(Type::small));
    place.is_tested = true;
    return place;
  }

  /// `has_other_rules` says whether a call can still succeed if the block fails.
  void walk(const arm::Block& block, bool has_other_rules) {
    for (const Statement& statement : block) {
      const auto seen = seen_.open();
      const auto locals = locals_.open();
      const bool has_fallback =
          has_other_rules ||
          std::any_of(&statement + 1, block.data() + block.size(), [&](auto& later) {
            return later.form != statement.form || later.term != statement.term;
          });
      arm::for_each_term(statement, [&](TermId term) { link(term); });
      note(statement, !has_fallback);
      for (const arm::Case& each : statement.cases) {
        want(statement.term, headed_by(program_, each.symbol), !has_fallback)
            .cases.push_back(each.symbol);
        const auto heads = heads_.open();
        heads_.set(statement.term, each.symbol);
        walk(each.body, has_fallback);
      }
      walk(statement.body, has_fallback);
    }
  }

  void note(const arm::Table& table) {
    for (unsigned i = 0; i < table.arguments.size(); ++i) {
      const arm::Layout& layout = program_.layouts.at(table.arguments[i].kind);
      Place& argument = types_.places_[types_.place(self_, i)];
      argument.is_tested = argument.is_open = true;
      for (const SymbolId constant : layout.constants)
        widen(argument.wanted, Type::headed_by(constant));
      if (layout.form != arm::Layout::Form::Enumeration) argument.wanted = Type::any_term;
    }
    for (const TermId result : table.results) {
      if (result == no_term) continue;
      link(result);
      widen(types_.places_[types_.result_place(self_)].given, type_of(result));
    }
  }

  void note(const Statement& statement, bool is_closed) {
    switch (statement.form) {
      case Statement::Form::Proceed:
        flow(place_of(statement.term), types_.result_place(self_));
        break;
      case Statement::Form::Check:
        want(statement.term, terms_.is_value(statement.other) ? type_of(statement.other) : Type(),
             false);
        want(statement.other, {}, false);
        break;
      case Statement::Form::Let:
        locals_.set(statement.local, place_of(statement.term));
        break;
      case Statement::Form::For:
        want(statement.term, Type::list, is_closed);
        for (const arm::Segment& segment : statement.segments)
          locals_.set(segment.local, new_place(Type::list));
        break;
      case Statement::Form::Select:
        break;
    }
  }

  /// The call of a primitive that a term is, itself or as a built-in function; or no_term.
  TermId primitive_call(TermId term) const {
    if (terms_.kind(term) == Kind::Apply)
      return arm::built_in_operation(terms_, program_.functions.at(terms_.value(term)));
    return terms_.kind(term) == Kind::Primitive ? term : no_term;
  }

  /// Lets each argument in a term flow to its place.
  void link(TermId root) {
    for (std::vector<TermId> open = {root}; !open.empty();) {
      const TermId term = open.back();
      open.pop_back();
      if (is_linked_[term] || seen_.contains(term) || terms_.is_source(term)) continue;
      is_linked_[term] = terms_.is_value(term);
      seen_.set(term, true);
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        open.push_back(terms_.child(term, i));
        link_child(term, i);
      }
    }
  }

  /// Only where its result is an argument or a field, since those are checked.
  bool usually_keeps_argument(TermId term) const {
    return terms_.kind(term) == Kind::Apply && !program_.signature.input_function &&
           program_.signature.symbols[terms_.value(term)].generic;
  }

  void link_child(TermId term, std::uint32_t index) {
    const TermId child = terms_.child(term, index);
    const Kind kind = terms_.kind(term);
    if (const TermId call = primitive_call(term); call != no_term) {
      const bool takes_integers =
          arm::primitive_of(terms_, call).takes == arm::Primitive::Takes::Integers;
      want(child, takes_integers ? Type::small : Type::any_term, takes_integers);
    } else if (kind == Kind::Apply || kind == Kind::Build) {
      if (index == 0 && usually_keeps_argument(term)) return;
      flow(place_of(usually_keeps_argument(child) ? terms_.child(child, 0) : child),
           types_.place(terms_.value(term), index));
    } else if (kind == Kind::List && terms_.kind(child) != Kind::Splice) {
      flow(place_of(child), elements);
    }
  }

  /// Of a term that gets its value from no other place.
  Type type_of(TermId term) const {
    if (const TermId call = primitive_call(term); call != no_term) {
      const arm::Primitive& primitive = arm::primitive_of(terms_, call);
      if (primitive.gives != arm::Primitive::Gives::Truth)
        return primitive.gives == arm::Primitive::Gives::Integer ? Type::small : Type::any_term;
      return type_of(terms_.child(call, primitive.arity - 2)) |
             type_of(terms_.child(call, primitive.arity - 1));
    }
    switch (terms_.kind(term)) {
      case Kind::Build:
        return headed_by(program_, terms_.value(term));
      case Kind::Integer:
        return terms_.text(term).size() <= longest_small_numeral ? Type::small : Type::any_term;
      case Kind::List:
      case Kind::Rest:
        return Type::list;
      default:
        return Type::any_term;
    }
  }

  PlaceId place_of(TermId term) {
    const std::uint32_t value = terms_.value(term);
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Variable && value < program_.arity(self_)) return types_.place(self_, value);
    if (kind == Kind::Variable && locals_.contains(value)) return locals_.at(value);
    if (kind == Kind::Field && heads_.contains(terms_.child(term, 0)))
      return types_.place(heads_.at(terms_.child(term, 0)), value);
    if (kind == Kind::Element) return elements;
    if (kind == Kind::Once) return place_of(terms_.child(term, 0));
    if (kind == Kind::Apply && primitive_call(term) == no_term) return types_.result_place(value);
    return new_place(type_of(term));
  }

  ExpectedTypes& types_;
  const arm::Program& program_;
  const arm::Terms& terms_;
  SymbolId self_ = 0;
  std::vector<bool> is_linked_;
  ScopedMap<TermId, bool> seen_;
  ScopedMap<TermId, SymbolId> heads_;
  ScopedMap<arm::LocalId, PlaceId> locals_;
};

ExpectedTypes::ExpectedTypes(const arm::Program& program) {
  places_.push_back({.is_field = true});
  const std::vector<bool> is_matched = arm::matched_symbols(program);
  std::vector<bool> is_constructor;
  for (SymbolId symbol = 0; symbol < is_matched.size(); ++symbol) {
    is_constructor.push_back(is_matched[symbol] || !program.functions.contains(symbol));
    first_place_.push_back(static_cast<PlaceId>(places_.size()));
    places_.emplace_back();
    places_.resize(places_.size() + program.arity(symbol), {.is_field = is_constructor.back()});
  }
  declare(program, is_constructor);
  Walker walker(*this, program);
  for (const auto& [symbol, function] : program.functions) {
    walker.walk(symbol, function);
    // A call that patterns look for is a usual result.
    if (is_matched[symbol]) widen(places_[result_place(symbol)].given, headed_by(program, symbol));
  }

  // One use of a field says nothing of what is put there for others.
  settle(&Place::sources, [](const Place& from, Place& source) {
    bool tested = widen(source.is_tested, from.is_tested);
    tested = widen(source.wanted_later, from.wanted_later | from.wanted) || tested;
    tested = widen(source.is_closed_later, from.is_closed_later || from.is_closed) || tested;
    if (from.is_field) return tested;
    const bool wanted = widen(source.wanted, from.wanted);
    const bool open = widen(source.is_open, from.is_open);
    return widen(source.is_closed, from.is_closed) || open || wanted || tested;
  });
  admit_input(program);
  // A result is not checked, so it is what it is given.
  for (const PlaceId result : first_place_) places_[result].is_open = true;
  for (Place& each : places_) {
    // What is only stored is taken to be what that field wants.
    if (each.receives_input && each.wanted.is_empty() && each.is_closed_later) {
      each.wanted = each.wanted_later;
      each.is_closed = each.is_open = true;
    }
    if (each.is_field || each.receives_input) widen(each.given, each.wanted | each.declared);
    // One case alone seldom is all that a type has.
    const bool is_known = !each.declared.is_empty() || (each.is_closed && !each.wanted.only_head());
    if (each.receives_input && !is_known) each.given = Type::any_term;
    // What a list of all sorts of things gives to a function on integers must be an integer.
    each.takes_only_wanted = !each.is_field && each.is_closed && !each.is_open &&
                             each.wanted_later.is_within(each.wanted) && !each.wanted.only_head();
    if (each.takes_only_wanted) each.given = each.wanted;
  }
  settle(&Place::targets, [](const Place& from, Place& target) {
    return !target.takes_only_wanted && widen(target.given, from.given);
  });
}

void ExpectedTypes::declare(const arm::Program& program, const std::vector<bool>& is_constructor) {
  const rules::Signature& signature = program.signature;
  if (!signature.subsorts.empty()) return;
  std::vector<Type> members(signature.sorts.size());
  for (rules::SortId sort = 0; sort < members.size(); ++sort) {
    const rules::Sort::Form form = signature.sorts[sort].form;
    if (form == rules::Sort::Form::List || form == rules::Sort::Form::NonemptyList)
      members[sort] = Type::list;
    if (form == rules::Sort::Form::Function || sort == signature.string_sort)
      members[sort] = Type::any_term;
    if (sort == signature.integer_sort) members[sort] = Type::small;
  }
  for (SymbolId symbol = 0; symbol < signature.symbols.size(); ++symbol) {
    for (const rules::Profile& profile : signature.symbols[symbol].profiles) {
      if (is_constructor[symbol]) widen(members[profile.result], headed_by(program, symbol));
    }
  }
  for (SymbolId symbol = 0; symbol < signature.symbols.size(); ++symbol) {
    for (const rules::Profile& profile : signature.symbols[symbol].profiles) {
      for (unsigned i = 0; i < program.arity(symbol) && i < profile.arguments.size(); ++i)
        widen(places_[place(symbol, i)].declared, members[profile.arguments[i]]);
    }
  }
}

/// Calls `spread` along links until it changes no place.
template <class Spread>
void ExpectedTypes::settle(std::vector<PlaceId> Place::*links, const Spread& spread) {
  std::vector<PlaceId> open(places_.size());
  std::iota(open.begin(), open.end(), 0);
  while (!open.empty()) {
    const Place& from = places_[open.back()];
    open.pop_back();
    for (const PlaceId next : from.*links) {
      if (spread(from, places_[next])) open.push_back(next);
    }
  }
}

// Input is expected at the entry functions, and in what those take apart. The `eval` terms play no
// part, so that they run no faster than the same terms from elsewhere.
void ExpectedTypes::admit_input(const arm::Program& program) {
  std::vector<PlaceId> open;
  const auto admit = [&](SymbolId symbol) {
    for (unsigned i = 0; i < program.arity(symbol); ++i) {
      places_[place(symbol, i)].receives_input = true;
      open.push_back(place(symbol, i));
    }
  };
  std::ranges::for_each(program.entry_functions, admit);
  while (!open.empty()) {
    Place& reached = places_[open.back()];
    open.pop_back();
    if (!widen(reached.holds_input, true)) continue;
    open.insert(open.end(), reached.targets.begin(), reached.targets.end());
    std::ranges::for_each(reached.cases, admit);
    if (reached.wanted.may_be(Type::list) && reached.wanted != Type::any_term) {
      places_[elements].receives_input = true;
      open.push_back(elements);
    }
  }
}

Type ExpectedTypes::argument(SymbolId symbol, unsigned index) const {
  const Place& own = places_[place(symbol, index)];
  return own.is_tested && !own.given.is_empty() ? own.given : Type::any_term;
}

Type ExpectedTypes::result(SymbolId function) const {
  return places_[result_place(function)].given;
}

}  // namespace trsc::optimize
