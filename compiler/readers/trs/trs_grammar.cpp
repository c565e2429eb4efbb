#include "readers/trs/trs_grammar.h"

#include <fmt/format.h>

#include <array>
#include <span>

#include "readers/imports.h"
#include "readers/syntax/grammar.h"
#include "readers/syntax/operators.h"
#include "readers/trs/expression_parser.h"
#include "readers/trs/operator_advice.h"
#include "readers/trs/rule_parser.h"
#include "rules/names.h"

namespace trsc::readers::trs {

const syntax::Dialect dialect{
    .starts_comment = [](std::string_view rest) { return rest[0] == '%'; },
    .name_length = rules::plain_name_length,
    .bars = syntax::Dialect::Bars::Symbol,
    .rich_terms = true};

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
using SortForm = rules::Sort::Form;

constexpr unsigned max_sort_nesting = 200;

std::size_t label_length(std::string_view text) {
  std::size_t length = 0;
  while (true) {
    length += rules::plain_name_length(text.substr(length));
    if (length == text.size() || (text[length] != '-' && text[length] != '.')) return length;
    ++length;
  }
}

class TrsGrammar : syntax::Grammar {
 public:
  TrsGrammar(Context& context, std::uint32_t file, syntax::Tree& tree, bool is_library)
      : Grammar(context, file, dialect, tree) {
    file_.module.has_notation = file_.module.is_library = is_library;
  }

  File parse() && {
    while (!scanner_.at_end()) parse_or_recover([this] { item(); });
    take_fragments(file_.module);
    return std::move(file_);
  }

 private:
  using Item = void (TrsGrammar::*)();
  struct Keyword {
    std::string_view word;
    Item item;
    bool is_header;
  };

  // The tokens of this format.

  auto equals_sign() { return x3::lexeme[lit('=') >> !lit('=')]; }
  auto relation(Condition::Form& form) {
    return equals_sign()[assign(form, Condition::Form::EqualOrMatch)] |
           lit("!=")[assign(form, Condition::Form::NotEqual)] |
           lit(":=")[assign(form, Condition::Form::Match)];
  }
  auto label_text() {
    return scanned<std::string>([this]() -> std::optional<std::string> {
      if (scanner_.peek() == '|') return text(*scanner_.name());
      const std::string_view label = scanner_.rest().substr(0, label_length(scanner_.rest()));
      scanner_.seek(label.data() + label.size());
      return label.empty() ? std::nullopt : std::optional(std::string(label));
    });
  }
  auto sort(unsigned depth = 0) {
    return scanned<syntax::Sort>([this, depth] { return std::optional(parse_sort(depth)); });
  }
  /// A `(` that follows a name at once.
  auto opening() {
    return scanned([this] { return !scanner_.follows_space() && scanner_.take('('); });
  }
  auto sort_variable() {
    return scanned<Name>([this]() -> std::optional<Name> {
      const Place start = next_place();
      if (!scanner_.take('?')) return std::nullopt;
      const auto variable = scanner_.follows_space() ? std::nullopt : scanner_.name();
      if (!variable) throw SyntaxError(start, "a sort variable is written as in '?A'");
      tree_.has_generic_sorts = true;
      return Name{tree_.names.intern('?' + text(*variable)), scanner_.since(start)};
    });
  }

  // Headers and sections.

  void item() {
    static constexpr std::array<Keyword, 9> keywords{
        {{"module", &TrsGrammar::module_name, true},
         {"imports", &TrsGrammar::imports, true},
         {"options", &TrsGrammar::options, true},
         {"sorts", &TrsGrammar::sort_names, false},
         {"subsorts", &TrsGrammar::subsort_chain, false},
         {"functions", &TrsGrammar::functions, false},
         {"variables", &TrsGrammar::variables, false},
         {"equations", &TrsGrammar::rule, false},
         {"eval", &TrsGrammar::eval, false}}};
    const Place place = next_place();
    for (const Keyword& keyword : keywords) {
      if (scanner_.rest().starts_with(keyword.word) && take_item_word(keyword.word))
        return start(keyword, place);
    }
    if (in_header_ && accept(word("exports") >> same_line() >> &name()))
      return start({"exports", &TrsGrammar::exports, true}, place);
    in_header_ = false;
    const char* const begin = scanner_.position();
    try {
      (this->*section_)();
    } catch (const SyntaxError& error) {
      const bool has_terms = section_ == &TrsGrammar::rule || section_ == &TrsGrammar::eval;
      if (!has_terms || file_.module.has_notation) throw;
      throw with_advice_to_import(error, begin);
    }
  }

  bool take_item_word(std::string_view keyword) {
    if (!file_.module.has_notation) return accept(word(keyword) >> !x3::char_("(=:,"));
    return accept(scanned([&] { return take_keyword(scanner_, keyword); }) >> !x3::char_("=:,"));
  }

  /// `f(X) = X + 1` reads as a rule that ends in `X+`, and then fails at `1`.
  SyntaxError with_advice_to_import(const SyntaxError& error, const char* item) {
    const std::string& source = context_.sources.file(error.place.file).text;
    const auto start = static_cast<std::size_t>(item - source.data());
    const auto advised = notation_without_import(source, start, error.place);
    if (!advised) return error;
    if (advised->place.offset < start) {
      syntax::Module& module = file_.module;
      if (section_ == &TrsGrammar::rule && !module.rules.empty()) {
        keep_fragment(source.data() + module.rules.back().place.offset, item);
        module.rules.pop_back();
      }
      if (section_ == &TrsGrammar::eval && !module.evals.empty()) {
        keep_fragment(source.data() + tree_.place(module.evals.back()).offset, item);
        module.evals.pop_back();
      }
    }
    return *advised;
  }

  void start(const Keyword& keyword, Place place) {
    if (!keyword.is_header) {
      in_header_ = false;
      section_ = keyword.item;
      file_.module.sort_checked |= keyword.word == "functions";
      file_.module.allows_overloading |= keyword.word == "subsorts";
      return;
    }
    if (!in_header_) {
      context_.diagnostics.error(
          place, fmt::format("'{}' must come before all rules and sections", keyword.word));
    }
    (this->*keyword.item)();
    accept((!same_line()) | expected("the end of the line"));
  }

  void module_name() {
    if (file_.name)
      throw SyntaxError(file_.name->place,
                        "a file holds one module, but a second 'module' follows");
    accept((same_line() >> name()[store(file_.name)]) | expected("the module's name"));
  }

  void names_on_line(std::vector<Name>& names, const char* what) {
    const auto one = name()[append(names)];
    const auto missing = expected(what);
    accept(((same_line() >> one) | missing) >> *(same_line() >> ((',' >> (one | missing)) | one)));
  }

  void imports() {
    const std::size_t known = file_.imports.size();
    names_on_line(file_.imports, "a module's name");
    for (const Name& module : std::span(file_.imports).subspan(known)) {
      if (text(module) == "Std" && !can_import(context_, module.place, "Std.trs"))
        file_.module.has_notation = true;
    }
  }

  void exports() {
    if (!file_.module.exports) file_.module.exports.emplace();
    names_on_line(*file_.module.exports, "a function's name");
  }

  void options() {
    Option option;
    const auto add = [&](auto& /*context*/) { file_.options.push_back(option); };
    accept(*(same_line() >> name()[store(option.name)] >> need('=') >>
             need_name("the option's value")[store(option.value)][add] >> -lit(',')));
  }

  // Declarations.

  void sort_names() {
    do {
      if (!accept(name()[append(file_.module.sorts)])) throw scanner_.expected_item("a sort");
      std::vector<Name> parameters;
      const auto parameter =
          sort_variable()[append(parameters)] | expected("a sort variable, such as '?A'");
      if (accept(opening() >> (parameter % ',') >> need(')'))) {
        file_.module.sort_parameters[file_.module.sorts.back().id] =
            static_cast<unsigned>(parameters.size());
      }
    } while (accept(',' >> &name()));
  }

  void subsort_chain() {
    std::vector<Name> lower;
    std::vector<Name> upper;
    const auto group = [this](std::vector<Name>& names) {
      return need_name("a sort")[append(names)] % ',';
    };
    const auto link = [&](auto& /*context*/) {
      for (const Name& below : lower) {
        for (const Name& above : upper) file_.module.subsorts.emplace_back(below, above);
      }
      lower = std::exchange(upper, {});
    };
    accept(group(lower) >> (&lit('<') | expected("'<'")) >> +('<' >> group(upper))[link]);
  }

  syntax::Sort parse_sort(unsigned depth) {
    if (depth > max_sort_nesting) {
      throw SyntaxError(next_place(),
                        fmt::format("this sort nests more than {} levels deep", max_sort_nesting));
    }
    syntax::Sort result;
    const auto wrap = [&](SortForm form) {
      return [&result, form](auto& /*context*/) { result = {form, {}, {std::move(result)}}; };
    };
    const auto to_function = with_attribute([&](syntax::Sort range) {
      result = {SortForm::Function, {}, {std::move(result), std::move(range)}};
    });
    const Place start = next_place();
    const auto parts = (sort(depth + 1)[append(result.parts)] % ',') >> need(')');
    if (accept('(' >> parts)) {
      result = bracketed_sort(std::move(result.parts), scanner_.since(start));
    } else if (accept(sort_variable()[store(result.name)])) {
      result.is_variable = true;
    } else {
      accept(need_name("a sort")[store(result.name)] >> -(opening() >> parts));
    }
    accept(-(lit('*')[wrap(SortForm::List)] | lit('+')[wrap(SortForm::NonemptyList)]) >>
           -("->" >> sort(depth + 1)[to_function]));
    return result;
  }

  syntax::Sort bracketed_sort(std::vector<syntax::Sort> parts, Place place) {
    if (parts.size() == 1) return std::move(parts[0]);
    if (!file_.module.has_notation)
      throw SyntaxError(place, "tuples come with 'imports Std'", {{}, {Fix::import(place, "Std")}});
    return {SortForm::Named,
            {tree_.names.intern(syntax::tuple_name(parts.size())), place},
            std::move(parts)};
  }

  /// Parses `NAME {, NAME}` and the rest of a declaration, and gives the names.
  template <class Rest>
  std::vector<Name> declaration(const Rest& rest) {
    std::vector<Name> names;
    if (!accept(name()[append(names)] >> *(',' >> need_name("a name")[append(names)]))) {
      throw scanner_.expected_item("a declaration");
    }
    try {
      accept(rest);
    } catch (const SyntaxError&) {
      for (const Name& lost : names) tree_.lost_declarations.insert(lost.id);
      throw;
    }
    return names;
  }

  bool take_attribute(syntax::Function& function) {
    const std::array<std::pair<std::string_view, bool*>, 6> flags{{{"memo", &function.memo},
                                                                   {"comm", &function.commutative},
                                                                   {"idem", &function.idempotent},
                                                                   {"extern", &function.external},
                                                                   {"total", &function.total},
                                                                   {"partial", &function.partial}}};
    for (const auto& [spelling, flag] : flags) {
      if (scanner_.take_word(spelling)) return *flag = true;
    }
    if (!file_.module.is_library) return false;
    if (scanner_.take_word("private")) return function.is_private = true;
    if (!scanner_.take_word("builtin")) return false;
    function.builtin = rules::builtin_named(text(scanner_.name().value()));
    return true;
  }

  void functions() {
    syntax::Function function;
    const auto mark_lazy = [&](auto& /*context*/) {
      function.lazy_arguments.push_back(static_cast<unsigned>(function.arguments.size()));
    };
    const auto argument =
        -(word("lazy") >> !x3::char_(",)*+-"))[mark_lazy] >> sort()[append(function.arguments)];
    const auto arguments =
        '(' >> (lit(')') | ((argument % ',') >> (lit(')') | expected("',' or ')'"))));
    const auto attribute = scanned([&] { return take_attribute(function); });
    const auto attributes =
        '{' >> *(attribute >> -lit(',')) >>
        (lit('}') | expected("'memo', 'extern', 'comm', 'idem', 'total', 'partial' or '}'"));
    const auto colon =
        lit(':') | expected("':' and the result's sort (rules go in an 'equations' section)");
    for (const Name& declared :
         declaration(-arguments >> colon >> sort()[store(function.result)] >> -attributes)) {
      function.name = declared;
      function.arity = static_cast<unsigned>(function.arguments.size());
      file_.module.functions.push_back(function);
    }
  }

  void variables() {
    syntax::Sort declared;
    const auto colon = lit(':') | expected("':' and the variables' sort");
    for (const Name& variable : declaration(colon >> sort()[store(declared)])) {
      file_.module.variables.push_back({variable, declared});
    }
  }

  // Rules and terms.

  void rule() {
    syntax::Rule rule{.place = next_place()};
    std::string label;
    Condition last;
    if (file_.module.has_notation) {
      accept('[' >> label_text()[store(label)] >> ']' >> !x3::char_("=!:?~,+<>") >>
             x3::eps[([&](auto& /*context*/) { rule.label = label; })]);
      parse_rule_with_notation(scanner_, tree_, rule);
      return add_rule(file_.module, std::move(rule));
    }
    if (accept('[' >> label_text()[store(label)] >> ']' >> !relation(last.form))) {
      rule.label = std::move(label);
      accept(need_term()[store(last.left)]);
    } else if (!accept(term()[store(last.left)])) {
      throw scanner_.expected_item("a rule");
    }
    const auto no_relation = scanned([&]() -> bool { throw lacks_equals_sign(last.left); });
    const auto arrow = lit(
        "~>")[assign(rule.is_transition, true)][assign(last.form, Condition::Form::EqualOrMatch)];
    const auto rest = (relation(last.form) | arrow | no_relation) >> need_term()[store(last.right)];
    const auto keep = [&](auto& /*context*/) {
      if (rule.is_transition)
        throw SyntaxError(tree_.place(last.left), "a condition can't be a transition");
      rule.conditions.push_back(last);
    };
    const auto next = need_term()[store(last.left)];
    accept(rest >> *(lit(',')[keep] >> next >> rest));
    if (!accept(lit("==>")[keep] >> next >> (equals_sign() | arrow | no_relation) >>
                need_term()[store(last.right)]) &&
        (!rule.conditions.empty() || last.form != Condition::Form::EqualOrMatch)) {
      throw scanner_.expected("'==>' and a rule after these conditions");
    }
    rule.left = last.left;
    rule.right = last.right;
    add_rule(file_.module, std::move(rule));
  }

  /// With advice for the habits of other languages, and for misspelt keywords.
  SyntaxError lacks_equals_sign(syntax::Term left) {
    const syntax::Node& top = tree_.nodes[left.begin];
    const std::string word =
        top.form == syntax::Node::Form::Name && top.arity == 0 ? tree_.names[top.name] : "";
    const SyntaxError error = scanner_.expected("'='");
    Advice advice;
    if (word == "if" || word == "when" || word == "where") {
      advice.text = "; conditions come first: 'a = b ==> left = right'";
      if (word != "where") {
        advice.text += fmt::format(", and '{}' comes with 'imports Std'", word);
        advice.fixes = {Fix::import(error.place, "Std")};
      }
    } else if (scanner_.rest().starts_with("->") || scanner_.rest().starts_with("=>")) {
      advice = advise_equals_sign(scanner_);
    } else if (Advice keyword = did_you_mean(tree_.place(left), word,
                                             {"module", "imports", "options", "sorts", "subsorts",
                                              "functions", "variables", "equations", "eval"});
               !keyword.text.empty()) {
      advice = std::move(keyword);
    } else if (!scanner_.line_continues()) {
      advice.text = "; a term to rewrite goes in an 'eval' section";
    }
    return {error.place, error.what(), advice};
  }

  std::optional<syntax::Term> eval_term() {
    return file_.module.has_notation ? parse_expression(scanner_, tree_)
                                     : syntax::parse_term(scanner_, tree_.nodes);
  }

  void eval() {
    const auto parsed = eval_term();
    if (!parsed) throw scanner_.expected_item("a term");
    if (accept(equals_sign())) {
      const auto expected = eval_term();
      if (!expected) throw scanner_.expected("the term that is expected");
      file_.module.expectations.push_back({file_.module.evals.size(), *expected});
    }
    file_.module.evals.push_back(*parsed);
  }

  File file_;
  bool in_header_ = true;
  Item section_ = &TrsGrammar::rule;
};

}  // namespace

File parse_file(Context& context, std::uint32_t file, syntax::Tree& tree, bool is_library) {
  return TrsGrammar(context, file, tree, is_library).parse();
}

}  // namespace trsc::readers::trs
