# trsc must run on the machine that builds, even where librtrs is for another.
cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

# Gives "" for a program that doesn't run here.
function(_trsc_version_of program result)
  execute_process(COMMAND "${program}" --version OUTPUT_VARIABLE text ERROR_QUIET
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(REGEX MATCH "^trsc (.+)" text "${text}")
  set(${result} "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

# Makes the target trsc::trsc, or says in the variable `complaint` why not. It takes the first of:
# TRSC_EXECUTABLE; `own`, a path from this file's folder, if that runs here; the trsc on the PATH.
# ARGN is for add_executable.
function(_trsc_import_compiler version own complaint)
  if(TARGET trsc::trsc)
    return()
  endif()
  set(program "${TRSC_EXECUTABLE}")
  if(NOT program AND own)
    file(REAL_PATH "${CMAKE_CURRENT_FUNCTION_LIST_DIR}" folder)
    cmake_path(ABSOLUTE_PATH own BASE_DIRECTORY "${folder}" NORMALIZE)
    _trsc_version_of("${own}" own_version)
    if(own_version OR NOT CMAKE_CROSSCOMPILING)
      set(program "${own}")
    endif()
  endif()
  if(NOT program)
    find_program(TRSC_EXECUTABLE trsc PATHS ENV PATH NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
                 DOC "A trsc that runs on this machine")
    set(program "${TRSC_EXECUTABLE}")
  endif()

  set(advice "Set TRSC_EXECUTABLE to the full path of a trsc ${version} that runs on this machine.")
  if(NOT program OR NOT IS_ABSOLUTE "${program}")
    set(${complaint} "No trsc was found to go with this librtrs. ${advice}" PARENT_SCOPE)
    return()
  endif()
  _trsc_version_of("${program}" found_version)
  if(NOT found_version)
    set(${complaint} "${program} does not run. ${advice}" PARENT_SCOPE)
  elseif(NOT found_version STREQUAL version)
    set(${complaint} "${program} is version ${found_version}. ${advice}" PARENT_SCOPE)
  else()
    add_executable(trsc::trsc IMPORTED ${ARGN})
    set_target_properties(trsc::trsc PROPERTIES IMPORTED_LOCATION "${program}")
  endif()
endfunction()

cmake_policy(POP)
