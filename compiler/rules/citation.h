#pragma once

#include <string>
#include <vector>

#include "rules/specification.h"
#include "support/sources.h"

namespace trsc::rules {

/// How reports name a rule, in any format.
struct Citation {
  std::string place;         ///< `file:line`
  std::string text;          ///< The start of its source, with its label.
  bool is_built_in = false;  ///< The user did not write it, so it has neither.
};

/// One for each rule of a specification that is not yet lowered.
std::vector<Citation> cite_rules(const Specification& specification, const Sources& sources);

/// The start of the first line, with single spaces.
std::string excerpt(std::string_view source);

}  // namespace trsc::rules
