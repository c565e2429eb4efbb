# What trsc is built with, and the least version of each. docs/building.md lists them too.
include(CheckSourceCompiles)

function(trsc_require_compiler language id least)
  set(version "${CMAKE_${language}_COMPILER_VERSION}")
  if(CMAKE_${language}_COMPILER_ID STREQUAL id AND version VERSION_LESS least)
    message(FATAL_ERROR "trsc needs version ${least} or later of ${CMAKE_${language}_COMPILER}, "
                        "which is ${version}")
  endif()
endfunction()

# Sets TRSC_${key}_LIBRARY and TRSC_${key}_INCLUDE_DIR, for a library with no CMake package.
# `major` and `minor` are the macros in which its header gives its version.
function(trsc_require_c_library key title least library header major minor)
  find_library(TRSC_${key}_LIBRARY ${library} REQUIRED)
  find_path(TRSC_${key}_INCLUDE_DIR ${header} REQUIRED)
  string(REPLACE "." " * 1000 + " least_number ${least})
  set(CMAKE_REQUIRED_INCLUDES "${TRSC_${key}_INCLUDE_DIR}")
  check_source_compiles(C "#include <${header}>
    int main(void) { return sizeof(char[${major} * 1000 + ${minor} >= ${least_number} ? 1 : -1]); }"
    TRSC_${key}_IS_RECENT)
  if(NOT TRSC_${key}_IS_RECENT)
    unset(TRSC_${key}_IS_RECENT CACHE)  # It may be upgraded before the next try.
    message(FATAL_ERROR "trsc needs ${title} ${least} or later, which "
                        "${TRSC_${key}_INCLUDE_DIR}/${header} is not")
  endif()
endfunction()

find_package(Threads REQUIRED)
trsc_require_c_library(GC "Boehm GC" 8.2 gc gc/gc.h GC_VERSION_MAJOR GC_VERSION_MINOR)
trsc_require_c_library(GMP GMP 6.2 gmp gmp.h __GNU_MP_VERSION __GNU_MP_VERSION_MINOR)
if(TRSC_RUNTIME_ONLY)
  return()
endif()

trsc_require_compiler(CXX GNU 12)
trsc_require_compiler(CXX Clang 14)
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost's own package, since CMake is dropping its module.
endif()
find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_library(TRSC_EDIT_LIBRARY edit REQUIRED)
find_library(TRSC_UTF8PROC_LIBRARY utf8proc REQUIRED)
