cmake_minimum_required(VERSION 3.20)
project(rogue LANGUAGES C CXX)

# trsc's own build adds this folder, and has the targets already.
if(NOT TARGET trsc::trsc)
  find_package(trsc REQUIRED)
  # The installed command finds a librtrs that is under another prefix.
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()
find_library(ROGUE_EDIT_LIBRARY edit REQUIRED)
include(GNUInstallDirs)

trsc_add_library(microrogue semantics/MicroRogue.trs STATIC PREFIX micro)

file(READ rogue.micro definition)
file(READ prelude.rogue prelude)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS rogue.micro prelude.rogue)
configure_file(host/built_in.h.in built_in.h @ONLY)

add_executable(rogue host/lines.cpp host/main.cpp host/options.cpp host/parser.cpp
                     host/printer.cpp host/scanner.cpp)
target_compile_features(rogue PRIVATE cxx_std_17)
set_target_properties(rogue PROPERTIES UNITY_BUILD ON)
target_include_directories(rogue PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rogue PRIVATE microrogue ${ROGUE_EDIT_LIBRARY})

# It finds librtrs relative to itself, so an install can be moved.
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(rogue PROPERTIES INSTALL_RPATH "$ORIGIN/${to_libraries}")
install(TARGETS rogue)
install(FILES rogue.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
