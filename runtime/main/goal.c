#include "main/goal.h"

#include <string.h>

#include "text/names.h"
#include "text/reader.h"

enum { HOLDS, EQUAL, UNEQUAL };

static int is_mixfix(const rtrs_engine *e) {
  return e->machine.program->notation == RTRS_NOTATION_MIXFIX;
}

int rtrs_is_true(const rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_symbol_info *info = symbol < RTRS_FIRST_SYMBOL ? NULL : rtrs_symbol_info_of(e, symbol);
  return info && info->arity == 0 && strcmp(info->name, "true") == 0;
}

/* Past a character, or the string or barred name that it opens. */
static const char *skip_token(const rtrs_engine *e, const char *text) {
  const char first = *text++;
  if (first != '"' && (first != '|' || e->machine.program->notation != RTRS_NOTATION_TRS)) {
    return text;
  }
  for (; *text && *text != first; ++text) text += *text == '\\' && text[1];
  return text + (*text != 0);
}

const char *rtrs_skip_item(const rtrs_engine *e, const char *text) {
  size_t depth = 0;
  while (*text) {
    depth += strchr("([{", *text) != NULL;
    depth -= depth > 0 && strchr(")]}", *text) != NULL;
    text = skip_token(e, text);
    if (depth == 0) break;
  }
  return text;
}

/* ---- List variables ---- */

static const char *skip_name(const rtrs_engine *e, const char *text) {
  while ((unsigned char)*text >= 0x80 ||
         (*text && rtrs_continues_name(e->machine.program, (unsigned char)*text))) {
    ++text;
  }
  return text;
}

static const char *skip_spaces(const char *text) { return text + strspn(text, " \t\r\n"); }

/* Input terms have no list variables, so `Xs*` becomes a variable with a telling name. In a
   condition it is a whole list, with or without brackets. */
static const char *without_list_variables(rtrs_engine *e, rtrs_output *out, const char *text,
                                          int is_pattern) {
  out->size = 0;
  if (e->machine.program->notation != RTRS_NOTATION_TRS) return text;
  while (*text) {
    const int is_enclosed = !is_pattern && *text == '[';
    const char *name = is_enclosed ? skip_spaces(text + 1) : text, *end = skip_name(e, name);
    const char *after = skip_spaces(end + (*end != 0));
    if (end > name && (*end == '*' || *end == '+') && (!is_enclosed || *after == ']')) {
      rtrs_output_text(e, out, *end == '*' ? RTRS_ANY_ELEMENTS : RTRS_SOME_ELEMENTS);
      rtrs_output_bytes(e, out, name, (size_t)(end - name));
      text = is_enclosed ? after + 1 : end + 1;
      continue;
    }
    if (is_enclosed || end == name) end = skip_token(e, text);
    rtrs_output_bytes(e, out, text, (size_t)(end - text));
    text = end;
  }
  return rtrs_output_string(e, out);
}

static const char *as_written(const char *name) {
  const size_t any = strlen(RTRS_ANY_ELEMENTS), some = strlen(RTRS_SOME_ELEMENTS);
  if (strncmp(name, RTRS_ANY_ELEMENTS, any) == 0) return name + any;
  return strncmp(name, RTRS_SOME_ELEMENTS, some) == 0 ? name + some : name;
}

/* ---- Conditions ---- */

static void add_code(rtrs_engine *e, rtrs_goal *goal, unsigned operation) {
  goal->code =
      rtrs_grow(e, goal->code, &goal->code_capacity, goal->code_size + 1, sizeof operation);
  goal->code[goal->code_size++] = operation;
}

static size_t value_of(rtrs_engine *e, rtrs_pattern *pattern, unsigned symbol) {
  const char *name = as_written(rtrs_symbol_info_of(e, symbol)->name);
  rtrs_quoted quoted;
  size_t i;
  for (i = 0; i < pattern->variable_count; ++i) {
    rtrs_pattern_variable *variable = &pattern->variables[i];
    if (strcmp(as_written(rtrs_symbol_info_of(e, variable->symbol)->name), name) != 0) continue;
    variable->is_wanted = 1;
    return variable->value;
  }
  rtrs_raise(e, RTRS_FAULT_INPUT, "<--where>: error: the pattern has no variable %s",
             rtrs_quote(&quoted, name, strlen(name)));
}

static int is_list_variable(const rtrs_engine *e, unsigned operation) {
  const char *name =
      (operation & 7) == RTRS_OP_BUILD ? rtrs_symbol_info_of(e, operation >> 3)->name : "";
  return as_written(name) != name;
}

static void add_side(rtrs_engine *e, rtrs_goal *goal, const char *text, const char *end) {
  const rtrs_input *input = rtrs_read_one(e, "<--where>", text, (size_t)(end - text));
  rtrs_roots *terms = &goal->pattern.terms;
  int has_list_variable = 0;
  size_t i;
  for (i = 0; i < input->size; ++i) {
    unsigned operation = input->code[i];
    has_list_variable |= is_list_variable(e, operation);
    if ((operation & 7) == RTRS_OP_LIST && operation >> 3 > 1 && has_list_variable) {
      rtrs_raise(e, RTRS_FAULT_INPUT, "<--where>: error: a condition can't join lists with '*'");
    } else if ((operation & 7) == RTRS_OP_CONSTANT) {
      rtrs_roots_push(e, terms, input->words.words[operation >> 3]);
      operation = RTRS_OP(RTRS_OP_CONSTANT, terms->count - 1);
    } else if ((operation & 7) == RTRS_OP_BUILD) {
      operation = RTRS_OP(RTRS_OP_CONSTANT, value_of(e, &goal->pattern, operation >> 3));
    }
    add_code(e, goal, operation);
  }
}

static size_t length_if_at(const char *text, const char *word) {
  return strncmp(text, word, strlen(word)) == 0 ? strlen(word) : 0;
}

/* Mixfix has an `==` of its own, and its commas may be operators. */
static size_t relation_length(const rtrs_engine *e, const char *text, unsigned *relation) {
  *relation = *text == '!' ? UNEQUAL : EQUAL;
  if (is_mixfix(e)) return length_if_at(text, " = ");
  return (*text == '=' || *text == '!') && text[1] == '=' ? 2 : *text == '=';
}

/* Gives the text of the next condition, or null. */
static const char *add_condition(rtrs_engine *e, rtrs_goal *goal, const char *text) {
  const char *const separator = is_mixfix(e) ? " /\\ " : ",";
  const char *end = text, *sign = NULL;
  unsigned relation = HOLDS, found;
  size_t sign_length = 0;
  for (; *end && !length_if_at(end, separator); end = rtrs_skip_item(e, end)) {
    if (sign || (end > text && strchr("<>", end[-1]) && *end == '=')) continue;
    if ((sign_length = relation_length(e, end, &found)) == 0) continue;
    sign = end;
    relation = found;
  }
  add_code(e, goal, relation);
  add_side(e, goal, text, sign ? sign : end);
  if (sign) add_side(e, goal, sign + sign_length < end ? sign + sign_length : end, end);
  return *end ? end + strlen(separator) : NULL;
}

void rtrs_read_goal(rtrs_engine *e, rtrs_goal *goal, const char *pattern, const char *condition) {
  const char *text = without_list_variables(e, &goal->text, pattern, 1);
  const rtrs_input *input = rtrs_read_one(e, "<--search>", text, strlen(text));
  rtrs_run_code(e, input->code, &input->words, RTRS_CODE_INPUT);
  rtrs_make_pattern(e, &goal->pattern);
  text = condition ? without_list_variables(e, &goal->text, condition, 0) : NULL;
  while (text) text = add_condition(e, goal, text);
}

static int meets_conditions(rtrs_engine *e, void *data) {
  const rtrs_goal *goal = data;
  size_t at = 0;
  int holds = 1;
  while (holds && at < goal->code_size) {
    const unsigned relation = goal->code[at];
    const unsigned *code =
        rtrs_run_code(e, goal->code + at + 1, &goal->pattern.terms, RTRS_CODE_INPUT);
    if (relation == HOLDS) {
      holds = rtrs_is_true(e, RTRS_POP(e));
    } else {
      const rtrs_word *sides;
      code = rtrs_run_code(e, code, &goal->pattern.terms, RTRS_CODE_INPUT);
      sides = e->arguments.words + e->arguments.count - 2;
      holds = RTRS_EQUAL(&e->machine, sides[0], sides[1]) == (relation == EQUAL);
      e->arguments.count -= 2;
    }
    at = (size_t)(code - goal->code);
  }
  return holds;
}

int rtrs_meets_goal(rtrs_engine *e, void *goal, unsigned unused) {
  const size_t below = e->arguments.count - 1;
  const int is_met = rtrs_match_pattern(e, &((rtrs_goal *)goal)->pattern, meets_conditions, goal);
  (void)unused;
  e->arguments.count = below;
  return is_met;
}
