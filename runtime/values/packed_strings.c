/* Names, keywords and single characters are most of the strings in a program. Packed, they are
   compared as words, and the shortest take no memory. */
#include "values/packed_strings.h"

#define EMPTY_CHUNK ((rtrs_word)RTRS_KIND_TAG(RTRS_STRING_KIND))
#define BYTES_OF(chunk) ((chunk) ^ EMPTY_CHUNK)
#define TOP_BYTE_SHIFT (RTRS_WORD_BITS - 8)

/* `string` is a variable, which serves as the one chunk of a short string. */
#define CHUNKS(string) (RTRS_IS_NODE(string) ? RTRS_NODE(string) + 1 : &(string))
#define CHUNK_COUNT(string) (RTRS_IS_NODE(string) ? RTRS_ARITY(RTRS_NODE(string)[0]) : 1)

static size_t chunk_size(rtrs_word chunk) {
  /* No byte is above 127, so the sum carries into the top bit of just those that are not 0. */
  const rtrs_word ones = (rtrs_word)-1 / 255;
  return ((BYTES_OF(chunk) + 127 * ones) >> 7 & ones) * ones >> TOP_BYTE_SHIFT;
}

static rtrs_word from_chunks(rtrs_machine *m, const rtrs_word *chunks, size_t count) {
  rtrs_word *node;
  size_t i;
  if (count == 1) return chunks[0];
  node = RTRS_ALLOCATE(m, count + 1);
  node[0] = RTRS_HEADER(RTRS_SYMBOL_PACKED_STRING, count);
  for (i = 0; i < count; i++) ((volatile rtrs_word *)node)[i + 1] = chunks[i]; /* not by memcpy */
  return (rtrs_word)node;
}

rtrs_word rtrs_pack_string(rtrs_machine *m, const char *bytes, size_t size) {
  rtrs_word chunks[RTRS_MOST_CHUNKS];
  size_t count = 0, at = 0, shift;
  if (size > RTRS_MOST_PACKED_BYTES) return 0;
  do {
    rtrs_word chunk = EMPTY_CHUNK;
    for (shift = TOP_BYTE_SHIFT; shift > 0 && at < size; shift -= 8, at++) {
      if (!RTRS_IS_PACKABLE_BYTE(bytes[at])) return 0;
      chunk |= (rtrs_word)bytes[at] << shift;
    }
    chunks[count++] = chunk;
  } while (at < size);
  return from_chunks(m, chunks, count);
}

/* C compilers make this one store. */
static void write_chunk(char *bytes, rtrs_word chunk) {
  char *low = bytes + sizeof chunk - 4;
  if (sizeof chunk == 8) {
    const rtrs_word high = chunk >> 16 >> 16;
    bytes[0] = (char)(high >> 24);
    bytes[1] = (char)(high >> 16);
    bytes[2] = (char)(high >> 8);
    bytes[3] = (char)high;
  }
  low[0] = (char)(chunk >> 24);
  low[1] = (char)(chunk >> 16);
  low[2] = (char)(chunk >> 8);
  low[3] = (char)chunk;
}

size_t rtrs_unpack_string(rtrs_word string, char *bytes) {
  const rtrs_word *chunks = CHUNKS(string);
  size_t size = 0, i;
  for (i = 0; i < CHUNK_COUNT(string); i++) {
    write_chunk(bytes + size, chunks[i]);
    size += chunk_size(chunks[i]);
  }
  return size;
}

size_t rtrs_packed_size(rtrs_word string) {
  const size_t full = CHUNK_COUNT(string) - 1;
  return full * RTRS_CHUNK_BYTES + chunk_size(CHUNKS(string)[full]);
}

rtrs_word rtrs_join_packed(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  const rtrs_word *front = CHUNKS(a), *back = CHUNKS(b);
  const size_t full = CHUNK_COUNT(a) - 1, back_count = CHUNK_COUNT(b);
  const size_t taken = chunk_size(front[full]), left = taken + chunk_size(back[back_count - 1]);
  const size_t count = full + back_count + (left > RTRS_CHUNK_BYTES);
  volatile rtrs_word *node; /* so that no loop becomes a call of memcpy */
  rtrs_word chunk = front[full];
  size_t i;
  if (b == EMPTY_CHUNK) return a;
  if (count == 1) return a | (BYTES_OF(b) >> 8 * taken);
  if (count > RTRS_MOST_CHUNKS) return 0;
  node = RTRS_ALLOCATE(m, count + 1);
  node[0] = RTRS_HEADER(RTRS_SYMBOL_PACKED_STRING, count);
  for (i = 0; i < full; i++) node[1 + i] = front[i];
  /* Each chunk of `b` fills up the last one, and its rest starts the next. */
  for (i = 0; i < back_count; i++) {
    node[1 + full + i] = chunk | (BYTES_OF(back[i]) >> 8 * taken & ~(rtrs_word)0xFF);
    chunk = BYTES_OF(back[i]) << (RTRS_PAYLOAD_BITS - 8 * taken) | EMPTY_CHUNK;
  }
  if (left > RTRS_CHUNK_BYTES) node[count] = chunk;
  return (rtrs_word)node;
}

int rtrs_packed_less(rtrs_word a, rtrs_word b) {
  const rtrs_word *x = CHUNKS(a), *y = CHUNKS(b);
  const size_t x_count = CHUNK_COUNT(a), y_count = CHUNK_COUNT(b);
  size_t i;
  for (i = 0; i < x_count && i < y_count; i++)
    if (x[i] != y[i]) return x[i] < y[i];
  return x_count < y_count;
}
