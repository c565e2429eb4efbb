#pragma once

#include <cstdint>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

/// Infers over the whole program what each argument, field and result usually holds. It follows
/// what the rules pass from place to place, and takes it that input brings what the declarations
/// and the rules' patterns ask for. From
///
///     sum(nil) = 0
///     sum(cons(X, Xs)) = int_add(X, sum(Xs))
///
/// it finds that a cons holds a small integer, and then nil or a cons.
///
/// Input may bring anything, a call may be stuck and an integer may be large. So nothing may rely
/// on these types without a check somewhere; arm::Expectations says where those are.
class ExpectedTypes {
 public:
  explicit ExpectedTypes(const arm::Program& program);

  /// Of a function's argument or a constructor's field. It is any term where no test would gain.
  arm::Type argument(arm::SymbolId symbol, unsigned index) const;
  arm::Type result(arm::SymbolId function) const;

 private:
  class Walker;
  using PlaceId = std::uint32_t;
  static constexpr PlaceId elements = 0;  // Of all lists.

  struct Place {
    arm::Type given;         // What is put there.
    arm::Type wanted;        // What it is matched with or used as, there or in a callee.
    arm::Type wanted_later;  // The same, also after it has been stored.
    arm::Type declared;      // What its sort has; empty without one.
    bool is_closed = false;  // With anything that is not wanted, some call is stuck.
    bool is_closed_later = false;
    bool is_open = false;  // Some rule takes what is not wanted.
    bool takes_only_wanted = false;
    bool is_tested = false;       // What it holds may be tested, perhaps after it has been stored.
    bool is_field = false;        // Or a list's element: it may serve unrelated functions.
    bool holds_input = false;     // What it holds may come from input.
    bool receives_input = false;  // Input puts it there itself.
    std::vector<PlaceId> targets, sources;
    std::vector<arm::SymbolId> cases;  // What it is selected on for.
  };

  PlaceId result_place(arm::SymbolId symbol) const { return first_place_[symbol]; }
  PlaceId place(arm::SymbolId symbol, unsigned index) const {
    return result_place(symbol) + 1 + index;
  }
  void declare(const arm::Program& program, const std::vector<bool>& is_constructor);
  template <class Spread>
  void settle(std::vector<PlaceId> Place::*links, const Spread& spread);
  void admit_input(const arm::Program& program);

  std::vector<PlaceId> first_place_;
  std::vector<Place> places_;
};

}  // namespace trsc::optimize
