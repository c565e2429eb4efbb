#include "readers/rec/rec_reader.h"

#include <fmt/format.h>

#include <array>
#include <cctype>
#include <set>

#include "readers/imports.h"
#include "readers/name_index.h"
#include "readers/resolve/index_tree.h"
#include "readers/syntax/grammar.h"
#include "rules/names.h"

namespace trsc::readers {
namespace {

namespace x3 = boost::spirit::x3;
using syntax::append;
using syntax::assign;
using syntax::Condition;
using syntax::Name;
using syntax::store;
using syntax::SyntaxError;
using x3::lit;

/// In the dialect of 2019 `#` starts a comment, and in that of 2017 an include.
bool starts_comment(std::string_view rest) {
  constexpr std::string_view include = "#include";
  if (!rest.starts_with(include)) return rest[0] == '%' || rest[0] == '#';
  const std::size_t next = rest.find_first_not_of(" \t", include.size());
  return next != std::string_view::npos && rest[next] != '"' && rest[next] != '<';
}

std::size_t name_length(std::string_view rest) {
  std::size_t length = rules::plain_name_length(rest);
  while (length > 0 && length < rest.size() && rest[length] == '"') {
    length += 1 + rules::plain_name_length(rest.substr(length + 1));
  }
  return length;
}

constexpr syntax::Dialect dialect{
    .starts_comment = starts_comment, .name_length = name_length, .semicolons = true};

enum class Section : std::uint8_t { None, Sorts, Functions, Variables, Rules, Eval, Ended };

/// What the files of one specification share.
struct Shared {
  syntax::Tree tree;
  std::set<std::uint32_t> imported;
  std::set<std::uint32_t> open_files;
};

/// What a file shares with those that it includes.
struct Unit {
  syntax::Module module;
  Section section = Section::None;
  bool has_header = false;
};

void read_module(Context& context, std::uint32_t file, Shared& shared);

class RecGrammar : syntax::Grammar {
 public:
  RecGrammar(Context& context, std::uint32_t file, Shared& shared, Unit& unit)
      : Grammar(context, file, dialect, shared.tree), shared_(shared), unit_(unit) {}

  void parse() {
    const std::uint32_t file = scanner_.place().file;
    shared_.open_files.insert(file);
    while (!scanner_.at_end()) parse_or_recover([this] { item(); });
    shared_.open_files.erase(file);
    take_fragments(unit_.module);
  }

 private:
  void item() {
    static constexpr std::array<std::pair<std::string_view, Section>, 7> sections{
        {{"SORTS", Section::Sorts},
         {"CONS", Section::Functions},
         {"OPNS", Section::Functions},
         {"VARS", Section::Variables},
         {"RULES", Section::Rules},
         {"EVAL", Section::Eval},
         {"END-SPEC", Section::Ended}}};
    const Place place = next_place();
    if (unit_.section == Section::Ended) {
      const SyntaxError error = scanner_.expected_item("nothing after END-SPEC");
      scanner_.seek(scanner_.end());
      return report(error);
    }
    if (scanner_.take_word("#include")) return include();
    if (scanner_.take_word("REC-SPEC")) return header();
    if (scanner_.take_word("META")) return skip_meta(place);
    for (const auto& [keyword, section] : sections) {
      if (!scanner_.take_word(keyword)) continue;
      unit_.section = section;
      return;
    }
    switch (unit_.section) {
      case Section::Sorts:
        return require(name()[append(unit_.module.sorts)], "a sort");
      case Section::Functions:
        return function();
      case Section::Variables:
        return variables();
      case Section::Rules:
        return rule();
      case Section::Eval:
        return require(term()[append(unit_.module.evals)], "a term");
      default:
        throw scanner_.expected_item(unit_.has_header ? "SORTS, CONS, OPNS, VARS, RULES or EVAL"
                                                      : "REC-SPEC");
    }
  }

  template <class Parser>
  void require(const Parser& parser, const char* what) {
    if (!accept(parser)) throw scanner_.expected_item(what);
  }

  void header() {
    Name own;
    std::vector<Name> imports;
    unit_.has_header = true;
    accept(((same_line() >> name()[store(own)]) | expected("the specification's name")) >>
           -(':' >> *(same_line() >> name()[append(imports)])));
    if (tree_.name.empty()) tree_.name = text(own);
    for (const Name& import : imports) {
      std::string lower = text(import);
      for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
      const auto file =
          load_import(context_, import.place, {lower + ".rec", text(import) + ".rec"});
      tree_.lacks_import = tree_.lacks_import || !file;
      if (!file) continue;
      if (context_.index != nullptr) context_.index->add_import(text(import), import.place, *file);
      read_module(context_, *file, shared_);
    }
  }

  void include() {
    const Place place = next_place();
    std::string path;
    const auto add = syntax::with_attribute([&](char c) { path += c; });
    accept(x3::lexeme['"' >> +(~x3::char_("\"\n"))[add] >> '"'] |
           expected("a file's name in double quotes"));
    const auto file = load_import(context_, place, {path});
    tree_.lacks_import = tree_.lacks_import || !file;
    if (!file) return;
    if (context_.index != nullptr) context_.index->add_import(path, scanner_.since(place), *file);
    if (shared_.open_files.contains(*file))
      throw SyntaxError(place, fmt::format("'{}' includes itself", path));
    RecGrammar(context_, *file, shared_, unit_).parse();
  }

  void skip_meta(Place place) {
    constexpr std::string_view end = "END-META";
    const std::size_t length = scanner_.rest().find(end);
    if (length == std::string_view::npos) {
      scanner_.seek(scanner_.end());
      throw SyntaxError(place, "this META block has no END-META");
    }
    scanner_.seek(scanner_.position() + length + end.size());
    context_.diagnostics.warning(
        place, "this META block is skipped: the terms that its script generates are not rewritten");
  }

  void function() {
    Name declared;
    Name result;
    std::vector<Name> arguments;
    require(name()[store(declared)], "a declaration");
    tree_.lost_declarations.insert(declared.id);
    accept(need(':') >> *(same_line() >> name()[append(arguments)]) >>
           (lit("->") | expected("a sort or '->'")) >>
           ((same_line() >> name()[store(result)]) | expected("the result's sort")));
    tree_.lost_declarations.erase(declared.id);
    syntax::Function function{declared, static_cast<unsigned>(arguments.size())};
    for (const Name& argument : arguments) function.arguments.push_back({.name = argument});
    function.result = {.name = result};
    unit_.module.functions.push_back(std::move(function));
  }

  void variables() {
    std::vector<Name> names;
    Name sort;
    require(name()[append(names)] >> *(same_line() >> name()[append(names)]) >> need(':') >>
                need_name("a sort")[store(sort)],
            "a variable");
    for (const Name& variable : names)
      unit_.module.variables.push_back({variable, syntax::Sort{.name = sort}});
  }

  void rule() {
    syntax::Rule rule{.place = next_place()};
    Condition last;
    const auto keep = [&](auto& /*context*/) { rule.conditions.push_back(last); };
    const auto relation = (lit("-><-") | '=')[assign(last.form, Condition::Form::Equal)] |
                          (lit("->/<-") | "<>")[assign(last.form, Condition::Form::NotEqual)] |
                          expected("'-><-', '->/<-', '=' or '<>'");
    const auto condition =
        need_term()[store(last.left)] >> relation >> need_term()[store(last.right)];
    // On a new line, `if (` starts a rule for a function of that name.
    const auto if_word = (same_line() >> word("if")) | (word("if") >> !lit('('));
    require(term()[store(rule.left)] >> (lit("->") | expected("'->'")) >>
                need_term()[store(rule.right)] >> -(if_word >> (condition[keep] % word("and-if"))),
            "a rule");
    add_rule(unit_.module, std::move(rule));
  }

  Shared& shared_;
  Unit& unit_;
};

/// A module sees all that were read before it, and their variables unless it reuses the names.
void inherit(syntax::Module& module, const std::vector<syntax::Module>& earlier) {
  if (earlier.empty()) return;
  module.imports.push_back(earlier.size() - 1);
  std::set<syntax::NameId> own;
  for (const syntax::Variable& variable : module.variables) own.insert(variable.name.id);
  for (const syntax::Function& function : module.functions) own.insert(function.name.id);
  for (const syntax::Variable& variable : earlier.back().variables) {
    if (!own.contains(variable.name.id)) module.variables.push_back(variable);
  }
}

void read_module(Context& context, std::uint32_t file, Shared& shared) {
  if (!shared.imported.insert(file).second) return;
  Unit unit;
  unit.module.sort_checked = true;
  RecGrammar(context, file, shared, unit).parse();
  if (unit.section != Section::Ended && !context.diagnostics.has_errors()) {
    const std::size_t end = context.sources.file(file).text.find_last_not_of(" \t\n") + 1;
    context.diagnostics.error({file, static_cast<std::uint32_t>(end)},
                              fmt::format("expected {} before the end of the file",
                                          unit.has_header ? "END-SPEC" : "REC-SPEC"));
  }
  inherit(unit.module, shared.tree.modules);
  shared.tree.modules.push_back(std::move(unit.module));
}

}  // namespace

rules::Specification read_rec(Context& context, std::uint32_t file) {
  Shared shared;
  read_module(context, file, shared);
  return resolve::resolve_and_index(shared.tree, context);
}

}  // namespace trsc::readers
