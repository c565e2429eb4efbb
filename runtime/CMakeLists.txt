find_package(Threads REQUIRED)
find_library(TRSC_GC_LIBRARY gc REQUIRED)
find_library(TRSC_GMP_LIBRARY gmp REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(rtrs_objects OBJECT ${sources})
set_target_properties(rtrs_objects PROPERTIES C_STANDARD 90 C_EXTENSIONS OFF
                                              POSITION_INDEPENDENT_CODE ON)
target_compile_options(rtrs_objects PRIVATE -pedantic -fno-semantic-interposition)
target_include_directories(rtrs_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_link_libraries(rtrs_objects PUBLIC ${TRSC_GC_LIBRARY} ${TRSC_GMP_LIBRARY} m Threads::Threads)

# Shared, so that -lrtrs brings libgc and libgmp with it.
add_library(rtrs SHARED)
target_link_libraries(rtrs PRIVATE rtrs_objects)
# Boehm GC and exiting threads call back into the library, so dlclose must leave it in place.
target_link_options(rtrs PRIVATE LINKER:-Bsymbolic-functions LINKER:-z,nodelete)
target_include_directories(rtrs INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(rtrs PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
