/* Runs plans, and clears them away. */
#include "api/api.h"

enum { SMALL_PLAN = 4096 };

/* Registers are emptied at their last use, so that a long plan keeps no dead terms. */
static void push_operands(rtrs_engine *e, rtrs_plan *plan, unsigned step) {
  size_t first = plan->steps[step].first_operand;
  size_t end = first + plan->steps[step].operand_count;
  size_t i;
  for (i = first; i < end; ++i) RTRS_PUSH(e, plan->registers.words[plan->operands[i]]);
  for (i = first; i < end; ++i) {
    const rtrs_step *operand = &plan->steps[plan->operands[i]];
    if (operand->last_user == step && !operand->is_kept) {
      rtrs_roots_set(e, &plan->registers, plan->operands[i], 0);
    }
  }
}

static void combine(rtrs_engine *e, unsigned symbol, size_t count, int as_written) {
  if (as_written || symbol == RTRS_SYMBOL_LIST) {
    rtrs_make_room(e);
    rtrs_api_build_on_stack(e, symbol, count);
  } else {
    rtrs_apply(e, symbol);
  }
}

static void combine_chain(rtrs_engine *e, unsigned symbol, int as_written) {
  rtrs_word list = RTRS_POP(e);
  size_t count = rtrs_view_arity(e, list);
  size_t i;
  for (i = 0; i < count; ++i) RTRS_PUSH(e, rtrs_view_argument(e, list, i));
  for (i = 1; i < count; ++i) combine(e, symbol, 2, as_written);
}

void rtrs_plan_run(rtrs_engine *e, rtrs_plan *plan, enum rtrs_phase phase, int as_written) {
  unsigned at;
  for (at = plan->first[phase]; at != RTRS_NO_STEP; at = plan->steps[at].next) {
    const rtrs_step *step = &plan->steps[at];
    push_operands(e, plan, at);
    if (step->is_chain) {
      combine_chain(e, step->symbol, as_written);
    } else {
      combine(e, step->symbol, step->operand_count, as_written);
    }
    rtrs_roots_set(e, &plan->registers, at, RTRS_POP(e));
  }
}

void rtrs_plan_forget_run(rtrs_engine *e, rtrs_plan *plan) {
  unsigned step;
  for (step = 0; step < plan->variable_count; ++step) rtrs_roots_set(e, &plan->registers, step, 0);
  for (step = plan->first[RTRS_OPEN]; step != RTRS_NO_STEP; step = plan->steps[step].next) {
    rtrs_roots_set(e, &plan->registers, step, 0);
  }
}

static void free_steps(rtrs_engine *e, rtrs_plan *plan) {
  rtrs_free(e, plan->steps);
  rtrs_free(e, plan->operands);
  plan->steps = NULL;
  plan->operands = NULL;
  plan->step_capacity = plan->operand_capacity = 0;
}

void rtrs_plan_reset(rtrs_engine *e, rtrs_plan *plan) {
  plan->registers.count = plan->operand_count = 0;
  if (plan->step_capacity + plan->operand_capacity <= SMALL_PLAN) return;
  free_steps(e, plan);
  rtrs_roots_trim(e, &plan->registers);
}

void rtrs_plan_close(rtrs_engine *e, rtrs_plan *plan) {
  free_steps(e, plan);
  rtrs_free(e, plan->variables);
  rtrs_free(e, plan->demands);
  rtrs_roots_close(e, &plan->registers);
}
