find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(trsc_compiler STATIC ${sources} $<TARGET_OBJECTS:rtrs_objects>)
target_include_directories(trsc_compiler PUBLIC .)
target_link_libraries(trsc_compiler PUBLIC rtrs_objects fmt::fmt Boost::headers CLI11::CLI11)

add_executable(trsc main.cpp)
target_link_libraries(trsc PRIVATE trsc_compiler)
set_target_properties(trsc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
