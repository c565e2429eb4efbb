#include "mcrl2/types.h"

#include <stdlib.h>
#include <string.h>

#include "mcrl2/language.h"

static const char *const form_names[] = {"", "", "List", "FSet", "Set", "FBag", "Bag"};

const char *rtrs_form_name(enum rtrs_type_form form) { return form_names[form]; }

static int is_name(const char *known, const char *name, size_t size) {
  return strlen(known) == size && memcmp(known, name, size) == 0;
}

enum rtrs_type_form rtrs_form_named(const char *name, size_t size) {
  int form;
  for (form = FORM_LIST; form <= FORM_BAG; ++form) {
    if (is_name(form_names[form], name, size)) return (enum rtrs_type_form)form;
  }
  return FORM_NAMED;
}

/* ---- Equal sorts are one type ---- */

/* TYPE_ANY is no compound, so it marks a free bucket. */
static rtrs_type *bucket_for(const rtrs_types *types, const rtrs_type_info *key) {
  size_t at = (key->first * (size_t)40503 + key->second) * 2654435761U + key->form;
  for (at ^= at >> 15;; ++at) {
    rtrs_type *bucket = &types->buckets[at & (types->bucket_count - 1)];
    const rtrs_type_info *info = &types->infos[*bucket];
    if (*bucket == TYPE_ANY ||
        (info->form == key->form && info->first == key->first && info->second == key->second)) {
      return bucket;
    }
  }
}

static void make_room_for_type(rtrs_engine *e, rtrs_types *types) {
  size_t count = 64, i;
  types->infos =
      rtrs_grow(e, types->infos, &types->capacity, types->count + 1, sizeof *types->infos);
  if (2 * types->count < types->bucket_count) return;
  while (count <= 4 * types->count) count *= 2;
  types->buckets = rtrs_realloc(e, types->buckets, count * sizeof *types->buckets);
  types->bucket_count = count;
  memset(types->buckets, 0, count * sizeof *types->buckets);
  for (i = 0; i < types->count; ++i) {
    const rtrs_type_info *info = &types->infos[i];
    if (info->form != FORM_NAMED && info->same == i) *bucket_for(types, info) = (rtrs_type)i;
  }
}

/* Describes the type in the entry after the last, which the caller may keep. */
static rtrs_type draft(rtrs_engine *e, rtrs_types *types, enum rtrs_type_form form, rtrs_type first,
                       rtrs_type second) {
  rtrs_type_info *info;
  rtrs_type *bucket;
  make_room_for_type(e, types);
  info = memset(&types->infos[types->count], 0, sizeof *info);
  info->form = (unsigned char)form;
  info->same = info->base = (rtrs_type)types->count;
  if (form == FORM_NAMED) return info->same;
  info->first = first;
  info->second = second;
  info->depth = types->infos[first].depth + (form != FORM_LIST);
  if (info->depth <= types->infos[second].depth) info->depth = types->infos[second].depth + 1;
  if (form == FORM_LIST) {
    info->base = types->infos[first].base;
    info->lists = types->infos[first].lists + 1;
  }
  bucket = bucket_for(types, info);
  if (*bucket == TYPE_ANY) *bucket = info->same;
  return info->same = *bucket;
}

rtrs_type rtrs_make_type(rtrs_mcrl2 *l, enum rtrs_type_form form, rtrs_type first,
                         rtrs_type second) {
  const rtrs_type type = draft(l->e, &l->types, form, first, second);
  if (type == l->types.count) ++l->types.count;
  return type;
}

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
    if (l->roles[symbol] != ROLE_CONSTRUCTOR && l->roles[symbol] != ROLE_LOOSE_CONSTRUCTOR)
      continue;
    if (info->profile_count == 0) continue;
    result = TYPE_INFO(l, e->machine.program->profiles[info->first_profile]);
    next[symbol] = result->first_constructor;
    result->first_constructor = symbol;
  }
}

void rtrs_import_types(rtrs_engine *e, rtrs_mcrl2 *l) {
  const rtrs_program *program = e->machine.program;
  rtrs_types *types = &l->types;
  size_t row = 0;
  unsigned sort;
  types->count = types->bucket_count = 0;
  types->real = types->boolean = NO_TYPE;
  for (sort = 0; sort < program->sort_count || sort <= TYPE_INT; ++sort, ++types->count) {
    static const rtrs_sort_info missing = {"", RTRS_SORT_NAMED, 0, 0};
    const rtrs_sort_info *info = sort < program->sort_count ? &program->sorts[sort] : &missing;
    unsigned long first = info->first;
    const unsigned second = info->form == RTRS_SORT_FUNCTION ? info->second : 0;
    const enum rtrs_type_form form = info->form == RTRS_SORT_FUNCTION ? FORM_FUNCTION
                                     : info->form != RTRS_SORT_NAMED
                                         ? FORM_LIST
                                         : container_in_rows(l, &row, sort, &first);
    if (form == FORM_NAMED || sort <= TYPE_INT || first >= sort || second >= sort) {
      draft(e, types, FORM_NAMED, 0, 0);
    } else {
      draft(e, types, form, TYPE_OF_SORT(l, first), TYPE_OF_SORT(l, second));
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

unsigned rtrs_number_rank(const rtrs_mcrl2 *l, rtrs_type type) {
  return type <= TYPE_INT || type == l->types.real ? type : 0;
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
  if (l->roles[constructor] == ROLE_LOOSE_CONSTRUCTOR) whole->contents |= HOLDS_LOOSE_CONSTRUCTORS;
  if (l->roles[constructor] != ROLE_CONSTRUCTOR) return whole->contents > before;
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
