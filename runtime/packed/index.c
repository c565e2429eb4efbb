/* A trie over the first symbols of each pattern, in prefix order, so that a term is matched against
   few of a group's rules. It is only a filter: lists, literals and repeated variables pass as
   anything, and so does all that lies beyond LONGEST_PATH. */
#include <string.h>

#include "packed/packed.h"

/* Also bounds the recursion of `search`. */
#define LONGEST_PATH 128
#define FIRST_BUCKETS 64

/* The bucket of that child, or the empty one where it would go. */
static unsigned *bucket_of(const packed_rules *p, unsigned parent, unsigned key) {
  unsigned at = (parent * 0x9E3779B1U + key) * 0x85EBCA6BU;
  for (at ^= at >> 15;; ++at) {
    unsigned *bucket = &p->buckets[at & (p->bucket_count - 1)];
    if (*bucket == PACKED_NONE) return bucket;
    if (p->nodes[*bucket].parent == parent && p->nodes[*bucket].key == key) return bucket;
  }
}

static void resize_buckets(rtrs_engine *e, packed_rules *p, size_t count) {
  unsigned i;
  p->buckets = rtrs_realloc(e, p->buckets, count * sizeof *p->buckets);
  p->bucket_count = count;
  memset(p->buckets, 0xFF, count * sizeof *p->buckets);
  for (i = 0; i < p->node_count; ++i) {
    if (p->nodes[i].key) *bucket_of(p, p->nodes[i].parent, p->nodes[i].key) = i;
  }
}

static unsigned add_node(rtrs_engine *e, packed_rules *p, unsigned parent, unsigned key) {
  packed_node *node;
  if (p->node_count == p->node_capacity)
    p->nodes = rtrs_grow(e, p->nodes, &p->node_capacity, p->node_count + 1, sizeof *p->nodes);
  node = &p->nodes[p->node_count];
  node->parent = parent;
  node->key = key;
  node->first_below = (unsigned)p->rule_count;
  node->first_rule = node->last_rule = node->after_any = PACKED_NONE;
  return (unsigned)p->node_count++;
}

/* The key is a symbol, or 0 for anything. */
static unsigned make_child(rtrs_engine *e, packed_rules *p, unsigned parent, unsigned key) {
  unsigned child = key ? *bucket_of(p, parent, key) : p->nodes[parent].after_any;
  if (child != PACKED_NONE) return child;
  child = add_node(e, p, parent, key);
  *(key ? bucket_of(p, parent, key) : &p->nodes[parent].after_any) = child;
  if (2 * p->node_count > p->bucket_count) resize_buckets(e, p, 2 * p->bucket_count);
  return child;
}

/* How many patterns follow an operation of a pattern. */
static size_t part_count(rtrs_engine *e, const rtrs_table_step *operation) {
  switch (operation->code) {
    case RTRS_PACKED_SYMBOL:
      return rtrs_symbol_info_of(e, operation->number)->arity;
    case RTRS_PACKED_VARIABLE:
    case RTRS_PACKED_SAME:
    case RTRS_PACKED_LITERAL:
      return 0;
    case RTRS_PACKED_NAME:
    case RTRS_PACKED_ANY_AT:
    case RTRS_PACKED_SOME_AT:
      return 1;
    case RTRS_PACKED_LIST:
      return operation->number;
    case RTRS_PACKED_OPEN_LIST:
      return (size_t)operation->number + 1;
    default:
      rtrs_packed_malformed(e);
      return 0;
  }
}

static const rtrs_table_step *skip_pattern(rtrs_engine *e, const rtrs_table_step *at) {
  size_t pending;
  for (pending = 1; pending > 0; --pending) pending += part_count(e, at++);
  return at;
}

static void add_rule(rtrs_engine *e, packed_rules *p, unsigned node, unsigned pattern) {
  const rtrs_table_step *at = p->operations.at + pattern, *const end = skip_pattern(e, at);
  const unsigned rule = (unsigned)p->rule_count;
  unsigned length;
  for (length = 0; at < end && length < LONGEST_PATH; ++length) {
    while (at->code == RTRS_PACKED_NAME) ++at;
    if (at->code == RTRS_PACKED_SYMBOL) {
      node = make_child(e, p, node, at++->number);
    } else {
      node = make_child(e, p, node, 0);
      at = skip_pattern(e, at);
    }
  }
  if (rule == p->rule_capacity)
    p->rules = rtrs_grow(e, p->rules, &p->rule_capacity, p->rule_count + 1, sizeof *p->rules);
  p->rules[rule].pattern = pattern;
  p->rules[rule].next = PACKED_NONE;
  if (p->nodes[node].first_rule == PACKED_NONE) {
    p->nodes[node].first_rule = rule;
  } else {
    p->rules[p->nodes[node].last_rule].next = rule;
  }
  p->nodes[node].last_rule = rule;
  ++p->rule_count;
}

void rtrs_packed_make_index(rtrs_engine *e, packed_rules *p) {
  size_t buckets = FIRST_BUCKETS;
  unsigned place, groups = 0;
  p->node_count = p->rule_count = 0;
  while (p->node_count < p->group_count) add_node(e, p, PACKED_NONE, 0);
  while (buckets < 2 * p->node_count) buckets *= 2;
  resize_buckets(e, p, buckets);
  for (place = 0; place < p->operations.count; ++place) {
    if (p->operations.at[place].code == RTRS_PACKED_GROUP) ++groups;
    if (p->operations.at[place].code == RTRS_PACKED_RULE) add_rule(e, p, groups - 1, place + 1);
  }
}

/* The subterms that are still to come: the arguments of `term` from `next` on, then `rest`. */
typedef struct cursor {
  rtrs_word term;
  size_t next, arity;
  const struct cursor *rest;
} cursor;

typedef struct query {
  rtrs_engine *e;
  packed_rules *p;
  rtrs_word term, constants;
  unsigned best;
} query;

static void search(query *q, unsigned at, rtrs_word term, const cursor *rest);

static void enter(query *q, unsigned at, const cursor *from) {
  cursor rest;
  unsigned rule;
  if (at == PACKED_NONE || q->p->nodes[at].first_below >= q->best) return;
  for (rule = q->p->nodes[at].first_rule; rule < q->best; rule = q->p->rules[rule].next) {
    if (rtrs_packed_match_rule(q->e, q->p, rule, q->term, q->constants)) q->best = rule;
  }
  while (from && from->next == from->arity) from = from->rest;
  if (!from) return;
  rest = *from;
  search(q, at, rtrs_view_argument(q->e, from->term, rest.next++), &rest);
}

static void search(query *q, unsigned at, rtrs_word term, const cursor *rest) {
  const unsigned symbol = rtrs_packed_symbol_of(q->e, term);
  if (symbol >= RTRS_FIRST_SYMBOL) {
    cursor inside;
    inside.term = term;
    inside.next = 0;
    inside.arity = rtrs_symbol_info_of(q->e, symbol)->arity;
    inside.rest = rest;
    enter(q, *bucket_of(q->p, at, symbol), &inside);
  }
  enter(q, q->p->nodes[at].after_any, rest);
}

unsigned rtrs_packed_find(rtrs_engine *e, packed_rules *p, unsigned group, rtrs_word term,
                          rtrs_word constants) {
  query q;
  q.e = e;
  q.p = p;
  q.term = term;
  q.constants = constants;
  q.best = PACKED_NONE;
  search(&q, group, term, NULL);
  return q.best;
}
