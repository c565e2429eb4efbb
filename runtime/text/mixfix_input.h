/* The input of a program that has a grammar, in which mixfix and prefix form are both read. */
#ifndef RTRS_TEXT_MIXFIX_INPUT_H
#define RTRS_TEXT_MIXFIX_INPUT_H

#include "text/source.h"

int rtrs_has_grammar(const rtrs_program *program);

/* As rtrs_read_term. A line, with those that its brackets reach into, is one term in prefix form,
   or else one in mixfix, or else several in prefix form. A text in memory may also be one mixfix
   term of any lines. */
int rtrs_read_mixfix_term(rtrs_engine *e, rtrs_source *source);

/* Adds the one term that a source in memory holds to the engine's input. It tries
   `read_prefix_form` first. */
void rtrs_read_whole_mixfix(rtrs_engine *e, rtrs_source *source, unsigned variable,
                            rtrs_action *read_prefix_form, void *data);

#endif
