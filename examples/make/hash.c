#include <rtrs.h>

/* hash(String) : Int, as 31 bits of FNV-1a. */
rtrs_status extern_hash(rtrs_engine* engine, const rtrs_term* arguments, rtrs_term* result) {
  unsigned long hash = 2166136261UL;
  const char* bytes;
  size_t size, i;
  rtrs_status status = rtrs_term_string(engine, arguments[0], &bytes, &size);
  if (status != RTRS_OK) return status;
  if (size == 0) return rtrs_extern_fail(engine, "the key is empty");
  for (i = 0; i < size; ++i) hash = (hash ^ (unsigned char)bytes[i]) * 16777619UL;
  return rtrs_term_make_long(engine, (long)(hash & 0x7FFFFFFFUL), result);
}
