#include "rtrs/program.h"

unsigned rtrs_program_version(void) { return RTRS_PROGRAM_VERSION; }
