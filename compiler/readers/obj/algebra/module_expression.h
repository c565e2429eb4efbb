#pragma once

#include <functional>
#include <span>

#include "readers/obj/algebra/view.h"
#include "readers/obj/text/statements.h"

namespace trsc::readers::obj {

/// Where a module expression finds its names.
struct Definitions {
  std::function<bool(const std::string&)> has_module, has_view;
  /// These throw a Fault if there is none.
  std::function<Generic(const Token&)> module;
  std::function<ViewRef(const Token&)> view;
};

/// Reads and evaluates sums, renamings and instantiations, such as `LIST{Nat} * (op nil to []) +
/// QID` or OBJ3's `LIST[NAT]`, within one module or view. All of these throw a Fault.
class ExpressionReader {
 public:
  /// In OBJ3, the sorts that `within` has so far can be arguments.
  ExpressionReader(Library& library, Definitions definitions, const Module* within = nullptr)
      : library_(library), definitions_(std::move(definitions)), within_(within) {}

  /// Takes `{X :: T, Y :: T}` or `[X Y :: T]` if it is there. Later expressions can use them.
  const Parameters& take_parameters(Cursor& cursor);
  /// In Maude it may have no open parameters.
  const Module* take_module(Cursor& cursor);
  /// Takes `from T to M is`. Given a theory, the `from` may be missing.
  ViewRef take_view(Cursor& cursor, const std::string& name, std::span<const Statement> body,
                    const Module* theory = nullptr);

 private:
  Generic take_sum(Cursor& cursor);
  Generic take_summand(Cursor& cursor);
  const Module* closed(const Generic& generic, Place place) const;
  const Module* take_theory(Cursor& cursor);
  ViewRef find_parameter(const std::string& name) const;
  std::vector<ViewRef> take_arguments(Cursor& cursor, const std::string& owner,
                                      const Parameters& wanted);
  ViewRef take_named_view(Cursor& cursor);
  ViewRef take_maude_argument(Cursor& cursor, const Module& theory);
  ViewRef take_obj_argument(Cursor& cursor, const Module& theory);
  ViewRef take_inline_view(Cursor& cursor, const Module& theory);
  ViewRef take_member_argument(Cursor& cursor, const Module& theory);
  const Module* home_of(const SortName& sort);

  Library& library_;
  Definitions definitions_;
  const Module* within_;
  Parameters parameters_;
  int depth_ = 0;
};

}  // namespace trsc::readers::obj
