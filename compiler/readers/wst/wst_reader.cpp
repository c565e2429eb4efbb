#include "readers/wst/wst_reader.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "readers/imports.h"
#include "readers/resolve/index_tree.h"
#include "readers/syntax/grammar.h"
#include "readers/syntax/replacement_map.h"
#include "readers/syntax/theory.h"
#include "rules/names.h"
#include "support/utf8.h"

namespace trsc::readers {
namespace {

namespace x3 = boost::spirit::x3;
using syntax::append;
using syntax::assign;
using syntax::Condition;
using syntax::Name;
using syntax::store;
using syntax::SyntaxError;
using syntax::with_attribute;
using x3::lit;

/// A name is nearly anything. `==` ends one that is not all signs, so `==(x, y)` and `<==` are
/// names.
std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  for (bool is_word = false; length < text.size(); ++length) {
    const std::string_view rest = text.substr(length);
    if (std::string_view("(),\"|").find(rest[0]) != std::string_view::npos ||
        utf8::space_length(rest) > 0 || rest.starts_with("->") ||
        (is_word && rest.starts_with("=="))) {
      break;
    }
    is_word = is_word || rules::plain_name_length(rest.substr(0, utf8::first(rest).length)) > 0;
  }
  return length;
}

constexpr syntax::Dialect dialect{.starts_comment = [](std::string_view /*rest*/) { return false; },
                                  .name_length = name_length};

class WstGrammar : syntax::Grammar {
 public:
  WstGrammar(Context& context, std::uint32_t file, syntax::Tree& tree)
      : Grammar(context, file, dialect, tree), module_(tree.modules.emplace_back()) {}

  void parse() {
    while (!scanner_.at_end()) parse_list_or_skip([this] { section(); });
    if (!has_rules_ && !context_.diagnostics.has_errors())
      report(scanner_.expected("a section '(RULES ...)'"));
    if (join_) {
      for (const auto& [rule, index] : typed_conditions_) {
        Condition& condition = module_.rules[rule].conditions[index];
        condition = {Condition::Form::Equal, condition.right, condition.left};
      }
    }
    apply_replacement_map();
    take_fragments(module_);
  }

 private:
  void section() {
    Name heading;
    if (!accept('(' >> need_name("a section's name")[store(heading)]))
      throw scanner_.expected_item("'(' and a section");
    const std::string& kind = text(heading);
    if (kind == "VAR") {
      accept(*name()[with_attribute(
          [this](Name variable) { module_.variables.push_back({variable}); })]);
    } else if (kind == "RULES") {
      has_rules_ = true;
      while (!scanner_.at_end() && scanner_.peek() != ')' && scanner_.peek() != '(')
        rule_or_recover();
      // An error may have skipped the closing parenthesis.
      if (context_.diagnostics.has_errors() && scanner_.peek() != ')') return;
    } else if (kind == "CONDITIONTYPE") {
      join_ = choice("the condition type", {"ORIENTED", "JOIN"}) == "JOIN";
    } else if (kind == "STRATEGY") {
      if (choice("the strategy", {"INNERMOST", "FULL", "CONTEXTSENSITIVE"}) == "CONTEXTSENSITIVE")
        replacement_map();
    } else if (kind == "REPLACEMENT-MAP") {
      replacement_map();
    } else if (kind == "SIG") {
      signature();
    } else if (kind == "THEORY") {
      theories();
    } else if (kind == "EQUATIONS" || kind == "FUN") {
      throw SyntaxError(
          heading.place,
          fmt::format("'{}' is not supported: trsc has no {}", kind,
                      kind == "FUN" ? "higher-order WST rules"
                                    : "rewriting modulo equations other than A and C"));
    } else {
      return skip_section(heading);
    }
    accept(need(')'));
  }

  /// The format lets a file have sections of its own.
  void skip_section(Name heading) {
    if (text(heading) != "COMMENT") {
      context_.diagnostics.warning(
          heading.place, fmt::format("the unknown section '{}' is skipped", text(heading)));
    }
    if (!scanner_.skip_to_closing_parenthesis())
      throw SyntaxError(heading.place, "this section has no closing ')'");
  }

  const std::string& choice(const char* what, const std::set<std::string_view>& supported) {
    Name chosen;
    accept(need_name(what)[store(chosen)]);
    if (supported.contains(text(chosen))) return text(chosen);
    throw SyntaxError(chosen.place, fmt::format("{} '{}' is not supported", what, text(chosen)));
  }

  void signature() {
    syntax::Function function;
    const auto add = [&](auto& /*context*/) { module_.functions.push_back(function); };
    accept(*('(' >> need_name("a function symbol")[store(function.name)] >>
             ((x3::uint_[store(function.arity)] >> ')') |
              expected("an arity (a many-sorted SIG is not supported)")))[add]);
  }

  void theories() {
    for (Name theory; accept('(' >> need_name("a theory")[store(theory)]); accept(need(')'))) {
      syntax::Function function{.arity = 2};
      syntax::set_theory(function, theory, text(theory));
      while (accept(name()[store(function.name)])) module_.functions.push_back(function);
    }
  }

  void replacement_map() {
    Name symbol;
    std::vector<unsigned> positions;
    const auto add = [&](auto& /*context*/) {
      replacing_[symbol.id] = {symbol, std::exchange(positions, {})};
    };
    accept(*('(' >> need_name("a function symbol")[store(symbol)] >>
             *(x3::uint_[append(positions)] >> -lit(',')) >> need(')'))[add]);
  }

  /// The map names no arities, so they come from each symbol's first use.
  void apply_replacement_map() {
    for (const syntax::Node& node : tree_.nodes) {
      const auto entry = replacing_.extract(node.name);
      if (entry.empty()) continue;
      const auto& [symbol, positions] = entry.mapped();
      std::erase_if(module_.functions, [&](const syntax::Function& declared) {
        return declared.name.id == node.name && declared.arity == node.arity;
      });
      module_.functions.push_back({symbol, node.arity});
      restrict_replacement(module_.functions.back(), positions, tree_.names, context_.diagnostics);
    }
  }

  /// After an error it goes on at the next line.
  void rule_or_recover() {
    const char* const start = scanner_.position();
    try {
      rule();
    } catch (const SyntaxError& error) {
      report(error);
      if (scanner_.line_continues() || scanner_.position() == start) {
        scanner_.seek(std::find(scanner_.position(), scanner_.end(), '\n'));
      }
      keep_fragment(start, scanner_.position());
    }
  }

  void rule() {
    syntax::Rule rule{.place = next_place()};
    Condition last;
    std::vector<std::pair<std::size_t, std::size_t>> typed;
    const auto mark_typed = [&](auto& /*context*/) {
      typed.emplace_back(module_.rules.size(), rule.conditions.size());
    };
    const auto keep = [&](auto& /*context*/) { rule.conditions.push_back(last); };
    // In an oriented condition `s -> t` the pattern is t, which a Match has on its left.
    const auto relation =
        lit("-><-")[assign(last.form, Condition::Form::Equal)] |
        (lit("->") | lit("==")[mark_typed])[assign(last.form, Condition::Form::Match)] |
        expected("'==', '->' or '-><-'");
    const auto condition =
        need_term()[store(last.right)] >> relation >> need_term()[store(last.left)];
    const auto relative =
        x3::lexeme[lit("->=") >> &x3::char_(" \t\n")] >> scanned([&]() -> bool {
          throw SyntaxError(rule.place, "a relative rule, with '->=', is not supported");
        });
    if (!accept(term()[store(rule.left)] >> (relative | "->" | expected("'->'")) >>
                need_term()[store(rule.right)] >> -('|' >> (condition[keep] % ',')))) {
      throw scanner_.expected_item("a rule or ')'");
    }
    add_rule(module_, std::move(rule));
    typed_conditions_.insert(typed_conditions_.end(), typed.begin(), typed.end());
  }

  syntax::Module& module_;
  bool has_rules_ = false;
  bool join_ = false;
  /// Rule and condition of each `==`, whose meaning CONDITIONTYPE gives.
  std::vector<std::pair<std::size_t, std::size_t>> typed_conditions_;
  std::map<syntax::NameId, std::pair<Name, std::vector<unsigned>>> replacing_;
};

}  // namespace

rules::Specification read_wst(Context& context, std::uint32_t file) {
  syntax::Tree tree;
  tree.name = file_stem(context, file);
  WstGrammar(context, file, tree).parse();
  return resolve::resolve_and_index(tree, context);
}

}  // namespace trsc::readers
