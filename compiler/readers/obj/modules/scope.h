#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "readers/obj/modules/module.h"
#include "rules/analysis/sort_graph.h"

namespace trsc::readers::obj {

/// The sorts of a scope are numbered from 0, and its kinds follow them.
using SortIndex = int;
inline constexpr auto every_sort = static_cast<SortIndex>(rules::SortGraph::any_sort);

struct Declaration {
  std::vector<SortIndex> arguments;
  SortIndex result = 0;
  auto operator<=>(const Declaration&) const = default;
};

/// The declarations of one name over the same kinds. They are one operator.
struct Family {
  OperatorId first = 0;
  Declaration kinds;
  std::vector<Declaration> declarations;
  Attributes attributes;
  bool has_user_declaration = false;
  bool is_declared_ordered = false;  ///< By a user, with neither `comm` nor `ditto`.
  int precedence = 0;
  std::vector<int> bounds;  ///< The highest precedence that each argument may have.

  const Module* home = nullptr;  ///< That of the first declaration.

  /// Whether it is built in, and commutative on stuck terms too.
  bool has_multisets() const { return attributes.symmetric && !is_declared_ordered; }
  std::size_t arity() const { return kinds.arguments.size(); }
  bool is_polymorphic() const {
    return kinds.result == every_sort || std::ranges::count(kinds.arguments, every_sort) > 0;
  }
};

inline constexpr int max_precedence = 127;

/// All that a module sees: its own declarations and those of its imports.
class Scope {
 public:
  /// Declarations that name unknown sorts are left out.
  Scope(const Library& library, const Module& module);
  /// With no operators.
  Scope(const Module& module, Dialect dialect);

  const Module& module() const { return *modules_.back(); }
  /// Imports first, each once.
  const std::vector<const Module*>& modules() const { return modules_; }

  int sort_count() const { return sort_count_; }
  /// The number after that of the last kind.
  int kind_end() const { return static_cast<int>(names_.size()); }
  const std::string& name(SortIndex sort) const { return names_[sort]; }
  /// What a declaration would say. For a kind that is one of its sorts, in brackets.
  SortName written_name(SortIndex sort) const;
  /// It also knows what OBJ3's users write, such as `List` or `Elt.X`.
  std::optional<SortIndex> find_sort(const SortName& name) const;
  /// Throws a Fault if there is none.
  SortIndex sort(const SortName& name, Place place = {}) const;
  SortIndex kind(SortIndex sort) const { return sort == every_sort ? sort : kinds_[sort]; }
  bool is_kind(SortIndex sort) const { return sort >= sort_count_; }
  bool fits(SortIndex lower, SortIndex upper) const { return graph_.is_subsort(lower, upper); }
  std::size_t supersort_count(SortIndex sort) const { return graph_.at_or_above(sort).size(); }
  std::optional<SortIndex> value_sort(Values values) const;

  const std::vector<Family>& families() const { return families_; }
  std::size_t family_number(OperatorId id) const { return family_numbers_.at(id); }
  const Family& family(OperatorId id) const { return families_[family_number(id)]; }
  /// The least sort of an application, or else its kind.
  SortIndex result_sort(const Family& family, const std::vector<SortIndex>& arguments) const;

 private:
  void order_sorts();
  void find_kinds();
  void add_operator(const Operator& declared, OperatorId id, const Module& home);
  std::size_t family_for(const Operator& declared, OperatorId id, const Declaration& sorts,
                         const Declaration& kinds, const Module& home);
  void settle_syntax(Family& family, const Operator& declared) const;
  std::string default_gather(const Family& family, const Operator& declared) const;

  Dialect dialect_;
  std::vector<const Module*> modules_;
  int sort_count_ = 0;
  std::vector<std::string> names_;
  std::unordered_map<std::string, SortIndex> sorts_;
  rules::SortGraph graph_;  ///< With each kind above its members.
  std::vector<SortIndex> kinds_;
  std::vector<Family> families_;
  std::unordered_map<std::string_view, std::vector<std::size_t>> families_by_name_;
  std::unordered_map<OperatorId, std::size_t> family_numbers_;
};

}  // namespace trsc::readers::obj
