// The specifications under tests/cases/ and examples/.
#pragma once

#include <string>
#include <vector>

#include "harness/process.h"

namespace harness {

struct Case {
  std::string area;  // the folder under tests/cases/, or "examples"
  std::string name;  // the rest of the path
  std::string path;

  // The file beside it with another extension, such as ".out".
  std::string beside(const std::string& extension) const;

  // What NAME.in asks for, if it is there.
  Arguments arguments() const;
  RunOptions options() const;

  // Whether its first line says "(large)": it is too slow with a collection at every chance.
  bool is_large() const;
};

// Those that have a NAME.out.
std::vector<Case> answer_cases();

// Those whose first line says "error on line".
std::vector<Case> error_cases();

}  // namespace harness
