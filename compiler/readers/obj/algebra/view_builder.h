#pragma once

#include <span>

#include "readers/obj/algebra/view.h"
#include "readers/obj/modules/scope.h"
#include "readers/obj/text/statements.h"

namespace trsc::readers::obj {

/// Fills in a view. What no mapping names goes to its namesake. In OBJ3 the principal sort goes to
/// the principal sort, and an operator without a namesake to the only one that fits. All of these
/// throw a Fault.
class ViewBuilder {
 public:
  /// The view has its two modules. Mappings that it has already are kept where they apply.
  ViewBuilder(Library& library, View view, Place place);

  /// OBJ3's `M[Nat]` and `M[(f).N]`, whose argument is a sort or an operator of the target.
  void map_principal_sort(const SortName& image);
  void map_first_operator(Tokens name);

  ViewRef finish(std::span<const Statement> body = {});

 private:
  void map_sort(Cursor cursor);
  void complete_sorts();
  void map_operator(Cursor cursor);
  void map_to_term(Tokens left, Tokens right, Place end);
  TermId parse_image(const Family& family, Tokens tokens, Place end);
  Declaration image_of(const Declaration& declaration) const;
  bool can_stand_for(const Family& target, const Family& source) const;
  std::optional<TermId> find_image(const Family& source, Tokens name);
  TermId default_image(const Family& source);

  Library& library_;
  View view_;
  Place place_;
  Scope from_, to_;
  std::vector<SortName> sorts_;  ///< The theory's, without those of modules that it imports.
  std::vector<OperatorId> operators_;
  std::map<std::string, SortName> variables_;
  std::map<std::size_t, TermId> images_;  ///< By family of `from_`.
};

}  // namespace trsc::readers::obj
