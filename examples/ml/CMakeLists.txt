cmake_minimum_required(VERSION 3.20)
project(ml C)
find_package(trsc REQUIRED)

trsc_add_executable(ml ml.trs)

enable_testing()
foreach(module Tokens Parser Operators Optimiser ml)
  trsc_add_test(${module} ${module}.trs)
endforeach()
