#define _GNU_SOURCE /* memmem */

#include "text/library.h"

#include <string.h>

#include "program_tables.h"
#include "text/names.h"
#include "text/printer.h"
#include "text/sorts.h"
#include "values/values.h"

int rtrs_has_library(const rtrs_program *program) {
  return rtrs_find_table(program, RTRS_LIBRARY_TABLE) != NULL;
}

int rtrs_is_tuple(const rtrs_engine *e, unsigned symbol) {
  const rtrs_symbol_info *info = symbol < RTRS_FIRST_SYMBOL ? NULL : rtrs_symbol_info_of(e, symbol);
  return info && info->name[0] == '(' && info->arity > 1 &&
         strspn(info->name + 1, ",") == info->arity - 1 && !strcmp(info->name + info->arity, ")");
}

unsigned rtrs_tuple_symbol(rtrs_engine *e, size_t size) {
  rtrs_output *name = rtrs_printer_scratch(e);
  name->size = 0;
  rtrs_output_char(e, name, '(');
  while (name->size < size) rtrs_output_char(e, name, ',');
  rtrs_output_char(e, name, ')');
  return rtrs_symbol_intern(e, name->bytes, name->size, (unsigned)size, 0);
}

static int lists_name(rtrs_text row, rtrs_text name) {
  const char *at = row.bytes, *const end = row.bytes + row.size;
  while ((at = memmem(at, (size_t)(end - at), name.bytes, name.size)) != NULL) {
    if (at > row.bytes && at[-1] == ' ' && at[name.size] == ' ') return 1;
    ++at;
  }
  return 0;
}

static int is_other_numeral(rtrs_text name) {
  size_t i = 0;
  if (name.size > 2 && name.bytes[0] == '0' && (name.bytes[1] == 'x' || name.bytes[1] == 'b'))
    return 1;
  while (i < name.size && (name.bytes[i] == '_' || (name.bytes[i] >= '0' && name.bytes[i] <= '9')))
    ++i;
  return i == name.size && name.bytes[0] != '_' && memchr(name.bytes, '_', name.size) != NULL;
}

void rtrs_refuse_library_name(rtrs_engine *e, const rtrs_source *source, unsigned place,
                              rtrs_text name) {
  const rtrs_program *program = e->machine.program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_LIBRARY_TABLE);
  rtrs_quoted quoted;
  unsigned i;
  if (!table || name.size == 0 || memchr(name.bytes, ' ', name.size)) return;
  if (*RTRS_TEXT_AT(source, place) == name.bytes[0] && is_other_numeral(name)) {
    rtrs_source_error(e, source, place, "this program reads only plain decimal numerals, not %s",
                      rtrs_quote(&quoted, name.bytes, name.size));
  }
  for (i = 0; i < table->text_count; ++i) {
    if (!lists_name(program->texts[table->first_text + i], name)) continue;
    rtrs_source_error(e, source, place,
                      "this program was built without the library function %s; 'trsc run' has it",
                      rtrs_quote(&quoted, name.bytes, name.size));
  }
}

int rtrs_top_fits_sort(rtrs_engine *e, rtrs_word term, unsigned sort) {
  const rtrs_program *program = e->machine.program;
  const rtrs_symbol_info *info;
  unsigned symbol;
  while ((symbol = rtrs_view_symbol(e, term)) == RTRS_SYMBOL_LIST) {
    const rtrs_sort_info *list = &program->sorts[sort];
    if (!rtrs_holds_list(list, rtrs_view_arity(e, term))) return 0;
    if (rtrs_view_arity(e, term) == 0) return 1;
    term = rtrs_view_argument(e, term, 0);
    sort = list->first;
  }
  if (symbol < RTRS_FIRST_SYMBOL) {
    return rtrs_sort_fits(
        e, symbol == RTRS_SYMBOL_STRING ? program->string_sort : program->integer_sort, sort);
  }
  info = rtrs_symbol_info_of(e, symbol);
  /* A generic constructor has no profile, and the name of its sort has parameters. */
  if (info->profile_count == 0) return strchr(program->sorts[sort].name, '(') != NULL;
  return rtrs_result_fits(e, info, sort);
}
