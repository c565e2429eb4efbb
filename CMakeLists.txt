cmake_minimum_required(VERSION 3.25)
project(trsc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "An ahead-of-time compiler from term rewriting systems to C")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(TRSC_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)
option(TRSC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers
                    $<$<BOOL:${TRSC_WARNINGS_AS_ERRORS}>:-Werror>)
if(TRSC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
add_subdirectory(runtime)
add_subdirectory(compiler)
include(cmake/Install.cmake)

if(PROJECT_IS_TOP_LEVEL)
  include(CTest)
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
endif()
