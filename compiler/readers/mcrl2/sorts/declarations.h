#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "readers/mcrl2/sorts/types.h"
#include "readers/mcrl2/syntax/syntax.h"

namespace trsc::readers::mcrl2 {

using rules::SymbolId;

/// One meaning of a name. Each of the user's has its own symbol; the library's share one for each
/// name and arity, since they compute alike.
struct Operation {
  Type type = any;
  SymbolId symbol = 0;
  Text source = Text::User;
  /// Only input terms have brought in its part of the library, so no equation of the user's sees
  /// it.
  bool is_for_input = false;
};

struct ConstructorInfo {
  SymbolId symbol = 0;
  Type type = any;
  std::vector<std::pair<unsigned, SymbolId>> projections;  ///< With their fields' positions.
  std::optional<SymbolId> recogniser;
};

/// Thrown after an error has been reported, to give up on one declaration or equation.
struct Abandon {};

/// Goes on to the next item when one is abandoned.
template <class Items, class Action>
void for_each_alone(const Items& items, Action action) {
  for (const auto& item : items) {
    try {
      action(item);
    } catch (const Abandon&) {
      continue;
    }
  }
}

/// The sorts and operations of a specification. It fills the signature.
class Declarations {
 public:
  Declarations(rules::Signature& signature, Diagnostics& diagnostics);

  void declare(const DataPart& data, Text source, bool is_for_input = false);
  /// Lets the user's equations call an operation of the library by another name.
  void add_synonym(const std::string& name, const std::string& synonym);
  /// A symbol that is made for the specification, such as a lambda. No equation can name it.
  SymbolId add_symbol(const Word& name, const std::vector<Type>& arguments, Type result);
  /// Lets input terms name every sort and alias.
  void export_aliases();
  Type resolve(const SortText& text);

  Types& types() { return types_; }
  Type boolean() { return resolve_name({"Bool"}); }
  const std::map<std::string, std::vector<Operation>>& operations() const { return operations_; }
  const std::vector<ConstructorInfo>& constructors() const { return constructors_; }
  SymbolId library(const std::string& name, unsigned arity) const {
    return library_.at({name, arity});
  }
  bool is_library(SymbolId symbol) const { return library_names_.contains(symbol); }
  /// The name in the library's text, or "" for a symbol of the user's.
  std::string library_name(SymbolId symbol) const;

  /// The library calls the runtime's primitive `p` as `@p`. Its number is no symbol's.
  std::optional<Operation> primitive_named(const std::string& name);
  static std::optional<rules::Builtin> primitive_of(SymbolId symbol);

  [[noreturn]] void fail(Place place, std::string message, Advice advice = {});

 private:
  struct NamedSort {
    std::optional<Type> type;
    const SortText* definition = nullptr;  ///< Of an alias.
    const SortDeclaration* declaration = nullptr;
    bool is_being_resolved = false;
  };

  void declare_sort(const SortDeclaration& declaration);
  Type resolve_name(const Word& name);
  Type resolve_compound(const SortText& text);
  Type resolve_anonymous(const SortText& structure);
  std::string key_of(const SortText& structure);
  bool leads_to_open_alias(const SortText& text) const;
  void declare_postponed_structs();
  void declare_struct(Type type, const SortText& structure);
  ConstructorInfo* add_constructor(const Word& name, Type type);
  SymbolId add(const Word& name, Type type, Text source);

  rules::Signature& signature_;
  Diagnostics& diagnostics_;
  Types types_;
  Text source_ = Text::User;
  bool is_for_input_ = false;
  unsigned nesting_ = 0;
  unsigned open_aliases_ = 0;
  /// Anonymous structs whose fields need an alias that they are part of.
  std::vector<std::pair<Type, const SortText*>> postponed_;
  std::map<std::string, NamedSort> sorts_;
  std::map<std::string, Type> anonymous_;
  std::map<std::string, std::vector<Operation>> operations_;
  std::map<std::pair<std::string, unsigned>, SymbolId> library_;
  std::map<SymbolId, std::string> library_names_;
  std::vector<ConstructorInfo> constructors_;
  std::set<SymbolId> constructor_symbols_;
};

}  // namespace trsc::readers::mcrl2
