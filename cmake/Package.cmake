# `cpack` in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The trsc authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler from term rewriting systems to C")
set(CPACK_PACKAGE_DESCRIPTION
    "trsc compiles conditional rewrite rules to one ANSI C file: a program that
prints normal forms, or a library for C and C++ hosts. The package holds the
compiler, the runtime librtrs, its headers, the CMake package, and rogue, an
interpreter that is built with them.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_BINARY_DIR}/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A static link needs the archives of libgc and libgmp.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev | libc-dev, libgc-dev, libgmp-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.20), pkg-config")
# The trigger has dpkg run ldconfig.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
