/* Loads sorts and symbols. A plug-in's join those that are there already, by name: so two plug-ins
   that each make `pair(_, _)` make the same terms. */
#include <stdlib.h>
#include <string.h>

#include "bytecode/loader.h"
#include "bytecode/syntax_text.h"

#define FILE_FLAGS (RTRS_SYMBOL_HIDDEN | RTRS_SYMBOL_REPLACEABLE | RTRS_SYMBOL_SHARED)
#define IS_JOINED(info) \
  (!((info)->flags & RTRS_SYMBOL_HIDDEN) || (info)->flags & RTRS_SYMBOL_SHARED)

/* ---- Finding by name ---- */

typedef struct named {
  const char *name;
  unsigned arity, is_hidden, number;
} named;

typedef struct name_index {
  named *entries;
  size_t count;
} name_index;

static int compare_named(const void *first, const void *second) {
  const named *a = first, *b = second;
  const int by_name = strcmp(a->name, b->name);
  if (by_name) return by_name;
  if (a->arity != b->arity) return a->arity < b->arity ? -1 : 1;
  return (int)a->is_hidden - (int)b->is_hidden;
}

static const named *find_named(const name_index *index, const named *key) {
  return bsearch(key, index->entries, index->count, sizeof *key, compare_named);
}

static named sort_key(const char *name, unsigned number) {
  named key = {NULL, 0, 0, 0};
  key.name = name;
  key.number = number;
  return key;
}

static named symbol_key(const rtrs_symbol_info *info, unsigned number) {
  named key = sort_key(info->name, number);
  key.arity = info->arity;
  key.is_hidden = info->flags & RTRS_SYMBOL_HIDDEN;
  return key;
}

/* ---- Sorts ---- */

static void load_sort_names(rtrs_loader *l) {
  rtrs_program *program = l->program;
  const unsigned count = rtrs_decode_count(l);
  rtrs_sort_info *sorts =
      rtrs_keep_copy(l, program->sorts, program->sort_count, count, sizeof *sorts);
  name_index index;
  unsigned i;
  index.entries = rtrs_lend(l, program->sort_count, sizeof(named));
  index.count = program->sort_count;
  for (i = 0; i < index.count; i++) index.entries[i] = sort_key(sorts[i].name, i);
  qsort(index.entries, index.count, sizeof(named), compare_named);
  l->sort_map = rtrs_lend(l, count, sizeof *l->sort_map);
  /* A sort's parts come before it, so none holds itself. */
  for (l->sort_count = 0; l->sort_count < count; l->sort_count++) {
    rtrs_sort_info sort = {NULL, 0, 0, 0};
    const named *old;
    named key;
    sort.name = rtrs_decode_name(l);
    sort.form = rtrs_decode_below(l, RTRS_SORT_FUNCTION + 1, "a sort has no such form");
    if (sort.form != RTRS_SORT_NAMED) sort.first = rtrs_decode_sort(l);
    if (sort.form == RTRS_SORT_FUNCTION) sort.second = rtrs_decode_sort(l);
    key = sort_key(sort.name, 0);
    old = find_named(&index, &key);
    l->sort_map[l->sort_count] = old ? old->number : program->sort_count;
    if (!old) sorts[program->sort_count++] = sort;
  }
  program->sorts = sorts;
}

static void load_value_sorts(rtrs_loader *l) {
  rtrs_program *program = l->program;
  const unsigned flags = rtrs_decode_below(l, 2 * RTRS_PROGRAM_STRINGS, "there is no such flag");
  if (flags & RTRS_PROGRAM_INTEGERS) program->integer_sort = rtrs_decode_sort(l);
  if (flags & RTRS_PROGRAM_STRINGS) program->string_sort = rtrs_decode_sort(l);
  /* Input is sort-checked only if every module is. */
  if (l->form == RTRS_PLUG_IN) {
    program->flags = ((program->flags | flags) & ~RTRS_PROGRAM_SORTED) | (program->flags & flags);
  } else {
    program->flags = flags;
  }
}

void rtrs_load_sorts(rtrs_loader *l) {
  rtrs_program *program = l->program;
  rtrs_variable_info *variables;
  unsigned *subsorts, i;
  load_sort_names(l);
  load_value_sorts(l);
  if (l->form == RTRS_PLUG_IN) return;
  program->notation = rtrs_decode_below(l, RTRS_NOTATION_MIXFIX + 1, "there is no such notation");
  program->subsort_count = rtrs_decode_count(l);
  program->subsorts = subsorts = rtrs_keep(l, program->subsort_count, 2 * sizeof *subsorts);
  for (i = 0; i < 2 * program->subsort_count; i++) subsorts[i] = rtrs_decode_sort(l);
  program->variable_count = rtrs_decode_count(l);
  program->variables = variables = rtrs_keep(l, program->variable_count, sizeof *variables);
  for (i = 0; i < program->variable_count; i++) {
    variables[i].name = rtrs_decode_name(l);
    variables[i].sort = rtrs_decode_sort(l);
  }
}

/* ---- Symbols ---- */

typedef struct symbol_loading {
  name_index index;
  unsigned first_profile, profile_size;
} symbol_loading;

static void load_profiles(rtrs_loader *l, symbol_loading *s) {
  rtrs_program *program = l->program;
  unsigned *profiles, i;
  for (s->first_profile = i = 0; i < program->symbol_count; i++) {
    const rtrs_symbol_info *info = &program->symbols[i];
    const unsigned end = info->first_profile + info->profile_count * (info->arity + 1);
    if (end > s->first_profile) s->first_profile = end;
  }
  s->profile_size = rtrs_decode_count(l);
  profiles = rtrs_keep_copy(l, program->profiles, s->first_profile, s->profile_size, sizeof i);
  for (i = 0; i < s->profile_size; i++) profiles[s->first_profile + i] = rtrs_decode_sort(l);
  program->profiles = profiles;
}

/* Those that an engine has added become the program's, so that its terms stay what they are. */
static void inherit_symbols(rtrs_loader *l, unsigned more) {
  rtrs_program *program = l->program;
  const rtrs_engine *e = l->request->engine;
  const unsigned count = e ? rtrs_symbol_end(e) - RTRS_FIRST_SYMBOL : program->symbol_count;
  unsigned i;
  if ((unsigned long)count + more >= MOST_SYMBOLS - RTRS_FIRST_SYMBOL)
    rtrs_exceed(l, "there would be over 16 million symbols");
  l->symbols = rtrs_keep_copy(l, program->symbols, program->symbol_count,
                              count - program->symbol_count + more, sizeof *l->symbols);
  for (i = program->symbol_count; i < count; i++) {
    l->symbols[i] = *rtrs_symbol_info_of(e, RTRS_FIRST_SYMBOL + i);
    l->symbols[i].flags &= RTRS_SYMBOL_HIDDEN;
  }
  program->symbols = l->symbols;
  program->symbol_count = count;
  l->first_own_symbol = RTRS_FIRST_SYMBOL + count;
}

static void index_symbols(rtrs_loader *l, name_index *index) {
  unsigned i;
  index->entries = rtrs_lend(l, l->program->symbol_count, sizeof(named));
  for (index->count = i = 0; i < l->program->symbol_count; i++) {
    if (IS_JOINED(&l->symbols[i]))
      index->entries[index->count++] = symbol_key(&l->symbols[i], RTRS_FIRST_SYMBOL + i);
  }
  qsort(index->entries, index->count, sizeof(named), compare_named);
}

static void give_syntax(rtrs_loader *l, rtrs_symbol_info *info, const char *text) {
  char *const copy = rtrs_keep_copy(l, text, strlen(text), 2, 1);
  const enum rtrs_syntax_flaw flaw =
      rtrs_decode_syntax(copy, l->form == RTRS_PLUG_IN ? 0 : l->symbol_count, info,
                         rtrs_keep(l, 1, sizeof(rtrs_syntax)));
  REQUIRE(l, flaw != RTRS_SYNTAX_HAS_NO_SUCH_CHAIN, "a chain has no such operator");
  /* A token that is a string may seem to hold places. The printer takes any number of those. */
  REQUIRE(l, flaw == RTRS_SYNTAX_IS_RIGHT || flaw == RTRS_SYNTAX_HAS_OTHER_ARITY,
          "a symbol's syntax is malformed");
}

static rtrs_symbol_info take_symbol_info(rtrs_loader *l, const symbol_loading *s) {
  rtrs_symbol_info info;
  const char *syntax;
  memset(&info, 0, sizeof info);
  info.name = rtrs_decode_name(l);
  syntax = rtrs_decode_name(l);
  info.arity = rtrs_decode_below(l, MOST_SYMBOLS, "a symbol has too many arguments");
  if (*syntax) give_syntax(l, &info, syntax);
  info.flags = rtrs_decode_number(l);
  REQUIRE(l, !(info.flags & ~FILE_FLAGS), "a symbol has no such flag");
  info.first_profile = rtrs_decode_below(l, s->profile_size + 1UL, "there is no such declaration");
  info.profile_count =
      rtrs_decode_below(l, (s->profile_size - info.first_profile) / (info.arity + 1) + 1UL,
                        "there is no such declaration");
  info.first_profile += s->first_profile;
  return info;
}

static int have_same_profiles(const rtrs_loader *l, const rtrs_symbol_info *a,
                              const rtrs_symbol_info *b) {
  const unsigned *profiles = l->program->profiles;
  return a->profile_count == b->profile_count &&
         !memcmp(profiles + a->first_profile, profiles + b->first_profile,
                 (size_t)a->profile_count * (a->arity + 1) * sizeof *profiles);
}

static unsigned join_symbol(rtrs_loader *l, const rtrs_symbol_info *info, int has_rules,
                            unsigned old) {
  const rtrs_symbol_info *other = SYMBOL_INFO(l, old);
  /* Only a host's terms hold one that the engine has added, and no rule takes it for a constructor.
   */
  if (old >= RTRS_FIRST_SYMBOL + l->inherited->symbol_count) {
    *SYMBOL_INFO(l, old) = *info;
  } else if (has_rules || other->entry) {
    rtrs_refuse(l,
                "an earlier plug-in has '%.200s' too, and one of them has rules for it; rename it, "
                "or leave it out of 'exports'",
                info->name);
  } else if (info->profile_count && other->profile_count && !have_same_profiles(l, info, other)) {
    rtrs_refuse(l, "an earlier plug-in declares '%.200s' with other sorts", info->name);
  }
  return old;
}

static unsigned load_symbol(rtrs_loader *l, const symbol_loading *s) {
  const unsigned in_base =
      rtrs_decode_below(l, l->inherited->symbol_count + 1UL, "the base has no such symbol");
  rtrs_symbol_info info;
  const named *old;
  named key;
  int has_rules;
  if (in_base) return RTRS_FIRST_SYMBOL + in_base - 1;
  info = take_symbol_info(l, s);
  has_rules = (int)rtrs_decode_below(l, 2, "a truth is neither 0 nor 1");
  key = symbol_key(&info, 0);
  old = IS_JOINED(&info) ? find_named(&s->index, &key) : NULL;
  if (old) return join_symbol(l, &info, has_rules, old->number);
  l->symbols[l->program->symbol_count] = info;
  return RTRS_FIRST_SYMBOL + l->program->symbol_count++;
}

/* A permutation of the symbols, which keeps those that the compiled code knows in their places. */
static void load_stored_numbers(rtrs_loader *l) {
  const unsigned end = RTRS_FIRST_SYMBOL + l->symbol_count;
  unsigned *numbers = rtrs_keep(l, end, sizeof end), *symbols = rtrs_keep(l, end, sizeof end), i;
  int is_identity = 1;
  REQUIRE(l, l->symbol_count >= l->compiled->symbol_count, "the base has more symbols");
  for (i = 0; i < end; i++) {
    numbers[i] = i < RTRS_FIRST_SYMBOL ? i : rtrs_decode_symbol(l);
    REQUIRE(l, !symbols[numbers[i]], "two symbols have one stored number");
    symbols[numbers[i]] = i;
    is_identity = is_identity && numbers[i] == i;
  }
  for (i = 0; i < l->compiled->symbol_count; i++) {
    REQUIRE(l,
            SYMBOL_INFO(l, symbols[RTRS_FIRST_SYMBOL + i])->arity == l->compiled->symbols[i].arity,
            "a symbol has another arity in the base");
  }
  if (is_identity) return;
  l->program->stored_numbers = numbers;
  l->program->stored_symbols = symbols;
}

void rtrs_load_symbols(rtrs_loader *l) {
  rtrs_program *program = l->program;
  symbol_loading s;
  unsigned i;
  load_profiles(l, &s);
  l->symbol_count = rtrs_decode_count(l);
  inherit_symbols(l, l->symbol_count);
  index_symbols(l, &s.index);
  l->symbol_map = rtrs_lend(l, l->symbol_count, sizeof *l->symbol_map);
  for (i = 0; i < l->symbol_count; i++) l->symbol_map[i] = load_symbol(l, &s);
  if (l->form == RTRS_PATCH) load_stored_numbers(l);
  if (l->form == RTRS_PLUG_IN) return;
  program->extern_count = rtrs_decode_below(l, l->symbol_count + 1UL, "there are too many externs");
  if (!rtrs_decode_number(l)) return;
  program->input_function = rtrs_decode_symbol(l);
  REQUIRE(l, SYMBOL_INFO(l, program->input_function)->arity == 1,
          "the input function is not unary");
}
