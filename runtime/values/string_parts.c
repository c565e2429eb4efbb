/* The primitives of Std's strings, each in linear time. */
#define _GNU_SOURCE /* memmem */

#include <string.h>

#include "values/unicode.h"
#include "values/values.h"

enum character_class { OTHER, DIGIT, LETTER, SPACE };

/* Of the character at `at`, which is moved past it. */
static enum character_class take_class(const rtrs_string *string, size_t *at) {
  unsigned long code = (unsigned char)string->bytes[*at];
  const size_t size =
      code < 0x80 ? 1 : rtrs_decode_utf8(string->bytes + *at, string->size - *at, &code);
  *at += size ? size : 1;
  if (size == 0 || code == '_' || code == '\'') return OTHER;
  if (code >= '0' && code <= '9') return DIGIT;
  if (code == ' ' || (code >= '\t' && code <= '\r') || (code >= 0x80 && rtrs_is_space(code)))
    return SPACE;
  return rtrs_is_name_character(code) ? LETTER : OTHER;
}

/* Takes the words from `first` on off the argument stack. */
static rtrs_word list_of_pushed(rtrs_engine *e, size_t first) {
  const size_t count = e->arguments.count - first;
  const rtrs_word list = rtrs_list_from_words(e, count, count ? e->arguments.words + first : NULL);
  e->arguments.count = first;
  return list;
}

rtrs_word rtrs_primitive_str_split(rtrs_machine *m, rtrs_word term, rtrs_word between) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const size_t first = e->arguments.count;
  rtrs_string string, separator;
  const char *from, *end, *found;
  if (!rtrs_open_string(&string, term) || !rtrs_open_string(&separator, between)) return 0;
  if (separator.size == 0) return rtrs_primitive_str_chars(m, term);
  end = string.bytes + string.size;
  for (from = string.bytes;; from = found + separator.size) {
    found = memmem(from, (size_t)(end - from), separator.bytes, separator.size);
    RTRS_PUSH(e, rtrs_string_from_bytes(e, from, (size_t)((found ? found : end) - from)));
    if (!found) return list_of_pushed(e, first);
  }
}

rtrs_word rtrs_primitive_str_words(rtrs_machine *m, rtrs_word term) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const size_t first = e->arguments.count;
  rtrs_string string;
  size_t from = 0, at = 0;
  if (!rtrs_open_string(&string, term)) return 0;
  for (;;) {
    const size_t to = at;
    if (to < string.size && take_class(&string, &at) != SPACE) continue;
    if (to > from) RTRS_PUSH(e, rtrs_string_from_bytes(e, string.bytes + from, to - from));
    if (to == string.size) return list_of_pushed(e, first);
    from = at;
  }
}

rtrs_word rtrs_primitive_str_trim(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  size_t from = 0, to = 0, at = 0;
  if (!rtrs_open_string(&string, term)) return 0;
  while (at < string.size) {
    const size_t start = at;
    if (take_class(&string, &at) == SPACE) continue;
    if (to == 0) from = start;
    to = at;
  }
  if (to - from == string.size) return term;
  return rtrs_string_from_bytes(RTRS_ENGINE(m), string.bytes + from, to - from);
}

/* Changes the case of the ASCII letters from `first` on. */
static rtrs_word with_other_case(rtrs_engine *e, rtrs_word term, char first) {
  rtrs_string string;
  volatile rtrs_word draft;
  char *bytes;
  size_t i;
  if (!rtrs_open_string(&string, term)) return 0;
  draft = rtrs_allocate_raw(e, RTRS_SYMBOL_STRING, string.size);
  bytes = RTRS_RAW_BYTES(draft);
  for (i = 0; i < string.size; ++i) {
    const char c = string.bytes[i];
    bytes[i] = (char)(c >= first && c < first + 26 ? c ^ ('a' ^ 'A') : c);
  }
  return rtrs_string_from_bytes(e, RTRS_RAW_BYTES(draft), string.size);
}

rtrs_word rtrs_primitive_str_upper(rtrs_machine *m, rtrs_word term) {
  return with_other_case(RTRS_ENGINE(m), term, 'a');
}

rtrs_word rtrs_primitive_str_lower(rtrs_machine *m, rtrs_word term) {
  return with_other_case(RTRS_ENGINE(m), term, 'A');
}

/* The class that all its characters have, or OTHER. */
rtrs_word rtrs_primitive_str_class(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  size_t at = 0;
  enum character_class own;
  (void)m;
  if (!rtrs_open_string(&string, term)) return 0;
  own = string.size > 0 ? take_class(&string, &at) : OTHER;
  while (own != OTHER && at < string.size) {
    if (take_class(&string, &at) != own) own = OTHER;
  }
  return RTRS_SMALL(own);
}
