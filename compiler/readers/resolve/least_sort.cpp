#include "readers/resolve/least_sort.h"

#include <algorithm>
#include <span>

#include "readers/resolve/types.h"

namespace trsc::readers::resolve {
namespace {

constexpr SortId any_sort = rules::SortGraph::any_sort;

/// Works from the leaves up. Unification counts connected sorts as one, so a subterm also keeps its
/// least sort for as long as no generic symbol is involved.
class LeastSorts {
 public:
  LeastSorts(Declarations& declarations, const std::vector<RuleVariable>& variables)
      : declarations_(declarations), sorts_(declarations.sorts()), types_(declarations) {
    for (const RuleVariable& each : variables) {
      Types::Variables own;
      if (each.declared && each.variable.sort) {
        variables_.push_back(exactly(*each.variable.sort));
      } else {
        variables_.push_back(
            {each.written != nullptr ? types_.of(*each.written, own) : types_.unknown()});
      }
    }
  }

  std::string text(const ResolvedTerm& term) {
    std::vector<Typed> done;
    for (std::size_t i = term.meanings.size(); i-- > 0;) {
      const std::uint32_t arity = declarations_.tree().nodes[term.term.begin + i].arity;
      const std::vector<Typed> arguments(done.rbegin(), done.rbegin() + arity);
      done.resize(done.size() - arity);
      done.push_back(visit(term.meanings[i], arguments));
    }
    const Typed& top = done.back();
    if (types_.is_unknown(top.type)) return "";
    const bool is_list = term.meanings[0].form == Meaning::Form::List;
    return top.least && !is_list ? sorts_[*top.least].name : types_.lettered_text(top.type);
  }

 private:
  struct Typed {
    TypeId type = 0;
    std::optional<SortId> least;
  };
  using Arguments = std::span<const Typed>;

  Typed exactly(SortId sort) { return {types_.of(sort), sort}; }

  Typed visit(Meaning meaning, Arguments arguments) {
    const rules::Signature& signature = declarations_.signature();
    if (meaning.form == Meaning::Form::List) return list(arguments);
    if (meaning.form == Meaning::Form::Integer) return exactly(signature.integer_sort.value());
    if (meaning.form == Meaning::Form::String) return exactly(signature.string_sort.value());
    if (meaning.form == Meaning::Form::Variable) {
      const Typed& variable = variables_[meaning.value];
      return arguments.empty() ? variable : apply_generic(variable.type, arguments);
    }
    if (declarations_.is_generic(meaning.value))
      return apply_generic(types_.of(*declarations_.declaration(meaning.value)), arguments);
    return apply_declared(signature.symbols[meaning.value], arguments);
  }

  /// The least sort at or above both, or any_sort if the declared subsorts show none.
  SortId join(SortId one, SortId other) {
    if (one == any_sort || other == any_sort) return any_sort;
    if (sorts_.is_subsort(other, one)) return one;
    if (sorts_.is_subsort(one, other)) return other;
    SortId least = any_sort;
    for (const SortId upper : sorts_.graph().at_or_above(one)) {
      if (sorts_.is_subsort(other, upper) && sorts_.is_subsort(upper, least)) least = upper;
    }
    return least;
  }

  /// Where it meets a sort variable, a term counts with the highest sort that it has. So the
  /// variable's sort holds all the terms that it stands for.
  TypeId widened(const Typed& term) {
    return term.least ? types_.of(highest(*term.least)) : term.type;
  }

  SortId highest(SortId sort) {
    if (sorts_.is_list(sort)) return sorts_.list(highest(sorts_[sort].first));
    while (!sorts_.graph().direct_supersorts(sort).empty())
      sort = sorts_.graph().direct_supersorts(sort)[0];
    return sort;
  }

  Typed list(Arguments elements) {
    const TypeId element = types_.unknown();
    SortId least = elements.empty() ? any_sort : elements[0].least.value_or(any_sort);
    for (const Typed& each : elements) {
      types_.unify(widened(each), element);
      least = join(least, each.least.value_or(any_sort));
    }
    return least == any_sort ? Typed{types_.list(element)} : exactly(sorts_.list(least, true));
  }

  Typed apply_generic(TypeId type, Arguments arguments) {
    for (const Typed& argument : arguments) {
      const TypeId result = types_.unknown();
      types_.unify(type, types_.function(widened(argument), result));
      type = result;
    }
    return {type};
  }

  Typed apply_declared(const rules::Symbol& symbol, Arguments arguments) {
    // How well the arguments fit: all by their sorts, all by connected sorts, or not.
    const auto fit = [&](const rules::Profile& profile) {
      int worst = 2;
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        const auto least = arguments[i].least;
        const SortId wanted = profile.arguments[i];
        if (least && !sorts_.is_subsort(*least, wanted))
          worst = std::min(worst, sorts_.connected(*least, wanted) ? 1 : 0);
        if (!least && types_.is_list(arguments[i].type) && !sorts_.is_list(wanted)) worst = 0;
      }
      return worst;
    };
    // Of an argument without a least sort, only the widest declaration is known to hold.
    const bool is_exact =
        std::ranges::all_of(arguments, [](const Typed& each) { return each.least.has_value(); });
    std::optional<rules::Profile> best;
    for (const rules::Profile& declared : symbol.profiles) {
      const auto profile = sorts_.with_arguments(declared, arguments.size());
      if (!profile || (best && fit(*profile) < fit(*best))) continue;
      const bool wants_least = is_exact && fit(*profile) == 2;
      if (!best || fit(*profile) > fit(*best) ||
          (wants_least ? sorts_.is_subsort(profile->result, best->result)
                       : sorts_.is_subsort(best->result, profile->result))) {
        best = profile;
      }
    }
    if (!best) return {types_.unknown()};
    for (std::size_t i = 0; i < arguments.size(); ++i)
      types_.unify(arguments[i].type, types_.of(best->arguments[i]));
    return exactly(best->result);
  }

  Declarations& declarations_;
  SortTable& sorts_;
  Types types_;
  std::vector<Typed> variables_;
};

}  // namespace

std::string least_sort_text(Declarations& declarations, const ResolvedTerm& term,
                            const std::vector<RuleVariable>& variables) {
  return LeastSorts(declarations, variables).text(term);
}

}  // namespace trsc::readers::resolve
