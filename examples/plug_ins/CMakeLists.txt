cmake_minimum_required(VERSION 3.20)
project(plug_ins LANGUAGES C)

find_package(trsc REQUIRED)

trsc_add_library(shop shop.trs)
add_executable(till till.c)
target_link_libraries(till PRIVATE shop)

# The host has trsc compile its users' rule files against this base.
target_compile_definitions(till PRIVATE TRSC="$<TARGET_FILE:trsc::trsc>"
                                        BASE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

enable_testing()
add_test(NAME offers COMMAND till gifts.trs offers.trs -- "[wrapped(book), times(3, pen)]"
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(offers PROPERTIES PASS_REGULAR_EXPRESSION "^1750\n$")
