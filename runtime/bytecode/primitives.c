/* The primitives by name. A file names those that it calls, so their order may change. */
#include <string.h>

#include "bytecode/code_loader.h"

static const rtrs_primitive_info primitives[] = {
#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) \
  {#name, (rtrs_any_function *)rtrs_primitive_##name, arity},
#include "rtrs/primitives/all.def"
#undef RTRS_PRIMITIVE
};

const rtrs_primitive_info *rtrs_find_primitive(const char *name) {
  size_t i;
  for (i = 0; i < sizeof primitives / sizeof *primitives; i++)
    if (!strcmp(primitives[i].name, name)) return &primitives[i];
  return NULL;
}
