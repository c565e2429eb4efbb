# The flags and system libraries that differ between platforms. Each flag is tried before it is used.
# runtime/core/platform.c and compiler/tools/cli/platform.cpp do the same for calls.
include(CheckCompilerFlag)
include(CheckLinkerFlag)

# Calls within librtrs.so go direct, and not through its table of symbols.
check_compiler_flag(C "-Werror -fno-semantic-interposition" TRSC_HAS_NO_INTERPOSITION)
check_linker_flag(C LINKER:-Bsymbolic-functions TRSC_HAS_SYMBOLIC_FUNCTIONS)
set(trsc_direct_call_flags $<$<BOOL:${TRSC_HAS_NO_INTERPOSITION}>:-fno-semantic-interposition>)
set(trsc_direct_link_flags "")
if(TRSC_HAS_SYMBOLIC_FUNCTIONS)
  set(trsc_direct_link_flags LINKER:-Bsymbolic-functions)
endif()

# Boehm GC and exiting threads call back into the runtime, so dlclose must leave it in place.
check_linker_flag(C LINKER:-z,nodelete TRSC_HAS_NODELETE)
set(trsc_stay_loaded_flags "")
if(TRSC_HAS_NODELETE)
  set(trsc_stay_loaded_flags LINKER:-z,nodelete)
else()
  message(STATUS "The linker can't keep librtrs loaded, so a host must not unload it")
endif()

# What follows librtrs.a in a link. These are names, so that -static can choose the archives.
set(trsc_static_libraries gc gmp m pthread ${CMAKE_DL_LIBS})
cmake_path(REPLACE_FILENAME TRSC_GC_LIBRARY pkgconfig/bdw-gc.pc OUTPUT_VARIABLE gc_description)
if(EXISTS "${gc_description}")
  file(STRINGS "${gc_description}" gc_needs_atomic_ops REGEX "^Libs.*-latomic_ops")
  if(gc_needs_atomic_ops)
    list(INSERT trsc_static_libraries 1 atomic_ops)
  endif()
endif()
list(TRANSFORM trsc_static_libraries PREPEND -l OUTPUT_VARIABLE trsc_static_link_line)
list(JOIN trsc_static_link_line " " trsc_static_link_line)
