#include "main/graph.h"

#include <stdio.h>
#include <string.h>

#include "main/exploring_options.h"
#include "main/whole_file.h"
#include "transitions/commands.h"

typedef struct writer {
  const rtrs_graph *graph;
  rtrs_stepping *g;
  rtrs_output out, draft;
} writer;

/* Graphviz also reads entities such as &amp; in a label. Aldebaran has no escapes at all. */
static void put_quoted(writer *w, const char *bytes, size_t size) {
  const int is_dot = !rtrs_is_aldebaran(w->graph->path);
  rtrs_engine *e = w->g->e;
  rtrs_output_char(e, &w->out, '"');
  for (; size > 0; --size, ++bytes) {
    if (is_dot && (*bytes == '"' || *bytes == '\\')) rtrs_output_char(e, &w->out, '\\');
    if ((unsigned char)*bytes < ' ') {
      rtrs_output_char(e, &w->out, ' ');
    } else {
      rtrs_output_bytes(e, &w->out, !is_dot && *bytes == '"' ? "'" : bytes, 1);
    }
    if (is_dot && *bytes == '&') rtrs_output_text(e, &w->out, "amp;");
  }
  rtrs_output_char(e, &w->out, '"');
}

static void write_aldebaran(rtrs_engine *e, void *data) {
  writer *w = data;
  const rtrs_search *search = w->graph->search;
  size_t i;
  rtrs_print_count(e, &w->out, "des (0, ", search->arc_count);
  rtrs_print_count(e, &w->out, ", ", search->explorer.states.count);
  rtrs_output_text(e, &w->out, ")\n");
  for (i = 0; i < search->arc_count; ++i) {
    const rtrs_arc *arc = &search->arcs[i];
    const rtrs_text *label = &w->g->system.labels[arc->edge.rule];
    rtrs_print_count(e, &w->out, "(", arc->source);
    rtrs_output_text(e, &w->out, ", ");
    if (label->size > 0) put_quoted(w, label->bytes, label->size);
    rtrs_print_count(e, &w->out, label->size > 0 ? ", " : "\"unlabeled\", ", arc->edge.target);
    rtrs_output_text(e, &w->out, ")\n");
    RTRS_POLL(&e->machine);
  }
  rtrs_output_flush(e, &w->out);
}

static void write_dot(rtrs_engine *e, void *data) {
  writer *w = data;
  const rtrs_graph *graph = w->graph;
  const rtrs_search *search = graph->search;
  size_t i, marked = 0;
  rtrs_output_text(e, &w->out, "digraph states {\n  node [shape=box, style=rounded];\n");
  for (i = 0; i < search->explorer.states.count; ++i) {
    const int is_solution = marked < graph->solution_count && graph->solutions[marked] == i;
    rtrs_make_room(e);
    w->draft.size = 0;
    graph->print_term(graph->data, &w->draft, rtrs_state(w->g, &search->explorer, (unsigned)i));
    rtrs_print_count(e, &w->out, "  ", i);
    rtrs_output_text(e, &w->out, " [label=");
    put_quoted(w, w->draft.bytes, w->draft.size);
    if (i == 0) rtrs_output_text(e, &w->out, ", penwidth=2");
    if (is_solution) rtrs_output_text(e, &w->out, ", color=red, fontcolor=red");
    rtrs_output_text(e, &w->out, "];\n");
    marked += (size_t)is_solution;
  }
  for (i = 0; i < search->arc_count; ++i) {
    const rtrs_arc *arc = &search->arcs[i];
    const rtrs_text *label = &w->g->system.labels[arc->edge.rule];
    rtrs_print_count(e, &w->out, "  ", arc->source);
    rtrs_print_count(e, &w->out, " -> ", arc->edge.target);
    if (label->size > 0) rtrs_output_text(e, &w->out, " [label=");
    if (label->size > 0) put_quoted(w, label->bytes, label->size);
    rtrs_output_text(e, &w->out, label->size > 0 ? "];\n" : ";\n");
    RTRS_POLL(&e->machine);
  }
  rtrs_output_text(e, &w->out, "}\n");
  rtrs_output_flush(e, &w->out);
}

void rtrs_write_graph(rtrs_engine *e, const rtrs_graph *graph) {
  writer w;
  memset(&w, 0, sizeof w);
  w.graph = graph;
  w.g = rtrs_stepping_of(e);
  rtrs_write_whole_file(e, graph->path, &w.out,
                        rtrs_is_aldebaran(graph->path) ? write_aldebaran : write_dot, &w);
  rtrs_output_close(e, &w.draft);
}
