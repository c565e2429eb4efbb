#include "interpret/primitives.h"

#define WORDS_0
#define WORDS_1 , rtrs_word
#define WORDS_2 WORDS_1, rtrs_word
#define WORDS_3 WORDS_2, rtrs_word
#define WORDS_4 WORDS_3, rtrs_word

extern "C" {
#define RTRS_PRIMITIVE(name, arity) rtrs_word rtrs_primitive_##name(rtrs_machine* WORDS_##arity);
#include "primitives/all.def"
#undef RTRS_PRIMITIVE
}

namespace trsc::interpret {

rtrs_any_function* find_primitive(const std::string& name, unsigned arity) {
  struct Entry {
    const char* name;
    unsigned arity;
    rtrs_any_function* code;
  };
  static const std::initializer_list<Entry> entries = {
#define RTRS_PRIMITIVE(name, arity) \
  {#name, arity, reinterpret_cast<rtrs_any_function*>(rtrs_primitive_##name)},
#include "primitives/all.def"
#undef RTRS_PRIMITIVE
  };
  for (const Entry& entry : entries) {
    if (name == entry.name && arity == entry.arity) return entry.code;
  }
  return nullptr;
}

}  // namespace trsc::interpret
