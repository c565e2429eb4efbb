#pragma once

#include <algorithm>
#include <boost/spirit/home/x3/auxiliary/eps.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive/lexeme.hpp>
#include <boost/spirit/home/x3/numeric/uint.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string/literal_string.hpp>
#include <type_traits>
#include <utility>

#include "readers/reader.h"
#include "readers/syntax/scanner.h"
#include "readers/syntax/term_parser.h"

/// What the X3 grammars share. Include it only where a grammar is defined.
namespace trsc::readers::syntax {

namespace x3 = boost::spirit::x3;

/// An X3 parser that runs `scan` on the Scanner. `scan` gives an optional attribute, or a bool.
template <class Attribute, class Scan>
struct Scanned : x3::parser<Scanned<Attribute, Scan>> {
  using attribute_type = Attribute;
  static constexpr bool has_attribute = !std::is_same_v<Attribute, x3::unused_type>;

  Scanned(Scanner& source, Scan function) : scanner(&source), scan(std::move(function)) {}

  template <class Context, class RuleContext, class Target>
  bool parse(const char*& first, const char* const& /*last*/, const Context& /*context*/,
             RuleContext& /*rule_context*/, [[maybe_unused]] Target& target) const {
    scanner->seek(first);
    auto result = scan();
    if (!result) return false;
    first = scanner->position();
    if constexpr (has_attribute && std::is_same_v<Target, Attribute>) target = std::move(*result);
    return true;
  }

  Scanner* scanner;
  Scan scan;
};

// Semantic actions.

template <class Function>
auto with_attribute(Function function) {
  return [function](auto& context) { function(std::move(x3::_attr(context))); };
}

template <class Target>
auto store(Target& target) {
  return with_attribute([&target](auto value) { target = std::move(value); });
}

template <class Target, class Value>
auto assign(Target& target, Value value) {
  return [&target, value](auto& /*context*/) { target = value; };
}

template <class Item>
auto append(std::vector<Item>& target) {
  return with_attribute([&target](Item item) { target.push_back(std::move(item)); });
}

/// The base of a format's grammar: tokens and terms as X3 parsers, and recovery from errors.
class Grammar {
 protected:
  Grammar(Context& context, std::uint32_t file, const Dialect& dialect, Tree& tree)
      : context_(context), tree_(tree), scanner_(context.sources, file, dialect, tree.names) {}

  template <class Attribute = x3::unused_type, class Scan>
  auto scanned(Scan scan) {
    return Scanned<Attribute, Scan>(scanner_, std::move(scan));
  }

  /// Never matches, and ends the item: `lit(':') | expected("':'")`.
  auto expected(const char* what) {
    return scanned([this, what]() -> bool { throw scanner_.expected(what); });
  }
  auto need(char token) {
    return scanned([this, token] {
      if (!scanner_.take(token)) throw scanner_.expected_token({&token, 1});
      return true;
    });
  }
  auto word(std::string_view text) {
    return scanned([this, text] { return scanner_.take_word(text); });
  }
  auto same_line() {
    return scanned([this] { return scanner_.line_continues(); });
  }
  auto name() {
    return scanned<Name>([this] { return scanner_.name(); });
  }
  auto need_name(const char* what) {
    return scanned<Name>([this, what] { return required(scanner_.name(), what); });
  }
  auto term() {
    return scanned<Term>([this] { return parse_term(scanner_, tree_.nodes); });
  }
  auto need_term() {
    return scanned<Term>([this] { return required(parse_term(scanner_, tree_.nodes), "a term"); });
  }

  /// Runs a parser at the Scanner's position, and moves that on if it matches.
  template <class Parser>
  bool accept(const Parser& parser) {
    const char* const start = scanner_.position();
    const char* first = start;
    const bool matched =
        x3::phrase_parse(first, scanner_.end(), parser, scanned([this] { return scanner_.skip(); }),
                         x3::skip_flag::dont_post_skip);
    scanner_.seek(matched ? first : start);
    return matched;
  }

  /// Parses one item. After an error it reports that, and skips to where another may start.
  template <class Item>
  void parse_or_recover(const Item& item) {
    scanner_.skip();
    const char* const start = scanner_.position();
    try {
      item();
    } catch (const SyntaxError& error) {
      report(error);
      scanner_.recover(start);
      keep_fragment(start, scanner_.position());
    }
  }

  /// As parse_or_recover, for an item in parentheses: after an error it skips the whole item.
  template <class Item>
  void parse_list_or_skip(const Item& item) {
    scanner_.skip();
    const char* const start = scanner_.position();
    try {
      item();
    } catch (const SyntaxError& error) {
      report(error);
      scanner_.seek(start);
      if (scanner_.take('(')) {
        scanner_.skip_to_closing_parenthesis();
      } else {
        scanner_.seek(std::find(start, scanner_.end(), '('));
      }
      keep_fragment(start, scanner_.position());
    }
  }

  /// An editor still wants to know the names in what is skipped.
  void keep_fragment(const char* from, const char* to) {
    if (context_.index == nullptr) return;
    const std::uint32_t file = scanner_.place().file;
    const auto offset = static_cast<std::uint32_t>(from - context_.sources.file(file).text.data());
    const auto begin = static_cast<std::uint32_t>(tree_.nodes.size());
    scanner_.list_names(from, to, tree_.nodes);
    fragments_.push_back({{file, offset, static_cast<std::uint32_t>(to - from)},
                          {file, begin, static_cast<std::uint32_t>(tree_.nodes.size())}});
  }
  void take_fragments(Module& module) {
    module.fragments.insert(module.fragments.end(), fragments_.begin(), fragments_.end());
  }

  /// The rule's last token has just been taken.
  void add_rule(Module& module, Rule rule) {
    scanner_.skip();
    rule.place = scanner_.up_to_last_token(rule.place);
    module.rules.push_back(std::move(rule));
  }

  Place next_place() {
    scanner_.skip();
    return scanner_.place();
  }
  const std::string& text(Name name) const { return tree_.names[name.id]; }

  void report(const SyntaxError& error) {
    context_.diagnostics.error(error.place, error.what(), {{}, error.fixes});
    if (!error.open_bracket) return;
    const auto& lines = context_.sources.file(error.place.file).line_starts;
    if (std::ranges::upper_bound(lines, error.open_bracket->offset) !=
        std::ranges::upper_bound(lines, error.place.offset)) {
      context_.diagnostics.note(*error.open_bracket, "this term is still open");
    }
  }

  Context& context_;
  Tree& tree_;
  Scanner scanner_;

 private:
  template <class Token>
  std::optional<Token> required(std::optional<Token> token, const char* what) {
    if (!token) throw scanner_.expected(what);
    return token;
  }

  std::vector<Fragment> fragments_;
};

}  // namespace trsc::readers::syntax
