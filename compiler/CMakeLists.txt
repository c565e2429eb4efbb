file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(trsc_compiler STATIC ${sources} $<TARGET_OBJECTS:rtrs_objects>)
trsc_build_by_folder(trsc_compiler)
include(${PROJECT_SOURCE_DIR}/cmake/EmbedFiles.cmake)
trsc_embed_files(trsc_compiler trs_library_files readers/trs/library *.trs)
trsc_embed_files(trsc_compiler obj_prelude_files readers/obj/prelude *.maude *.obj)
target_include_directories(trsc_compiler PUBLIC .)
target_link_libraries(trsc_compiler PUBLIC rtrs_objects fmt::fmt Boost::headers CLI11::CLI11
                                          nlohmann_json::nlohmann_json
                                          ${TRSC_EDIT_LIBRARY} ${TRSC_UTF8PROC_LIBRARY}
                                          ${CMAKE_DL_LIBS})

# -O1 builds much sooner than Release's -O3, and only the 1997 machine's loop needs more.
target_compile_options(trsc_compiler PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(backends/arm97/machine.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
# A compiler cache does better without precompiled headers.
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  target_precompile_headers(trsc_compiler PRIVATE
    <algorithm> <deque> <functional> <map> <memory> <optional> <set> <span> <string>
    <unordered_map> <unordered_set> <vector> <fmt/format.h>)
endif()

# The code that `trsc run --native` loads calls the runtime in this program, so all of that is in it.
add_executable(trsc main.cpp $<TARGET_OBJECTS:rtrs_objects>)
target_link_libraries(trsc PRIVATE trsc_compiler)
set_target_properties(trsc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin
                                      ENABLE_EXPORTS ON)

# `trsc build` finds the runtime relative to itself, in an install and in the build tree.
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_property(SOURCE tools/cli/platform.cpp PROPERTY COMPILE_DEFINITIONS
             TRSC_PROGRAMS_TO_HEADERS="${to_headers}" TRSC_PROGRAMS_TO_LIBRARIES="${to_libraries}"
             TRSC_SHARED_RUNTIME="librtrs${CMAKE_SHARED_LIBRARY_SUFFIX}"
             TRSC_STATIC_LINK_LINE="${trsc_static_link_line}")
if(NOT EXISTS ${PROJECT_BINARY_DIR}/include)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include SYMBOLIC)
endif()
set_property(SOURCE tools/cli/options.cpp PROPERTY COMPILE_DEFINITIONS TRSC_VERSION="${PROJECT_VERSION}")
