#include <algorithm>
#include <utility>

#include "readers/mcrl2/syntax/expression_parser.h"
#include "readers/mcrl2/syntax/index_data.h"
#include "readers/mcrl2/syntax/syntax.h"
#include "readers/syntax/grammar.h"
#include "rules/names.h"

namespace trsc::readers::mcrl2 {
namespace {

namespace x3 = boost::spirit::x3;
using syntax::append;
using syntax::store;

bool starts_comment(std::string_view rest) { return rest[0] == '%'; }

constexpr syntax::Dialect user_dialect{starts_comment, rules::plain_name_length};
constexpr syntax::Dialect library_dialect{starts_comment, [](std::string_view rest) {
                                            const std::size_t mark = rest[0] == '@' ? 1 : 0;
                                            return mark +
                                                   rules::plain_name_length(rest.substr(mark));
                                          }};

class SectionGrammar : syntax::Grammar {
 public:
  SectionGrammar(Context& context, std::uint32_t file, Text kind, syntax::Tree& tree)
      : Grammar(context, file, kind == Text::User ? user_dialect : library_dialect, tree),
        parser_(scanner_),
        kind_(kind) {}

  DataPart parse() && {
    while (!scanner_.at_end()) section();
    data_.mentions = parser_.take_mentions();
    if (context_.index != nullptr) index_data(data_, skipped_words(), kind_, *context_.index);
    return std::move(data_);
  }

 private:
  auto identifier() {
    return scanned<Word>([this] {
      std::optional<Word> word = parser_.identifier();
      return word || kind_ == Text::User ? word : parser_.any_operator();
    });
  }
  auto sort() {
    return scanned<SortText>([this] { return std::optional(parser_.sort()); });
  }
  auto expression() {
    return scanned<Expression>([this] { return std::optional(parser_.expression()); });
  }

  void section() {
    if (parser_.take("sort")) {
      items([this] { sort_declaration(); });
    } else if (parser_.take("cons")) {
      items([this] { operations(data_.constructors); });
    } else if (parser_.take("map")) {
      items([this] { operations(data_.maps); });
    } else if (parser_.take("var")) {
      items([this] {
        do declaration(variables_);
        while (parser_.take(","));
        accept(need(';'));
      });
    } else if (parser_.take("eqn")) {
      data_.sections.push_back({std::exchange(variables_, {})});
      items([this] { equation(); }, false);
    } else {
      // The other sections describe processes. Section words are reserved in them too.
      data_.lacks_declaration |= !parser_.at_section();
      if (!parser_.at_section()) report(scanner_.expected_item("a section, such as 'sort'"));
      skip_token();
      const char* const start = scanner_.position();
      while (!at_section_end()) skip_token();
      keep_fragment(start, scanner_.position());
    }
  }

  std::vector<Word> skipped_words() {
    syntax::Module skipped;
    take_fragments(skipped);
    std::vector<Word> words;
    for (const auto& [place, names] : skipped.fragments) {
      for (std::uint32_t i = 0; i < names.end - names.begin; ++i)
        words.push_back({tree_.names[tree_.nodes[names.begin + i].name], tree_.place(names, i)});
    }
    return words;
  }

  bool at_section_end() { return scanner_.at_end() || parser_.at_section(); }

  void skip_token() {
    if (!scanner_.name()) scanner_.seek(scanner_.position() + 1);
  }

  template <class Item>
  void items(const Item& item, bool declares = true) {
    while (!at_section_end()) {
      const char* const start = scanner_.position();
      try {
        item();
      } catch (const syntax::SyntaxError& error) {
        report(error);
        while (!at_section_end() && !scanner_.take(';')) skip_token();
        keep_fragment(start, scanner_.position());
        data_.lacks_declaration |= declares;
      }
    }
  }

  void sort_declaration() {
    std::vector<Word> names;
    std::optional<SortText> definition;
    accept((identifier()[append(names)] | expected("a sort's name")) % ',');
    if (names.size() == 1) accept('=' >> sort()[store(definition)]);
    accept(need(';'));
    for (Word& name : names) data_.sorts.push_back({std::move(name), definition});
  }

  void declaration(std::vector<Declaration>& into) {
    std::vector<Word> names;
    SortText common;
    accept((identifier()[append(names)] | expected("a name")) % ',' >> need(':') >>
           sort()[store(common)]);
    for (Word& name : names) into.push_back({std::move(name), common});
  }

  void operations(std::vector<Declaration>& into) {
    declaration(into);
    accept(need(';'));
  }

  void equation() {
    Equation made{next_place()};
    const auto was_condition = [&](auto& /*context*/) { made.condition = std::move(made.left); };
    accept(expression()[store(made.left)] >>
           -(x3::lit("->")[was_condition] >> expression()[store(made.left)]) >> need('=') >>
           expression()[store(made.right)] >> need(';'));
    made.place = scanner_.since(made.place);
    data_.sections.back().equations.push_back(std::move(made));
  }

  ExpressionParser parser_;
  Text kind_;
  DataPart data_;
  std::vector<Declaration> variables_;  ///< For the next `eqn` section.
};

}  // namespace

DataPart parse(Context& context, std::uint32_t file, Text kind) {
  syntax::Tree tree;
  return SectionGrammar(context, file, kind, tree).parse();
}

}  // namespace trsc::readers::mcrl2
