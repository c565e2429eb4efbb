# The runtime's core, under a small program written in C. The collector's settings are the
# process's, so each scenario runs in a process of its own, in each mode.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(runtime_scenarios OBJECT ${sources})
target_compile_options(runtime_scenarios PRIVATE -O1)
target_link_libraries(runtime_scenarios PRIVATE rtrs_objects)
add_executable(runtime_test)
target_link_libraries(runtime_test PRIVATE runtime_scenarios rtrs_objects)
set_target_properties(runtime_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
foreach(mode owner library host collecting)
  add_test(NAME runtime.${mode} COMMAND runtime_test ${mode})
endforeach()

# The same over the fall-backs for other systems. This platform.c takes the place of the archive's.
add_executable(runtime_posix_test $<TARGET_OBJECTS:runtime_scenarios>
                                  ${PROJECT_SOURCE_DIR}/runtime/core/platform.c)
target_compile_definitions(runtime_posix_test PRIVATE RTRS_POSIX_ONLY)
target_include_directories(runtime_posix_test PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(runtime_posix_test PRIVATE rtrs_static)
add_dependencies(runtime_test runtime_posix_test)
foreach(scenario marking_keeps_every_kind_of_node engines_move_between_threads)
  add_test(NAME runtime.posix.${scenario} COMMAND runtime_posix_test owner ${scenario})
endforeach()
