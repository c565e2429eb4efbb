// Text to expressions, by operator precedence. Its stacks are its own, so any depth will do.
#pragma once

#include "scanner.h"
#include "syntax.h"

namespace rogue {

class Parser {
 public:
  Parser(rtrs::Engine engine, Names& names, Language language, Lines& lines);

  // The next expression, or the null term at the end. After a SyntaxError it can go on.
  rtrs::Term next();

  // Where the last expression began.
  const Place& start() const { return start_; }

  void skip_line() { scanner_.skip_line(); }

 private:
  // Something that waits for the operand to its right.
  struct Pending {
    enum Kind { Group, Call, Scope, Definition, Negation, Operation };
    Kind kind;
    Level level;
    Place place;
    rtrs::Term left;
    const Operator* operation = nullptr;
    std::string variable;
  };

  rtrs::Term parse();
  bool ends_expression(const Token& token);
  void take_operand(const Token& token);
  void take_word(const Token& token);
  void take_operator(const Token& token);
  void open_scope(const Token& variable);
  void close_group(const Token& token);
  void wait(Pending::Kind kind, Level level, const Token& token, const Operator* op = nullptr);
  void reduce_above(Level level, bool also_at_level);
  void reduce();

  const Operator* operator_of(const Token& token) const;
  const Command* command_of(const Token& token) const;
  rtrs::Term position();
  rtrs::Term definition(const rtrs::Term& left, const rtrs::Term& right) const;
  rtrs::Term node(rtrs_symbol symbol, const rtrs::Term& left, const rtrs::Term& right) const;
  rtrs::Term numbered(rtrs_symbol symbol, long number) const;

  rtrs::Engine engine_;
  Names& names_;
  Language language_;
  Scanner scanner_;
  bool is_interactive_;
  rtrs::Term null_;

  Place start_;
  rtrs::Term operand_;  // null while one is expected
  std::vector<Pending> pending_;
  std::size_t open_groups_ = 0;
  std::unordered_map<std::string, std::vector<long>> variables_;
};

}  // namespace rogue
