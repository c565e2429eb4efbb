#include "parser.h"

#include <utility>

namespace rogue {
namespace {

std::string_view trimmed(std::string_view text) {
  if (!text.empty() && text.front() == ' ') text.remove_prefix(1);
  if (!text.empty() && text.back() == ' ') text.remove_suffix(1);
  return text;
}

bool can_be_assigned(const rtrs::Term& term) {
  return term.is(micro_sym_name) || term.is(micro_sym_var) || has_operator(term, micro_sym_dot) ||
         has_operator(term, micro_sym_apply);
}

SyntaxError expected(const std::string& what, const Token& token) {
  return {token.place, "expected " + what + ", but found " + token.description()};
}

}  // namespace

Parser::Parser(rtrs::Engine engine, Names& names, Language language, Lines& lines)
    : engine_(std::move(engine)),
      names_(names),
      language_(language),
      scanner_(lines),
      is_interactive_(lines.is_interactive()),
      null_(engine_.make(micro_sym_null)) {}

rtrs::Term Parser::next() {
  try {
    return parse();
  } catch (...) {
    operand_ = {};
    pending_.clear();
    variables_.clear();
    open_groups_ = 0;
    scanner_.skip_expression();
    throw;
  }
}

rtrs::Term Parser::parse() {
  Token token = scanner_.next(false);
  while (token.is(";;")) token = scanner_.next(false);
  if (token.kind == Token::End) return {};
  start_ = token.place;
  while (!ends_expression(token)) {
    try {
      operand_ ? take_operator(token) : take_operand(token);
    } catch (const SyntaxError&) {
      if (token.is(";;")) scanner_.put_back(token);
      throw;
    }
    token = scanner_.next(true, is_interactive_ && operand_ && open_groups_ == 0);
  }
  while (!pending_.empty()) reduce();
  return std::exchange(operand_, {});
}

// A whole expression also ends before a line that can only start another.
bool Parser::ends_expression(const Token& token) {
  if (!operand_ || open_groups_ > 0) return false;
  if (token.kind == Token::End || token.kind == Token::LineEnd || token.is(";;")) return true;
  if (!token.starts_line || (token.kind == Token::Sign && !token.is("("))) return false;
  scanner_.put_back(token);
  return true;
}

void Parser::take_operand(const Token& token) {
  if (token.kind == Token::Word) {
    take_word(token);
  } else if (token.kind == Token::Number) {
    operand_ = engine_.make(micro_sym_int, engine_.integer(token.text));
  } else if (token.is("(")) {
    wait(Pending::Group, Level::Scope, token);
  } else if (token.is("-")) {
    wait(Pending::Negation, Level::Sign, token);
  } else if (token.is(".") && language_ == Language::Micro) {
    operand_ = position();
  } else {
    throw expected("an expression", token);
  }
}

void Parser::take_word(const Token& token) {
  const Operator* prefix = operator_of(token);
  const Command* command = command_of(token);
  if (scanner_.take('^')) {
    if (prefix != nullptr || command != nullptr || token.text == "null") {
      throw SyntaxError{token.place, token.description() + " cannot be a variable"};
    }
    open_scope(token);
  } else if (prefix != nullptr) {
    wait(Pending::Operation, prefix->level, token, prefix);
  } else if (command != nullptr) {
    operand_ = engine_.make(micro_sym_command, engine_.make(command->symbol));
  } else if (token.text == "null") {
    operand_ = null_;
  } else if (const auto found = variables_.find(token.text); found != variables_.end()) {
    operand_ = numbered(micro_sym_var, found->second.back());
  } else {
    operand_ = numbered(micro_sym_name, names_.constant(token.text));
  }
}

void Parser::take_operator(const Token& token) {
  if (token.is("(")) {
    wait(Pending::Call, Level::Scope, token);
  } else if (token.is(")")) {
    close_group(token);
  } else if (token.is(":=") && language_ == Language::Micro) {
    reduce_above(Level::Sequence, false);  // a pattern that is a sequence could never apply
    wait(Pending::Definition, Level::Definition, token);
  } else if (const Operator* op = operator_of(token); op != nullptr && op->form != Form::Prefix) {
    reduce_above(op->level, op->form != Form::Right);
    if (op->symbol == micro_sym_assign && language_ == Language::Rogue &&
        !can_be_assigned(operand_)) {
      throw SyntaxError{token.place,
                        "only a name, an attribute or an application can be assigned; an "
                        "assignment after ',' or an arrow needs parentheses"};
    }
    if (op->form == Form::Postfix) {
      operand_ = node(op->symbol, operand_, null_);
    } else {
      wait(Pending::Operation, op->level, token, op);
    }
  } else if (open_groups_ > 0) {
    while (pending_.back().kind > Pending::Call) reduce();
    throw expected("an operator, or ')' for the '(' at " + pending_.back().place.line_and_column(),
                   token);
  } else {
    throw expected("an operator or ';;'", token);
  }
}

void Parser::open_scope(const Token& variable) {
  // Rogue has no sequences of its own, so there a scope ends where one goes on.
  wait(Pending::Scope, language_ == Language::Rogue ? Level::Label : Level::Scope, variable);
  pending_.back().variable = variable.text;
  variables_[variable.text].push_back(names_.fresh(variable.text));

  // `i : x^ l := r` is `x^ i : l := r`.
  if (pending_.size() < 2) return;
  Pending& before = pending_[pending_.size() - 2];
  if (before.operation != nullptr && before.operation->symbol == micro_sym_named) {
    std::swap(before, pending_.back());
  }
}

void Parser::close_group(const Token& token) {
  if (open_groups_ == 0) throw SyntaxError{token.place, "this ')' has no '('"};
  while (pending_.back().kind > Pending::Call) reduce();
  reduce();
  --open_groups_;
}

void Parser::wait(Pending::Kind kind, Level level, const Token& token, const Operator* op) {
  pending_.push_back({kind, level, token.place, std::exchange(operand_, {}), op, {}});
  if (kind <= Pending::Call) ++open_groups_;
}

void Parser::reduce_above(Level level, bool also_at_level) {
  while (!pending_.empty() &&
         (pending_.back().level > level || (also_at_level && pending_.back().level == level))) {
    reduce();
  }
}

void Parser::reduce() {
  const Pending& top = pending_.back();
  switch (top.kind) {
    case Pending::Group:
      break;
    case Pending::Call:
      operand_ = node(micro_sym_apply, top.left, operand_);
      break;
    case Pending::Scope:
      operand_ = engine_.call(micro_sym_scoped,
                              {engine_.integer(variables_[top.variable].back()), operand_});
      variables_[top.variable].pop_back();
      if (variables_[top.variable].empty()) variables_.erase(top.variable);
      break;
    case Pending::Definition:
      operand_ = definition(top.left, operand_);
      break;
    case Pending::Negation:
      operand_ = operand_.is(micro_sym_int)
                     ? engine_.make(micro_sym_int, engine_.call(micro_sym_int_neg, operand_[0]))
                     : node(micro_sym_subtract, numbered(micro_sym_int, 0), operand_);
      break;
    case Pending::Operation:
      operand_ = top.left ? node(top.operation->symbol, top.left, operand_)
                          : node(top.operation->symbol, operand_, null_);
      break;
  }
  pending_.pop_back();
}

const Operator* Parser::operator_of(const Token& token) const {
  if (token.text.empty() || (token.kind == Token::Word && language_ == Language::Rogue)) {
    return nullptr;
  }
  for (const Operator& op : operators) {
    if (trimmed(op.text(language_)) == token.text) return &op;
  }
  return nullptr;
}

const Command* Parser::command_of(const Token& token) const {
  for (const Command& command : commands) {
    if (command.word == token.text && (command.in_rogue || language_ == Language::Micro)) {
      return &command;
    }
  }
  return nullptr;
}

rtrs::Term Parser::position() {
  std::string steps = scanner_.take_path();
  rtrs::Term path = engine_.make(micro_sym_here);
  while (!steps.empty()) {
    const std::size_t dot = steps.rfind('.');
    path = engine_.make(micro_sym_step, {engine_.integer(steps.substr(dot + 1)), path});
    steps.resize(dot == std::string::npos ? 0 : dot);
  }
  return engine_.make(micro_sym_position, path);
}

// `l := r` is `l -> r !`, and `i : l := r` is `i : l -> r !`.
rtrs::Term Parser::definition(const rtrs::Term& left, const rtrs::Term& right) const {
  const rtrs::Term rule =
      has_operator(left, micro_sym_named)
          ? node(micro_sym_named, left[left_field], node(micro_sym_arrow, left[right_field], right))
          : node(micro_sym_arrow, left, right);
  return node(micro_sym_bang, rule, null_);
}

rtrs::Term Parser::node(rtrs_symbol symbol, const rtrs::Term& left, const rtrs::Term& right) const {
  return engine_.call(micro_sym_make, {engine_.make(symbol), left, right});
}

rtrs::Term Parser::numbered(rtrs_symbol symbol, long number) const {
  return engine_.make(symbol, engine_.integer(number));
}

}  // namespace rogue
