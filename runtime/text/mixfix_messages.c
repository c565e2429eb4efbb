/* Says why a mixfix term has no parse, or more than one. */
#include <string.h>

#include "text/mixfix_parser.h"
#include "text/names.h"
#include "values/floats.h"

#define MOST_LISTED 8
#define LONGEST_PARSE 140 /* bytes that a message shows of it */

static void put(rtrs_mixfix_parser *p, const char *text) { rtrs_output_text(p->e, &p->text, text); }

static void put_text(rtrs_mixfix_parser *p, const rtrs_text *text) {
  rtrs_output_bytes(p->e, &p->text, text->bytes, text->size);
}

/* The different sorts of the expected holes, or the different terminals. Gives their number, which
   is one more than it lists if there are others. */
static size_t list_expected(const rtrs_mixfix_parser *p, int holes, int *listed) {
  const rtrs_grammar_part *part;
  size_t count = 0, number, i;
  for (number = 0; (part = rtrs_expected_part(&p->chart, number)) != NULL; ++number) {
    if ((part->terminal == RTRS_NONE) != holes || count > MOST_LISTED) continue;
    listed[count] = holes ? part->sort : part->terminal;
    for (i = 0; listed[i] != listed[count]; ++i) continue;
    count += i == count;
  }
  return count;
}

static void put_list(rtrs_mixfix_parser *p, int holes, const int *listed, size_t count) {
  size_t i;
  for (i = 0; i < count; ++i) {
    if (i > 0) put(p, i + 1 == count ? " or " : ", ");
    if (i == MOST_LISTED) {
      put(p, "others");
    } else if (holes) {
      put_text(p, &p->grammar.sorts[listed[i]].name);
    } else if (listed[i] == RTRS_END_TERMINAL) {
      put(p, "its end");
    } else {
      put(p, "'");
      put_text(p, &p->grammar.terminals[listed[i]]);
      put(p, "'");
    }
  }
}

static void put_expected(rtrs_mixfix_parser *p) {
  int sorts[MOST_LISTED + 1], terminals[MOST_LISTED + 1];
  const size_t sort_count = list_expected(p, 1, sorts);
  const size_t terminal_count = list_expected(p, 0, terminals);
  put(p, "; expected ");
  if (sort_count > 0 || terminal_count == 0) put(p, sort_count ? "a term of sort " : "a term");
  put_list(p, 1, sorts, sort_count);
  if (sort_count > 0 && terminal_count > 0) put(p, ", or ");
  put_list(p, 0, terminals, terminal_count);
}

static void put_nearest(rtrs_mixfix_parser *p, const char *text, size_t size) {
  const rtrs_text *nearest = NULL, *each;
  unsigned best = RTRS_FAR;
  for (each = p->grammar.terminals + 1;
       each < p->grammar.terminals + p->grammar.rules.terminal_count; ++each) {
    char name[80] = "";
    unsigned distance;
    if (each->size >= sizeof name) continue;
    memcpy(name, each->bytes, each->size);
    distance = rtrs_misspelling(text, size, name);
    if (distance < best) {
      best = distance;
      nearest = each;
    }
  }
  if (!nearest) return;
  put(p, "; did you mean '");
  put_text(p, nearest);
  put(p, "'?");
}

static void put_hint(rtrs_mixfix_parser *p, const char *text, size_t size) {
  double value;
  if (rtrs_is_numeral(text, size)) {
    put(p, text[0] == '-' ? "; negative numerals need INT" : "; numerals need NAT");
  } else if (rtrs_float_from_text(text, size, &value)) {
    put(p, "; floats need FLOAT");
  } else if (text[0] == '"') {
    put(p, "; strings need STRING");
  } else if (text[0] == '\'') {
    put(p, "; quoted identifiers need QID");
  } else {
    put_nearest(p, text, size);
  }
}

void rtrs_refuse_no_parse(rtrs_mixfix_parser *p) {
  const int last = (int)p->token_count - 1;
  const int stop = p->chart.position < last ? p->chart.position : last;
  const rtrs_mixfix_token *token = &p->tokens[stop];
  rtrs_quoted quoted;
  rtrs_quote(&quoted, RTRS_TOKEN_TEXT(p, token), token->size);
  p->text.size = 0;
  if (p->words[stop].terminal == RTRS_NONE && p->words[stop].leaf_category == RTRS_NONE) {
    put(p, quoted.text);
    put(p, " is not declared in ");
    put_text(p, &p->grammar.module);
    put_hint(p, RTRS_TOKEN_TEXT(p, token), token->size);
  } else {
    put(p, stop == last ? "the term ends too soon" : "no parse at ");
    if (stop != last) put(p, quoted.text);
    (void)rtrs_fill_chart(&p->chart, &p->grammar.rules, p->words, last + 1, p->chart.goal, stop);
    put_expected(p);
  }
  rtrs_source_error(p->e, p->source, token->place, "%s", rtrs_output_string(p->e, &p->text));
}

/* For each token, counts the parentheses that go before it and after it to show the grouping. */
static void count_parentheses(rtrs_mixfix_parser *p, const rtrs_parse_step *step, size_t count) {
  const rtrs_grammar *rules = &p->grammar.rules;
  int *const opened = p->numbers, *const closed = opened + p->token_count;
  int *top = closed + p->token_count; /* a stack of the phrases' lengths */
  memset(p->numbers, 0, 2 * p->token_count * sizeof(int));
  for (; count > 2; --count, ++step) { /* the last two are the whole term, and its end */
    const rtrs_production *production;
    const rtrs_grammar_part *parts;
    int length = 0, i;
    if (step->production == RTRS_NONE) {
      *top++ = 1;
      continue;
    }
    production = &rules->productions[step->production];
    parts = rules->parts + production->first_part;
    for (i = 0; i < production->size; ++i) length += parts[i].terminal == RTRS_NONE ? *--top : 1;
    *top++ = length;
    if (production->precedence == 0) continue;
    ++opened[step->origin];
    ++closed[step->origin + length - 1];
  }
}

static void put_parse(rtrs_mixfix_parser *p, const rtrs_parse_step *steps, size_t count) {
  const size_t limit = p->text.size + LONGEST_PARSE;
  const rtrs_production *whole = &p->grammar.rules.productions[steps[count - 1].production];
  const int kind = p->grammar.rules.parts[whole->first_part].sort;
  size_t i;
  p->numbers =
      rtrs_grow(p->e, p->numbers, &p->number_capacity, 2 * p->token_count + count, sizeof(int));
  count_parentheses(p, steps, count);
  for (i = 0; i + 1 < p->token_count && p->text.size < limit; ++i) {
    const char *text = RTRS_TOKEN_TEXT(p, &p->tokens[i]);
    if (i > 0 && p->tokens[i].place > p->tokens[i - 1].place + p->tokens[i - 1].size) put(p, " ");
    while (p->numbers[i]-- > 0) put(p, "(");
    rtrs_output_bytes(p->e, &p->text, text, p->tokens[i].size);
    while (p->numbers[p->token_count + i]-- > 0) put(p, ")");
  }
  if (p->text.size > limit) p->text.size = limit;
  if (p->text.size == limit) put(p, "...");
  if (kind == RTRS_NONE) return;
  put(p, " in ");
  put_text(p, &p->grammar.sorts[kind].name);
}

void rtrs_refuse_ambiguity(rtrs_mixfix_parser *p) {
  p->text.size = 0;
  put(p, "this term is ambiguous: one parse is ");
  put_parse(p, p->best, p->best_count);
  put(p, ", and another is ");
  put_parse(p, p->rival, p->rival_count);
  rtrs_source_error(p->e, p->source, p->tokens[0].place, "%s", rtrs_output_string(p->e, &p->text));
}
