#pragma once

#include <unordered_map>

#include "arm/program.h"
#include "flow/program.h"

namespace trsc::flow {

/// Gives a program's values their operands, and writes the term code of those that are no
/// immediates, and of the eval terms.
class Constants {
 public:
  Constants(const arm::Program& source, Program& target);

  Operand operand(TermId value) const;
  Table table(const arm::Table& source) const;
  /// The constant that will hold a Once term.
  std::uint32_t slot(TermId once);

 private:
  std::optional<Operand> literal(TermId value) const;
  std::optional<Operand> wide_literal(TermId value) const;
  std::vector<TermId> values_to_build() const;
  unsigned operation(TermId term);
  void write_code(TermId root, bool is_constant, std::vector<unsigned>& code);

  const arm::Program& source_;
  Program& target_;
  std::unordered_map<TermId, std::uint32_t> indices_;
  std::unordered_map<TermId, std::uint32_t> texts_;
};

}  // namespace trsc::flow
