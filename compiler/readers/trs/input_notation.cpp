#include "readers/trs/input_notation.h"

#include <algorithm>

#include "readers/syntax/operators.h"
#include "readers/trs/expression_parser.h"
#include "readers/trs/renaming.h"
#include "readers/trs/trs_grammar.h"
#include "rules/names.h"

namespace trsc::readers::trs {
namespace {

class InputText {
 public:
  InputText(const std::string& name, std::string_view text) : file_(sources_.add(name, text)) {
    syntax::Scanner scanner(sources_, file_, dialect, tree_.names);
    try {
      while (!scanner.at_end()) {
        const auto term = parse_expression(scanner, tree_);
        if (!term) throw scanner.expected_item("a term");
        const bool is_apart = scanner.at_end() || scanner.follows_space();
        if (!is_apart) throw scanner.expected_item("the end of the term");
      }
      for (const syntax::Node& node : tree_.nodes) refuse_suffix(node);
    } catch (const syntax::SyntaxError& error) {
      diagnostics_.error(error.place, error.what());
    }
  }

  const syntax::Names& names() const { return tree_.names; }

  bool has_errors() const { return diagnostics_.has_errors(); }

  TranslatedInput translation(unsigned long line) const {
    using Outcome = TranslatedInput::Outcome;
    if (diagnostics_.has_errors()) return {Outcome::Faulty, message(line)};
    return {has_notation() ? Outcome::Translated : Outcome::Plain, prefix_form()};
  }

 private:
  void refuse_suffix(const syntax::Node& node) const {
    if (node.suffix == 0) return;
    throw syntax::SyntaxError({file_, node.offset + node.size - 1, 1},
                              "an operator needs white space on both sides, and nothing is "
                              "spliced in an input term");
  }

  /// Beside tuples. Brackets that only group leave no node, so the runtime finds those.
  bool has_notation() const {
    const std::string_view source = sources_.file(file_).text;
    return std::ranges::any_of(tree_.nodes, [&](const syntax::Node& node) {
      if (node.is_notation) return !syntax::is_tuple_name(tree_.names[node.name]);
      return node.form == syntax::Node::Form::Name &&
             !source.substr(node.offset).starts_with(tree_.names[node.name]);
    });
  }

  std::string message(unsigned long line) const {
    const Place place = diagnostics_.all().front().place;
    const Position at = sources_.position(place);
    const std::string own = std::string(at.path) + ':' + std::to_string(at.line);
    std::string text = diagnostics_.render(sources_);
    if (text.starts_with(own))
      text.replace(0, own.size(), std::string(at.path) + ':' + std::to_string(at.line + line - 1));
    if (text.ends_with('\n')) text.pop_back();
    return text;
  }

  /// A module may have its own `not`, which the operator doesn't mean.
  std::pair<std::string, std::string> brackets(const syntax::Node& node) const {
    if (node.form == syntax::Node::Form::List) return {"[", "]"};
    const std::string& name = tree_.names[node.name];
    if (node.form == syntax::Node::Form::String) return {rules::between_quotes(name), ""};
    if (node.is_notation && syntax::is_tuple_name(name)) return {"(", ")"};
    if (node.is_notation && name == syntax::not_operator.symbol)
      return {std::string(syntax::choice_symbol) + '(', ",false,true)"};
    const bool needs_bars = node.form == syntax::Node::Form::BarredName &&
                            !(node.is_notation && rules::is_plain_name(name));
    const std::string head = needs_bars ? rules::between_bars(name) : name;
    return node.parentheses ? std::pair{head + '(', ")"} : std::pair{head, ""};
  }

  std::string prefix_form() const {
    std::string text;
    std::vector<std::pair<std::uint32_t, std::string>> open;  // Children to come, and the end.
    for (const syntax::Node& node : tree_.nodes) {
      auto [start, end] = brackets(node);
      text += start;
      open.emplace_back(node.arity, std::move(end));
      while (!open.empty() && open.back().first == 0) {
        text += open.back().second;
        open.pop_back();
        text += open.empty() ? "\n" : --open.back().first > 0 ? "," : "";
      }
    }
    return text;
  }

  Sources sources_;
  std::uint32_t file_;
  syntax::Tree tree_;
  Diagnostics diagnostics_;
};

}  // namespace

TranslatedInput translate_input(const std::string& name, unsigned long line,
                                std::string_view text) {
  return InputText(name, text).translation(line);
}

bool add_names_in_input(std::string_view text, std::vector<std::string>& names) {
  const InputText input("", text);
  for (syntax::NameId id = 0; id < input.names().size(); ++id) {
    names.push_back(input.names()[id]);
    if (names.back() == syntax::not_operator.symbol) names.emplace_back(syntax::choice_symbol);
  }
  return !input.has_errors();
}

}  // namespace trsc::readers::trs
