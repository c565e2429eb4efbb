#include "readers/trs/expression_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "readers/syntax/operators.h"
#include "readers/trs/numerals.h"
#include "rules/names.h"
#include "support/utf8.h"

namespace trsc::readers::trs {
namespace {

using syntax::Level;
using syntax::Node;
using syntax::Operator;
using syntax::SyntaxError;

bool starts_with_space(std::string_view text) {
  return text.empty() || text[0] == ' ' || text[0] == '\n' || text[0] == '%' ||
         utf8::space_length(text) > 0;
}

bool starts_operand(std::string_view text) {
  return rules::plain_name_length(text) > 0 || text.substr(0, 1).find_first_of("([\"|") == 0;
}

/// Puts `meant` for the operator at the scanner's position, with a space on each side.
Fix spaced(syntax::Scanner& scanner, std::string_view written, std::string_view meant) {
  const char* const before = scanner.follows_space() ? "" : " ";
  const char* const after = starts_with_space(scanner.rest().substr(written.size())) ? "" : " ";
  return Fix::replace(scanner.place(), std::string(written),
                      fmt::format("{}{}{}", before, meant, after));
}

/// Operator precedence parsing, with a stack of its own so that a term may have any depth. It
/// writes the nodes in postfix order, since an operator is seen only after its first operand.
class ExpressionParser {
 public:
  ExpressionParser(syntax::Scanner& scanner, syntax::Names& names)
      : scanner_(scanner), names_(names) {}

  bool parse() {
    if (!operand()) return false;
    while (!is_complete()) {
      if (!operand()) fail("a term");
    }
    return true;
  }

  void append_in_prefix_order(std::vector<Node>& nodes) const {
    std::vector<std::uint32_t> sizes;
    for (const Node& node : postfix_) {
      std::uint32_t size = 1;
      for (std::uint32_t i = 0; i < node.arity; ++i) size += sizes[sizes.size() - size];
      sizes.push_back(size);
    }
    // From the root down: where each open node's next child from the right must end.
    struct Slot {
      std::size_t end;
      std::uint32_t children_left;
      bool is_list;
    };
    nodes.resize(nodes.size() + postfix_.size());
    std::vector<Slot> slots{{nodes.size(), 1, false}};
    for (std::size_t i = postfix_.size(); i-- > 0;) {
      while (slots.back().children_left == 0) slots.pop_back();
      Slot& slot = slots.back();
      --slot.children_left;
      slot.end -= sizes[i];
      Node& node = nodes[slot.end] = postfix_[i];
      node.in_list = slot.is_list;
      slots.push_back({slot.end + sizes[i], node.arity, node.form == Node::Form::List});
    }
  }

 private:
  /// A node whose children are still being read.
  struct Open {
    enum class Form : std::uint8_t { Operator, Call, List, Group, Hole, Condition, Then };
    Form form;
    Node node;
    Level level = syntax::else_level;
  };
  using Form = Open::Form;

  std::uint32_t offset() const { return scanner_.place().offset; }

  Node notation(std::string_view symbol, std::uint32_t arity, std::uint32_t start) {
    Node node{names_.intern(symbol), arity, start, Node::Form::BarredName, arity > 0};
    node.is_notation = true;
    return node;
  }

  /// The node's last token has just been taken.
  void emit(Node node) {
    end_ = offset();
    node.size = end_ - node.offset;
    postfix_.push_back(node);
  }

  // ---- Operands ----

  /// Reads up to the end of the next whole operand. False if none starts here.
  bool operand() {
    const std::size_t depth = open_.size();
    for (bool is_whole = false; !is_whole;) {
      const char next = scanner_.peek();
      const std::uint32_t start = offset();
      if (scanner_.take('(')) {
        open_.push_back({Form::Group, {.offset = start}});
      } else if (scanner_.take('[')) {
        is_whole = open_list(start);
      } else if (scanner_.take('"')) {
        is_whole = continue_string({.offset = start, .form = Node::Form::List});
      } else if (next == '-' && !scanner_.rest().starts_with("->")) {
        is_whole = negation(start);
      } else if (take_prefix_word("if")) {
        open_.push_back({Form::Condition, notation(syntax::choice_symbol, 3, start)});
      } else if (take_prefix_word(syntax::not_operator.spelling)) {
        open_operator(syntax::not_operator, 1, start);
      } else if (const auto name = scanner_.name()) {
        is_whole = named(*name);
      } else if (open_.size() == depth) {
        return false;
      } else {
        fail("a term");
      }
    }
    return true;
  }

  /// Where nothing can follow it, the word is a constant, as in `token(if)`.
  bool take_prefix_word(std::string_view word) {
    const char* const start = scanner_.position();
    if (!take_keyword(scanner_, word)) return false;
    if (scanner_.peek() == '-' || starts_operand(scanner_.rest())) return true;
    scanner_.seek(start);
    return false;
  }

  void open_operator(const Operator& chosen, std::uint32_t arity, std::uint32_t start) {
    open_.push_back({Form::Operator, notation(chosen.symbol, arity, start), chosen.level});
  }

  bool open_list(std::uint32_t start) {
    const Node list{.offset = start, .form = Node::Form::List};
    const bool is_empty = scanner_.take(']');
    is_empty ? emit(list) : open_.push_back({Form::List, list});
    return is_empty;
  }

  bool negation(std::uint32_t start) {
    scanner_.take('-');
    const std::string_view rest = scanner_.rest();
    const std::string_view digits = rest.substr(0, rules::plain_name_length(rest));
    const auto numeral = decimal_numeral(digits, scanner_.place());
    if (!numeral) {
      open_operator(syntax::sign_operator, 1, start);
      return false;
    }
    scanner_.seek(rest.data() + digits.size());
    emit({names_.intern('-' + *numeral), 0, start});
    return true;
  }

  bool named(syntax::Name name) {
    Node node{name.id, 0, name.place.offset,
              name.barred ? Node::Form::BarredName : Node::Form::Name};
    const auto numeral = name.barred ? std::nullopt : decimal_numeral(names_[name.id], name.place);
    if (!numeral) return continue_call(node);
    node.name = names_.intern(*numeral);
    emit(node);
    return true;
  }

  /// After a name or its `)`. False if an argument comes next.
  bool continue_call(Node node) {
    while (scanner_.rest().starts_with('(')) {
      scanner_.take('(');
      node.curried = node.parentheses;
      node.parentheses = true;
      if (scanner_.take(')')) continue;
      open_.push_back({Form::Call, node});
      return false;
    }
    emit(node);
    take_suffix();
    return true;
  }

  void take_suffix() {
    const std::string_view rest = scanner_.rest();
    Node& node = postfix_.back();
    if (!(rest.starts_with('*') || rest.starts_with('+')) || rest.starts_with("++")) return;
    const std::size_t next = rest.find_first_not_of(' ', 1);
    if (starts_operand(rest.substr(1)) ||
        (next != std::string_view::npos &&
         std::isdigit(static_cast<unsigned char>(rest[next])) != 0)) {
      throw lacks_spaces(scanner_, rest.substr(0, 1));
    }
    if (node.form == Node::Form::List || node.form == Node::Form::String || node.suffix != 0)
      return;
    node.suffix = rest[0];
    scanner_.take(rest[0]);
    end_ = offset();
    node.size = end_ - node.offset;
  }

  /// After the opening quote or a hole's `}`. `pieces` is the list of the parts so far.
  bool continue_string(Node pieces) {
    bool opens_hole = false;
    const std::uint32_t start = pieces.arity == 0 ? pieces.offset : offset();
    const std::string bytes =
        scanner_.string_piece({scanner_.place().file, pieces.offset}, opens_hole);
    const bool is_plain = pieces.arity == 0 && !opens_hole;
    if (is_plain || !bytes.empty()) {
      emit({names_.intern(bytes), 0, start, Node::Form::String});
      ++pieces.arity;
    }
    if (opens_hole) {
      open_.push_back({Form::Hole, pieces});
    } else if (!is_plain) {
      emit(pieces);
      emit(notation("str_join", 1, pieces.offset));
    }
    return !opens_hole;
  }

  // ---- What follows an operand ----

  /// Closes what ends here. False if another operand must follow.
  bool is_complete() {
    while (true) {
      if (const Operator* found = binary_operator()) {
        begin_binary(*found);
        return false;
      }
      reduce(syntax::else_level);
      if (open_.empty()) return true;
      if (!close_part()) return false;
    }
  }

  const Operator* binary_operator() {
    const bool follows_space = scanner_.follows_space();
    const std::string_view rest = scanner_.rest();
    if (rest.starts_with("==>") || rest.starts_with("->")) return nullptr;
    refuse_foreign_operator(rest);
    for (const Operator& each : syntax::binary_operators) {
      if (!rest.starts_with(each.spelling)) continue;
      const std::string_view after = rest.substr(each.spelling.size());
      const bool is_spaced = starts_with_space(after);
      if (rules::is_plain_name(each.spelling)) {
        const std::size_t next = after.find_first_not_of(' ');
        const bool is_left_side = next != std::string_view::npos && after[next] == '=';
        if (is_spaced && !is_left_side) return &each;
        if (after.starts_with('(') && !open_.empty() && open_.back().form != Form::Operator)
          throw lacks_spaces(scanner_, each.spelling);
        return nullptr;
      }
      // Conditions have always had `!=`, with or without spaces.
      if ((follows_space && is_spaced) || each.spelling == "!=") return &each;
      const bool is_bracketed =
          std::ranges::any_of(open_, [](const Open& open) { return open.form != Form::Operator; });
      if (each.spelling == "-" && follows_space && !is_bracketed) return nullptr;
      throw lacks_spaces(scanner_, each.spelling);
    }
    return nullptr;
  }

  void refuse_foreign_operator(std::string_view rest) const {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> habits{
        {{"/=", "!="}, {"/", "div"}, {"&&", "and"}, {"||", "or"}, {"<>", "!="}}};
    for (const auto& [written, meant] : habits) {
      if (!rest.starts_with(written)) continue;
      throw SyntaxError(scanner_.place(),
                        fmt::format("there is no operator '{}'; write '{}'", written, meant),
                        {{}, {spaced(scanner_, written, meant)}});
    }
  }

  void begin_binary(const Operator& found) {
    const Place place = scanner_.place();
    if (found.level == syntax::comparison_level) {
      reduce(syntax::join_level);
      if (!open_.empty() && open_.back().level == found.level) {
        throw SyntaxError(place, "comparisons don't chain; write 'A < B and B < C', or brackets");
      }
    }
    reduce(found.level);
    const bool chooses = found.symbol == syntax::choice_symbol;
    open_operator(found, chooses ? 3 : 2, postfix_.back().offset);
    scanner_.seek(scanner_.position() + found.spelling.size());
    if (found.level == syntax::or_level) emit(notation("true", 0, place.offset));
  }

  /// Ends the operators that bind at least so tightly.
  void reduce(Level level) {
    while (!open_.empty() && open_.back().form == Form::Operator && open_.back().level >= level) {
      Node node = open_.back().node;
      if (open_.back().level == syntax::and_level) postfix_.push_back(notation("false", 0, end_));
      open_.pop_back();
      node.size = end_ - node.offset;
      postfix_.push_back(node);
    }
  }

  /// Takes what ends a part of the innermost bracket. False if an operand comes next.
  bool close_part() {
    Open& top = open_.back();
    if (top.form == Form::Condition || top.form == Form::Then) {
      const bool is_condition = top.form == Form::Condition;
      if (!scanner_.take_word(is_condition ? "then" : "else"))
        fail(is_condition ? "'then'" : "'else', which every 'if' has,");
      top.form = is_condition ? Form::Then : Form::Operator;
      return false;
    }
    ++top.node.arity;
    const char closer = top.form == Form::Hole ? '}' : top.form == Form::List ? ']' : ')';
    if (closer != '}' && scanner_.take(',')) return false;
    if (!scanner_.take(closer))
      fail(closer == '}' ? "the '}' of this '\\{'" : fmt::format("',' or '{}'", closer));
    const Open closed = top;
    open_.pop_back();
    if (closed.form == Form::Call) return continue_call(closed.node);
    if (closed.form == Form::Hole) {
      emit(notation("str_of_term", 1, postfix_.back().offset));
      return continue_string(closed.node);
    }
    if (closed.form == Form::List) {
      emit(closed.node);
    } else if (closed.node.arity > 1) {
      emit(notation(syntax::tuple_name(closed.node.arity), closed.node.arity, closed.node.offset));
    } else {
      end_ = offset();
      take_suffix();
    }
    return true;
  }

  [[noreturn]] void fail(std::string_view what) {
    SyntaxError error = scanner_.expected(what);
    Advice advice;
    if (scanner_.peek() == '(') advice.text = "; a call's '(' follows its name at once";
    if (scanner_.peek() == '=' && !scanner_.rest().starts_with("==") && scanner_.line_continues())
      advice = {"; terms are compared by '=='", {spaced(scanner_, "=", "==")}};
    if (scanner_.peek() == '!')
      advice = {"; a negation is written 'not'", {spaced(scanner_, "!", "not")}};
    if (scanner_.rest().starts_with("then ")) advice.text = "; 'if' has a space before its '('";
    error = {error.place, error.what(), advice};
    if (!open_.empty()) error.open_bracket = {error.place.file, open_.back().node.offset};
    throw SyntaxError(error);
  }

  syntax::Scanner& scanner_;
  syntax::Names& names_;
  std::vector<Node> postfix_;
  std::vector<Open> open_;
  std::uint32_t end_ = 0;  ///< Of the last operand.
};

}  // namespace

bool take_keyword(syntax::Scanner& scanner, std::string_view word) {
  scanner.skip();
  const std::string_view rest = scanner.rest();
  return rest.starts_with(word) && !rest.substr(word.size()).starts_with('(') &&
         scanner.take_word(word);
}

SyntaxError lacks_spaces(syntax::Scanner& scanner, std::string_view spelling) {
  Place place = scanner.place();
  place.size = static_cast<std::uint32_t>(spelling.size());
  return {
      place,
      fmt::format("the operator '{0}' needs white space on both sides, as in 'A {0} B'", spelling),
      {{}, {spaced(scanner, spelling, spelling)}}};
}

std::optional<syntax::Term> parse_expression(syntax::Scanner& scanner, syntax::Tree& tree) {
  ExpressionParser parser(scanner, tree.names);
  if (!parser.parse()) return std::nullopt;
  const auto begin = static_cast<std::uint32_t>(tree.nodes.size());
  parser.append_in_prefix_order(tree.nodes);
  return syntax::Term{scanner.place().file, begin, static_cast<std::uint32_t>(tree.nodes.size())};
}

}  // namespace trsc::readers::trs
