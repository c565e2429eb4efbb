#include "arm/layouts.h"

#include <utility>

#include "rtrs/program.h"

namespace trsc::arm {
namespace {

// Longer counts and digit strings are left to the runtime, so packing recurses only this far.
constexpr unsigned max_packed_depth = 1024;
constexpr std::size_t max_portable_digits = 6;

bool fits(std::optional<Immediate> word, Range range) {
  return word && word->kind == range.kind && std::uint64_t{word->payload} >> range.bits == 0;
}

std::uint32_t low_bits(std::uint32_t payload, unsigned bits) {
  return payload & ((1U << bits) - 1);
}

}  // namespace

unsigned total_bits(const std::vector<Range>& ranges) {
  unsigned bits = 0;
  for (const Range& range : ranges) bits += range.bits;
  return bits;
}

unsigned Layout::field_bits() const { return total_bits(fields); }

unsigned Layouts::add(Layout layout) {
  const auto kind = static_cast<unsigned>(layouts_.size() + 1);
  std::uint32_t payload = layout.form == Layout::Form::Digits ? 1 : 0;
  for (const rules::SymbolId member : layout.constants) members_[member] = {kind, payload++};
  if (layout.form != Layout::Form::Enumeration) members_[layout.symbol] = {kind, 0};
  layouts_.push_back(std::move(layout));
  return kind;
}

unsigned Layouts::kind_of(rules::SymbolId symbol) const {
  const auto found = members_.find(symbol);
  return found == members_.end() ? 0 : found->second.kind;
}

unsigned Layouts::count_kind_of(rules::SymbolId symbol) const {
  const unsigned kind = kind_of(symbol);
  return kind != 0 && at(kind).form == Layout::Form::Count && at(kind).symbol == symbol ? kind : 0;
}

unsigned Layouts::wrapper_kind_of(rules::SymbolId symbol) const {
  const unsigned kind = kind_of(symbol);
  return kind != 0 && at(kind).form == Layout::Form::Wrapper ? kind : 0;
}

bool Layouts::has_two_forms(rules::SymbolId symbol) const {
  const unsigned kind = kind_of(symbol);
  return kind != 0 &&
         !(at(kind).form == Layout::Form::Enumeration || at(kind).form == Layout::Form::Wrapper) &&
         at(kind).symbol == symbol;
}

rules::SymbolId Layouts::top_symbol(Immediate word) const {
  if (word.kind == RTRS_CONSTANT_KIND) return word.payload - RTRS_FIRST_SYMBOL;
  const Layout& layout = at(word.kind);
  if (layout.form == Layout::Form::Enumeration) return layout.constants[word.payload];
  const bool is_base = !layout.constants.empty() && constant(layout.constants[0]) == word;
  return is_base ? layout.constants[0] : layout.symbol;
}

Immediate Layouts::constant(rules::SymbolId symbol) const {
  const auto found = members_.find(symbol);
  return found == members_.end() ? Immediate{RTRS_CONSTANT_KIND, symbol + RTRS_FIRST_SYMBOL}
                                 : found->second;
}

std::optional<Immediate> Layouts::pack(const Terms& terms, TermId value) const {
  if (terms.kind(value) != Kind::Build) return std::nullopt;
  if (terms.arity(value) == 0) return constant(terms.value(value));
  const unsigned kind = kind_of(terms.value(value));
  if (kind == 0 || terms.depth(value) > max_packed_depth) return std::nullopt;
  const Layout& layout = at(kind);
  if (layout.field_bits() > portable_bits) return std::nullopt;

  if (layout.form == Layout::Form::Wrapper) {
    const TermId number = terms.child(value, 0);
    if (terms.kind(number) != Kind::Integer || terms.text(number).starts_with('-') ||
        terms.text(number).size() > max_portable_digits)
      return std::nullopt;
    return Immediate{kind, static_cast<std::uint32_t>(std::stoul(terms.text(number)))};
  }
  std::uint32_t payload = 0;
  if (layout.form == Layout::Form::Tuple) {
    for (std::size_t i = layout.fields.size(); i-- > 0;) {
      const auto field = pack(terms, terms.child(value, i));
      if (!field || !fits(field, layout.fields[i])) return std::nullopt;
      payload = payload << layout.fields[i].bits | field->payload;
    }
    return Immediate{kind, payload};
  }
  const bool is_count = layout.form == Layout::Form::Count;
  const auto rest = pack(terms, terms.child(value, is_count ? 0 : 1 - layout.digit_position));
  if (!rest || !fits(rest, {kind, portable_bits - layout.field_bits()})) return std::nullopt;
  if (is_count) return Immediate{kind, rest->payload + 1};
  const auto digit = pack(terms, terms.child(value, layout.digit_position));
  if (!digit || !fits(digit, layout.fields[0])) return std::nullopt;
  return Immediate{kind, rest->payload << layout.field_bits() | digit->payload};
}

TermId Layouts::unpack(Terms& terms, Immediate word) const {
  const Layout& layout = at(word.kind);
  std::uint32_t payload = word.payload;
  std::vector<TermId> arguments;
  for (const Range& field : layout.fields) {
    arguments.push_back(unpack(terms, {field.kind, low_bits(payload, field.bits)}));
    payload >>= field.bits;
  }
  switch (layout.form) {
    case Layout::Form::Enumeration:
      if (payload >= layout.constants.size()) return no_term;
      return terms.make(Kind::Build, layout.constants[payload]);
    case Layout::Form::Count:
      if (payload == 0) return terms.make(Kind::Build, layout.constants[0]);
      arguments.push_back(unpack(terms, {word.kind, payload - 1}));
      break;
    case Layout::Form::Digits:
      if (word.payload == 1) return terms.make(Kind::Build, layout.constants[0]);
      if (payload == 0) return no_term;
      arguments.insert(arguments.begin() + (1 - layout.digit_position),
                       unpack(terms, {word.kind, payload}));
      break;
    case Layout::Form::Wrapper:
      arguments.push_back(terms.make_text(Kind::Integer, std::to_string(payload)));
      break;
    case Layout::Form::Tuple:
      break;
  }
  if (std::ranges::count(arguments, no_term) > 0) return no_term;
  return terms.make(Kind::Build, layout.symbol, arguments);
}

}  // namespace trsc::arm
