# These hosts link with the shared runtime and with generated libraries, as a user's would.
find_package(Threads REQUIRED)

set(rewriters "")
foreach(spec calc.trs plain.trs delayed.trs ordered.maude typed.trs stepping.trs total.trs
             choices.mcrl2)
  cmake_path(GET spec STEM name)
  trsc_add_library(library_${name} ${spec} PREFIX ${name} HEADER ${name}.h OPTIONS -w)
  # A warning in generated code fails the portability tests, and need not stop the build.
  target_compile_options(library_${name} PRIVATE -Wno-error)
  list(APPEND rewriters library_${name})
endforeach()

add_executable(api_test enumerating.cpp externs.cpp fast_code.cpp faults.cpp rewriting.cpp
                        successors.cpp stuck_calls.cpp terms.cpp)
trsc_build_by_folder(api_test)
target_include_directories(api_test PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(api_test PRIVATE ${rewriters} GTest::gmock GTest::gtest_main Threads::Threads)
add_test(NAME api COMMAND api_test --gtest_brief=1)

add_executable(boehm_host boehm_host.c)
target_link_libraries(boehm_host PRIVATE library_plain ${TRSC_GC_LIBRARY} Threads::Threads)
add_test(NAME api.boehm_host COMMAND boehm_host)

trsc_add_library(guest_rules guest/guest.trs PREFIX rules HEADER rules.h OPTIONS -w)
target_compile_options(guest_rules PRIVATE -Wno-error)
add_executable(guest_host guest/main.c guest/memory.c guest/threads.c)
target_link_libraries(guest_host PRIVATE guest_rules ${TRSC_GC_LIBRARY} Threads::Threads
                                         ${CMAKE_DL_LIBS})
target_compile_definitions(guest_host PRIVATE $<$<BOOL:${TRSC_SANITIZE}>:MALLOC_IS_SANITIZED>)
add_test(NAME api.guest COMMAND guest_host)

set_target_properties(api_test boehm_host guest_host PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                                ${PROJECT_BINARY_DIR}/tests)

add_test_folder(library generated_files.cpp)
add_dependencies(library_test api_test boehm_host guest_host)
