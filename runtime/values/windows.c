/* How strings that are not packed are stored, and concatenated.

   A window's storage is a raw node: | low | high | spare | bytes in use, from low to high | spare |
   A window that ends at `high` or starts at `low` can grow in place, since no other string sees
   the spare bytes. That makes a run of concatenations at either end linear.

   Only one string can take those bytes. Where another would need a long copy, as when two are made
   from the same start, the result is *pending*: its storage is | front | back | engine |, and its
   start counts the pending windows in it. Only the longer piece may be pending too. The copy is
   made, in place, when the bytes are asked for or the chain takes more room than they would. */
#include "values/windows.h"

#include <string.h>

#include "values/packed_strings.h"
#include "values/unicode.h"

#define FIRST_BYTE (2 * sizeof(rtrs_word))

#define PIECES_HEADER RTRS_HEADER(RTRS_SYMBOL_LIST_PAIR, 3)
#define IS_PENDING(t) (RTRS_IS_WINDOW(t) && RTRS_NODE(STORAGE(t))[0] == PIECES_HEADER)
#define FRONT(t) (RTRS_NODE(STORAGE(t))[1])
#define BACK(t) (RTRS_NODE(STORAGE(t))[2])
#define ENGINE(t) ((rtrs_engine *)(RTRS_NODE(STORAGE(t))[3] - 2)) /* tagged as an integer */
#define LINKS(t) (IS_PENDING(t) ? START(t) : 0)
#define LINK_BYTES (10 * sizeof(rtrs_word))
#define SHARE_WORTH_A_COPY 8
#define MOST_LINKS_FOLLOWED 16

static size_t size_of(rtrs_word string) {
  return RTRS_IS_WINDOW(string) ? RTRS_WINDOW_SIZE(string) : rtrs_packed_size(string);
}

size_t rtrs_characters_in(rtrs_word string) {
  return RTRS_IS_WINDOW(string) ? RTRS_WINDOW_CHARACTERS(string) : rtrs_packed_size(string);
}

int rtrs_open_string(rtrs_string *string, rtrs_word term) {
  string->term = term;
  if (RTRS_IS_PACKED(term)) {
    string->bytes = string->unpacked;
    string->size = string->characters = rtrs_unpack_string(term, string->unpacked);
    return 1;
  }
  if (!RTRS_IS_WINDOW(term)) return 0;
  string->bytes = RTRS_WINDOW_BYTES(term);
  string->size = RTRS_WINDOW_SIZE(term);
  string->characters = RTRS_WINDOW_CHARACTERS(term);
  return 1;
}

size_t rtrs_character_size(const char *bytes, size_t size) {
  unsigned long code;
  const size_t length = *bytes & 0x80 ? rtrs_decode_utf8(bytes, size, &code) : 1;
  return length ? length : 1;
}

size_t rtrs_count_characters(const char *bytes, size_t size) {
  size_t count = 0, at = 0;
  rtrs_word eight;
  for (; size - at >= sizeof eight; at += sizeof eight, count += sizeof eight) {
    memcpy(&eight, bytes + at, sizeof eight);
    if (eight & (rtrs_word)-1 / 255 * 0x80) break;
  }
  for (; at < size; at += rtrs_character_size(bytes + at, size - at)) ++count;
  return count;
}

rtrs_word rtrs_make_window(rtrs_engine *e, rtrs_word storage, size_t start, size_t size,
                           size_t characters) {
  rtrs_word *node = RTRS_ALLOCATE(&e->machine, 5);
  node[0] = RTRS_WINDOW_HEADER;
  node[1] = RTRS_SMALL(size);
  node[2] = storage;
  node[3] = RTRS_SMALL(start);
  node[4] = RTRS_SMALL(characters);
  return (rtrs_word)node;
}

rtrs_word rtrs_make_storage(rtrs_engine *e, size_t size, size_t spare) {
  rtrs_word storage;
  if (size > LONGEST) rtrs_raise_out_of_memory(e);
  storage = rtrs_allocate_raw(e, RTRS_SYMBOL_STRING, FIRST_BYTE + size + 2 * spare);
  LOW(storage) = FIRST_BYTE + spare;
  HIGH(storage) = LOW(storage) + size;
  return storage;
}

static void copy_into(rtrs_word storage, size_t at, const rtrs_string *string) {
  memcpy(RTRS_RAW_BYTES(storage) + at, string->bytes, string->size);
}

/* The storage is too large to be young, so this needs neither the nursery nor a write barrier. */
static RTRS_COLD void flatten(rtrs_word window) {
  const size_t size = RTRS_WINDOW_SIZE(window);
  const rtrs_word storage = rtrs_make_storage(ENGINE(window), size, size / 4);
  size_t low = LOW(storage), high = HIGH(storage);
  rtrs_word rest = window;
  rtrs_string piece;
  while (IS_PENDING(rest)) {
    const int front_is_longer = size_of(FRONT(rest)) > size_of(BACK(rest));
    (void)rtrs_open_string(&piece, front_is_longer ? BACK(rest) : FRONT(rest));
    if (front_is_longer) {
      high -= piece.size;
      copy_into(storage, high, &piece);
    } else {
      copy_into(storage, low, &piece);
      low += piece.size;
    }
    rest = front_is_longer ? FRONT(rest) : BACK(rest);
  }
  (void)rtrs_open_string(&piece, rest);
  copy_into(storage, low, &piece);
  STORAGE(window) = storage;
  RTRS_NODE(window)[3] = RTRS_SMALL(LOW(storage));
}

const char *rtrs_window_bytes(rtrs_word window) {
  if (RTRS_UNLIKELY(RTRS_NODE(STORAGE(window))[0] == PIECES_HEADER)) flatten(window);
  return RTRS_RAW_BYTES(STORAGE(window)) + START(window);
}

rtrs_word rtrs_piece_holding(rtrs_word string, size_t *first, size_t count) {
  int links;
  for (links = 0; links < MOST_LINKS_FOLLOWED && IS_PENDING(string); links++) {
    const size_t in_front = rtrs_characters_in(FRONT(string));
    if (*first + count <= in_front) {
      string = FRONT(string);
    } else if (*first >= in_front) {
      *first -= in_front;
      string = BACK(string);
    } else {
      break;
    }
  }
  return string;
}

static size_t room_after(rtrs_word string) {
  if (!RTRS_IS_WINDOW(string) || START(string) + RTRS_WINDOW_SIZE(string) != HIGH(STORAGE(string)))
    return 0;
  return RTRS_RAW_SIZE(STORAGE(string)) - HIGH(STORAGE(string));
}

static size_t room_before(rtrs_word string) {
  if (!RTRS_IS_WINDOW(string) || START(string) != LOW(STORAGE(string))) return 0;
  return START(string) - FIRST_BYTE;
}

/* Places the bytes of both, which are not empty, side by side, and gives their storage. */
static rtrs_word adjoin(rtrs_engine *e, const rtrs_string *a, const rtrs_string *b, size_t *start) {
  const size_t size = a->size + b->size;
  rtrs_word storage;
  if (room_after(a->term) >= b->size) {
    storage = STORAGE(a->term);
    copy_into(storage, HIGH(storage), b);
    HIGH(storage) += b->size;
    *start = START(a->term);
    return storage;
  }
  if (room_before(b->term) >= a->size) {
    storage = STORAGE(b->term);
    LOW(storage) -= a->size;
  } else {
    storage = rtrs_make_storage(e, size, size > SHORT ? size / 4 : 0);
    copy_into(storage, LOW(storage) + a->size, b);
  }
  copy_into(storage, LOW(storage), a);
  *start = LOW(storage);
  return storage;
}

/* Whether the flat window has room at that end, or is the first to run out of it there. The copy
   that the first gets has room again, and pays for itself. */
static int claim_end(rtrs_word window, int at_back, size_t more) {
  rtrs_word *end = at_back ? &HIGH(STORAGE(window)) : &LOW(STORAGE(window));
  if (*end != START(window) + (at_back ? RTRS_WINDOW_SIZE(window) : 0)) return 0;
  if ((at_back ? room_after(window) : room_before(window)) < more) *end = 0;
  return 1;
}

/* Such a byte could join others into a character. No pending string starts with one. */
static int starts_with_stray_byte(rtrs_word string) {
  return RTRS_IS_WINDOW(string) && !IS_PENDING(string) &&
         RTRS_IS_CONTINUATION(*RTRS_WINDOW_BYTES(string));
}

/* Gives 0 if the two are better joined at once. */
static RTRS_COLD rtrs_word postpone(rtrs_engine *e, rtrs_word front, rtrs_word back) {
  const int at_back = size_of(front) > size_of(back);
  const rtrs_word longer = at_back ? front : back, shorter = at_back ? back : front;
  const size_t size = size_of(longer), more = size_of(shorter);
  rtrs_word *pieces;
  if (size <= RTRS_LARGEST_YOUNG_RAW || more > size / SHARE_WORTH_A_COPY) return 0;
  if (LINKS(longer) > size / LINK_BYTES) flatten(longer);
  if (!IS_PENDING(longer) && claim_end(longer, at_back, more)) return 0;
  if (starts_with_stray_byte(front) || starts_with_stray_byte(back)) return 0;
  if (size + more > LONGEST) rtrs_raise_out_of_memory(e);
  if (IS_PENDING(shorter)) flatten(shorter);
  pieces = RTRS_ALLOCATE(&e->machine, 4);
  pieces[0] = PIECES_HEADER;
  pieces[1] = front;
  pieces[2] = back;
  pieces[3] = (rtrs_word)e + 2;
  return rtrs_make_window(e, (rtrs_word)pieces, LINKS(longer) + 1, size + more,
                          rtrs_characters_in(front) + rtrs_characters_in(back));
}

static rtrs_word concatenate(rtrs_engine *e, rtrs_word front, rtrs_word back) {
  rtrs_string a, b;
  rtrs_word storage, pending;
  size_t start, characters;
  int may_wait = 1;
  if (RTRS_UNLIKELY(IS_PENDING(front) || IS_PENDING(back))) {
    if (!RTRS_IS_STRING(front) || !RTRS_IS_STRING(back)) return 0;
    if (size_of(front) == 0 || size_of(back) == 0) return size_of(back) ? back : front;
    if ((pending = postpone(e, front, back)) != 0) return pending;
    may_wait = 0;
  }
  if (!rtrs_open_string(&a, front) || !rtrs_open_string(&b, back)) return 0;
  if (a.size == 0) return back;
  if (b.size == 0) return front;
  if (may_wait && a.size + b.size > RTRS_LARGEST_YOUNG_RAW && room_after(front) < b.size &&
      room_before(back) < a.size && (pending = postpone(e, front, back)) != 0)
    return pending;
  storage = adjoin(e, &a, &b, &start);
  characters = a.characters + b.characters;
  if (RTRS_IS_CONTINUATION(*b.bytes)) { /* stray bytes may join into a character */
    const char *joint = RTRS_RAW_BYTES(storage) + start + a.size;
    const size_t before = a.size < 3 ? a.size : 3, after = b.size < 3 ? b.size : 3;
    characters -= rtrs_count_characters(joint - before, before) +
                  rtrs_count_characters(joint, after) -
                  rtrs_count_characters(joint - before, before + after);
  }
  return rtrs_make_window(e, storage, start, a.size + b.size, characters);
}

/* Most text is built by adding short pieces at its end. Those are unpacked in place. */
rtrs_word rtrs_concatenate_as_window(rtrs_engine *e, rtrs_word front, rtrs_word back) {
  rtrs_word storage;
  size_t more;
  if (!RTRS_IS_PACKED(back) || IS_PENDING(front) ||
      room_after(front) < RTRS_MOST_PACKED_BYTES + sizeof(rtrs_word))
    return concatenate(e, front, back);
  storage = STORAGE(front);
  more = rtrs_unpack_string(back, RTRS_RAW_BYTES(storage) + HIGH(storage));
  HIGH(storage) += more;
  return rtrs_make_window(e, storage, START(front), RTRS_WINDOW_SIZE(front) + more,
                          RTRS_WINDOW_CHARACTERS(front) + more);
}
