#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/analysis/sort_table.h"
#include "rules/specification.h"

namespace trsc::lower {

/// For each symbol as declared, the symbols for it with 0, 1, 2... arguments.
class Families {
 public:
  /// Adds those symbols: as many as each one's sort allows, or as some term gives it.
  explicit Families(rules::Specification& specification);

  /// In the place of a member that no term can have; see Symbol::takes_arguments_together.
  static constexpr rules::SymbolId none = UINT32_MAX;

  std::size_t size() const { return members_.size(); }
  /// Indexed by the number of arguments.
  const std::vector<rules::SymbolId>& members(rules::SymbolId declared) const {
    return members_[declared];
  }

  /// Equal for any two sorts that one value may have. Empty for an unknown sort.
  std::string shape(std::optional<rules::SortId> sort) const;
  /// Whether a term with this symbol on top may have a sort of that shape.
  bool may_have_shape(rules::SymbolId member, const std::string& shape) const;

 private:
  void add_family(rules::SymbolId declared, std::size_t most_arguments, bool is_value);

  rules::Signature& signature_;
  rules::SortTable sorts_;
  std::vector<std::vector<rules::SymbolId>> members_;
  std::map<std::pair<std::string, std::size_t>, rules::SymbolId> visible_;
};

}  // namespace trsc::lower
