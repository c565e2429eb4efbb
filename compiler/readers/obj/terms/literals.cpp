#include "readers/obj/terms/literals.h"

#include <algorithm>
#include <array>

#include "text/literal_class.h"
#include "values/floats.h"

namespace trsc::readers::obj {
namespace {

using rules::Builtin;

std::optional<Parsed> value_of(Values values, Node node, const std::string& content,
                               const Scope& scope, Syntax& terms) {
  const auto sort = scope.value_sort(values);
  if (!sort) return std::nullopt;
  return Parsed{terms.make_text(node, content), *sort};
}

std::optional<Parsed> integer_of(Values sign, std::string numeral, const Scope& scope,
                                 Syntax& terms) {
  const std::size_t first = sign == Values::Negative ? 1 : 0;
  numeral.erase(first, std::min(numeral.find_first_not_of('0', first), numeral.size() - 1) - first);
  return value_of(sign, Node::Integer, numeral, scope, terms);
}

std::optional<Parsed> fraction_of(const std::string& token, const Scope& scope, Syntax& terms) {
  const std::size_t slash = token.find('/');

  const auto above = literal_of(token.substr(0, slash), scope, terms);
  const auto below = literal_of(token.substr(slash + 1), scope, terms);
  const Family* const family = above && below ? family_with(scope, Builtin::fraction) : nullptr;
  if (family == nullptr) return std::nullopt;
  return Parsed{terms.make(Node::Apply, family->first, {above->term, below->term}),
                scope.result_sort(*family, {above->sort, below->sort})};
}

std::optional<Parsed> float_of(const std::string& token, const Scope& scope, Syntax& terms) {
  double value = 0;
  if (rtrs_float_from_text(token.data(), token.size(), &value) == 0) return std::nullopt;
  const bool is_finite = rtrs_is_infinite(value) == 0;
  const Family* const family = family_with(scope, is_finite   ? Builtin::finite_float
                                                  : value < 0 ? Builtin::negative_infinity
                                                              : Builtin::infinity);
  if (family == nullptr) return std::nullopt;
  std::vector<TermId> halves;
  if (is_finite) {
    const rtrs_float_key key = rtrs_key_of_float(value);
    for (const auto half : {key.upper, key.lower}) {
      halves.push_back(terms.make_text(Node::Integer, std::to_string(half)));
    }
  }
  return Parsed{terms.make(Node::Apply, family->first, halves), family->declarations[0].result};
}

}  // namespace

std::optional<Parsed> literal_of(const std::string& token, const Scope& scope, Syntax& terms) {
  const auto numeral = [&](Values sign) {
    const auto integer = integer_of(sign, token, scope, terms);
    return integer || !scope.value_sort(Values::WholeFloat) ? integer
                                                            : float_of(token + '.', scope, terms);
  };
  if (token.empty() || token == "\"") return std::nullopt;
  if (is_string(token)) {
    const std::string bytes = unquote(token);
    return value_of(bytes.size() == 1 ? Values::Character : Values::String, Node::String, bytes,
                    scope, terms);
  }
  switch (rtrs_class_of_token(token.c_str(), token.size())) {
    case RTRS_LITERAL_ZERO:
      return numeral(Values::Zero);
    case RTRS_LITERAL_POSITIVE:
      return numeral(Values::Positive);
    case RTRS_LITERAL_NEGATIVE:
      return numeral(Values::Negative);
    case RTRS_LITERAL_QUOTED:
      return value_of(Values::Quoted, Node::Quoted, token, scope, terms);
    case RTRS_LITERAL_FRACTION:
      return fraction_of(token, scope, terms);
    default:
      return float_of(token, scope, terms);
  }
}

bool is_float(std::string_view token) {
  double value = 0;
  return rtrs_float_from_text(token.data(), token.size(), &value) != 0;
}

std::optional<std::string> float_text(const Library& library, TermId term) {
  const Syntax& terms = library.terms;
  if (library.operators[terms.value(term)].attributes.builtin != Builtin::finite_float) {
    return std::nullopt;
  }
  std::array<char, RTRS_FLOAT_TEXT_SIZE> text{};
  rtrs_float_text(rtrs_float_of_key({std::stoul(terms.text(terms.child(term, 0))),
                                     std::stoul(terms.text(terms.child(term, 1)))}),
                  text.data());
  return text.data();
}

const Family* family_with(const Scope& scope, Builtin builtin) {
  const auto found = std::ranges::find(scope.families(), builtin,
                                       [](const Family& each) { return each.attributes.builtin; });
  return found == scope.families().end() ? nullptr : &*found;
}

}  // namespace trsc::readers::obj
