#include "emit/words.h"

#include <fmt/core.h>

#include "flow/description.h"

namespace trsc::emit {
namespace {

using Form = arm::Layout::Form;

/// What it takes to put words side by side in a payload.
struct Packing {
  std::vector<std::string> misfits, places;

  void add(const std::string& term, unsigned kind, const std::string& bits, unsigned offset) {
    misfits.push_back(fmt::format("RTRS_MISFIT({}, {}, {})", term, kind, bits));
    places.push_back(fmt::format("RTRS_PLACE({}, {}, {})", term, kind, offset));
  }

  void add_all(const std::vector<arm::Range>& ranges, const std::vector<std::string>& terms) {
    unsigned offset = 0;
    for (std::size_t i = 0; i < ranges.size(); offset += ranges[i++].bits) {
      add(terms[i], ranges[i].kind, std::to_string(ranges[i].bits), offset);
    }
  }

  std::string fits() const { return "!(" + joined(misfits, " | ") + ")"; }
};

}  // namespace

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) text += separator;
    text += part;
  }
  return text;
}

std::string name_of(flow::Register number) { return fmt::format("r{}", number); }

std::string word(flow::Operand operand) {
  switch (operand.form) {
    case flow::Operand::Form::Register:
      return name_of(operand.as_register());
    case flow::Operand::Form::Small:
      return fmt::format("RTRS_SMALL({})", operand.value);
    case flow::Operand::Form::Constant:
      return fmt::format("m->constants[{}]", operand.value);
    case flow::Operand::Form::Word:
      break;
  }
  return fmt::format("(rtrs_word){:#x}", operand.value);
}

std::vector<std::string> words(const std::vector<flow::Operand>& operands) {
  std::vector<std::string> texts;
  texts.reserve(operands.size());
  for (const flow::Operand operand : operands) texts.push_back(word(operand));
  return texts;
}

std::string header(const flow::Program& program, flow::SymbolId symbol) {
  return fmt::format("RTRS_HEADER({}, {})", flow::runtime_symbol(symbol),
                     program.signature.symbols[symbol].arity);
}

std::string packed_term(const arm::Layout& layout, unsigned kind,
                        const std::vector<std::string>& arguments) {
  const std::string node = fmt::format("rtrs_make(m, {}, {})", flow::runtime_symbol(layout.symbol),
                                       joined(arguments, ", "));
  if (layout.form == Form::Count) {
    return fmt::format(
        "RTRS_LIKELY(!RTRS_MISFIT({0} + 256, {1}, RTRS_COUNT_BITS)) ? {0} + 256 : {2}",
        arguments[0], kind, node);
  }
  Packing packing;
  const unsigned bits = layout.field_bits();
  if (layout.form == Form::Digits) {
    packing.add_all(layout.fields, {arguments[layout.digit_position]});
    packing.add(arguments[1 - layout.digit_position], kind,
                fmt::format("RTRS_PAYLOAD_BITS - {}", bits), bits);
  } else {
    packing.add_all(layout.fields, arguments);
  }
  return fmt::format("RTRS_LIKELY(RTRS_HAS_ROOM({}) && {}) ? {} | RTRS_KIND_TAG({}) : {}", bits,
                     packing.fits(), joined(packing.places, " | "), kind, node);
}

std::string is_packed(const arm::Layout& layout, unsigned kind, const std::string& term) {
  std::string test = fmt::format("RTRS_HAS_KIND({}, {})", term, kind);
  if (layout.form == Form::Tuple) return test;
  return fmt::format("{} && {} != RTRS_IMMEDIATE({}, {})", test, term, kind,
                     layout.form == Form::Digits ? 1 : 0);
}

std::string packed_field(const arm::Layout& layout, unsigned kind, const std::string& term,
                         unsigned index) {
  if (layout.form == Form::Count) return term + " - 256";
  if (layout.form == Form::Digits && index != layout.digit_position) {
    return fmt::format("RTRS_IMMEDIATE({}, RTRS_PAYLOAD({}) >> {})", kind, term,
                       layout.field_bits());
  }
  if (layout.form == Form::Digits) index = 0;
  unsigned offset = 0;
  for (unsigned i = 0; i < index; ++i) offset += layout.fields[i].bits;
  return fmt::format("RTRS_FIELD({}, {}, {}, {})", term, offset, layout.fields[index].kind,
                     layout.fields[index].bits);
}

std::string cache_slot(const flow::Function& function, const std::vector<std::string>& arguments) {
  Packing packing;
  packing.add_all(function.cached_arguments, arguments);
  return fmt::format("RTRS_SMALL(RTRS_LIKELY({}) ? {} + (({}) >> 8) : 0)", packing.fits(),
                     function.first_cache_slot, joined(packing.places, " | "));
}

std::string table_entry(const flow::Table& table, const std::string& name,
                        const std::vector<std::string>& arguments) {
  Packing packing;
  packing.add_all(table.arguments, arguments);
  return fmt::format("RTRS_LIKELY({}) ? {}[({}) >> 8] : 0", packing.fits(), name,
                     joined(packing.places, " | "));
}

}  // namespace trsc::emit
