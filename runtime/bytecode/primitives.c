/* The primitives by name. A file names those that it calls, so their order may change. */
#include <string.h>

#include "bytecode/code_loader.h"

#define WORDS_0
#define WORDS_1 , rtrs_word
#define WORDS_2 WORDS_1, rtrs_word
#define WORDS_3 WORDS_2, rtrs_word
#define WORDS_4 WORDS_3, rtrs_word
#define WORDS_5 WORDS_4, rtrs_word

#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) \
  rtrs_word rtrs_primitive_##name(rtrs_machine *WORDS_##arity);
#include "primitives/all.def"
#undef RTRS_PRIMITIVE

static const rtrs_primitive_info primitives[] = {
#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) \
  {#name, (rtrs_any_function *)rtrs_primitive_##name, arity},
#include "primitives/all.def"
#undef RTRS_PRIMITIVE
};

const rtrs_primitive_info *rtrs_find_primitive(const char *name) {
  size_t i;
  for (i = 0; i < sizeof primitives / sizeof *primitives; i++)
    if (!strcmp(primitives[i].name, name)) return &primitives[i];
  return NULL;
}
