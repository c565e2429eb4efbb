#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/analysis/sort_graph.h"
#include "rules/specification.h"

namespace trsc::explain {

using rules::SymbolId;

/// What matching must know of the user's signature, and how a running program stands for it.
class Theory {
 public:
  Theory(const rules::Specification& written, const rules::Signature& lowered);

  const rules::Specification& written() const { return written_; }
  const rules::Terms& terms() const { return written_.terms; }
  const rules::Symbol& symbol(SymbolId id) const { return written_.signature.symbols[id]; }

  /// The user's symbol that a symbol of the runtime is, or is a variant of.
  std::optional<SymbolId> users_symbol(unsigned runtime_symbol) const;
  /// Whether that symbol holds the operands of an associative operator, as one list.
  bool is_chain(unsigned runtime_symbol) const;

  bool is_associative(SymbolId id) const { return symbol(id).axioms.associative; }
  bool is_commutative(SymbolId id) const { return symbol(id).axioms.commutative; }
  /// `no_term` if there is none for that operand, 0 or 1.
  TermId identity(SymbolId id, std::size_t operand) const;
  /// The pattern's operands, with nested uses of an associative operator spread out.
  std::vector<TermId> operands(TermId pattern) const;

  bool has_subsorts() const { return !written_.signature.subsorts.empty(); }
  /// Of a sort's name as the runtime gives it.
  static bool names_kind(const std::string& sort) { return sort.starts_with('['); }
  bool is_below(const std::string& lower, rules::SortId upper) const;
  /// Whether some declaration gives the symbol that sort or a lower one.
  bool may_give(SymbolId id, rules::SortId sort) const;

 private:
  const rules::Specification& written_;
  const rules::Signature& lowered_;
  /// The runtime gives sorts by name, so the copies that Maude modules have of one count as one.
  std::map<std::string, rules::SortId> sorts_by_name_;
  rules::SortGraph graph_;
};

}  // namespace trsc::explain
