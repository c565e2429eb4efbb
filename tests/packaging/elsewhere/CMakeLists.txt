# The tests that need only a C compiler, as a user's project over an installed librtrs.
# scripts/test-aarch64 builds it for another machine.
cmake_minimum_required(VERSION 3.20)
project(elsewhere LANGUAGES C)
find_package(trsc REQUIRED)
enable_testing()
cmake_path(SET tests NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)

set(CASES "core/sets.trs" CACHE STRING "Specifications below tests/cases/")
foreach(case IN LISTS CASES)
  string(MAKE_C_IDENTIFIER ${case} name)
  trsc_add_executable(${name} ${tests}/cases/${case} OPTIONS -w)
  string(REGEX REPLACE "\\.[^.]*$" "" stem ${tests}/cases/${case})
  add_test(NAME ${case} COMMAND sh -c [[
    stem=$0
    if [ -f "$stem.in" ]; then "$@" - < "$stem.in"; else "$@"; fi | cmp - "$stem.out"]]
    ${stem} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${name}>)
endforeach()

trsc_add_library(guest_rules ${tests}/library/guest/guest.trs STATIC STATIC_RUNTIME
                 PREFIX rules HEADER rules.h OPTIONS -w)
file(GLOB guest_sources ${tests}/library/guest/*.c)
add_executable(guest_host ${guest_sources})
target_link_libraries(guest_host PRIVATE guest_rules)

file(GLOB runtime_sources ${tests}/runtime/*.c)
add_executable(runtime_test ${runtime_sources})
target_compile_options(runtime_test PRIVATE -O1)
target_include_directories(runtime_test PRIVATE ${tests}/../runtime)
target_link_libraries(runtime_test PRIVATE trsc::rtrs_static)

# Those that lean on the processor: its registers, its frames and the order of its stores.
foreach(scenario short_calls_meet_collections a_loop_that_takes_no_memory_stops_too
                 an_extern_uses_another_engine calls_come_from_a_coroutine)
  add_test(NAME guest.${scenario} COMMAND guest_host ${scenario})
endforeach()
foreach(mode owner library)
  foreach(scenario variables_keep_old_nodes engines_move_between_threads interrupts
                   small_arithmetic marking_keeps_every_kind_of_node)
    add_test(NAME ${mode}.${scenario} COMMAND runtime_test ${mode} ${scenario})
  endforeach()
endforeach()
