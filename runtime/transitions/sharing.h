/* Blocks of memory that one thread may replace while others read them. Each is counted by the
   engine that made it. */
#ifndef RTRS_TRANSITIONS_SHARING_H
#define RTRS_TRANSITIONS_SHARING_H

#include <pthread.h>

#include "engine.h"

#if defined(__GNUC__) && !defined(__TINYC__)
#define RTRS_ACQUIRE(place) __atomic_load_n(&(place), __ATOMIC_ACQUIRE)
#define RTRS_RELEASE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELEASE)
#define RTRS_FETCH(address) __builtin_prefetch(address)
#define RTRS_INLINED __inline__
#else
#define RTRS_ACQUIRE(place) (place)
#define RTRS_RELEASE(place, value) ((place) = (value))
#define RTRS_FETCH(address) ((void)0)
#define RTRS_INLINED
#endif

typedef struct rtrs_sharing {
  int is_active; /* several threads are at work */
  pthread_mutex_t lock;
  struct rtrs_shared_block *retired;
} rtrs_sharing;

/* Runs the action, with the lock held if the sharing is active. It may be null. */
void rtrs_with_sharing(rtrs_engine *e, rtrs_sharing *sharing, rtrs_action *action, void *data);

/* These two belong in such an action. The first gives a block of `size` bytes that starts with the
   first `used` of `block`, which may be null. Readers may go on with a block that is replaced or
   dropped until the sharing ends. */
void *rtrs_resize_shared(rtrs_engine *e, rtrs_sharing *sharing, void *block, size_t used,
                         size_t size);
void rtrs_drop_shared(rtrs_sharing *sharing, void *block);

/* The other threads must be waiting. */
void rtrs_end_sharing(rtrs_sharing *sharing);

#endif
