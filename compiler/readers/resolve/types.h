#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "readers/resolve/declarations.h"

namespace trsc::readers::resolve {

using TypeId = std::uint32_t;

/// Sorts with unknown parts, and their unification. Nothing recurses over one without a bound,
/// since an eval term's may have any depth.
class Types {
 public:
  /// What the sort variables of one declaration stand for in one use of it.
  using Variables = std::unordered_map<syntax::NameId, TypeId>;

  explicit Types(Declarations& declarations) : declarations_(declarations) {}

  TypeId unknown();
  TypeId list(TypeId element);
  TypeId function(TypeId argument, TypeId result);
  TypeId of(const syntax::Sort& written, Variables& variables);
  TypeId of(SortId sort);
  /// A function of the arguments one by one, with new unknowns for the sort variables.
  TypeId of(const syntax::Function& written);

  /// Sorts that subsorts connect count as one, as do `A*` and `A+`. A failure changes nothing.
  bool unify(TypeId a, TypeId b);
  /// `undo` takes back the unifications since the mark.
  std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);
  /// From here on the unknown parts equal only themselves.
  void fix(TypeId type);

  bool is_list(TypeId type) const { return types_[root(type)].form == Form::List; }
  bool is_function(TypeId type) const { return types_[root(type)].form == Form::Function; }
  bool is_unknown(TypeId type) const { return types_[root(type)].form == Form::Unknown; }
  bool are_instances_of_one_sort(TypeId a, TypeId b) const;
  /// Nothing if some part is unknown.
  std::optional<SortId> sort(TypeId type, unsigned depth = 0);
  std::string text(TypeId type, unsigned depth = 0) const;
  /// The same, with the unknowns named `?A`, `?B` and so on, from the left.
  std::string lettered_text(TypeId type);

 private:
  enum class Form : std::uint8_t { Unknown, Fixed, Plain, Instance, List, Function };
  struct Type {
    Form form = Form::Unknown;
    std::optional<std::uint32_t> value;  ///< A Plain one's sort, or else any name that it has.
    std::vector<TypeId> parts;
    std::optional<TypeId> equal;  ///< What it has been unified with.
  };

  /// A type has been made equal to another, which may have taken its name.
  struct Join {
    TypeId type;
    std::optional<TypeId> renamed;
  };

  TypeId add(Type type);
  TypeId root(TypeId type) const;
  bool have_same_top(const Type& a, const Type& b) const;
  std::vector<TypeId> first_parts(TypeId type) const;

  Declarations& declarations_;
  std::vector<Type> types_;
  std::vector<Join> trail_;
  std::unordered_map<TypeId, std::string> letters_;
};

}  // namespace trsc::readers::resolve
