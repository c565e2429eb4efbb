#include "text/mcrl2/operators.h"

#include <string.h>

/* mCRL2 puts `.` level with `*` and the prefix operators, but no well-sorted expression needs
   that. */
const rtrs_infix rtrs_infixes[] = {
    {"=>", 2, 1},   {"||", 3, 1},   {"&&", 4, 1}, {"==", 5, 0}, {"!=", 5, 0}, {"<=", 6, 0},
    {">=", 6, 0},   {"|>", 7, 1},   {"<|", 8, 0}, {"++", 9, 0}, {"<", 6, 0},  {">", 6, 0},
    {"+", 10, 0},   {"-", 10, 0},   {"*", 12, 0}, {"/", 11, 0}, {".", 14, 0}, {"in", 6, 0},
    {"div", 11, 0}, {"mod", 11, 0}, {0, 0, 0}};

const rtrs_infix *rtrs_infix_named(const char *name, size_t size) {
  const rtrs_infix *each = rtrs_infixes;
  while (each->token && (strlen(each->token) != size || memcmp(each->token, name, size) != 0))
    ++each;
  return each->token ? each : NULL;
}
