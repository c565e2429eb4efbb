#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "rules/signature.h"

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

  bool is_list(SortId sort) const;
  bool is_function(SortId sort) const { return (*this)[sort].form == rules::Sort::Form::Function; }
  bool is_below_or_same(SortId lower, SortId upper) const;
  /// Whether the sorts are the same but for subsorts and the lengths of lists.
  bool connected(SortId a, SortId b) const;
  /// Whether a term of sort `actual` may stand where `wanted` is.
  bool fits(SortId actual, SortId wanted) const;

 private:
  SortId add(rules::Sort sort);
  SortId compound(rules::Sort::Form form, SortId first, SortId second);
  SortId component(SortId sort) const;

  rules::Signature& signature_;
  std::unordered_map<std::string, SortId> named_;
  std::map<std::tuple<rules::Sort::Form, SortId, SortId>, SortId> compounds_;
  std::vector<std::vector<SortId>> uppers_;
  mutable std::vector<SortId> links_;  ///< A union-find forest of the connected components.
};

}  // namespace trsc::readers::resolve
