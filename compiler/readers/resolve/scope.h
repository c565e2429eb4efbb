#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "readers/resolve/declarations.h"

namespace trsc::readers::resolve {

/// What a name is in one module.
struct NameClass {
  enum class Form : std::uint8_t { Symbol, Numeral, Variable, Wildcard };
  Form form = Form::Symbol;
  bool declared = false;       ///< Of a variable.
  std::optional<SortId> sort;  ///< Of a declared variable, unless its sort is generic.
  const syntax::Sort* written = nullptr;

  bool is_variable() const { return form == Form::Variable || form == Form::Wildcard; }
};

/// Tells one module's variables from its symbols.
class Scope {
 public:
  Scope(Declarations& declarations, std::size_t module);

  const syntax::Module& module() const { return module_; }
  /// For a Name or BarredName.
  NameClass classify(const syntax::Node& node);
  const std::vector<rules::DeclaredVariable>& declared_variables() const { return in_order_; }

 private:
  void declare(const syntax::Variable& variable, std::size_t module);
  void note_symbols(syntax::Term term, const std::unordered_set<syntax::NameId>& variables);
  std::unordered_set<syntax::NameId> pattern_variables(const syntax::Rule& rule) const;
  bool sees_function(syntax::NameId name) const;
  NameClass classify_plain(syntax::NameId name) const;
  std::optional<NameClass> declared_variable(syntax::NameId name) const;

  Declarations& declarations_;
  const syntax::Tree& tree_;
  const syntax::Module& module_;
  std::vector<bool> visible_;  ///< By module.
  std::unordered_map<syntax::NameId, NameClass> variables_;
  std::vector<rules::DeclaredVariable> in_order_;
  std::unordered_set<syntax::NameId> written_as_symbols_;
  std::unordered_map<syntax::NameId, NameClass> known_;
};

}  // namespace trsc::readers::resolve
