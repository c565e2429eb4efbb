#pragma once

#include <vector>

#include "arm/program.h"
#include "flow/expressions.h"

namespace trsc::flow {

/// The code round the body of a for statement.
class Division {
 public:
  /// Tests the list's length, and starts a loop for each length that must be searched.
  Division(const arm::Statement& statement, Builder& builder, Expressions& expressions,
           BlockId failure);

  const std::vector<View>& segments() const { return segments_; }
  /// Where the body goes when it fails.
  BlockId next() const { return loops_.empty() ? failure_ : loops_.back().step; }
  /// Follows the body.
  void close();

 private:
  struct Loop {
    Register end;
    Operand last;
    BlockId head, step;
  };

  Builder& builder_;
  BlockId failure_;
  std::vector<View> segments_;
  std::vector<Loop> loops_;
};

}  // namespace trsc::flow
