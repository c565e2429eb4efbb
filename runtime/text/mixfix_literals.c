/* Numerals, fractions, floats, strings and quoted identifiers in mixfix input. */
#include <string.h>

#include "text/mixfix_parser.h"
#include "text/reader.h"
#include "values/floats.h"

static int is_positive_numeral(const char *text, size_t size) {
  return size > 0 && text[0] > '0' && rtrs_is_numeral(text, size);
}

static int class_of_numeral(const char *text, size_t size) {
  size_t at = text[0] == '-';
  while (at < size && text[at] == '0') ++at;
  if (text[0] == '-') return at < size ? RTRS_LITERAL_NEGATIVE : RTRS_NONE;
  return at < size ? RTRS_LITERAL_POSITIVE : RTRS_LITERAL_ZERO;
}

static int is_fraction(const char *text, size_t size) {
  const char *const slash = memchr(text, '/', size);
  const size_t sign = text[0] == '-', before = slash ? (size_t)(slash - text) : 0;
  if (!slash || !is_positive_numeral(slash + 1, size - before - 1)) return 0;
  return is_positive_numeral(text + sign, before - sign) || (before == 1 && text[0] == '0');
}

/* Takes one byte of a string, or an escape. Gives -1 for one that stands for nothing. */
static int take_byte(const char **at, const char *end) {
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

/* The tokens have been split, so each string in them is closed. */
static int class_of_string(const char *text, size_t size) {
  const char *at = text + 1, *const end = text + size;
  size_t count = 0;
  while (*at != '"') count += take_byte(&at, end) >= 0;
  if (at + 1 != end) return RTRS_NONE;
  return count == 1 ? RTRS_LITERAL_CHARACTER : RTRS_LITERAL_STRING;
}

static int has(const rtrs_mixfix_grammar *grammar, int literals) {
  return literals != RTRS_NONE && grammar->literals[literals].operand != RTRS_NONE;
}

int rtrs_class_of_literal(const rtrs_mixfix_grammar *grammar, const char *text, size_t size) {
  int found = RTRS_NONE;
  double value;
  if (rtrs_is_numeral(text, size)) {
    found = class_of_numeral(text, size);
    if (!has(grammar, found)) found = RTRS_LITERAL_WHOLE_FLOAT;
  } else if (text[0] == '"') {
    found = class_of_string(text, size);
  } else if (text[0] == '\'') {
    if (rtrs_terminal_spelled(grammar, text, size) == RTRS_NONE) found = RTRS_LITERAL_QUOTED;
  } else if (is_fraction(text, size)) {
    found = RTRS_LITERAL_FRACTION;
  } else if (rtrs_float_from_text(text, size, &value)) {
    /* An infinity is a constant, so the grammar has its usual spelling. */
    if (rtrs_is_infinite(value) && rtrs_terminal_spelled(grammar, text, size) != RTRS_NONE) {
      return RTRS_NONE;
    }
    found = !rtrs_is_infinite(value) ? RTRS_LITERAL_FLOAT
            : value < 0              ? RTRS_LITERAL_NEGATIVE_INFINITY
                                     : RTRS_LITERAL_INFINITY;
  }
  return has(grammar, found) ? found : RTRS_NONE;
}

static void emit_string(rtrs_mixfix_parser *p, const char *at, const char *end) {
  const char *bytes;
  p->text.size = 0;
  while (at < end) {
    const int byte = take_byte(&at, end);
    if (byte >= 0) rtrs_output_char(p->e, &p->text, (char)byte);
  }
  bytes = rtrs_output_string(p->e, &p->text);
  rtrs_emit_value(p->e, rtrs_string_from_bytes(p->e, bytes, p->text.size));
}

static void emit_float(rtrs_mixfix_parser *p, const rtrs_mixfix_token *token) {
  rtrs_word fields[2];
  double value = 0;
  const char *text;
  p->text.size = 0;
  rtrs_output_bytes(p->e, &p->text, RTRS_TOKEN_TEXT(p, token), token->size);
  if (token->literal == RTRS_LITERAL_WHOLE_FLOAT) rtrs_output_char(p->e, &p->text, '.');
  text = rtrs_output_string(p->e, &p->text);
  if (!rtrs_float_from_text(text, p->text.size, &value) || rtrs_is_infinite(value)) {
    rtrs_source_error(p->e, p->source, token->place, "this number is too large for a float");
  }
  rtrs_float_to_fields(p->e, value, fields);
  rtrs_emit_value(p->e, fields[0]);
  rtrs_emit_value(p->e, fields[1]);
}

void rtrs_emit_literal(rtrs_mixfix_parser *p, const rtrs_mixfix_token *token) {
  rtrs_engine *e = p->e;
  const char *const text = RTRS_TOKEN_TEXT(p, token), *const end = text + token->size, *slash;
  const unsigned symbol = p->grammar.literals[token->literal].symbol;
  switch (token->literal) {
    case RTRS_LITERAL_STRING:
    case RTRS_LITERAL_CHARACTER:
      emit_string(p, text + 1, end - 1);
      break;
    case RTRS_LITERAL_QUOTED:
      rtrs_emit_value(e, rtrs_string_from_bytes(e, text + 1, token->size - 1));
      break;
    case RTRS_LITERAL_FLOAT:
    case RTRS_LITERAL_WHOLE_FLOAT:
      emit_float(p, token);
      break;
    case RTRS_LITERAL_NEGATIVE_INFINITY:
    case RTRS_LITERAL_INFINITY:
      break;
    case RTRS_LITERAL_FRACTION:
      slash = memchr(text, '/', token->size);
      rtrs_emit_value(e, rtrs_integer_from_text(e, text, (size_t)(slash - text)));
      rtrs_emit_value(e, rtrs_integer_from_text(e, slash + 1, (size_t)(end - slash - 1)));
      break;
    default:
      rtrs_emit_value(e, rtrs_integer_from_text(e, text, token->size));
  }
  if (symbol) rtrs_emit_symbol(e, RTRS_OP_APPLY, symbol);
}
