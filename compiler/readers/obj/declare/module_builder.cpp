#include "readers/obj/declare/module_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "readers/obj/algebra/translation.h"
#include "readers/obj/declare/declarations.h"
#include "readers/obj/declare/equations.h"
#include "readers/obj/modules/sort_names.h"

namespace trsc::readers::obj {
namespace {

constexpr std::string_view import_words =
    "pr protecting ex extending inc including us using dfn define";

class ModuleBuilder {
 public:
  ModuleBuilder(Library& library, Module& module, std::span<const Statement> statements,
                const ModuleFinder& find_module, Diagnostics& diagnostics, bool goes_on)
      : library_(library),
        module_(module),
        statements_(statements),
        find_module_(find_module),
        diagnostics_(diagnostics),
        goes_on_(goes_on) {}

  /// A faulty declaration would bring an error to each of its uses, so it ends the work early.
  bool run() {
    each("sort sorts", &ModuleBuilder::add_sorts);
    each(import_words, &ModuleBuilder::add_import);
    for (const Statement& statement : statements_) {
      attempt(statement, [&] {
        if (!is_declaration(statement.keyword.text) && !module_.predefined) {
          throw refusal_of(statement.keyword);
        }
        check_closed(statement);
      });
    }
    if (failed_) return false;
    each("values", &ModuleBuilder::add_values);
    scope_.emplace(module_, library_.dialect);
    for (const Module* imported : module_.imports) {
      if (module_.principal.empty()) module_.principal = imported->principal;
    }
    each("psort principal-sort", &ModuleBuilder::set_principal);
    each("subsort subsorts", &ModuleBuilder::add_subsorts);
    each("op ops op-as", &ModuleBuilder::add_operators);
    each("var vars", &ModuleBuilder::add_variables);
    each("vars-of", &ModuleBuilder::copy_variables);
    if (failed_) return false;
    for (const Subsort& subsort : module_.subsorts) attempt([&] { check_acyclic(subsort); });
    for (const OperatorId id : module_.operators) attempt([&] { finish_operator(id); });
    each("let", &ModuleBuilder::add_let);
    if (failed_) return false;
    each("eq ceq cq mb cmb rl crl", &ModuleBuilder::add_equation);
    return !failed_ && lost_words_.empty();
  }

 private:
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const Fault& fault) {
      if (fault.waits_for_use) throw;
      report(diagnostics_, fault);
      failed_ = true;
    }
  }

  void attempt(const Statement& statement, const std::function<void()>& action) {
    const bool had_failed = failed_;
    attempt(action);
    const std::string& keyword = statement.keyword.text;
    const bool loses_names =
        is_one_of(keyword, "op ops op-as var vars") || !is_declaration(keyword);
    if (!goes_on_ || had_failed || !failed_) return;
    failed_ = !loses_names && !is_one_of(keyword, "eq ceq cq mb cmb rl crl");
    const auto colon = std::ranges::find(statement.body, ":", &Token::text);
    for (auto name = statement.body.begin(); loses_names && name != colon; ++name) {
      for (const Token& word : words_of(*name)) lost_words_.insert(word.text);
    }
  }

  void each(std::string_view keywords, void (ModuleBuilder::*add)(const Statement&)) {
    for (const Statement& statement : statements_) {
      if (is_one_of(statement.keyword.text, keywords))
        attempt(statement, [&] { (this->*add)(statement); });
    }
  }

  const TermParser& parser() {
    if (!parser_) parser_.emplace(library_, module_);
    return *parser_;
  }

  void add_import(const Statement& statement) {
    Cursor cursor = statement.cursor();
    std::optional<Token> new_name;
    if (is_one_of(statement.keyword.text, "dfn define")) {
      new_name = cursor.take("a sort");
      cursor.expect("is");
    }
    const Module* imported = find_module_(cursor);
    cursor.expect_end();
    if (new_name) imported = with_principal_named(*imported, *new_name);
    module_.imports.push_back(imported);
    if (imported->principal != "Bool") mention(imported->principal, statement);
  }

  const Module* with_principal_named(const Module& module, const Token& name) {
    const SortName& old = module.principal;
    if (old.empty()) throw Fault{name.place, fmt::format("{} has no sort", module.name)};
    Translation renaming(library_);
    renaming.sorts[old] = name.text + old.substr(shown_name(old).size());
    return renaming.module(&module);
  }

  void add_sorts(const Statement& statement) {
    declare_sorts(module_, statement.cursor());
    mention(module_.sorts[0], statement);
  }

  /// The principal sort is the first that the module mentions.
  void mention(const SortName& sort, const Statement& statement) {
    if (sort.empty() || (first_mention_ != nullptr && first_mention_ < &statement)) return;
    first_mention_ = &statement;
    module_.principal = sort;
  }

  void set_principal(const Statement& statement) {
    Cursor cursor = statement.cursor();
    module_.principal = resolve(take_sort(cursor), statement);
    cursor.expect_end();
  }

  void add_values(const Statement& statement) {
    static constexpr auto names =
        std::to_array<std::string_view>({"zero", "positive", "negative", "string", "character",
                                         "quoted", "float", "whole_float", "truth"});
    const auto values = std::ranges::find(names, statement.body.front().text) - names.begin();
    module_.value_sorts[static_cast<Values>(values)] = statement.body.back().text;
  }

  /// The name by which all modules know the sort.
  SortName resolve(const SortName& name, const Statement& statement) const {
    if (name == any_sort) return name;
    const auto found = std::ranges::find(statement.body, name, &Token::text);
    const SortIndex sort =
        scope_->sort(name, found == statement.body.end() ? statement.keyword.place : found->place);
    return scope_->written_name(sort);
  }

  void add_subsorts(const Statement& statement) {
    for (const Subsort& subsort : read_subsorts(statement.cursor())) {
      module_.subsorts.push_back(
          {resolve(subsort.lower, statement), resolve(subsort.upper, statement), subsort.place});
    }
  }

  void check_acyclic(const Subsort& subsort) {
    const Scope& scope = parser().scope();
    if (failed_ || !scope.fits(scope.sort(subsort.upper), scope.sort(subsort.lower))) return;
    throw Fault{subsort.place, fmt::format("'{} < {}' is part of a cycle of subsorts",
                                           subsort.lower, subsort.upper)};
  }

  OperatorId add_operator(Operator declared) {
    module_.operators.push_back(static_cast<OperatorId>(library_.operators.size()));
    library_.operators.push_back(std::move(declared));
    return module_.operators.back();
  }

  void add_operators(const Statement& statement) {
    for (Operator& declared : read_operators(statement, module_.predefined)) {
      for (SortName& argument : declared.arguments) argument = resolve(argument, statement);
      declared.result = resolve(declared.result, statement);
      add_operator(std::move(declared));
    }
    if (statement.keyword.text != "op-as") return;
    diagnostics_.warning(statement.keyword.place,
                         "the condition of an 'op-as' is not checked, so this is a plain 'op'");
  }

  void finish_operator(OperatorId id) {
    Operator& declared = library_.operators[id];
    Attributes& attributes = declared.attributes;
    const Family& family = parser().scope().family(id);
    const auto refuse = [&](std::string_view why) {
      throw Fault{declared.place, fmt::format("'{}' {}", declared.name, why)};
    };
    if (attributes.ditto && family.first == id && family.declarations.size() == 1) {
      refuse("has 'ditto', but no other declaration in these kinds");
    }
    if (attributes.associative &&
        std::ranges::count(family.kinds.arguments, family.kinds.result) != 2) {
      refuse("is 'assoc', so its arguments and its result must be of one kind");
    }
    if ((attributes.commutative || attributes.idempotent) &&
        family.kinds.arguments[0] != family.kinds.arguments[1]) {
      refuse("is 'comm' or 'idem', so its arguments must be of one kind");
    }
    if (attributes.identity_tokens.empty()) return;
    const SortIndex kind = family.kinds.arguments[attributes.left_identity ? 0 : 1];
    if (kind == every_sort) {
      throw unsupported(declared.place,
                        "an identity of a 'poly' argument is not supported; declare the operator "
                        "for each sort");
    }
    const Tokens tokens = attributes.identity_tokens;
    attributes.identity =
        parser().parse(tokens, tokens.back().place, parser().grammar().term_of(kind)).term;
    if (!library_.terms.is_ground(attributes.identity)) refuse("has a variable in its identity");
    if (attributes.identity_only_rewrites && attributes.commutative) {
      const TermId other = library_.variable({"X", parser().scope().written_name(kind)});
      const TermId left = library_.terms.make(Node::Apply, id,
                                              {other, std::exchange(attributes.identity, no_term)});
      module_.equations.push_back({"", declared.place, false, left, other, {}});
    }
  }

  void add_variables(const Statement& statement) {
    for (const Variable& variable : read_variables(statement.cursor())) {
      module_.variables[variable.name] = resolve(variable.sort, statement);
    }
  }

  void copy_variables(const Statement& statement) {
    Cursor cursor = statement.cursor();
    std::vector<const Module*> sources = module_.imports;
    if (!cursor.done()) sources = {find_module_(cursor)};
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const Module& source = *sources[i];
      if (source.form == Module::Form::Sum) {
        sources.insert(sources.end(), source.imports.begin(), source.imports.end());
      }
      for (const auto& [name, sort] : source.variables) {
        module_.variables.try_emplace(name, resolve(sort, statement));
      }
    }
    cursor.expect_end();
  }

  /// `let N = T` declares a constant and its equation.
  void add_let(const Statement& statement) {
    Cursor cursor = statement.cursor();
    const Token& name = cursor.take("a name");
    Operator constant = operator_named({&name, 1});
    Category goal = parser().grammar().term();
    if (cursor.accept(":")) {
      constant.result = resolve(take_sort(cursor), statement);
      goal =
          parser().grammar().term_of(parser().scope().kind(parser().scope().sort(constant.result)));
    }
    cursor.expect("=");
    const Parsed value = parser().parse(cursor.rest(), statement.end, goal);
    if (!library_.terms.is_ground(value.term)) {
      throw Fault{name.place, fmt::format("the value of '{}' has a variable", name.text)};
    }
    if (constant.result.empty()) constant.result = parser().scope().written_name(value.sort);
    const TermId left = library_.terms.make(Node::Apply, add_operator(std::move(constant)));
    module_.equations.push_back({"", statement.keyword.place, false, left, value.term, {}});
    parser_.reset();
  }

  bool is_successor(TermId call) {
    const Family& family = parser().scope().family(library_.terms.value(call));
    return family.attributes.builtin == rules::Builtin::successor;
  }

  void add_equation(const Statement& statement) {
    for (const Token& token : lost_words_.empty() ? Tokens() : statement.body) {
      for (const Token& word : words_of(token)) {
        if (lost_words_.contains(word.text)) return;
      }
    }
    if (auto equation = read_equation(library_, parser(), statement)) {
      const Role role = role_of(statement.keyword.text);
      if (role == Role::Equation && !module_.predefined && is_successor(equation->left)) {
        diagnostics_.warning(equation->place,
                             "an equation of the built-in 's_' does not apply to numerals; write "
                             "a function, or a successor of your own");
      }
      (role == Role::Equation     ? module_.equations
       : role == Role::Membership ? module_.memberships
                                  : module_.transitions)
          .push_back(std::move(*equation));
    }
  }

  Library& library_;
  Module& module_;
  std::span<const Statement> statements_;
  const ModuleFinder& find_module_;
  Diagnostics& diagnostics_;
  std::optional<Scope> scope_;  ///< Only for its sorts' names.
  std::optional<TermParser> parser_;
  const Statement* first_mention_ = nullptr;
  bool goes_on_;
  bool failed_ = false;
  std::set<std::string> lost_words_;  ///< Those of faulty declarations.
};

}  // namespace

bool build_module(Library& library, Module& module, std::span<const Statement> statements,
                  const ModuleFinder& find_module, Diagnostics& diagnostics, bool goes_on) {
  return ModuleBuilder(library, module, statements, find_module, diagnostics, goes_on).run();
}

void report(Diagnostics& diagnostics, const Fault& fault) {
  if (fault.message.empty()) return;
  diagnostics.error(fault.place, fault.message, {{}, fault.fixes});
  for (const std::string& note : fault.notes) diagnostics.note({}, note);
}

}  // namespace trsc::readers::obj
