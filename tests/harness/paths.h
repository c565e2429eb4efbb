// Where the things under test are. Paths are strings, which keeps <filesystem> out of most tests.
#pragma once

#include <string>

namespace harness {

std::string trsc_path();
std::string source_path(const std::string& relative = "");
std::string build_path(const std::string& relative = "");

// A path in ../shared, beside the checkout. Skip the test unless has_shared().
std::string shared_path(const std::string& relative = "");
bool has_shared();

// The C compiler that built the runtime.
std::string c_compiler();

// Whether the build has sanitizers, under which neither tcc nor an address-space limit works.
bool sanitized();

// Whether a program of this name is on the PATH.
bool has_program(const std::string& name);

}  // namespace harness
