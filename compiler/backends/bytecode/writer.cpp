#include "backends/bytecode/writer.h"

#include <cassert>

#include "rtrs/program.h"

namespace trsc::bytecode {

void Writer::number(std::uint64_t value) {
  assert(value <= UINT32_MAX);
  for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
  bytes += static_cast<char>(value);
}

void Writer::text(std::string_view value) {
  number(value.size());
  bytes += value;
}

void Writer::runtime_symbol(unsigned id) { symbol(id - RTRS_FIRST_SYMBOL); }

void Writer::operand(flow::Operand value) {
  using Form = flow::Operand::Form;
  const auto size = static_cast<std::uint64_t>(std::abs(value.value));
  if (value.is_register()) {
    number(RTRS_OPERAND_REGISTER + size);
  } else if (value.form == Form::Constant || value.form == Form::Small) {
    number(value.form == Form::Constant ? RTRS_OPERAND_CONSTANT
           : value.value < 0            ? RTRS_OPERAND_NEGATIVE
                                        : RTRS_OPERAND_INTEGER);
    number(size);
  } else if (value.value == 0 || value.value == RTRS_SPLICE) {
    number(value.value == 0 ? RTRS_OPERAND_NOTHING : RTRS_OPERAND_SPLICE);
  } else if (const std::optional<flow::SymbolId> constant = value.plain_constant()) {
    number(RTRS_OPERAND_SYMBOL);
    symbol(*constant);
  } else {
    assert(value.form == Form::Word);  // The others come with fast functions.
    number(RTRS_OPERAND_IMMEDIATE);
    number(value.kind());
    number(value.as_immediate().payload);
  }
}

}  // namespace trsc::bytecode
