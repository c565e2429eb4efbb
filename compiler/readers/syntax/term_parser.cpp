#include "readers/syntax/term_parser.h"

namespace trsc::readers::syntax {
namespace {

class TermParser {
 public:
  TermParser(Scanner& scanner, std::vector<Node>& nodes)
      : scanner_(scanner), dialect_(scanner.dialect()), nodes_(nodes) {}

  bool prefix_term() {
    if (!add_node()) return false;
    while (true) {
      if (!open_arguments(last_node()) && !close_finished_terms()) return true;
      if (!add_node()) fail("a term");
    }
  }

  bool s_expression() {
    do {
      if (!open_.empty() && scanner_.take(')')) {
        extend(open_.back());
        open_.pop_back();
      } else if (scanner_.take('(')) {
        if (!add_node()) fail("a function symbol");
        nodes_.back().parentheses = true;
        open_.push_back(last_node());
      } else if (!add_node()) {
        if (open_.empty()) return false;
        fail("a term or ')'");
      }
    } while (!open_.empty());
    return true;
  }

 private:
  std::uint32_t last_node() const { return static_cast<std::uint32_t>(nodes_.size() - 1); }
  bool is_list(std::uint32_t node) const { return nodes_[node].form == Node::Form::List; }

  /// Makes its range end where the scanner is.
  void extend(std::uint32_t node) {
    nodes_[node].size = scanner_.place().offset - nodes_[node].offset;
  }

  std::optional<Node> next_node() {
    if (const auto name = scanner_.name()) {
      return Node{name->id, 0, name->place.offset,
                  name->barred ? Node::Form::BarredName : Node::Form::Name};
    }
    if (!dialect_.rich_terms) return std::nullopt;
    const std::uint32_t offset = scanner_.place().offset;
    if (scanner_.take('[')) return Node{0, 0, offset, Node::Form::List};
    if (const auto text = scanner_.string()) return Node{text->id, 0, offset, Node::Form::String};
    if (const auto numeral = scanner_.negative_numeral()) return Node{numeral->id, 0, offset};
    return std::nullopt;
  }

  bool add_node() {
    std::optional<Node> node = next_node();
    if (!node) return false;
    if (!open_.empty()) {
      ++nodes_[open_.back()].arity;
      node->in_list = is_list(open_.back());
    }
    nodes_.push_back(*node);
    extend(last_node());
    return true;
  }

  /// Reads on after a name, `[` or `)`. True if a child of `node` comes next.
  bool open_arguments(std::uint32_t node) {
    Node& head = nodes_[node];
    const bool starts_list = head.form == Node::Form::List && head.arity == 0;
    bool opened = starts_list && !scanner_.take(']');
    if (starts_list) extend(node);
    const bool takes_arguments =
        head.form == Node::Form::Name || head.form == Node::Form::BarredName;
    while (takes_arguments && !opened && (dialect_.rich_terms || !head.parentheses) &&
           scanner_.take('(')) {
      head.parentheses = true;
      opened = !scanner_.take(')');
      extend(node);
    }
    if (opened) {
      open_.push_back(node);
    } else if (takes_arguments && dialect_.rich_terms) {
      const char next = scanner_.peek();
      if ((next == '*' || next == '+') && scanner_.take(next)) {
        head.suffix = next;
        extend(node);
      }
    }
    return opened;
  }

  /// Reads on after a whole term. True if another argument comes next.
  bool close_finished_terms() {
    while (!open_.empty()) {
      if (scanner_.take(',') || (dialect_.semicolons && scanner_.take(';'))) return true;
      const std::uint32_t node = open_.back();
      if (!scanner_.take(is_list(node) ? ']' : ')'))
        fail(is_list(node) ? "',' or ']'" : "',' or ')'");
      extend(node);
      open_.pop_back();
      if (open_arguments(node)) return true;
    }
    return false;
  }

  [[noreturn]] void fail(std::string_view what) {
    SyntaxError error = scanner_.expected(what);
    if (!open_.empty()) error.open_bracket = {error.place.file, nodes_[open_.back()].offset};
    throw SyntaxError(error);
  }

  Scanner& scanner_;
  const Dialect& dialect_;
  std::vector<Node>& nodes_;
  std::vector<std::uint32_t> open_;  ///< The nodes whose closing bracket is still to come.
};

}  // namespace

std::optional<Term> parse_term(Scanner& scanner, std::vector<Node>& nodes) {
  const auto begin = static_cast<std::uint32_t>(nodes.size());
  TermParser parser(scanner, nodes);
  if (!(scanner.dialect().s_expressions ? parser.s_expression() : parser.prefix_term())) {
    return std::nullopt;
  }
  return Term{scanner.place().file, begin, static_cast<std::uint32_t>(nodes.size())};
}

}  // namespace trsc::readers::syntax
