#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// Prints terms of any depth, and rules, in the syntax of .trs.
class TermPrinter {
 public:
  using SymbolSpelling = std::function<std::string(SymbolId)>;

  /// Without a `spelling`, symbols have the user's names, with bars where .trs needs them.
  explicit TermPrinter(const Specification& specification, SymbolSpelling spelling = {});

  /// `variables` are those of the term's rule.
  std::string term(TermId term, const std::vector<Variable>& variables = {}) const;
  std::string rule(const Rule& rule) const;

 private:
  std::string head(TermId term, const std::vector<Variable>& variables) const;
  const char* ending(TermId term, const std::vector<Variable>& variables) const;

  const Terms& terms_;
  SymbolSpelling spelling_;
};

}  // namespace trsc::rules
