#include "readers/obj/instance/notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "readers/obj/modules/sort_names.h"
#include "readers/obj/terms/literals.h"

namespace trsc::readers::obj {
namespace {

/// A digit for each word of a `format`. Maude ignores one that has the wrong number of words.
std::string spacing_of(const Operator& declared, const std::vector<std::string>& format) {
  const std::size_t tokens =
      declared.is_mixfix() || declared.arguments.empty() ? declared.syntax.size() : 1;
  if (format.size() != tokens + 1) return "";
  std::string digits;
  for (const std::string& word : format) {
    if (word != "d" && word.find('d') != std::string::npos) return "";
    const auto spaces =
        std::ranges::count_if(word, [](char c) { return c == 's' || c == 't' || c == 'n'; });
    digits += spaces == 0 ? RTRS_USUAL_SPACING
                          : static_cast<char>('0' + std::min<std::ptrdiff_t>(spaces, 8));
  }
  return digits.find_first_not_of(RTRS_USUAL_SPACING) == std::string::npos ? "" : digits;
}

}  // namespace

bool is_literal(const std::string& token, const Scope& scope) {
  Syntax unused;
  return literal_of(token, scope, unused).has_value();
}

bool is_named_like_literal(const Operator& declared, const Scope& scope) {
  return declared.arguments.empty() && !declared.predefined && is_literal(declared.name, scope);
}

std::vector<Overloading> find_overloading(const Library& library, const Scope& scope) {
  const std::vector<Family>& families = scope.families();
  std::vector<Overloading> found(families.size());
  std::map<std::pair<std::string, std::size_t>, std::vector<std::size_t>> namesakes;
  for (std::size_t i = 0; i < families.size(); ++i) {
    auto& earlier = namesakes[{library.operators[families[i].first].name, families[i].arity()}];
    for (const std::size_t other : earlier) {
      for (const std::size_t each : {i, other}) {
        found[each].name = true;
        found[each].argument_kinds |=
            families[i].kinds.arguments == families[other].kinds.arguments;
        found[each].result_kind |= families[i].kinds.result == families[other].kinds.result;
      }
    }
    earlier.push_back(i);
  }
  return found;
}

rules::Syntax syntax_of(const Operator& declared, const Family& family, const Scope& scope,
                        Overloading overloading) {
  using rules::Builtin;
  rules::Syntax syntax{.spacing = spacing_of(declared, family.attributes.format)};
  const auto flag_if = [&](bool holds, rtrs_syntax_flag flag) {
    if (holds) syntax.flags |= flag;
  };
  flag_if(family.attributes.iterated, RTRS_SYNTAX_ITERATED);
  flag_if(family.attributes.builtin == Builtin::quote, RTRS_SYNTAX_QUOTE);
  flag_if(family.attributes.builtin == Builtin::successor, RTRS_SYNTAX_SUCCESSOR);
  flag_if(family.attributes.builtin == Builtin::int_neg, RTRS_SYNTAX_NEGATION);
  flag_if(family.attributes.builtin == Builtin::finite_float, RTRS_SYNTAX_FLOAT);
  flag_if(family.attributes.builtin == Builtin::fraction, RTRS_SYNTAX_FRACTION);
  flag_if(family.attributes.commutative || family.has_multisets(), RTRS_SYNTAX_COMMUTATIVE);
  flag_if(overloading.name, RTRS_SYNTAX_SHARES_NAME);
  flag_if(overloading.argument_kinds || is_named_like_literal(declared, scope),
          RTRS_SYNTAX_SHARES_ARGUMENTS);
  flag_if(overloading.result_kind, RTRS_SYNTAX_SHARES_RESULT);
  if (declared.is_mixfix() || (family.arity() == 0 && declared.syntax.size() > 1)) {
    std::vector<int> bounds = family.bounds;
    // A built-in sum is read as leaning left, but prints as in Maude, where it leans right.
    if (family.has_multisets() && family.attributes.stuck_operation && bounds.size() == 2) {
      std::ranges::sort(bounds);
    }
    std::size_t next = 0;
    for (const std::string& piece : declared.syntax) {
      syntax.text += piece == "_" ? fmt::format("_{} ", bounds[next++]) : piece + ' ';
    }
  }
  if (syntax == rules::Syntax{}) return syntax;
  const std::vector<SortIndex>& kinds = family.kinds.arguments;
  const SortIndex result = family.declarations[0].result;
  syntax.flags |= RTRS_SYNTAX_MIXFIX;
  flag_if(result == every_sort, RTRS_SYNTAX_POLYMORPHIC);
  syntax.precedence = family.precedence;
  syntax.first_kind = kinds.empty() ? 0 : static_cast<int>(kinds.front());
  syntax.last_kind = kinds.empty() ? 0 : static_cast<int>(kinds.back());
  syntax.sort = result == every_sort ? "-" : shown_name(scope.name(result));
  return syntax;
}

}  // namespace trsc::readers::obj
