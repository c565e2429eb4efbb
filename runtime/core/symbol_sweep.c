/* Finds out which of the symbols that input terms brought are still in some term, and drops the
   others. Such a symbol is only a number in a header or an immediate, so this walks all terms. */
#include "core/list_storage.h"

#define LEAST_NEW_SYMBOLS 1024
#define WORDS_A_SYMBOL 16 /* a new symbol pays for this much of the next walk */
#define FIRST_CAPACITY 64

typedef struct sweep {
  core *core;
  rtrs_word *stack;
  size_t depth, capacity, words;
} sweep;

static void note_symbol(core *c, rtrs_word symbol) {
  const rtrs_word index = symbol - FIRST_ADDED_SYMBOL(&c->engine);
  if (index < c->symbols.added_count && !IS_DROPPED(c->symbols.added[index]))
    c->symbols.added[index]->flags |= SYMBOL_SEEN;
}

static void note_immediate(core *c, rtrs_word term) {
  const unsigned kind = RTRS_TAG(term) >> 1;
  const rtrs_program *program = MACHINE(c)->program;
  size_t i;
  if (kind == RTRS_CONSTANT_KIND) {
    note_symbol(c, RTRS_PAYLOAD(term));
  } else if (kind <= program->layout_count && program->layouts[kind - 1].form == RTRS_TUPLE) {
    /* Tuples nest only as deep as a word has bits. */
    for (i = 0; i < program->layouts[kind - 1].count; i++)
      note_immediate(c, rtrs_view_argument(&c->engine, term, i));
  }
}

static void note_words(sweep *s, const rtrs_word *words, size_t count) {
  s->words += count;
  while (count-- > 0) {
    const rtrs_word word = words[count];
    if (word & 1) note_immediate(s->core, word);
    if (!word || !RTRS_IS_NODE(word) || rtrs_find_visit(s->core, word, 0, 0)) continue;
    rtrs_add_visit(s->core, word, 0, 0);
    if (s->depth == s->capacity)
      s->stack = rtrs_grow_scratch_stack(s->core, s->stack, &s->capacity, WORD_BYTES);
    s->stack[s->depth++] = word;
  }
}

static void note_node(sweep *s, rtrs_word term) {
  const rtrs_word *node = RTRS_NODE(term);
  note_symbol(s->core, RTRS_NODE_SYMBOL(term));
  if (node[0] == BUFFER_HEADER)
    note_words(s, BUFFER_ELEMENTS(term), BUFFER_CAPACITY(term));
  else if (RTRS_IS_LIST(term)) /* a rope's last word is no term */
    note_words(s, &LIST_STORAGE(term), 1);
  else if (!IS_RAW_HEADER(node[0]) && !RTRS_IS_WINDOW(term))
    note_words(s, node + 1, rtrs_node_arity(&s->core->engine, node[0]));
}

static void note_all_terms(rtrs_engine *e, void *words) {
  rtrs_word first_stack[FIRST_CAPACITY];
  const rtrs_roots *roots;
  sweep s;
  s.core = CORE(e);
  s.stack = first_stack;
  s.depth = s.words = 0;
  s.capacity = FIRST_CAPACITY;
  for (roots = s.core->roots; roots; roots = roots->next)
    note_words(&s, roots->words, roots->count);
  while (s.depth > 0) note_node(&s, s.stack[--s.depth]);
  rtrs_release_scratch(s.core);
  *(size_t *)words = s.words;
}

int rtrs_symbol_sweep_is_due(const rtrs_engine *e) {
  const core *c = (const core *)e;
  return c->symbols.since_sweep > LEAST_NEW_SYMBOLS + c->symbols.sweep_delay && !c->in_part;
}

void rtrs_sweep_symbols(rtrs_engine *e) {
  symbol_table *table = &CORE(e)->symbols;
  size_t words = 0;
  /* No dead young node is then left, whose size the collector might ask of its symbol. */
  rtrs_collect(e, 0);
  table->since_sweep = 0;
  if (rtrs_protect(e, note_all_terms, &words) != RTRS_FAULT_NONE) {
    table->sweep_delay = 2 * table->added_count; /* the walk needs memory, and can wait */
    return;
  }
  table->sweep_delay = rtrs_drop_unseen_symbols(CORE(e)) + words / WORDS_A_SYMBOL;
}
