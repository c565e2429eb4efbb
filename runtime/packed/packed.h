/* What the files that run packed rules share. operations.h gives the format. */
#ifndef RTRS_PACKED_H
#define RTRS_PACKED_H

#include "packed/operations.h"
#include "program_tables.h"

typedef struct packed_rule {
  unsigned pattern; /* the place of its first operation */
  unsigned next;    /* a later rule at the same node of the index, or PACKED_NONE */
} packed_rule;

typedef struct packed_node {
  unsigned parent, key;
  unsigned first_below;           /* the earliest rule here or further down */
  unsigned first_rule, last_rule; /* of those that end here */
  unsigned after_any;             /* the child for patterns that take any symbol next */
} packed_node;

#define PACKED_NONE (~0U)

typedef struct packed_rules {
  int is_open, is_ready;
  rtrs_table_steps operations; /* the last is a GROUP, at which every walk stops */
  packed_rule *rules;
  size_t rule_count, rule_capacity;
  packed_node *nodes; /* the groups' roots come first */
  size_t group_count, node_count, node_capacity;
  unsigned *buckets; /* nodes, by parent and key */
  size_t bucket_count;
  rtrs_roots stack, bound; /* of use only within one primitive */
} packed_rules;

/* table.c. The table is read on first use. One in a .arm file may be wrong in any way. */
packed_rules *rtrs_packed_rules(rtrs_engine *e);
#define rtrs_packed_malformed(e) rtrs_malformed_table(e, RTRS_PACKED_TABLE)
/* Element `index` of what should be a list that has one. */
rtrs_word rtrs_packed_element(rtrs_engine *e, rtrs_word list, unsigned index);

/* index.c */
void rtrs_packed_make_index(rtrs_engine *e, packed_rules *p);
/* The first rule of the group that matches, or PACKED_NONE. */
unsigned rtrs_packed_find(rtrs_engine *e, packed_rules *p, unsigned group, rtrs_word term,
                          rtrs_word constants);

/* match.c. Gives the place of the rule's steps and leaves its frame in p->bound, or gives 0. */
unsigned rtrs_packed_match_rule(rtrs_engine *e, packed_rules *p, unsigned rule, rtrs_word term,
                                rtrs_word constants);
/* As a select sees it, to which a suspension has none of the program's symbols. */
unsigned rtrs_packed_symbol_of(const rtrs_engine *e, rtrs_word term);

#endif
