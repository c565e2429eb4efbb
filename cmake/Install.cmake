# No installed file names the prefix, so an install can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS trsc rtrs EXPORT trscTargets)
install(DIRECTORY include/ TYPE INCLUDE PATTERN .clang-format EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/trsc)
install(EXPORT trscTargets NAMESPACE trsc:: DESTINATION ${package_folder})
write_basic_package_version_file(trscConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/trscConfig.cmake cmake/TrscFunctions.cmake
              ${PROJECT_BINARY_DIR}/trscConfigVersion.cmake DESTINATION ${package_folder})

set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${pc_folder}
           OUTPUT_VARIABLE pc_to_prefix)
file(RELATIVE_PATH pc_to_includes ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH pc_to_programs ${pc_folder} ${CMAKE_INSTALL_FULL_BINDIR})
configure_file(cmake/rtrs.pc.in rtrs.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/rtrs.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

configure_file(packaging/trsc.1.in trsc.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/trsc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/trsc.bash RENAME trsc
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/trsc)
install(FILES LICENSE RENAME copyright DESTINATION ${manual_folder})
install(FILES README.md CONTRIBUTING.md DESTINATION ${manual_folder} OPTIONAL)
install(DIRECTORY docs examples DESTINATION ${manual_folder} OPTIONAL PATTERN build EXCLUDE)

install(SCRIPT cmake/UpdateLoaderCache.cmake)
if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  install(CODE "trsc_update_loader_cache(\"${CMAKE_INSTALL_LIBDIR}\")")
else()
  install(CODE "trsc_update_loader_cache(\"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}\")")
endif()
