#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rules/specification.h"
#include "support/term_text.h"

namespace trsc::rules {

/// The user's name for a symbol, with bars where the notation needs them.
std::string written_name(const Signature& signature, SymbolId symbol);

/// Prints terms of any depth, and rules, in the syntax of .trs.
class TermPrinter {
 public:
  using SymbolSpelling = std::function<std::string(SymbolId)>;

  /// Without a `spelling`, symbols have their written names.
  explicit TermPrinter(const Specification& specification, SymbolSpelling spelling = {});

  /// `variables` are those of the term's rule.
  std::string term(TermId root, const std::vector<Variable>& variables = {}) const;
  std::string rule(const Rule& rule, const char* arrow = " = ") const;

 private:
  Pieces pieces(TermId term, const std::vector<Variable>& variables) const;

  const Terms& terms_;
  SymbolSpelling spelling_;
};

/// The rules of any stage, one a line, for those who work on trsc. A symbol that a pass has made
/// gets `@` and its number.
std::string dump_rules(const Specification& specification);

}  // namespace trsc::rules
