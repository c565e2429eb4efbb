#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "lower/lazy/output.h"
#include "lower/lazy/strictness.h"

namespace trsc::lower::lazy {

/// What a variable holds.
enum class Holds : std::uint8_t {
  Nothing,  ///< It is not bound yet.
  Normal,   ///< A normal form.
  Delayed,  ///< A normal form, or a suspension that nothing may see.
  Written,  ///< What stood in a lazy place: a normal form, or a suspension seen as written.
};

/// Translates the terms of one rule, in the order in which they are rewritten. A term that is no
/// suspension is always a normal form. Equal subterms get equal translations, which the back end
/// computes once.
class TermLowering {
 public:
  TermLowering(Output& output, const Rule& rule);

  Holds& holds(TermId variable) { return holds_[terms_.value(variable)]; }
  /// Says that the term is rewritten next, before its `value` is asked for.
  void demand(TermId term);
  /// The term's normal form.
  TermId value(TermId term);

 private:
  using Cache = std::unordered_map<TermId, TermId>;

  TermId compute_value(TermId term);
  TermId delay(TermId term);
  TermId compute_delay(TermId term);
  TermId written(TermId term);
  TermId compute_written(TermId term);
  TermId written_application(TermId term);

  bool is_ready(TermId term);
  bool has_only_ready_variables(TermId term);
  bool is_normal_as_written(TermId term);
  bool is_own_recipe(TermId term) const;

  template <class Translate>
  TermId build(TermId term, Translate translate);
  TermId suspend_unseen(TermId work);
  TermId suspend_with_recipe(TermId shown, TermId term);

  Output& output_;
  Program& program_;
  rules::Terms& terms_;
  const Rule& rule_;
  std::vector<Holds> holds_;
  Demand demand_;
  Cache values_, delays_, writtens_;
  std::unordered_map<TermId, bool> ready_;
};

}  // namespace trsc::lower::lazy
