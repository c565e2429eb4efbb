#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "readers/trs/trs_grammar.h"
#include "tools/format/tokens.h"

namespace trsc::format {

/// What starts a line of its own.
struct Item {
  enum class Kind : std::uint8_t {
    Header,
    Section,  ///< Just its keyword.
    Sorts,    ///< A whole section, with its keyword.
    Subsorts,
    Declaration,
    Rule,
    LabelledRule,
    Eval,
  };
  Kind kind = Kind::Header;
  Span span;
};

/// Divides the tokens into items, and sets what they mean for the layout: which names are keywords,
/// which signs are infix, and where spaces go. The parser's places tell all of that, so there is no
/// second grammar. `source` is the text of both `file` and `tokens`.
std::vector<Item> outline(std::string_view source, const readers::syntax::Tree& tree,
                          const readers::trs::File& file, Tokens& tokens);

}  // namespace trsc::format
