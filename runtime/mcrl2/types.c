#include "mcrl2/types.h"

#include <stdlib.h>
#include <string.h>

#include "mcrl2/language.h"

/* ---- The program's sorts ---- */

/* The rows of containers are in the order of their sorts, so `*row` only goes forwards. */
static enum rtrs_type_form container_in_rows(const rtrs_mcrl2 *l, size_t *row, unsigned sort,
                                             unsigned long *element) {
  for (; *row < l->row_count; ++*row) {
    const char *text = l->rows[*row].bytes;
    const size_t size = strcspn(text, " ");
    const enum rtrs_type_form form = rtrs_form_named(text, size);
    unsigned long declared;
    char *rest;
    if (form == FORM_NAMED) continue;
    declared = strtoul(text + size, &rest, 10);
    if (declared > sort) break;
    *element = strtoul(rest, NULL, 10);
    if (declared == sort) return form;
  }
  return FORM_NAMED;
}

static void chain_constructors(rtrs_engine *e, rtrs_mcrl2 *l) {
  unsigned *next = rtrs_realloc(e, l->types.next_constructor, l->symbol_end * sizeof *next);
  unsigned symbol;
  l->types.next_constructor = next;
  for (symbol = l->symbol_end; symbol-- > RTRS_FIRST_SYMBOL;) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
    rtrs_type_info *result;
    if (l->roles[symbol] != RTRS_ROLE_CONSTRUCTOR &&
        l->roles[symbol] != RTRS_ROLE_LOOSE_CONSTRUCTOR)
      continue;
    if (info->profile_count == 0) continue;
    result = TYPE_INFO(l, e->machine.program->profiles[info->first_profile]);
    next[symbol] = result->first_constructor;
    result->first_constructor = symbol;
  }
}

static void *resize(void *e, void *block, size_t size) { return rtrs_realloc(e, block, size); }

void rtrs_import_types(rtrs_engine *e, rtrs_mcrl2 *l) {
  const rtrs_program *program = e->machine.program;
  rtrs_types *types = &l->types;
  size_t row = 0;
  unsigned sort;
  types->resize = resize;
  types->context = e;
  types->count = types->bucket_count = 0;
  types->real = types->boolean = NO_TYPE;
  for (sort = 0; sort < program->sort_count || sort <= TYPE_INT; ++sort) {
    static const rtrs_sort_info missing = {"", RTRS_SORT_NAMED, 0, 0};
    const rtrs_sort_info *info = sort < program->sort_count ? &program->sorts[sort] : &missing;
    unsigned long first = info->first;
    const unsigned second = info->form == RTRS_SORT_FUNCTION ? info->second : 0;
    const enum rtrs_type_form form = info->form == RTRS_SORT_FUNCTION ? FORM_FUNCTION
                                     : info->form != RTRS_SORT_NAMED
                                         ? FORM_LIST
                                         : container_in_rows(l, &row, sort, &first);
    if (form == FORM_NAMED || sort <= TYPE_INT || first >= sort || second >= sort) {
      rtrs_add_type(types, FORM_NAMED, 0, 0);
    } else {
      rtrs_add_type(types, form, TYPE_OF_SORT(l, first), TYPE_OF_SORT(l, second));
    }
    if (sort == TYPE_INT + 1 && strcmp(info->name, "Real") == 0) types->real = sort;
    if (strcmp(info->name, "Bool") == 0) types->boolean = sort;
  }
  chain_constructors(e, l);
}

rtrs_type rtrs_type_of_word(const rtrs_mcrl2 *l, rtrs_word word) {
  const size_t index = (size_t)RTRS_SMALL_VALUE(word);
  return RTRS_IS_SMALL(word) && index < l->types.count ? TYPE_OF_SORT(l, index) : NO_TYPE;
}

static int is_name(const char *known, const char *name, size_t size) {
  return strlen(known) == size && memcmp(known, name, size) == 0;
}

rtrs_type rtrs_type_named(const rtrs_mcrl2 *l, const char *name, size_t size) {
  const rtrs_program *program = l->e->machine.program;
  unsigned i;
  for (i = TYPE_POS; i < program->sort_count; ++i) {
    if (is_name(program->sorts[i].name, name, size)) return TYPE_OF_SORT(l, i);
  }
  for (i = 0; i < l->row_count; ++i) {
    const char *alias = rtrs_row_after(l, i, "alias");
    unsigned long sort;
    char *rest;
    if (!alias) continue;
    sort = strtoul(alias, &rest, 10);
    if (*rest && is_name(rest + 1, name, size) && sort < program->sort_count) {
      return TYPE_OF_SORT(l, sort);
    }
  }
  return NO_TYPE;
}

rtrs_type rtrs_declared_type(const rtrs_mcrl2 *l, unsigned symbol, unsigned position) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(l->e, symbol);
  if (info->profile_count == 0) return TYPE_ANY;
  return TYPE_OF_SORT(l, l->e->machine.program->profiles[info->first_profile + position]);
}

/* ---- Contents ---- */

static unsigned known_contents(const rtrs_mcrl2 *l, rtrs_type type) {
  unsigned contents = 0;
  for (type = TYPE_INFO(l, type)->base; FORM_OF(l, type) > FORM_LIST;
       type = TYPE_INFO(l, TYPE_INFO(l, type)->first)->base) {
    if (FORM_OF(l, type) == FORM_SET || FORM_OF(l, type) == FORM_BAG) {
      contents = HOLDS_INFINITE_COLLECTIONS;
    }
  }
  return contents |
         (FORM_OF(l, type) == FORM_FUNCTION ? HOLDS_FUNCTIONS : TYPE_INFO(l, type)->contents);
}

/* Gives whether the contents of the constructor's sort have grown. */
static int add_contents_of_fields(rtrs_mcrl2 *l, unsigned constructor) {
  rtrs_type_info *whole = TYPE_INFO(l, rtrs_declared_type(l, constructor, 0));
  const unsigned before = whole->contents;
  unsigned i;
  if (l->roles[constructor] == RTRS_ROLE_LOOSE_CONSTRUCTOR)
    whole->contents |= HOLDS_LOOSE_CONSTRUCTORS;
  if (l->roles[constructor] != RTRS_ROLE_CONSTRUCTOR) return whole->contents > before;
  for (i = rtrs_symbol_info_of(l->e, constructor)->arity; i > 0; --i) {
    whole->contents |= (unsigned char)known_contents(l, rtrs_declared_type(l, constructor, i));
  }
  return whole->contents != before;
}

unsigned rtrs_contents_of(rtrs_mcrl2 *l, rtrs_type type) {
  while (!l->types.has_contents) {
    unsigned symbol;
    l->types.has_contents = 1;
    for (symbol = RTRS_FIRST_SYMBOL; symbol < l->symbol_end; ++symbol) {
      if (add_contents_of_fields(l, symbol)) l->types.has_contents = 0;
    }
  }
  return known_contents(l, type);
}

/* ---- Names ---- */

static void append(char *text, const char *more) {
  const size_t size = strlen(text), room = TYPE_NAME_SIZE - sizeof "...";
  if (size > room) return;
  strncat(text, more, room - size);
  if (strlen(more) > room - size) memcpy(text + room, "...", sizeof "...");
}

/* The text's room bounds the recursion. */
static void append_type(const rtrs_mcrl2 *l, rtrs_type type, char *text) {
  const rtrs_type_info *info = TYPE_INFO(l, type);
  const int is_enclosed = info->form >= FORM_LIST || FORM_OF(l, info->first) == FORM_FUNCTION;
  if (strlen(text) == TYPE_NAME_SIZE - 1) return;
  if (info->form == FORM_NAMED) {
    append(text, l->e->machine.program->sorts[type].name);
    return;
  }
  append(text, rtrs_form_name(FORM_OF(l, type)));
  append(text, is_enclosed ? "(" : "");
  append_type(l, info->first, text);
  append(text, is_enclosed ? ")" : "");
  if (info->form != FORM_FUNCTION) return;
  append(text, " -> ");
  append_type(l, info->second, text);
}

const char *rtrs_type_name(const rtrs_mcrl2 *l, rtrs_type type, char *text) {
  text[0] = '\0';
  append_type(l, type, text);
  return text;
}
