// Where the things under test are. Paths are strings, which keeps <filesystem> out of most tests.
#pragma once

#include <string>
#include <vector>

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

// All of them, or every fifth under sanitizers, where trsc is many times slower.
template <class Item>
std::vector<Item> sampled(std::vector<Item> items) {
  std::vector<Item> kept;
  for (std::size_t i = 0; i < items.size(); i += sanitized() ? 5 : 1) kept.push_back(items[i]);
  return kept;
}

// Whether a program of this name is on the PATH.
bool has_program(const std::string& name);

}  // namespace harness
