#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "readers/mcrl2/syntax.h"
#include "readers/mcrl2/types.h"

namespace trsc::readers::mcrl2 {

using rules::SymbolId;

/// One meaning of a name. Each of the user's has its own symbol; the library's share one for each
/// name and arity, since they compute alike.
struct Operation {
  Type type = any;
  SymbolId symbol = 0;
  Text source = Text::User;
};

struct ConstructorInfo {
  SymbolId symbol = 0;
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

  void declare(const DataPart& data, Text source);
  /// An operation that is made for the specification, such as a lambda.
  SymbolId declare(const Word& name, Type type) { return add(name, type, Text::User); }
  Type resolve(const SortText& text);

  Types& types() { return types_; }
  const std::map<std::string, std::vector<Operation>>& operations() const { return operations_; }
  const std::vector<ConstructorInfo>& constructors() const { return constructors_; }
  SymbolId library(const std::string& name, unsigned arity) const {
    return library_.at({name, arity});
  }
  bool is_library(SymbolId symbol) const { return symbol < library_.size(); }

  [[noreturn]] void fail(Place place, std::string message);

 private:
  struct NamedSort {
    std::optional<Type> type;
    const SortText* definition = nullptr;
    bool is_being_resolved = false;
  };

  void declare_sort(const SortDeclaration& declaration);
  Type resolve_name(const Word& name);
  Type resolve_compound(const SortText& text);
  Type resolve_anonymous(const SortText& structure);
  void declare_struct(Type type, const SortText& structure);
  ConstructorInfo* add_constructor(const Word& name, Type type);
  SymbolId add(const Word& name, Type type, Text source);

  rules::Signature& signature_;
  Diagnostics& diagnostics_;
  Types types_;
  Text source_ = Text::User;
  unsigned nesting_ = 0;
  std::map<std::string, NamedSort> sorts_;
  std::map<std::string, Type> anonymous_;
  std::map<std::string, std::vector<Operation>> operations_;
  std::map<std::pair<std::string, unsigned>, SymbolId> library_;
  std::vector<ConstructorInfo> constructors_;
  std::set<SymbolId> constructor_symbols_;
};

}  // namespace trsc::readers::mcrl2
