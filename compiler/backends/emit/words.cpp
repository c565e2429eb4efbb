#include "backends/emit/words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backends/emit/c_text.h"
#include "rtrs/program.h"

namespace trsc::emit {
namespace {

using Form = arm::Layout::Form;

/// What it takes to put words side by side in a payload.
struct Packing {
  const Names& names;
  Texts misfits, places;

  void add(const std::string& term, unsigned kind, const std::string& bits, unsigned offset) {
    misfits.push_back(fmt::format("RTRS_MISFIT({}, {}, {})", term, names.kind(kind), bits));
    places.push_back(fmt::format("RTRS_PUT_AT({}, {}, {})", term, names.kind(kind), offset));
  }

  void add_all(const std::vector<arm::Range>& ranges, const Texts& terms) {
    unsigned offset = 0;
    for (std::size_t i = 0; i < ranges.size(); offset += ranges[i++].bits) {
      add(terms[i], ranges[i].kind, std::to_string(ranges[i].bits), offset);
    }
  }

  std::string fits() const { return "!(" + joined(misfits, " | ") + ")"; }
};

std::string number(std::int64_t value) {
  return fmt::format("{}{}", value, value == static_cast<std::int32_t>(value) ? "" : "L");
}

std::string chunk(flow::Operand operand) {
  std::string text;
  for (auto rest = static_cast<std::uint64_t>(operand.value) >> 8 << 8; rest != 0; rest <<= 8)
    text += static_cast<char>(rest >> 56);
  return fmt::format("(rtrs_word){:#x}UL {}", operand.value, c_comment(c_string(text)));
}

std::string immediate(const Names& names, flow::Operand operand) {
  if (operand.value == 0) return "RTRS_NO_TERM";
  if (operand.value == RTRS_SPLICE) return "RTRS_SPLICE";
  if (operand.kind() == RTRS_STRING_KIND) return chunk(operand);
  const flow::SymbolId top = names.program().layouts.top_symbol(operand.as_immediate());
  if (names.program().signature.symbols[top].arity == 0) return names.constant(top);
  return fmt::format("RTRS_IMMEDIATE({}, {})", names.kind(operand.kind()),
                     number(operand.value >> 8));
}

}  // namespace

std::string joined(const Texts& parts, std::string_view separator) {
  return fmt::to_string(fmt::join(parts, separator));
}

std::string call(std::string_view callee, Texts leading, const Texts& inputs) {
  leading.insert(leading.end(), inputs.begin(), inputs.end());
  return fmt::format("{}({})", callee, joined(leading, ", "));
}

std::string name_of(flow::Register number) { return fmt::format("r{}", number); }

std::string word(const Names& names, flow::Operand operand) {
  const auto index = static_cast<std::uint32_t>(operand.value);
  switch (operand.form) {
    case flow::Operand::Form::Register:
      return name_of(index);
    case flow::Operand::Form::Small:
      return fmt::format("RTRS_SMALL({})", number(operand.value));
    case flow::Operand::Form::Constant:
      return fmt::format("m->constants[{}]", index);
    case flow::Operand::Form::ReturnAddress:
      return fmt::format("RTRS_RETURN_ADDRESS({})", names.return_address(index));
    case flow::Operand::Form::Unboxed:
      return fmt::format("RTRS_UNBOXED({})", names.symbol(index));
    case flow::Operand::Form::Word:
      break;
  }
  return immediate(names, operand);
}

Texts words(const Names& names, const std::vector<flow::Operand>& operands) {
  Texts texts;
  texts.reserve(operands.size());
  for (const flow::Operand operand : operands) texts.push_back(word(names, operand));
  return texts;
}

std::string header(const Names& names, flow::SymbolId symbol) {
  return fmt::format("RTRS_HEADER({}, {})", names.symbol(symbol),
                     names.program().signature.symbols[symbol].arity);
}

std::string packed_term(const Names& names, unsigned kind, const Texts& arguments) {
  const arm::Layout& layout = names.program().layouts.at(kind);
  const std::string node = call("rtrs_make", {"m", names.symbol(layout.symbol)}, arguments);
  if (layout.form == Form::Count) {
    return fmt::format(
        "RTRS_LIKELY(!RTRS_MISFIT({0} + 256, {1}, RTRS_COUNT_BITS)) ? {0} + 256 : {2}",
        arguments[0], names.kind(kind), node);
  }
  if (layout.form == Form::Wrapper) {
    return fmt::format("RTRS_LIKELY(RTRS_CAN_WRAP({0})) ? RTRS_WRAP({0}, {1}) : {2}", arguments[0],
                       names.kind(kind), node);
  }
  Packing packing{names};
  const unsigned bits = layout.field_bits();
  if (layout.form == Form::Digits) {
    packing.add_all(layout.fields, {arguments[layout.digit_position]});
    packing.add(arguments[1 - layout.digit_position], kind,
                fmt::format("RTRS_PAYLOAD_BITS - {}", bits), bits);
  } else {
    packing.add_all(layout.fields, arguments);
  }
  return fmt::format("RTRS_LIKELY(RTRS_HAS_ROOM({}) && {}) ? {} | RTRS_KIND_TAG({}) : {}", bits,
                     packing.fits(), joined(packing.places, " | "), names.kind(kind), node);
}

Condition is_packed(const Names& names, unsigned kind, const std::string& term) {
  const arm::Layout& layout = names.program().layouts.at(kind);
  const Condition test = Condition::of(call("RTRS_HAS_KIND", {term}, {names.kind(kind)}));
  if (layout.constants.empty()) return test;
  return test.both(Condition::same(term, names.constant(layout.constants[0])).opposite());
}

std::string packed_field(const Names& names, unsigned kind, const std::string& term,
                         unsigned index) {
  const arm::Layout& layout = names.program().layouts.at(kind);
  if (layout.form == Form::Count) return term + " - 256";
  if (layout.form == Form::Wrapper) return call("RTRS_UNWRAP", {term}, {names.kind(kind)});
  if (layout.form == Form::Digits && index != layout.digit_position) {
    return fmt::format("RTRS_IMMEDIATE({}, RTRS_PAYLOAD({}) >> {})", names.kind(kind), term,
                       layout.field_bits());
  }
  if (layout.form == Form::Digits) index = 0;
  unsigned offset = 0;
  for (unsigned i = 0; i < index; ++i) offset += layout.fields[i].bits;
  return fmt::format("RTRS_FIELD({}, {}, {}, {})", term, offset,
                     names.kind(layout.fields[index].kind), layout.fields[index].bits);
}

std::string cache_slot(const Names& names, std::uint32_t function, const Texts& arguments) {
  const flow::Function& owner = names.program().functions[function];
  Packing packing{names};
  packing.add_all(owner.cached_arguments, arguments);
  return fmt::format("RTRS_SMALL(RTRS_LIKELY({}) ? {} + (({}) >> 8) : 0)", packing.fits(),
                     owner.first_cache_slot, joined(packing.places, " | "));
}

bool is_spaced(const flow::Table& table) {
  constexpr std::size_t most_spaced_entries = 16;
  return table.arguments.size() == 1 && table.entries.size() <= most_spaced_entries;
}

std::string table_entry(const Names& names, std::uint32_t function, const Texts& arguments,
                        bool are_in_range) {
  const flow::Table& table = names.program().functions[function].table.value();
  Packing packing{names};
  packing.add_all(table.arguments, arguments);
  const std::string entry =
      is_spaced(table)
          ? call("RTRS_SPACED_ENTRY", {names.table(function), names.kind(table.arguments[0].kind)},
                 arguments)
          : fmt::format("{}[({}) >> 8]", names.table(function), joined(packing.places, " | "));
  return are_in_range ? entry : fmt::format("RTRS_LIKELY({}) ? {} : 0", packing.fits(), entry);
}

}  // namespace trsc::emit
