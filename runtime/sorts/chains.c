#include "sorts/chains.h"

#include "program_tables.h"
#include "sorts/operations.h"
#include "text/mixfix_state.h"

rtrs_word rtrs_operands_under(rtrs_engine *e, unsigned symbol, rtrs_word term) {
  rtrs_word operands = term;
  if (rtrs_view_symbol(e, term) < RTRS_FIRST_SYMBOL) return term;
  if (rtrs_mixfix_operator(e, &operands) != rtrs_symbol_info_of(e, symbol)) return term;
  return RTRS_IS_LIST(operands) ? operands : term;
}

static unsigned variant_for_both(rtrs_engine *e, unsigned symbol, rtrs_word a, rtrs_word b) {
  rtrs_word both[2];
  unsigned variant = 0;
  both[0] = a;
  both[1] = b;
  if (rtrs_symbol_info_of(e, symbol)->arity == 2) variant = rtrs_variant_for(e, symbol, both);
  if (!variant || rtrs_symbol_info_of(e, variant)->arity != 1) {
    rtrs_malformed_table(e, RTRS_SORTS_TABLE);
  }
  return variant;
}

rtrs_word rtrs_chain_like(rtrs_engine *e, unsigned symbol, rtrs_word set, rtrs_word a,
                          rtrs_word b) {
  return rtrs_build(&e->machine, variant_for_both(e, symbol, a, b), &set);
}

/* A test looks only at the top, so the whole can stand for the elements so far. */
rtrs_word rtrs_chain_of(rtrs_engine *e, unsigned symbol, rtrs_word set) {
  rtrs_word chain = element_of(&e->machine, set, 0);
  unsigned variant = 0;
  size_t i;
  for (i = 1; i < MULTISET_SIZE(set); ++i) {
    const unsigned next = variant_for_both(e, symbol, chain, element_of(&e->machine, set, i));
    if (next != variant) chain = rtrs_build(&e->machine, next, &set);
    variant = next;
  }
  return chain;
}
