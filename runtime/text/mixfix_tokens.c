/* Tokens are parted by white space, and each of ( ) [ ] { } , is one of its own. */
#include <string.h>

#include "text/mixfix_parser.h"
#include "text/names.h"
#include "text/sorts.h"
#include "values/unicode.h"

#define LONGEST_SORT 1000
#define MOST_HEIGHT_DIGITS 8

static int is_special(char c) { return c && strchr("()[]{},", c); }

static size_t space_size(const char *at, const char *end) {
  unsigned long code;
  const size_t size = rtrs_decode_utf8(at, (size_t)(end - at), &code);
  return size && rtrs_is_space(code) ? size : 0;
}

/* After the bracket that closes the one at `at`, or null. */
static const char *after_group(const char *at, const char *end, const char *brackets) {
  size_t depth = 0;
  for (; at < end; ++at) {
    if (*at == '`' && at + 1 < end) {
      ++at;
    } else if (*at == brackets[0]) {
      ++depth;
    } else if (*at == brackets[1] && --depth == 0) {
      return at + 1;
    }
  }
  return NULL;
}

/* One that is never closed, or that has a space before its parenthesis, ends with its line. */
static const char *after_comment(const char *at, const char *end, int *all_are_open) {
  if (at + 3 < end && at[3] == '(' && !*all_are_open) {
    const char *closed = after_group(at + 3, end, "()");
    if (closed) return closed;
    *all_are_open = 1;
  }
  while (at < end && *at != '\n' && *at != '\r') ++at;
  return at;
}

static const char *after_word(const rtrs_mixfix_parser *p, const char *at, const char *end) {
  if (is_special(*at)) return at + 1;
  for (; at < end && !is_special(*at) && !space_size(at, end); ++at) {
    const char *const quote = at;
    if (*at == '`' && at + 1 < end && is_special(at[1])) ++at;
    if (*at != '"') continue;
    for (++at; at < end && *at != '"' && *at != '\n'; ++at) at += *at == '\\' && at + 1 < end;
    if (at == end || *at != '"') {
      rtrs_source_error(p->e, p->source, (unsigned)(quote - RTRS_TEXT_AT(p->source, 0)),
                        "this string is never closed");
    }
  }
  return at;
}

static int is_spelled(const rtrs_mixfix_parser *p, const rtrs_mixfix_token *token,
                      const char *text) {
  return token->size == strlen(text) && !memcmp(RTRS_TOKEN_TEXT(p, token), text, token->size);
}

/* The offset after the last colon, or 0. */
static size_t after_colon(const char *text, size_t size) {
  while (size > 0 && text[size - 1] != ':') --size;
  return size;
}

static rtrs_text without_spaces(rtrs_mixfix_parser *p, const char *at, const char *end) {
  rtrs_text text;
  p->text.size = 0;
  for (; at < end; ++at) {
    if ((unsigned char)*at > ' ') rtrs_output_char(p->e, &p->text, *at);
  }
  text.bytes = rtrs_output_string(p->e, &p->text);
  text.size = p->text.size;
  return text;
}

/* `X:[S]`, `X:List{S}` and the sorts in `(T).List{S}` and `T :: List{S}` are one token each, though
   brackets part tokens. Gives the end of the token, and its text. */
static const char *join_sort(rtrs_mixfix_parser *p, const char *end, rtrs_text *text) {
  const char *const start = text->bytes, *const word_end = start + text->size;
  const char *at = word_end, *joined = word_end;
  const size_t name = *start == '.' ? 1 : after_colon(start, text->size);
  if (is_special(*start) || (name == 0 && (p->token_count == 0 ||
                                           !is_spelled(p, &p->tokens[p->token_count - 1], "::")))) {
    return joined;
  }
  if (end - at > LONGEST_SORT) end = at + LONGEST_SORT;
  while (at < end && (*at == '{' || *at == '[') &&
         (at = after_group(at, end, *at == '{' ? "{}" : "[]")) != NULL) {
    const rtrs_text sort = without_spaces(p, start + name, at);
    if (rtrs_grammar_sort_named(&p->grammar, sort.bytes, sort.size) != RTRS_NONE) joined = at;
  }
  if (joined != word_end) *text = without_spaces(p, start, joined);
  return joined;
}

static void find_variable(rtrs_mixfix_parser *p, rtrs_mixfix_token *token, rtrs_text text,
                          int is_terminal) {
  const size_t colon = after_colon(text.bytes, text.size);
  const size_t size = colon ? colon - 1 : text.size;
  const rtrs_variable_info *declared =
      rtrs_declared_variable(p->e->machine.program, text.bytes, size);
  const int own = declared ? rtrs_grammar_sort_of(&p->grammar, declared->sort) : RTRS_NONE;
  if (size == 0 || memchr(text.bytes, '\0', text.size)) return;
  if (!colon && declared && is_terminal && strlen(declared->name) != size) return;
  token->sort =
      colon ? rtrs_grammar_sort_named(&p->grammar, text.bytes + colon, text.size - colon) : own;
  if (token->sort == RTRS_NONE) return;
  /* The name of a variable that is not declared says its sort. */
  p->text.size = 0;
  rtrs_output_bytes(p->e, &p->text, RTRS_TOKEN_TEXT(p, token), size);
  if (token->sort != own || strlen(declared->name) < colon - (colon > 0)) {
    const rtrs_text *sort = &p->grammar.sorts[token->sort].name;
    rtrs_output_char(p->e, &p->text, ':');
    rtrs_output_bytes(p->e, &p->text, sort->bytes, sort->size);
  }
  text.bytes = rtrs_output_string(p->e, &p->text);
  token->variable = rtrs_symbol_intern(p->e, text.bytes, p->text.size, 0, RTRS_SYMBOL_VARIABLE);
}

/* For `f^3`, sets the height and gives the terminal of `f`. */
static int find_tower(const rtrs_mixfix_parser *p, rtrs_mixfix_token *token, rtrs_text text) {
  size_t first = text.size, i;
  int terminal;
  while (first > 0 && text.bytes[first - 1] >= '0' && text.bytes[first - 1] <= '9') --first;
  if (first < 2 || first == text.size || text.size - first > MOST_HEIGHT_DIGITS ||
      text.bytes[first - 1] != '^' || text.bytes[first] == '0') {
    return RTRS_NONE;
  }
  terminal = rtrs_terminal_spelled(&p->grammar, text.bytes, first - 1);
  if (terminal == RTRS_NONE) return terminal;
  for (token->height = 0, i = first; i < text.size; ++i) {
    token->height = token->height * 10 + (unsigned)(text.bytes[i] - '0');
  }
  return terminal;
}

static rtrs_mixfix_token *add_token(rtrs_mixfix_parser *p, const char *start, const char *end) {
  rtrs_mixfix_token *token;
  p->tokens = rtrs_grow(p->e, p->tokens, &p->token_capacity, p->token_count + 1, sizeof *token);
  p->words = rtrs_grow(p->e, p->words, &p->word_capacity, p->token_count + 1, sizeof *p->words);
  p->words[p->token_count].terminal = RTRS_END_TERMINAL;
  p->words[p->token_count].leaf_category = RTRS_NONE;
  token = &p->tokens[p->token_count++];
  token->place = (unsigned)(start - RTRS_TEXT_AT(p->source, 0));
  token->size = (unsigned)(end - start);
  token->height = 1;
  token->variable = 0;
  token->literal = token->sort = RTRS_NONE;
  return token;
}

static void classify(rtrs_mixfix_parser *p, rtrs_mixfix_token *token, rtrs_text text) {
  rtrs_chart_word *word = &p->words[token - p->tokens];
  word->terminal = rtrs_terminal_spelled(&p->grammar, text.bytes, text.size);
  if (is_special(text.bytes[0])) return;
  if (word->terminal == RTRS_NONE) word->terminal = find_tower(p, token, text);
  token->literal = rtrs_class_of_literal(&p->grammar, text.bytes, text.size);
  if (token->literal != RTRS_NONE) {
    token->sort = p->grammar.literals[token->literal].operand;
  } else {
    find_variable(p, token, text, word->terminal != RTRS_NONE);
  }
  if (token->sort != RTRS_NONE) word->leaf_category = p->grammar.sorts[token->sort].category;
}

void rtrs_split_mixfix(rtrs_mixfix_parser *p, unsigned place, unsigned end_place) {
  const char *at = RTRS_TEXT_AT(p->source, place), *const end = RTRS_TEXT_AT(p->source, end_place);
  const char *last_end = at;
  int is_first = 1, all_comments_are_open = 0;
  p->token_count = 0;
  while (at < end) {
    const char *const start = at;
    rtrs_mixfix_token *token;
    rtrs_text text;
    RTRS_POLL(&p->e->machine);
    at += space_size(at, end);
    if (at > start) continue;
    if (end - at >= 3 && (!memcmp(at, "***", 3) || !memcmp(at, "---", 3))) {
      at = after_comment(at, end, &all_comments_are_open);
      continue;
    }
    text.bytes = start;
    text.size = (size_t)(after_word(p, at, end) - start);
    last_end = at = join_sort(p, end, &text);
    token = add_token(p, start, at);
    classify(p, token, text);
    if (is_first && p->words[0].terminal == RTRS_NONE && !token->variable &&
        (is_spelled(p, token, "red") || is_spelled(p, token, "reduce"))) {
      p->token_count = 0;
    }
    is_first = 0;
  }
  if (p->token_count > 0 && is_spelled(p, &p->tokens[p->token_count - 1], ".")) {
    last_end = RTRS_TOKEN_TEXT(p, &p->tokens[--p->token_count]);
  }
  (void)add_token(p, last_end, last_end);
}
