#pragma once

#include <functional>
#include <string>

#include "tools/lsp/analysis.h"
#include "tools/lsp/settings.h"

namespace trsc::lsp {

struct Answer {
  std::size_t eval = 0;  ///< An index into NameIndex::evals.
  std::string label;     ///< One short line.
  std::string detail;
};

/// Lowers an analysis without errors, gives `report` the diagnostics of that, and then `answer`
/// what comes of each eval term. Each term runs in a process of its own, under limits on steps,
/// memory and time. This uses up the analysis and may take long, so it is for a Background process.
void evaluate(Analysis& analysis, const Settings& settings,
              const std::function<void(const std::vector<Diagnostic>&)>& report,
              const std::function<void(const Answer&)>& answer);

}  // namespace trsc::lsp
