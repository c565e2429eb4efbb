file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(rtrs_objects OBJECT ${sources})
set_target_properties(rtrs_objects PROPERTIES C_STANDARD 90 C_EXTENSIONS OFF
                                              POSITION_INDEPENDENT_CODE ON)
target_compile_options(rtrs_objects PRIVATE -pedantic ${trsc_direct_call_flags})
target_include_directories(rtrs_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_include_directories(rtrs_objects SYSTEM PUBLIC ${TRSC_GC_INCLUDE_DIR} ${TRSC_GMP_INCLUDE_DIR})
target_link_libraries(rtrs_objects PUBLIC ${TRSC_GC_LIBRARY} ${TRSC_GMP_LIBRARY} m Threads::Threads)

# -lrtrs finds this one, which brings libgc and libgmp with it.
add_library(rtrs SHARED)
target_link_libraries(rtrs PRIVATE rtrs_objects)
target_link_options(rtrs PRIVATE ${trsc_direct_link_flags} ${trsc_stay_loaded_flags})
set_target_properties(rtrs PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_library(rtrs_static STATIC $<TARGET_OBJECTS:rtrs_objects>)
target_link_libraries(rtrs_static INTERFACE ${trsc_static_libraries})
target_link_options(rtrs_static INTERFACE ${trsc_stay_loaded_flags})
set_target_properties(rtrs_static PROPERTIES OUTPUT_NAME rtrs
                                             ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
foreach(library IN ITEMS ${TRSC_GC_LIBRARY} ${TRSC_GMP_LIBRARY})
  cmake_path(GET library PARENT_PATH folder)
  target_link_directories(rtrs_static INTERFACE $<BUILD_INTERFACE:${folder}>)
endforeach()
# `trsc build` needs both.
add_dependencies(rtrs rtrs_static)

foreach(library rtrs rtrs_static)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
