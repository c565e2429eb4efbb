#pragma once

#include <map>
#include <optional>
#include <string>

#include "readers/resolve/types.h"
#include "readers/trs/trs_grammar.h"

namespace trsc::repl {

/// The types of a .trs specification's sorts and symbols. A signature has neither generic
/// declarations nor the parameters of `Tree(Int)`, so the declarations are parsed again.
class WrittenSorts {
 public:
  using TypeId = readers::resolve::TypeId;

  WrittenSorts(rules::Signature signature, Sources sources);

  readers::resolve::Types& types() { return types_; }
  rules::SortTable& sorts() { return declarations_.sorts(); }

  TypeId unknown();
  TypeId type_of(rules::SortId sort);
  /// That of a function which takes the arguments one by one, with new unknowns for each use.
  /// Nothing if the symbol has no generic declaration.
  std::optional<TypeId> generic_type_of(const rules::Symbol& symbol);
  TypeId tuple_constructor(unsigned size);

  /// The unknowns are named `?A`, `?B` and so on, from the left.
  std::string text(TypeId type) const;

 private:
  using Sort = readers::syntax::Sort;

  void parse_declarations(std::uint32_t file);
  void remember(const Sort& written);
  TypeId instantiate(const Sort& written, readers::resolve::Types::Variables& variables);
  TypeId instantiate(const readers::syntax::Function& function);

  rules::Signature signature_;
  Sources sources_;
  Diagnostics ignored_;
  readers::syntax::Tree tree_;  ///< Only its names are used.
  readers::resolve::Declarations declarations_{tree_, signature_, ignored_};
  readers::resolve::Types types_{declarations_};
  std::map<std::uint32_t, readers::trs::File> files_;
  std::map<rules::SortId, const Sort*> instances_;
  std::size_t unknowns_ = 0;
};

}  // namespace trsc::repl
