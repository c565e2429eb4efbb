#include "text/chart_storage.h"

#include <limits.h>
#include <string.h>

typedef struct rtrs_chart_entry {
  int stamp, key[CHART_KEY_SIZE], value;
} entry;

void *rtrs_chart_append(rtrs_chart *c, rtrs_chart_array *array, size_t count, size_t item_size) {
  if (array->capacity - array->count < count) {
    const size_t capacity = 2 * array->capacity + count + 32;
    /* Numbers must fit an int, so past that ask for what nobody can give. */
    const int fits = capacity <= INT_MAX && capacity < (size_t)-1 / 2 / item_size;
    array->items =
        c->resize(c->context, array->items, fits ? capacity * item_size : (size_t)-1 / 2);
    array->capacity = capacity;
  }
  array->count += count;
  return (char *)array->items + (array->count - count) * item_size;
}

static entry *place_for(const rtrs_chart_map *map, const int *key) {
  size_t hash = 0, i;
  for (i = 0; i < CHART_KEY_SIZE; ++i) hash = (hash + (size_t)key[i]) * 0x9E3779B1UL;
  for (hash ^= hash >> 15;; ++hash) {
    entry *found = &map->entries[hash & (map->capacity - 1)];
    if (found->stamp != map->stamp || !memcmp(found->key, key, sizeof found->key)) return found;
  }
}

static void enlarge(rtrs_chart *c, rtrs_chart_map *map) {
  const rtrs_chart_map old = *map;
  const size_t capacity = old.capacity ? 2 * old.capacity : 32;
  size_t i;
  map->entries = c->resize(c->context, NULL, capacity * sizeof(entry));
  map->capacity = capacity;
  memset(map->entries, 0, capacity * sizeof(entry));
  for (i = 0; i < old.capacity; ++i) {
    if (old.entries[i].stamp == old.stamp) *place_for(map, old.entries[i].key) = old.entries[i];
  }
  if (old.entries) c->resize(c->context, old.entries, 0);
}

int *rtrs_chart_find(rtrs_chart *c, rtrs_chart_map *map, const int *key) {
  entry *found;
  if (2 * map->count >= map->capacity) enlarge(c, map);
  found = place_for(map, key);
  if (found->stamp != map->stamp) {
    found->stamp = map->stamp;
    memcpy(found->key, key, sizeof found->key);
    found->value = RTRS_NONE;
    ++map->count;
  }
  return &found->value;
}

static void empty_map(rtrs_chart *c, rtrs_chart_map *map) {
  if (map->entries) c->resize(c->context, map->entries, 0);
  memset(map, 0, sizeof *map);
}

void rtrs_chart_forget(rtrs_chart *c, rtrs_chart_map *map) {
  if (map->stamp == INT_MAX) empty_map(c, map);
  ++map->stamp;
  map->count = 0;
}

static void empty_array(rtrs_chart *c, rtrs_chart_array *array) {
  if (array->items) c->resize(c->context, array->items, 0);
  memset(array, 0, sizeof *array);
}

void rtrs_empty_chart(rtrs_chart *c) {
  empty_array(c, &c->steps);
  empty_array(c, &c->links);
  empty_array(c, &c->items);
  empty_array(c, &c->phrases);
  empty_array(c, &c->columns);
  empty_array(c, &c->open_items);
  empty_array(c, &c->bounds);
  empty_array(c, &c->pending);
  empty_array(c, &c->choices);
  empty_array(c, &c->tasks);
  empty_map(c, &c->ending_here);
  empty_map(c, &c->facts);
}
