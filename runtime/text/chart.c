/* Fills the chart, word by word. */
#include <string.h>

#include "text/chart_storage.h"

#define LINKS_FOR_ANY_TERM 4000000UL
#define LINKS_FOR_A_WORD 64UL

/* The first of a list of productions. */
#define STARTING_WITH_TERMINAL(g, terminal) ((g)->index[terminal])
#define STARTING_WITH_HOLE(g, category) ((g)->index[(g)->terminal_count + (category)])
#define LEFT_OPEN(g, category) STARTING_WITH_HOLE(g, (g)->category_count + (category))

#define PRODUCTION(c, number) (&(c)->grammar->productions[number])
#define PART(c, production, index) (&(c)->grammar->parts[(production)->first_part + (index)])
#define COLUMN(c, position) CHART_AT(c, columns, chart_column, position)
#define OPEN_ITEM(c, index) CHART_AT(c, open_items, int, index)
#define BOUND(c, first, category) CHART_AT(c, bounds, int, (first) + (category))
#define IS_HOLE(part) ((part)->terminal == RTRS_NONE)

/* Keys that start with anything else start with an origin. */
#define PREDICTION_KEY (-1)

void rtrs_index_grammar(rtrs_grammar *g) {
  size_t i;
  int number;
  for (i = 0; i < RTRS_INDEX_SIZE(g); ++i) g->index[i] = RTRS_NONE;
  for (number = g->production_count; number-- > 0;) {
    rtrs_production *production = &g->productions[number];
    const rtrs_grammar_part *first = &g->parts[production->first_part];
    int *alike = IS_HOLE(first) ? &STARTING_WITH_HOLE(g, first->category)
                                : &STARTING_WITH_TERMINAL(g, first->terminal);
    production->next_alike = *alike;
    *alike = number;
    if (!IS_HOLE(first)) continue;
    production->next_left_open = LEFT_OPEN(g, production->category);
    LEFT_OPEN(g, production->category) = number;
  }
}

static int *find(rtrs_chart *c, rtrs_chart_map *map, int first, int second, int third,
                 const rtrs_chart_word *word) {
  int key[CHART_KEY_SIZE];
  key[0] = first;
  key[1] = second;
  key[2] = third;
  key[3] = word ? word->terminal : 0;
  key[4] = word ? word->leaf_category : 0;
  return rtrs_chart_find(c, map, key);
}

static const rtrs_grammar_part *next_part(const rtrs_chart *c, int item) {
  return PART(c, PRODUCTION(c, CHART_ITEM(c, item).production), CHART_ITEM(c, item).dot);
}

static int open_items_end(const rtrs_chart *c, int position) {
  return (size_t)position + 1 < c->columns.count ? COLUMN(c, position + 1).first_open_item
                                                 : (int)c->open_items.count;
}

static int fills(const chart_phrase *phrase, const rtrs_grammar_part *part) {
  return IS_HOLE(part) && part->category == phrase->category && phrase->precedence <= part->bound;
}

static int is_wanted(const rtrs_chart *c, const rtrs_production *production, int origin) {
  return production->precedence <= BOUND(c, COLUMN(c, origin).first_bound, production->category);
}

static int can_start(const rtrs_chart *c, const rtrs_production *production,
                     const chart_phrase *phrase) {
  return is_wanted(c, production, phrase->origin) && fills(phrase, PART(c, production, 0));
}

static chart_phrase phrase_of(const rtrs_production *production, int origin) {
  chart_phrase phrase;
  phrase.category = production->category;
  phrase.precedence = production->precedence;
  phrase.origin = origin;
  phrase.links = RTRS_NONE;
  return phrase;
}

/* ---- Prediction ---- */

/* What may start a wanted phrase is wanted too. */
static void close_bounds(const rtrs_chart *c, int *bounds) {
  int grew = 1, category, number;
  while (grew) {
    grew = 0;
    for (category = 0; category < c->grammar->category_count; ++category) {
      number = bounds[category] < 0 ? RTRS_NONE : LEFT_OPEN(c->grammar, category);
      for (; number != RTRS_NONE; number = PRODUCTION(c, number)->next_left_open) {
        const rtrs_grammar_part *first = PART(c, PRODUCTION(c, number), 0);
        if (PRODUCTION(c, number)->precedence <= bounds[category] &&
            first->bound > bounds[first->category]) {
          bounds[first->category] = first->bound;
          grew = 1;
        }
      }
    }
  }
}

static int *add_bounds(rtrs_chart *c) {
  return rtrs_chart_append(c, &c->bounds, (size_t)c->grammar->category_count, sizeof(int));
}

/* Gives the bounds that want this as well. */
static int wanting(rtrs_chart *c, int first, int category, int bound) {
  int *known, *wider;
  if (BOUND(c, first, category) >= bound) return first;
  known = find(c, &c->facts, PREDICTION_KEY - bound, first, category, NULL);
  if (*known != RTRS_NONE) return *known;
  *known = (int)c->bounds.count;
  wider = add_bounds(c);
  memcpy(wider, &BOUND(c, first, 0), (size_t)c->grammar->category_count * sizeof(int));
  wider[category] = bound;
  close_bounds(c, wider);
  return *known;
}

static void predict(rtrs_chart *c) {
  int first = c->position == 0 ? wanting(c, 0, c->goal, RTRS_MAX_PRECEDENCE) : 0, i;
  for (i = COLUMN(c, c->position).first_open_item; i < (int)c->open_items.count; ++i) {
    const rtrs_grammar_part *part = next_part(c, OPEN_ITEM(c, i));
    if (IS_HOLE(part)) first = wanting(c, first, part->category, part->bound);
  }
  COLUMN(c, c->position).first_bound = first;
}

/* ---- Looking ahead ---- */

/* For a hole it may say yes in vain. */
static int takes_next_word(const rtrs_chart *c, const rtrs_grammar_part *part) {
  const rtrs_chart_word *word = &c->words[c->position];
  if (!IS_HOLE(part)) return part->terminal == word->terminal;
  return word->leaf_category != RTRS_NONE ||
         (word->terminal != RTRS_NONE &&
          STARTING_WITH_TERMINAL(c->grammar, word->terminal) != RTRS_NONE);
}

/* Whether the next word can follow the phrase, or RTRS_NONE while that is not known. */
static int *follows(rtrs_chart *c, const chart_phrase *phrase) {
  return find(c, &c->facts, phrase->origin, phrase->category, phrase->precedence,
              &c->words[c->position]);
}

/* Gives RTRS_NONE after pushing the enclosing phrases that it must know of first. */
static int is_followed(rtrs_chart *c, const chart_phrase *phrase) {
  const int end = open_items_end(c, phrase->origin);
  int answer = 0, i;
  for (i = STARTING_WITH_HOLE(c->grammar, phrase->category); i != RTRS_NONE;
       i = PRODUCTION(c, i)->next_alike) {
    if (can_start(c, PRODUCTION(c, i), phrase) && takes_next_word(c, PART(c, PRODUCTION(c, i), 1)))
      return 1;
  }
  for (i = COLUMN(c, phrase->origin).first_open_item; i < end; ++i) {
    const chart_item item = CHART_ITEM(c, OPEN_ITEM(c, i));
    const rtrs_production *production = PRODUCTION(c, item.production);
    const chart_phrase enclosing = phrase_of(production, item.origin);
    int known;
    if (!fills(phrase, PART(c, production, item.dot))) continue;
    known = item.dot + 1 == production->size
                ? *follows(c, &enclosing)
                : takes_next_word(c, PART(c, production, item.dot + 1));
    if (known == 1) return 1;
    if (known == RTRS_NONE) {
      *CHART_PUSH(c, pending, chart_phrase) = enclosing;
      answer = RTRS_NONE;
    }
  }
  return answer;
}

static int can_precede_next_word(rtrs_chart *c, const chart_phrase *asked) {
  int answer = 0;
  *CHART_PUSH(c, pending, chart_phrase) = *asked;
  while (c->pending.count > 0) {
    const size_t below = c->pending.count - 1;
    const chart_phrase phrase = CHART_AT(c, pending, chart_phrase, below);
    answer = *follows(c, &phrase);
    if (answer == RTRS_NONE) {
      answer = is_followed(c, &phrase);
      *follows(c, &phrase) = answer;
    }
    if (answer != RTRS_NONE) c->pending.count = below;
  }
  return answer;
}

/* ---- Scanning and completing ---- */

static void add_link(rtrs_chart *c, int *list, int item, int phrase) {
  chart_link *link = CHART_PUSH(c, links, chart_link);
  link->item = item;
  link->phrase = phrase;
  link->next = *list;
  *list = (int)c->links.count - 1;
}

static void add_phrase(rtrs_chart *c, const chart_phrase *phrase, int item) {
  /* An item's key has its dot there, which is positive. */
  int *number =
      find(c, &c->ending_here, phrase->origin, phrase->category, -phrase->precedence, NULL);
  if (*number == RTRS_NONE) {
    *number = (int)c->phrases.count;
    *CHART_PUSH(c, phrases, chart_phrase) = *phrase;
  }
  add_link(c, &CHART_PHRASE(c, *number).links, item, RTRS_NONE);
  if (phrase->category == c->goal && phrase->origin == 0 && c->position == c->word_count) {
    c->root = *number;
  }
}

/* Moves an item past its next part, which `filler` fills if it is a hole. `from` is the item's
   number, or RTRS_NONE for one at its start, which the chart doesn't hold. */
static void advance(rtrs_chart *c, chart_item item, int from, int filler) {
  const rtrs_production *production = PRODUCTION(c, item.production);
  const chart_phrase whole = phrase_of(production, item.origin);
  const int is_finished = ++item.dot == production->size;
  int *known, is_new;
  if (c->position != c->word_count && c->position != c->blind_spot &&
      !(is_finished ? can_precede_next_word(c, &whole)
                    : takes_next_word(c, PART(c, production, item.dot)))) {
    return;
  }
  known = find(c, &c->ending_here, item.origin, item.production, item.dot, NULL);
  is_new = *known == RTRS_NONE;
  if (is_new) {
    *known = (int)c->items.count;
    item.links = RTRS_NONE;
    *CHART_PUSH(c, items, chart_item) = item;
  }
  add_link(c, &CHART_ITEM(c, *known).links, from, filler);
  if (is_new && is_finished) {
    add_phrase(c, &whole, *known);
  } else if (is_new) {
    *CHART_PUSH(c, open_items, int) = *known;
  }
}

static void start(rtrs_chart *c, int production, int origin, int filler) {
  chart_item item = {0};
  item.production = production;
  item.origin = origin;
  advance(c, item, RTRS_NONE, filler);
}

static void complete(rtrs_chart *c, int number) {
  const chart_phrase phrase = CHART_PHRASE(c, number);
  const int end = open_items_end(c, phrase.origin);
  int i;
  for (i = COLUMN(c, phrase.origin).first_open_item; i < end; ++i) {
    const int open = OPEN_ITEM(c, i);
    if (fills(&phrase, next_part(c, open))) advance(c, CHART_ITEM(c, open), open, number);
  }
  for (i = STARTING_WITH_HOLE(c->grammar, phrase.category); i != RTRS_NONE;
       i = PRODUCTION(c, i)->next_alike) {
    if (can_start(c, PRODUCTION(c, i), &phrase)) start(c, i, phrase.origin, number);
  }
}

static int scan_terminal(rtrs_chart *c, int origin, int terminal) {
  const int end = open_items_end(c, origin);
  int is_taken = 0, i;
  for (i = COLUMN(c, origin).first_open_item; i < end; ++i) {
    const int open = OPEN_ITEM(c, i);
    if (next_part(c, open)->terminal != terminal) continue;
    advance(c, CHART_ITEM(c, open), open, RTRS_NONE);
    is_taken = 1;
  }
  for (i = STARTING_WITH_TERMINAL(c->grammar, terminal); i != RTRS_NONE;
       i = PRODUCTION(c, i)->next_alike) {
    if (!is_wanted(c, PRODUCTION(c, i), origin)) continue;
    start(c, i, origin, RTRS_NONE);
    is_taken = 1;
  }
  return is_taken;
}

static void add_column(rtrs_chart *c) {
  CHART_PUSH(c, columns, chart_column)->first_open_item = (int)c->open_items.count;
  rtrs_chart_forget(c, &c->ending_here);
}

/* Gives 0, and stays where it is, if nothing takes the word. */
static int scan(rtrs_chart *c) {
  const int origin = c->position++;
  const rtrs_chart_word *word = &c->words[origin];
  size_t next = c->phrases.count;
  int is_taken = word->leaf_category != RTRS_NONE &&
                 BOUND(c, COLUMN(c, origin).first_bound, word->leaf_category) >= 0;
  add_column(c);
  if (is_taken) {
    rtrs_production leaf = {0};
    leaf.category = word->leaf_category;
    *CHART_PUSH(c, phrases, chart_phrase) = phrase_of(&leaf, origin);
  }
  if (word->terminal != RTRS_NONE) is_taken |= scan_terminal(c, origin, word->terminal);
  for (; next < c->phrases.count; ++next) complete(c, (int)next);
  if (!is_taken) c->position = origin;
  return is_taken;
}

enum rtrs_chart_result rtrs_fill_chart(rtrs_chart *c, const rtrs_grammar *grammar,
                                       const rtrs_chart_word *words, int word_count, int goal,
                                       int blind_spot) {
  int *nothing_wanted, category;
  c->grammar = grammar;
  c->words = words;
  c->word_count = word_count;
  c->goal = goal;
  c->blind_spot = blind_spot;
  c->position = 0;
  c->root = RTRS_NONE;
  c->links.count = c->items.count = c->phrases.count = c->columns.count = 0;
  c->open_items.count = c->bounds.count = c->pending.count = c->choices.count = 0;
  rtrs_chart_forget(c, &c->facts);
  nothing_wanted = add_bounds(c);
  for (category = 0; category < grammar->category_count; ++category) nothing_wanted[category] = -1;
  add_column(c);
  while (c->position < word_count) {
    if (c->links.count / LINKS_FOR_A_WORD >
        LINKS_FOR_ANY_TERM / LINKS_FOR_A_WORD + (size_t)word_count) {
      return RTRS_TOO_AMBIGUOUS;
    }
    if (c->poll) c->poll(c->context);
    predict(c);
    if (!scan(c)) break;
  }
  return c->root == RTRS_NONE ? RTRS_NO_PARSE : RTRS_PARSED;
}

const rtrs_grammar_part *rtrs_expected_part(const rtrs_chart *c, size_t number) {
  number += (size_t)COLUMN(c, c->position).first_open_item;
  return number < (size_t)open_items_end(c, c->position) ? next_part(c, OPEN_ITEM(c, number))
                                                         : NULL;
}
