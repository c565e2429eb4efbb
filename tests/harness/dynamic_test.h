// Tests made from data, such as one for each file in a folder.
#pragma once

#include <functional>
#include <string>

namespace harness {

// Call it before main, from the initialiser of a constant. Signs in the names become `_`.
void add_test(const std::string& suite, const std::string& name, std::function<void()> body);

}  // namespace harness
