cmake_minimum_required(VERSION 3.25)

file(STRINGS include/rtrs.h version_line REGEX "^#define RTRS_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(trsc VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "An ahead-of-time compiler from term rewriting systems to C")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(TRSC_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)
option(TRSC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TRSC_FUZZ "Build with sanitizers for libFuzzer, which needs clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers
                    $<$<BOOL:${TRSC_WARNINGS_AS_ERRORS}>:-Werror>)
# g++ 12 raises these falsely inside std::optional and std::string.
add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-maybe-uninitialized;-Wno-restrict>")
if(TRSC_FUZZ)
  add_compile_options(-O1 -fsanitize=fuzzer-no-link)
endif()
if(TRSC_SANITIZE OR TRSC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,Clang>:-fsanitize-ignorelist=${CMAKE_CURRENT_LIST_DIR}/cmake/unsanitized.txt>")
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_INSTALL_LIBDIR)
  set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where libraries are installed, below the prefix")
endif()
include(GNUInstallDirs)
include(cmake/BuildByFolder.cmake)
add_subdirectory(runtime)
add_subdirectory(compiler)

# A project that adds this one gets the same targets and functions as from find_package(trsc).
add_executable(trsc::trsc ALIAS trsc)
add_library(trsc::rtrs ALIAS rtrs)
include(cmake/TrscFunctions.cmake)
_trsc_optimize_by_default(rtrs_objects)
include(cmake/Install.cmake)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(examples/rogue)
  set_target_properties(rogue PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  include(cmake/Package.cmake)
  include(CTest)
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
endif()
