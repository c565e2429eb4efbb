# Each folder with .cpp files becomes the program FOLDER_test. docs/internals/testing.md is the guide.
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# Tests wait on other processes far more than they compute, so optimising them only slows the build.
add_compile_options(-O0)

file(GLOB harness_sources CONFIGURE_DEPENDS harness/*.cpp)
add_library(trsc_harness STATIC ${harness_sources})
trsc_build_by_folder(trsc_harness)
target_include_directories(trsc_harness PUBLIC .)
target_link_libraries(trsc_harness PUBLIC trsc_compiler GTest::gmock GTest::gtest_main rapidcheck)
set_property(SOURCE harness/paths.cpp PROPERTY COMPILE_DEFINITIONS
             TRSC_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" TRSC_BUILD_FOLDER="${PROJECT_BINARY_DIR}"
             TRSC_C_COMPILER="${CMAKE_C_COMPILER}" TRSC_SANITIZE=$<BOOL:${TRSC_SANITIZE}>)

# GoogleTest's headers are most of a test's compile time. A compiler cache does better without this.
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  target_precompile_headers(trsc_harness PRIVATE <gmock/gmock.h> <gtest/gtest.h>)
endif()

# These folders are long, so ctest runs each as several tests, side by side.
set(sharded_folders behaviour docs portability program random)
set(shard_count 4)

# add_test_folder(FOLDER SOURCE...): the program FOLDER_test, and its ctest tests.
function(add_test_folder folder)
  set(program ${folder}_test)
  add_executable(${program} ${ARGN})
  trsc_build_by_folder(${program})
  target_link_libraries(${program} PRIVATE trsc_harness)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${program} REUSE_FROM trsc_harness)
  endif()
  add_dependencies(${program} trsc rtrs)
  if(NOT folder IN_LIST sharded_folders)
    add_test(NAME ${folder} COMMAND ${program} --gtest_brief=1)
    return()
  endif()
  foreach(shard RANGE 1 ${shard_count})
    math(EXPR index "${shard} - 1")
    add_test(NAME ${folder}.${shard} COMMAND ${program} --gtest_brief=1)
    set_property(TEST ${folder}.${shard} PROPERTY ENVIRONMENT
                 GTEST_TOTAL_SHARDS=${shard_count} GTEST_SHARD_INDEX=${index})
  endforeach()
endfunction()

file(GLOB own_lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
set(folders ${own_lists} ${test_sources})
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders cases harness)
foreach(folder IN LISTS folders)
  if("${folder}/CMakeLists.txt" IN_LIST own_lists)
    add_subdirectory(${folder})
  else()
    set(sources ${test_sources})
    list(FILTER sources INCLUDE REGEX "^${folder}/")
    add_test_folder(${folder} ${sources})
  endif()
endforeach()
add_dependencies(docs_test rogue)
add_dependencies(packaging_test rogue)
add_dependencies(rogue_test rogue)
