#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "readers/syntax/tree.h"
#include "rules/analysis/sort_table.h"
#include "rules/signature.h"
#include "support/diagnostics.h"

namespace trsc::readers::resolve {

using rules::SortId;
using rules::SortTable;

/// The sorts and symbols of all modules, which share one name space. It fills the signature.
class Declarations {
 public:
  Declarations(const syntax::Tree& tree, rules::Signature& signature, Diagnostics& diagnostics);

  const syntax::Tree& tree() const { return tree_; }
  const rules::Signature& signature() const { return signature_; }
  Diagnostics& diagnostics() { return diagnostics_; }
  SortTable& sorts() { return sorts_; }

  /// Nothing after an error, or for a sort with variables. Only a module that is sort-checked must
  /// declare its sorts.
  std::optional<SortId> sort(const syntax::Sort& written, const syntax::Module& module);
  /// A list's or function's sort, a named one, or an instance of a generic one: `Tree(Int)`.
  SortId compose(rules::Sort::Form form, syntax::NameId name, const std::vector<SortId>& parts);
  struct Instance {
    syntax::NameId generic = 0;
    std::vector<SortId> parameters;
  };
  /// Null for any other sort.
  const Instance* instance_of(SortId sort) const;
  /// A symbol's declaration if it has just one, and else null.
  const syntax::Function* declaration(rules::SymbolId symbol) const;
  bool is_generic(rules::SymbolId symbol) const { return generic_.contains(symbol); }

  /// Whether some declaration has a function sort, which makes partial applications legal.
  bool has_function_sorts() const { return has_function_sorts_; }

  /// One for each arity that the name has.
  const std::vector<rules::SymbolId>& symbols(syntax::NameId name) const {
    return entries_[name].symbols;
  }
  const std::vector<std::size_t>& declaring_modules(syntax::NameId name) const {
    return entries_[name].modules;
  }
  bool has_rules(syntax::NameId name) const { return entries_[name].has_rules; }
  /// Where functions are values, a name's first use may lack arguments. This is their full number.
  unsigned full_arity(syntax::NameId name) const { return entries_[name].full_arity; }
  rules::SymbolId add_symbol(syntax::Name name, unsigned arity);
  std::vector<std::string> symbol_names() const;

  /// Whether an earlier error may be why the name has no declaration.
  bool may_be_lost(syntax::NameId name) const;
  /// "; did you mean 'x'?", or nothing.
  Advice suggestion(const std::string& name, Place place,
                    const std::function<std::vector<std::string>()>& candidates);

 private:
  struct Entry {
    std::vector<rules::SymbolId> symbols;
    std::vector<std::size_t> modules;
    bool has_rules = false;
    unsigned full_arity = 0;
  };

  void find_full_arities();
  void declare_sorts(const syntax::Module& module);
  bool is_known_sort(const syntax::Sort& written, const syntax::Module& module);
  SortId plain_sort(const syntax::Sort& written);
  void link_constructors();
  void declare_subsorts(const syntax::Module& module);
  void declare(const syntax::Function& function, std::size_t module);
  std::optional<rules::Profile> profile(const syntax::Function& function,
                                        const syntax::Module& module);
  void merge(const syntax::Function& function, std::optional<rules::Profile> profile,
             rules::Symbol& symbol);
  void report_conflict(const syntax::Function& function, const rules::Symbol& symbol,
                       const char* difference);

  const syntax::Tree& tree_;
  rules::Signature& signature_;
  Diagnostics& diagnostics_;
  SortTable sorts_;
  std::vector<Entry> entries_;                       ///< By name.
  std::map<std::string, unsigned> sort_parameters_;  ///< Of each declared sort.
  std::unordered_map<SortId, Instance> instances_;
  std::unordered_map<rules::SymbolId, const syntax::Function*> written_;
  std::unordered_set<rules::SymbolId> generic_;
  bool overloading_ = false;
  bool has_function_sorts_ = false;
  unsigned suggestions_ = 0;
  std::set<std::pair<std::uint32_t, std::uint32_t>> unknown_sorts_;  ///< Places, as reported.
};

}  // namespace trsc::readers::resolve
