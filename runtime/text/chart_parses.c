/* Reads the parses off a filled chart, one after another. `choices` has the link that the current
   parse takes at each fork, in the order in which it meets them. */
#include "text/chart_storage.h"

/* A phrase to expand or, if that is RTRS_NONE, a step to take. */
typedef struct task {
  int phrase;
  rtrs_parse_step step;
} task;

static const chart_link *choose(rtrs_chart *c, int links, size_t *forks) {
  if (CHART_LINK(c, links).next != RTRS_NONE) {
    if (*forks == c->choices.count) *CHART_PUSH(c, choices, int) = links;
    links = CHART_AT(c, choices, int, (*forks)++);
  }
  return &CHART_LINK(c, links);
}

static void add_task(rtrs_chart *c, int phrase, int production, int origin) {
  task *added = CHART_PUSH(c, tasks, task);
  added->phrase = phrase;
  added->step.production = production;
  added->step.origin = origin;
}

static void expand(rtrs_chart *c, const chart_phrase *phrase, size_t *forks) {
  int item = phrase->links == RTRS_NONE ? RTRS_NONE : choose(c, phrase->links, forks)->item;
  add_task(c, RTRS_NONE, item == RTRS_NONE ? RTRS_NONE : CHART_ITEM(c, item).production,
           phrase->origin);
  while (item != RTRS_NONE) {
    const chart_link *link = choose(c, CHART_ITEM(c, item).links, forks);
    if (link->phrase != RTRS_NONE) add_task(c, link->phrase, RTRS_NONE, 0);
    item = link->item;
  }
}

const rtrs_parse_step *rtrs_parse_steps(rtrs_chart *c, size_t *count) {
  size_t forks = 0;
  c->steps.count = c->tasks.count = 0;
  add_task(c, c->root, RTRS_NONE, 0);
  while (c->tasks.count > 0) {
    const task next = CHART_AT(c, tasks, task, --c->tasks.count);
    if (next.phrase == RTRS_NONE) {
      *CHART_PUSH(c, steps, rtrs_parse_step) = next.step;
    } else {
      expand(c, &CHART_PHRASE(c, next.phrase), &forks);
    }
  }
  *count = c->steps.count;
  return c->steps.items;
}

int rtrs_next_parse(rtrs_chart *c) {
  for (; c->choices.count > 0; --c->choices.count) {
    int *last = &CHART_AT(c, choices, int, c->choices.count - 1);
    *last = CHART_LINK(c, *last).next;
    if (*last != RTRS_NONE) return 1;
  }
  return 0;
}
