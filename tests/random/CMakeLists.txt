file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_test_folder(random ${sources})
target_link_libraries(random_test PRIVATE ${TRSC_GMP_LIBRARY})
# The one place where a test computes.
set_source_files_properties(axioms_naive.cpp naive.cpp term.cpp PROPERTIES COMPILE_OPTIONS -O1
                                                          SKIP_PRECOMPILE_HEADERS ON)
