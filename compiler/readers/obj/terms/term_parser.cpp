#include "readers/obj/terms/term_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "readers/obj/modules/sort_names.h"
#include "readers/obj/terms/best_parse.h"
#include "readers/obj/terms/respelling.h"
#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {
namespace {

std::string list_of(const std::set<std::string>& names) {
  constexpr std::size_t most = 8;
  std::string text;
  std::size_t count = 0;
  for (const std::string& name : names) {
    if (++count > most) return text + " or others";
    text += (count == 1 ? "" : count == names.size() ? " or " : ", ") + name;
  }
  return text;
}

std::string describe(const std::vector<Part>& expected, const TermParser& parser) {
  std::set<std::string> sorts;
  std::set<std::string> tokens;
  for (const Part& part : expected) {
    if (part.terminal == Grammar::end) {
      tokens.insert("its end");
    } else if (!part.is_hole()) {
      tokens.insert('\'' + parser.grammar().spellings()[part.terminal] + '\'');
    } else {
      sorts.insert(part.sort == none ? "Bool" : shown_name(parser.scope().name(part.sort)));
    }
  }
  if (sorts.empty()) return tokens.empty() ? "a term" : list_of(tokens);
  return "a term of sort " + list_of(sorts) + (tokens.empty() ? "" : ", or " + list_of(tokens));
}

Advice explain_unknown(const std::string& token, Place place, const TermParser& parser) {
  std::vector<std::string> names = parser.grammar().spellings();
  for (const auto& variable : parser.scope().module().variables) names.push_back(variable.first);
  std::string hint;
  if (is_numeral(token)) {
    hint = token[0] == '-' ? "; negative numerals need INT" : "; numerals need NAT";
  } else if (is_float(token)) {
    hint = "; floats need FLOAT";
  } else if (is_string(token)) {
    hint = "; strings need STRING";
  } else if (token[0] == '\'') {
    hint = "; quoted identifiers need QID";
  }
  return hint.empty() ? did_you_mean(place, token, names) : Advice{hint};
}

}  // namespace

Parsed TermParser::parse(Tokens written, Place end, Category goal) const {
  const std::vector<Token> tokens =
      expand_towers(join_inline_sorts(written, scope_), library_, *this);
  std::vector<Word> words;
  std::vector<Parsed> leaves;
  for (const Token& token : tokens) {
    leaves.push_back(leaf_of(token));
    words.push_back({grammar().find(token.text), scope_.kind(leaves.back().sort)});
  }
  words.push_back({Grammar::end, none});
  Place start = tokens.empty() ? end : tokens[0].place;
  if (!tokens.empty())
    start.size = written.back().place.offset + written.back().place.size - start.offset;
  Chart chart(grammar(), words, goal);
  if (chart.gave_up()) throw Fault{start, "this term is too ambiguous to read; add parentheses"};
  if (!chart.has_parse()) throw no_parse(tokens, words, end, goal, chart.stop());
  return best_parse(library_, *this, chart, leaves, start);
}

Parsed TermParser::leaf_of(const Token& token) const {
  const std::string& text = token.text;
  const auto& variables = scope_.module().variables;
  if (const auto found = variables.find(text); found != variables.end()) {
    return {library_.variable({text, found->second}), scope_.sort(found->second, token.place)};
  }
  // An infinity is a constant, so the grammar has its usual spelling.
  if ((text[0] != '\'' && !text.ends_with("Infinity")) || grammar().find(text) == none) {
    if (const auto literal = literal_of(text, scope_, library_.terms)) return *literal;
  }
  const std::size_t colon = text.rfind(':');
  if (colon == std::string::npos || colon == 0) return {};
  Variable variable{text.substr(0, colon), text.substr(colon + 1)};
  const auto sort = scope_.find_sort(variable.sort);
  if (!sort) return {};
  variable.sort = scope_.written_name(*sort);
  return {library_.variable(variable), *sort};
}

Fault TermParser::no_parse(const std::vector<Token>& tokens, const std::vector<Word>& words,
                           Place end, Category goal, int stop) const {
  const std::string expected = describe(Chart(grammar(), words, goal, stop).expected(), *this);
  if (stop >= static_cast<int>(tokens.size())) {
    return {end, "the term ends too soon; expected " + expected};
  }
  const Token& token = tokens[stop];
  if (words[stop].terminal == none && words[stop].leaf_category == none) {
    return Fault{token.place,
                 fmt::format("'{}' is not declared in {}", token.text, scope_.module().name),
                 {"expected " + expected}}
        .with(explain_unknown(token.text, token.place, *this));
  }
  return {token.place, fmt::format("no parse at '{}'; expected {}", token.text, expected)};
}

}  // namespace trsc::readers::obj
