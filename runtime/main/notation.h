/* Input terms in the notation of Std, which the host translates to prefix form. */
#ifndef RTRS_MAIN_NOTATION_H
#define RTRS_MAIN_NOTATION_H

#include "main/host.h"
#include "text/source.h"

/* As rtrs_read_term. `line` holds the terms of the current line that are still to be read, and
   starts as an empty source. A line goes on as far as its brackets reach. */
int rtrs_read_with_notation(rtrs_engine *e, rtrs_source *source, rtrs_source *line,
                            const rtrs_host *host);

/* The text in prefix form, which lasts until the host is next asked. It may raise. */
rtrs_text rtrs_without_notation(rtrs_engine *e, const rtrs_host *host, const char *name,
                                unsigned long line, rtrs_text text);

#endif
