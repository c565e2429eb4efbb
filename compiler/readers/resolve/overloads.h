#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "readers/resolve/term_resolver.h"

namespace trsc::readers::resolve {

/// Which profiles of each overloaded symbol in a term fit its arguments, found from the leaves up.
class ViableProfiles {
 public:
  ViableProfiles(Declarations& declarations, const ResolvedTerm& resolved,
                 const std::vector<RuleVariable>& variables);

  bool contains(std::size_t node, std::size_t profile) const {
    return ruled_out_.empty() || profile >= tracked || (ruled_out_[node] >> profile & 1U) == 0;
  }

 private:
  static constexpr std::size_t tracked = 64;  ///< Further profiles are never ruled out.
  std::vector<std::uint64_t> ruled_out_;      ///< By node; empty if nothing is overloaded.
};

}  // namespace trsc::readers::resolve
