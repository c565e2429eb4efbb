#include "rules/analysis/term_facts.h"

namespace trsc::rules {

TermFacts::TermFacts(const Signature& signature, const Terms& terms, const std::vector<Rule>& rules)
    : terms_(terms),
      symbols_(signature, terms, rules),
      quoted_(signature.symbols.size(), signature.input_function.has_value()) {
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) == Kind::Build) quoted_[terms.value(term)] = true;
  }
}

bool TermFacts::is_call(TermId term) const {
  return terms_.kind(term) == Kind::Apply && symbols_.is_function(terms_.value(term));
}

std::uint8_t TermFacts::traits(TermId term) const {
  for (auto next = static_cast<TermId>(traits_.size()); next <= term; ++next) {
    const Kind kind = terms_.kind(next);
    const bool computes = is_call(next) || kind == Kind::Splice || kind == Kind::Primitive;
    std::uint8_t own = 0;
    if (terms_.is_ground(next) && !computes) own |= value_trait;
    if (!is_call(next) || !quoted_[terms_.value(next)]) own |= normal_trait;
    for (std::uint32_t i = 0; i < terms_.arity(next); ++i) own &= traits_[terms_.child(next, i)];
    traits_.push_back(own);
  }
  return traits_[term];
}

}  // namespace trsc::rules
