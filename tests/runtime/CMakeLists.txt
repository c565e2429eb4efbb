# The runtime's core, under a small program written in C. The collector's settings are the
# process's, so each scenario runs in a process of its own, in each mode.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(runtime_test ${sources})
target_compile_options(runtime_test PRIVATE -O1)
target_link_libraries(runtime_test PRIVATE rtrs_objects)
set_target_properties(runtime_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
foreach(mode owner library host collecting)
  add_test(NAME runtime.${mode} COMMAND runtime_test ${mode})
endforeach()
