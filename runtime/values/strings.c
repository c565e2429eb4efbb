/* Strings and their primitives. Positions count characters, and a byte that is not part of a UTF-8
   character counts as one.

   A window's storage is a raw node: | low | high | spare | bytes in use, from low to high | spare |
   A window that ends at `high` or starts at `low` can grow in place, since no other string sees
   the spare bytes. That makes a run of concatenations at either end linear. */
#define _GNU_SOURCE /* memmem */

#include <string.h>

#include "values/packed_strings.h"
#include "values/unicode.h"

#define STORAGE(t) (RTRS_NODE(t)[2])
#define START(t) ((size_t)(RTRS_NODE(t)[3] >> 2))
#define LOW(storage) (RTRS_NODE(storage)[2])
#define HIGH(storage) (RTRS_NODE(storage)[3])
#define FIRST_BYTE (2 * sizeof(rtrs_word))
#define LONGEST ((size_t)1 << (RTRS_WORD_BITS - 4))
#define SHORT 48 /* bytes; such strings are cheap to copy */

int rtrs_open_string(rtrs_string *string, rtrs_word term) {
  string->term = term;
  if (RTRS_IS_PACKED(term)) {
    string->bytes = string->unpacked;
    string->size = string->characters = rtrs_unpack_string(term, string->unpacked);
    return 1;
  }
  if (!RTRS_IS_WINDOW(term)) return 0;
  string->bytes = RTRS_WINDOW_BYTES(term);
  string->size = RTRS_WINDOW_SIZE(term);
  string->characters = RTRS_WINDOW_CHARACTERS(term);
  return 1;
}

static size_t character_size(const char *bytes, size_t size) {
  unsigned long code;
  const size_t length = *bytes & 0x80 ? rtrs_decode_utf8(bytes, size, &code) : 1;
  return length ? length : 1;
}

static size_t count_characters(const char *bytes, size_t size) {
  size_t count = 0, at = 0;
  rtrs_word eight;
  for (; size - at >= sizeof eight; at += sizeof eight, count += sizeof eight) {
    memcpy(&eight, bytes + at, sizeof eight);
    if (eight & (rtrs_word)-1 / 255 * 0x80) break;
  }
  for (; at < size; at += character_size(bytes + at, size - at)) ++count;
  return count;
}

/* The offset that lies `count` characters after `from`. The string has that many. */
static size_t advance(const rtrs_string *string, size_t from, size_t count) {
  if (string->size == string->characters) return from + count;
  for (; count > 0; --count) from += character_size(string->bytes + from, string->size - from);
  return from;
}

/* The bytes must be such as can't be packed. */
static rtrs_word make_window(rtrs_engine *e, rtrs_word storage, size_t start, size_t size,
                             size_t characters) {
  rtrs_word *node = RTRS_ALLOCATE(&e->machine, 5);
  node[0] = RTRS_WINDOW_HEADER;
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
  rtrs_word storage;
  const rtrs_word packed = rtrs_pack_string(&e->machine, bytes, size);
  if (packed) return packed;
  storage = make_storage(e, size, 0);
  memcpy(RTRS_RAW_BYTES(storage) + LOW(storage), bytes, size);
  return whole_of(e, storage);
}

static void copy_into(rtrs_word storage, size_t at, const rtrs_string *string) {
  memcpy(RTRS_RAW_BYTES(storage) + at, string->bytes, string->size);
}

/* A small part is copied, so that it doesn't keep a large storage alive. */
static rtrs_word part_of(rtrs_engine *e, const rtrs_string *string, size_t from, size_t to,
                         size_t characters) {
  const rtrs_word whole = string->term;
  if (to - from <= RTRS_MOST_PACKED_BYTES || RTRS_RAW_SIZE(STORAGE(whole)) / 8 > to - from + SHORT)
    return rtrs_string_from_bytes(e, string->bytes + from, to - from);
  return make_window(e, STORAGE(whole), START(whole) + from, to - from, characters);
}

static size_t room_after(rtrs_word string) {
  if (!RTRS_IS_WINDOW(string) || START(string) + RTRS_WINDOW_SIZE(string) != HIGH(STORAGE(string)))
    return 0;
  return RTRS_RAW_SIZE(STORAGE(string)) - HIGH(STORAGE(string));
}

static size_t room_before(rtrs_word string) {
  if (!RTRS_IS_WINDOW(string) || START(string) != LOW(STORAGE(string))) return 0;
  return START(string) - FIRST_BYTE;
}

/* Places the bytes of both, which are not empty, side by side, and gives their storage. */
static rtrs_word adjoin(rtrs_engine *e, const rtrs_string *a, const rtrs_string *b, size_t *start) {
  const size_t size = a->size + b->size;
  rtrs_word storage;
  if (room_after(a->term) >= b->size) {
    storage = STORAGE(a->term);
    copy_into(storage, HIGH(storage), b);
    HIGH(storage) += b->size;
    *start = START(a->term);
    return storage;
  }
  if (room_before(b->term) >= a->size) {
    storage = STORAGE(b->term);
    LOW(storage) -= a->size;
  } else {
    storage = make_storage(e, size, size > SHORT ? size / 4 : 0);
    copy_into(storage, LOW(storage) + a->size, b);
  }
  copy_into(storage, LOW(storage), a);
  *start = LOW(storage);
  return storage;
}

static rtrs_word concatenate_as_window(rtrs_engine *e, rtrs_word front, rtrs_word back) {
  rtrs_string a, b;
  rtrs_word storage;
  size_t start, characters;
  if (!rtrs_open_string(&a, front) || !rtrs_open_string(&b, back)) return 0;
  if (a.size == 0) return back;
  if (b.size == 0) return front;
  storage = adjoin(e, &a, &b, &start);
  characters = a.characters + b.characters;
  if (RTRS_IS_CONTINUATION(*b.bytes)) { /* stray bytes may join into a character */
    const char *joint = RTRS_RAW_BYTES(storage) + start + a.size;
    const size_t before = a.size < 3 ? a.size : 3, after = b.size < 3 ? b.size : 3;
    characters -= count_characters(joint - before, before) + count_characters(joint, after) -
                  count_characters(joint - before, before + after);
  }
  return make_window(e, storage, start, a.size + b.size, characters);
}

rtrs_word rtrs_primitive_str_concat(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  const rtrs_word packed = RTRS_IS_PACKED(a) && RTRS_IS_PACKED(b) ? rtrs_join_packed(m, a, b) : 0;
  return packed ? packed : concatenate_as_window(RTRS_ENGINE(m), a, b);
}

rtrs_word rtrs_primitive_str_length(rtrs_machine *m, rtrs_word string) {
  (void)m;
  if (RTRS_IS_PACKED(string)) return RTRS_SMALL(rtrs_packed_size(string));
  return RTRS_IS_WINDOW(string) ? RTRS_SMALL(RTRS_WINDOW_CHARACTERS(string)) : 0;
}

rtrs_word rtrs_primitive_str_chars(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  rtrs_word list, *elements;
  size_t at, end;
  if (!rtrs_open_string(&string, term)) return 0;
  list = rtrs_list_to_fill(RTRS_ENGINE(m), string.characters, &elements);
  for (at = 0; at < string.size; at = end) {
    if (RTRS_IS_PACKABLE_BYTE(string.bytes[at])) {
      end = at + 1;
      *elements++ = RTRS_ONE_BYTE_STRING(string.bytes[at]);
    } else {
      end = advance(&string, at, 1);
      *elements++ = part_of(RTRS_ENGINE(m), &string, at, end, 1);
    }
  }
  return list;
}

#define PIECE(m, list, index) RTRS_LIST_AT(m, list, RTRS_SMALL(index))

/* Concatenation grows a long piece in place, so wrapping a text again and again stays linear. */
static rtrs_word join_around(rtrs_machine *m, rtrs_word list, size_t count, size_t middle) {
  rtrs_word joined = PIECE(m, list, middle);
  size_t i;
  for (i = middle; i-- > 0;)
    joined = concatenate_as_window(RTRS_ENGINE(m), PIECE(m, list, i), joined);
  for (i = middle + 1; i < count; ++i)
    joined = concatenate_as_window(RTRS_ENGINE(m), joined, PIECE(m, list, i));
  return joined;
}

rtrs_word rtrs_primitive_str_join(rtrs_machine *m, rtrs_word list) {
  rtrs_word joined = RTRS_IMMEDIATE(RTRS_STRING_KIND, 0);
  size_t count, size = 0, longest = 0, longest_size = 0, i;
  int all_packed = 1;
  char *bytes;
  if (!RTRS_IS_LIST(list)) return 0;
  count = (size_t)RTRS_SMALL_VALUE(RTRS_LIST_LENGTH(list));
  for (i = 0; i < count; ++i) {
    const rtrs_word piece = PIECE(m, list, i);
    const int is_packed = RTRS_IS_PACKED(piece);
    if (!is_packed && !RTRS_IS_WINDOW(piece)) return 0;
    all_packed &= is_packed;
    if (size <= LONGEST) size += is_packed ? rtrs_packed_size(piece) : RTRS_WINDOW_SIZE(piece);
    if (!is_packed && RTRS_WINDOW_SIZE(piece) > longest_size) {
      longest = i;
      longest_size = RTRS_WINDOW_SIZE(piece);
    }
  }
  /* The others must fit the spare room of one copy, and be few beside the bytes that are saved. */
  if (count > 0 && size - longest_size <= longest_size / 4 && count <= longest_size / SHORT)
    return join_around(m, list, count, longest);
  if (all_packed && size <= RTRS_MOST_PACKED_BYTES) {
    for (i = 0; i < count; ++i) joined = rtrs_join_packed(m, joined, PIECE(m, list, i));
    return joined;
  }
  joined = make_storage(RTRS_ENGINE(m), size, sizeof(rtrs_word));
  bytes = RTRS_RAW_BYTES(joined) + LOW(joined);
  for (i = 0; i < count; ++i) {
    const rtrs_word piece = PIECE(m, list, i);
    if (RTRS_IS_PACKED(piece)) {
      bytes += rtrs_unpack_string(piece, bytes);
    } else {
      memcpy(bytes, RTRS_WINDOW_BYTES(piece), RTRS_WINDOW_SIZE(piece));
      bytes += RTRS_WINDOW_SIZE(piece);
    }
  }
  return whole_of(RTRS_ENGINE(m), joined);
}

rtrs_word rtrs_primitive_str_of_int(rtrs_machine *m, rtrs_word integer) {
  const char *digits;
  size_t size;
  if (!RTRS_IS_INTEGER(integer)) return 0;
  digits = rtrs_integer_text(RTRS_ENGINE(m), integer, &size);
  return rtrs_string_from_bytes(RTRS_ENGINE(m), digits, size);
}

rtrs_word rtrs_primitive_str_to_int(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  rtrs_word integer = 0;
  if (rtrs_open_string(&string, term) && rtrs_is_numeral(string.bytes, string.size))
    integer = rtrs_integer_from_text(RTRS_ENGINE(m), string.bytes, string.size);
  return integer;
}

rtrs_word rtrs_primitive_str_substr(rtrs_machine *m, rtrs_word term, rtrs_word start,
                                    rtrs_word length) {
  rtrs_string string;
  size_t first, count, from, to;
  if (!rtrs_open_string(&string, term) || !rtrs_open_position(start, string.characters, &first) ||
      !rtrs_open_position(length, string.characters - first, &count)) {
    return 0;
  }
  from = advance(&string, 0, first);
  to = first + count < string.characters ? advance(&string, from, count) : string.size;
  return part_of(RTRS_ENGINE(m), &string, from, to, count);
}

static rtrs_word position_of(const rtrs_string *string, const char *found) {
  const size_t offset = (size_t)(found - string->bytes);
  if (string->size == string->characters) return RTRS_SMALL(offset);
  return RTRS_SMALL(count_characters(string->bytes, offset));
}

rtrs_word rtrs_primitive_str_find(rtrs_machine *m, rtrs_word term, rtrs_word wanted,
                                  rtrs_word start) {
  rtrs_string string, pattern;
  const char *found;
  size_t from;
  (void)m;
  if (!rtrs_open_string(&string, term) || !rtrs_open_string(&pattern, wanted) ||
      !rtrs_open_position(start, string.characters + 1, &from)) {
    return 0;
  }
  if (from > string.characters) return RTRS_SMALL(-1);
  from = advance(&string, 0, from);
  found = memmem(string.bytes + from, string.size - from, pattern.bytes, pattern.size);
  return found ? position_of(&string, found) : RTRS_SMALL(-1);
}

rtrs_word rtrs_primitive_str_rfind(rtrs_machine *m, rtrs_word term, rtrs_word wanted,
                                   rtrs_word start) {
  rtrs_string string, pattern;
  size_t from;
  if (!rtrs_open_string(&string, term) || !rtrs_open_string(&pattern, wanted) ||
      !rtrs_open_position(start, string.characters, &from)) {
    return 0;
  }
  for (from = advance(&string, 0, from) + 1; from-- > 0;) {
    const char *at = string.bytes + from;
    RTRS_POLL(m);
    if (pattern.size <= string.size - from && !memcmp(at, pattern.bytes, pattern.size))
      return position_of(&string, at);
  }
  return RTRS_SMALL(-1);
}

rtrs_word rtrs_primitive_str_ascii(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  unsigned long code;
  (void)m;
  if (!rtrs_open_string(&string, term) || string.characters != 1) return 0;
  if (!rtrs_decode_utf8(string.bytes, string.size, &code)) code = (unsigned char)*string.bytes;
  return RTRS_SMALL(code);
}

rtrs_word rtrs_primitive_str_char(rtrs_machine *m, rtrs_word code) {
  char bytes[4];
  if (!RTRS_IS_SMALL(code) || !rtrs_is_character(code >> 2)) return 0;
  return rtrs_string_from_bytes(RTRS_ENGINE(m), bytes, rtrs_encode_utf8(code >> 2, bytes));
}

rtrs_word rtrs_primitive_str_lt(rtrs_machine *m, rtrs_word first, rtrs_word second, rtrs_word yes,
                                rtrs_word no) {
  rtrs_string a, b;
  int order;
  (void)m;
  if (RTRS_IS_PACKED(first) && RTRS_IS_PACKED(second))
    return rtrs_packed_less(first, second) ? yes : no;
  if (!rtrs_open_string(&a, first) || !rtrs_open_string(&b, second)) return 0;
  order = memcmp(a.bytes, b.bytes, a.size < b.size ? a.size : b.size);
  return order < 0 || (order == 0 && a.size < b.size) ? yes : no;
}

rtrs_word rtrs_primitive_is_string(rtrs_machine *m, rtrs_word a, rtrs_word yes, rtrs_word no) {
  (void)m;
  return RTRS_IS_STRING(a) ? yes : no;
}
