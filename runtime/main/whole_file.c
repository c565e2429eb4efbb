#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64

#include "main/whole_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static RTRS_NORETURN void refuse(rtrs_engine *e, const char *path, int error) {
  rtrs_raise(e, RTRS_FAULT_OUTPUT, "cannot write '%.300s': %s", path, strerror(error));
}

void rtrs_write_whole_file(rtrs_engine *e, const char *path, rtrs_output *out, rtrs_action *print,
                           void *data) {
  struct stat status;
  /* A link, a pipe or a device must not be replaced. */
  const int is_direct = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
  const char *written = path;
  rtrs_output temporary_path;
  rtrs_fault fault;
  int descriptor, error = 0;
  memset(&temporary_path, 0, sizeof temporary_path);
  if (!is_direct) {
    char suffix[32];
    (void)sprintf(suffix, ".part%lu", (unsigned long)getpid());
    rtrs_output_text(e, &temporary_path, path);
    rtrs_output_text(e, &temporary_path, suffix);
    written = rtrs_output_string(e, &temporary_path);
  }
  descriptor = open(written, O_WRONLY | O_CREAT | O_CLOEXEC | (is_direct ? O_TRUNC : O_EXCL), 0666);
  if (descriptor < 0) refuse(e, path, errno);
  rtrs_output_to_descriptor(out, descriptor);
  fault = rtrs_protect(e, print, data);
  if (close(descriptor) != 0 || (!fault && !is_direct && rename(written, path) != 0)) error = errno;
  if ((fault || error) && !is_direct) (void)unlink(written);
  if (fault) rtrs_raise_again(e);
  if (error) refuse(e, path, error);
  rtrs_output_close(e, out);
  rtrs_output_close(e, &temporary_path);
}
