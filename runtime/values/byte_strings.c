/* The string primitives of Maude, whose positions count bytes. */
#define _GNU_SOURCE /* memmem */

#include <string.h>

#include "values/packed_strings.h"

#define NOT_FOUND RTRS_SMALL(-1)

rtrs_word rtrs_primitive_str_substr(rtrs_machine *m, rtrs_word term, rtrs_word start,
                                    rtrs_word length);

rtrs_word rtrs_primitive_bytes_length(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  (void)m;
  if (RTRS_IS_PACKED(term)) return RTRS_SMALL(rtrs_packed_size(term));
  return rtrs_open_string(&string, term) ? RTRS_SMALL(string.size) : 0;
}

rtrs_word rtrs_primitive_bytes_substr(rtrs_machine *m, rtrs_word term, rtrs_word start,
                                      rtrs_word length) {
  rtrs_string string;
  size_t first, count;
  if (!rtrs_open_string(&string, term)) return 0;
  /* Where each byte is a character, a long part shares the storage of the whole. */
  if (string.size == string.characters) return rtrs_primitive_str_substr(m, term, start, length);
  if (!rtrs_open_position(start, string.size, &first) ||
      !rtrs_open_position(length, string.size - first, &count)) {
    return 0;
  }
  return rtrs_string_from_bytes(RTRS_ENGINE(m), string.bytes + first, count);
}

rtrs_word rtrs_primitive_bytes_find(rtrs_machine *m, rtrs_word term, rtrs_word wanted,
                                    rtrs_word start) {
  rtrs_string string, part;
  const char *found;
  size_t from;
  (void)m;
  if (!rtrs_open_string(&string, term) || !rtrs_open_string(&part, wanted) ||
      !rtrs_open_position(start, string.size + 1, &from)) {
    return 0;
  }
  if (from > string.size) return NOT_FOUND;
  found = memmem(string.bytes + from, string.size - from, part.bytes, part.size);
  return found ? RTRS_SMALL(found - string.bytes) : NOT_FOUND;
}

rtrs_word rtrs_primitive_bytes_rfind(rtrs_machine *m, rtrs_word term, rtrs_word wanted,
                                     rtrs_word start) {
  rtrs_string string, part;
  size_t from;
  if (!rtrs_open_string(&string, term) || !rtrs_open_string(&part, wanted) ||
      !rtrs_open_position(start, string.size, &from)) {
    return 0;
  }
  for (++from; from-- > 0;) {
    RTRS_POLL(m);
    if (part.size <= string.size - from && !memcmp(string.bytes + from, part.bytes, part.size)) {
      return RTRS_SMALL(from);
    }
  }
  return NOT_FOUND;
}

rtrs_word rtrs_primitive_bytes_ascii(rtrs_machine *m, rtrs_word term) {
  rtrs_string string;
  (void)m;
  if (!rtrs_open_string(&string, term) || string.size != 1) return 0;
  return RTRS_SMALL((unsigned char)string.bytes[0]);
}

rtrs_word rtrs_primitive_bytes_char(rtrs_machine *m, rtrs_word code) {
  const char byte = (char)(code >> 2);
  if (!RTRS_IS_SMALL(code) || code > RTRS_SMALL(255)) return 0;
  return rtrs_string_from_bytes(RTRS_ENGINE(m), &byte, 1);
}

/* Writes at most twice the string's size, and gives the end. */
typedef char *transcriber(char *to, const rtrs_string *string);

static rtrs_word transcribe(rtrs_engine *e, rtrs_word term, transcriber *write) {
  char few[256], *text;
  rtrs_string string;
  if (!rtrs_open_string(&string, term)) return 0;
  text = 2 * string.size <= sizeof few ? few : rtrs_malloc(e, 2 * string.size);
  term = rtrs_string_from_bytes(e, text, (size_t)(write(text, &string) - text));
  if (text != few) rtrs_free(e, text);
  return term;
}

static char *with_other_case(char *to, const rtrs_string *string, char first) {
  size_t i;
  for (i = 0; i < string->size; ++i) {
    const char c = string->bytes[i];
    *to++ = (char)(c >= first && c < first + 26 ? c ^ 0x20 : c);
  }
  return to;
}

static char *in_upper_case(char *to, const rtrs_string *string) {
  return with_other_case(to, string, 'a');
}

static char *in_lower_case(char *to, const rtrs_string *string) {
  return with_other_case(to, string, 'A');
}

rtrs_word rtrs_primitive_bytes_upper(rtrs_machine *m, rtrs_word term) {
  return transcribe(RTRS_ENGINE(m), term, in_upper_case);
}

rtrs_word rtrs_primitive_bytes_lower(rtrs_machine *m, rtrs_word term) {
  return transcribe(RTRS_ENGINE(m), term, in_lower_case);
}

static int is_among(char c, const char *bytes) { return c && strchr(bytes, c); }

/* One token of Maude for the tokens of a text: a backquote stands between two words, and before a
   bracket or comma. A string within it stays as it is. */
static char *as_token(char *to, const rtrs_string *string) {
  int after_word = 0, after_gap = 0, in_string = 0, is_escaped = 0;
  size_t i;
  for (i = 0; i < string->size; ++i) {
    const char c = string->bytes[i];
    if (in_string) {
      in_string = is_escaped || c != '"';
      is_escaped = !is_escaped && c == '\\';
    } else if (is_among(c, "` \t\n\v\f\r")) {
      after_gap = 1;
      continue;
    } else {
      const int is_special = is_among(c, "()[]{},");
      if (is_special || (after_word && after_gap)) *to++ = '`';
      after_word = !is_special;
      after_gap = 0;
      in_string = c == '"';
    }
    *to++ = c;
  }
  return to;
}

rtrs_word rtrs_primitive_bytes_as_token(rtrs_machine *m, rtrs_word term) {
  return transcribe(RTRS_ENGINE(m), term, as_token);
}
