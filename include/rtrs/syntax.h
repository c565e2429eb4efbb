/* What the readers and printers know of a symbol beside its name. Included by "rtrs/program.h". */
#ifndef RTRS_SYNTAX_H
#define RTRS_SYNTAX_H

/* What a symbol is to mCRL2's reader, printer and enumerator. */
enum rtrs_role {
  RTRS_ROLE_NONE,
#define RTRS_ROLE(NAME, name, arity) RTRS_ROLE_##NAME,
#include "rtrs/roles.def"
#undef RTRS_ROLE
  RTRS_ROLE_COUNT
};

enum rtrs_syntax_flag {
  /* Of Maude and OBJ3. The others of this group come only with the first. */
  RTRS_SYNTAX_MIXFIX = 1 << 0,
  RTRS_SYNTAX_ITERATED = 1 << 1,         /* a tower of it prints as `f^3(x)` */
  RTRS_SYNTAX_QUOTE = 1 << 2,            /* over a string, it is a quoted identifier */
  RTRS_SYNTAX_SUCCESSOR = 1 << 3,        /* over a numeral, it is the next one */
  RTRS_SYNTAX_NEGATION = 1 << 4,         /* over a positive one, it is the negative one */
  RTRS_SYNTAX_FLOAT = 1 << 5,            /* it is a finite float */
  RTRS_SYNTAX_FRACTION = 1 << 6,         /* over two numerals, it is one */
  RTRS_SYNTAX_COMMUTATIVE = 1 << 7,      /* its operands print in order */
  RTRS_SYNTAX_SHARES_NAME = 1 << 8,      /* with another operator */
  RTRS_SYNTAX_SHARES_ARGUMENTS = 1 << 9, /* their kinds too, so its sort may be shown */
  RTRS_SYNTAX_SHARES_RESULT = 1 << 10,   /* its kind too */
  RTRS_SYNTAX_POLYMORPHIC = 1 << 11,     /* it is declared for every sort */

  /* Of .trs. Likewise. */
  RTRS_SYNTAX_SHOWN = 1 << 12,    /* reports name it, even if it is hidden */
  RTRS_SYNTAX_OPERATOR = 1 << 13, /* one of Std's */
  RTRS_SYNTAX_UNDECIDED = 1 << 14 /* an `if` of Std whose condition is stuck */
};

#define RTRS_USUAL_SPACING '9'

typedef struct rtrs_syntax {
  unsigned flags;
  int precedence;            /* for an operator of Std, its level */
  int first_kind, last_kind; /* of its outer arguments, or -1 for any */
  /* Empty, or a digit for each place before, between and after the tokens, or before and after the
     name: the number of spaces there. */
  const char *spacing;
  const char *sort;
  /* MIXFIX     its tokens, each followed by a space; none for prefix form. The token `_N` is an
                argument of precedence at most N.
     OPERATOR   its spelling.
     UNDECIDED  the function whose rule has it, if users know that.
     a role     what "rtrs/roles.def" says. */
  const char *text;
} rtrs_syntax;

/* Of an rtrs_symbol_info: whether it has any of the flags. */
#define RTRS_HAS_SYNTAX(info, flag) ((info)->syntax && ((info)->syntax->flags & (flag)) != 0)

#endif
