cmake_minimum_required(VERSION 3.20)
project(simplifier LANGUAGES CXX)

set(TRSC_GIT_URL "" CACHE STRING "Build trsc from this repository, instead of using an install")
set(TRSC_GIT_TAG main CACHE STRING "The branch, tag or commit of that repository")

if(TRSC_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(trsc GIT_REPOSITORY "${TRSC_GIT_URL}" GIT_TAG "${TRSC_GIT_TAG}")
  FetchContent_MakeAvailable(trsc)
else()
  find_package(trsc REQUIRED)
endif()

trsc_add_library(algebra algebra.trs)

add_executable(simplify main.cpp)
target_compile_features(simplify PRIVATE cxx_std_17)
target_link_libraries(simplify PRIVATE algebra)

enable_testing()
add_test(NAME expands COMMAND simplify "(x + 1)^2 - 1")
set_tests_properties(expands PROPERTIES PASS_REGULAR_EXPRESSION "^x\\^2 \\+ 2\\*x\n$")
