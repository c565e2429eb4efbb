#include "transitions/commands.h"

#include <stdio.h>
#include <string.h>

#define MATCHES_AT_FIRST 64

void rtrs_print_count(rtrs_engine *e, rtrs_output *out, const char *before, size_t count) {
  char digits[32];
  (void)sprintf(digits, "%lu", (unsigned long)count);
  rtrs_output_text(e, out, before);
  rtrs_output_text(e, out, digits);
}

static void print_line(rtrs_engine *e, const rtrs_report *report, const char *text) {
  report->start_line(report->data);
  rtrs_output_text(e, report->out, text);
  rtrs_output_end_line(e, report->out);
}

void rtrs_print_label(rtrs_stepping *g, rtrs_output *out, unsigned rule) {
  const rtrs_text *label = rule == RTRS_NO_RULE ? NULL : &g->system.labels[rule];
  if (label && label->size > 0) {
    rtrs_output_bytes(g->e, out, label->bytes, label->size);
  } else {
    rtrs_output_text(g->e, out, label ? "unlabeled" : "deadlock");
  }
}

void rtrs_print_arrow(rtrs_stepping *g, unsigned rule, const rtrs_report *report) {
  rtrs_output_text(g->e, report->out, "  ~> [");
  rtrs_print_label(g, report->out, rule);
  print_line(g->e, report, "]");
}

void rtrs_print_path(rtrs_stepping *g, const rtrs_explorer *x, size_t first, size_t end,
                     const rtrs_report *report) {
  for (; first < end; ++first) {
    rtrs_make_room(g->e);
    report->start_line(report->data);
    rtrs_output_text(g->e, report->out, "  ");
    report->print_term(report->data, rtrs_state(g, x, x->path.states[first]));
    rtrs_output_end_line(g->e, report->out);
    if (first == x->path.length) return;
    rtrs_print_arrow(g, x->path.rules[first], report);
  }
}

/* ---- The table ---- */

static size_t take_bound(rtrs_engine *e, rtrs_text *row) {
  return rtrs_take_number(e, row, RTRS_UNBOUNDED) - 1;
}

/* Gives 0 past the last. */
static int read_command(rtrs_engine *e, unsigned at, rtrs_command *command) {
  unsigned count;
  const rtrs_text *rows = rtrs_table_rows(e->machine.program, RTRS_COMMANDS_TABLE, &count);
  const size_t symbol_end = rtrs_symbol_end(e);
  rtrs_text row;
  if (at >= count) return 0;
  row = rows[at];
  command->eval = rtrs_take_number(e, &row, RTRS_UNBOUNDED);
  command->form = (enum rtrs_command_form)rtrs_take_number(e, &row, RTRS_COMMAND_LABELS + 1);
  command->place = rtrs_checked_place(e, rtrs_take_number(e, &row, symbol_end));
  command->bound = take_bound(e, &row);
  command->depth = take_bound(e, &row);
  command->arrow = (enum rtrs_arrow)rtrs_take_number(e, &row, RTRS_ARROW_FINAL + 1);
  command->goal = (unsigned)rtrs_take_number(e, &row, symbol_end);
  command->variable_count = (unsigned)rtrs_take_number(e, &row, count - at);
  command->variables = rows + at + 1;
  if (command->form == RTRS_COMMAND_SEARCH || command->form == RTRS_COMMAND_MATCH) {
    (void)rtrs_checked_symbol(e, command->goal, 1);
  }
  return 1;
}

/* ---- Solutions ---- */

static void print_solution(rtrs_engine *e, rtrs_script *script, rtrs_word values,
                           const rtrs_report *report) {
  const rtrs_command *command = &script->started;
  const int is_search = command->form == RTRS_COMMAND_SEARCH;
  const char *separator = ": ";
  unsigned i;
  if (!RTRS_IS_LIST(values) || RTRS_LENGTH_OF(values) != command->variable_count) {
    rtrs_refuse_tables(e);
  }
  report->start_line(report->data);
  rtrs_print_count(e, report->out, is_search ? "Solution " : "Matcher ", ++script->solutions);
  if (is_search) rtrs_print_count(e, report->out, " (state ", script->candidate.state);
  if (is_search) rtrs_output_char(e, report->out, ')');
  for (i = 0; i < command->variable_count; ++i) {
    const rtrs_text *name = &command->variables[i];
    if (name->size == 1 && name->bytes[0] == '_') continue;
    rtrs_output_text(e, report->out, separator);
    rtrs_output_bytes(e, report->out, name->bytes, name->size);
    rtrs_output_text(e, report->out, " --> ");
    RTRS_PUSH(e, values);
    report->print_term(report->data, rtrs_view_argument(e, values, i));
    values = RTRS_POP(e);
    separator = ", ";
  }
  print_line(e, report, *separator == ':' ? ": empty substitution" : "");
}

/* MOVES. Prints up to `most` more of the candidate's matches, and gives how many. Matching can't be
   suspended, so it starts over for each lot, and the lots double. */
static size_t print_matches(rtrs_stepping *g, rtrs_script *script, size_t most,
                            const rtrs_report *report) {
  rtrs_task *task = &script->search->explorer.own.task;
  const size_t lot = MATCHES_AT_FIRST + script->taken;
  const rtrs_word state = rtrs_state(g, &script->search->explorer, script->candidate.state);
  size_t i;
  script->matches.count = 0;
  task->matches = &script->matches;
  task->skipped = script->taken;
  task->wanted = most < lot ? most : lot;
  (void)rtrs_run_job(g, task, RTRS_UNARY_JOB(g, script->started.goal, state));
  task->matches = NULL;
  script->has_candidate = task->wanted == 0;
  for (i = 0; i < script->matches.count; ++i) {
    print_solution(g->e, script, script->matches.words[i], report);
  }
  script->taken += i;
  script->matches.count = 0;
  return i;
}

static void go_on_searching(rtrs_stepping *g, rtrs_script *script, size_t most,
                            const rtrs_report *report) {
  rtrs_search *search = script->search;
  const int is_search = script->started.form == RTRS_COMMAND_SEARCH;
  while (most > 0) {
    if (!script->has_candidate) {
      if (!RTRS_HAS_CANDIDATE_AT_HAND(search)) rtrs_output_flush(g->e, report->out);
      if (!rtrs_next_candidate(g, search, &script->candidate)) break;
      script->taken = 0;
    }
    most -= print_matches(g, script, most, report);
  }
  rtrs_rest_search(g, search);
  if (most > 0 && script->solutions == 0) {
    print_line(g->e, report, is_search ? "No solution." : "No match.");
  }
  if (!is_search) return;
  report->start_line(report->data);
  rtrs_print_count(
      g->e, report->out, "states: ",
      most > 0 || !script->solutions ? search->explorer.states.count : script->candidate.seen);
  print_line(g->e, report, "");
}

static void show_path(rtrs_stepping *g, rtrs_search *search, const rtrs_command *command,
                      const rtrs_report *report) {
  const rtrs_path *path;
  size_t i;
  if (command->bound >= search->explorer.states.count) {
    rtrs_print_count(g->e, report->out, "No state ", command->bound);
    print_line(g->e, report, ".");
    return;
  }
  path = rtrs_path_to(g, search, (unsigned)command->bound);
  rtrs_rest_search(g, search);
  if (command->form == RTRS_COMMAND_PATH) {
    rtrs_print_path(g, &search->explorer, 0, path->length + 1, report);
  }
  for (i = 0; command->form == RTRS_COMMAND_LABELS && i < path->length; ++i) {
    rtrs_print_label(g, report->out, path->rules[i]);
    print_line(g->e, report, "");
  }
}

/* ---- Commands ---- */

static void end_command(rtrs_engine *e, rtrs_script *script) {
  rtrs_end_tasks(e);
  script->rewriting = NULL;
  script->search = NULL;
}

/* A match is a search that takes no step. */
static void start_command(rtrs_stepping *g, rtrs_script *script, const rtrs_command *command) {
  const rtrs_word term = g->e->arguments.words[g->e->arguments.count - 1];
  rtrs_query query;
  end_command(g->e, script);
  script->started = *command;
  if (command->form < RTRS_COMMAND_SEARCH) {
    const size_t gas = command->depth == RTRS_UNBOUNDED || !command->depth ? 1 : command->depth;
    script->rewriting = rtrs_open_rewriting(g, term, command->place,
                                            command->form == RTRS_COMMAND_REWRITE ? 0 : gas);
    return;
  }
  if (!script->has_roots) rtrs_roots_open(g->e, &script->matches);
  script->has_roots = 1;
  script->solutions = 0;
  script->has_candidate = 0;
  memset(&query, 0, sizeof query);
  query.arrow = command->arrow;
  query.depth = command->form == RTRS_COMMAND_MATCH ? 0 : command->depth;
  query.has_goal = 1;
  query.goal = command->goal;
  query.stops_early = command->bound != RTRS_UNBOUNDED;
  script->search = rtrs_open_search(g, term, command->place, &query);
}

int rtrs_take_command(rtrs_engine *e, rtrs_script *script, size_t eval, rtrs_command *command) {
  if (!read_command(e, script->next_row, command) || command->eval != eval) return 0;
  script->next_row += 1 + command->variable_count;
  return 1;
}

void rtrs_run_command(rtrs_engine *e, rtrs_script *script, const rtrs_command *command,
                      const rtrs_report *report) {
  rtrs_stepping *g = rtrs_stepping_of(e);
  rtrs_command next;
  if (command->form < RTRS_COMMAND_CONTINUE) start_command(g, script, command);
  if (script->rewriting && command->form <= RTRS_COMMAND_CONTINUE) {
    const rtrs_word term = rtrs_rewrite_steps(g, script->rewriting, command->bound);
    report->start_line(report->data);
    report->print_term(report->data, term);
    rtrs_output_end_line(e, report->out);
  } else if (!script->search) {
    rtrs_refuse_tables(e);
  } else if (command->form <= RTRS_COMMAND_CONTINUE) {
    go_on_searching(g, script, command->bound, report);
  } else {
    show_path(g, script->search, command, report);
  }
  if (!read_command(e, script->next_row, &next) || next.form < RTRS_COMMAND_CONTINUE) {
    end_command(e, script);
  }
}
