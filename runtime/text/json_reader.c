#include <string.h>

#include "text/json.h"
#include "text/library.h"
#include "text/names.h"
#include "text/reader.h"
#include "values/unicode.h"
#include "values/values.h"

/* A bracket that is open. */
typedef struct frame {
  unsigned place, count;
  int is_object;
  /* Of an object whose first member may be a call: that member's name in the code, from 1. */
  unsigned call;
} frame;

typedef struct json_reader {
  rtrs_engine *e;
  rtrs_source *source;
  const char *text; /* all of it */
  unsigned at, size;
  frame *frames;
  size_t depth, capacity;
  rtrs_output bytes; /* of the last string */
} json_reader;

static int is_digit(const char *text, size_t at, size_t size) {
  return at < size && text[at] >= '0' && text[at] <= '9';
}

static size_t after_digits(const char *text, size_t at, size_t size) {
  while (is_digit(text, at, size)) ++at;
  return at;
}

size_t rtrs_json_number_size(const char *text, size_t size, int *is_integer) {
  const size_t first = size > 0 && *text == '-';
  size_t at, whole;
  if (!is_digit(text, first, size)) return 0;
  at = whole = text[first] == '0' ? first + 1 : after_digits(text, first, size);
  if (at < size && text[at] == '.' && is_digit(text, at + 1, size))
    at = after_digits(text, at + 1, size);
  if (at + 1 < size && (text[at] == 'e' || text[at] == 'E')) {
    const size_t digits = at + 1 + (text[at + 1] == '+' || text[at + 1] == '-');
    if (is_digit(text, digits, size)) at = after_digits(text, digits, size);
  }
  *is_integer = at == whole && !(first && text[first] == '0');
  return at;
}

int rtrs_is_json_call(const char *name, size_t size) {
  return size >= 2 && name[size - 2] == '(' && name[size - 1] == ')' && !memchr(name, 0, size);
}

/* ---- Tokens ---- */

/* The next byte after white space, or -1. */
static int peek(json_reader *r) {
  for (; r->at < r->size; ++r->at) {
    const char c = r->text[r->at];
    if (c != ' ' && c != '\n' && c != '\r' && c != '\t') return (unsigned char)c;
  }
  return -1;
}

static int take(json_reader *r, char c) { return peek(r) == c ? (++r->at, 1) : 0; }

static int take_word(json_reader *r, const char *word) {
  const size_t size = strlen(word);
  if (peek(r) < 0 || r->size - r->at < size || memcmp(r->text + r->at, word, size) != 0) return 0;
  r->at += (unsigned)size;
  return 1;
}

static RTRS_NORETURN void expected(json_reader *r, const char *what) {
  const int c = peek(r);
  const char *advice = "";
  unsigned before = r->at;
  if (c < 0 && r->depth > 0) {
    const frame *top = &r->frames[r->depth - 1];
    rtrs_source_error(r->e, r->source, top->place, "the input ends before this JSON %s is closed",
                      top->is_object ? "object" : "array");
  }
  while (before > 0 && (unsigned char)r->text[before - 1] <= ' ') --before;
  if ((c == ']' || c == '}') && before > 0 && r->text[before - 1] == ',')
    advice = "; no comma follows the last item";
  if (c == '\'') advice = "; strings have double quotes";
  if (c == '/' || c == '#') advice = "; JSON has no comments";
  if (c == 'T' || c == 'F' || c == 'N') advice = "; the only words are true, false and null";
  if (c >= '0' && c <= '9' && before == r->at) advice = "; a number has no leading zero";
  rtrs_source_error(r->e, r->source, r->at, "expected %s in JSON%s%s", what,
                    c < 0 ? ", but the input ends" : "", advice);
}

/* The unit of the escape \uXXXX at `at`, or -1. */
static long utf16_unit(const json_reader *r, unsigned at) {
  static const char digits[] = "0123456789abcdefABCDEF";
  long unit = 0;
  unsigned i;
  if (r->size - at < 6 || r->text[at] != '\\' || r->text[at + 1] != 'u') return -1;
  for (i = 2; i < 6; ++i) {
    const char *digit = memchr(digits, r->text[at + i], sizeof digits - 1);
    if (!digit) return -1;
    unit = unit * 16 + (digit - digits < 16 ? digit - digits : digit - digits - 6);
  }
  return unit;
}

static void take_escape(json_reader *r) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter =
      r->at + 1 < r->size ? memchr(letters, r->text[r->at + 1], sizeof letters - 1) : NULL;
  long code = utf16_unit(r, r->at);
  char bytes[4];
  if (!letter && code < 0) {
    rtrs_source_error(r->e, r->source, r->at,
                      "this is no escape of JSON; those are \\\" \\\\ \\/ \\b \\f \\n \\r \\t "
                      "and \\u with four hexadecimal digits");
  }
  r->at += letter ? 2 : 6;
  if (letter || (code >= 0xDC80 && code <= 0xDCFF)) {
    rtrs_output_char(r->e, &r->bytes, (char)(letter ? meanings[letter - letters] : code & 0xFF));
    return;
  }
  if (code >> 10 == 0x36 && utf16_unit(r, r->at) > 0 && utf16_unit(r, r->at) >> 10 == 0x37) {
    code = 0x10000 + ((code & 0x3FF) << 10 | (utf16_unit(r, r->at) & 0x3FF));
    r->at += 6;
  }
  rtrs_output_bytes(r->e, &r->bytes, bytes, rtrs_encode_utf8((unsigned long)code, bytes));
}

/* At its opening quote. */
static rtrs_word take_string(json_reader *r) {
  const unsigned place = r->at++;
  r->bytes.size = 0;
  for (;;) {
    const unsigned from = r->at;
    unsigned long code = 0;
    size_t size = 1;
    for (; r->at < r->size; r->at += (unsigned)size) {
      code = (unsigned char)r->text[r->at];
      size = code < 0x80 ? 1 : rtrs_decode_utf8(r->text + r->at, r->size - r->at, &code);
      if (size == 0) rtrs_source_error(r->e, r->source, r->at, "JSON must be UTF-8 or UTF-16");
      if (code < ' ' || code == '"' || code == '\\') break;
    }
    rtrs_output_bytes(r->e, &r->bytes, r->text + from, r->at - from);
    if (r->at == r->size || code == '\n' || code == '\r') {
      rtrs_source_error(r->e, r->source, place,
                        "this string has no closing '\"' on its line; a line end is written \\n");
    }
    if (code < ' ')
      rtrs_source_error(r->e, r->source, r->at, "JSON writes this character as \\u%04lx", code);
    if (code == '"') break;
    take_escape(r);
  }
  ++r->at;
  return rtrs_string_from_bytes(r->e, rtrs_output_string(r->e, &r->bytes), r->bytes.size);
}

/* ---- Terms ---- */

static void emit_symbol(json_reader *r, const char *name, size_t size, unsigned arity,
                        unsigned place) {
  rtrs_engine *e = r->e;
  const rtrs_program *program = e->machine.program;
  unsigned symbol = size ? rtrs_symbol_find(e, name, size, arity, 0) : rtrs_tuple_symbol(e, arity);
  if (size && (!symbol || symbol >= RTRS_PROGRAM_END(program))) {
    rtrs_text text;
    rtrs_quoted quoted;
    text.bytes = name;
    text.size = size;
    rtrs_refuse_library_name(e, r->source, place, text);
    if (program->flags & RTRS_PROGRAM_SORTED) {
      rtrs_source_error(
          e, r->source, place,
          "this JSON value needs the symbol %s of %u argument%s, which is not declared",
          rtrs_quote(&quoted, name, size), arity, arity == 1 ? "" : "s");
    }
    symbol = rtrs_symbol_intern(e, name, size, arity, 0);
  }
  rtrs_emit_at(e, RTRS_OP_APPLY, symbol, place);
}

static void emit_value(json_reader *r, rtrs_word value, unsigned place) {
  const int is_string = RTRS_IS_STRING(value);
  if (!(r->e->machine.program->flags &
        (is_string ? RTRS_PROGRAM_STRINGS : RTRS_PROGRAM_INTEGERS))) {
    rtrs_source_error(r->e, r->source, place, "this JSON value needs 'imports %s' in the rules",
                      is_string ? "String" : "Int");
  }
  rtrs_emit_value_at(r->e, value, place);
}

static void take_scalar(json_reader *r) {
  static const char *const words[] = {"true", "false", "null"};
  const unsigned place = r->at;
  const char *const text = r->text + place;
  int is_integer = 0;
  size_t i;
  const size_t size = rtrs_json_number_size(text, r->size - place, &is_integer);
  r->at += (unsigned)size;
  if (size > 0) {
    emit_value(r, (is_integer ? rtrs_integer_from_text : rtrs_string_from_bytes)(r->e, text, size),
               place);
    if (!is_integer) emit_symbol(r, RTRS_JSON_NUMBER, strlen(RTRS_JSON_NUMBER), 1, place);
    return;
  }
  if (peek(r) == '"') {
    emit_value(r, take_string(r), place);
    return;
  }
  for (i = 0; i < 3 && !take_word(r, words[i]); ++i) continue;
  if (i == 3) expected(r, "a value");
  emit_symbol(r, words[i], strlen(words[i]), 0, place);
}

static void open_bracket(json_reader *r) {
  frame *top;
  r->frames = rtrs_grow(r->e, r->frames, &r->capacity, r->depth + 1, sizeof(frame));
  top = &r->frames[r->depth++];
  top->place = r->at;
  top->count = top->call = 0;
  top->is_object = r->text[r->at++] == '{';
}

/* After the name of an object's first member: takes the rest, if the object is a variable. */
static int take_variable(json_reader *r) {
  const unsigned start = r->at;
  const unsigned variable = take_word(r, "null") && take(r, '}')
                                ? rtrs_variable_named(r->e, r->bytes.bytes, r->bytes.size - 2)
                                : 0;
  if (variable) rtrs_emit_at(r->e, RTRS_OP_BUILD, variable, r->frames[--r->depth].place);
  if (!variable) r->at = start;
  return variable != 0;
}

/* Gives 0 if that was the whole object. */
static int take_member_name(json_reader *r) {
  frame *top = &r->frames[r->depth - 1];
  unsigned place;
  rtrs_word name;
  if (peek(r) != '"') expected(r, "a member's name between double quotes");
  place = r->at;
  name = take_string(r);
  if (!take(r, ':')) expected(r, "':'");
  if (top->count == 0 && rtrs_is_json_call(r->bytes.bytes, r->bytes.size)) {
    if (take_variable(r)) return 0;
    if (peek(r) == '[') {
      top->call = (unsigned)rtrs_mark_input(r->e).size + 1;
      rtrs_emit_value_at(r->e, name, place);
      return 1;
    }
  }
  emit_value(r, name, place);
  return 1;
}

/* After the array of a member with the name of a call: ends the object as one, if it ends here. */
static int close_call(json_reader *r, unsigned arity) {
  const frame *object = &r->frames[r->depth - 1];
  rtrs_string name;
  if (peek(r) != '}') return 0;
  (void)rtrs_open_string(&name, rtrs_emitted_value(r->e, object->call - 1));
  if (name.size == 2 && arity < 2) return 0;
  rtrs_retract(r->e, object->call - 1);
  emit_symbol(r, name.bytes, name.size - 2, arity, object->place);
  ++r->at;
  --r->depth;
  return 1;
}

static void close_bracket(json_reader *r) {
  const frame closed = r->frames[--r->depth];
  const frame *outer = r->depth > 0 ? &r->frames[r->depth - 1] : NULL;
  if (outer && outer->call && outer->count == 0 && close_call(r, closed.count)) return;
  rtrs_emit_at(r->e, RTRS_OP_LIST, closed.count, closed.place);
  if (closed.is_object) emit_symbol(r, RTRS_JSON_OBJECT, strlen(RTRS_JSON_OBJECT), 1, closed.place);
}

/* Reads up to the end of the next value that has no other in it. */
static void take_innermost_value(json_reader *r) {
  for (;;) {
    const int c = peek(r);
    if (c != '[' && c != '{') break;
    open_bracket(r);
    if (take(r, c == '[' ? ']' : '}')) {
      close_bracket(r);
      return;
    }
    if (c == '{' && !take_member_name(r)) return;
  }
  take_scalar(r);
}

static void read_value(rtrs_engine *e, void *data) {
  json_reader *r = data;
  unsigned pair = 0;
  take_innermost_value(r);
  while (r->depth > 0) {
    frame *top = &r->frames[r->depth - 1];
    ++top->count;
    if (top->is_object && !pair) pair = rtrs_tuple_symbol(e, 2);
    if (top->is_object) rtrs_emit_at(e, RTRS_OP_APPLY, pair, top->place);
    if (take(r, ',')) {
      if (top->is_object) (void)take_member_name(r);
      take_innermost_value(r);
    } else if (take(r, top->is_object ? '}' : ']')) {
      close_bracket(r);
    } else {
      expected(r, top->is_object ? "',' or '}'" : "',' or ']'");
    }
  }
  if (peek(r) >= 0) expected(r, "the end of the input after one value");
}

void rtrs_read_json(rtrs_engine *e, rtrs_source *source) {
  json_reader r;
  rtrs_fault fault;
  const rtrs_text text = rtrs_source_rest(e, source);
  memset(&r, 0, sizeof r);
  r.e = e;
  r.source = source;
  r.text = text.bytes;
  r.size = (unsigned)text.size;
  (void)take_word(&r, "\xEF\xBB\xBF");
  rtrs_start_emitting(e);
  fault = rtrs_protect(e, read_value, &r);
  rtrs_free(e, r.frames);
  rtrs_output_close(e, &r.bytes);
  if (fault) rtrs_raise_again(e);
  rtrs_finish_checked_term(e, source);
}
