#include "arm/terms.h"

namespace trsc::arm {

TermId Terms::element(TermId list, std::uint32_t index) {
  if (kind(list) == Kind::Rest) return element(child(list, 0), value(list) + index);
  return make(Kind::Element, index, {list});
}

TermId Terms::rest(TermId list, std::uint32_t skipped) {
  if (kind(list) == Kind::Rest) return rest(child(list, 0), value(list) + skipped);
  return skipped == 0 ? list : make(Kind::Rest, skipped, {list});
}

std::uint8_t Terms::traits(TermId term) const {
  for (auto next = static_cast<TermId>(traits_.size()); next <= term; ++next) {
    const Kind own = kind(next);
    bool value =
        own == Kind::Build || own == Kind::List || own == Kind::Integer || own == Kind::String;
    bool call = own == Kind::Apply;
    for (std::uint32_t i = 0; i < arity(next); ++i) {
      value = value && (traits_[child(next, i)] & value_trait) != 0;
      call = call || (traits_[child(next, i)] & call_trait) != 0;
    }
    traits_.push_back((value ? value_trait : 0) | (call ? call_trait : 0));
  }
  return traits_[term];
}

}  // namespace trsc::arm
