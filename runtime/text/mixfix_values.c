#include "text/mixfix_values.h"

#include <stdio.h>
#include <string.h>

#include "text/mixfix.h"
#include "text/mixfix_state.h"
#include "text/printer.h"
#include "values/values.h"

/* Maude's strings are bytes, and it escapes all that are not printable ASCII. */
static void print_string(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  static const char escaped[] = "\a\b\f\n\r\t\v\"\\", letters[] = "abfnrtv\"\\";
  rtrs_string string;
  size_t i;
  (void)rtrs_open_string(&string, term);
  rtrs_output_text(e, out, "\"");
  for (i = 0; i < string.size; ++i) {
    const unsigned char byte = (unsigned char)string.bytes[i];
    const char *known = byte ? strchr(escaped, byte) : NULL;
    char text[8];
    if (known) {
      sprintf(text, "\\%c", letters[known - escaped]);
    } else {
      sprintf(text, byte < ' ' || byte > '~' ? "\\%03o" : "%c", byte);
    }
    rtrs_output_text(e, out, text);
  }
  rtrs_output_text(e, out, "\"");
}

int rtrs_print_identifier(rtrs_engine *e, rtrs_output *out, rtrs_word string) {
  rtrs_string name;
  size_t i;
  int has_string = 0;
  if (!rtrs_open_string(&name, rtrs_as_written(string))) return 0;
  rtrs_output_text(e, out, "'");
  for (i = 0; i < name.size; ++i) {
    const char c = name.bytes[i];
    has_string |= c == '"';
    if (!has_string && c && strchr(RTRS_SPECIALS, c) && (i == 0 || name.bytes[i - 1] != '`'))
      rtrs_output_text(e, out, "`");
    rtrs_output_char(e, out, (char)(c == ' ' && !has_string ? '`' : c));
  }
  return 1;
}

int rtrs_print_literal(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_symbol_info *info;
  rtrs_word first, second;
  if (symbol == RTRS_SYMBOL_STRING) {
    print_string(e, out, rtrs_as_written(term));
    return 1;
  }
  if (symbol < RTRS_FIRST_SYMBOL) {
    rtrs_print_term(e, out, term);
    return 1;
  }
  info = rtrs_symbol_info_of(e, symbol);
  if (RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_FLOAT)) return rtrs_print_float(e, out, term);
  if (!RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_FRACTION) || info->arity != 2) return 0;
  first = rtrs_as_written(rtrs_view_argument(e, term, 0));
  second = rtrs_as_written(rtrs_view_argument(e, term, 1));
  if (!RTRS_IS_INTEGER(first) || first == RTRS_SMALL(0) ||
      rtrs_compare_integers(second, RTRS_SMALL(0)) <= 0) {
    return 0;
  }
  rtrs_print_term(e, out, first);
  rtrs_output_text(e, out, "/");
  rtrs_print_term(e, out, second);
  return 1;
}

int rtrs_print_shared_literal(rtrs_engine *e, rtrs_output *out, rtrs_word term,
                              const rtrs_table *shared) {
  const rtrs_text *row = e->machine.program->texts + shared->first_text;
  const rtrs_text *const end = row + shared->text_count;
  rtrs_output *text = &RTRS_MIXFIX_STATE(e)->literal;
  text->size = 0;
  if (!rtrs_print_literal(e, text, term)) return 0;
  while (row < end && (row->size != text->size || memcmp(row->bytes, text->bytes, row->size)))
    ++row;
  if (row == end) return 0;
  rtrs_output_text(e, out, "(");
  rtrs_output_bytes(e, out, row->bytes, row->size);
  rtrs_output_text(e, out, ").");
  rtrs_output_text(e, out, rtrs_least_sort_name(e, term));
  return 1;
}
