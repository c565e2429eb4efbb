/* A structural hash, with its own stack. The hash of each subterm that took some work is noted,
   so a shared one costs little when it is met again. */
#include "core/list_storage.h"

#include <string.h>

#define FIRST_CAPACITY 32
#define NOTED_WORK 64

typedef struct frame {
  rtrs_word term;
  size_t next, hash, work;
} frame;

static size_t mix(size_t hash, size_t word) {
  hash = (hash ^ word) * HASH_FACTOR;
  return hash ^ hash >> RTRS_WORD_BITS / 2;
}

static size_t hash_bytes(size_t hash, const char *bytes, size_t size) {
  size_t word, done;
  for (done = 0; size - done >= sizeof word; done += sizeof word) {
    memcpy(&word, bytes + done, sizeof word);
    hash = mix(hash, word);
  }
  for (word = 0; done < size; done++) word = word << 8 | (unsigned char)bytes[done];
  return mix(mix(hash, word), size);
}

/* A symbol that input brought may be dropped and come back under another number, or become that of
   a plug-in. */
static size_t symbol_key(const rtrs_engine *e, rtrs_word word) {
  const char *name;
  if (word >> 8 < ((const core *)e)->symbols.first_program_end) return word;
  name = rtrs_symbol_info_of(e, (unsigned)(word >> 8))->name;
  return hash_bytes(RTRS_TAG(word), name, strlen(name));
}

static size_t immediate_key(const rtrs_engine *e, rtrs_word term) {
  return RTRS_HAS_KIND(term, RTRS_CONSTANT_KIND) ? symbol_key(e, term) : term;
}

static void open_frame(const rtrs_engine *e, frame *opened, rtrs_word node) {
  const rtrs_text text = rtrs_node_bytes(node);
  opened->term = node;
  opened->next = 0;
  opened->hash = mix(0, symbol_key(e, RTRS_NODE(node)[0]));
  opened->work = 1;
  if (text.bytes) {
    opened->hash = hash_bytes(opened->hash, text.bytes, text.size);
    opened->work = RAW_WORDS(text.size);
  }
}

static size_t argument_count(const rtrs_engine *e, rtrs_word node) {
  if (RTRS_IS_LIST(node)) return LIST_LENGTH(node);
  if (RTRS_NODE_SYMBOL(node) < RTRS_SYMBOL_PACKED_STRING) return 0;
  return rtrs_node_arity(e, RTRS_NODE(node)[0]);
}

/* Takes in arguments up to a node whose hash is not known, and gives that node, or 0 at the end. */
static rtrs_word absorb_arguments(core *c, frame *top) {
  const size_t count = argument_count(&c->engine, top->term);
  while (top->next < count) {
    const rtrs_word argument =
        rtrs_as_written(RTRS_IS_LIST(top->term) ? *rtrs_list_run(top->term, top->next).first
                                                : RTRS_NODE(top->term)[top->next + 1]);
    const visit *known = RTRS_IS_NODE(argument) ? rtrs_find_visit(c, argument, 0, 0) : NULL;
    top->next++;
    top->work++;
    if (RTRS_IS_NODE(argument) && !known) return argument;
    top->hash = mix(top->hash, known ? known->second : immediate_key(&c->engine, argument));
  }
  return 0;
}

size_t rtrs_hash_term(rtrs_engine *e, rtrs_word term) {
  core *c = CORE(e);
  frame first_stack[FIRST_CAPACITY], *stack = first_stack;
  size_t depth = 0, capacity = FIRST_CAPACITY, hash;
  const volatile rtrs_word root = rtrs_as_written(term); /* keeps the term alive */
  if (!RTRS_IS_NODE(root)) return mix(mix(0, immediate_key(e, root)), 0);
  open_frame(e, &stack[0], root);
  for (;;) {
    frame *top = &stack[depth];
    const rtrs_word node = absorb_arguments(c, top);
    if (node) {
      if (++depth == capacity) stack = rtrs_grow_scratch_stack(c, stack, &capacity, sizeof *stack);
      open_frame(e, &stack[depth], node);
      continue;
    }
    hash = mix(top->hash, top->next);
    if (depth-- == 0) break;
    if (top->work >= NOTED_WORK)
      rtrs_add_visit(c, top->term, hash, 0);
    else
      top[-1].work += top->work;
    top[-1].hash = mix(top[-1].hash, hash);
  }
  if (c->scratch.stack || c->scratch.visits) rtrs_release_scratch(c);
  return hash;
}
