#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "rules/analysis/sort_graph.h"

namespace trsc::rules {

/// Fills a signature's sorts, each once, and compares them.
class SortTable {
 public:
  /// From here on, sorts and subsorts must be added through this table alone.
  explicit SortTable(Signature& signature);

  const Sort& operator[](SortId sort) const { return signature_.sorts[sort]; }
  std::optional<SortId> find(const std::string& name) const;
  std::vector<std::string> names() const;

  SortId named(const std::string& name);
  SortId list(SortId element, bool nonempty = false);
  SortId function(SortId argument, SortId result);
  /// The sorts of an application to `count` arguments, which may be fewer or more than are
  /// declared; nothing if it can't take that many.
  std::optional<Profile> with_arguments(Profile profile, std::size_t count);
  /// False if it would make a cycle.
  bool add_subsort(SortId lower, SortId upper);

  const SortGraph& graph() const { return graph_; }
  bool is_list(SortId sort) const { return graph_.is_list(sort); }
  bool is_function(SortId sort) const { return (*this)[sort].form == Sort::Form::Function; }
  bool is_subsort(SortId lower, SortId upper) const { return graph_.is_subsort(lower, upper); }
  /// Whether the sorts are the same but for subsorts and the lengths of lists.
  bool connected(SortId a, SortId b) const;
  /// Whether a term of sort `actual` may stand where `wanted` is.
  bool fits(SortId actual, SortId wanted) const;

 private:
  SortId add(Sort sort);
  SortId compound(Sort::Form form, SortId first, SortId second);

  Signature& signature_;
  std::unordered_map<std::string, SortId> named_;
  std::map<std::tuple<Sort::Form, SortId, SortId>, SortId> compounds_;
  SortGraph graph_;  ///< Has the same sorts and pairs as the signature.
};

}  // namespace trsc::rules
