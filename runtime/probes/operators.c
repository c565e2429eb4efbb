#include "probes/operators.h"

#include <string.h>

#include "text/library.h"
#include "text/printer.h"
#include "values/values.h"

/* As in compiler/readers/syntax/operators.h. */
enum { ELSE_LEVEL, OR_LEVEL, AND_LEVEL, NOT_LEVEL, COMPARISON_LEVEL, HIGHEST_LEVEL = 9 };

typedef struct writer {
  rtrs_engine *e;
  rtrs_output *out;
} writer;

static void write_term(const writer *w, rtrs_word term, int least_level);

static void put(const writer *w, const char *text) { rtrs_output_text(w->e, w->out, text); }

static void write_argument(const writer *w, rtrs_word term, size_t index, int least_level) {
  write_term(w, rtrs_view_argument(w->e, term, index), least_level);
}

static int has_name(const writer *w, rtrs_word term, const char *name, size_t arity) {
  const unsigned symbol = rtrs_view_symbol(w->e, term);
  return symbol >= RTRS_FIRST_SYMBOL && rtrs_view_arity(w->e, term) == arity &&
         !strcmp(rtrs_symbol_info_of(w->e, symbol)->name, name);
}

/* `and` and `or` have no symbols of their own. */
static int level_of(const writer *w, rtrs_word term, const rtrs_symbol_info *info) {
  if (!RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_OPERATOR)) return HIGHEST_LEVEL;
  if (info->arity == 3 && has_name(w, rtrs_view_argument(w->e, term, 2), "false", 0))
    return AND_LEVEL;
  if (info->arity == 3 && has_name(w, rtrs_view_argument(w->e, term, 1), "true", 0))
    return OR_LEVEL;
  return info->arity > 0 ? info->syntax->precedence : HIGHEST_LEVEL;
}

static void write_operation(const writer *w, rtrs_word term, const rtrs_symbol_info *info,
                            int level) {
  const char *spelling = level == AND_LEVEL ? "and" : level == OR_LEVEL ? "or" : info->syntax->text;
  if (info->arity == 3 && level == ELSE_LEVEL) {
    static const char *const words[] = {"if ", " then ", " else "};
    size_t i;
    for (i = 0; i < 3; ++i) {
      put(w, words[i]);
      write_argument(w, term, i, ELSE_LEVEL);
    }
  } else if (info->arity == 1) {
    put(w, spelling);
    put(w, level == NOT_LEVEL ? " " : "");
    write_argument(w, term, 0, level);
  } else {
    write_argument(w, term, 0, level + (level == COMPARISON_LEVEL));
    put(w, " ");
    put(w, spelling);
    put(w, " ");
    write_argument(w, term, level == OR_LEVEL && info->arity == 3 ? 2 : 1, level + 1);
  }
}

/* Gives 0, and writes nothing, unless the term stands for a string with terms in it. */
static int write_template(const writer *w, rtrs_word term) {
  const rtrs_word pieces = has_name(w, term, "str_join", 1) ? rtrs_view_argument(w->e, term, 0) : 0;
  const size_t count = pieces && RTRS_IS_LIST(pieces) ? rtrs_view_arity(w->e, pieces) : 0;
  size_t holes = 0, i;
  for (i = 0; i < count; ++i) {
    const rtrs_word piece = rtrs_view_argument(w->e, pieces, i);
    if (!RTRS_IS_STRING(piece) && !has_name(w, piece, "str_of_term", 1)) return 0;
    holes += !RTRS_IS_STRING(piece);
  }
  if (holes == 0) return 0;
  put(w, "\"");
  for (i = 0; i < count; ++i) {
    const rtrs_word piece = rtrs_view_argument(w->e, pieces, i);
    if (RTRS_IS_STRING(piece)) {
      rtrs_output *quoted = rtrs_printer_scratch(w->e);
      quoted->size = 0;
      rtrs_print_value(w->e, quoted, piece);
      rtrs_output_bytes(w->e, w->out, quoted->bytes + 1, quoted->size - 2);
    } else {
      put(w, "\\{");
      write_argument(w, piece, 0, ELSE_LEVEL);
      put(w, "}");
    }
  }
  put(w, "\"");
  return 1;
}

static void write_term(const writer *w, rtrs_word term, int least_level) {
  const unsigned symbol = rtrs_view_symbol(w->e, term);
  const size_t arity = rtrs_view_arity(w->e, term);
  size_t i;
  if (arity == 0) {
    rtrs_print_term(w->e, w->out, term);
    return;
  }
  if (symbol != RTRS_SYMBOL_LIST) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(w->e, symbol);
    const int level = level_of(w, term, info);
    if (level != HIGHEST_LEVEL) {
      put(w, level < least_level ? "(" : "");
      write_operation(w, term, info, level);
      put(w, level < least_level ? ")" : "");
      return;
    }
    if (write_template(w, term)) return;
    rtrs_print_name(w->e, w->out, symbol);
  }
  for (i = 0; i < arity; ++i) {
    put(w, i > 0 ? "," : symbol == RTRS_SYMBOL_LIST ? "[" : "(");
    write_argument(w, term, i, ELSE_LEVEL);
  }
  put(w, symbol == RTRS_SYMBOL_LIST ? "]" : ")");
}

void rtrs_print_with_operators(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  writer w;
  w.e = e;
  w.out = out;
  write_term(&w, term, ELSE_LEVEL);
}
