/* Loads texts, tables, and the term code of constants and eval terms. */
#include <string.h>

#include "bytecode/loader.h"
#include "bytecode/syntax_text.h"

#define MOST_OPERANDS (1UL << 29)

static void load_texts(rtrs_loader *l) {
  rtrs_program *program = l->program;
  rtrs_text *texts;
  unsigned i;
  l->first_text = program->text_count;
  l->text_count = rtrs_decode_count(l);
  texts = rtrs_keep_copy(l, program->texts, l->first_text, l->text_count, sizeof *texts);
  for (i = 0; i < l->text_count; i++) texts[l->first_text + i] = rtrs_decode_text(l);
  program->texts = texts;
  program->text_count += l->text_count;
}

/* A plug-in's come last, so a table of the base with the same name is the one that is found. */
static void load_tables(rtrs_loader *l) {
  rtrs_program *program = l->program;
  unsigned count = rtrs_decode_count(l);
  rtrs_table *tables =
      rtrs_keep_copy(l, program->tables, program->table_count, count, sizeof *tables);
  for (program->tables = tables; count > 0; count--) {
    rtrs_table *table = &tables[program->table_count++];
    table->name = rtrs_decode_name(l);
    table->first_text = rtrs_decode_below(l, l->text_count + 1UL, "there is no such text");
    table->text_count =
        rtrs_decode_below(l, l->text_count - table->first_text + 1UL, "there is no such text");
    table->first_text += l->first_text;
    if (!strcmp(table->name, RTRS_MCRL2_TERMS_TABLE)) program->flags |= RTRS_PROGRAM_MCRL2_TERMS;
  }
}

static int is_numeral(rtrs_text text) {
  const size_t sign = text.bytes[0] == '-';
  return text.size > sign && strspn(text.bytes + sign, "0123456789") == text.size - sign;
}

typedef struct term_loading {
  rtrs_vector code;
  unsigned built; /* how many of the file's constants code may name */
  int may_rewrite;
} term_loading;

/* Gives the operand, and how many terms the operation takes from the stack. */
static unsigned take_operand(rtrs_loader *l, const term_loading *t, unsigned operation,
                             unsigned *taken) {
  unsigned operand;
  *taken = 0;
  if (operation == RTRS_OP_APPLY || operation == RTRS_OP_BUILD) {
    REQUIRE(l, operation == RTRS_OP_BUILD || t->may_rewrite, "a constant holds a call");
    operand = rtrs_decode_symbol(l);
    *taken = SYMBOL_INFO(l, operand)->arity;
  } else if (operation == RTRS_OP_LIST) {
    operand = *taken = rtrs_decode_below(l, MOST_OPERANDS, "a list is too long");
  } else if (operation == RTRS_OP_CONSTANT) {
    operand = l->first_constant + rtrs_decode_below(l, t->built, "a constant is not yet built");
  } else {
    operand = l->first_text + rtrs_decode_below(l, l->text_count, "there is no such text");
    REQUIRE(l, operation == RTRS_OP_STRING || is_numeral(l->program->texts[operand]),
            "an integer is no numeral");
  }
  return operand;
}

/* `ending` is the operand of its RTRS_OP_END. The stack's depth is exact in a double. */
static void load_term(rtrs_loader *l, term_loading *t, unsigned ending) {
  double depth = 0;
  unsigned operation, operand, taken = 0;
  while ((operation = rtrs_decode_below(l, RTRS_OP_END + 1, "there is no such operation")) !=
         RTRS_OP_END) {
    double times = 1;
    if (operation == RTRS_OP_REPEAT) {
      times = operand = rtrs_decode_below(l, MOST_OPERANDS, "an operation repeats too often");
      REQUIRE(l, operand > 0 && depth > 0, "there is nothing to repeat");
    } else {
      operand = take_operand(l, t, operation, &taken);
    }
    depth += times * (1 - (double)taken);
    REQUIRE(l, depth >= 1, "a term lacks arguments");
    APPEND(l, &t->code, unsigned) = RTRS_OP(operation, operand);
  }
  REQUIRE(l, depth == 1, "code gives no single term");
  APPEND(l, &t->code, unsigned) = RTRS_OP(RTRS_OP_END, ending);
}

/* The compiled code of a patch's base has constants of its own, which get their equals' values. */
static void load_aliases(rtrs_loader *l, term_loading *t) {
  unsigned count = rtrs_decode_count(l), own, compiled;
  for (l->program->built_constant_count += count; count > 0; count--) {
    own = l->first_constant + rtrs_decode_below(l, t->built, "there is no such constant");
    compiled = rtrs_decode_below(l, l->first_constant, "the base has no such constant");
    APPEND(l, &t->code, unsigned) = RTRS_OP(RTRS_OP_CONSTANT, own);
    APPEND(l, &t->code, unsigned) = RTRS_OP(RTRS_OP_END, compiled);
  }
}

static void load_constants(rtrs_loader *l) {
  rtrs_program *program = l->program;
  term_loading t = {{NULL, 0, 0}, 0, 0};
  const unsigned *inherited = program->constant_code;
  unsigned count, i;
  for (i = 0; i < program->built_constant_count; inherited++) {
    APPEND(l, &t.code, unsigned) = *inherited;
    i += (*inherited & 7) == RTRS_OP_END;
  }
  l->first_constant = l->compiled->constant_count;
  l->constant_count = rtrs_decode_count(l);
  count = rtrs_decode_below(l, l->constant_count + 1UL, "too many constants are built");
  for (; t.built < count; t.built++) load_term(l, &t, l->first_constant + t.built);
  program->built_constant_count += count;
  program->constant_count = l->first_constant + l->constant_count;
  if (l->form == RTRS_PATCH) load_aliases(l, &t);
  program->constant_code = rtrs_keep_copy(l, t.code.items, t.code.count, 0, sizeof(unsigned));
}

static void load_evals(rtrs_loader *l) {
  term_loading t = {{NULL, 0, 0}, 0, 1};
  unsigned i;
  l->program->eval_count = rtrs_decode_count(l);
  for (i = 0; i < l->program->eval_count; i++) load_term(l, &t, 0);
  l->program->eval_code = rtrs_keep_copy(l, t.code.items, t.code.count, 0, sizeof(unsigned));
}

void rtrs_load_terms(rtrs_loader *l) {
  load_texts(l);
  load_tables(l);
  load_constants(l);
  if (l->form != RTRS_PLUG_IN) load_evals(l);
}
