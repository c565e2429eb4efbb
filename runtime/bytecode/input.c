/* The loader's input, memory and refusals. */
#define _POSIX_C_SOURCE 200809L

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bytecode/loader.h"

#define LARGEST_BLOCK ((size_t)-1 >> 2)

void rtrs_refuse(rtrs_loader *l, const char *format, ...) {
  const int used = sprintf(l->message, "cannot load '%.400s': ", l->request->name);
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(l->message + used, RTRS_MESSAGE_SIZE - (size_t)used, format, arguments);
  va_end(arguments);
  longjmp(l->refusal, 1);
}

void rtrs_exceed(rtrs_loader *l, const char *limit) {
  l->fault = RTRS_FAULT_MEMORY;
  rtrs_refuse(l, "%s", limit);
}

void rtrs_malformed(rtrs_loader *l, const char *flaw) {
  rtrs_refuse(l, "it is malformed before byte %lu: %s",
              (unsigned long)((const char *)l->at - l->request->bytes), flaw);
}

/* ---- The head ---- */

unsigned long rtrs_checksum(const char *bytes, size_t size) {
  unsigned long table[256], sum = 0xFFFFFFFFUL;
  size_t i;
  int bit;
  for (i = 0; i < 256; i++) {
    table[i] = i;
    for (bit = 0; bit < 8; bit++) table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xEDB88320UL : 0);
  }
  for (i = 0; i < size; i++) sum = sum >> 8 ^ table[(sum ^ (unsigned char)bytes[i]) & 0xFF];
  return sum ^ 0xFFFFFFFFUL;
}

static unsigned long take_field(rtrs_loader *l) {
  unsigned long field = 0;
  int i;
  for (i = 0; i < 4; i++) field |= (unsigned long)*l->at++ << 8 * i;
  return field;
}

void rtrs_decode_head(rtrs_loader *l) {
  const size_t size = l->request->size;
  unsigned long version, body_size, sum;
  if (size == 0) rtrs_refuse(l, "it is empty");
  if (memcmp(l->request->bytes, RTRS_BYTECODE_MAGIC,
             size < RTRS_MAGIC_SIZE ? size : RTRS_MAGIC_SIZE) != 0)
    rtrs_refuse(l, "it is not bytecode; 'trsc --emit=bytecode' makes that from rules");
  if (size < RTRS_BYTECODE_HEAD_SIZE) rtrs_refuse(l, "it is cut short");
  l->at = (const unsigned char *)l->request->bytes + RTRS_MAGIC_SIZE;
  l->end = (const unsigned char *)l->request->bytes + size;
  version = take_field(l);
  body_size = take_field(l);
  sum = take_field(l);
  if (version != RTRS_BYTECODE_VERSION) {
    rtrs_refuse(l, "it is bytecode of version %lu, and this librtrs reads version %d", version,
                RTRS_BYTECODE_VERSION);
  }
  if (body_size > (size_t)(l->end - l->at)) {
    rtrs_refuse(l, "it is cut short: it has %lu of its %.0f bytes", (unsigned long)size,
                (double)body_size + RTRS_BYTECODE_HEAD_SIZE);
  }
  if (body_size < (size_t)(l->end - l->at) || sum != rtrs_checksum((const char *)l->at, body_size))
    rtrs_refuse(l, "it is damaged: its checksum is wrong");
}

/* ---- The body ---- */

unsigned rtrs_decode_number(rtrs_loader *l) {
  unsigned number = 0, shift;
  for (shift = 0;; shift += 7) {
    unsigned byte;
    REQUIRE(l, l->at < l->end, "it ends too soon");
    byte = *l->at++;
    REQUIRE(l, shift < 28 || byte < 16, "a number has over 32 bits");
    number |= (byte & 0x7F) << shift;
    if (byte < 0x80) return number;
  }
}

unsigned rtrs_decode_below(rtrs_loader *l, unsigned long limit, const char *flaw) {
  const unsigned number = rtrs_decode_number(l);
  REQUIRE(l, number < limit, flaw);
  return number;
}

unsigned rtrs_decode_count(rtrs_loader *l) {
  const unsigned count = rtrs_decode_number(l);
  REQUIRE(l, count <= (size_t)(l->end - l->at), "a list is longer than the file");
  return count;
}

rtrs_text rtrs_decode_text(rtrs_loader *l) {
  rtrs_text text;
  text.size = rtrs_decode_count(l);
  text.bytes = text.size ? rtrs_keep_copy(l, l->at, text.size, 1, 1) : "";
  l->at += text.size;
  return text;
}

const char *rtrs_decode_name(rtrs_loader *l) {
  const rtrs_text text = rtrs_decode_text(l);
  REQUIRE(l, strlen(text.bytes) == text.size, "a name holds a null byte");
  return text.bytes;
}

unsigned rtrs_decode_symbol(rtrs_loader *l) {
  return l->symbol_map[rtrs_decode_below(l, l->symbol_count, "there is no such symbol")];
}

unsigned rtrs_decode_sort(rtrs_loader *l) {
  return l->sort_map[rtrs_decode_below(l, l->sort_count, "there is no such sort")];
}

/* ---- Memory ---- */

void *rtrs_lend(rtrs_loader *l, size_t count, size_t size) {
  rtrs_block *block = count < LARGEST_BLOCK / size ? calloc(1, sizeof *block + count * size) : NULL;
  if (!block) rtrs_exceed(l, "out of memory");
  block->next = l->blocks;
  l->blocks = block;
  return block + 1;
}

void *rtrs_keep(rtrs_loader *l, size_t count, size_t size) {
  void *items = rtrs_lend(l, count, size);
  l->blocks->is_kept = 1;
  return items;
}

void *rtrs_keep_copy(rtrs_loader *l, const void *items, size_t count, size_t more, size_t size) {
  void *copy = rtrs_keep(l, count + more, size);
  return count ? memcpy(copy, items, count * size) : copy;
}

void *rtrs_append(rtrs_loader *l, rtrs_vector *vector, size_t size) {
  if (vector->count == vector->capacity) {
    void *larger = rtrs_lend(l, 2 * vector->count + 64, size);
    vector->items = vector->count ? memcpy(larger, vector->items, vector->count * size) : larger;
    vector->capacity = 2 * vector->count + 64;
  }
  return (char *)vector->items + vector->count++ * size;
}

rtrs_block *rtrs_free_blocks(rtrs_block *blocks, int frees_kept) {
  rtrs_block **link = &blocks;
  while (*link) {
    rtrs_block *block = *link;
    if (block->is_kept && !frees_kept) {
      link = &block->next;
    } else {
      *link = block->next;
      free(block);
    }
  }
  return blocks;
}
