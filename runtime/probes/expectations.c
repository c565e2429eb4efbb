#include "probes/expectations.h"

#include <stdio.h>
#include <string.h>

#include "probes/brief.h"
#include "text/tables.h"
#include "values/unicode.h"
#include "values/values.h"

#define SIDE_WIDTH 160
#define PART_WIDTH 100
#define STEPS_SHOWN 12
#define DEEPEST_SEARCH 1000 /* each level compares its subterms anew */
#define CONTEXT 20          /* bytes, before the first difference of two strings */

const char *rtrs_expectation_place(const rtrs_engine *e, rtrs_word answer) {
  const unsigned symbol = rtrs_view_symbol(e, answer);
  const size_t size = sizeof RTRS_EXPECTATION_PREFIX - 1;
  const rtrs_symbol_info *info = symbol < RTRS_FIRST_SYMBOL ? NULL : rtrs_symbol_info_of(e, symbol);
  return info && info->flags & RTRS_SYMBOL_HIDDEN && info->arity == 2 &&
                 !strncmp(info->name, RTRS_EXPECTATION_PREFIX, size)
             ? info->name + size
             : NULL;
}

static int are_equal(rtrs_engine *e, rtrs_word a, rtrs_word b) {
  a = rtrs_as_written(a);
  b = rtrs_as_written(b);
  return RTRS_EQUAL(&e->machine, a, b);
}

/* The first argument in which two terms with one top differ, from 1; or 0. */
static size_t first_difference(rtrs_engine *e, const rtrs_word *sides) {
  size_t i;
  if (rtrs_view_symbol(e, sides[0]) != rtrs_view_symbol(e, sides[1])) return 0;
  for (i = 0; i < rtrs_view_arity(e, sides[0]) && i < rtrs_view_arity(e, sides[1]); ++i) {
    if (!are_equal(e, rtrs_view_argument(e, sides[0], i), rtrs_view_argument(e, sides[1], i)))
      return i + 1;
  }
  return 0;
}

/* Long strings are cut to start near their first difference. */
static void skip_common_start(rtrs_engine *e, rtrs_output *out, rtrs_word *sides) {
  rtrs_string a, b;
  size_t same = 0;
  char text[64];
  if (!rtrs_open_string(&a, sides[0]) || !rtrs_open_string(&b, sides[1])) return;
  while (same < a.size && same < b.size && a.bytes[same] == b.bytes[same]) ++same;
  if (same <= (size_t)2 * CONTEXT) return;
  for (same -= CONTEXT; same > 0 && RTRS_IS_CONTINUATION(a.bytes[same]); --same) continue;
  (void)sprintf(text, "%sfrom byte %lu on", out->size ? ", " : "", (unsigned long)same + 1);
  rtrs_output_text(e, out, text);
  sides[0] = rtrs_string_from_bytes(e, a.bytes + same, a.size - same);
  sides[1] = rtrs_string_from_bytes(e, b.bytes + same, b.size - same);
}

/* Writes the way to the first difference, and leaves the subterms there in `sides`. */
static void descend(rtrs_engine *e, rtrs_output *way, rtrs_word *sides) {
  size_t depth, position;
  char text[96];
  for (depth = 0; depth < DEEPEST_SEARCH && (position = first_difference(e, sides)) != 0; ++depth) {
    (void)sprintf(text, depth ? ".%lu" : "at argument %lu", (unsigned long)position);
    if (depth <= STEPS_SHOWN) rtrs_output_text(e, way, depth < STEPS_SHOWN ? text : "...");
    sides[0] = rtrs_as_written(rtrs_view_argument(e, sides[0], position - 1));
    sides[1] = rtrs_as_written(rtrs_view_argument(e, sides[1], position - 1));
  }
  if (RTRS_IS_LIST(sides[0]) && RTRS_IS_LIST(sides[1]) && depth < DEEPEST_SEARCH) {
    (void)sprintf(text, "%sin length, with %lu elements for %lu", way->size ? ", " : "",
                  (unsigned long)rtrs_view_arity(e, sides[0]),
                  (unsigned long)rtrs_view_arity(e, sides[1]));
    rtrs_output_text(e, way, text);
  }
  skip_common_start(e, way, sides);
}

int rtrs_describe_difference(rtrs_engine *e, rtrs_output *out, rtrs_word pair) {
  rtrs_word sides[2];
  rtrs_output way;
  sides[0] = rtrs_as_written(rtrs_view_argument(e, pair, 0));
  sides[1] = rtrs_as_written(rtrs_view_argument(e, pair, 1));
  if (are_equal(e, sides[0], sides[1])) return 0;
  rtrs_output_text(e, out, "  found:    ");
  rtrs_print_brief(e, out, sides[0], SIDE_WIDTH, 0);
  rtrs_output_text(e, out, "\n  expected: ");
  rtrs_print_brief(e, out, sides[1], SIDE_WIDTH, 0);
  memset(&way, 0, sizeof way);
  descend(e, &way, sides);
  if (way.size > 0) {
    rtrs_output_text(e, out, "\n  they differ ");
    rtrs_output_bytes(e, out, way.bytes, way.size);
    rtrs_output_text(e, out, ": ");
    rtrs_print_brief(e, out, sides[0], PART_WIDTH, 0);
    rtrs_output_text(e, out, " is not ");
    rtrs_print_brief(e, out, sides[1], PART_WIDTH, 0);
  }
  rtrs_output_close(e, &way);
  return 1;
}
