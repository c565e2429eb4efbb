#include "transitions/codec.h"

#include <string.h>

/* A record is code for a stack machine, in units of 16 bits. A wide operand takes two more. */
enum {
  SUBTERM = 0,            /* + its number */
  FAR_SUBTERM = 0x8000,   /* + the high half of its number; the low half follows */
  NATURAL = 0xC000,       /* + its value */
  LARGE_NATURAL = 0xD000, /* + the high half of its value; the low half follows */
  APPLY = 0xE000,         /* + a symbol */
  LIST = 0xF000,          /* + its length */
  WIDE_APPLY = 0xFFF0,    /* symbol */
  WIDE_LIST,              /* length */
  CHUNKS,                 /* count: a packed string */
  BYTES,                  /* symbol, size, and the bytes of a string or a raw node */
  WORD,                   /* the word, which is no node */
  SUSPEND,
  END = 0xFFFF
};

#define CACHE_BITS 13
#define CACHE_SIZE ((size_t)1 << CACHE_BITS)
#define SLOT_OF(word) \
  ((word) * ((size_t)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL) >> (RTRS_WORD_BITS - CACHE_BITS))

#define DEEPEST_INLINE 3
#define UNIT_SLACK 16
/* Past this many records in one term, young nodes are cached too: they may be shared. */
#define UNSHARED_RECORDS 64

void rtrs_open_codec(rtrs_engine *e, rtrs_codec *codec) {
  rtrs_roots_open(e, &codec->encoded);
  rtrs_roots_open(e, &codec->decoded);
  rtrs_roots_open(e, &codec->operands);
}

void rtrs_use_subterms(rtrs_engine *e, rtrs_codec *codec, rtrs_records *subterms) {
  const size_t size = CACHE_SIZE * sizeof(unsigned);
  codec->subterms = NULL;
  codec->encoded.count = codec->decoded.count = codec->operands.count = 0;
  if (!subterms) return;
  codec->encoded_numbers = rtrs_realloc(e, codec->encoded_numbers, size);
  codec->decoded_numbers = memset(rtrs_realloc(e, codec->decoded_numbers, size), 0xFF, size);
  rtrs_roots_resize(e, &codec->encoded, CACHE_SIZE);
  rtrs_roots_resize(e, &codec->decoded, CACHE_SIZE);
  codec->subterms = subterms;
}

static void note_encoded(rtrs_engine *e, rtrs_codec *codec, rtrs_word term, unsigned number) {
  rtrs_roots_set(e, &codec->encoded, SLOT_OF(term), term);
  codec->encoded_numbers[SLOT_OF(term)] = number;
}

static void *frame_at(rtrs_engine *e, rtrs_codec *codec, size_t depth, size_t size) {
  if (RTRS_UNLIKELY((depth + 1) * size > codec->frame_bytes)) {
    codec->frames = rtrs_grow(e, codec->frames, &codec->frame_bytes, (depth + 16) * size, 1);
  }
  return (char *)codec->frames + depth * size;
}

/* Those of a rope are put side by side in a copy, which the argument stack keeps alive. */
static const rtrs_word *elements_of(rtrs_engine *e, rtrs_word list) {
  const size_t length = RTRS_LENGTH_OF(list);
  rtrs_word *copy;
  size_t i;
  if (length == 0) return RTRS_NODE(list);
  if (RTRS_IS_FLAT(list)) return RTRS_BUFFER_SLOT(RTRS_NODE(list)[2], RTRS_NODE(list)[3]);
  RTRS_PUSH(e, rtrs_list_to_fill(e, length, &copy));
  for (i = 0; i < length; ++i) copy[i] = rtrs_view_argument(e, list, i);
  return copy;
}

/* ---- Encoding ---- */

typedef struct open_term {
  rtrs_word term;
  const rtrs_word *next, *end; /* its arguments that are still to come */
  size_t start;                /* of its record, in units */
  unsigned level;              /* below the top of that record */
} open_term;

static unsigned short *make_room(rtrs_engine *e, rtrs_codec *codec, const unsigned short *out,
                                 size_t more) {
  const size_t used = codec->units ? (size_t)(out - codec->units) : 0;
  codec->units = rtrs_grow(e, codec->units, &codec->unit_capacity, used + more + UNIT_SLACK,
                           sizeof *codec->units);
  return codec->units + used;
}

static RTRS_INLINED unsigned short *put_wide(unsigned short *out, unsigned base, size_t value) {
  out[0] = (unsigned short)(base + (value >> 16));
  out[1] = (unsigned short)value;
  return out + 2;
}

static RTRS_INLINED unsigned short *put_subterm(unsigned short *out, unsigned number) {
  if (RTRS_UNLIKELY(number >= FAR_SUBTERM)) return put_wide(out, FAR_SUBTERM, number);
  *out = (unsigned short)number;
  return out + 1;
}

static unsigned short *put_operation(unsigned short *out, unsigned operation, size_t operand) {
  *out = (unsigned short)operation;
  return put_wide(out + 1, 0, operand);
}

static unsigned short *put_bytes(rtrs_engine *e, rtrs_codec *codec, unsigned short *out,
                                 rtrs_word node) {
  const int is_window = RTRS_IS_WINDOW(node);
  const size_t size = is_window ? RTRS_WINDOW_SIZE(node) : RTRS_RAW_SIZE(node);
  if (size >> 16 >> 16) rtrs_raise_out_of_memory(e);
  out = make_room(e, codec, out, size / 2 + UNIT_SLACK);
  out = put_wide(put_operation(out, BYTES, RTRS_NODE_SYMBOL(node)), 0, size);
  out[size / 2] = 0;
  memcpy(out, is_window ? RTRS_WINDOW_BYTES(node) : RTRS_RAW_BYTES(node), size);
  return out + (size + 1) / 2;
}

/* What follows a term's arguments. */
static RTRS_INLINED unsigned short *put_top(rtrs_engine *e, rtrs_codec *codec, unsigned short *out,
                                            rtrs_word term) {
  size_t symbol;
  if (!RTRS_IS_NODE(term)) {
    *out++ = WORD;
    memcpy(out, &term, sizeof term);
    return out + sizeof term / sizeof *out;
  }
  symbol = RTRS_NODE_SYMBOL(term);
  if (symbol >= RTRS_FIRST_SYMBOL) {
    if (symbol >= LIST - APPLY) return put_operation(out, WIDE_APPLY, symbol);
    *out = (unsigned short)(APPLY + symbol);
  } else if (symbol == RTRS_SYMBOL_LIST) {
    const size_t length = RTRS_LENGTH_OF(term);
    if (length >= WIDE_APPLY - LIST) return put_operation(out, WIDE_LIST, length);
    *out = (unsigned short)(LIST + length);
  } else if (symbol == RTRS_SYMBOL_PACKED_STRING) {
    return put_operation(out, CHUNKS, RTRS_ARITY(RTRS_NODE(term)[0]));
  } else if (symbol == RTRS_SYMBOL_SUSPENSION) {
    *out = SUSPEND;
  } else {
    return put_bytes(e, codec, out, term);
  }
  return out + 1;
}

static RTRS_INLINED void find_arguments(rtrs_engine *e, open_term *top, rtrs_word term) {
  size_t count = 0;
  top->term = term;
  top->next = &top->term;
  if (RTRS_IS_NODE(term)) {
    const rtrs_word header = RTRS_NODE(term)[0];
    top->next = RTRS_NODE(term) + 1;
    if (RTRS_IS_PLAIN_HEADER(header)) {
      count = RTRS_ARITY(header);
    } else if (header == RTRS_LIST_HEADER) {
      count = RTRS_LENGTH_OF(term);
      top->next = elements_of(e, term);
    } else {
      count = header == RTRS_SUSPENSION_HEADER ? 1 : rtrs_view_arity(e, term);
    }
  }
  top->end = top->next + count;
}

static RTRS_INLINED int goes_inline(rtrs_word term) {
  return RTRS_IS_NODE(term) &&
         (RTRS_ARITY(RTRS_NODE(term)[0]) == 1 || RTRS_NODE(term)[0] == RTRS_LIST_HEADER);
}

/* Puts arguments up to one that must be opened, which `next` is then at. */
static RTRS_INLINED unsigned short *put_known(const rtrs_codec *codec, unsigned short *out,
                                              open_term *top, int may_inline) {
  const rtrs_word *const known = codec->encoded.words, *const end = top->end, *next;
  const unsigned *const numbers = codec->encoded_numbers;
  for (next = top->next; next < end; ++next) {
    const rtrs_word word = *next;
    if (may_inline && goes_inline(word)) break;
    if (RTRS_IS_SMALL(word) && word < RTRS_SMALL(LARGE_NATURAL - NATURAL)) {
      *out++ = (unsigned short)(NATURAL + (word >> 2));
    } else if (RTRS_IS_SMALL(word) && word < RTRS_SMALL((APPLY - LARGE_NATURAL) << 16)) {
      out = put_wide(out, LARGE_NATURAL, word >> 2);
    } else if (known[SLOT_OF(word)] == word) {
      out = put_subterm(out, numbers[SLOT_OF(word)]);
    } else {
      break;
    }
  }
  top->next = next;
  return out;
}

size_t rtrs_encode(rtrs_engine *e, rtrs_codec *codec, rtrs_word term) {
  const size_t held = e->arguments.count;
  size_t depth = 0, records = 0;
  unsigned short *out = codec->units;
  open_term top;
  top.start = 0;
  top.level = 0;
  find_arguments(e, &top, term);
  for (;;) {
    const size_t most = 2 * (size_t)(top.end - top.next) + UNIT_SLACK;
    const int may_inline = top.level < DEEPEST_INLINE && !RTRS_IS_LIST(top.term);
    if (RTRS_UNLIKELY(!out || most > codec->unit_capacity - (size_t)(out - codec->units))) {
      out = make_room(e, codec, out, most);
    }
    out = put_known(codec, out, &top, may_inline);
    if (top.next < top.end) {
      const rtrs_word argument = *top.next++;
      *(open_term *)frame_at(e, codec, depth++, sizeof top) = top;
      top.level = may_inline && goes_inline(argument) ? top.level + 1 : 0;
      top.start = (size_t)(out - codec->units);
      find_arguments(e, &top, argument);
      continue;
    }
    out = put_top(e, codec, out, top.term);
    if (top.level == 0) {
      unsigned short *const record = codec->units + top.start;
      const size_t cells = (size_t)(out - record) / 2 + 1;
      unsigned number;
      out[0] = out[1] = END;
      if (depth == 0) {
        e->arguments.count = held;
        return cells;
      }
      number =
          rtrs_intern_record(e, codec->subterms, record, cells, rtrs_hash_cells(record, cells));
      out = put_subterm(record, number);
      if (++records > UNSHARED_RECORDS || !RTRS_IS_NODE(top.term) ||
          !RTRS_IS_YOUNG(&e->machine, top.term)) {
        note_encoded(e, codec, top.term, number);
      }
    }
    top = ((open_term *)codec->frames)[--depth];
  }
}

unsigned rtrs_intern_term(rtrs_engine *e, rtrs_codec *codec, rtrs_records *set, rtrs_word term) {
  const size_t cells = rtrs_encode(e, codec, term);
  return rtrs_intern_record(e, set, codec->units, cells, rtrs_hash_cells(codec->units, cells));
}

/* ---- Decoding ---- */

/* A record whose code has called that of a subterm. */
typedef struct caller {
  const unsigned short *code;
  unsigned number; /* the subterm's */
} caller;

#define WIDE(high, code) ((size_t)(high) << 16 | *(code))

static RTRS_INLINED void push_operand(rtrs_engine *e, rtrs_roots *operands, rtrs_word word) {
  /* No minor collection comes while there are any, so they need no marks. */
  if (RTRS_LIKELY(operands->count < operands->capacity)) {
    operands->words[operands->count++] = word;
  } else {
    rtrs_roots_push(e, operands, word);
  }
}

/* They stay roots until the term is made. */
static rtrs_word build(rtrs_engine *e, rtrs_roots *operands, size_t symbol, size_t count) {
  const rtrs_word *first = count ? operands->words + operands->count - count : NULL;
  rtrs_word term;
  if (symbol == RTRS_SYMBOL_LIST) {
    term = rtrs_list_from_words(e, count, first);
  } else if (symbol == RTRS_SYMBOL_SUSPENSION) {
    term = rtrs_primitive_lazy_suspend(&e->machine, operands->words[operands->count - 1]);
  } else if (symbol == RTRS_SYMBOL_PACKED_STRING) {
    rtrs_word *node = RTRS_ALLOCATE(&e->machine, count + 1);
    node[0] = RTRS_HEADER(symbol, count);
    memcpy(node + 1, operands->words + operands->count - count, count * sizeof *node);
    term = (rtrs_word)node;
  } else {
    term = rtrs_build(&e->machine, (unsigned)symbol, first);
  }
  operands->count -= count;
  return term;
}

static rtrs_word apply(rtrs_engine *e, rtrs_roots *operands, size_t number) {
  const unsigned symbol = RTRS_STORED_SYMBOL(e->machine.program, number);
  return build(e, operands, symbol, rtrs_symbol_info_of(e, symbol)->arity);
}

static rtrs_word take_bytes(rtrs_engine *e, size_t symbol, const unsigned short **code) {
  const size_t size = WIDE((*code)[0], *code + 1);
  const char *bytes = (const char *)(*code + 2);
  rtrs_word node;
  *code += 2 + (size + 1) / 2;
  if (symbol == RTRS_SYMBOL_STRING) return rtrs_string_from_bytes(e, bytes, size);
  node = rtrs_allocate_raw(e, (unsigned)symbol, size);
  memcpy(RTRS_RAW_BYTES(node), bytes, size);
  return node;
}

static rtrs_word run_rare(rtrs_engine *e, rtrs_roots *operands, unsigned operation,
                          const unsigned short **code) {
  rtrs_word word;
  size_t operand;
  if (operation == SUSPEND) return build(e, operands, RTRS_SYMBOL_SUSPENSION, 1);
  if (operation == WORD) {
    memcpy(&word, *code, sizeof word);
    *code += sizeof word / sizeof **code;
    return word;
  }
  operand = WIDE((*code)[0], *code + 1);
  *code += 2;
  if (operation == WIDE_APPLY) return apply(e, operands, operand);
  if (operation == BYTES) return take_bytes(e, operand, code);
  return build(e, operands, operation == CHUNKS ? RTRS_SYMBOL_PACKED_STRING : RTRS_SYMBOL_LIST,
               operand);
}

static void note_decoded(rtrs_engine *e, rtrs_codec *codec, rtrs_word term, unsigned number) {
  rtrs_roots_set(e, &codec->decoded, number % CACHE_SIZE, term);
  codec->decoded_numbers[number % CACHE_SIZE] = number;
  note_encoded(e, codec, term, number);
}

rtrs_word rtrs_decode(rtrs_engine *e, rtrs_codec *codec, const rtrs_cell *record) {
  rtrs_roots *operands = &codec->operands;
  const unsigned short *code = (const unsigned short *)record;
  size_t depth = 0;
  operands->count = 0;
  for (;;) {
    const unsigned unit = *code++;
    rtrs_word term;
    if (unit < NATURAL) {
      const unsigned number =
          unit < FAR_SUBTERM ? unit : (unsigned)WIDE(unit - FAR_SUBTERM, code++);
      if (RTRS_UNLIKELY(codec->decoded_numbers[number % CACHE_SIZE] != number)) {
        caller *frame = frame_at(e, codec, depth++, sizeof *frame);
        frame->code = code;
        frame->number = number;
        code = (const unsigned short *)rtrs_record(codec->subterms, number);
        continue;
      }
      term = codec->decoded.words[number % CACHE_SIZE];
    } else if (unit < APPLY) {
      term = RTRS_SMALL(unit < LARGE_NATURAL ? unit - NATURAL : WIDE(unit - LARGE_NATURAL, code++));
    } else if (unit < LIST) {
      term = apply(e, operands, unit - APPLY);
    } else if (unit < WIDE_APPLY) {
      term = build(e, operands, RTRS_SYMBOL_LIST, unit - LIST);
    } else if (unit != END) {
      const unsigned short *after = code;
      term = run_rare(e, operands, unit, &after);
      code = after;
    } else if (depth > 0) {
      const caller *frame = (caller *)codec->frames + --depth;
      note_decoded(e, codec, operands->words[operands->count - 1], frame->number);
      code = frame->code;
      continue;
    } else {
      return operands->words[--operands->count];
    }
    push_operand(e, operands, term);
  }
}

rtrs_word rtrs_subterm(rtrs_engine *e, rtrs_codec *codec, unsigned number) {
  if (codec->decoded_numbers[number % CACHE_SIZE] != number) {
    note_decoded(e, codec, rtrs_decode(e, codec, rtrs_record(codec->subterms, number)), number);
  }
  return codec->decoded.words[number % CACHE_SIZE];
}
