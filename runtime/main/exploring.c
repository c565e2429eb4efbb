#include "main/exploring.h"

#include <stdio.h>
#include <string.h>

#include "main/goal.h"
#include "main/graph.h"
#include "main/property.h"
#include "text/answers.h"
#include "transitions/commands.h"

typedef struct rtrs_exploring {
  rtrs_report report;
  rtrs_script script;
  rtrs_goal goal;
  rtrs_property property;
  unsigned *solutions; /* for the graph */
  size_t solution_count, solution_capacity;
  int has_graph;
  rtrs_output draft;
} exploring;

int rtrs_explores_together(const rtrs_program *program, const rtrs_options *options) {
  const rtrs_exploring_options *given = &options->exploring;
  if (!rtrs_has_transitions(program)) return 0;
  if (given->graph || (options->input_count == 0 && program->eval_count > 0)) return 1;
  if (rtrs_exploring_option(given)) return !given->rewrites && !given->lists_steps;
  /* A lone term may call modelCheck. */
  return options->input_count == 1 && options->inputs->is_terms;
}

static void start_line(void *data) {
  rtrs_worker *worker = data;
  if (worker->shares_screen) rtrs_clear_progress(&worker->progress);
}

static void print_term(void *data, rtrs_word term) {
  rtrs_worker_print(data, &((rtrs_worker *)data)->out, term);
}

static void print_term_to(void *data, rtrs_output *out, rtrs_word term) {
  rtrs_worker_print(data, out, term);
}

void rtrs_prepare_exploring(rtrs_worker *worker) {
  rtrs_engine *e = worker->e;
  const rtrs_exploring_options *given = &worker->options->exploring;
  exploring *own;
  rtrs_stepping *g;
  if (!rtrs_has_transitions(e->machine.program)) {
    if (!rtrs_exploring_option(given)) return;
    worker->is_misused = 1;
    rtrs_raise(e, RTRS_FAULT_INPUT,
               "%s needs a specification with transitions: '~>', or Maude's 'rl'",
               rtrs_exploring_option(given));
  }
  g = rtrs_stepping_of(e);
  own = worker->exploring = memset(rtrs_malloc(e, sizeof *own), 0, sizeof *own);
  own->report.out = &worker->out;
  own->report.start_line = start_line;
  own->report.print_term = print_term;
  own->report.data = worker;
  if (given->pattern) {
    rtrs_read_goal(e, &own->goal, given->pattern, given->condition);
    g->test = rtrs_meets_goal;
    g->test_data = &own->goal;
  } else if (given->formula) {
    rtrs_read_property(e, &own->property, given->formula);
    g->test = rtrs_atom_holds;
    g->test_data = &own->property;
  }
}

/* One that can't be prepared has run out of memory, and leaves the work to the others. */
void rtrs_add_helpers(rtrs_worker *workers, rtrs_engine *const *engines, unsigned count) {
  rtrs_stepping *g = RTRS_STEPPING(workers->e);
  unsigned i;
  g->helpers = engines + 1;
  for (i = 1; i < count && !rtrs_protect(engines[i], rtrs_worker_prepare, &workers[i]); ++i) {
    ++g->helper_count;
  }
}

/* ---- The options ---- */

static rtrs_word input_term(const rtrs_engine *e) {
  return e->arguments.words[e->arguments.count - 1];
}

static void print_line(rtrs_worker *worker, const char *text, rtrs_word term) {
  start_line(worker);
  rtrs_output_text(worker->e, &worker->out, text);
  if (term) print_term(worker, term);
  rtrs_output_end_line(worker->e, &worker->out);
}

/* On standard error, in its place among the answers. */
static void remark(rtrs_worker *worker, const char *format, size_t number) {
  rtrs_output_flush(worker->e, &worker->out);
  rtrs_clear_progress(&worker->progress);
  (void)fprintf(stderr, format, (unsigned long)number);
}

static void rewrite(rtrs_worker *worker, rtrs_stepping *g) {
  const rtrs_exploring_options *given = &worker->options->exploring;
  rtrs_rewriting *r = rtrs_open_rewriting(g, input_term(g->e), RTRS_PLACE_ANY, 0);
  size_t left = given->steps - 1;
  for (; given->shows_path && left > 0; --left) {
    unsigned rule;
    RTRS_PUSH(g->e, rtrs_rewrite_steps(g, r, 0));
    if ((rule = rtrs_rewrite_once(g, r)) != RTRS_NO_RULE) {
      print_line(worker, "  ", input_term(g->e));
      rtrs_print_arrow(g, rule, &worker->exploring->report);
    }
    --g->e->arguments.count;
    if (rule == RTRS_NO_RULE) break;
  }
  print_line(worker, "", rtrs_rewrite_steps(g, r, given->shows_path ? 0 : left));
}

static void list_steps(rtrs_worker *worker, rtrs_stepping *g) {
  const rtrs_host *host = worker->options->host;
  rtrs_output *draft = &worker->exploring->draft;
  const size_t first = rtrs_list_successors(g, input_term(g->e), RTRS_PLACE_ANY);
  size_t i;
  for (i = first; i < g->successors.count; ++i) {
    start_line(worker);
    rtrs_print_count(g->e, &worker->out, "", i - first + 1);
    rtrs_output_text(g->e, &worker->out, ". [");
    rtrs_print_label(g, &worker->out, g->found[i].rule);
    print_line(worker, "] ", g->successors.words[i]);
    if (!host || !host->take_state) continue;
    draft->size = 0;
    rtrs_print_symbols(g->e, draft, g->successors.words[i], RTRS_PREFIX_FORM);
    host->take_state(host->data, rtrs_output_string(g->e, draft));
  }
  if (i == first) print_line(worker, "No step.", 0);
}

static void write_graph(rtrs_worker *worker, rtrs_search *search) {
  const exploring *own = worker->exploring;
  rtrs_graph graph;
  graph.path = worker->options->exploring.graph;
  graph.search = search;
  graph.solutions = own->solutions;
  graph.solution_count = own->solution_count;
  graph.print_term = print_term_to;
  graph.data = worker;
  rtrs_write_graph(worker->e, &graph);
}

static void take_solution(rtrs_worker *worker, rtrs_stepping *g, rtrs_search *search,
                          unsigned state) {
  exploring *own = worker->exploring;
  print_line(worker, "", rtrs_state(g, &search->explorer, state));
  if (worker->options->exploring.shows_path) {
    const size_t length = rtrs_path_to(g, search, state)->length;
    rtrs_print_path(g, &search->explorer, 0, length + 1, &own->report);
  }
  if (search->query.keeps_edges) {
    own->solutions = rtrs_grow(g->e, own->solutions, &own->solution_capacity,
                               own->solution_count + 1, sizeof state);
    own->solutions[own->solution_count] = state;
  }
  ++own->solution_count;
}

static void search_states(rtrs_worker *worker, rtrs_stepping *g) {
  const rtrs_exploring_options *given = &worker->options->exploring;
  exploring *own = worker->exploring;
  rtrs_candidate candidate;
  rtrs_search *search;
  rtrs_query query;
  query.arrow = given->is_final ? RTRS_ARROW_FINAL : RTRS_ARROW_ANY;
  query.depth = given->depth - 1;
  query.has_goal = given->pattern != NULL;
  query.goal = 0;
  query.stops_early = given->solutions != 0;
  query.keeps_edges = given->graph != NULL;
  search = rtrs_open_search(g, input_term(g->e), RTRS_PLACE_ANY, &query);
  own->solution_count = 0;
  while (own->solution_count + 1 != given->solutions &&
         rtrs_next_candidate(g, search, &candidate)) {
    int is_solution = 1;
    rtrs_make_room(g->e);
    if (given->is_final && given->pattern) {
      RTRS_PUSH(g->e, rtrs_state(g, &search->explorer, candidate.state));
      is_solution = rtrs_meets_goal(g->e, &own->goal, 0);
    }
    if (is_solution) take_solution(worker, g, search, candidate.state);
    if (!RTRS_HAS_CANDIDATE_AT_HAND(search)) rtrs_output_flush(g->e, &worker->out);
  }
  rtrs_rest_search(g, search);
  if (own->solution_count == 0 && (given->pattern || given->is_final)) {
    remark(worker, search->depth < query.depth ? "No solution.\n" : "None within depth %lu.\n",
           query.depth);
  }
  if (worker->options->stats)
    remark(worker, "states:             %lu\n", search->explorer.states.count);
  if (given->graph) write_graph(worker, search);
  rtrs_end_tasks(g->e);
}

static void check_property(rtrs_worker *worker, rtrs_stepping *g) {
  const exploring *own = worker->exploring;
  rtrs_checker *checker = rtrs_open_checker(g, input_term(g->e), RTRS_PLACE_ANY);
  const rtrs_explorer *x = &checker->explorer;
  rtrs_check_property(g, checker, &own->property);
  rtrs_run_expander(g, &checker->explorer.own);
  g->extent.task = NULL;
  print_line(worker, x->path.length == 0 ? "true" : "counterexample:", 0);
  if (x->path.length > 0) {
    rtrs_print_path(g, x, 0, checker->loop, &own->report);
    print_line(worker, "and then for ever:", 0);
    rtrs_print_path(g, x, checker->loop, x->path.length, &own->report);
  }
  if (worker->options->stats) remark(worker, "states:             %lu\n", x->states.count);
}

static void follow_options(rtrs_worker *worker, rtrs_stepping *g) {
  const rtrs_exploring_options *given = &worker->options->exploring;
  if (given->graph && worker->exploring->has_graph++) {
    rtrs_raise(g->e, RTRS_FAULT_INPUT,
               "--graph has written the first term's states, and takes no second term");
  }
  if (given->graph || given->pattern || given->is_final) search_states(worker, g);
  if (given->rewrites) rewrite(worker, g);
  if (given->lists_steps) list_steps(worker, g);
  if (given->formula) check_property(worker, g);
  rtrs_end_tasks(g->e);
}

int rtrs_explore_answer(rtrs_worker *worker) {
  exploring *own = worker->exploring;
  const rtrs_batch *batch = &worker->batch;
  const int has_option = rtrs_exploring_option(&worker->options->exploring) != NULL;
  rtrs_command command;
  const int is_command =
      !batch->words &&
      rtrs_take_command(worker->e, &own->script, batch->places[worker->answered] - 1, &command);
  /* The options take the place of a command, on its term. */
  if (!has_option && is_command) {
    rtrs_run_command(worker->e, &own->script, &command, &own->report);
  } else if (has_option && (!is_command || command.form < RTRS_COMMAND_CONTINUE)) {
    follow_options(worker, rtrs_stepping_of(worker->e));
  }
  return has_option || is_command;
}

int rtrs_end_exploring(const rtrs_worker *worker) {
  const rtrs_extent *extent = rtrs_extent_of(worker->e);
  const int had_tasks = worker->exploring && RTRS_STEPPING(worker->e)->task_count > 0;
  if (extent) {
    (void)fprintf(stderr, "%s: note: the search is unfinished, after %lu states and at depth %lu\n",
                  worker->options->program_name, (unsigned long)extent->states,
                  (unsigned long)extent->depth);
  }
  rtrs_end_tasks(worker->e);
  return had_tasks;
}
