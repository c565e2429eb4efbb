/* Fast paths of the primitives. Included by "rtrs/program.h".

   The primitive NAME is `rtrs_word rtrs_primitive_NAME(rtrs_machine *, rtrs_word...)`, and gives 0
   where it doesn't apply. Generated code declares it, and calls the macro RTRS_FAST_NAME instead
   where that is defined, with variables and literals as arguments. */
#ifndef RTRS_VALUES_H
#define RTRS_VALUES_H

#endif
