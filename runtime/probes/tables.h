/* What compiler/lower/instrument/ leaves for the probes. */
#ifndef RTRS_PROBES_TABLES_H
#define RTRS_PROBES_TABLES_H

/* RTRS_RULE_ROWS rows for each of the user's rules. Only an instrumented program has it. */
#define RTRS_RULES_TABLE "probed_rules"
enum rtrs_rule_row {
  RTRS_RULE_PLACE,    /* file:line */
  RTRS_RULE_LABEL,    /* or empty */
  RTRS_RULE_FUNCTION, /* the name on top of its left-hand side */
  RTRS_RULE_TEXT,     /* the start of its source */
  RTRS_RULE_ROWS
};

/* A site is a lowered rule. A function's sites are neighbours, in the order in which they are
   tried. Each has a row with the number of the user's rule, or one of these. */
#define RTRS_SITES_TABLE "probed_sites"
enum { RTRS_SITE_HELPER = -1, RTRS_SITE_STUCK = -2 /* ends a function */ };

/* To probe_enter, a function's number is that of the first rule with its name. A function with none
   of the user's rules has this. */
enum { RTRS_NO_FUNCTION = -1 };

/* One row, with a character for each of the program's symbols: '1' if a term with it on top is a
   call of the user's. Only a program whose conditions are watched has it. */
#define RTRS_CALLS_TABLE "probed_calls"

/* A template is a side of the user's rule, as a list: [form, operand, child...]. */
enum rtrs_template_form {
  RTRS_TEMPLATE_SYMBOL,  /* a program's symbol, from 0, with any number of children */
  RTRS_TEMPLATE_BINDING, /* an index into the values of the variables */
  RTRS_TEMPLATE_NAME,    /* a string to show */
  RTRS_TEMPLATE_VALUE,   /* an integer or a string */
  RTRS_TEMPLATE_LIST,
  RTRS_TEMPLATE_SPLICE,
  RTRS_TEMPLATE_APPLICATION /* of the first child to the others */
};

#endif
