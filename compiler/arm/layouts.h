#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "arm/terms.h"
#include "rules/signature.h"

namespace trsc::arm {

/// Immediates of one kind whose payload has at most `bits` bits.
struct Range {
  unsigned kind = 0;
  unsigned bits = 0;
};

unsigned total_bits(const std::vector<Range>& ranges);

/// A way to store terms in a word; rtrs_layout_form says how.
struct Layout {
  enum class Form : std::uint8_t { Enumeration, Count, Tuple, Digits, Wrapper };
  Form form = Form::Enumeration;
  rules::SymbolId symbol = 0;
  std::vector<rules::SymbolId> constants;  ///< An enumeration's members, or the one base.
  std::vector<Range> fields;               ///< A tuple's arguments, or the one digit.
  unsigned digit_position = 0;

  unsigned field_bits() const;
};

struct Immediate {
  unsigned kind = 0;
  std::uint32_t payload = 0;

  bool operator==(const Immediate&) const = default;
};

class Layouts {
 public:
  static constexpr unsigned max_kinds = 125;
  static constexpr unsigned count_bits = 32;
  static constexpr unsigned payload_bits = 56;
  /// What every word size has room for, so that generated code can spell it out.
  static constexpr unsigned portable_bits = 23;

  bool is_full() const { return layouts_.size() == max_kinds; }
  unsigned add(Layout layout);
  const std::vector<Layout>& all() const { return layouts_; }
  const Layout& at(unsigned kind) const { return layouts_[kind - 1]; }

  /// 0 if the symbol has no layout.
  unsigned kind_of(rules::SymbolId symbol) const;
  /// The kind whose counts this unary symbol raises, or 0.
  unsigned count_kind_of(rules::SymbolId symbol) const;
  /// The kind in which this unary symbol wraps small integers, or 0.
  unsigned wrapper_kind_of(rules::SymbolId symbol) const;
  /// Whether its terms are words or nodes, as they fit, and both are usual.
  bool has_two_forms(rules::SymbolId symbol) const;
  Immediate constant(rules::SymbolId symbol) const;
  /// The symbol on top of the term that a word stands for.
  rules::SymbolId top_symbol(Immediate word) const;

  /// The word of a value, if it is the same immediate for every word size.
  std::optional<Immediate> pack(const Terms& terms, TermId value) const;
  /// The value of a word, or no_term if no value has it.
  TermId unpack(Terms& terms, Immediate word) const;

 private:
  std::vector<Layout> layouts_;
  std::unordered_map<rules::SymbolId, Immediate> members_;
};

}  // namespace trsc::arm
