#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "rules/analysis/sort_graph.h"

namespace trsc::readers::resolve {

using rules::SortId;

/// Fills a signature's sorts, each once, and compares them.
class SortTable {
 public:
  explicit SortTable(rules::Signature& signature) : signature_(signature) {}

  const rules::Sort& operator[](SortId sort) const { return signature_.sorts[sort]; }
  std::optional<SortId> find(const std::string& name) const;
  std::vector<std::string> names() const;

  SortId named(const std::string& name);
  SortId list(SortId element, bool nonempty = false);
  SortId function(SortId argument, SortId result);
  /// False if it would make a cycle.
  bool add_subsort(SortId lower, SortId upper);

  bool is_list(SortId sort) const { return graph_.is_list(sort); }
  bool is_function(SortId sort) const { return (*this)[sort].form == rules::Sort::Form::Function; }
  bool is_subsort(SortId lower, SortId upper) const { return graph_.is_subsort(lower, upper); }
  /// Whether the sorts are the same but for subsorts and the lengths of lists.
  bool connected(SortId a, SortId b) const;
  /// Whether a term of sort `actual` may stand where `wanted` is.
  bool fits(SortId actual, SortId wanted) const;

 private:
  SortId add(rules::Sort sort);
  SortId compound(rules::Sort::Form form, SortId first, SortId second);

  rules::Signature& signature_;
  std::unordered_map<std::string, SortId> named_;
  std::map<std::tuple<rules::Sort::Form, SortId, SortId>, SortId> compounds_;
  rules::SortGraph graph_;  ///< Has the same sorts and pairs as the signature.
};

}  // namespace trsc::readers::resolve
