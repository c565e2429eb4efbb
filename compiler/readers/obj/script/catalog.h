#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "readers/obj/algebra/module_expression.h"
#include "readers/obj/script/prelude.h"
#include "readers/reader.h"

namespace trsc::readers::obj {

/// The modules and views that have names: the file's, and the built-in ones, which are read when
/// they are first asked for.
///
/// A definition that needs what trsc lacks is put aside, and so is each that imports it. That is an
/// error if a command comes to use one of them, and otherwise a warning.
class Catalog {
 public:
  using Statements = std::span<const Statement>;

  Catalog(Context& context, Library& library) : context_(context), library_(library) {}

  /// Gives the new module, which may be unusable, or null for a view.
  const Module* define(const Statement& header, Statements body);
  /// A module with no name of its own: the one given, and some more declarations.
  const Module* extend(const Module& base, Statements body, bool keeps_variables);
  void assign(const std::string& name, const Module& module);
  /// Whether each later module imports this one unasked.
  void set_included(const Token& name, bool is_included);

  /// Takes a command's module expression, or throws a Fault.
  const Module* take_module(Cursor& cursor);
  /// The module, or what it has become since something that it uses was defined again.
  const Module* up_to_date(const Module* module);

  bool is_usable(const Module* module) const { return !obstacles_.contains(module); }
  /// Throws the Fault that makes it unusable, if there is one.
  void require_usable(const Module* module) const;
  /// As an error, unless it has been reported.
  void report(const Fault& fault);
  void warn_of_unused();

 private:
  struct Definition {
    Name name;
    Statement header;
    std::vector<Statement> body;
    std::set<std::string> included;
    bool predefined = false;

    Generic module;
    ViewRef view;
    std::optional<Fault> obstacle;
    /// In Maude it is read again if one of these names has come to mean another definition.
    std::vector<const Definition*> uses;
    std::size_t checked_at = 0;  ///< The value of `changes_` when those were last current.
  };

  Definition& read(Definition text);
  void read_module(Definition& definition, Module& module);
  void read_view(Definition& definition);
  void build(Module& module, Statements body, ExpressionReader& expressions);
  Definitions definitions_for(Definition* user);
  const Definition& use(const Name& name, Place place, Definition* user);
  const Definition* find(const Name& name, bool predefined);
  const Definition* find_predefined(const Name& name);
  void publish(Definition& definition);

  Context& context_;
  Library& library_;
  std::deque<Definition> definitions_;
  std::map<Name, Definition*> own_, predefined_;
  std::map<const Module*, Name> names_;
  std::map<const Module*, Fault> obstacles_;
  std::set<std::string> included_{"BOOL"};
  std::size_t changes_ = 0;  ///< How often a name has been given to another definition.
  std::vector<std::pair<Fault, std::string>> put_aside_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> reported_;  ///< Places of those.
};

}  // namespace trsc::readers::obj
