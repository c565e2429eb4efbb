#include "backends/interpret/primitives.h"

#define WORDS_0
#define WORDS_1 , rtrs_word
#define WORDS_2 WORDS_1, rtrs_word
#define WORDS_3 WORDS_2, rtrs_word
#define WORDS_4 WORDS_3, rtrs_word
#define WORDS_5 WORDS_4, rtrs_word

extern "C" {
#define RTRS_PRIMITIVE(name, arity, ...) \
  rtrs_word rtrs_primitive_##name(rtrs_machine* WORDS_##arity);
#include "primitives/all.def"
#undef RTRS_PRIMITIVE
}

namespace trsc::interpret {

rtrs_any_function* code_of(const arm::Primitive& primitive) {
  static rtrs_any_function* const code[] = {
#define RTRS_PRIMITIVE(name, ...) reinterpret_cast<rtrs_any_function*>(rtrs_primitive_##name),
#include "primitives/all.def"
#undef RTRS_PRIMITIVE
  };
  return code[&primitive - arm::all_primitives().data()];
}

}  // namespace trsc::interpret
