#include "mcrl2/closures.h"

#include "values/values.h"

#define NO_TAG (-4)

/* The input function takes a suspension that has its value at a glance. */
static rtrs_word as_normal_form(rtrs_machine *m, rtrs_word term) {
  rtrs_word *node;
  if (!RTRS_IS_NODE(term) || term != rtrs_as_written(term)) return term;
  node = RTRS_ALLOCATE(m, 3);
  node[0] = RTRS_SUSPENSION_HEADER;
  node[1] = node[2] = term;
  return (rtrs_word)node;
}

static ptrdiff_t tag_of(const rtrs_mcrl2 *l, rtrs_word code) {
  const size_t size = RTRS_IS_LIST(code) ? rtrs_view_arity(l->e, code) : 0;
  const rtrs_word last = size ? rtrs_view_argument(l->e, code, size - 1) : 0;
  const ptrdiff_t tag = RTRS_IS_SMALL(last) ? RTRS_SMALL_VALUE(last) : NO_TAG;
  if (tag <= RTRS_SYMBOL_LIST) return tag;
  return tag >= RTRS_FIRST_SYMBOL && tag < (ptrdiff_t)l->symbol_end &&
                 rtrs_symbol_info_of(l->e, (unsigned)tag)->arity == size - 1
             ? tag
             : NO_TAG;
}

static rtrs_word leaf_of(rtrs_engine *e, rtrs_word code, ptrdiff_t tag, rtrs_word environment) {
  rtrs_word first;
  if (RTRS_IS_INTEGER(code)) return code;
  if (tag <= NO_TAG) return 0;
  if (tag == CODE_ENVIRONMENT) return environment;
  first = rtrs_view_argument(e, code, 0);
  if (tag == CODE_QUOTE) return first;
  if (!RTRS_IS_SMALL(first) || first >= RTRS_LIST_LENGTH(environment)) return 0;
  return RTRS_LIST_AT(&e->machine, environment, first);
}

/* A walk that meets a list's tag has pushed all its arguments. */
/* The term that the code stands for, as the input function takes it; or 0 if that is no code. */
rtrs_word rtrs_primitive_closure_body(rtrs_machine *m, rtrs_word code, rtrs_word environment) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_mcrl2 *l = RTRS_MCRL2(e);
  const size_t base = e->arguments.count;
  ptrdiff_t tag = NO_TAG;
  rtrs_word part;
  code = rtrs_as_written(code);
  environment = rtrs_as_written(environment);
  if (!RTRS_IS_LIST(environment)) return 0;
  for (part = rtrs_start_walk(l, code); part; part = rtrs_walk_on(l, part, tag >= 0)) {
    const rtrs_ancestor *parent = l->depth ? &l->path[l->depth - 1] : NULL;
    rtrs_word leaf;
    tag = tag_of(l, part);
    if (parent && parent->next == parent->count) {
      RTRS_PUSH(e, rtrs_build_from_stack(e, (unsigned)RTRS_SMALL_VALUE(part), parent->count - 1));
    } else if (tag < 0 && (leaf = leaf_of(e, part, tag, environment)) != 0) {
      RTRS_PUSH(e, as_normal_form(m, leaf));
    } else if (tag < 0) {
      e->arguments.count = base;
      return 0;
    }
  }
  return RTRS_POP(e);
}
