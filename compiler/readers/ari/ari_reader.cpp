#include "readers/ari/ari_reader.h"

#include <fmt/format.h>

#include "readers/imports.h"
#include "readers/resolve/index_tree.h"
#include "readers/syntax/grammar.h"
#include "readers/syntax/replacement_map.h"
#include "readers/syntax/theory.h"
#include "support/utf8.h"

namespace trsc::readers {
namespace {

namespace x3 = boost::spirit::x3;
using syntax::append;
using syntax::Condition;
using syntax::Name;
using syntax::store;
using syntax::SyntaxError;

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() &&
         std::string_view("();|\"").find(text[length]) == std::string_view::npos &&
         utf8::space_length(text.substr(length)) == 0) {
    ++length;
  }
  return length;
}

constexpr syntax::Dialect dialect{
    .starts_comment = [](std::string_view rest) { return rest[0] == ';'; },
    .name_length = name_length,
    .bars = syntax::Dialect::Bars::Quote,
    .s_expressions = true};

constexpr unsigned max_arity = 1U << 16;

class AriGrammar : syntax::Grammar {
 public:
  AriGrammar(Context& context, std::uint32_t file, syntax::Tree& tree)
      : Grammar(context, file, dialect, tree), module_(tree.modules.emplace_back()) {}

  void parse() {
    // What follows a format that is refused would only give more errors.
    while (!scanner_.at_end() && (!format_.empty() || !context_.diagnostics.has_errors())) {
      parse_list_or_skip([this] { command(); });
    }
    if (format_.empty() && !context_.diagnostics.has_errors())
      report(scanner_.expected("'(format ...)'"));
    take_fragments(module_);
  }

 private:
  /// Matches nothing, and refuses a `:keyword`.
  auto no_attribute() {
    return scanned([this] {
      if (scanner_.peek() != ':') return true;
      const Name attribute = *scanner_.name();
      throw SyntaxError(attribute.place,
                        fmt::format("the attribute '{}' is not supported here", text(attribute)));
    });
  }

  void command() {
    Name heading;
    if (!accept('(' >> need_name("'format', 'fun' or 'rule'")[store(heading)]))
      throw scanner_.expected_item("'('");
    const std::string& kind = text(heading);
    if (kind == "meta-info") {
      if (scanner_.skip_to_closing_parenthesis()) return;
    } else if (format_.empty() != (kind == "format")) {
      throw SyntaxError(heading.place, "an ARI file has one '(format ...)', which comes first");
    } else if (kind == "format") {
      format();
    } else if (kind == "fun") {
      function();
    } else if (kind == "rule") {
      rule(heading.place);
    } else {
      throw SyntaxError(heading.place,
                        fmt::format("'{}' is not supported; expected 'fun' or 'rule'", kind));
    }
    accept(need(')'));
  }

  void format() {
    Name format;
    accept(need_name("a format")[store(format)]);
    if (text(format) == "CTRS") {
      Name type;
      accept(need_name("'oriented' or 'join'")[store(type)]);
      oriented_ = text(type) == "oriented";
      if (!oriented_ && text(type) != "join") {
        throw SyntaxError(
            type.place,
            fmt::format("'{}' conditions are not supported; trsc runs 'oriented' and 'join' ones",
                        text(type)));
      }
    } else if (text(format) != "TRS" && text(format) != "CSTRS" && text(format) != "ETRS") {
      throw SyntaxError(
          format.place,
          fmt::format("the ARI format '{}' is not supported; trsc reads TRS, CTRS, CSTRS and ETRS",
                      text(format)));
    }
    accept(no_attribute());
    format_ = text(format);
  }

  void function() {
    syntax::Function function;
    std::vector<unsigned> positions;
    accept(need_name("a function symbol")[store(function.name)]);
    tree_.lost_declarations.insert(function.name.id);
    accept(x3::uint_[store(function.arity)] | expected("an arity"));
    if (function.arity > max_arity)
      throw SyntaxError(function.name.place,
                        fmt::format("this arity is above the limit of {}", max_arity));
    if (format_ == "CSTRS" && accept(word(":replacement-map") >> need('(') >>
                                     *x3::uint_[append(positions)] >> need(')'))) {
      restrict_replacement(function, positions, tree_.names, context_.diagnostics);
    }
    if (Name theory;
        format_ == "ETRS" && accept(word(":theory") >> need_name("a theory")[store(theory)]))
      syntax::set_theory(function, theory, text(theory));
    module_.functions.push_back(std::move(function));
    accept(no_attribute());
  }

  void rule(Place place) {
    syntax::Rule rule{.place = place};
    // In an oriented condition `(= s t)` the pattern is t, which a Match has on its left.
    Condition last{oriented_ ? Condition::Form::Match : Condition::Form::Equal};
    const auto keep = [&](auto& /*context*/) { rule.conditions.push_back(last); };
    const auto condition = '(' >> (word("=") | expected("'='")) >>
                           need_term()[store(oriented_ ? last.right : last.left)] >>
                           need_term()[store(oriented_ ? last.left : last.right)] >> need(')');
    accept(need_term()[store(rule.left)] >> need_term()[store(rule.right)]);
    if (format_ == "CTRS") accept(*condition[keep]);
    accept(no_attribute());
    add_rule(module_, std::move(rule));
  }

  syntax::Module& module_;
  std::string format_;
  bool oriented_ = false;
};

}  // namespace

rules::Specification read_ari(Context& context, std::uint32_t file) {
  syntax::Tree tree;
  tree.name = file_stem(context, file);
  tree.undeclared = syntax::Undeclared::Variable;
  AriGrammar(context, file, tree).parse();
  return resolve::resolve_and_index(tree, context);
}

}  // namespace trsc::readers
