#include "tools/format/outline.h"

#include <algorithm>
#include <cctype>
#include <optional>

#include "readers/syntax/operators.h"

namespace trsc::format {
namespace {

namespace syntax = readers::syntax;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

class Outliner {
  using Kind = Token::Kind;

 public:
  Outliner(std::string_view source, const syntax::Tree& tree, const readers::trs::File& file,
           Tokens& tokens)
      : source_(source),
        tree_(tree),
        file_(file),
        module_(file.module),
        tokens_(tokens),
        starts_(tokens.size()) {}

  std::vector<Item> run() && {
    for (Token& token : tokens_) {
      if (token.kind == Kind::Name) token.kind = Kind::Keyword;
    }
    mark_header();
    mark_declarations();
    mark_terms();
    std::vector<Item> items;
    for (std::size_t i = 0; i + 1 < tokens_.size(); i = past(i)) {
      if (const auto kind = item_at(i)) items.push_back({*kind, {i, i}});
      items.back().span.end = past(i);
    }
    for (const Item& item : items) mark_spaces(item);
    link_conditionals();
    return items;
  }

 private:
  /// The token in which the byte lies.
  std::size_t token_at(std::uint32_t offset) const {
    const auto after = std::ranges::upper_bound(tokens_, source_.data() + offset, {},
                                                [](const Token& each) { return each.text.data(); });
    return static_cast<std::size_t>(after - tokens_.begin()) - 1;
  }

  std::size_t past(std::size_t i) const {
    return (tokens_[i].kind == Kind::Opener ? tokens_[i].partner : i) + 1;
  }

  // ---- The names that the parser has kept are no keywords ----

  void keep_name(std::size_t i) {
    if (tokens_[i].kind == Kind::Keyword) tokens_[i].kind = Kind::Name;
  }

  std::size_t mark_name(const syntax::Name& name) {
    const std::size_t i = token_at(name.place.offset);
    keep_name(tokens_[i].text == "?" ? i + 1 : i);
    return i;
  }

  void mark_sort(const syntax::Sort& sort) {
    if (sort.form == rules::Sort::Form::Named) mark_name(sort.name);
    for (const syntax::Sort& part : sort.parts) mark_sort(part);
  }

  void mark_header() {
    if (file_.name) mark_name(*file_.name);
    for (const syntax::Name& name : file_.imports) mark_name(name);
    if (module_.exports) {
      for (const syntax::Name& name : *module_.exports) mark_name(name);
    }
    for (const readers::trs::Option& option : file_.options) {
      mark_name(option.name);
      mark_name(option.value);
    }
  }

  void mark_declarations() {
    const auto declare = [&](const syntax::Name& name) {
      const std::size_t i = mark_name(name);
      if (tokens_[i - 1].text != ",") starts_[i] = Item::Kind::Declaration;
    };
    for (const syntax::Name& sort : module_.sorts) mark_name(sort);
    for (const auto& [lower, upper] : module_.subsorts) {
      const std::size_t i = mark_name(lower);
      if (!is_one_of(tokens_[i - 1].text, {",", "<"})) starts_[i] = Item::Kind::Subsorts;
      mark_name(upper);
    }
    for (const syntax::Function& function : module_.functions) {
      declare(function.name);
      for (const syntax::Sort& argument : function.arguments) mark_sort(argument);
      mark_sort(function.result.value());
    }
    for (const syntax::Variable& variable : module_.variables) {
      declare(variable.name);
      mark_sort(variable.sort.value());
    }
  }

  void mark_terms() {
    for (const syntax::Node& node : tree_.nodes) {
      if (node.is_notation) continue;
      const std::size_t i = token_at(node.offset);
      keep_name(tokens_[i].text == "-" ? i + 1 : i);
    }
    for (const syntax::Rule& rule : module_.rules) {
      starts_[token_at(rule.place.offset)] =
          rule.label.empty() ? Item::Kind::Rule : Item::Kind::LabelledRule;
    }
    for (const syntax::Term term : module_.evals) {
      std::size_t i = token_at(tree_.nodes[term.begin].offset);
      while (tokens_[i - 1].text == "(") --i;  // Brackets that only group have no node.
      starts_[i] = Item::Kind::Eval;
    }
  }

  std::optional<Item::Kind> item_at(std::size_t i) const {
    if (starts_[i] || tokens_[i].kind != Kind::Keyword) return starts_[i];
    const std::string_view word = tokens_[i].text;
    if (is_one_of(word, {"module", "imports", "exports", "options"})) return Item::Kind::Header;
    if (word == "sorts") return Item::Kind::Sorts;
    if (is_one_of(word, {"subsorts", "functions", "variables", "equations", "eval"}))
      return Item::Kind::Section;
    return std::nullopt;
  }

  // ---- Spaces ----

  void mark_spaces(const Item& item) {
    std::size_t first = item.span.begin;
    if (item.kind == Item::Kind::LabelledRule) {
      for (const std::size_t end = past(first++); first < end; ++first) {
        keep_name(first);
        tokens_[first].has_space_before = false;
      }
    }
    const bool has_operators = module_.has_notation && item.kind != Item::Kind::Declaration;
    bool follows_operand = false;
    for (std::size_t i = first; i < item.span.end; ++i) {
      Token& token = tokens_[i];
      if (i > first && tokens_[i - 1].text == "?") keep_name(i);
      const bool is_suffix = follows_operand && is_one_of(token.text, {"*", "+"}) &&
                             !(has_operators && token.follows_space);
      token.is_infix = follows_operand && !is_suffix && is_infix_spelling(token);
      if (i > first) token.has_space_before = !is_suffix && is_apart(item, i, follows_operand);
      follows_operand = is_suffix || token.kind == Kind::Name || token.kind == Kind::String ||
                        token.kind == Kind::Closer;
    }
  }

  static bool is_infix_spelling(const Token& token) {
    if (token.kind != Kind::Sign && token.kind != Kind::Keyword) return false;
    return token.text == "->" || std::ranges::count(syntax::binary_operators, token.text,
                                                    &syntax::Operator::spelling) > 0;
  }

  bool is_apart(const Item& item, std::size_t i, bool follows_operand) const {
    const Token& before = tokens_[i - 1];
    const Token& token = tokens_[i];
    if (before.kind == Kind::Opener || token.kind == Kind::Closer) return false;
    if (before.text == "?" || token.text == ",") return false;
    // `-3` is a numeral, and `- 3` a call.
    if (before.text == "-" && !before.is_infix)
      return token.follows_space && std::isdigit(static_cast<unsigned char>(token.text[0])) != 0;
    if (item.kind == Item::Kind::Header) return before.text != "=" && token.text != "=";
    return !(token.text == "(" && follows_operand);
  }

  void link_conditionals() {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (tokens_[i].is_keyword("then") || tokens_[i].is_keyword("else")) {
        tokens_[open.back()].partner = static_cast<std::uint32_t>(i);
        open.pop_back();
      }
      if (tokens_[i].is_keyword("if") || tokens_[i].is_keyword("then")) open.push_back(i);
    }
  }

  std::string_view source_;
  const syntax::Tree& tree_;
  const readers::trs::File& file_;
  const syntax::Module& module_;
  Tokens& tokens_;
  std::vector<std::optional<Item::Kind>> starts_;  ///< By token.
};

}  // namespace

std::vector<Item> outline(std::string_view source, const syntax::Tree& tree,
                          const readers::trs::File& file, Tokens& tokens) {
  return Outliner(source, tree, file, tokens).run();
}

}  // namespace trsc::format
