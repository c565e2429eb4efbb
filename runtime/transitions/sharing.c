#include "transitions/sharing.h"

#include <string.h>

typedef struct rtrs_shared_block {
  rtrs_engine *owner;
  struct rtrs_shared_block *next_retired;
} shared_block;

static int is_active(const rtrs_sharing *sharing) { return sharing && sharing->is_active; }

void rtrs_with_sharing(rtrs_engine *e, rtrs_sharing *sharing, rtrs_action *action, void *data) {
  rtrs_fault fault;
  if (!is_active(sharing)) {
    action(e, data);
    return;
  }
  (void)pthread_mutex_lock(&sharing->lock);
  fault = rtrs_protect(e, action, data);
  (void)pthread_mutex_unlock(&sharing->lock);
  if (fault) rtrs_raise_again(e);
}

void *rtrs_resize_shared(rtrs_engine *e, rtrs_sharing *sharing, void *block, size_t used,
                         size_t size) {
  shared_block *old = block ? (shared_block *)block - 1 : NULL, *made;
  if (old && old->owner == e && !is_active(sharing)) {
    return (shared_block *)rtrs_realloc(e, old, sizeof *old + size) + 1;
  }
  made = rtrs_malloc(e, sizeof *made + size);
  made->owner = e;
  if (block) memcpy(made + 1, block, used);
  rtrs_drop_shared(sharing, block);
  return made + 1;
}

void rtrs_drop_shared(rtrs_sharing *sharing, void *block) {
  shared_block *header = block ? (shared_block *)block - 1 : NULL;
  if (header && is_active(sharing)) {
    header->next_retired = sharing->retired;
    sharing->retired = header;
  } else if (header) {
    rtrs_free(header->owner, header);
  }
}

void rtrs_end_sharing(rtrs_sharing *sharing) {
  sharing->is_active = 0;
  while (sharing->retired) {
    shared_block *header = sharing->retired;
    sharing->retired = header->next_retired;
    rtrs_free(header->owner, header);
  }
}
