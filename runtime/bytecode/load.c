/* Loads a file's sections in turn, and links its code to that of its base. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bytecode/loader.h"
#include "program_tables.h"

#define LARGEST_FILE (1UL << 30)

static const rtrs_program empty_program = {RTRS_PROGRAM_VERSION};

static void check_base(rtrs_loader *l) {
  const rtrs_program *base = l->request->base;
  const rtrs_table *table = rtrs_find_table(base, RTRS_BASE_TABLE);
  const char *digest = rtrs_decode_name(l), *name = rtrs_decode_name(l);
  if (!table || table->text_count != 1 || !base->redirects || base->stored_numbers)
    rtrs_refuse(l, "it is a plug-in for '%.200s', and this program has no open functions", name);
  if (strcmp(base->texts[table->first_text].bytes, digest) != 0) {
    rtrs_refuse(l,
                "it was made for another base, or another version of '%.200s'; compile it again "
                "with --base",
                name);
  }
}

static void take_form(rtrs_loader *l) {
  const rtrs_load_request *request = l->request;
  l->form = rtrs_decode_below(l, request->is_patch ? RTRS_PATCH + 1 : RTRS_PATCH,
                              "there is no such form of file");
  if (!request->base && l->form == RTRS_PLUG_IN)
    rtrs_refuse(l, "it is a plug-in, which only the program that it was made for can load");
  if (request->base && l->form == RTRS_WHOLE_PROGRAM)
    rtrs_refuse(l, "it is a whole program, not a plug-in; compile it with --base");
  if (request->base && request->base->version != RTRS_PROGRAM_VERSION) {
    l->fault = RTRS_FAULT_VERSION;
    rtrs_refuse(l, "its base was generated for another librtrs, and must be generated again");
  }
  if (l->form == RTRS_PLUG_IN) check_base(l);
}

static void start_program(rtrs_loader *l) {
  const rtrs_program *base = l->request->base;
  l->compiled = base ? base : &empty_program;
  l->inherited = l->form == RTRS_PLUG_IN ? base : &empty_program;
  l->loaded = rtrs_keep(l, 1, sizeof *l->loaded);
  l->loaded->base = base;
  l->program = &l->loaded->program;
  *l->program = *l->inherited;
  l->program->interpreter = l->loaded;
  l->program->cache_size = l->compiled->cache_size;
  l->program->nursery_slack = l->compiled->nursery_slack;
  l->program->field_fits = l->compiled->field_fits;
  l->program->call_leaf = l->compiled->call_leaf;
}

/* ---- Linking ---- */

/* Compiled code goes to each function that a patch has brought in place of the base's. */
static void link_patch(rtrs_loader *l) {
  unsigned i;
  for (i = 0; i < l->function_count; i++) {
    const rtrs_function *function = &l->functions[i];
    if (!(function->flags & (RTRS_FUNCTION_BORROWED | RTRS_FUNCTION_LOOP)))
      l->redirects[RTRS_STORED_NUMBER(l->program, function->symbol)] = function->entry_address;
  }
}

static unsigned take_hook(rtrs_loader *l) {
  const unsigned hook = rtrs_decode_symbol(l);
  const rtrs_symbol_info *info = SYMBOL_INFO(l, hook);
  REQUIRE(l, info->flags & RTRS_SYMBOL_REPLACEABLE && info->entry, "a function is no hook");
  return hook;
}

/* An extension is a hook of the base, the function with the rules that go there, and a hook of its
   own that it ends in. The next plug-in's rules go to that one, so plug-ins are tried in order. */
static void link_plug_in(rtrs_loader *l) {
  const rtrs_program *base = l->inherited;
  const unsigned base_end = RTRS_FIRST_SYMBOL + base->symbol_count;
  unsigned *last = l->loaded->last_hooks = rtrs_keep(l, base_end, sizeof *last), count;
  memcpy(l->redirects, base->redirects, base_end * sizeof *l->redirects);
  if (base->interpreter && RTRS_LOADED(base)->last_hooks) {
    memcpy(last, RTRS_LOADED(base)->last_hooks,
           (RTRS_FIRST_SYMBOL + RTRS_LOADED(base)->base->symbol_count) * sizeof *last);
  }
  for (count = rtrs_decode_count(l); count > 0; count--) {
    const unsigned hook = take_hook(l), rules = rtrs_decode_symbol(l), next = take_hook(l);
    const unsigned arity = SYMBOL_INFO(l, hook)->arity;
    REQUIRE(l,
            hook < base_end && next >= l->first_own_symbol && SYMBOL_INFO(l, rules)->entry &&
                SYMBOL_INFO(l, rules)->arity == arity && SYMBOL_INFO(l, next)->arity == arity,
            "an extension does not fit its hook");
    l->redirects[last[hook] ? last[hook] : hook] = SYMBOL_INFO(l, rules)->entry;
    last[hook] = next;
  }
}

static void load(rtrs_loader *l) {
  rtrs_decode_head(l);
  take_form(l);
  start_program(l);
  rtrs_load_sorts(l);
  rtrs_load_symbols(l);
  rtrs_load_layouts(l);
  rtrs_load_terms(l);
  rtrs_load_functions(l);
  l->program->redirects = l->redirects =
      rtrs_keep(l, RTRS_FIRST_SYMBOL + l->program->symbol_count, sizeof *l->redirects);
  if (l->form == RTRS_PATCH) link_patch(l);
  if (l->form == RTRS_PLUG_IN) link_plug_in(l);
  REQUIRE(l, l->at == l->end, "something follows its end");
}

/* Apart from its caller, whose variables longjmp would leave undefined. */
static int try_to_load(rtrs_loader *l) {
  if (setjmp(l->refusal)) return 0;
  load(l);
  return 1;
}

rtrs_fault rtrs_load(const rtrs_load_request *request, const rtrs_program **program,
                     char *message) {
  rtrs_loader l;
  memset(&l, 0, sizeof l);
  l.request = request;
  l.message = message;
  l.fault = RTRS_FAULT_BYTECODE;
  *program = NULL;
  if (!try_to_load(&l)) {
    (void)rtrs_free_blocks(l.blocks, 1);
    return l.fault;
  }
  l.loaded->blocks = rtrs_free_blocks(l.blocks, 0);
  *program = l.program;
  return RTRS_FAULT_NONE;
}

/* Gives an errno, or 0. It stops soon in a stream that is no bytecode, which may have no end. */
static int read_all(FILE *file, char **bytes, size_t *size) {
  size_t capacity = 0;
  do {
    char *larger;
    if (*size && memcmp(*bytes, RTRS_BYTECODE_MAGIC, RTRS_MAGIC_SIZE) != 0) return 0;
    if (capacity >= LARGEST_FILE) return EFBIG;
    capacity = capacity ? 2 * capacity : 1 << 16;
    larger = realloc(*bytes, capacity);
    if (!larger) return ENOMEM;
    *bytes = larger;
    *size += fread(*bytes + *size, 1, capacity - *size, file);
  } while (*size == capacity);
  return ferror(file) ? errno : 0;
}

rtrs_fault rtrs_load_file(const rtrs_load_request *request, const rtrs_program **program,
                          char *message) {
  rtrs_load_request whole = *request;
  FILE *file = fopen(request->name, "rb");
  rtrs_fault fault;
  char *bytes = NULL;
  int error;
  whole.size = 0;
  error = file ? read_all(file, &bytes, &whole.size) : errno;
  if (file) (void)fclose(file);
  whole.bytes = bytes;
  if (error) {
    (void)sprintf(message, "cannot read '%.400s': %.200s", request->name, strerror(error));
    *program = NULL;
    fault = error == ENOMEM ? RTRS_FAULT_MEMORY : RTRS_FAULT_BYTECODE;
  } else {
    fault = rtrs_load(&whole, program, message);
  }
  free(bytes);
  return fault;
}

int rtrs_is_loaded(const rtrs_program *program) {
  return program->version == RTRS_PROGRAM_VERSION && program->interpreter != NULL;
}

void rtrs_unload(const rtrs_program *program, const rtrs_program *base) {
  while (program != base) {
    const rtrs_loaded *loaded = RTRS_LOADED(program);
    program = loaded->base;
    (void)rtrs_free_blocks(loaded->blocks, 1);
  }
}
