#include "text/literal_class.h"

#include <string.h>

#include "values/floats.h"

static int is_positive_numeral(const char *text, size_t size) {
  return size > 0 && text[0] > '0' && rtrs_is_numeral(text, size);
}

static enum rtrs_literal_class class_of_numeral(const char *text, size_t size) {
  size_t at = text[0] == '-';
  while (at < size && text[at] == '0') ++at;
  if (text[0] == '-') return at < size ? RTRS_LITERAL_NEGATIVE : RTRS_NO_LITERAL;
  return at < size ? RTRS_LITERAL_POSITIVE : RTRS_LITERAL_ZERO;
}

static int is_fraction(const char *text, size_t size) {
  const char *const slash = memchr(text, '/', size);
  const size_t sign = text[0] == '-', before = slash ? (size_t)(slash - text) : 0;
  if (!slash || !is_positive_numeral(slash + 1, size - before - 1)) return 0;
  return is_positive_numeral(text + sign, before - sign) || (before == 1 && text[0] == '0');
}

int rtrs_take_string_byte(const char **at, const char *end) {
  static const char letters[] = "abfnrtv", meanings[] = "\a\b\f\n\r\t\v";
  const char *letter;
  int code = 0, digits = 0;
  if (*(*at)++ != '\\') return (unsigned char)(*at)[-1];
  for (; digits < 3 && *at < end && **at >= '0' && **at <= '7'; ++digits) {
    code = code * 8 + (*(*at)++ - '0');
  }
  if (digits > 0) return code & 0xFF;
  code = (unsigned char)*(*at)++;
  letter = code ? strchr(letters, code) : NULL;
  return letter ? meanings[letter - letters] : code == '\n' ? -1 : code;
}

static enum rtrs_literal_class class_of_string(const char *text, size_t size) {
  const char *at = text + 1, *const end = text + size;
  size_t count = 0;
  while (*at != '"') count += rtrs_take_string_byte(&at, end) >= 0;
  if (at + 1 != end) return RTRS_NO_LITERAL;
  return count == 1 ? RTRS_LITERAL_CHARACTER : RTRS_LITERAL_STRING;
}

enum rtrs_literal_class rtrs_class_of_token(const char *text, size_t size) {
  double value;
  if (rtrs_is_numeral(text, size)) return class_of_numeral(text, size);
  if (text[0] == '"') return class_of_string(text, size);
  if (text[0] == '\'') return RTRS_LITERAL_QUOTED;
  if (is_fraction(text, size)) return RTRS_LITERAL_FRACTION;
  if (!rtrs_float_from_text(text, size, &value)) return RTRS_NO_LITERAL;
  if (!rtrs_is_infinite(value)) return RTRS_LITERAL_FLOAT;
  return value < 0 ? RTRS_LITERAL_NEGATIVE_INFINITY : RTRS_LITERAL_INFINITY;
}
