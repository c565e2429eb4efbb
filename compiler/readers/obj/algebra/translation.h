#pragma once

#include <map>
#include <unordered_map>

#include "readers/obj/algebra/view.h"

namespace trsc::readers::obj {

/// Copies modules with other sorts and operators in them. Renaming, instantiation and the making of
/// a parameter are each one translation.
///
/// A module that it doesn't change is not copied, and equal copies are one module. So `LIST{Nat}`
/// is imported once, by however many ways it is reached.
class Translation {
 public:
  explicit Translation(Library& library) : library_(library) {}

  // Set these first.
  std::map<SortName, SortName> sorts;
  /// Their declarations take the name and the notation of these.
  std::map<OperatorId, Operator> spellings;
  /// Their applications become these terms. They belong to modules that are replaced.
  std::map<OperatorId, TermId> images;
  std::map<OperatorId, std::vector<std::string>> aliases;  ///< See Operator::alias.
  std::map<std::string, std::string> labels;
  std::map<const Module*, const Module*> replacements;
  /// If it is not empty, each theory becomes a part of the parameter of this name.
  std::string parameter;

  SortName sort(const SortName& name) const;
  TermId term(TermId root) { return translate(root, terms_); }
  const Module* module(const Module* root);
  /// The view followed by this translation.
  View view(View original);

 private:
  TermId translate(TermId root, std::unordered_map<TermId, TermId>& done);
  TermId fill(TermId image, const std::vector<TermId>& arguments);
  OperatorId declaration(OperatorId id);
  bool changes(const Module& original);
  Module copy_of(const Module& original);
  void translate_statements(std::vector<Equation>& statements);

  Library& library_;
  std::unordered_map<TermId, TermId> terms_;
  std::unordered_map<OperatorId, OperatorId> declarations_;
};

/// Adds a copy or a sum to the library, unless an equal one is there.
const Module* intern(Library& library, Module module);

}  // namespace trsc::readers::obj
