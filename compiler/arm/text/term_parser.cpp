#include "arm/text/term_parser.h"

#include <fmt/format.h>

#include <charconv>

namespace trsc::arm::text {
namespace {

using readers::syntax::Scanner;
using readers::syntax::SyntaxError;
using written::Node;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

class TermParser {
 public:
  TermParser(Scanner& scanner, std::vector<Node>& nodes) : scanner_(scanner), nodes_(nodes) {}

  void parse() {
    while (start_term() || close_finished_terms()) {
    }
  }

 private:
  written::Name here() {
    scanner_.skip();
    return {0, 0, scanner_.place()};
  }

  /// True if a child comes next.
  bool start_term() {
    written::Name start = here();
    if (scanner_.take('[')) return open({Node::Form::List, start});
    const bool is_string = scanner_.peek() == '"';
    if (const auto literal = is_string ? scanner_.string() : scanner_.negative_numeral()) {
      start.id = literal->id;
      nodes_.push_back({is_string ? Node::Form::String : Node::Form::Bare, start});
      return false;
    }
    const Node::Form form = scanner_.take('#')   ? Node::Form::Built
                            : scanner_.take('$') ? Node::Form::Primitive
                                                 : Node::Form::Symbol;
    const std::optional<written::Name> name = parse_name(scanner_);
    if (!name) fail(form == Node::Form::Symbol ? "a term" : "a name");
    if (form == Node::Form::Symbol && (scanner_.peek() == '[' || sublist_is_next())) {
      source(*name);
      return false;
    }
    if (scanner_.take('(')) return open({form, *name});
    nodes_.push_back(
        {form == Node::Form::Symbol && name->tag == 0 ? Node::Form::Bare : form, *name});
    return false;
  }

  bool open(const Node& node) {
    const bool is_empty = scanner_.take(node.form == Node::Form::List ? ']' : ')');
    (is_empty ? nodes_ : open_).push_back(node);
    return !is_empty;
  }

  bool sublist_is_next() {
    if (scanner_.peek() != '(') return false;
    const char* const start = scanner_.position();
    scanner_.take('(');
    const bool found = is_digit(scanner_.peek()) && scanner_.name() && scanner_.take('-');
    scanner_.seek(start);
    return found;
  }

  void source(const written::Name& local) {
    nodes_.push_back({Node::Form::Local, local});
    if (scanner_.take('[') && !scanner_.take(']')) {
      do {
        add_index(Node::Form::Step);
      } while (scanner_.take(',') || is_digit(scanner_.peek()));
      if (!scanner_.take(']')) fail("',' or ']'");
    }
    if (!sublist_is_next()) return;
    scanner_.take('(');
    add_index(Node::Form::From);
    if (!scanner_.take('-') || !scanner_.take(')')) fail("'-)'");
  }

  void add_index(Node::Form form) {
    const written::Name start = here();
    const std::uint32_t number = parse_number(scanner_);
    if (number == 0) throw SyntaxError(start.place, "arguments and elements count from 1");
    nodes_.push_back({form, start, number});
  }

  /// True if another child comes next.
  bool close_finished_terms() {
    for (; !open_.empty(); open_.pop_back()) {
      const bool in_list = open_.back().form == Node::Form::List;
      ++open_.back().number;
      if (in_list && scanner_.take('*')) nodes_.push_back({Node::Form::Splice, here(), 1});
      if (scanner_.take(',')) return true;
      if (!scanner_.take(in_list ? ']' : ')')) fail(in_list ? "',' or ']'" : "',' or ')'");
      nodes_.push_back(open_.back());
    }
    return false;
  }

  [[noreturn]] void fail(std::string_view what) {
    SyntaxError error = scanner_.expected(what);
    if (!open_.empty()) error.open_bracket = open_.back().name.place;
    throw SyntaxError(error);
  }

  Scanner& scanner_;
  std::vector<Node>& nodes_;
  std::vector<Node> open_;
};

}  // namespace

std::uint32_t parse_number(Scanner& scanner) {
  if (!is_digit(scanner.peek())) throw scanner.expected("a number");
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(scanner.position(), scanner.end(), number);
  if (error != std::errc() || number > max_number) {
    throw SyntaxError(scanner.place(), fmt::format("the limit for this number is {}", max_number));
  }
  scanner.seek(end);
  return number;
}

std::optional<written::Name> parse_name(Scanner& scanner) {
  const auto token = scanner.name();
  if (!token) return std::nullopt;
  written::Name name{token->id, 0, token->place, token->barred};
  if (!scanner.take('@')) return name;
  name.tag = parse_number(scanner);
  if (name.tag == 0) throw SyntaxError(name.place, "the numbers after '@' start at 1");
  return name;
}

written::Term parse_term(Scanner& scanner, std::vector<Node>& nodes) {
  scanner.skip();
  written::Term term{nodes.size(), 0, scanner.place()};
  TermParser(scanner, nodes).parse();
  term.end = nodes.size();
  return term;
}

}  // namespace trsc::arm::text
