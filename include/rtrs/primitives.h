/* The primitives: functions that a rule's condition may call. Included by "rtrs/program.h".

   The primitive NAME is `rtrs_word rtrs_primitive_NAME(rtrs_machine *, rtrs_word...)`, and gives 0
   where it doesn't apply. */
#ifndef RTRS_PRIMITIVES_H
#define RTRS_PRIMITIVES_H

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_PARAMETERS_0 rtrs_machine *
#define RTRS_PARAMETERS_1 RTRS_PARAMETERS_0, rtrs_word
#define RTRS_PARAMETERS_2 RTRS_PARAMETERS_1, rtrs_word
#define RTRS_PARAMETERS_3 RTRS_PARAMETERS_2, rtrs_word
#define RTRS_PARAMETERS_4 RTRS_PARAMETERS_3, rtrs_word
#define RTRS_PARAMETERS_5 RTRS_PARAMETERS_4, rtrs_word

#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) \
  rtrs_word rtrs_primitive_##name(RTRS_PARAMETERS_##arity);
#include "rtrs/primitives/all.def"
#undef RTRS_PRIMITIVE

#ifdef __cplusplus
}
#endif

#endif
