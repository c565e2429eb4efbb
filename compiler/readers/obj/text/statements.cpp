#include "readers/obj/text/statements.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/diagnostics.h"

namespace trsc::readers::obj {
namespace {

constexpr std::string_view declarations =
    "sort sorts subsort subsorts op ops op-as var vars vars-of let eq ceq cq mb cmb rl crl "
    "pr protecting ex extending inc including us using dfn define psort principal-sort";
constexpr std::string_view commands =
    "red reduce sred sreduce open openr select set debug "
    "rew rewrite frew frewrite search match cont continue";
constexpr std::string_view idle_commands =
    "show parse do trace break print resume step abort where";
constexpr std::string_view bare_commands = "close quit q eof";
constexpr std::string_view line_commands = "in load sload input pwd ls cd pushd popd";
constexpr std::string_view take_module_expressions =
    "pr protecting ex extending inc including us using dfn define red reduce open openr select";

struct Refused {
  std::string_view keywords, feature, instead = {};
};

constexpr Refused refused[] = {
    {"omod oth msg msgs class subclass subclasses", "object-oriented modules",
     "write a 'mod' that includes CONFIGURATION"},
    {"smod sth strat strats sd csd srew srewrite dsrew dsrewrite", "strategy language",
     "control the rules by a part of the state, and use 'rewrite' or 'search'"},
    {"erew erewrite loop", "external objects",
     "give input with -e or on standard input, or call the program from C"},
    {"bsort bq beq cbq cbeq ev eval evq", "Lisp built-ins", "use NAT, INT, RAT, FLOAT or QID"},
    {"unify irredundant irred variant filtered get vu-narrow fvu-narrow",
     "unification or narrowing"},
    {"check smt-search", "SMT solver"},
    {"xmatch", "command that matches a part of a term",
     "use 'match', with a variable for the rest"},
    {"apply start", "command that applies one chosen equation"},
};

bool is_keyword(std::string_view word) {
  return opens_module(word) || closes_module(word) || is_one_of(word, declarations) ||
         is_one_of(word, commands) || is_idle_command(word) || is_one_of(word, bare_commands) ||
         is_one_of(word, line_commands) || std::ranges::any_of(refused, [&](const Refused& entry) {
           return is_one_of(word, entry.keywords);
         });
}

class Splitter {
 public:
  Splitter(const std::vector<Token>& tokens, bool period_is_operator)
      : tokens_(tokens), period_is_operator_(period_is_operator) {}

  std::vector<Statement> run() {
    std::vector<Statement> statements;
    while (at_ < tokens_.size()) {
      Statement statement = next();
      if (statement.keyword.text != ".") statements.push_back(std::move(statement));
    }
    return statements;
  }

 private:
  Statement next() {
    Statement statement;
    if (has_label(at_)) {
      statement.label = tokens_[at_ + 1].text;
      at_ += 3;
    }
    statement.keyword = tokens_[at_++];
    statement.end = statement.keyword.place;
    const std::string& keyword = statement.keyword.text;
    in_module_ = opens_module(keyword) || (in_module_ && !closes_module(keyword));
    if (is_one_of(keyword, line_commands)) {
      period_is_operator_ = true;  // The other file may declare it.
      while (!ends_line(at_ - 1)) statement.body.push_back(tokens_[at_++]);
    } else if (opens_module(keyword)) {
      take_header(statement);
    } else if (!closes_module(keyword) && !is_one_of(keyword, bare_commands) && keyword != ".") {
      take_to_period(statement);
    }
    // Messages about an equation or a rule are given at its keyword.
    if (is_one_of(keyword, "eq ceq cq mb cmb rl crl")) statement.keyword.place = statement.extent();
    return statement;
  }

  bool take_inline_view(Statement& statement) {
    if (tokens_[at_].text != "view" || !is_one_of(tokens_[at_ - 1].text, "[ ,")) return false;
    const Tokens rest = Tokens(tokens_).subspan(at_ + 1);
    const std::size_t length = inline_view_length(rest);
    if (length == rest.size()) return false;
    for (const std::size_t end = at_ + length + 2; at_ < end;) {
      statement.body.push_back(tokens_[at_++]);
    }
    return true;
  }

  /// A term of META-LEVEL may look like a module, whose end must not end the enclosing one.
  bool take_meta_module(Statement& statement) {
    const std::string& word = tokens_[at_].text;
    if (!is_one_of(word, "fmod mod smod fth th sth view") || at_ + 1 == tokens_.size() ||
        !(is_reflective_ || tokens_[at_ + 1].text.starts_with('\''))) {
      return false;
    }
    constexpr std::size_t longest_header = 24;
    const Tokens rest = Tokens(tokens_).subspan(at_);
    const Tokens header = rest.first(std::min(rest.size(), longest_header));
    const auto stop = std::ranges::find_if(
        header, [](const Token& each) { return is_one_of(each.text, "is ."); });
    if (stop == header.end() || stop->text != "is") return false;
    const auto end =
        std::ranges::find_if(rest, [](const Token& each) { return closes_module(each.text); });
    if (end == rest.end()) return false;
    statement.body.insert(statement.body.end(), rest.begin(), end + 1);
    at_ += end + 1 - rest.begin();
    return true;
  }

  /// All of a `make` is its header.
  void take_header(Statement& statement) {
    const bool is_make = statement.keyword.text == "make";
    for (int depth = 0; at_ < tokens_.size();) {
      if (take_inline_view(statement)) continue;
      const Token& token = tokens_[at_];
      if (closes_module(token.text) ||
          (depth == 0 && token.starts_line && is_keyword(token.text))) {
        return;
      }
      depth += token.nesting();
      statement.body.push_back(tokens_[at_++]);
      statement.end = statement.body.back().place;
      if (token.text == "is" && depth <= 0 && !is_make) return;
    }
  }

  void take_to_period(Statement& statement) {
    const bool declares = is_one_of(statement.keyword.text, "op ops");
    const bool may_hold_view = is_one_of(statement.keyword.text, take_module_expressions);
    int depth = 0;
    while (at_ < tokens_.size() && !closes_module(tokens_[at_].text)) {
      if ((may_hold_view && take_inline_view(statement)) || take_meta_module(statement)) continue;
      is_reflective_ |= tokens_[at_].text.starts_with("META-");
      Token token = tokens_[at_++];
      statement.end = token.place;
      depth += static_cast<int>(token.text == "(") - static_cast<int>(token.text == ")");
      if (token.text == "." && period_ends(depth) && !continues_names(statement)) return;
      if (token.text.ends_with('.') && attached_period_ends(token)) {
        token.text.pop_back();
        statement.body.push_back(std::move(token));
        return;
      }
      if (declares && token.text.find('.') != std::string::npos && !is_string(token.text)) {
        period_is_operator_ = true;
      }
      statement.body.push_back(std::move(token));
    }
    statement.closed = false;
  }

  /// Where `_._` is an operator, a period ends a statement only before another one.
  bool period_ends(int depth) const {
    if (!period_is_operator_) return ends_line(at_ - 1) || starts_statement(at_);
    if (ends_line(at_ - 1)) return starts_statement(at_);
    const std::string& next = tokens_[at_].text;
    if (depth > 0 || is_one_of(next, "q in")) return false;
    if (!in_module_) return starts_statement(at_);
    return is_one_of(next, declarations) || closes_module(next) || has_label(at_);
  }

  /// To Maude, all before the colon of `vars A B . vars C : S .` are names, and files rely on it.
  bool continues_names(const Statement& statement) const {
    return is_one_of(statement.keyword.text, "var vars") && at_ < tokens_.size() &&
           is_one_of(tokens_[at_].text, "var vars") &&
           std::ranges::count(statement.body, ":", &Token::text) == 0;
  }

  bool attached_period_ends(const Token& token) const {
    return token.text.size() > 1 && ends_line(at_ - 1) && starts_statement(at_);
  }

  bool ends_line(std::size_t i) const {
    return i + 1 == tokens_.size() || tokens_[i + 1].starts_line;
  }

  bool starts_statement(std::size_t i) const {
    return i == tokens_.size() || is_keyword(tokens_[i].text) || has_label(i);
  }

  bool has_label(std::size_t i) const {
    return i + 3 < tokens_.size() && tokens_[i].text == "[" && tokens_[i + 2].text == "]" &&
           is_one_of(tokens_[i + 3].text, "eq cq ceq");
  }

  const std::vector<Token>& tokens_;
  std::size_t at_ = 0;
  bool period_is_operator_;
  bool is_reflective_ = false;
  bool in_module_ = false;
};

}  // namespace

std::vector<Statement> split_statements(const std::vector<Token>& tokens, bool period_is_operator) {
  return Splitter(tokens, period_is_operator).run();
}

std::size_t inline_view_length(Tokens tokens) {
  std::size_t length = 0;
  for (int depth = 0; length < tokens.size(); ++length) {
    if (tokens[length].text == "view") ++depth;
    if (is_one_of(tokens[length].text, "endv endview") && depth-- == 0) break;
  }
  return length;
}

void check_closed(const Statement& statement) {
  if (statement.closed) return;
  const Place after{statement.end.file, statement.end.offset + statement.end.size};
  throw Fault{statement.end, fmt::format("expected ' .' to end this '{}'", statement.keyword.text)}
      .with({{}, {Fix::insert(after, " .")}});
}

bool is_declaration(std::string_view keyword) { return is_one_of(keyword, declarations); }

bool is_idle_command(std::string_view keyword) { return is_one_of(keyword, idle_commands); }

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos;
       at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return true;
    }
  }
  return false;
}

bool opens_module(std::string_view keyword) {
  return is_one_of(keyword, "fmod obj object th theory fth mod omod smod oth sth view make");
}

bool closes_module(std::string_view keyword) {
  return is_one_of(keyword,
                   "endfm endo endobj jbo  endth endfth endm endom endsm endoth endsth "
                   "endv endview");
}

Fault refusal_of(const Token& keyword) {
  if (keyword.text == "(") {
    return {keyword.place, "Full Maude is not supported; take off the parentheses around this"};
  }
  for (const Refused& entry : refused) {
    if (is_one_of(keyword.text, entry.keywords)) {
      return unsupported(
          keyword.place,
          fmt::format("'{}' is not supported: trsc has no {}{}{}", keyword.text, entry.feature,
                      entry.instead.empty() ? "" : "; ", entry.instead));
    }
  }
  if (is_one_of(keyword.text, declarations) || closes_module(keyword.text)) {
    return {keyword.place, fmt::format("'{}' stands outside any module", keyword.text)};
  }
  if (is_keyword(keyword.text)) {
    return {keyword.place, fmt::format("'{}' can't stand inside a module", keyword.text)};
  }
  return Fault{keyword.place, fmt::format("'{}' starts no declaration or command", keyword.text)}
      .with(did_you_mean(keyword.place, keyword.text,
                         {"fmod", "obj", "sort", "subsort", "op", "var", "eq", "ceq", "protecting",
                          "including", "reduce"}));
}

}  // namespace trsc::readers::obj
