#include "readers/syntax/grammar.h"

#include <fmt/format.h>

#include <array>

#include "arm/text/grammar.h"
#include "arm/text/spelling.h"
#include "arm/text/term_parser.h"
#include "rules/names.h"

namespace trsc::arm::text {
namespace {

namespace syntax = readers::syntax;
namespace x3 = boost::spirit::x3;
using syntax::append;
using syntax::assign;
using syntax::store;
using syntax::SyntaxError;
using written::Name;
using x3::lit;
using Form = Statement::Form;

constexpr syntax::Dialect dialect{
    .starts_comment = [](std::string_view rest) { return rest[0] == '%'; },
    .name_length = rules::plain_name_length,
    .bars = syntax::Dialect::Bars::Symbol};

class ArmGrammar : syntax::Grammar {
 public:
  ArmGrammar(readers::Context& context, std::uint32_t source, written::File& file)
      : Grammar(context, source, dialect, file.tokens), file_(file) {}

  void parse() {
    try {
      version_line();
    } catch (const SyntaxError& error) {
      return report(error);
    }
    while (!scanner_.at_end()) parse_or_recover([this] { item(); });
  }

 private:
  // The tokens of this format.

  auto number() {
    return scanned<std::uint32_t>([this] { return std::optional(parse_number(scanner_)); });
  }
  auto tagged_name() {
    return scanned<Name>([this] { return parse_name(scanner_); });
  }
  auto string() {
    return scanned<syntax::Name>([this] { return scanner_.string(); });
  }
  auto meta_term() {
    return scanned<written::Term>(
        [this] { return std::optional(text::parse_term(scanner_, file_.nodes)); });
  }

  Name take_name(const char* what) {
    if (const auto found = parse_name(scanner_)) return *found;
    throw scanner_.expected(what);
  }
  Name take_plain_name(const char* what) {
    const Name found = take_name(what);
    if (found.tag != 0) throw SyntaxError(found.place, "only symbols and sorts take an '@'");
    return found;
  }
  Name take_symbol(const char* what = "a symbol") {
    Name found = take_name(what);
    if (scanner_.take('/')) found.arity = parse_number(scanner_);
    return found;
  }
  void take(char token) { accept(need(token)); }

  // Declarations.

  void version_line() {
    if (!scanner_.take_word("arm")) {
      throw scanner_.expected_item(fmt::format("the version line, 'arm {}'", version));
    }
    const Place place = next_place();
    if (const std::uint32_t found = parse_number(scanner_); found != version) {
      throw SyntaxError(place, fmt::format("this is version {} of ARM, but this trsc reads only "
                                           "version {}",
                                           found, version));
    }
    if (scanner_.line_continues()) throw scanner_.expected("the end of the version line");
  }

  void item() {
    struct Keyword {
      std::string_view word;
      void (*parse)(ArmGrammar&, written::File&);
    };
    using File = written::File;
    using Self = ArmGrammar;
    static constexpr std::array<Keyword, 14> keywords{{
        {"module", [](Self& g, File& f) { g.once(f.module) = g.take_plain_name("a name"); }},
        {"notation", [](Self& g, File& f) { g.once(f.notation) = g.take_plain_name("a name"); }},
        {"input", [](Self& g, File& f) { g.once(f.input) = g.take_symbol(); }},
        {"integers", [](Self& g, File& f) { g.values(g.once(f.integers)); }},
        {"strings", [](Self& g, File& f) { g.values(g.once(f.strings)); }},
        {"sorted", [](Self&, File& f) { f.sorted = true; }},
        {"sort", [](Self& g, File& f) { f.sorts.push_back(g.sort()); }},
        {"subsort", [](Self& g, File& f) { f.subsorts.push_back(g.pair("a sort", '<')); }},
        {"variable", [](Self& g, File& f) { f.variables.push_back(g.pair("a variable", ':')); }},
        {"symbol", [](Self& g, File& f) { f.symbols.push_back(g.symbol()); }},
        {"extern", [](Self& g, File& f) { f.externs.push_back(g.take_symbol()); }},
        {"table", [](Self& g, File& f) { f.tables.push_back(g.table()); }},
        {"select", [](Self& g, File&) { g.outer_select(); }},
        {"eval", [](Self& g, File& f) { g.accept(g.meta_term()[append(f.evals)]); }},
    }};
    item_place_ = next_place();
    for (const Keyword& keyword : keywords) {
      if (scanner_.take_word(keyword.word)) return keyword.parse(*this, file_);
    }
    throw scanner_.expected_item("a declaration, 'select' or 'eval'");
  }

  template <class Part>
  Part& once(std::optional<Part>& part) {
    if (part) throw SyntaxError(item_place_, "this is declared twice");
    return part.emplace();
  }

  void values(written::Values& values) {
    values.place = item_place_;
    if (scanner_.take(':')) values.sort = take_name("a sort");
  }

  std::pair<Name, Name> pair(const char* what, char between) {
    const Name first = take_name(what);
    take(between);
    return {first, take_name("a sort")};
  }

  written::Sort sort() {
    using SortForm = rules::Sort::Form;
    written::Sort sort{take_name("a sort")};
    const auto part = tagged_name()[append(sort.parts)] | expected("a sort");
    accept('=' >> part >> (lit('*')[assign(sort.form, SortForm::List)] |
                           lit('+')[assign(sort.form, SortForm::NonemptyList)] |
                           (lit("->")[assign(sort.form, SortForm::Function)] >> part) |
                           expected("'*', '+' or '->'")));
    return sort;
  }

  written::Symbol symbol() {
    written::Symbol symbol{take_symbol()};
    if (!symbol.name.arity) throw scanner_.expected("'/' and the arity");
    accept(*(word("generic")[assign(symbol.generic, true)] |
             (word("syntax") >> (string()[store(symbol.syntax)] | expected("a string")))));
    for (char before = ':'; scanner_.take(before); before = ',') {
      const auto sort = tagged_name()[append(symbol.profiles.emplace_back())];
      accept(*sort >> (lit("->") | expected("'->'")) >> (sort | expected("a sort")));
    }
    return symbol;
  }

  written::Table table() {
    written::Table table{take_plain_name("a name")};
    accept(*string()[append(table.rows)]);
    return table;
  }

  // Statements.

  void outer_select() {
    if (std::exchange(has_select_, true)) {
      context_.diagnostics.error(item_place_, "a program has one outer select");
    }
    take('{');
    while (!scanner_.take('}')) {
      if (scanner_.at_end()) throw scanner_.expected("'}'");
      const char* const start = scanner_.position();
      try {
        file_.functions.push_back(function());
        scanner_.take(',');
      } catch (const SyntaxError& error) {
        report(error);
        if (!skip_to_next_function(start)) return scanner_.seek(scanner_.end());
      }
    }
  }

  /// The lines of the faulty function are taken to be indented further, or to close something.
  bool skip_to_next_function(const char* start) {
    const auto function_head = tagged_name() >> -('(' >> -(tagged_name() % ',') >> ')') >> ':';
    for (scanner_.recover(start); !scanner_.at_end(); scanner_.recover(start)) {
      const char* const line = scanner_.position();
      const bool found = scanner_.peek() != '|' && accept(function_head);
      scanner_.seek(found ? line : line + 1);
      if (found) return true;
    }
    return false;
  }

  written::Function function() {
    written::Function function{take_name("a function or '}'")};
    if (scanner_.take('(') && !scanner_.take(')')) {
      do {
        function.arguments.push_back(take_plain_name("a local"));
      } while (scanner_.take(','));
      accept(lit(')') | expected("',' or ')'"));
    }
    take(':');
    function.is_constructor = accept(word("fail") >> !(word("on") >> word("failure")));
    if (!function.is_constructor) block(function.body, 1);
    return function;
  }

  void block(written::Block& block, unsigned depth) {
    if (depth > max_depth) {
      throw SyntaxError(next_place(),
                        fmt::format("statements nest too deep here; the limit is {}", max_depth));
    }
    do {
      if (!block.empty() && block.back().form == Form::Proceed) {
        throw SyntaxError(block.back().place, "a proceed can't fail, so it has no failure part");
      }
      if (!scanner_.take_word("fail")) statement(block.emplace_back(), depth);
    } while (failure_part_follows());
  }

  bool failure_part_follows() { return accept(word("on") >> word("failure") >> need(':')); }

  void statement(written::Statement& statement, unsigned depth) {
    heading(statement);
    if (statement.form == Form::Proceed) return;
    take('{');
    if (statement.form != Form::Select) {
      block(statement.body, depth + 1);
      return take('}');
    }
    while (!scanner_.take('}')) {
      file_.case_labels.push_back(take_symbol("a symbol or '}'"));
      take(':');
      statement.cases.push_back({file_.case_labels.back()});
      block(statement.cases.back().body, depth + 1);
      scanner_.take(',');
    }
  }

  void heading(written::Statement& statement) {
    statement.place = next_place();
    const auto keyword = [&](std::string_view text, Form form) {
      return word(text)[assign(statement.form, form)];
    };
    const auto subject = meta_term()[store(statement.term)];
    const auto relation = lit('=') | (lit("!=") | lit("≠"))[assign(statement.must_equal, false)] |
                          expected("'=' or '!='");
    const auto binding = scanned<written::Binding>([this] { return std::optional(let_binding()); });
    const auto segment = scanned<written::Segment>([this] { return std::optional(for_segment()); });
    accept((keyword("proceed", Form::Proceed) >> subject) |
           (keyword("select", Form::Select) >> subject >> -word("in")) |
           (keyword("check", Form::Check) >> subject >> relation >>
            meta_term()[store(statement.other)]) |
           (keyword("let", Form::Let) >> (binding[append(statement.bindings)] % ',')) |
           (keyword("for", Form::For) >> subject >> need('=') >> need('[') >>
            (segment[append(statement.segments)] % ';')) |
           expected("'select', 'check', 'let', 'for', 'proceed' or 'fail'"));
    if (statement.form != Form::For) return;
    if (!statement.segments.back().stretches) throw scanner_.expected("'*', '!' or ';'");
    take(']');
  }

  written::Binding let_binding() {
    const Name local = take_plain_name("a local");
    take('=');
    return {local, text::parse_term(scanner_, file_.nodes)};
  }

  written::Segment for_segment() {
    written::Segment segment{take_plain_name("a local")};
    accept(
        number()[store(segment.minimum)] >> *('+' >> meta_term()[append(segment.lengths_of)]) >>
        -(lit('*')[assign(segment.stretches, true)] | lit('!')[assign(segment.stretches, false)]));
    return segment;
  }

  written::File& file_;
  Place item_place_;
  bool has_select_ = false;
};

}  // namespace

void parse(readers::Context& context, std::uint32_t source, written::File& file) {
  ArmGrammar(context, source, file).parse();
}

bool starts_with_version(const Sources& sources, std::uint32_t source) {
  syntax::Names names;
  syntax::Scanner scanner(sources, source, dialect, names);
  return scanner.take_word("arm") && scanner.line_continues() && scanner.peek() >= '0' &&
         scanner.peek() <= '9';
}

}  // namespace trsc::arm::text
