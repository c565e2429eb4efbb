#include "readers/obj/terms/term_parser.h"
#include "readers/obj/modules/sort_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "readers/obj/terms/term_text.h"
#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {
namespace {

constexpr int max_parses = 1024;
constexpr std::size_t max_sort_tokens = 64;
constexpr std::size_t max_tower_height = 200'000;

/// Builds the terms of a chart's parses, one after another.
class Forest {
 public:
  struct Parse {
    Parsed parsed;
    int ill_sorted = 0;
    /// In OBJ3, of parses that differ only in which namesakes they mean, the one with the lowest
    /// sorts wins. These are a hash of the names in postfix order, and a sum that grows downwards.
    std::size_t shape = 0, lowness = 0;
    std::vector<OperatorId> qualified;  ///< By their modules.

    bool is_better_than(const Parse& other) const {
      if (ill_sorted != other.ill_sorted) return ill_sorted < other.ill_sorted;
      return shape == other.shape && lowness > other.lowness;
    }
  };

  Forest(Library& library, const TermParser& parser, Chart& chart,
         const std::vector<Parsed>& leaves)
      : library_(library), parser_(parser), chart_(chart), leaves_(leaves) {}

  Parse current() {
    score_ = {};
    values_.clear();
    for (const Step& step : chart_.steps()) {
      if (step.production == none) {
        values_.push_back(leaves_[step.origin]);
      } else {
        reduce(parser_.grammar().production(step.production));
      }
    }
    score_.parsed = values_.back();
    return score_;
  }

  /// Goes on to the next parse, if there is one.
  bool next() { return chart_.next(); }

 private:
  bool breaks_qualifier(const Production& production, const Parsed& parsed) const {
    const Scope& scope = parser_.scope();
    if (production.within_sort != none) return !scope.fits(parsed.sort, production.within_sort);
    if (production.within_module == nullptr || library_.terms.kind(parsed.term) != Node::Apply) {
      return false;
    }
    const std::size_t family = scope.family_number(library_.terms.value(parsed.term));
    return std::ranges::none_of(with_imports(*production.within_module), [&](const Module* part) {
      return std::ranges::any_of(part->operators,
                                 [&](OperatorId id) { return scope.family_number(id) == family; });
    });
  }

  void reduce(const Production& production) {
    if (!values_.empty() && breaks_qualifier(production, values_.back())) ++score_.ill_sorted;
    if (production.within_module != nullptr &&
        library_.terms.kind(values_.back().term) == Node::Apply) {
      score_.qualified.push_back(library_.terms.value(values_.back().term));
    }
    if (production.action == Production::Action::Pass) return;
    const Scope& scope = parser_.scope();
    const auto first = values_.end() - std::ranges::count_if(production.parts, &Part::is_hole);
    std::vector<TermId> children;
    std::vector<SortIndex> sorts;
    for (auto value = first; value != values_.end(); ++value) {
      children.push_back(value->term);
      sorts.push_back(value->sort);
    }
    values_.erase(first, values_.end());
    Parsed made;
    if (production.node == Node::HasSort || production.node == Node::SortTest ||
        production.node == Node::Membership) {
      const std::string& sort = scope.name(static_cast<SortIndex>(production.value));
      made.term = library_.terms.make_text(production.node, sort, children);
      if (production.node == Node::SortTest) made.sort = *scope.value_sort(Values::Truth);
    } else {
      made.term = library_.terms.make(production.node, production.value, children);
    }
    if (production.node == Node::Apply) {
      made.sort = scope.result_sort(scope.family(production.value), sorts);
      if (made.sort == every_sort) made.sort = production.category;
      score_.ill_sorted += static_cast<int>(scope.is_kind(made.sort));
      if (library_.dialect == Dialect::Obj) {
        const std::size_t name =
            std::hash<std::string>{}(library_.operators[production.value].name);
        score_.shape = (score_.shape * 31 + name) * 31 + values_.size();
        score_.lowness += scope.supersort_count(made.sort);
      }
    }
    values_.push_back(made);
  }

  Library& library_;
  const TermParser& parser_;
  Chart& chart_;
  const std::vector<Parsed>& leaves_;
  Parse score_;
  std::vector<Parsed> values_;
};

Parsed best_parse(Forest& forest, Library& library, const Scope& scope, Place place) {
  Forest::Parse best = forest.current();
  std::optional<Parsed> rival;
  std::optional<Parsed> any_other;
  for (int count = 1; forest.next(); ++count) {
    const Forest::Parse parse = forest.current();
    if (parse.parsed.term == best.parsed.term) {
      if (parse.ill_sorted < best.ill_sorted) rival.reset();
      best.ill_sorted = std::min(best.ill_sorted, parse.ill_sorted);
      continue;
    }
    any_other = parse.is_better_than(best) ? best.parsed : parse.parsed;
    if (parse.is_better_than(best)) {
      best = parse;
      rival.reset();
    } else if (!best.is_better_than(parse)) {
      rival = parse.parsed;
    }
    if (count >= max_parses && !rival) rival = any_other;
    if (rival &&
        ((best.ill_sorted == 0 && library.dialect == Dialect::Maude) || count >= max_parses))
      break;
  }
  library.qualified_by_module.insert(best.qualified.begin(), best.qualified.end());
  if (!rival) return best.parsed;
  const auto show = [&](const Parsed& parsed) {
    return bracketed_text(library, parsed.term) +
           (parsed.sort == none ? "" : ", of sort " + shown_name(scope.name(parsed.sort)));
  };
  throw Fault{place,
              "this term is ambiguous; add parentheses, or 'prec' and 'gather'",
              {"one parse is " + show(best.parsed), "another is " + show(*rival)}};
}

/// `X:[S]`, `X:List{S}` and the sorts in `(T).List{S}` and `T : List{S}` are one word each, though
/// brackets part tokens.
std::vector<Token> join_inline_sorts(Tokens tokens, const Scope& scope) {
  std::vector<Token> joined;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    joined.push_back(tokens[i]);
    std::string longer = tokens[i].text;
    const std::size_t start = longer.starts_with('.') ? 1 : longer.rfind(':') + 1;
    if (start == 1 && longer[0] == ':') continue;
    if (start == 0 && (i == 0 || !is_one_of(tokens[i - 1].text, ": ::"))) continue;
    std::size_t last = i;
    for (std::size_t at = i + 1, depth = 0; at < tokens.size() && at <= i + max_sort_tokens; ++at) {
      const Token& next = tokens[at];
      if (depth == 0 && !(next.touches_previous && is_one_of(next.text, "[ {"))) break;
      depth += next.nesting();
      longer += next.text;
      if (depth > 0 || !scope.find_sort(longer.substr(start))) continue;
      joined.back().text = longer;
      last = at;
    }
    i = last;
  }
  return joined;
}

/// The operator's name and the height, for a token such as `s_^3` whose operator has `iter`.
std::optional<std::pair<std::string, std::size_t>> tower_of(const Token& token,
                                                            const Library& library,
                                                            const TermParser& parser) {
  const std::size_t caret = token.text.rfind('^');
  if (caret == std::string::npos || parser.grammar().find(token.text) != none) return std::nullopt;
  const std::string name = token.text.substr(0, caret);
  const std::string height = token.text.substr(caret + 1);
  const auto is_meant = [&](const Family& family) {
    return family.attributes.iterated && library.operators[family.first].name == name;
  };
  if (!is_numeral(height) || height[0] < '1' ||
      std::ranges::none_of(parser.scope().families(), is_meant)) {
    return std::nullopt;
  }
  return std::pair{name, height.size() > 9 ? max_tower_height + 1 : std::stoul(height)};
}

/// Whether the token starts such as `s_^9(0)`, of the built-in successor and a numeral.
bool is_numeral_tower(const Token& token, const std::vector<Token>& tokens,
                      const TermParser& parser) {
  const Tokens rest(&token + 1, tokens.data() + tokens.size());
  return token.text.starts_with("s_^") && rest.size() > 2 && rest[0].text == "(" &&
         is_numeral(rest[1].text) && rest[2].text == ")" && parser.scope().value_sort(Values::Zero);
}

/// Writes `f^2(X)` out as `f(f(X))`, and a very high tower over a numeral as a sum.
std::vector<Token> expand_towers(const std::vector<Token>& tokens, const Library& library,
                                 const TermParser& parser) {
  std::vector<Token> expanded;
  std::vector<std::size_t> open;  // For each open parenthesis, how many it stands for.
  const Token* skipped = nullptr;
  std::size_t total = 0;
  std::size_t height = 1;
  for (const Token& token : tokens) {
    const auto tower = tower_of(token, library, parser);
    if (tower && tower->second > max_tower_height && is_numeral_tower(token, tokens, parser)) {
      const std::string count = token.text.substr(tower->first.size() + 1);
      for (const char* piece : {"_+_", "(", count.c_str(), ","}) {
        expanded.push_back({piece, token.place});
      }
      skipped = &token + 1;
      open.push_back(1);
      continue;
    }
    if (&token == skipped) continue;
    if (tower) {
      height = tower->second;
      total += height;
      if (total > max_tower_height) {
        throw Fault{token.place, fmt::format("'^' may stand for at most {} applications in a term",
                                             max_tower_height)};
      }
      expanded.push_back({tower->first, token.place});
      for (std::size_t i = 1; i < height; ++i) {
        expanded.insert(expanded.end(), {{"(", token.place}, {tower->first, token.place}});
      }
      continue;
    }
    if (token.text == "(") open.push_back(height);
    height = 1;
    const bool closes = token.text == ")" && !open.empty();
    expanded.insert(expanded.end(), closes ? open.back() : 1, token);
    if (closes) open.pop_back();
  }
  return expanded;
}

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
  Forest forest(library_, *this, chart, leaves);
  return best_parse(forest, library_, scope_, start);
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
