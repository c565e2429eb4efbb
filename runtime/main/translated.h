/* Input in a notation that only the host can read, such as a Maude module's mixfix. */
#ifndef RTRS_MAIN_TRANSLATED_H
#define RTRS_MAIN_TRANSLATED_H

#include "main/host.h"
#include "text/source.h"

/* As rtrs_read_term, into an empty input. A line, with those that its brackets reach into, is one
   term in prefix form, or else one that the host translates, or else several in prefix form.
   `*left` counts those that are still to be read, and starts at 0. */
int rtrs_read_translated(rtrs_engine *e, rtrs_source *source, const rtrs_host *host, size_t *left);

#endif
