#pragma once

#include <string>
#include <vector>

#include "tools/testing/test_run.h"

namespace trsc::testing {

/// The report that CI servers read, with a `testsuite` for each specification.
std::string junit_xml(const std::vector<Suite>& suites);

}  // namespace trsc::testing
