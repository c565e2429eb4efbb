/* Strings and their primitives. Positions count characters, and a byte that is not part of a UTF-8
   character counts as one.

   Storage is a raw node: | low | high | spare | bytes in use, from low to high | spare |
   A string that ends at `high` or starts at `low` can grow in place, since no other string sees
   the spare bytes. That makes a run of concatenations at either end linear. */
#define _GNU_SOURCE /* memmem */

#include <string.h>

#include "text/unicode.h"
#include "values/values.h"

#define STORAGE(t) (RTRS_NODE(t)[2])
#define START(t) ((size_t)(RTRS_NODE(t)[3] >> 2))
#define CHARACTERS(t) ((size_t)(RTRS_NODE(t)[4] >> 2))
#define LOW(storage) (RTRS_NODE(storage)[2])
#define HIGH(storage) (RTRS_NODE(storage)[3])
#define FIRST_BYTE (2 * sizeof(rtrs_word))
#define LONGEST ((size_t)1 << (RTRS_WORD_BITS - 4))
#define SHORT 48 /* bytes; such strings are cheap to copy */

/* Terms that an allocation must not free, though only pointers to their bytes are used after it. */
typedef volatile rtrs_word kept_word;

static size_t character_size(const char *bytes, size_t size) {
  unsigned long code;
  const size_t length = *bytes & 0x80 ? rtrs_decode_utf8(bytes, size, &code) : 1;
  return length ? length : 1;
}

static size_t count_characters(const char *bytes, size_t size) {
  size_t count = 0, at;
  for (at = 0; at < size; at += character_size(bytes + at, size - at)) ++count;
  return count;
}

/* The offset that lies `count` characters after `from`. The string has that many. */
static size_t advance(rtrs_word string, size_t from, size_t count) {
  const size_t size = RTRS_STRING_SIZE(string);
  if (size == CHARACTERS(string)) return from + count;
  for (; count > 0; --count) from += character_size(RTRS_STRING_BYTES(string) + from, size - from);
  return from;
}

static rtrs_word make_window(rtrs_engine *e, rtrs_word storage, size_t start, size_t size,
                             size_t characters) {
  rtrs_word *node = RTRS_ALLOCATE(&e->machine, 5);
  node[0] = RTRS_STRING_HEADER;
  node[1] = RTRS_SMALL(size);
  node[2] = storage;
  node[3] = RTRS_SMALL(start);
  node[4] = RTRS_SMALL(characters);
  return (rtrs_word)node;
}

/* The caller fills the bytes from LOW on. */
static rtrs_word make_storage(rtrs_engine *e, size_t size, size_t spare) {
  rtrs_word storage;
  if (size > LONGEST) rtrs_raise_out_of_memory(e);
  storage = rtrs_allocate_raw(e, RTRS_SYMBOL_STRING, FIRST_BYTE + size + 2 * spare);
  LOW(storage) = FIRST_BYTE + spare;
  HIGH(storage) = LOW(storage) + size;
  return storage;
}

static rtrs_word whole_of(rtrs_engine *e, rtrs_word storage) {
  const size_t size = HIGH(storage) - LOW(storage);
  return make_window(e, storage, LOW(storage), size,
                     count_characters(RTRS_RAW_BYTES(storage) + LOW(storage), size));
}

rtrs_word rtrs_string_from_bytes(rtrs_engine *e, const char *bytes, size_t size) {
  const rtrs_word storage = make_storage(e, size, 0);
  if (size > 0) memcpy(RTRS_RAW_BYTES(storage) + LOW(storage), bytes, size);
  return whole_of(e, storage);
}

static void copy_into(rtrs_word storage, size_t at, rtrs_word string) {
  memcpy(RTRS_RAW_BYTES(storage) + at, RTRS_STRING_BYTES(string), RTRS_STRING_SIZE(string));
}

/* A small part is copied, so that it doesn't keep a large storage alive. */
static rtrs_word part_of(rtrs_engine *e, kept_word string, size_t from, size_t to,
                         size_t characters) {
  rtrs_word storage = STORAGE(string);
  size_t start = START(string) + from;
  if (RTRS_RAW_SIZE(storage) / 8 > to - from + SHORT) {
    storage = make_storage(e, to - from, 0);
    start = LOW(storage);
    memcpy(RTRS_RAW_BYTES(storage) + start, RTRS_STRING_BYTES(string) + from, to - from);
  }
  return make_window(e, storage, start, to - from, characters);
}

int rtrs_compare_strings(rtrs_word a, rtrs_word b) {
  const size_t a_size = RTRS_STRING_SIZE(a), b_size = RTRS_STRING_SIZE(b);
  const int order =
      memcmp(RTRS_STRING_BYTES(a), RTRS_STRING_BYTES(b), a_size < b_size ? a_size : b_size);
  return order ? order : (a_size > b_size) - (a_size < b_size);
}

/* Places the bytes of both side by side, and gives their storage. */
static rtrs_word adjoin(rtrs_engine *e, rtrs_word a, rtrs_word b, size_t *start) {
  const size_t a_size = RTRS_STRING_SIZE(a), b_size = RTRS_STRING_SIZE(b);
  rtrs_word storage = STORAGE(a);
  if (START(a) + a_size == HIGH(storage) && RTRS_RAW_SIZE(storage) - HIGH(storage) >= b_size) {
    copy_into(storage, HIGH(storage), b);
    HIGH(storage) += b_size;
    *start = START(a);
    return storage;
  }
  storage = STORAGE(b);
  if (START(b) == LOW(storage) && LOW(storage) - FIRST_BYTE >= a_size) {
    LOW(storage) -= a_size;
  } else {
    storage = make_storage(e, a_size + b_size, a_size + b_size > SHORT ? (a_size + b_size) / 4 : 0);
    copy_into(storage, LOW(storage) + a_size, b);
  }
  copy_into(storage, LOW(storage), a);
  *start = LOW(storage);
  return storage;
}

rtrs_word rtrs_primitive_str_concat(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  rtrs_word storage;
  size_t start, size, characters;
  if (!RTRS_IS_STRING(a) || !RTRS_IS_STRING(b)) return 0;
  if (RTRS_STRING_SIZE(a) == 0) return b;
  if (RTRS_STRING_SIZE(b) == 0) return a;
  storage = adjoin(RTRS_ENGINE(m), a, b, &start);
  size = RTRS_STRING_SIZE(a) + RTRS_STRING_SIZE(b);
  characters = CHARACTERS(a) + CHARACTERS(b);
  if (RTRS_IS_CONTINUATION(*RTRS_STRING_BYTES(b))) { /* stray bytes may join into a character */
    const char *joint = RTRS_RAW_BYTES(storage) + start + RTRS_STRING_SIZE(a);
    const size_t before = RTRS_STRING_SIZE(a) < 3 ? RTRS_STRING_SIZE(a) : 3;
    const size_t after = RTRS_STRING_SIZE(b) < 3 ? RTRS_STRING_SIZE(b) : 3;
    characters -= count_characters(joint - before, before) + count_characters(joint, after) -
                  count_characters(joint - before, before + after);
  }
  return make_window(RTRS_ENGINE(m), storage, start, size, characters);
}

rtrs_word rtrs_primitive_str_length(rtrs_machine *m, rtrs_word string) {
  (void)m;
  return RTRS_IS_STRING(string) ? RTRS_SMALL(CHARACTERS(string)) : 0;
}

rtrs_word rtrs_primitive_str_chars(rtrs_machine *m, rtrs_word string) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const size_t base = e->arguments.count;
  rtrs_word made[256] = {0}, list; /* for each one-byte character */
  size_t at, end;
  if (!RTRS_IS_STRING(string)) return 0;
  for (at = 0; at < RTRS_STRING_SIZE(string); at = end) {
    rtrs_word *known = &made[(unsigned char)RTRS_STRING_BYTES(string)[at]];
    end = advance(string, at, 1);
    if (end == at + 1 && !*known) *known = part_of(e, string, at, end, 1);
    RTRS_PUSH(e, end == at + 1 ? *known : part_of(e, string, at, end, 1));
  }
  list = rtrs_list_from_words(e, CHARACTERS(string), at > 0 ? e->arguments.words + base : made);
  e->arguments.count = base;
  return list;
}

rtrs_word rtrs_primitive_str_join(rtrs_machine *m, rtrs_word list) {
  rtrs_word storage;
  size_t count, size = 0, i;
  if (!RTRS_IS_LIST(list)) return 0;
  count = (size_t)RTRS_SMALL_VALUE(RTRS_LIST_LENGTH(list));
  for (i = 0; i < count; ++i) {
    const rtrs_word piece = RTRS_LIST_AT(m, list, RTRS_SMALL(i));
    if (!RTRS_IS_STRING(piece)) return 0;
    if (size <= LONGEST) size += RTRS_STRING_SIZE(piece);
  }
  storage = make_storage(RTRS_ENGINE(m), size, 0);
  for (i = 0, size = 0; i < count; ++i) {
    const rtrs_word piece = RTRS_LIST_AT(m, list, RTRS_SMALL(i));
    copy_into(storage, LOW(storage) + size, piece);
    size += RTRS_STRING_SIZE(piece);
  }
  return whole_of(RTRS_ENGINE(m), storage);
}

rtrs_word rtrs_primitive_str_of_int(rtrs_machine *m, rtrs_word integer) {
  const char *digits;
  size_t size;
  if (!RTRS_IS_INTEGER(integer)) return 0;
  digits = rtrs_integer_text(RTRS_ENGINE(m), integer, &size);
  return rtrs_string_from_bytes(RTRS_ENGINE(m), digits, size);
}

rtrs_word rtrs_primitive_str_to_int(rtrs_machine *m, rtrs_word string) {
  kept_word kept = string;
  rtrs_word integer = 0;
  if (RTRS_IS_STRING(kept) && rtrs_is_numeral(RTRS_STRING_BYTES(kept), RTRS_STRING_SIZE(kept))) {
    integer =
        rtrs_integer_from_text(RTRS_ENGINE(m), RTRS_STRING_BYTES(kept), RTRS_STRING_SIZE(kept));
  }
  (void)kept;
  return integer;
}

/* A natural number, lowered to `most`. */
static int open_position(rtrs_word term, size_t most, size_t *position) {
  if (!RTRS_IS_INTEGER(term) || rtrs_compare_integers(term, RTRS_SMALL(0)) < 0) return 0;
  *position = RTRS_IS_SMALL(term) && term >> 2 < most ? term >> 2 : most;
  return 1;
}

rtrs_word rtrs_primitive_str_substr(rtrs_machine *m, rtrs_word string, rtrs_word start,
                                    rtrs_word length) {
  size_t first, count, from, to;
  if (!RTRS_IS_STRING(string) || !open_position(start, CHARACTERS(string), &first) ||
      !open_position(length, CHARACTERS(string) - first, &count)) {
    return 0;
  }
  from = advance(string, 0, first);
  to = first + count < CHARACTERS(string) ? advance(string, from, count) : RTRS_STRING_SIZE(string);
  return part_of(RTRS_ENGINE(m), string, from, to, count);
}

static rtrs_word position_of(rtrs_word string, const char *found) {
  const size_t offset = (size_t)(found - RTRS_STRING_BYTES(string));
  if (RTRS_STRING_SIZE(string) == CHARACTERS(string)) return RTRS_SMALL(offset);
  return RTRS_SMALL(count_characters(RTRS_STRING_BYTES(string), offset));
}

rtrs_word rtrs_primitive_str_find(rtrs_machine *m, rtrs_word string, rtrs_word pattern,
                                  rtrs_word start) {
  const char *found;
  size_t from;
  (void)m;
  if (!RTRS_IS_STRING(string) || !RTRS_IS_STRING(pattern) ||
      !open_position(start, CHARACTERS(string) + 1, &from)) {
    return 0;
  }
  if (from > CHARACTERS(string)) return RTRS_SMALL(-1);
  from = advance(string, 0, from);
  found = memmem(RTRS_STRING_BYTES(string) + from, RTRS_STRING_SIZE(string) - from,
                 RTRS_STRING_BYTES(pattern), RTRS_STRING_SIZE(pattern));
  return found ? position_of(string, found) : RTRS_SMALL(-1);
}

rtrs_word rtrs_primitive_str_rfind(rtrs_machine *m, rtrs_word string, rtrs_word pattern,
                                   rtrs_word start) {
  size_t from, size;
  if (!RTRS_IS_STRING(string) || !RTRS_IS_STRING(pattern) ||
      !open_position(start, CHARACTERS(string), &from)) {
    return 0;
  }
  size = RTRS_STRING_SIZE(pattern);
  for (from = advance(string, 0, from) + 1; from-- > 0;) {
    const char *at = RTRS_STRING_BYTES(string) + from;
    RTRS_POLL(m);
    if (size <= RTRS_STRING_SIZE(string) - from && !memcmp(at, RTRS_STRING_BYTES(pattern), size)) {
      return position_of(string, at);
    }
  }
  return RTRS_SMALL(-1);
}

rtrs_word rtrs_primitive_str_ascii(rtrs_machine *m, rtrs_word string) {
  unsigned long code;
  (void)m;
  if (!RTRS_IS_STRING(string) || CHARACTERS(string) != 1) return 0;
  if (!rtrs_decode_utf8(RTRS_STRING_BYTES(string), RTRS_STRING_SIZE(string), &code)) {
    code = (unsigned char)*RTRS_STRING_BYTES(string);
  }
  return RTRS_SMALL(code);
}

rtrs_word rtrs_primitive_str_char(rtrs_machine *m, rtrs_word code) {
  char bytes[4];
  if (!RTRS_IS_SMALL(code) || !rtrs_is_character(code >> 2)) return 0;
  return rtrs_string_from_bytes(RTRS_ENGINE(m), bytes, rtrs_encode_utf8(code >> 2, bytes));
}

rtrs_word rtrs_primitive_str_lt(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                rtrs_word no) {
  (void)m;
  if (!RTRS_IS_STRING(a) || !RTRS_IS_STRING(b)) return 0;
  return rtrs_compare_strings(a, b) < 0 ? yes : no;
}

rtrs_word rtrs_primitive_is_string(rtrs_machine *m, rtrs_word a, rtrs_word yes, rtrs_word no) {
  (void)m;
  return RTRS_IS_STRING(a) ? yes : no;
}
