#include "mcrl2/domains.h"

#include "mcrl2/unknowns.h"

#define MOST_ELEMENTS 28 /* so that a set's position is a small integer on any machine */
#define MOST_TABLE_ENTRIES 4096
#define DEEPEST 100 /* a sort that nests deeper is taken as endless */

static double count_below(rtrs_mcrl2 *l, rtrs_type type, unsigned depth);

static double product_of(double a, double b) {
  if (a >= ENDLESS || b >= ENDLESS) return ENDLESS;
  return a > ENDLESS / 2 / b ? ENDLESS / 2 : a * b;
}

static double count_of_constructor(rtrs_mcrl2 *l, unsigned constructor, unsigned depth) {
  double count = 1;
  unsigned i;
  for (i = rtrs_symbol_info_of(l->e, constructor)->arity; i > 0; --i) {
    count = product_of(count, count_below(l, rtrs_declared_type(l, constructor, i), depth + 1));
  }
  return count;
}

static int has_free_constructors(const rtrs_mcrl2 *l, rtrs_type type) {
  unsigned constructor = TYPE_INFO(l, type)->first_constructor;
  if (!constructor) return 0;
  while (constructor && !rtrs_symbol_info_of(l->e, constructor)->entry) {
    constructor = l->types.next_constructor[constructor];
  }
  return !constructor;
}

/* Of a set's elements or a table's keys, which must be canonical. */
static double count_of_keys(rtrs_mcrl2 *l, rtrs_type type, unsigned depth) {
  const rtrs_type key = TYPE_INFO(l, type)->first;
  if (rtrs_contents_of(l, key) & (HOLDS_FUNCTIONS | HOLDS_LOOSE_CONSTRUCTORS)) return ENDLESS;
  return count_below(l, key, depth + 1);
}

static double count_of_entries(rtrs_mcrl2 *l, rtrs_type type, unsigned depth) {
  double count = l->symbols[RTRS_ROLE_CONSTANT] ? 1 : ENDLESS;
  for (; FORM_OF(l, type) == FORM_FUNCTION; type = TYPE_INFO(l, type)->second) {
    count = product_of(count, count_of_keys(l, type, depth));
  }
  return count;
}

static double power_of(double base, double exponent, double greatest_exponent) {
  double count = 1;
  size_t i;
  if (exponent > greatest_exponent) return ENDLESS;
  for (i = 0; (double)i < exponent; ++i) count = product_of(count, base);
  return count;
}

static double find_count(rtrs_mcrl2 *l, rtrs_type type, unsigned depth) {
  const enum rtrs_type_form form = FORM_OF(l, type);
  unsigned constructor = TYPE_INFO(l, type)->first_constructor;
  double count = 0;
  if ((form == FORM_FSET || form == FORM_SET) && l->symbols[RTRS_ROLE_SET]) {
    return power_of(2, count_of_keys(l, type, depth), MOST_ELEMENTS);
  }
  if (form == FORM_FUNCTION && count_of_entries(l, type, depth) <= MOST_TABLE_ENTRIES) {
    return power_of(count_below(l, TYPE_INFO(l, type)->second, depth + 1),
                    count_of_keys(l, type, depth), MOST_TABLE_ENTRIES);
  }
  if (!has_free_constructors(l, type)) return ENDLESS;
  for (; constructor; constructor = l->types.next_constructor[constructor]) {
    const double more = count_of_constructor(l, constructor, depth);
    if (more >= ENDLESS) return ENDLESS;
    count = product_of(count / 2 + more / 2, 2);
  }
  return count;
}

/* A sort that is met again while it is being counted is recursive. */
static double count_below(rtrs_mcrl2 *l, rtrs_type type, unsigned depth) {
  if (TYPE_INFO(l, type)->count > 0) return TYPE_INFO(l, type)->count;
  if (depth > DEEPEST) return ENDLESS;
  TYPE_INFO(l, type)->count = ENDLESS;
  return TYPE_INFO(l, type)->count = find_count(l, type, depth);
}

double rtrs_count_of_type(rtrs_mcrl2 *l, rtrs_type type) { return count_below(l, type, 0); }

int rtrs_can_split(rtrs_mcrl2 *l, rtrs_type type) {
  const enum rtrs_type_form form = FORM_OF(l, type);
  if (type <= TYPE_INT || form == FORM_LIST) return type != TYPE_ANY;
  if (form == FORM_FUNCTION) return 0;
  return rtrs_count_of_type(l, type) < ENDLESS || has_free_constructors(l, type);
}

int rtrs_is_tabulated(rtrs_mcrl2 *l, rtrs_type type) {
  return FORM_OF(l, type) == FORM_FUNCTION && count_of_entries(l, type, 0) <= MOST_TABLE_ENTRIES;
}

/* The bits of the position choose the elements. */
static rtrs_word set_at(rtrs_mcrl2 *l, rtrs_type element, size_t position) {
  size_t count = 0, i;
  rtrs_word list;
  for (i = 0; position >> i; ++i) {
    if (!(position >> i & 1)) continue;
    RTRS_PUSH(l->e, rtrs_value_at(l, element, i));
    ++count;
  }
  list = rtrs_build_from_stack(l->e, RTRS_SYMBOL_LIST, count);
  list = rtrs_primitive_sorted_set_of(&l->e->machine, list);
  return rtrs_build_role(l, RTRS_ROLE_SET, &list);
}

rtrs_word rtrs_value_at(rtrs_mcrl2 *l, rtrs_type type, size_t position) {
  unsigned constructor = TYPE_INFO(l, type)->first_constructor, arity, i;
  size_t count;
  if (FORM_OF(l, type) != FORM_NAMED) return set_at(l, TYPE_INFO(l, type)->first, position);
  while (position >= (count = (size_t)count_of_constructor(l, constructor, 0))) {
    position -= count;
    constructor = l->types.next_constructor[constructor];
  }
  arity = rtrs_symbol_info_of(l->e, constructor)->arity;
  for (i = 1; i <= arity; ++i) {
    const rtrs_type field = rtrs_declared_type(l, constructor, i);
    count /= (size_t)rtrs_count_of_type(l, field);
    RTRS_PUSH(l->e, rtrs_value_at(l, field, position / count));
    position %= count;
  }
  return rtrs_build_from_stack(l->e, constructor, arity);
}
