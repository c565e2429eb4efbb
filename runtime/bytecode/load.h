/* Makes programs of bytecode. A loaded program never changes, so engines on any threads may share
   it. Loading a plug-in makes a new program, which points into its base.

   The loader refuses what is damaged or ill-formed: every index, jump and count is checked. It does
   not prove that code treats each term as what it is, so a file is trusted as a shared library is.
 */
#ifndef RTRS_BYTECODE_LOAD_H
#define RTRS_BYTECODE_LOAD_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtrs_load_request {
  const char *name; /* for messages */
  const char *bytes;
  size_t size;
  /* Null for a whole program. It must outlive the result. */
  const rtrs_program *base;
  /* If not null, an engine of the base. The symbols that it has added keep their numbers. */
  const rtrs_engine *engine;
  int is_patch;
} rtrs_load_request;

/* On a fault *program is null, and `message` (RTRS_MESSAGE_SIZE bytes) says why. */
rtrs_fault rtrs_load(const rtrs_load_request *request, const rtrs_program **program, char *message);

/* The same for the bytes of the file request->name. */
rtrs_fault rtrs_load_file(const rtrs_load_request *request, const rtrs_program **program,
                          char *message);

/* Frees a loaded program, and those that it was loaded over, down to `base`, which stays. */
void rtrs_unload(const rtrs_program *program, const rtrs_program *base);

int rtrs_is_loaded(const rtrs_program *program);

#ifdef __cplusplus
}
#endif

#endif
