/* A term cut to a budget: the most detail that fits is found by bisection. */
#include <stdio.h>

#include "text/printer.h"
#include "values/unicode.h"
#include "values/values.h"

#define MOST_DETAIL 1000 /* bounds the recursion */
#define DOTS "..."

typedef struct sketch {
  rtrs_engine *e;
  rtrs_output *out;
  size_t budget;
} sketch;

static void draw_value(sketch *s, rtrs_word value, size_t detail) {
  size_t size = 20 + 4 * detail;
  rtrs_string string;
  if (rtrs_open_string(&string, value) && string.size > size) {
    while (size > 0 && RTRS_IS_CONTINUATION(string.bytes[size])) --size;
    rtrs_print_quoted(s->e, s->out, string.bytes, size);
    rtrs_output_text(s->e, s->out, DOTS);
  } else if (RTRS_IS_BIG(value) && RTRS_RAW_SIZE(value) > size) {
    char text[64];
    (void)sprintf(text, "<an integer of about %.0f digits>",
                  (double)(RTRS_RAW_SIZE(value) - 1.5 * sizeof(rtrs_word)) * 2.40824);
    rtrs_output_text(s->e, s->out, text);
  } else {
    rtrs_print_value(s->e, s->out, value);
  }
}

/* `detail` is the number of levels still to show, and bounds the arguments shown too. */
static void draw(sketch *s, rtrs_word term, size_t detail) {
  const unsigned symbol = rtrs_view_symbol(s->e, term);
  const int is_list = symbol == RTRS_SYMBOL_LIST;
  size_t arity, i;
  if (symbol < RTRS_FIRST_SYMBOL && !is_list) {
    draw_value(s, rtrs_as_written(term), detail);
    return;
  }
  arity = rtrs_view_arity(s->e, term);
  if (!is_list) rtrs_print_name(s->e, s->out, symbol);
  if (!is_list && arity == 0) return;
  rtrs_output_char(s->e, s->out, is_list ? '[' : '(');
  for (i = 0; i < arity && s->out->size <= s->budget; ++i) {
    if (i > 0) rtrs_output_char(s->e, s->out, ',');
    if (detail == 0 || i > detail + 3) {
      rtrs_output_text(s->e, s->out, DOTS);
      break;
    }
    draw(s, rtrs_view_argument(s->e, term, i), detail - 1);
  }
  rtrs_output_char(s->e, s->out, is_list ? ']' : ')');
}

static int fits(sketch *s, rtrs_word term, size_t detail) {
  s->out->size = 0;
  draw(s, term, detail);
  return s->out->size <= s->budget;
}

void rtrs_print_elided(rtrs_engine *e, rtrs_output *out, rtrs_word term, size_t budget) {
  size_t low = 0, high = budget < MOST_DETAIL ? budget : MOST_DETAIL;
  sketch s;
  s.e = e;
  s.out = rtrs_printer_scratch(e);
  s.budget = budget;
  if (!fits(&s, term, high)) {
    while (low + 1 < high) {
      const size_t middle = (low + high) / 2;
      *(fits(&s, term, middle) ? &low : &high) = middle;
    }
    if (!fits(&s, term, low)) {
      rtrs_output_bytes(e, out, DOTS, budget < 3 ? budget : 3);
      return;
    }
  }
  rtrs_output_bytes(e, out, s.out->bytes, s.out->size);
}
