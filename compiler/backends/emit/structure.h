#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "backends/emit/condition.h"
#include "flow/program.h"

/// Arranges a function's blocks as nested C. A block with one way in stands where it is entered, so
/// only joins and loops need labels:
///
///       if (r0 != C_true) goto f__2;
///       return r1;                         =>      if (r0 == C_true) return r1;
///     f__2:                                        return r2;
///       return r2;
namespace trsc::emit {

/// One way out of a block.
struct Branch {
  flow::BlockId target = 0;
  std::string moves;  ///< Statements that come first, each followed by a space.
  std::optional<Condition> test = std::nullopt;
  std::string case_value = {};  ///< In a `switch`. Without that or a test, it is always taken.
};

/// Branches that are tried in turn, and that may all fail.
struct BranchGroup {
  std::string opening;  ///< An `if` or `switch` around them. Without it, there is one branch.
  std::vector<Branch> branches;
  bool is_total = false;  ///< The `switch` has a case for all that can come.
};

struct Line {
  std::string text;
  bool is_at_margin = false;  ///< A label or a directive.
  /// Set on a block's label, which is left out if nothing jumps there.
  std::optional<flow::BlockId> labelled = std::nullopt;
};

struct BlockCode {
  std::string comment;
  std::vector<Line> lines;
  std::vector<BranchGroup> groups;
  std::optional<Branch> rest;  ///< For all that is left. None if the lines never fall through.
  bool is_named = false;       ///< Some line jumps to its label.
};

/// The function starts at block 0. Each branch's target is an index into `blocks`.
std::string structured(std::vector<BlockCode> blocks,
                       const std::function<std::string(flow::BlockId)>& label);

}  // namespace trsc::emit
