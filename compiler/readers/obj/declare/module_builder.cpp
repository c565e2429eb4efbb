#include "readers/obj/declare/module_builder.h"

#include <fmt/core.h>

#include <algorithm>

#include "readers/obj/declare/declarations.h"
#include "readers/obj/declare/equations.h"

namespace trsc::readers::obj {
namespace {

constexpr std::string_view import_words = "pr protecting ex extending inc including us using";

class ModuleBuilder {
 public:
  ModuleBuilder(Library& library, Module& module, std::span<const Statement> statements,
                const ModuleFinder& find_modules, Diagnostics& diagnostics)
      : library_(library),
        module_(module),
        statements_(statements),
        find_modules_(find_modules),
        diagnostics_(diagnostics) {}

  /// A faulty declaration would bring an error to each of its uses, so it ends the work early.
  void run() {
    each(import_words, &ModuleBuilder::add_imports);
    for (const Statement& statement : statements_) {
      attempt([&] {
        if (!is_declaration(statement.keyword.text) && !module_.predefined) {
          throw refusal_of(statement.keyword);
        }
        check_closed(statement);
      });
    }
    if (failed_) return;
    each("sort sorts", &ModuleBuilder::add_sorts);
    each("values", &ModuleBuilder::add_values);
    scope_.emplace(library_, module_);
    each("subsort subsorts", &ModuleBuilder::add_subsorts);
    each("op ops", &ModuleBuilder::add_operators);
    each("var vars", &ModuleBuilder::add_variables);
    each("vars-of", &ModuleBuilder::copy_variables);
    if (failed_) return;
    scope_.emplace(library_, module_);
    for (const Subsort& subsort : module_.subsorts) attempt([&] { check_acyclic(subsort); });
    for (const OperatorId id : module_.operators) attempt([&] { finish_operator(id); });
    each("let", &ModuleBuilder::add_let);
    if (failed_) return;
    each("eq ceq cq mb cmb rl crl", &ModuleBuilder::add_equation);
  }

 private:
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const Fault& fault) {
      report(diagnostics_, fault);
      failed_ = true;
    }
  }

  void each(std::string_view keywords, void (ModuleBuilder::*add)(const Statement&)) {
    for (const Statement& statement : statements_) {
      if (is_one_of(statement.keyword.text, keywords)) attempt([&] { (this->*add)(statement); });
    }
  }

  const TermParser& parser() {
    if (!parser_) parser_.emplace(library_, module_);
    return *parser_;
  }

  void add_imports(const Statement& statement) {
    Cursor cursor = statement.cursor();
    for (const Module* imported : find_modules_(cursor)) module_.imports.push_back(imported);
    cursor.expect_end();
  }

  void add_sorts(const Statement& statement) { declare_sorts(module_, statement.cursor()); }

  void add_values(const Statement& statement) {
    module_.value_sorts[statement.body.front().text] = statement.body.back().text;
  }

  void check_sort(const SortName& name, const Statement& statement) const {
    if (module_.predefined && name == any_sort) return;
    const auto found = std::ranges::find(statement.body, name, &Token::text);
    scope_->sort(name, found == statement.body.end() ? statement.keyword.place : found->place);
  }

  void add_subsorts(const Statement& statement) {
    for (const Subsort& subsort : read_subsorts(statement.cursor())) {
      check_sort(subsort.lower, statement);
      check_sort(subsort.upper, statement);
      module_.subsorts.push_back(subsort);
    }
  }

  void check_acyclic(const Subsort& subsort) const {
    if (failed_ || !scope_->fits(scope_->sort(subsort.upper), scope_->sort(subsort.lower))) return;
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
      for (const SortName& argument : declared.arguments) check_sort(argument, statement);
      check_sort(declared.result, statement);
      add_operator(std::move(declared));
    }
  }

  void finish_operator(OperatorId id) {
    Operator& declared = library_.operators[id];
    Attributes& attributes = declared.attributes;
    const Family& family = scope_->family(id);
    const auto refuse = [&](std::string_view why) {
      throw Fault{declared.place, fmt::format("'{}' {}", declared.name, why)};
    };
    if (attributes.ditto && family.attributes.symmetric) {
      refuse("takes 'comm' from a built-in operator by 'ditto', which is not supported");
    }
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
    const Tokens tokens = attributes.identity_tokens;
    attributes.identity =
        parser().parse(tokens, tokens.back().place, parser().grammar().term_of(kind)).term;
    if (!library_.terms.is_ground(attributes.identity)) refuse("has a variable in its identity");
  }

  void add_variables(const Statement& statement) {
    for (const Variable& variable : read_variables(statement.cursor())) {
      check_sort(variable.sort, statement);
      module_.variables[variable.name] = variable.sort;
    }
  }

  void copy_variables(const Statement& statement) {
    Cursor cursor = statement.cursor();
    for (const Module* source : cursor.done() ? module_.imports : find_modules_(cursor)) {
      for (const auto& [name, sort] : source->variables) {
        check_sort(sort, statement);
        module_.variables.try_emplace(name, sort);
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
      constant.result = take_sort(cursor);
      goal = parser().grammar().term_of(scope_->kind(scope_->sort(constant.result, name.place)));
    }
    cursor.expect("=");
    const Parsed value = parser().parse(cursor.rest(), statement.end, goal);
    if (!library_.terms.is_ground(value.term)) {
      throw Fault{name.place, fmt::format("the value of '{}' has a variable", name.text)};
    }
    // A kind's name lists its sorts, and any one of them names it.
    const std::string& least = scope_->name(value.sort);
    const std::size_t comma = scope_->is_kind(value.sort) ? least.find(',') : std::string::npos;
    if (constant.result.empty()) {
      constant.result = comma == std::string::npos ? least : least.substr(0, comma) + ']';
    }
    const TermId left = library_.terms.make(Node::Apply, add_operator(std::move(constant)));
    module_.equations.push_back({"", statement.keyword.place, false, left, value.term, {}});
    parser_.reset();
  }

  void add_equation(const Statement& statement) {
    if (auto equation = read_equation(library_, parser(), statement)) {
      const Role role = role_of(statement.keyword.text);
      (role == Role::Equation     ? module_.equations
       : role == Role::Membership ? module_.memberships
                                  : module_.transitions)
          .push_back(std::move(*equation));
    }
  }

  Library& library_;
  Module& module_;
  std::span<const Statement> statements_;
  const ModuleFinder& find_modules_;
  Diagnostics& diagnostics_;
  std::optional<Scope> scope_;
  std::optional<TermParser> parser_;
  bool failed_ = false;
};

}  // namespace

void build_module(Library& library, Module& module, std::span<const Statement> statements,
                  const ModuleFinder& find_modules, Diagnostics& diagnostics) {
  ModuleBuilder(library, module, statements, find_modules, diagnostics).run();
}

bool is_declaration(std::string_view keyword) {
  return is_one_of(keyword, import_words) ||
         is_one_of(
             keyword,
             "sort sorts subsort subsorts op ops var vars vars-of let eq ceq cq mb cmb rl crl");
}

void report(Diagnostics& diagnostics, const Fault& fault) {
  if (fault.message.empty()) return;
  diagnostics.error(fault.place, fault.message);
  for (const std::string& note : fault.notes) diagnostics.note({}, note);
}

void check_closed(const Statement& statement) {
  if (statement.closed) return;
  throw Fault{statement.end, fmt::format("expected ' .' to end this '{}'", statement.keyword.text)};
}

}  // namespace trsc::readers::obj
