/* Boehm GC's headers, as the core needs them. Include it first. */
#ifndef RTRS_BOEHM_H
#define RTRS_BOEHM_H

#include "core/core.h"

#define GC_THREADS 1
#define GC_NO_THREAD_REDIRECTS 1
#include <gc/gc.h>
#include <gc/gc_mark.h>

#endif
