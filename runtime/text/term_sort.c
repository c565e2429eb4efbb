#include "text/term_sort.h"

#include <string.h>

#include "text/mcrl2/steps.h"
#include "text/mixfix.h"
#include "text/reader.h"

/* The engine's reader keeps no sorts, so the text, which is known to be right, is read again. */
static void print_mcrl2_sort(rtrs_engine *e, rtrs_output *out, const char *name, rtrs_text text) {
  char sort[TYPE_NAME_SIZE];
  rtrs_source source;
  rtrs_scanner scanner;
  rtrs_resolver resolver;
  rtrs_mcrl2_reader reader;
  reading g;
  memset(&scanner, 0, sizeof scanner);
  memset(&resolver, 0, sizeof resolver);
  memset(&reader, 0, sizeof reader);
  rtrs_source_from_memory(&source, name, text.bytes, text.size);
  rtrs_scanner_open(e, &scanner);
  scanner.source = &source;
  resolver.scanner = &scanner;
  resolver.declared_only = 1;
  rtrs_resolver_start_term(&resolver);
  reader.resolver = &resolver;
  g.r = &reader;
  g.l = RTRS_MCRL2(e);
  g.e = e;
  g.scanner = &scanner;
  g.source = &source;
  rtrs_mcrl2_parse(&g, RTRS_SKIP_LINES);
  rtrs_mcrl2_resolve(&g);
  rtrs_output_text(e, out, rtrs_type_name(g.l, reader.nodes[reader.count - 1].type, sort));
  rtrs_free(e, reader.nodes);
  rtrs_free(e, reader.variables);
  rtrs_free(e, reader.stack);
  rtrs_free(e, reader.next_overload);
}

void rtrs_print_sort_of_text(rtrs_engine *e, rtrs_output *out, const char *name, rtrs_text text) {
  const rtrs_input *input = rtrs_read_one(e, name, text.bytes, text.size);
  if (rtrs_is_mcrl2(e->machine.program)) {
    print_mcrl2_sort(e, out, name, text);
    return;
  }
  rtrs_run_code(e, input->code, &input->words, RTRS_CODE_AS_WRITTEN);
  rtrs_output_text(e, out, rtrs_least_sort_name(e, RTRS_POP(e)));
}
