/* Bytecode for a host: whole programs, and plug-ins. */
#include <string.h>

#include "api/api.h"
#include "bytecode/load.h"

typedef rtrs_fault loading(const rtrs_load_request *, const rtrs_program **, char *);

static rtrs_load_request request_for(const char *path, const void *bytes, size_t size) {
  rtrs_load_request request;
  memset(&request, 0, sizeof request);
  request.name = path ? path : "<bytecode>";
  request.bytes = bytes;
  request.size = size;
  return request;
}

/* ---- Programs ---- */

static rtrs_status load_program(loading *load, rtrs_load_request request,
                                const rtrs_program **program, char *message, size_t message_size) {
  char reason[RTRS_MESSAGE_SIZE];
  const rtrs_program *loaded;
  const rtrs_fault fault = load(&request, &loaded, reason);
  if (!fault) {
    *program = loaded;
  } else if (message && message_size > 0) {
    message[0] = '\0';
    (void)strncat(message, reason, message_size - 1);
  }
  return rtrs_api_status_of(fault);
}

rtrs_status rtrs_program_load(const void *bytes, size_t size, const struct rtrs_program **program,
                              char *message, size_t message_size) {
  if ((!bytes && size > 0) || !program) return RTRS_MISUSE;
  return load_program(rtrs_load, request_for(NULL, bytes, size), program, message, message_size);
}

rtrs_status rtrs_program_load_file(const char *path, const struct rtrs_program **program,
                                   char *message, size_t message_size) {
  if (!path || !program) return RTRS_MISUSE;
  return load_program(rtrs_load_file, request_for(path, NULL, 0), program, message, message_size);
}

void rtrs_program_free(const struct rtrs_program *program) {
  if (program && rtrs_is_loaded(program)) rtrs_unload(program, NULL);
}

/* ---- Plug-ins ---- */

static void sweep(rtrs_engine *e, void *unused) {
  (void)unused;
  rtrs_sweep_symbols(e);
}

/* A query has done part of its rewriting by the old rules. A variable can't become a symbol of the
   program, as the engine's other new names do. */
static rtrs_status check_engine(rtrs_engine *e) {
  const rtrs_api *api = RTRS_API(e);
  rtrs_status status;
  unsigned symbol;
  size_t slot;
  if (api->in_extern)
    return rtrs_api_refuse(e, RTRS_MISUSE, "an extern function cannot load rules");
  for (slot = 0; slot < api->handle_count; slot++) {
    if (api->handles[slot].query)
      return rtrs_api_refuse(e, RTRS_MISUSE, "release the engine's queries before it loads rules");
  }
  status = rtrs_api_run(e, sweep, NULL);
  for (symbol = RTRS_FIRST_SYMBOL; status == RTRS_OK && symbol < rtrs_symbol_end(e); symbol++) {
    if (rtrs_api_is_variable(e, symbol)) {
      status = rtrs_api_refuse(e, RTRS_MISUSE,
                               "release the engine's terms with variables before it loads rules");
    }
  }
  return status;
}

static void extend(rtrs_engine *e, void *data) {
  rtrs_api *api = RTRS_API(e);
  size_t slot;
  rtrs_extend_engine(e, *(const rtrs_program **)data);
  api->extern_reader = NULL;
  for (slot = 0; slot < api->handle_count; slot++)
    if (api->handles[slot].stamp) rtrs_roots_set(e, &api->words, 2 * slot + 1, RTRS_MARK_OUTDATED);
}

static rtrs_status load_plug_in(rtrs_engine *e, loading *load, rtrs_load_request request) {
  const rtrs_program *extended;
  rtrs_status status = check_engine(e);
  if (status != RTRS_OK) return status;
  request.base = e->machine.program;
  request.engine = e;
  status = rtrs_api_status_of(load(&request, &extended, e->message));
  if (status != RTRS_OK) return status;
  status = rtrs_api_run(e, extend, (void *)&extended);
  if (status != RTRS_OK) rtrs_unload(extended, request.base);
  return status;
}

rtrs_status rtrs_engine_load(rtrs_engine *engine, const void *bytes, size_t size) {
  if (!engine || (!bytes && size > 0)) return rtrs_api_refuse_null(engine);
  return load_plug_in(engine, rtrs_load, request_for(NULL, bytes, size));
}

rtrs_status rtrs_engine_load_file(rtrs_engine *engine, const char *path) {
  if (!engine || !path) return rtrs_api_refuse_null(engine);
  return load_plug_in(engine, rtrs_load_file, request_for(path, NULL, 0));
}
