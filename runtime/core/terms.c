/* Building terms in their one form, and seeing through that form. program.h draws the layouts. */
#include "core/list_storage.h"

#define KIND_OF(word) ((unsigned)RTRS_TAG(word) >> 1)
#define LOW_BITS(word, bits) ((word) & (((rtrs_word)1 << (bits)) - 1))

size_t rtrs_node_arity(const rtrs_engine *e, rtrs_word header) {
  if (RTRS_ARITY(header) < RTRS_LONG_NODE) return RTRS_ARITY(header);
  return rtrs_symbol_info_of(e, RTRS_STORED_SYMBOL(e->machine.program, header >> 8))->arity;
}

rtrs_text rtrs_node_bytes(rtrs_word node) {
  rtrs_text text = {NULL, 0};
  if (RTRS_IS_WINDOW(node)) {
    text.size = RTRS_WINDOW_SIZE(node);
    text.bytes = RTRS_WINDOW_BYTES(node);
  } else if (IS_RAW_HEADER(RTRS_NODE(node)[0])) {
    text.size = RTRS_RAW_SIZE(node);
    text.bytes = RTRS_RAW_BYTES(node);
  }
  return text;
}

static rtrs_word pack_tuple(const rtrs_program *program, unsigned kind,
                            const rtrs_word *arguments) {
  const rtrs_layout *layout = &program->layouts[kind - 1];
  const unsigned *field = program->layout_data + layout->first;
  rtrs_word payload = 0;
  unsigned i, shift = 0;
  if (layout->bits > RTRS_PAYLOAD_BITS) return 0;
  for (i = 0; i < layout->count; i++, field += 2) {
    if (!RTRS_HAS_KIND(arguments[i], field[0]) || RTRS_PAYLOAD(arguments[i]) >> field[1]) return 0;
    payload |= RTRS_PAYLOAD(arguments[i]) << shift;
    shift += field[1];
  }
  return RTRS_IMMEDIATE(kind, payload);
}

static rtrs_word pack_digit(const rtrs_layout *layout, unsigned kind, const rtrs_word *arguments) {
  const rtrs_word digit = arguments[layout->count], rest = arguments[1 - layout->count];
  if (!RTRS_HAS_KIND(digit, layout->first) || !RTRS_HAS_KIND(rest, kind) ||
      RTRS_PAYLOAD(rest) >> (RTRS_PAYLOAD_BITS - layout->bits))
    return 0;
  return RTRS_IMMEDIATE(kind, RTRS_PAYLOAD(rest) << layout->bits | RTRS_PAYLOAD(digit));
}

/* 0 if the term doesn't fit the layout. */
static rtrs_word pack(const rtrs_program *program, unsigned kind, const rtrs_word *arguments) {
  const rtrs_layout *layout = &program->layouts[kind - 1];
  switch (layout->form) {
    case RTRS_COUNT:
      if (!RTRS_HAS_KIND(arguments[0], kind) || (RTRS_PAYLOAD(arguments[0]) + 1) >> RTRS_COUNT_BITS)
        return 0;
      return RTRS_IMMEDIATE(kind, RTRS_PAYLOAD(arguments[0]) + 1);
    case RTRS_TUPLE:
      return pack_tuple(program, kind, arguments);
    case RTRS_DIGITS:
      return pack_digit(layout, kind, arguments);
    case RTRS_WRAPPER:
      return RTRS_CAN_WRAP(arguments[0]) ? RTRS_WRAP(arguments[0], kind) : 0;
    default:
      return 0;
  }
}

rtrs_word rtrs_build(rtrs_machine *m, unsigned symbol, const rtrs_word *arguments) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(RTRS_ENGINE(m), symbol);
  const size_t arity = info->arity;
  const unsigned number = RTRS_STORED_NUMBER(m->program, symbol);
  rtrs_word packed, *node;
  size_t i;
  if (arity == 0) return RTRS_IMMEDIATE(info->kind, info->kind ? info->payload : number);
  packed = info->kind ? pack(m->program, info->kind, arguments) : 0;
  if (packed) return packed;
  node = RTRS_ALLOCATE(m, arity + 1);
  node[0] = RTRS_HEADER(number, arity);
  for (i = 0; i < arity; i++) node[i + 1] = arguments[i];
  if (m->program->field_fits && !m->has_misfits)
    m->has_misfits = !rtrs_fields_fit(m, number, arguments, arity);
  return (rtrs_word)node;
}

rtrs_word rtrs_as_written(rtrs_word term) {
  while (RTRS_HAS_HEADER(term, RTRS_SUSPENSION_HEADER)) term = RTRS_NODE(term)[1];
  return term;
}

static unsigned symbol_of_immediate(const rtrs_program *program, rtrs_word term) {
  const rtrs_word payload = RTRS_PAYLOAD(term);
  const rtrs_layout *layout;
  if (KIND_OF(term) == RTRS_CONSTANT_KIND) return RTRS_STORED_SYMBOL(program, payload);
  layout = &program->layouts[KIND_OF(term) - 1];
  switch (layout->form) {
    case RTRS_ENUMERATION:
      return program->layout_data[layout->first + payload];
    case RTRS_COUNT:
      return payload == 0 ? layout->base : layout->symbol;
    case RTRS_DIGITS:
      return payload == 1 ? layout->base : layout->symbol;
    default:
      return layout->symbol;
  }
}

static rtrs_word argument_of_immediate(const rtrs_program *program, rtrs_word term, size_t index) {
  const rtrs_layout *layout = &program->layouts[KIND_OF(term) - 1];
  rtrs_word payload = RTRS_PAYLOAD(term);
  const unsigned *field;
  if (layout->form == RTRS_COUNT) return RTRS_IMMEDIATE(KIND_OF(term), payload - 1);
  if (layout->form == RTRS_WRAPPER) return RTRS_UNWRAP(term, KIND_OF(term));
  if (layout->form == RTRS_DIGITS)
    return index == layout->count ? RTRS_IMMEDIATE(layout->first, LOW_BITS(payload, layout->bits))
                                  : RTRS_IMMEDIATE(KIND_OF(term), payload >> layout->bits);
  for (field = program->layout_data + layout->first; index > 0; index--, field += 2)
    payload >>= field[1];
  return RTRS_IMMEDIATE(field[0], LOW_BITS(payload, field[1]));
}

unsigned rtrs_view_symbol(const rtrs_engine *e, rtrs_word term) {
  term = rtrs_as_written(term);
  if (RTRS_IS_CHUNK(term) || RTRS_HAS_CHUNKS(term)) return RTRS_SYMBOL_STRING;
  if (RTRS_IS_NODE(term)) return RTRS_SYMBOL_OF_NODE(e, term);
  if (RTRS_IS_SMALL(term)) return RTRS_SYMBOL_BIG_INTEGER;
  return symbol_of_immediate(e->machine.program, term);
}

size_t rtrs_view_arity(const rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  if (symbol >= RTRS_FIRST_SYMBOL) return rtrs_symbol_info_of(e, symbol)->arity;
  return symbol == RTRS_SYMBOL_LIST ? LIST_LENGTH(rtrs_as_written(term)) : 0;
}

rtrs_word rtrs_view_argument(rtrs_engine *e, rtrs_word term, size_t index) {
  term = rtrs_as_written(term);
  assert(index < rtrs_view_arity(e, term));
  if (!RTRS_IS_NODE(term)) return argument_of_immediate(e->machine.program, term, index);
  if (RTRS_IS_LIST(term)) return *rtrs_list_run(term, index).first;
  return RTRS_NODE(term)[index + 1];
}
