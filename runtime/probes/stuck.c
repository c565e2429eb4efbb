#include "probes/stuck.h"

#include <string.h>

#include "probes/brief.h"
#include "text/tables.h"

#define CALL_WIDTH 400
#define MOST_CALLERS 8
#define MOST_FRAMES 256

typedef struct stuck_state {
  rtrs_roots call;
  rtrs_output message;
  const char *function; /* that is stuck, or has the `if` that is */
  rtrs_action *hook;    /* the engine's own, while raise_stuck takes its place */
  int is_open;
} stuck_state;

static int is_choice(const rtrs_symbol_info *info) {
  return RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_UNDECIDED);
}

/* Null for a helper that means nothing to the user. */
static const char *users_name(const rtrs_symbol_info *info) {
  if (is_choice(info)) return *info->syntax->text ? info->syntax->text : NULL;
  return !(info->flags & RTRS_SYMBOL_HIDDEN) || RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_SHOWN) ||
                 info->profile_count > 0
             ? info->name
             : NULL;
}

static void add_callers(rtrs_engine *e, stuck_state *s) {
  unsigned frames[MOST_FRAMES];
  const size_t count = rtrs_waiting_functions(e, frames, MOST_FRAMES);
  const char *last = s->function;
  size_t shown = 0, i;
  for (i = 0; i < count; ++i) {
    const char *name = users_name(rtrs_symbol_info_of(e, frames[i]));
    if (!name || (last && !strcmp(name, last))) continue;
    rtrs_output_text(e, &s->message, shown ? ", " : "\n  called from ");
    rtrs_output_text(e, &s->message, shown == MOST_CALLERS ? "..." : name);
    if (shown++ == MOST_CALLERS) return;
    last = name;
  }
}

static void raise_stuck(rtrs_engine *e, void *unused) {
  stuck_state *s = e->slots[RTRS_SLOT_STUCK];
  (void)unused;
  e->hook = s->hook;
  add_callers(e, s);
  rtrs_raise(e, RTRS_FAULT_STUCK, "%s", rtrs_output_string(e, &s->message));
}

rtrs_word rtrs_primitive_stuck_call(rtrs_machine *m, rtrs_word call) {
  rtrs_engine *e = RTRS_ENGINE(m);
  stuck_state *s = RTRS_SLOT(e, RTRS_SLOT_STUCK, stuck_state, NULL);
  const unsigned symbol = rtrs_view_symbol(e, call);
  const rtrs_symbol_info *info;
  if (symbol < RTRS_FIRST_SYMBOL) return 0;
  info = rtrs_symbol_info_of(e, symbol);
  if (!s->is_open) rtrs_roots_open(e, &s->call);
  s->is_open = 1;
  s->call.count = s->message.size = 0;
  s->function = is_choice(info) ? NULL : users_name(info);
  if (is_choice(info) && info->arity > 0) {
    rtrs_output_text(e, &s->message, "a condition is neither true nor false, but ");
    rtrs_print_brief(e, &s->message, rtrs_view_argument(e, call, 0), CALL_WIDTH, 0);
    if ((s->function = users_name(info)) != NULL) {
      rtrs_output_text(e, &s->message, "\n  in a rule of ");
      rtrs_output_text(e, &s->message, s->function);
    }
  } else {
    rtrs_roots_push(e, &s->call, call);
    rtrs_output_text(e, &s->message, "stuck call: no rule applies to ");
    rtrs_print_brief(e, &s->message, call, CALL_WIDTH, 0);
  }
  if (e->hook != raise_stuck) s->hook = e->hook;
  e->hook = raise_stuck;
  rtrs_interrupt_for_hook(e);
  return call;
}

rtrs_word rtrs_last_stuck_call(const rtrs_engine *e) {
  const stuck_state *s = e->slots[RTRS_SLOT_STUCK];
  return s && s->call.count > 0 ? s->call.words[0] : 0;
}
