# find_package(trsc) gives the targets trsc::trsc and trsc::rtrs, and the functions
# trsc_add_executable and trsc_add_library.
if(CMAKE_VERSION VERSION_LESS 3.20)
  set(trsc_FOUND FALSE)
  set(trsc_NOT_FOUND_MESSAGE "trsc needs CMake 3.20 or later")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/trscTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/TrscFunctions.cmake")
