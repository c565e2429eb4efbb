/* JSON values as terms, both ways, at any depth and in linear time.

     true, false, null     those constants            [1, "a"]      a list
     12                    an integer                 {"k": 1}      object([("k", 1)])
     1.5e3                 number("1.5e3")            {"f()": [1]}  f(1), or any other symbol
     {"()": [1, 2]}        the tuple (1, 2)           {"X()": null} a variable

   A byte that is not UTF-8 is written as a lone surrogate from \udc80 on, as Python does. */
#ifndef RTRS_TEXT_JSON_H
#define RTRS_TEXT_JSON_H

#include "text/output.h"
#include "text/source.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_JSON_OBJECT "object"
#define RTRS_JSON_NUMBER "number"

/* The rest of the source must be one value, which is added to the engine's input as a term. */
void rtrs_read_json(rtrs_engine *e, rtrs_source *source);
void rtrs_print_json(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* The size of the JSON number that starts the text, or 0. `*is_integer` tells if it is a term's
   integer: one with no fraction or exponent, other than -0. */
size_t rtrs_json_number_size(const char *text, size_t size, int *is_integer);
/* Whether a member's name is that of a symbol, with `()` after it. */
int rtrs_is_json_call(const char *name, size_t size);

#ifdef __cplusplus
}
#endif

#endif
