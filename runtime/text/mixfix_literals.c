/* Numerals, fractions, floats, strings and quoted identifiers in mixfix input. */
#include <string.h>

#include "text/mixfix_parser.h"
#include "text/reader.h"
#include "values/floats.h"

static int has(const rtrs_mixfix_grammar *grammar, int literals) {
  return literals != RTRS_NO_LITERAL && grammar->literals[literals].operand != RTRS_NONE;
}

int rtrs_class_of_literal(const rtrs_mixfix_grammar *grammar, const char *text, size_t size) {
  int found = rtrs_class_of_token(text, size);
  /* These may be constants, and the grammar has an infinity's usual spelling. */
  if ((found == RTRS_LITERAL_QUOTED || found == RTRS_LITERAL_INFINITY ||
       found == RTRS_LITERAL_NEGATIVE_INFINITY) &&
      rtrs_terminal_spelled(grammar, text, size) != RTRS_NONE) {
    return RTRS_NONE;
  }
  if (!has(grammar, found) && rtrs_is_numeral(text, size)) found = RTRS_LITERAL_WHOLE_FLOAT;
  return has(grammar, found) ? found : RTRS_NONE;
}

static void emit_string(rtrs_mixfix_parser *p, const char *at, const char *end) {
  const char *bytes;
  p->text.size = 0;
  while (at < end) {
    const int byte = rtrs_take_string_byte(&at, end);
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
