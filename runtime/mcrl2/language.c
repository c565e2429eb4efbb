#include "mcrl2/language.h"

#include <string.h>

#include "program_tables.h"

/* An ARM file may ask for these terms and have no sorts. */
int rtrs_is_mcrl2(const rtrs_program *program) {
  return program->sort_count > TYPE_INT && program->flags & RTRS_PROGRAM_MCRL2_TERMS;
}

rtrs_mcrl2 *rtrs_open_mcrl2(rtrs_engine *e) {
  rtrs_mcrl2 *l = RTRS_SLOT(e, RTRS_SLOT_MCRL2, rtrs_mcrl2, NULL);
  const rtrs_program *program = e->machine.program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_MCRL2_TABLE);
  unsigned symbol;
  l->symbol_end = RTRS_FIRST_SYMBOL + program->symbol_count;
  l->roles = rtrs_realloc(e, l->roles, l->symbol_end);
  memset(l->roles, RTRS_ROLE_NONE, l->symbol_end);
  for (symbol = RTRS_FIRST_SYMBOL; symbol < l->symbol_end; ++symbol) {
    const enum rtrs_role role = rtrs_symbol_info_of(e, symbol)->role;
    l->roles[symbol] = (unsigned char)role;
    l->symbols[role] = symbol;
  }
  l->truth = rtrs_symbol_find(e, "true", 4, 0, 0);
  l->falsity = rtrs_symbol_find(e, "false", 5, 0, 0);
  l->row_count = table ? table->text_count : 0;
  l->rows = l->row_count ? program->texts + table->first_text : NULL;
  rtrs_import_types(e, l);
  l->e = e;
  return l;
}

enum rtrs_role rtrs_role_of(const rtrs_mcrl2 *l, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(l->e, term);
  return ROLE_OF_SYMBOL(l, symbol);
}

const char *rtrs_role_text(const rtrs_mcrl2 *l, unsigned symbol) {
  const rtrs_syntax *syntax = rtrs_symbol_info_of(l->e, symbol)->syntax;
  return syntax ? syntax->text : "";
}

const char *rtrs_row_after(const rtrs_mcrl2 *l, size_t row, const char *word) {
  const size_t size = strlen(word);
  if (row >= l->row_count || l->rows[row].size <= size) return NULL;
  return !memcmp(l->rows[row].bytes, word, size) && l->rows[row].bytes[size] == ' '
             ? l->rows[row].bytes + size + 1
             : NULL;
}

rtrs_word rtrs_build_role(const rtrs_mcrl2 *l, enum rtrs_role role, const rtrs_word *arguments) {
  if (!l->symbols[role]) {
    rtrs_raise(l->e, RTRS_FAULT_INPUT, "this program lacks a symbol that enumeration needs");
  }
  return rtrs_build(&l->e->machine, l->symbols[role], arguments);
}

rtrs_word rtrs_build_from_stack(rtrs_engine *e, unsigned symbol, size_t count) {
  const rtrs_word *top = count ? e->arguments.words + (e->arguments.count - count) : NULL;
  const rtrs_word term = symbol == RTRS_SYMBOL_LIST ? rtrs_list_from_words(e, count, top)
                                                    : rtrs_build(&e->machine, symbol, top);
  e->arguments.count -= count;
  return term;
}

rtrs_word rtrs_append_lists(rtrs_engine *e, rtrs_word front, rtrs_word back) {
  rtrs_word pieces[6];
  pieces[0] = front;
  pieces[3] = back;
  pieces[1] = pieces[4] = RTRS_SPLICE;
  pieces[2] = pieces[5] = 0;
  return rtrs_list_join(&e->machine, 2, pieces);
}

rtrs_word rtrs_start_walk(rtrs_mcrl2 *l, rtrs_word term) {
  l->depth = 0;
  return term;
}

rtrs_word rtrs_walk_on(rtrs_mcrl2 *l, rtrs_word part, int goes_inside) {
  const size_t count = goes_inside && !RTRS_IS_SMALL(part) ? rtrs_view_arity(l->e, part) : 0;
  rtrs_ancestor *top;
  if (count > 0) {
    if (l->depth == l->path_capacity) {
      l->path = rtrs_grow(l->e, l->path, &l->path_capacity, l->depth + 1, sizeof *top);
    }
    top = &l->path[l->depth++];
    top->term = part;
    top->next = 0;
    top->count = count;
  }
  for (; l->depth > 0; --l->depth) {
    top = &l->path[l->depth - 1];
    if (top->next < top->count) return rtrs_view_argument(l->e, top->term, top->next++);
  }
  return 0;
}
