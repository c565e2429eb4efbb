install(TARGETS trsc rtrs)
install(DIRECTORY include/ TYPE INCLUDE)
