#include "bytecode/syntax_text.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define LARGEST_NUMBER 0x7FFFFFFEUL
#define UNARY_FLAGS \
  (RTRS_SYNTAX_ITERATED | RTRS_SYNTAX_QUOTE | RTRS_SYNTAX_SUCCESSOR | RTRS_SYNTAX_NEGATION)

static const struct {
  const char *name;
  int arity;
} roles[] = {
    {"", -1},
#define RTRS_ROLE(NAME, name, arity) {#name, arity},
#include "rtrs/roles.def"
#undef RTRS_ROLE
};

const char *rtrs_role_name(enum rtrs_role role) { return roles[role].name; }

/* Ends the next word with a null, and goes past it. At the text's end it is empty. */
static char *take_word(char **rest) {
  char *const word = *rest, *const end = word + strcspn(word, " ");
  *rest = end + (*end != 0);
  *end = 0;
  return word;
}

static int is_number(const char *word, int *number) {
  const unsigned long value = strtoul(word, NULL, 10);
  if (!*word || word[strspn(word, DIGITS)] || value > LARGEST_NUMBER) return 0;
  *number = (int)value;
  return 1;
}

static int is_kind(const char *word, int *kind) {
  *kind = -1;
  return !strcmp(word, "-1") || is_number(word, kind);
}

static void decode_role(char *text, rtrs_symbol_info *info, rtrs_syntax *syntax) {
  const char *const name = take_word(&text);
  int role;
  for (role = RTRS_ROLE_NONE + 1; role < RTRS_ROLE_COUNT; ++role) {
    if (strcmp(roles[role].name, name) != 0) continue;
    if (roles[role].arity < 0 || roles[role].arity == (int)info->arity)
      info->role = (enum rtrs_role)role;
  }
  syntax->text = text;
  if (!*text || info->role == RTRS_ROLE_NONE) info->syntax = NULL;
}

static void decode_shown(const char *text, rtrs_syntax *syntax) {
  const int has_level = *text >= '0' && *text <= '9';
  syntax->flags = RTRS_SYNTAX_SHOWN;
  if (!has_level && *text != '@') return;
  syntax->flags |= has_level ? RTRS_SYNTAX_OPERATOR : RTRS_SYNTAX_UNDECIDED;
  syntax->precedence = has_level ? *text - '0' : 0;
  syntax->text = text + 1;
}

static enum rtrs_syntax_flaw decode_mixfix(char *text, unsigned arity, rtrs_syntax *syntax) {
  char *const end = text + strlen(text);
  const char *letters;
  unsigned places = 0, i;
  if (*text != '-') return RTRS_SYNTAX_IS_MALFORMED;
  end[0] = ' ';
  end[1] = 0;
  letters = take_word(&text);
  if (!is_number(take_word(&text), &syntax->precedence) ||
      !is_kind(take_word(&text), &syntax->first_kind) ||
      !is_kind(take_word(&text), &syntax->last_kind) || !*text) {
    return RTRS_SYNTAX_IS_MALFORMED;
  }
  syntax->sort = take_word(&text);
  syntax->spacing = letters + strcspn(letters, DIGITS);
  syntax->text = text;
  syntax->flags = RTRS_SYNTAX_MIXFIX | (strcmp(syntax->sort, "-") ? 0 : RTRS_SYNTAX_POLYMORPHIC);
  for (i = 0; RTRS_SYNTAX_LETTERS[i]; ++i) {
    if (strchr(letters, RTRS_SYNTAX_LETTERS[i])) syntax->flags |= RTRS_SYNTAX_ITERATED << i;
  }
  if (syntax->flags & UNARY_FLAGS && arity != 1) return RTRS_SYNTAX_NEEDS_ONE_ARGUMENT;
  for (; *text; text = strchr(text, ' ') + 1) places += *text == '_';
  return *syntax->text && places != arity ? RTRS_SYNTAX_HAS_OTHER_ARITY : RTRS_SYNTAX_IS_RIGHT;
}

enum rtrs_syntax_flaw rtrs_decode_syntax(char *text, unsigned symbol_count, rtrs_symbol_info *info,
                                         rtrs_syntax *syntax) {
  int number;
  memset(syntax, 0, sizeof *syntax);
  syntax->spacing = syntax->sort = syntax->text = "";
  info->syntax = *text && *text != '=' ? syntax : NULL;
  if (*text == '=') {
    if (!is_number(text + 1, &number) || (unsigned)number >= symbol_count || info->arity != 1)
      return RTRS_SYNTAX_HAS_NO_SUCH_CHAIN;
    info->chained = RTRS_FIRST_SYMBOL + (unsigned)number;
  } else if (*text == '@') {
    decode_role(text + 1, info, syntax);
  } else if (*text == ':') {
    decode_shown(text + 1, syntax);
  } else if (*text) {
    return decode_mixfix(text, info->arity, syntax);
  }
  return RTRS_SYNTAX_IS_RIGHT;
}
