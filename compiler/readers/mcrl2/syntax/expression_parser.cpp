#include "readers/mcrl2/syntax/expression_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "rules/names.h"

namespace trsc::readers::mcrl2 {
namespace {

using syntax::SyntaxError;
using Form = Expression::Form;

constexpr auto sections = std::to_array<std::string_view>(
    {"sort", "cons", "map", "var", "eqn", "act", "proc", "init", "glob"});
constexpr auto keywords = std::to_array<std::string_view>(
    {"struct", "lambda", "forall", "exists", "whr", "end", "div", "mod", "in"});
constexpr auto containers = std::to_array<std::string_view>({"List", "FSet", "Set", "FBag", "Bag"});

SyntaxError too_deep(Place place) {
  return {place, fmt::format("this nests more than {} levels deep, which is the limit",
                             rules::max_nesting)};
}

Expression make(Form form, Word word, std::vector<Expression> parts) {
  Expression made{form, std::move(word), std::move(parts)};
  for (const Expression& part : made.parts) made.depth = std::max(made.depth, part.depth + 1);
  if (made.depth > rules::max_nesting) throw too_deep(made.word.place);
  return made;
}

/// An initializer list would copy the trees.
template <class... Parts>
std::vector<Expression> list_of(Parts... parts) {
  std::vector<Expression> all;
  (all.push_back(std::move(parts)), ...);
  return all;
}

Expression call(Expression function, std::vector<Expression> arguments) {
  Word word = function.word;
  arguments.insert(arguments.begin(), std::move(function));
  return make(Form::Apply, std::move(word), std::move(arguments));
}

}  // namespace

const rtrs_infix* find_operator(std::string_view token) {
  return rtrs_infix_named(token.data(), token.size());
}

bool is_prefix_operator(std::string_view token) {
  return token == "!" || token == "-" || token == "#";
}

/// Counts the parser's own recursion.
class ExpressionParser::Level {
 public:
  explicit Level(ExpressionParser& parser) : nesting_(parser.nesting_) {
    if (nesting_ == rules::max_nesting) throw too_deep(parser.scanner_.place());
    ++nesting_;
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { --nesting_; }

 private:
  unsigned& nesting_;
};

std::string_view ExpressionParser::next_token() {
  if (scanner_.at_end()) return {};
  const std::string_view rest = scanner_.rest();
  if (const std::size_t length = scanner_.dialect().name_length(rest)) {
    return rest.substr(0, length);
  }
  const std::string_view pair = rest.substr(0, 2);
  return pair == "->" || find_operator(pair) != nullptr ? pair : rest.substr(0, 1);
}

Word ExpressionParser::take_token() {
  const std::string_view token = next_token();
  Word word{std::string(token), scanner_.place()};
  scanner_.seek(scanner_.position() + token.size());
  word.place = scanner_.since(word.place);
  return word;
}

bool ExpressionParser::take(std::string_view token) {
  if (next_token() != token) return false;
  scanner_.seek(scanner_.position() + token.size());
  return true;
}

void ExpressionParser::need(std::string_view token) {
  if (!take(token)) throw scanner_.expected_token(token);
}

bool ExpressionParser::at_section() { return std::ranges::count(sections, next_token()) > 0; }

std::optional<Word> ExpressionParser::identifier() {
  const std::string_view token = next_token();
  if (token.empty() || scanner_.dialect().name_length(token) == 0 ||
      (token[0] >= '0' && token[0] <= '9') || at_section() ||
      std::ranges::count(keywords, token) > 0) {
    return std::nullopt;
  }
  return take_token();
}

std::optional<Word> ExpressionParser::any_operator() {
  const std::string_view token = next_token();
  if (find_operator(token) == nullptr && !is_prefix_operator(token)) return std::nullopt;
  return take_token();
}

Word ExpressionParser::need_identifier(const char* what) {
  std::optional<Word> word = identifier();
  if (!word) throw scanner_.expected(what);
  return std::move(*word);
}

// ---- Sorts ----

SortText ExpressionParser::sort() {
  SortText made = sort_or_product();
  if (made.form == SortText::Form::Product) throw scanner_.expected("'->'");
  return made;
}

/// Brackets within a domain only group: `(A # B) # C -> D` has three arguments.
SortText ExpressionParser::sort_or_product() {
  const Level level(*this);
  SortText made{SortText::Form::Product};
  do {
    SortText factor = simple_sort();
    if (factor.form == SortText::Form::Product) {
      std::ranges::move(factor.parts, std::back_inserter(made.parts));
    } else {
      made.parts.push_back(std::move(factor));
    }
  } while (take("#"));
  made.name.place = made.parts[0].name.place;
  if (!take("->")) return std::move(made.parts.size() == 1 ? made.parts[0] : made);
  made.form = SortText::Form::Function;
  made.parts.push_back(sort());
  return made;
}

SortText ExpressionParser::simple_sort() {
  if (take("(")) {
    SortText inner = sort_or_product();
    need(")");
    return inner;
  }
  if (next_token() == "struct") {
    SortText structure{SortText::Form::Struct, take_token()};
    do structure.constructors.push_back(constructor());
    while (take("|"));
    return structure;
  }
  SortText named{SortText::Form::Name, need_identifier("a sort")};
  mentions_.insert(named.name.text);
  if (std::ranges::count(containers, named.name.text) > 0) {
    named.form = SortText::Form::Container;
    need("(");
    named.parts.push_back(sort());
    need(")");
  }
  return named;
}

Constructor ExpressionParser::constructor() {
  Constructor made{need_identifier("a constructor")};
  if (take("(")) {
    do {
      Declaration& field = made.fields.emplace_back();
      const char* const start = scanner_.position();
      if (std::optional<Word> name = identifier(); name && take(":")) {
        field.name = std::move(*name);
      } else {
        scanner_.seek(start);
      }
      field.sort = sort();
    } while (take(","));
    need(")");
  }
  if (take("?")) made.recogniser = need_identifier("a recogniser");
  return made;
}

void ExpressionParser::declarations(std::vector<Declaration>& into) {
  std::vector<Word> names;
  do names.push_back(need_identifier("a name"));
  while (take(","));
  need(":");
  const SortText common = sort();
  for (Word& name : names) into.push_back({std::move(name), common});
}

// ---- Data ----

Expression ExpressionParser::expression() {
  Expression body = binary(0);
  while (next_token() == "whr") {
    const Level level(*this);
    Word word = take_token();
    std::vector<Expression> parts = list_of(std::move(body));
    std::vector<Declaration> bound;
    do {
      bound.push_back({need_identifier("a variable")});
      need("=");
      parts.push_back(expression());
    } while (take(","));
    need("end");
    body = make(Form::Where, std::move(word), std::move(parts));
    body.bound = std::move(bound);
  }
  return body;
}

Expression ExpressionParser::binary(int least_precedence) {
  const Level level(*this);
  Expression left = operand();
  for (const rtrs_infix* found = nullptr;
       (found = find_operator(next_token())) != nullptr && found->precedence >= least_precedence;) {
    Word word = take_token();
    mentions_.insert(word.text);
    Expression right = binary(found->precedence + 1 - found->groups_right);
    left = call({Form::Name, std::move(word)}, list_of(std::move(left), std::move(right)));
  }
  return left;
}

Expression ExpressionParser::operand() {
  if (is_prefix_operator(next_token())) {
    Word word = take_token();
    Expression inner = binary(PREFIX_PRECEDENCE);
    if (word.text == "-" && inner.form == Form::Number && inner.word.text[0] > '0') {
      return {Form::Number, {'-' + inner.word.text, word.place}};
    }
    return call({Form::Name, std::move(word)}, list_of(std::move(inner)));
  }
  if (const std::string_view token = next_token();
      token == "lambda" || token == "forall" || token == "exists") {
    return binder();
  }
  for (Expression result = primary();;) {
    if (take("(")) {
      mentions_.insert(result.word.text);
      result = call(std::move(result), sequence(")"));
      result.word.place = scanner_.since(result.word.place);
      // Only a Real has a negative power.
      if (result.word.text == "exp" && result.parts.back().form == Form::Number &&
          result.parts.back().word.text[0] == '-') {
        mentions_.insert("Real");
      }
    } else if (next_token() == "[") {
      Word word = take_token();
      std::vector<Expression> parts = list_of(std::move(result), expression());
      need("->");
      parts.push_back(expression());
      need("]");
      result = make(Form::Update, std::move(word), std::move(parts));
    } else {
      return result;
    }
  }
}

Expression ExpressionParser::binder() {
  Word word = take_token();
  const Form form = word.text == "lambda"   ? Form::Lambda
                    : word.text == "forall" ? Form::Forall
                                            : Form::Exists;
  std::vector<Declaration> bound;
  do declarations(bound);
  while (take(","));
  need(".");
  Expression made = make(form, std::move(word), list_of(binary(0)));
  made.bound = std::move(bound);
  return made;
}

/// Takes `x: S |`. Without the bar, that is how a bag starts.
std::optional<Declaration> ExpressionParser::comprehension_variable() {
  const char* const start = scanner_.position();
  try {
    if (std::optional<Word> name = identifier(); name && take(":")) {
      Declaration variable{std::move(*name), sort()};
      if (take("|")) return variable;
    }
  } catch (const SyntaxError&) {
    scanner_.seek(start);
    return std::nullopt;
  }
  scanner_.seek(start);
  return std::nullopt;
}

Expression ExpressionParser::braces() {
  Word word = take_token();
  std::vector<Expression> parts;
  Form form = Form::Set;
  std::optional<Declaration> variable = comprehension_variable();
  if (variable) {
    form = Form::Comprehension;
    parts.push_back(expression());
  } else if (take(":")) {
    form = Form::Bag;
  } else if (next_token() != "}") {
    do {
      parts.push_back(expression());
      if (parts.size() == 1 && next_token() == ":") form = Form::Bag;
      if (form != Form::Bag) continue;
      need(":");
      parts.push_back(expression());
    } while (take(","));
  }
  need("}");
  word.place = scanner_.since(word.place);
  mentions_.insert(variable ? "{|}" : form == Form::Bag ? "{:}" : "{}");
  Expression made = make(form, std::move(word), std::move(parts));
  if (variable) made.bound.push_back(std::move(*variable));
  return made;
}

Expression ExpressionParser::primary() {
  const std::string_view token = next_token();
  if (take("(")) {
    Expression inner = expression();
    need(")");
    return inner;
  }
  if (token == "[") {
    Word word = take_token();
    std::vector<Expression> elements = take("]") ? list_of() : sequence("]");
    word.place = scanner_.since(word.place);
    return make(Form::List, std::move(word), std::move(elements));
  }
  if (token == "{") return braces();
  if (!rules::is_numeral(token)) return {Form::Name, need_identifier("an expression")};
  Word digits = take_token();
  digits.text.erase(0, std::min(digits.text.find_first_not_of('0'), digits.text.size() - 1));
  return {Form::Number, std::move(digits)};
}

std::vector<Expression> ExpressionParser::sequence(std::string_view closer) {
  std::vector<Expression> all;
  do all.push_back(expression());
  while (take(","));
  if (!take(closer)) throw scanner_.expected(fmt::format("',' or '{}'", closer));
  return all;
}

}  // namespace trsc::readers::mcrl2
