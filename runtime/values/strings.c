/* Strings and their primitives. Positions count characters, and a byte that is not part of a UTF-8
   character counts as one. */
#define _GNU_SOURCE /* memmem */

#include <string.h>

#include "values/packed_strings.h"
#include "values/unicode.h"
#include "values/windows.h"

/* The offset that lies `count` characters after `from`. The string has that many. */
static size_t advance(const rtrs_string *string, size_t from, size_t count) {
  if (string->size == string->characters) return from + count;
  for (; count > 0; --count) from += rtrs_character_size(string->bytes + from, string->size - from);
  return from;
}

static rtrs_word whole_of(rtrs_engine *e, rtrs_word storage) {
  const size_t size = HIGH(storage) - LOW(storage);
  return rtrs_make_window(e, storage, LOW(storage), size,
                          rtrs_count_characters(RTRS_RAW_BYTES(storage) + LOW(storage), size));
}

rtrs_word rtrs_string_from_bytes(rtrs_engine *e, const char *bytes, size_t size) {
  rtrs_word storage;
  const rtrs_word packed = rtrs_pack_string(&e->machine, bytes, size);
  if (packed) return packed;
  storage = rtrs_make_storage(e, size, 0);
  memcpy(RTRS_RAW_BYTES(storage) + LOW(storage), bytes, size);
  return whole_of(e, storage);
}

/* A small part is copied, so that it doesn't keep a large storage alive. */
static rtrs_word part_of(rtrs_engine *e, const rtrs_string *string, size_t from, size_t to,
                         size_t characters) {
  const rtrs_word whole = string->term;
  if (to - from <= RTRS_MOST_PACKED_BYTES || RTRS_RAW_SIZE(STORAGE(whole)) / 8 > to - from + SHORT)
    return rtrs_string_from_bytes(e, string->bytes + from, to - from);
  return rtrs_make_window(e, STORAGE(whole), START(whole) + from, to - from, characters);
}

rtrs_word rtrs_primitive_str_concat(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  const rtrs_word packed = RTRS_IS_PACKED(a) && RTRS_IS_PACKED(b) ? rtrs_join_packed(m, a, b) : 0;
  return packed ? packed : rtrs_concatenate_as_window(RTRS_ENGINE(m), a, b);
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
    joined = rtrs_concatenate_as_window(RTRS_ENGINE(m), PIECE(m, list, i), joined);
  for (i = middle + 1; i < count; ++i)
    joined = rtrs_concatenate_as_window(RTRS_ENGINE(m), joined, PIECE(m, list, i));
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
  joined = rtrs_make_storage(RTRS_ENGINE(m), size, sizeof(rtrs_word));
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
  if (!RTRS_IS_STRING(term) || !rtrs_open_position(start, rtrs_characters_in(term), &first) ||
      !rtrs_open_position(length, rtrs_characters_in(term) - first, &count)) {
    return 0;
  }
  term = rtrs_piece_holding(term, &first, count);
  if (count == rtrs_characters_in(term)) return term;
  (void)rtrs_open_string(&string, term);
  from = advance(&string, 0, first);
  to = first + count < string.characters ? advance(&string, from, count) : string.size;
  return part_of(RTRS_ENGINE(m), &string, from, to, count);
}

static rtrs_word position_of(const rtrs_string *string, const char *found) {
  const size_t offset = (size_t)(found - string->bytes);
  if (string->size == string->characters) return RTRS_SMALL(offset);
  return RTRS_SMALL(rtrs_count_characters(string->bytes, offset));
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
