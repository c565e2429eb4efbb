#include "readers/obj/terms/literals.h"

#include <algorithm>
#include <array>

#include "values/floats.h"

namespace trsc::readers::obj {
namespace {

using rules::Builtin;

std::optional<Parsed> value_of(const char* value_class, Node node, const std::string& content,
                               const Scope& scope, Syntax& terms) {
  const auto sort = scope.value_sort(value_class);
  if (!sort) return std::nullopt;
  return Parsed{terms.make_text(node, content), *sort};
}

std::optional<Parsed> integer_of(const std::string& text, const Scope& scope, Syntax& terms) {
  if (!is_numeral(text)) return std::nullopt;
  const char* const sign = text == "0" ? "zero" : text[0] == '-' ? "negative" : "positive";
  return value_of(sign, Node::Integer, text, scope, terms);
}

std::optional<Parsed> fraction_of(const std::string& token, const Scope& scope, Syntax& terms) {
  const std::size_t slash = token.find('/');
  if (slash == std::string::npos || token[slash + 1] < '1') return std::nullopt;
  const auto above = integer_of(token.substr(0, slash), scope, terms);
  const auto below = integer_of(token.substr(slash + 1), scope, terms);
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

/// `007` is 7, but `-0` is no numeral.
std::string without_leading_zeros(std::string token) {
  const std::size_t sign = token.starts_with('-') ? 1 : 0;
  if (token.size() == sign || rtrs_is_numeral(token.data(), token.size()) == 0) return token;
  return token.erase(sign, std::min(token.find_first_not_of('0', sign), token.size() - 1) - sign);
}

}  // namespace

std::optional<Parsed> literal_of(const std::string& token, const Scope& scope, Syntax& terms) {
  if (is_string(token)) {
    const std::string bytes = unquote(token);
    return value_of(bytes.size() == 1 ? "character" : "string", Node::String, bytes, scope, terms);
  }
  if (token[0] == '\'') return value_of("quoted", Node::Quoted, token, scope, terms);
  if (const std::string numeral = without_leading_zeros(token); is_numeral(numeral)) {
    const auto integer = integer_of(numeral, scope, terms);
    return integer || !scope.value_sort("whole_float") ? integer
                                                       : float_of(numeral + '.', scope, terms);
  }
  const auto fraction = fraction_of(token, scope, terms);
  return fraction ? fraction : float_of(token, scope, terms);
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
