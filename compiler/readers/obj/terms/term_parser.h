#pragma once

#include "readers/obj/terms/chart.h"
#include "readers/obj/terms/literals.h"

namespace trsc::readers::obj {

/// Reads mixfix phrases of one module. Of several parses it takes the one with the fewest
/// ill-sorted applications; with no parse, or no single best one, it throws a Fault.
class TermParser {
 public:
  TermParser(Library& library, const Module& module) : library_(library), scope_(library, module) {}

  const Scope& scope() const { return scope_; }
  /// It is made when it is first needed.
  const Grammar& grammar() const {
    if (!grammar_) grammar_.emplace(library_, scope_);
    return *grammar_;
  }
  Parsed parse(Tokens tokens, Place end, Category goal) const;

 private:
  Parsed leaf_of(const Token& token) const;
  Fault no_parse(const std::vector<Token>& tokens, const std::vector<Word>& words, Place end,
                 Category goal, int stop) const;

  Library& library_;
  Scope scope_;
  mutable std::optional<Grammar> grammar_;
};

}  // namespace trsc::readers::obj
