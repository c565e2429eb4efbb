#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// Input terms in the notation of Std. The runtime reads only prefix form, with tuples.
namespace trsc::readers::trs {

struct TranslatedInput {
  enum class Outcome : std::uint8_t { Translated, Plain, Faulty };
  Outcome outcome = Outcome::Plain;
  std::string text;  ///< The terms in prefix form, one a line. If Faulty, the message.
};

/// `name` and `line` say where the text starts.
TranslatedInput translate_input(const std::string& name, unsigned long line, std::string_view text);

/// Adds the names of all symbols that the terms have. False if the text has an error.
bool add_names_in_input(std::string_view text, std::vector<std::string>& names);

}  // namespace trsc::readers::trs
