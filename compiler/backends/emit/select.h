#pragma once

#include <functional>
#include <optional>
#include <string>

#include "backends/emit/condition.h"
#include "backends/emit/names.h"
#include "flow/program.h"

namespace trsc::emit {

/// One way out of a block.
struct Branch {
  flow::BlockId target = 0;
  std::string moves;  ///< Statements that come before the jump, each followed by a space.
  std::optional<Condition> test = std::nullopt;  ///< Without one, it is always taken.
};

/// The end is left to the caller, which knows what block comes next.
struct SelectText {
  std::string cases;           ///< C statements that jump for some symbols, and go on for the rest.
  std::optional<Branch> last;  ///< One more test, after those.
  Branch rest;                 ///< For all that is left.
};

/// Whether all its edges go there, and set no register.
bool only_leads_to(const flow::Exit& exit, flow::BlockId block);

using Labeller = std::function<std::string(flow::BlockId)>;

/// `if (test) { moves goto target; }`, without the parts that it lacks.
std::string branch_text(const Branch& branch, const Labeller& label);

SelectText select(const Names& names, const flow::Exit& exit, const Labeller& label);

}  // namespace trsc::emit
