/* What a chart holds. Everything refers to everything else by number. */
#ifndef RTRS_TEXT_CHART_STORAGE_H
#define RTRS_TEXT_CHART_STORAGE_H

#include "text/chart.h"

/* A way to have come to an item or a phrase. They form lists. */
typedef struct chart_link {
  int item;   /* the item before the last part, or a phrase's finished item */
  int phrase; /* what filled that part, if it is a hole */
  int next;
} chart_link;

typedef struct chart_item {
  int production, dot, origin, links;
} chart_item;

/* One with no links is the word at its origin. */
typedef struct chart_phrase {
  int category, precedence, origin, links;
} chart_phrase;

/* For each position. */
typedef struct chart_column {
  int first_open_item; /* of those that have reached it */
  int first_bound;     /* for each category, the highest precedence that may start here, or -1 */
} chart_column;

#define CHART_AT(c, array, type, index) (((type *)(c)->array.items)[index])
#define CHART_LINK(c, number) CHART_AT(c, links, chart_link, number)
#define CHART_ITEM(c, number) CHART_AT(c, items, chart_item, number)
#define CHART_PHRASE(c, number) CHART_AT(c, phrases, chart_phrase, number)

/* Adds that many items, and gives the first. It may move the others. */
void *rtrs_chart_append(rtrs_chart *c, rtrs_chart_array *array, size_t count, size_t item_size);
#define CHART_PUSH(c, array, type) ((type *)rtrs_chart_append(c, &(c)->array, 1, sizeof(type)))

#define CHART_KEY_SIZE 5

/* The value under a key, which is RTRS_NONE at first. It stays in place until the map's next use.
 */
int *rtrs_chart_find(rtrs_chart *c, rtrs_chart_map *map, const int *key);
void rtrs_chart_forget(rtrs_chart *c, rtrs_chart_map *map);

#endif
