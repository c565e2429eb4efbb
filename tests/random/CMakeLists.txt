file(GLOB sources CONFIGURE_DEPENDS *.cpp)
trsc_add_test(random ${sources})
# The one place where a test computes.
set_property(SOURCE naive.cpp term.cpp PROPERTY COMPILE_OPTIONS -O1)
