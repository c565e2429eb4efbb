#pragma once

#include <string>
#include <string_view>

#include "rules/signature.h"

namespace trsc::emit {

/// What c_file puts before and after a program.
struct Surroundings {
  std::string prologue;
  std::string epilogue;
};

/// The declarations of the externs, and `main`.
Surroundings program_surroundings(const rules::Signature& signature);

/// The declarations of the externs, and PREFIX_program.
Surroundings library_surroundings(const rules::Signature& signature, std::string_view prefix);

/// What a host includes: PREFIX_program, the symbols and the externs.
std::string library_header(const rules::Signature& signature, std::string_view prefix);

}  // namespace trsc::emit
