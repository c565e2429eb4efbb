#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "arm/text/tree.h"
#include "support/diagnostics.h"

namespace trsc::arm::text {

/// Makes the signature of an .arm file, from its declarations and from how it uses the symbols that
/// it doesn't declare. Whatever is not found is reported.
class Declarations {
 public:
  Declarations(const written::File& file, rules::Signature& signature, Diagnostics& diagnostics);

  /// Without an arity it is the only symbol of that name, or else a new constant.
  std::optional<SymbolId> symbol(const written::Name& name, std::optional<std::uint32_t> arity);
  /// The arities of the extern functions, by their numbers.
  const std::vector<unsigned>& extern_arities() const { return extern_arities_; }

 private:
  using Key = std::uint64_t;
  static Key key(const written::Name& name) { return Key{name.id} << 32 | name.tag; }

  std::string quoted(const written::Name& name) const;
  rules::SortId sort(const written::Name& name);
  rules::SortId value_sort(const written::Values& values, const char* usual_name);
  SymbolId add_symbol(const written::Name& name, std::uint32_t arity);
  void declare_notation();
  void declare_sorts();
  void declare_symbol(const written::Symbol& declared);
  void infer_arities();
  void declare_externs();
  void declare_table(const written::Table& table);

  const written::File& file_;
  rules::Signature& signature_;
  Diagnostics& diagnostics_;
  std::unordered_map<Key, rules::SortId> sorts_;
  std::unordered_map<Key, std::map<std::uint32_t, SymbolId>> symbols_;  ///< Then by arity.
  std::vector<unsigned> extern_arities_;
};

}  // namespace trsc::arm::text
