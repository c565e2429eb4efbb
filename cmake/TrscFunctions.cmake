# trsc_add_executable(NAME SPEC [STATIC_RUNTIME] [OPTIONS flag...] [SOURCES file...])
# trsc_add_library(NAME SPEC [STATIC|SHARED] [STATIC_RUNTIME] [PREFIX prefix] [HEADER file]
#                  [OPTIONS flag...] [SOURCES file...])
# trsc_add_test(NAME SPEC [OPTIONS flag...])
#
# The first two generate again when the specification, an import or trsc changes. See docs/building.md.
cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

# With no build type CMake passes no -O flag, and rewriting would be several times slower.
function(_trsc_optimize_by_default target)
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(${target} PRIVATE
                           $<$<AND:$<CONFIG:>,$<COMPILE_LANG_AND_ID:C,GNU,Clang>>:-O2>)
  endif()
endfunction()

# CMake takes a relative path in a depfile to start at the build folder, so trsc gets none.
function(_trsc_with_absolute_folders result)
  set(options "")
  set(folder_follows FALSE)
  foreach(option IN LISTS ARGN)
    if(NOT folder_follows AND option MATCHES "^-I(.+)")
      list(APPEND options -I)
      set(option "${CMAKE_MATCH_1}")
      set(folder_follows TRUE)
    endif()
    if(folder_follows AND NOT option MATCHES "^\\$<")
      cmake_path(ABSOLUTE_PATH option NORMALIZE)
    endif()
    string(COMPARE EQUAL "${option}" -I folder_follows)
    list(APPEND options "${option}")
  endforeach()
  set(${result} "${options}" PARENT_SCOPE)
endfunction()

# Adds the generated C to the target, and the header if that is not empty. ARGN is for trsc.
function(_trsc_generate target spec header static_runtime)
  cmake_path(ABSOLUTE_PATH spec NORMALIZE)
  _trsc_with_absolute_folders(options ${ARGN})
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.trsc")
  set(source "${folder}/${target}.c")
  set(outputs "${source}")
  set(deepest_folder "${folder}")
  if(NOT header STREQUAL "")
    set(header "${folder}/include/${header}")
    cmake_path(GET header PARENT_PATH deepest_folder)
    list(APPEND outputs "${header}")
    list(APPEND options --header "${header}")
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}/include>")
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${deepest_folder}"
    COMMAND trsc::trsc "${spec}" -o "${source}" --depfile "${source}.d" ${options}
    DEPENDS "${spec}" trsc::trsc "$<TARGET_FILE:trsc::trsc>"
    DEPFILE "${source}.d"
    COMMENT "Generating the rewriter ${target}"
    VERBATIM)
  target_sources(${target} PRIVATE ${outputs})
  if(NOT static_runtime)
    target_link_libraries(${target} PUBLIC trsc::rtrs)
  else()
    target_link_libraries(${target} PUBLIC trsc::rtrs_static)
  endif()
  # The generated file's static names are the same in every rewriter.
  set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  _trsc_optimize_by_default(${target})
endfunction()

function(_trsc_executable name spec)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STATIC_RUNTIME" "" "OPTIONS;SOURCES")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "trsc_add_executable: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  add_executable(${name} ${arg_SOURCES})
  _trsc_generate(${name} "${spec}" "" ${arg_STATIC_RUNTIME} ${arg_OPTIONS})
endfunction()

function(_trsc_library name spec)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STATIC;SHARED;STATIC_RUNTIME" "PREFIX;HEADER"
                        "OPTIONS;SOURCES")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "trsc_add_library: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT DEFINED arg_HEADER)
    set(arg_HEADER "${name}.h")
  endif()
  if(NOT DEFINED arg_PREFIX)
    string(MAKE_C_IDENTIFIER "${name}" arg_PREFIX)
    string(REGEX REPLACE "^_" "spec_" arg_PREFIX "${arg_PREFIX}")
  endif()
  if(NOT arg_OPTIONS MATCHES "(^|;)--prefix(=|;)")
    list(APPEND arg_OPTIONS --prefix "${arg_PREFIX}")
  endif()
  set(type "")
  if(arg_SHARED)
    set(type SHARED)
  elseif(arg_STATIC)
    set(type STATIC)
  endif()
  add_library(${name} ${type} ${arg_SOURCES})
  get_target_property(type ${name} TYPE)
  if(arg_STATIC_RUNTIME AND NOT type STREQUAL STATIC_LIBRARY)
    message(FATAL_ERROR "trsc_add_library: STATIC_RUNTIME goes only with a STATIC library, since "
                        "a process must hold one copy of the runtime")
  endif()
  _trsc_generate(${name} "${spec}" "${arg_HEADER}" ${arg_STATIC_RUNTIME} ${arg_OPTIONS})
endfunction()

function(trsc_add_test name spec)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "trsc_add_test: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  cmake_path(ABSOLUTE_PATH spec NORMALIZE)
  _trsc_with_absolute_folders(options ${arg_OPTIONS})
  add_test(NAME "${name}" COMMAND trsc::trsc test "${spec}" ${options})
endfunction()

# These are macros so that a C++ project gets C enabled in its own scope.
# The functions must not be named _trsc_add_*: a second find_package gives those names to the macros.
macro(trsc_add_executable)
  if(NOT CMAKE_C_COMPILER_LOADED)
    enable_language(C)
  endif()
  _trsc_executable(${ARGV})
endmacro()

macro(trsc_add_library)
  if(NOT CMAKE_C_COMPILER_LOADED)
    enable_language(C)
  endif()
  _trsc_library(${ARGV})
endmacro()

cmake_policy(POP)
