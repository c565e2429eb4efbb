/* Loads layouts, which give the symbols their kinds, and the literal words of code. */
#include <string.h>

#include "bytecode/loader.h"

#define MOST_KINDS (RTRS_STRING_KIND - 1)
#define WIDEST_PAYLOAD 56
/* What every word size has room for. */
#define PORTABLE_PAYLOADS (1UL << 23)
#define PORTABLE_INTEGERS (1UL << 29)

static unsigned take_member(rtrs_loader *l, unsigned kind, unsigned arity, unsigned payload) {
  const unsigned symbol = rtrs_decode_symbol(l);
  rtrs_symbol_info *info = SYMBOL_INFO(l, symbol);
  REQUIRE(l, info->arity == arity, "a layout's symbol has the wrong arity");
  REQUIRE(l, !info->kind, "a symbol has two layouts");
  info->kind = kind;
  info->payload = payload;
  return symbol;
}

unsigned rtrs_decode_kind(rtrs_loader *l) {
  const unsigned kind = rtrs_decode_number(l);
  REQUIRE(l, kind >= 1 && kind <= l->program->layout_count, "there is no such layout");
  return kind;
}

/* Its fields have earlier layouts, so no word holds itself. */
static void take_field(rtrs_loader *l, unsigned *kind, unsigned *bits) {
  *kind = rtrs_decode_kind(l);
  *bits = rtrs_decode_below(l, WIDEST_PAYLOAD + 1, "a field is too wide");
}

static void load_layout(rtrs_loader *l, rtrs_layout *layout, unsigned kind, rtrs_vector *data) {
  unsigned i, field_kind, bits;
  layout->form = rtrs_decode_below(l, RTRS_WRAPPER + 1, "a layout has no such form");
  if (layout->form == RTRS_ENUMERATION || layout->form == RTRS_TUPLE) {
    layout->first = (unsigned)data->count;
    layout->count = rtrs_decode_count(l);
    REQUIRE(l, layout->count > 0 && layout->count < PORTABLE_PAYLOADS, "a layout's size is wrong");
  }
  switch (layout->form) {
    case RTRS_ENUMERATION:
      for (i = 0; i < layout->count; i++) {
        const unsigned member = take_member(l, kind, 0, i);
        APPEND(l, data, unsigned) = member;
      }
      break;
    case RTRS_TUPLE:
      layout->symbol = take_member(l, kind, layout->count, 0);
      for (i = 0; i < layout->count; i++) {
        take_field(l, &field_kind, &bits);
        APPEND(l, data, unsigned) = field_kind;
        APPEND(l, data, unsigned) = bits;
        layout->bits += bits;
        REQUIRE(l, bits > 0 && layout->bits <= WIDEST_PAYLOAD, "a tuple's width is wrong");
      }
      break;
    case RTRS_DIGITS:
      layout->symbol = take_member(l, kind, 2, 0);
      layout->base = take_member(l, kind, 0, 1);
      layout->count = rtrs_decode_below(l, 2, "a digit is neither argument");
      take_field(l, &layout->first, &layout->bits);
      REQUIRE(l, layout->bits == 1, "a digit is not a bit");
      break;
    default:
      layout->symbol = take_member(l, kind, 1, 0);
      if (layout->form == RTRS_COUNT) layout->base = take_member(l, kind, 0, 0);
  }
}

void rtrs_load_layouts(rtrs_loader *l) {
  rtrs_program *program = l->program;
  rtrs_vector data = {NULL, 0, 0};
  rtrs_layout *layouts;
  unsigned count;
  if (l->form == RTRS_PLUG_IN) return;
  count = rtrs_decode_below(l, MOST_KINDS + 1, "there are too many layouts");
  program->layouts = layouts = rtrs_keep(l, count, sizeof *layouts);
  for (; program->layout_count < count; program->layout_count++)
    load_layout(l, &layouts[program->layout_count], program->layout_count + 1, &data);
  program->layout_data = rtrs_keep_copy(l, data.items, data.count, 0, sizeof(unsigned));
}

rtrs_word rtrs_constant_word(const rtrs_loader *l, unsigned symbol) {
  const rtrs_symbol_info *info = SYMBOL_INFO(l, symbol);
  return RTRS_IMMEDIATE(info->kind,
                        info->kind ? info->payload : RTRS_STORED_NUMBER(l->program, symbol));
}

rtrs_word rtrs_decode_literal(rtrs_loader *l, unsigned form) {
  const rtrs_layout *layout;
  rtrs_word number;
  unsigned kind;
  switch (form) {
    case RTRS_OPERAND_NOTHING:
      return 0;
    case RTRS_OPERAND_SPLICE:
      return RTRS_SPLICE;
    case RTRS_OPERAND_INTEGER:
    case RTRS_OPERAND_NEGATIVE:
      number = rtrs_decode_below(l, PORTABLE_INTEGERS, "an integer is too large");
      return RTRS_SMALL(form == RTRS_OPERAND_NEGATIVE ? 0 - number : number);
    case RTRS_OPERAND_SYMBOL:
      number = rtrs_decode_symbol(l);
      REQUIRE(l, SYMBOL_INFO(l, number)->arity == 0, "a constant has arguments");
      return rtrs_constant_word(l, (unsigned)number);
    default:
      REQUIRE(l, form == RTRS_OPERAND_IMMEDIATE, "an operand is no literal");
      kind = rtrs_decode_kind(l);
      layout = &l->program->layouts[kind - 1];
      number = rtrs_decode_below(
          l, layout->form == RTRS_ENUMERATION ? layout->count : 2 * PORTABLE_PAYLOADS,
          "a payload is too large");
      return RTRS_IMMEDIATE(kind, number);
  }
}
