/* The primitives for libraries of sets, bags and maps; rtrs/primitives/multisets.def lists them.
   Each fails unless its collections are lists, so that an element may be a list too. */
#include "multisets/multisets.h"

rtrs_word rtrs_primitive_term_compare(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  const int outcome = compare_terms(TERM_ORDER(m), a, b);
  return RTRS_SMALL((outcome > 0) - (outcome < 0));
}

rtrs_word rtrs_primitive_term_less(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                   rtrs_word no) {
  return compare_terms(TERM_ORDER(m), a, b) < 0 ? yes : no;
}

rtrs_word rtrs_primitive_sorted_of(rtrs_machine *m, rtrs_word list) {
  return RTRS_IS_LIST(list) ? rtrs_sort_list(m, list, BY_TERM) : 0;
}

/* Sorts, and keeps the last of each run of equals. */
static rtrs_word sort_uniquely(rtrs_machine *m, rtrs_word list, enum search_kind kind) {
  const term_order *o = TERM_ORDER(m);
  slot_range all;
  rtrs_word unique, *to;
  size_t i;
  if (!RTRS_IS_LIST(list)) return 0;
  list = rtrs_sort_list(m, list, kind);
  all = rtrs_elements_of(m, &list);
  unique = rtrs_list_to_fill(o->engine, all.count, &to);
  for (i = 0; i < all.count; i++) {
    const rtrs_word element = all.first[i], next = i + 1 < all.count ? all.first[i + 1] : 0;
    if (next && kind == BY_KEY ? compare_terms(o, key_of(o, element), key_of(o, next)) != 0
                               : element != next)
      *to++ = element;
  }
  return rtrs_finish_filling(m, unique, to);
}

rtrs_word rtrs_primitive_sorted_set_of(rtrs_machine *m, rtrs_word list) {
  return sort_uniquely(m, list, BY_TERM);
}

rtrs_word rtrs_primitive_sorted_has(rtrs_machine *m, rtrs_word list, rtrs_word element,
                                    rtrs_word yes, rtrs_word no) {
  if (!RTRS_IS_LIST(list)) return 0;
  return rtrs_search_term(TERM_ORDER(m), list, element).found ? yes : no;
}

rtrs_word rtrs_primitive_sorted_insert(rtrs_machine *m, rtrs_word list, rtrs_word element) {
  position at;
  if (!RTRS_IS_LIST(list)) return 0;
  at = rtrs_search_term(TERM_ORDER(m), list, element);
  return rtrs_edit_list(m, list, at.index, 0, at.found ? at.found : element);
}

rtrs_word rtrs_primitive_sorted_set_insert(rtrs_machine *m, rtrs_word list, rtrs_word element) {
  position at;
  if (!RTRS_IS_LIST(list)) return 0;
  at = rtrs_search_term(TERM_ORDER(m), list, element);
  return at.found ? list : rtrs_edit_list(m, list, at.index, 0, element);
}

rtrs_word rtrs_primitive_sorted_remove(rtrs_machine *m, rtrs_word list, rtrs_word element) {
  position at;
  if (!RTRS_IS_LIST(list)) return 0;
  at = rtrs_search_term(TERM_ORDER(m), list, element);
  return at.found ? rtrs_edit_list(m, list, at.index, 1, 0) : list;
}

static rtrs_word combine_lists(rtrs_machine *m, rtrs_word a, rtrs_word b,
                               enum rtrs_combination how) {
  return RTRS_IS_LIST(a) && RTRS_IS_LIST(b) ? rtrs_combine(m, a, b, how, NULL, 0) : 0;
}

rtrs_word rtrs_primitive_sorted_union(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return combine_lists(m, a, b, RTRS_UNION);
}

rtrs_word rtrs_primitive_sorted_intersection(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return combine_lists(m, a, b, RTRS_INTERSECTION);
}

rtrs_word rtrs_primitive_sorted_difference(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return combine_lists(m, a, b, RTRS_DIFFERENCE);
}

static position search_key(const term_order *o, rtrs_word table, rtrs_word key) {
  return search(o, table, BY_KEY, 0, key);
}

rtrs_word rtrs_primitive_table_of(rtrs_machine *m, rtrs_word entries) {
  return sort_uniquely(m, entries, BY_KEY);
}

rtrs_word rtrs_primitive_table_get(rtrs_machine *m, rtrs_word table, rtrs_word key) {
  return RTRS_IS_LIST(table) ? search_key(TERM_ORDER(m), table, key).found : 0;
}

rtrs_word rtrs_primitive_table_put(rtrs_machine *m, rtrs_word table, rtrs_word entry) {
  const term_order *o = TERM_ORDER(m);
  position at;
  if (!RTRS_IS_LIST(table)) return 0;
  at = search_key(o, table, key_of(o, entry));
  return rtrs_edit_list(m, table, at.index, at.found != 0, entry);
}

rtrs_word rtrs_primitive_table_remove(rtrs_machine *m, rtrs_word table, rtrs_word key) {
  position at;
  if (!RTRS_IS_LIST(table)) return 0;
  at = search_key(TERM_ORDER(m), table, key);
  return at.found ? rtrs_edit_list(m, table, at.index, 1, 0) : table;
}
