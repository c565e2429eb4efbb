// The loader of bytecode. Its code is not run, since the loader does not prove that safe.
#include <cstdlib>
#include <fstream>
#include <rtrs.hpp>

#include "bytecode/format.h"
#include "rtrs/program.h"
#include "targets.h"

namespace fuzz {
namespace {

/// Or hardly any input would get past the head.
void mend_size_and_checksum(std::string& bytes) {
  if (bytes.size() < RTRS_BYTECODE_HEAD_SIZE) return;
  const std::size_t size = bytes.size() - RTRS_BYTECODE_HEAD_SIZE;
  std::size_t at = RTRS_BYTECODE_HEAD_SIZE - 8;
  for (const std::size_t field : {size, rtrs_checksum(&bytes[RTRS_BYTECODE_HEAD_SIZE], size)}) {
    for (int shift = 0; shift < 32; shift += 8) bytes[at++] = static_cast<char>(field >> shift);
  }
}

/// A new engine has no cap yet, so constants that are long on purpose are not built.
bool has_short_constants(const rtrs_program& program) {
  const unsigned* code = program.constant_code;
  for (unsigned ends = 0; ends < program.built_constant_count; ++code) {
    if ((*code & 7) == RTRS_OP_REPEAT && *code >> 3 > 1000) return false;
    ends += (*code & 7) == RTRS_OP_END ? 1 : 0;
  }
  return true;
}

void load_plug_in(const std::string& bytes) {
  static const rtrs::Program base = rtrs::Program::load_file(TRSC_FUZZ_BASE);
  const rtrs::Engine engine(base);
  engine.set_max_memory(std::size_t{64} << 20);
  const rtrs::Term call = engine.parse("area(square(novel))");
  try {
    engine.load(bytes);
  } catch (const rtrs::Error&) {
    if (call.normalize().print() != "int_mul(novel,novel)") std::abort();
    throw;
  }
  if (call.print() != "area(square(novel))") std::abort();
}

}  // namespace

std::string load_bytecode(std::string bytes) {
  mend_size_and_checksum(bytes);
  try {
    if (bytes.size() > RTRS_BYTECODE_HEAD_SIZE && bytes[RTRS_BYTECODE_HEAD_SIZE] == RTRS_PLUG_IN) {
      load_plug_in(bytes);
    } else if (const auto program = rtrs::Program::load(bytes);
               has_short_constants(*program.handle())) {
      const rtrs::Engine engine(program);
    }
    return "";
  } catch (const rtrs::Error& error) {
    return std::string("error: ") + error.what();
  }
}

}  // namespace fuzz
