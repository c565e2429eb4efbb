cmake_minimum_required(VERSION 3.20)
project(state_space LANGUAGES CXX)

find_package(trsc REQUIRED)
trsc_add_library(river river.mcrl2)

add_executable(explore explore.cpp)
target_compile_features(explore PRIVATE cxx_std_17)
target_link_libraries(explore PRIVATE river)
