#include "text/names.h"

#include <string.h>

#include "sorts/order.h"
#include "text/sorts.h"
#include "values/unicode.h"
#include "values/values.h"

int rtrs_continues_name(const rtrs_program *program, unsigned long code) {
  if (program->notation == RTRS_NOTATION_TRS) return rtrs_is_name_character(code);
  if (code >= 0x7F) return code > 0xA0 && !rtrs_is_space(code);
  return code > ' ' && code != ',' && code != '(' && code != ')' && code != '[' && code != ']';
}

int rtrs_is_backquoted(const rtrs_program *program, int before, int c) {
  return before == '`' && program->notation == RTRS_NOTATION_MIXFIX && c > 0 && strchr(",()[]", c);
}

int rtrs_is_integer_name(rtrs_engine *e, const char *name, size_t size) {
  const rtrs_program *program = e->machine.program;
  if (!(program->flags & RTRS_PROGRAM_INTEGERS) || !rtrs_is_numeral(name, size)) return 0;
  return program->notation != RTRS_NOTATION_MIXFIX ||
         !(rtrs_program_symbol_named(e, name, size) ||
           rtrs_is_private_sort(program, program->integer_sort));
}

unsigned rtrs_program_symbol_named(rtrs_engine *e, const char *name, size_t size) {
  unsigned symbol = 0;
  do {
    symbol = rtrs_symbol_named(e, name, size, symbol);
  } while (symbol >= RTRS_PROGRAM_END(e->machine.program));
  return symbol;
}

const rtrs_variable_info *rtrs_declared_variable(const rtrs_program *program, const char *name,
                                                 size_t size) {
  const rtrs_variable_info *longest = NULL;
  size_t stem = size, longest_size = 0, i;
  while (stem > 0 && name[stem - 1] == '\'') --stem;
  while (stem > 0 && name[stem - 1] >= '0' && name[stem - 1] <= '9') --stem;
  for (i = 0; i < program->variable_count; ++i) {
    const size_t length = strlen(program->variables[i].name);
    if (length >= stem && length <= size && length > longest_size &&
        memcmp(program->variables[i].name, name, length) == 0) {
      longest = &program->variables[i];
      longest_size = length;
    }
  }
  return longest;
}

int rtrs_is_variable_name(rtrs_engine *e, const char *name, size_t size) {
  const rtrs_program *program = e->machine.program;
  if (size == 0) return 0;
  if (program->notation != RTRS_NOTATION_TRS) {
    const unsigned constant = rtrs_symbol_find(e, name, size, 0, 0);
    if (constant && constant < RTRS_PROGRAM_END(program)) return 0;
    return rtrs_declared_variable(program, name, size) != NULL;
  }
  if (rtrs_program_symbol_named(e, name, size)) return 0;
  return (name[0] >= 'A' && name[0] <= 'Z') || name[0] == '_' ||
         rtrs_declared_variable(program, name, size);
}

static int is_one_run(const rtrs_program *program, const char *name, size_t size) {
  size_t at, length;
  for (at = 0; at < size; at += length) {
    unsigned long code;
    length = rtrs_decode_utf8(name + at, size - at, &code);
    if (at > 0 && rtrs_is_backquoted(program, name[at - 1], name[at])) continue;
    if (length == 0 || !rtrs_continues_name(program, code)) return 0;
  }
  return size > 0;
}

int rtrs_reads_as_name(rtrs_engine *e, const char *name, size_t size) {
  const rtrs_program *program = e->machine.program;
  return is_one_run(program, name, size) && !rtrs_is_integer_name(e, name, size) &&
         !(program->flags & RTRS_PROGRAM_STRINGS && name[0] == '"');
}

int rtrs_needs_bars(rtrs_engine *e, unsigned symbol) {
  const rtrs_program *program = e->machine.program;
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  const size_t size = strlen(info->name);
  if (info->flags & RTRS_SYMBOL_VARIABLE) return 0; /* also the "..." of a trace */
  if (!rtrs_reads_as_name(e, info->name, size)) return 1;
  if (symbol < RTRS_PROGRAM_END(program)) return 0;
  if (info->name[0] == '%' || info->name[0] == '|') return 1;
  return info->arity == 0 && rtrs_is_variable_name(e, info->name, size);
}

const char *rtrs_quote(rtrs_quoted *quoted, const char *name, size_t size) {
  size_t shown = size;
  if (size > sizeof quoted->text - sizeof "''") {
    shown = sizeof quoted->text - sizeof "'...'";
    while (shown > 0 && RTRS_IS_CONTINUATION(name[shown])) --shown;
  }
  quoted->text[0] = '\'';
  memcpy(quoted->text + 1, name, shown);
  memcpy(quoted->text + 1 + shown, shown < size ? "...'" : "'", shown < size ? 5 : 2);
  return quoted->text;
}

#define LONGEST_COMPARED 64

static int same_letter(char a, char b) {
  return a == b || ((a ^ b) == 0x20 && (a | 0x20) >= 'a' && (a | 0x20) <= 'z');
}

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

/* Insertions, deletions, changes and swaps of neighbours. Case is free. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size) {
  size_t rows[3][LONGEST_COMPARED + 1], i, j;
  for (j = 0; j <= b_size; ++j) rows[0][j] = j;
  for (i = 1; i <= a_size; ++i) {
    size_t *row = rows[i % 3];
    const size_t *above = rows[(i - 1) % 3];
    row[0] = i;
    for (j = 1; j <= b_size; ++j) {
      row[j] = smaller(smaller(above[j], row[j - 1]) + 1,
                       above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = smaller(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a_size % 3][b_size];
}

unsigned rtrs_misspelling(const char *name, size_t size, const char *candidate) {
  const size_t length = strlen(candidate);
  size_t distance;
  if (size > LONGEST_COMPARED || length > LONGEST_COMPARED) return RTRS_FAR;
  distance = edit_distance(name, size, candidate, length);
  return distance <= (size + 1) / 3 ? (unsigned)distance : RTRS_FAR;
}

const char *rtrs_nearest_name(const rtrs_program *program, const char *name, size_t size,
                              unsigned arity) {
  const char *nearest = NULL;
  unsigned best = 2 * RTRS_FAR, i;
  for (i = 0; i < program->symbol_count; ++i) {
    const rtrs_symbol_info *info = &program->symbols[i];
    const unsigned score = 2 * rtrs_misspelling(name, size, info->name) + (info->arity != arity);
    if (score < best && !(info->flags & RTRS_SYMBOL_HIDDEN)) {
      best = score;
      nearest = info->name;
    }
  }
  return nearest;
}
