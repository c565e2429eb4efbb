#pragma once

#include <functional>
#include <string>

#include "backends/emit/names.h"
#include "flow/program.h"

namespace trsc::emit {

struct SelectText {
  std::string cases;       ///< C statements that jump for some symbols, and go on for the rest.
  flow::BlockId rest = 0;  ///< Where those must go.
};

SelectText select(const Names& names, const flow::Exit& exit,
                  const std::function<std::string(flow::BlockId)>& label);

}  // namespace trsc::emit
