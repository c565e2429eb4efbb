#pragma once

#include <optional>
#include <vector>

#include "arm/text/declarations.h"
#include "support/scoped_map.h"

namespace trsc::arm::text {

/// Resolves the meta-terms of an .arm file, by what the statements around them have shown.
class MetaTerms {
 public:
  /// Whatever is bound or shown ends with the innermost of these.
  struct Scope {
    ScopedMap<readers::syntax::NameId, TermId>::Scope locals;
    ScopedMap<TermId, SymbolId>::Scope heads;
    ScopedMap<TermId, std::uint32_t>::Scope lengths;
  };

  MetaTerms(const written::File& file, Declarations& declarations, Program& program,
            Diagnostics& diagnostics);

  [[nodiscard]] Scope open() { return {locals_.open(), heads_.open(), lengths_.open()}; }
  void start_function() { uses_.clear(); }
  LocalId local_count() const { return static_cast<LocalId>(uses_.size()); }
  /// A new local, for `term` if it is a let's.
  LocalId bind(const written::Name& name, TermId term = no_term);
  /// Whether a local for a value has had that value put in its place everywhere.
  bool is_needless(LocalId local) const;

  void show_head(TermId term, SymbolId symbol) { heads_.set(term, symbol); }
  void show_length(TermId list, std::uint32_t least);
  /// Nothing unless it is known to be a list.
  std::optional<std::uint32_t> least_length(TermId list) const;

  enum class Role : std::uint8_t { Operand, Named, Eval };
  /// After an error it gives no_term.
  TermId resolve(const written::Term& term, Role role = Role::Operand);

 private:
  struct Operand {
    TermId term = no_term;
    const written::Node* node = nullptr;
  };
  struct Use {
    TermId value = no_term;  ///< What a let names, if that is a value.
    std::uint32_t depth = 0;
    std::size_t count = 0;
  };

  TermId error(Place place, std::string message);
  TermId marked_integer(const written::Node& node, std::span<const Operand> operands);
  TermId leaf(const written::Node& node, bool under_primitive);
  TermId local(const written::Name& name);
  TermId symbol(const written::Node& node, const std::vector<TermId>& arguments);
  TermId step(const written::Node& node, TermId from);
  TermId sublist(const written::Node& node, TermId list);
  TermId parent(const written::Node& node, std::span<const Operand> operands);
  TermId settle(Operand operand, bool under_primitive = false);
  std::uint32_t depth(TermId term) const;

  const written::File& file_;
  Declarations& declarations_;
  Program& program_;
  Terms& terms_;
  Diagnostics& diagnostics_;
  ScopedMap<readers::syntax::NameId, TermId> locals_;
  ScopedMap<TermId, SymbolId> heads_;
  ScopedMap<TermId, std::uint32_t> lengths_;
  std::vector<Use> uses_;  ///< By local.
  Role role_ = Role::Operand;
  std::uint32_t deepest_local_ = 0;  ///< In the term that was resolved last.
};

}  // namespace trsc::arm::text
