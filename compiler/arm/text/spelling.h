#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "arm/program.h"
#include "support/term_text.h"

namespace trsc::arm::text {

/// The version of the notation that is written, and the only one so far.
inline constexpr unsigned version = 1;

/// In the order of rules::Notation.
inline constexpr std::string_view notation_names[] = {"trs", "verbatim", "mixfix"};

/// With bars if it needs them.
std::string spell(const std::string& name);

/// How the parts of a program that is not optimised are written.
class Spelling {
 public:
  /// Terms that are written as a local's name.
  using Names = std::unordered_map<TermId, std::string>;

  explicit Spelling(const Program& program);

  const std::string& symbol(SymbolId id) const { return symbols_[id]; }
  std::string with_arity(SymbolId id) const;
  /// With its arity only if another symbol has its name.
  std::string label(SymbolId id) const { return has_namesake_[id] ? with_arity(id) : symbol(id); }
  /// `f(X1,X2)`.
  std::string head(SymbolId function) const;

  /// A term of any depth. It ends in `...` once it is longer than `longest`.
  std::string term(TermId root, const Names& names = {}, std::size_t longest = SIZE_MAX) const;
  /// A statement up to its opening brace.
  std::string heading(const Statement& statement, const Names& names = {},
                      std::size_t longest = SIZE_MAX) const;

 private:
  std::string source(TermId term) const;
  Pieces pieces(TermId term) const;
  std::string stride(TermId term) const;
  std::string segments(const std::vector<Segment>& all) const;

  const Program& program_;
  const Terms& terms_;
  std::vector<std::string> symbols_;
  std::vector<bool> has_namesake_;
};

}  // namespace trsc::arm::text
