#include "mcrl2/algebra.h"

#include <string.h>

static const char *const form_names[] = {"", "", "", "List", "FSet", "Set", "FBag", "Bag"};

const char *rtrs_form_name(enum rtrs_type_form form) { return form_names[form]; }

enum rtrs_type_form rtrs_form_named(const char *name, size_t size) {
  int form;
  for (form = FORM_LIST; form <= FORM_BAG; ++form) {
    if (strlen(form_names[form]) == size && memcmp(form_names[form], name, size) == 0)
      return (enum rtrs_type_form)form;
  }
  return FORM_NAMED;
}

/* ---- Equal sorts are one type ---- */

/* TYPE_ANY is no compound, so it marks a free bucket. */
static rtrs_type *bucket_for(const rtrs_types *types, const rtrs_type_info *key) {
  size_t at = (key->first * (size_t)40503 + key->second) * 2654435761U + key->form;
  for (at ^= at >> 15;; ++at) {
    rtrs_type *bucket = &types->buckets[at & (types->bucket_count - 1)];
    const rtrs_type_info *info = &types->infos[*bucket];
    if (*bucket == TYPE_ANY ||
        (info->form == key->form && info->first == key->first && info->second == key->second)) {
      return bucket;
    }
  }
}

static void make_room_for_type(rtrs_types *types) {
  size_t count = 64, i;
  if (types->count == types->capacity) {
    const size_t capacity = 2 * types->count + 16;
    types->infos = types->resize(types->context, types->infos, capacity * sizeof *types->infos);
    types->capacity = capacity;
  }
  if (2 * types->count < types->bucket_count) return;
  while (count <= 4 * types->count) count *= 2;
  types->buckets = types->resize(types->context, types->buckets, count * sizeof *types->buckets);
  types->bucket_count = count;
  memset(types->buckets, 0, count * sizeof *types->buckets);
  for (i = 0; i < types->count; ++i) {
    const rtrs_type_info *info = &types->infos[i];
    if (info->form != FORM_NAMED && info->same == i) *bucket_for(types, info) = (rtrs_type)i;
  }
}

/* Describes the type in the entry after the last, which the caller may keep. */
static rtrs_type draft(rtrs_types *types, enum rtrs_type_form form, rtrs_type first,
                       rtrs_type second) {
  rtrs_type_info *info;
  rtrs_type *bucket;
  make_room_for_type(types);
  info = memset(&types->infos[types->count], 0, sizeof *info);
  info->form = (unsigned char)form;
  info->same = info->base = (rtrs_type)types->count;
  if (form == FORM_NAMED) return info->same;
  info->first = first;
  info->second = second;
  info->depth = types->infos[first].depth + (form != FORM_LIST);
  if (info->depth <= types->infos[second].depth) info->depth = types->infos[second].depth + 1;
  if (form == FORM_LIST) {
    info->base = types->infos[first].base;
    info->lists = types->infos[first].lists + 1;
  }
  bucket = bucket_for(types, info);
  if (*bucket == TYPE_ANY) *bucket = info->same;
  return info->same = *bucket;
}

rtrs_type rtrs_make_type(rtrs_types *types, enum rtrs_type_form form, rtrs_type first,
                         rtrs_type second) {
  const rtrs_type type = draft(types, form, first, second);
  if (type == types->count) ++types->count;
  return type;
}

void rtrs_add_type(rtrs_types *types, enum rtrs_type_form form, rtrs_type first, rtrs_type second) {
  (void)draft(types, form, first, second);
  ++types->count;
}

/* ---- Fitting ---- */

unsigned rtrs_number_rank(const rtrs_types *types, rtrs_type type) {
  return type <= TYPE_INT || type == types->real ? type : 0;
}

static int is_container(const rtrs_types *types, rtrs_type type) {
  return types->infos[type].form >= FORM_LIST;
}

/* Whether `a` is `b` but for an unknown sort at the bottom of its lists. */
static int covers(const rtrs_type_info *a, const rtrs_type_info *b) {
  return a->base == TYPE_ANY && a->lists <= b->lists;
}

/* FORM_NAMED if there is none. */
static enum rtrs_type_form common_form(const rtrs_type_info *a, const rtrs_type_info *b) {
  const unsigned lower = a->form < b->form ? a->form : b->form, upper = a->form + b->form - lower;
  const int are_alike = lower == upper || (lower == FORM_FSET && upper == FORM_SET) ||
                        (lower == FORM_FBAG && upper == FORM_BAG);
  return are_alike ? (enum rtrs_type_form)upper : FORM_NAMED;
}

double rtrs_cost_of_fit(const rtrs_types *types, rtrs_type actual, rtrs_type wanted) {
  const rtrs_type_info *a = &types->infos[actual], *w = &types->infos[wanted];
  const unsigned from = rtrs_number_rank(types, actual), to = rtrs_number_rank(types, wanted);
  if (actual == wanted || covers(a, w) || covers(w, a)) return 0;
  if (from && to) return from < to ? to - from : NARROWING + from - to;
  if (a->lists != w->lists || w->form == FORM_NAMED || common_form(a, w) != w->form) return MISFIT;
  if (a->lists > 0) return rtrs_cost_of_fit(types, a->base, w->base);
  if (a->form > FORM_LIST)
    return (a->form != w->form) + rtrs_cost_of_fit(types, a->first, w->first);
  return rtrs_cost_of_fit(types, w->first, a->first) +
         rtrs_cost_of_fit(types, a->second, w->second);
}

rtrs_type rtrs_join_types(rtrs_types *types, rtrs_type a, rtrs_type b) {
  const rtrs_type_info one = types->infos[a], other = types->infos[b];
  const enum rtrs_type_form form = common_form(&one, &other);
  rtrs_type first, second;
  unsigned i;
  if (a == b || covers(&other, &one)) return a;
  if (covers(&one, &other)) return b;
  if (rtrs_number_rank(types, a) && rtrs_number_rank(types, b)) return a < b ? b : a;
  if (form == FORM_NAMED || one.lists != other.lists) return NO_TYPE;
  if (form == FORM_LIST) {
    first = rtrs_join_types(types, one.base, other.base);
    if (first == one.base || first == other.base) return first == one.base ? a : b;
    for (i = 0; first != NO_TYPE && i < one.lists; ++i)
      first = rtrs_make_type(types, form, first, 0);
    return first;
  }
  first = rtrs_join_types(types, one.first, other.first);
  second = rtrs_join_types(types, one.second, other.second);
  return first == NO_TYPE || second == NO_TYPE ? NO_TYPE
                                               : rtrs_make_type(types, form, first, second);
}

/* ---- The parameter of a polymorphic operation ---- */

rtrs_type rtrs_parameter_in(const rtrs_types *types, rtrs_type pattern, rtrs_type actual) {
  while (is_container(types, pattern) && is_container(types, actual)) {
    pattern = types->infos[pattern].first;
    actual = types->infos[actual].first;
  }
  return pattern == TYPE_ANY ? actual : TYPE_ANY;
}

rtrs_type rtrs_widen_parameter(rtrs_types *types, rtrs_type known, rtrs_type pattern,
                               rtrs_type actual) {
  const rtrs_type joined = rtrs_join_types(types, known, rtrs_parameter_in(types, pattern, actual));
  return joined == NO_TYPE ? known : joined;
}

rtrs_type rtrs_instantiate(rtrs_types *types, rtrs_type pattern, rtrs_type parameter) {
  const rtrs_type_info info = types->infos[pattern];
  if (pattern == TYPE_ANY) return parameter;
  if (!is_container(types, pattern) || (info.base != TYPE_ANY && !is_container(types, info.base)))
    return pattern;
  return rtrs_make_type(types, (enum rtrs_type_form)info.form,
                        rtrs_instantiate(types, info.first, parameter), 0);
}
