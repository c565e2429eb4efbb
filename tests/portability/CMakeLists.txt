add_test_folder(portability portability_test.cpp)

# The runtime once more, as 32-bit code, where the libraries for that are installed.
include(CheckCSourceCompiles)
set(CMAKE_REQUIRED_FLAGS -m32)
set(CMAKE_REQUIRED_LIBRARIES -l:libgc.so.1 -lgmp -pthread)
if(NOT TRSC_HAS_32_BITS)
  unset(TRSC_HAS_32_BITS CACHE)  # They may have been installed since.
endif()
check_c_source_compiles("#include <gc.h>\n#include <gmp.h>\nint main(void) { return 0; }"
                        TRSC_HAS_32_BITS)
if(TRSC_HAS_32_BITS AND NOT TRSC_SANITIZE)
  get_target_property(sources rtrs_objects SOURCES)
  add_library(rtrs32 STATIC ${sources})
  set_target_properties(rtrs32 PROPERTIES C_STANDARD 90 C_EXTENSIONS OFF)
  target_compile_options(rtrs32 PRIVATE -m32 -O1 -pedantic)
  target_compile_definitions(rtrs32 PRIVATE $<TARGET_PROPERTY:rtrs_objects,COMPILE_DEFINITIONS>)
  target_include_directories(rtrs32 PRIVATE $<TARGET_PROPERTY:rtrs_objects,INCLUDE_DIRECTORIES>)
  add_dependencies(portability_test rtrs32)
  target_compile_definitions(portability_test PRIVATE TRSC_RUNTIME_32="$<TARGET_FILE:rtrs32>")
else()
  target_compile_definitions(portability_test PRIVATE TRSC_RUNTIME_32="")
endif()
