/* The tokens of input terms. */
#ifndef RTRS_TEXT_SCANNER_H
#define RTRS_TEXT_SCANNER_H

#include "text/output.h"
#include "text/source.h"

typedef struct rtrs_scanner {
  rtrs_engine *e;
  rtrs_source *source;
  rtrs_output unescaped;
  unsigned char in_name[256]; /* for each ASCII byte, whether it continues a name */
} rtrs_scanner;

enum rtrs_token_form { RTRS_BARE_NAME, RTRS_BARRED_NAME, RTRS_NUMERAL, RTRS_QUOTED_STRING };

typedef struct rtrs_token {
  unsigned place, size; /* as written, with any bars or quotes */
  enum rtrs_token_form form;
} rtrs_token;

void rtrs_scanner_open(rtrs_engine *e, rtrs_scanner *scanner);

enum rtrs_skip {
  RTRS_SKIP_IN_LINE, /* up to a line end */
  RTRS_SKIP_LINES,
  RTRS_SKIP_TO_TERM /* lines too, and starts a new term after them */
};

/* Skips white space and comments, and gives the next byte or -1. */
int rtrs_skip_space(rtrs_scanner *scanner, enum rtrs_skip skip);

/* Takes a name or a literal, or raises an error that a term was expected. */
void rtrs_scan_token(rtrs_scanner *scanner, rtrs_token *token);

/* Without bars, quotes and escapes. It lasts until the scanner is next used. */
rtrs_text rtrs_token_text(rtrs_scanner *scanner, const rtrs_token *token);

/* Raises "expected WHAT, but found ..." at the next character. */
RTRS_NORETURN void rtrs_expected(rtrs_scanner *scanner, const char *what);

#endif
