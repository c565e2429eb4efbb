#include "mcrl2/unknowns.h"

#include "mcrl2/domains.h"
#include "values/values.h"

#define LEAST_STRETCH 4

/* The arguments of the term. An infinite end is the empty list. */
enum { OWNER, SERIAL, TYPE, LOW, HIGH, AGE, FIELD_COUNT };

rtrs_word rtrs_next_serial(rtrs_mcrl2 *l) { return RTRS_SMALL(++l->last_serial); }

static rtrs_word build_unknown(rtrs_mcrl2 *l, const rtrs_unknown *model) {
  const rtrs_bounds range = model->range;
  rtrs_word fields[FIELD_COUNT];
  fields[OWNER] = model->owner;
  fields[SERIAL] = rtrs_next_serial(l);
  fields[TYPE] = RTRS_SMALL(model->type);
  fields[LOW] = IS_FINITE_BOUND(range.low) ? range.low : rtrs_list_from_words(l->e, 0, NULL);
  fields[HIGH] = IS_FINITE_BOUND(range.high) ? range.high : rtrs_list_from_words(l->e, 0, NULL);
  fields[AGE] = RTRS_SMALL(model->age);
  return rtrs_build_role(l, RTRS_ROLE_UNKNOWN, fields);
}

int rtrs_open_unknown(const rtrs_mcrl2 *l, rtrs_word term, rtrs_unknown *unknown) {
  const rtrs_word *fields;
  if (!RTRS_IS_NODE(term) ||
      ROLE_OF_SYMBOL(l, RTRS_SYMBOL_OF_NODE(l->e, term)) != RTRS_ROLE_UNKNOWN)
    return 0;
  fields = RTRS_NODE(term) + 1;
  unknown->owner = fields[OWNER];
  unknown->serial = fields[SERIAL];
  unknown->type = rtrs_type_of_word(l, fields[TYPE]);
  unknown->range.low = RTRS_IS_INTEGER(fields[LOW]) ? fields[LOW] : MINUS_INFINITY;
  unknown->range.high = RTRS_IS_INTEGER(fields[HIGH]) ? fields[HIGH] : PLUS_INFINITY;
  unknown->age = (size_t)RTRS_SMALL_VALUE(fields[AGE]);
  return unknown->type != NO_TYPE;
}

int rtrs_has_unknown(rtrs_mcrl2 *l, rtrs_word term, rtrs_word owner) {
  enum rtrs_role role = RTRS_ROLE_NONE;
  rtrs_unknown unknown;
  for (term = rtrs_start_walk(l, term); term;
       term = rtrs_walk_on(l, term,
                           RTRS_IS_NODE(term) && role != RTRS_ROLE_SET && role != RTRS_ROLE_BAG)) {
    if (rtrs_open_unknown(l, term, &unknown) && (!owner || unknown.owner == owner)) return 1;
    role = rtrs_role_of(l, term);
  }
  return 0;
}

/* A function on a finite sort is a table of unknown results. */
static rtrs_word make_table(rtrs_mcrl2 *l, rtrs_word owner, rtrs_type type, size_t age) {
  const rtrs_type domain = TYPE_INFO(l, type)->first, result = TYPE_INFO(l, type)->second;
  const size_t count = (size_t)rtrs_count_of_type(l, domain);
  rtrs_word parts[3];
  size_t i;
  parts[0] = rtrs_make_unknown(l, owner, result, age);
  parts[0] = rtrs_build_role(l, RTRS_ROLE_CONSTANT, parts);
  for (i = 1; i < count; ++i) {
    parts[1] = rtrs_value_at(l, domain, i);
    parts[2] = rtrs_make_unknown(l, owner, result, age);
    parts[0] = rtrs_build_role(l, RTRS_ROLE_UPDATE, parts);
  }
  return parts[0];
}

static int is_set_type(const rtrs_mcrl2 *l, rtrs_type type) {
  return FORM_OF(l, type) == FORM_FSET || FORM_OF(l, type) == FORM_SET;
}

rtrs_word rtrs_make_unknown(rtrs_mcrl2 *l, rtrs_word owner, rtrs_type type, size_t age) {
  rtrs_word parts[2];
  rtrs_unknown made;
  if (rtrs_is_tabulated(l, type)) return make_table(l, owner, type, age);
  made.owner = owner;
  made.type = type;
  made.range = rtrs_bounds_of_type(type);
  made.age = age;
  if (is_set_type(l, type) && rtrs_can_split(l, type)) {
    made.range.low = RTRS_SMALL(0);
    made.range.high = RTRS_SMALL((size_t)rtrs_count_of_type(l, type) - 1);
  }
  parts[1] = build_unknown(l, &made);
  if (FORM_OF(l, type) != FORM_FUNCTION) return parts[1];
  /* Applying a term changes its top symbol, so that must not be the unknown's. */
  parts[0] = rtrs_next_serial(l);
  return rtrs_build_role(l, RTRS_ROLE_UNDECIDED, parts);
}

static int has_range(const rtrs_mcrl2 *l, const rtrs_unknown *unknown) {
  return unknown->type <= TYPE_INT || is_set_type(l, unknown->type);
}

double rtrs_count_values(rtrs_mcrl2 *l, const rtrs_unknown *unknown) {
  rtrs_machine *m = &l->e->machine;
  rtrs_word span;
  if (!has_range(l, unknown)) return rtrs_count_of_type(l, unknown->type);
  span = rtrs_bound_sum(m, unknown->range.high, rtrs_bound_negation(m, unknown->range.low));
  if (!IS_FINITE_BOUND(span)) return ENDLESS;
  return RTRS_IS_SMALL(span) ? (double)RTRS_SMALL_VALUE(span) + 1 : ENDLESS / 2;
}

/* ---- Splitting ---- */

static void push_range(rtrs_mcrl2 *l, const rtrs_unknown *whole, rtrs_word low, rtrs_word high) {
  rtrs_unknown part = *whole;
  part.range.low = low;
  part.range.high = high;
  ++part.age;
  RTRS_PUSH(l->e, build_unknown(l, &part));
}

/* The last value of the lower part. An endless range gives up a stretch as long as all before. */
static rtrs_word middle_of(rtrs_machine *m, rtrs_bounds range) {
  const rtrs_word least = RTRS_SMALL(LEAST_STRETCH);
  rtrs_word stretch;
  if (IS_FINITE_BOUND(range.low) && IS_FINITE_BOUND(range.high)) {
    return rtrs_bound_quotient(m, rtrs_bound_sum(m, range.low, range.high), RTRS_SMALL(2));
  }
  if (IS_FINITE_BOUND(range.low)) {
    stretch = rtrs_is_below(range.low, least) ? least : range.low;
    return rtrs_bound_sum(m, rtrs_bound_sum(m, range.low, stretch), RTRS_SMALL(-1));
  }
  if (!IS_FINITE_BOUND(range.high)) return RTRS_SMALL(-1);
  stretch = rtrs_bound_negation(m, least);
  return rtrs_bound_sum(m, range.high, rtrs_is_below(range.high, stretch) ? range.high : stretch);
}

static size_t split_range(rtrs_mcrl2 *l, const rtrs_unknown *unknown) {
  rtrs_machine *m = &l->e->machine;
  const rtrs_bounds range = unknown->range;
  const double count = rtrs_count_values(l, unknown);
  const int runs_down = !IS_FINITE_BOUND(range.low);
  rtrs_word value = range.low;
  size_t i;
  if (count > FEW_VALUES) {
    value = middle_of(m, range);
    if (!runs_down) push_range(l, unknown, range.low, value);
    push_range(l, unknown, rtrs_bound_sum(m, value, RTRS_SMALL(1)), range.high);
    if (runs_down) push_range(l, unknown, range.low, value);
    return 2;
  }
  for (i = 0; (double)i < count; ++i, value = rtrs_bound_sum(m, value, RTRS_SMALL(1))) {
    RTRS_PUSH(l->e, unknown->type <= TYPE_INT
                        ? value
                        : rtrs_value_at(l, unknown->type, (size_t)RTRS_SMALL_VALUE(value)));
  }
  return i;
}

static size_t split_list(rtrs_mcrl2 *l, const rtrs_unknown *list) {
  rtrs_word parts[2];
  RTRS_PUSH(l->e, rtrs_list_from_words(l->e, 0, NULL));
  parts[0] = rtrs_make_unknown(l, list->owner, TYPE_INFO(l, list->type)->first, list->age + 1);
  parts[1] = rtrs_make_unknown(l, list->owner, list->type, list->age + 1);
  RTRS_PUSH(l->e, rtrs_build_role(l, RTRS_ROLE_OPEN_LIST, parts));
  return 2;
}

size_t rtrs_split(rtrs_mcrl2 *l, const rtrs_unknown *unknown) {
  unsigned constructor = TYPE_INFO(l, unknown->type)->first_constructor, i;
  size_t count = 0;
  if (has_range(l, unknown)) return split_range(l, unknown);
  if (FORM_OF(l, unknown->type) == FORM_LIST) return split_list(l, unknown);
  for (; constructor; constructor = l->types.next_constructor[constructor], ++count) {
    const unsigned arity = rtrs_symbol_info_of(l->e, constructor)->arity;
    for (i = 1; i <= arity; ++i) {
      RTRS_PUSH(l->e, rtrs_make_unknown(l, unknown->owner, rtrs_declared_type(l, constructor, i),
                                        unknown->age + 1));
    }
    RTRS_PUSH(l->e, rtrs_build_from_stack(l->e, constructor, arity));
  }
  return count;
}
