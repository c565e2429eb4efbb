/* Adds up baskets by the shop's rules, which are compiled in, and by its user's, which are not:

     $ till gifts.trs offers.trs -- '[wrapped(book), times(3, pen)]'
     1750

   A .trs file is turned into bytecode by trsc. Any other file is taken to be bytecode already, and
   needs no trsc. A plug-in that is refused is reported, and the till goes on without it. */
#define _POSIX_C_SOURCE 200809L

#include <rtrs.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shop.h"

/* Where trsc and shop.trs are. CMakeLists.txt gives their full paths. */
#ifndef TRSC
#define TRSC "trsc"
#endif
#ifndef BASE_FOLDER
#define BASE_FOLDER "."
#endif

extern char** environ;

static int report(rtrs_engine* engine, rtrs_status status) {
  if (status != RTRS_OK) (void)fprintf(stderr, "till: %s\n", rtrs_engine_message(engine));
  return status == RTRS_OK;
}

/* trsc prints its own messages. */
static int compile(char* rules, char* bytecode) {
  char base[] = BASE_FOLDER "/shop.trs";
  char* command[] = {TRSC, "--emit=bytecode", "-I", BASE_FOLDER, "--base", base,
                     "-o", bytecode,          "--", rules,       NULL};
  pid_t child;
  int status;
  return posix_spawnp(&child, TRSC, NULL, NULL, command, environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

static int load(rtrs_engine* engine, char* path) {
  const char* extension = strrchr(path, '.');
  char bytecode[] = "/tmp/till-XXXXXX";
  int descriptor, is_loaded;
  if (!extension || strcmp(extension, ".trs") != 0)
    return report(engine, rtrs_engine_load_file(engine, path));
  descriptor = mkstemp(bytecode);
  if (descriptor < 0) {
    perror("till");
    return 0;
  }
  is_loaded = compile(path, bytecode) && report(engine, rtrs_engine_load_file(engine, bytecode));
  close(descriptor);
  unlink(bytecode);
  return is_loaded;
}

static int add_up(rtrs_engine* engine, const char* text) {
  rtrs_term basket = RTRS_NULL, total = RTRS_NULL;
  const char* printed;
  const int is_done = report(engine, rtrs_term_parse(engine, text, strlen(text), &basket)) &&
                      report(engine, rtrs_term_call(engine, shop_sym_total, 1, &basket, &total)) &&
                      report(engine, rtrs_term_print(engine, total, &printed)) &&
                      puts(printed) >= 0;
  rtrs_term_release(engine, basket);
  rtrs_term_release(engine, total);
  return is_done;
}

int main(int argc, char** argv) {
  rtrs_engine* engine;
  int all_well = 1, i;
  if (rtrs_engine_new(shop_program(), &engine) != RTRS_OK) return EXIT_FAILURE;
  for (i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) all_well &= load(engine, argv[i]);
  for (i++; i < argc; i++) all_well &= add_up(engine, argv[i]);
  rtrs_engine_free(engine);
  return all_well ? EXIT_SUCCESS : EXIT_FAILURE;
}
