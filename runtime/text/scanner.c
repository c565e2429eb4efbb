#include "text/scanner.h"

#include <string.h>

#include "text/names.h"
#include "values/unicode.h"

#define PEEK(scanner, ahead) RTRS_PEEK((scanner)->e, (scanner)->source, ahead)
#define PROGRAM(scanner) ((scanner)->e->machine.program)
#define OLD_END_OF_FILE 0x1A

void rtrs_scanner_open(rtrs_engine *e, rtrs_scanner *scanner) {
  unsigned c;
  scanner->e = e;
  for (c = 0; c < 0x80; ++c) {
    scanner->in_name[c] = (unsigned char)rtrs_continues_name(e->machine.program, c);
  }
}

static int ends_line(int c) { return c == '\n' || c == '\r' || c < 0; }

/* The size of the character that starts that far ahead, or 0 if it is not UTF-8. */
static size_t peek_character(rtrs_scanner *scanner, size_t ahead, unsigned long *code) {
  const rtrs_source *source = scanner->source;
  size_t size = 1;
  if (PEEK(scanner, ahead) >= 0xC0) {
    while (size < 4 && RTRS_IS_CONTINUATION(PEEK(scanner, ahead + size))) ++size;
  }
  return rtrs_decode_utf8(source->text + source->at + ahead, size, code);
}

/* The number of bytes of name characters, from that far ahead. */
static size_t run_size(rtrs_scanner *scanner, size_t ahead) {
  const rtrs_source *source = scanner->source;
  size_t end = ahead;
  for (;;) {
    const unsigned char *text = (const unsigned char *)source->text + source->at;
    const size_t available = source->size - source->at;
    unsigned long code;
    size_t size;
    int c;
    while (end < available && scanner->in_name[text[end]]) ++end;
    c = PEEK(scanner, end);
    if (c < 0x80 && (c < 0 || !scanner->in_name[c])) {
      if (end == ahead || source->text[source->at + end - 1] != '`') break;
      if (!rtrs_is_backquoted(PROGRAM(scanner), '`', c)) break;
      ++end;
      continue;
    }
    size = peek_character(scanner, end, &code);
    if (size == 0 || !rtrs_continues_name(PROGRAM(scanner), code)) break;
    end += size;
  }
  return end - ahead;
}

/* In other formats a symbol's name may start like a comment or with a bar. */
static int at_verbatim_symbol(rtrs_scanner *scanner) {
  const rtrs_source *source = scanner->source;
  size_t size;
  if (PROGRAM(scanner)->notation == RTRS_NOTATION_TRS) return 0;
  size = run_size(scanner, 0);
  return rtrs_program_symbol_named(scanner->e, source->text + source->at, size) != 0;
}

static int at_comment(rtrs_scanner *scanner) {
  const rtrs_source *source = scanner->source;
  size_t size;
  if (!at_verbatim_symbol(scanner)) return 1;
  size = run_size(scanner, 0);
  return PEEK(scanner, size) != '(' &&
         !rtrs_symbol_find(scanner->e, source->text + source->at, size, 0, 0);
}

static size_t space_size(rtrs_scanner *scanner, int c) {
  unsigned long code;
  size_t size;
  if (c < 0x80) return c == OLD_END_OF_FILE || rtrs_is_space((unsigned long)c);
  if (c == 0xA0) return 1; /* Latin-1's no-break space */
  size = peek_character(scanner, 0, &code);
  return size > 0 && rtrs_is_space(code) ? size : 0;
}

int rtrs_skip_space(rtrs_scanner *scanner, enum rtrs_skip skip) {
  rtrs_source *source = scanner->source;
  int in_comment = 0;
  for (;;) {
    size_t size = 1;
    int c;
    if (skip == RTRS_SKIP_TO_TERM) {
      source->start = source->at;
      source->start_line = source->line;
    }
    c = PEEK(scanner, 0);
    if (c > '%' && c < 0x80 && !in_comment) return c;
    if (ends_line(c)) {
      if (c < 0 || skip == RTRS_SKIP_IN_LINE) return c;
      source->line += c == '\r' || source->at == 0 || source->text[source->at - 1] != '\r';
      in_comment = 0;
    } else if (!in_comment) {
      in_comment = c == '%' && at_comment(scanner);
      if (!in_comment && (size = space_size(scanner, c)) == 0) return c;
    }
    source->at += size;
  }
}

static void check_character(rtrs_scanner *scanner, size_t ahead, unsigned long *code,
                            size_t *size) {
  const unsigned place = RTRS_PLACE(scanner->source) + (unsigned)ahead;
  *size = peek_character(scanner, ahead, code);
  if (*size == 0) {
    rtrs_source_error(scanner->e, scanner->source, place,
                      "the byte 0x%02X is not UTF-8; save the input as UTF-8",
                      (unsigned char)*RTRS_TEXT_AT(scanner->source, place));
  }
  if (*code == 0) {
    rtrs_source_error(scanner->e, scanner->source, place,
                      "a null byte; the input must be text in UTF-8 or UTF-16");
  }
}

void rtrs_expected(rtrs_scanner *scanner, const char *what) {
  rtrs_source *source = scanner->source;
  const int c = PEEK(scanner, 0);
  const char *found = c < 0 ? "the end of the input" : "the end of the line";
  const char *hint = "";
  rtrs_quoted quoted;
  if (!ends_line(c)) {
    unsigned long code;
    size_t size;
    const size_t run = run_size(scanner, 0);
    check_character(scanner, 0, &code, &size);
    if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
      rtrs_source_error(scanner->e, source, RTRS_PLACE(source),
                        "expected %s, but found the control character U+%04lX", what, code);
    }
    if (c == '"' && !(PROGRAM(scanner)->flags & RTRS_PROGRAM_STRINGS)) {
      hint = "; strings need 'imports String'";
    } else if (c == '-' && !(PROGRAM(scanner)->flags & RTRS_PROGRAM_INTEGERS) &&
               (unsigned)(PEEK(scanner, 1) - '0') < 10) {
      hint = "; integers need 'imports Int'";
    } else if (run == 0 && rtrs_program_symbol_named(scanner->e, source->text + source->at, size)) {
      hint = "; such a name goes between bars, before its arguments";
    }
    found = rtrs_quote(&quoted, source->text + source->at, run > 0 ? run : size);
  }
  rtrs_source_error(scanner->e, source, RTRS_PLACE(source), "expected %s, but found %s%s", what,
                    found, hint);
}

/* The size up to and with the closing delimiter, or 0 if the line has none. */
static size_t delimited_size(rtrs_scanner *scanner, int delimiter) {
  size_t ahead, size;
  int escaped = 0;
  for (ahead = 1;; ahead += size) {
    unsigned long code;
    const int c = PEEK(scanner, ahead);
    if (ends_line(c)) return 0;
    if (c == delimiter && !escaped) return ahead + 1;
    escaped = c == '\\' && !escaped;
    size = 1;
    if (c == 0 || c >= 0x80) check_character(scanner, ahead, &code, &size);
  }
}

static void scan_delimited(rtrs_scanner *scanner, rtrs_token *token, int delimiter) {
  token->form = delimiter == '|' ? RTRS_BARRED_NAME : RTRS_QUOTED_STRING;
  token->size = (unsigned)delimited_size(scanner, delimiter);
  if (token->size == 0) {
    rtrs_source_error(scanner->e, scanner->source, token->place,
                      "this %s has no closing '%c' on its line",
                      delimiter == '|' ? "name" : "string", delimiter);
  }
}

/* Where `|` is a symbol, `|[]|` is still the printer's way to write the symbol `[]`. */
static int at_barred_name(rtrs_scanner *scanner) {
  const rtrs_source *source = scanner->source;
  size_t size;
  if (!at_verbatim_symbol(scanner)) return 1;
  size = delimited_size(scanner, '|');
  return size > run_size(scanner, 0) &&
         rtrs_program_symbol_named(scanner->e, source->text + source->at + 1, size - 2);
}

void rtrs_scan_token(rtrs_scanner *scanner, rtrs_token *token) {
  rtrs_source *source = scanner->source;
  const unsigned flags = PROGRAM(scanner)->flags;
  const int c = PEEK(scanner, 0);
  token->place = RTRS_PLACE(source);
  if ((c == '|' && at_barred_name(scanner)) || (c == '"' && flags & RTRS_PROGRAM_STRINGS)) {
    scan_delimited(scanner, token, c);
  } else {
    const size_t sign = c == '-' && !scanner->in_name['-'];
    const size_t size = sign + run_size(scanner, sign);
    const int is_numeral =
        c <= '9' && rtrs_is_integer_name(scanner->e, source->text + source->at, size);
    if (size == 0 || (sign && !is_numeral)) rtrs_expected(scanner, "a term");
    token->form = is_numeral ? RTRS_NUMERAL : RTRS_BARE_NAME;
    token->size = (unsigned)size;
  }
  source->at += token->size;
}

/* Takes up to `most` digits. The closing quote stops it. */
static unsigned long take_digits(const char **at, unsigned base, unsigned most) {
  static const char digits[] = "0123456789abcdef";
  unsigned long value = 0;
  for (; most > 0; --most, ++*at) {
    const int c = **at >= 'A' && **at <= 'F' ? **at - 'A' + 'a' : **at;
    const char *digit = memchr(digits, c, base);
    if (!digit) break;
    value = value * base + (unsigned long)(digit - digits);
  }
  return value;
}

/* Writes what the escape after a backslash stands for, and gives the text after it, or null. */
static const char *unescape(const char *at, char *bytes, size_t *size) {
  static const char letters[] = "abfnrtv\\\"'?", meanings[] = "\a\b\f\n\r\t\v\\\"'?";
  const char *letter = strchr(letters, *at), *end = at + 1;
  unsigned long value;
  *size = 1;
  if (letter) {
    *bytes = meanings[letter - letters];
    return end;
  }
  if (*at == 'u' || *at == 'U') {
    const unsigned digits = *at == 'u' ? 4 : 8;
    value = take_digits(&end, 16, digits);
    if (end != at + 1 + digits || !rtrs_is_character(value)) return NULL;
    *size = rtrs_encode_utf8(value, bytes);
    return end;
  }
  if (*at == 'x') ++at;
  end = at;
  value = at[-1] == 'x' ? take_digits(&end, 16, 2) : take_digits(&end, 8, 3);
  *bytes = (char)value;
  return end > at && value < 256 ? end : NULL;
}

static void unescape_token(rtrs_scanner *scanner, const rtrs_token *token) {
  const char *start = RTRS_TEXT_AT(scanner->source, token->place);
  const char *at = start + 1, *end = start + token->size - 1, *backslash;
  rtrs_output *out = &scanner->unescaped;
  out->size = 0;
  while ((backslash = memchr(at, '\\', (size_t)(end - at))) != NULL) {
    char bytes[4];
    size_t size = 1;
    rtrs_output_bytes(scanner->e, out, at, (size_t)(backslash - at));
    if (token->form == RTRS_QUOTED_STRING) {
      at = unescape(backslash + 1, bytes, &size);
    } else {
      bytes[0] = backslash[1];
      at = bytes[0] == '|' || bytes[0] == '\\' ? backslash + 2 : NULL;
    }
    if (!at) {
      rtrs_source_error(scanner->e, scanner->source, token->place + (unsigned)(backslash - start),
                        "unknown escape; a backslash itself is written \\\\");
    }
    rtrs_output_bytes(scanner->e, out, bytes, size);
  }
  rtrs_output_bytes(scanner->e, out, at, (size_t)(end - at));
}

rtrs_text rtrs_token_text(rtrs_scanner *scanner, const rtrs_token *token) {
  rtrs_text text;
  text.bytes = RTRS_TEXT_AT(scanner->source, token->place);
  text.size = token->size;
  if (token->form == RTRS_BARRED_NAME || token->form == RTRS_QUOTED_STRING) {
    unescape_token(scanner, token);
    text.bytes = rtrs_output_string(scanner->e, &scanner->unescaped);
    text.size = scanner->unescaped.size;
  }
  return text;
}
