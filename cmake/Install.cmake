# No installed file names the prefix, so an install can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS rtrs rtrs_static EXPORT trscTargets)
install(DIRECTORY include/ TYPE INCLUDE PATTERN .clang-format EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/trsc)
install(EXPORT trscTargets NAMESPACE trsc:: DESTINATION ${package_folder})
set(package_to_compiler "")
if(NOT TRSC_RUNTIME_ONLY)
  file(RELATIVE_PATH package_to_compiler ${CMAKE_INSTALL_FULL_LIBDIR}/cmake/trsc
       ${CMAKE_INSTALL_FULL_BINDIR}/trsc)
endif()
# These are kept below the build folder's top, where find_package would take them for an install.
set(package_files ${PROJECT_BINARY_DIR}/package_files)
write_basic_package_version_file(${package_files}/trscRelease.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/trscConfigVersion.cmake.in ${package_files}/trscConfigVersion.cmake @ONLY)
configure_file(cmake/trscConfig.cmake.in ${package_files}/trscConfig.cmake @ONLY)
install(DIRECTORY ${package_files}/ DESTINATION ${package_folder})
install(FILES cmake/ImportCompiler.cmake cmake/TrscFunctions.cmake DESTINATION ${package_folder})

set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${pc_folder}
           OUTPUT_VARIABLE pc_to_prefix)
file(RELATIVE_PATH pc_to_includes ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_compiler trsc)
if(NOT TRSC_RUNTIME_ONLY)
  file(RELATIVE_PATH pc_to_programs ${pc_folder} ${CMAKE_INSTALL_FULL_BINDIR})
  set(pc_compiler "\${pcfiledir}/${pc_to_programs}/trsc")
endif()
configure_file(cmake/rtrs.pc.in rtrs.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/rtrs.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT CMAKE_CROSSCOMPILING)
  install(SCRIPT cmake/UpdateLoaderCache.cmake)
  if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
    install(CODE "trsc_update_loader_cache(\"${CMAKE_INSTALL_LIBDIR}\")")
  else()
    install(CODE "trsc_update_loader_cache(\"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}\")")
  endif()
endif()

set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/trsc)
install(FILES LICENSE RENAME copyright DESTINATION ${manual_folder})
if(TRSC_RUNTIME_ONLY)
  return()
endif()

install(TARGETS trsc)
configure_file(packaging/trsc.1.in trsc.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/trsc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/trsc.bash RENAME trsc
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY editors/vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/nvim/site)
install(DIRECTORY editors/vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/vim/vimfiles PATTERN lua EXCLUDE)

install(FILES README.md CONTRIBUTING.md DESTINATION ${manual_folder} OPTIONAL)
install(DIRECTORY docs examples DESTINATION ${manual_folder} OPTIONAL PATTERN build EXCLUDE)
