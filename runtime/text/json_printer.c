#include <stdio.h>
#include <string.h>

#include "text/json.h"
#include "text/library.h"
#include "text/printer.h"
#include "values/unicode.h"
#include "values/values.h"

enum bracket { ARRAY, CALL, MEMBERS };

/* A term whose arguments are being written. For MEMBERS it is the object's list. */
typedef struct frame {
  rtrs_word term;
  size_t next;
  enum bracket bracket;
} frame;

typedef struct json_printer {
  rtrs_engine *e;
  rtrs_output *out;
  rtrs_word term;
  frame *frames;
  size_t depth, capacity;
} json_printer;

static void put(const json_printer *p, const char *text) { rtrs_output_text(p->e, p->out, text); }

/* The surrogate that the reader has made these bytes of, or 0. */
static unsigned long surrogate_at(const char *bytes, size_t size) {
  const unsigned char *b = (const unsigned char *)bytes;
  if (size < 3 || b[0] != 0xED || b[1] < 0xA0 || b[1] > 0xBF || !RTRS_IS_CONTINUATION(b[2]))
    return 0;
  return 0xD000 | (b[1] & 0x3FUL) << 6 | (b[2] & 0x3F);
}

/* The unit to write for the bytes at the start, which are no UTF-8; `*size` becomes their number.
   A surrogate stays one unless it would read back as a byte, or as half of a pair. */
static unsigned long unit_of_stray(const char *bytes, size_t *size) {
  unsigned long next;
  const unsigned long unit = surrogate_at(bytes, *size);
  const int is_kept =
      unit >= 0xDC00 ? unit < 0xDC80 || unit > 0xDCFF
                     : unit && (*size == 3 || rtrs_decode_utf8(bytes + 3, *size - 3, &next) > 0);
  *size = is_kept ? 3 : 1;
  return is_kept ? unit : 0xDC00UL | (unsigned char)*bytes;
}

static void put_characters(const json_printer *p, const char *bytes, size_t size) {
  static const char meanings[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
  size_t plain = 0, at = 0;
  while (at < size) {
    unsigned long code = (unsigned char)bytes[at];
    size_t length = code < 0x80 ? 1 : rtrs_decode_utf8(bytes + at, size - at, &code);
    if (length == 0 || code < ' ' || code == '"' || code == '\\') {
      const char *meaning = memchr(meanings, bytes[at], sizeof meanings - 1);
      char escape[16];
      if (length == 0) {
        length = size - at;
        code = unit_of_stray(bytes + at, &length);
      }
      (void)(meaning ? sprintf(escape, "\\%c", letters[meaning - meanings])
                     : sprintf(escape, "\\u%04lx", code & 0xFFFF));
      rtrs_output_bytes(p->e, p->out, bytes + plain, at - plain);
      put(p, escape);
      plain = at + length;
    }
    at += length;
  }
  rtrs_output_bytes(p->e, p->out, bytes + plain, size - plain);
}

static void put_string(const json_printer *p, const rtrs_string *string) {
  put(p, "\"");
  put_characters(p, string->bytes, string->size);
  put(p, "\"");
}

static int is_named(rtrs_engine *e, rtrs_word term, const char *name, unsigned arity) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_symbol_info *info = symbol < RTRS_FIRST_SYMBOL ? NULL : rtrs_symbol_info_of(e, symbol);
  return info && info->arity == arity && !(info->flags & RTRS_SYMBOL_VARIABLE) &&
         !strcmp(info->name, name);
}

static rtrs_word argument(rtrs_engine *e, rtrs_word term, size_t index) {
  return rtrs_as_written(rtrs_view_argument(e, term, index));
}

/* Whether these are members of an object that would read back as one. */
static int are_members(rtrs_engine *e, rtrs_word list) {
  size_t i;
  if (!RTRS_IS_LIST(list)) return 0;
  for (i = 0; i < rtrs_view_arity(e, list); ++i) {
    const rtrs_word member = argument(e, list, i);
    rtrs_string name;
    if (!is_named(e, member, "(,)", 2) || !rtrs_open_string(&name, argument(e, member, 0)))
      return 0;
    if (rtrs_view_arity(e, list) == 1 && rtrs_is_json_call(name.bytes, name.size)) {
      const rtrs_word value = argument(e, member, 1);
      return !RTRS_IS_LIST(value) && !is_named(e, value, "null", 0);
    }
  }
  return 1;
}

static int put_fraction(const json_printer *p, rtrs_word term) {
  rtrs_string text;
  int is_integer = 1;
  if (!is_named(p->e, term, RTRS_JSON_NUMBER, 1) ||
      !rtrs_open_string(&text, argument(p->e, term, 0)) ||
      rtrs_json_number_size(text.bytes, text.size, &is_integer) != text.size || is_integer) {
    return 0;
  }
  rtrs_output_bytes(p->e, p->out, text.bytes, text.size);
  return 1;
}

static void open_bracket(json_printer *p, const char *text, rtrs_word term, enum bracket bracket) {
  frame *top;
  put(p, text);
  p->frames = rtrs_grow(p->e, p->frames, &p->capacity, p->depth + 1, sizeof(frame));
  top = &p->frames[p->depth++];
  top->term = term;
  top->next = 0;
  top->bracket = bracket;
}

static void put_top(json_printer *p, rtrs_word term) {
  rtrs_engine *e = p->e;
  const unsigned symbol = rtrs_view_symbol(e, term);
  rtrs_string string;
  if (rtrs_open_string(&string, term)) {
    put_string(p, &string);
  } else if (symbol == RTRS_SYMBOL_LIST) {
    open_bracket(p, "[", term, ARRAY);
  } else if (symbol < RTRS_FIRST_SYMBOL) {
    rtrs_print_value(e, p->out, term);
  } else if (is_named(e, term, "true", 0) || is_named(e, term, "false", 0) ||
             is_named(e, term, "null", 0)) {
    put(p, rtrs_symbol_info_of(e, symbol)->name);
  } else if (is_named(e, term, RTRS_JSON_OBJECT, 1) && are_members(e, argument(e, term, 0))) {
    open_bracket(p, "{", argument(e, term, 0), MEMBERS);
  } else if (!put_fraction(p, term)) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
    put(p, "{\"");
    if (!rtrs_is_tuple(e, symbol)) put_characters(p, info->name, strlen(info->name));
    if (info->flags & RTRS_SYMBOL_VARIABLE && info->arity == 0) {
      put(p, "()\":null}");
    } else {
      open_bracket(p, "()\":[", term, CALL);
    }
  }
}

static void put_all(rtrs_engine *e, void *data) {
  static const char *const closers[] = {"]", "]}", "}"};
  json_printer *p = data;
  put_top(p, p->term);
  while (p->depth > 0) {
    frame *top = &p->frames[p->depth - 1];
    rtrs_word next;
    if (top->next == rtrs_view_arity(e, top->term)) {
      put(p, closers[top->bracket]);
      --p->depth;
      continue;
    }
    if (top->next > 0) put(p, ",");
    next = argument(e, top->term, top->next++);
    if (top->bracket == MEMBERS) {
      rtrs_string name;
      (void)rtrs_open_string(&name, argument(e, next, 0));
      put_string(p, &name);
      put(p, ":");
      next = argument(e, next, 1);
    }
    put_top(p, next);
  }
}

void rtrs_print_json(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  json_printer p; /* on the stack, so that the collector sees the root of the frames' terms */
  rtrs_fault fault;
  memset(&p, 0, sizeof p);
  p.e = e;
  p.out = out;
  p.term = rtrs_as_written(term);
  fault = rtrs_protect(e, put_all, &p);
  rtrs_free(e, p.frames);
  if (fault) rtrs_raise_again(e);
}
