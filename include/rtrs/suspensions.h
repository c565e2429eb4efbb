/* Fast paths of the primitives in runtime/suspension.c. Included by "rtrs/program.h". */
#ifndef RTRS_SUSPENSIONS_H
#define RTRS_SUSPENSIONS_H

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_IS_SUSPENDED(t) RTRS_HAS_HEADER(t, RTRS_HEADER(RTRS_SYMBOL_SUSPENSION, 2))

rtrs_word rtrs_primitive_lazy_value(rtrs_machine *m, rtrs_word term);
#define RTRS_FAST_lazy_value(m, t) (RTRS_IS_SUSPENDED(t) ? rtrs_primitive_lazy_value(m, t) : (t))
#define RTRS_FAST_lazy_written(m, t) (RTRS_IS_SUSPENDED(t) ? RTRS_NODE(t)[1] : (t))

#ifdef __cplusplus
}
#endif

#endif
