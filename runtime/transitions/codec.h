/* Turns terms into records and back. Equal terms have equal records.

   A record has a term's top, with the lists and towers just below it. Each other subterm is a
   record of its own in a set of subterms, and its number stands for it, mostly in 16 bits. So

     {6 | p(0, idle) p(1, inside(3)) p(2, idle)}      is      6 #4 #9 #5 list/3 __ {_|_}

   and a state costs one look-up in a large set. Two caches join the subterms' numbers to their
   words, so what a successor has kept of its parent is not looked at again. Nothing here moves
   nodes. */
#ifndef RTRS_TRANSITIONS_CODEC_H
#define RTRS_TRANSITIONS_CODEC_H

#include "transitions/records.h"

typedef struct rtrs_codec {
  rtrs_records *subterms;
  /* Direct-mapped: one by a word's hash, and one by a number. The words are roots, so an entry
     stays true when its node moves. */
  rtrs_roots encoded, decoded;
  unsigned *encoded_numbers, *decoded_numbers;
  unsigned short *units; /* the record that was made last */
  size_t unit_capacity;
  rtrs_roots operands;
  void *frames;
  size_t frame_bytes;
} rtrs_codec;

/* A zeroed codec must have its roots opened once, and then a set of subterms. */
void rtrs_open_codec(rtrs_engine *e, rtrs_codec *codec);
/* Empties the caches. With null it lets go of all terms, and doesn't raise. */
void rtrs_use_subterms(rtrs_engine *e, rtrs_codec *codec, rtrs_records *subterms);

/* Leaves the record in `units`, and gives the number of its cells. */
size_t rtrs_encode(rtrs_engine *e, rtrs_codec *codec, rtrs_word term);
rtrs_word rtrs_decode(rtrs_engine *e, rtrs_codec *codec, const rtrs_cell *record);

/* The term's number in a set, to which it is added if it is new. */
unsigned rtrs_intern_term(rtrs_engine *e, rtrs_codec *codec, rtrs_records *set, rtrs_word term);
rtrs_word rtrs_subterm(rtrs_engine *e, rtrs_codec *codec, unsigned number);

#define RTRS_LENGTH_OF(list) ((size_t)(RTRS_LIST_LENGTH(list) >> 2))

#endif
