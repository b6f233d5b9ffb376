# A project that uses each installed target.
cmake_minimum_required(VERSION 3.10)
project(callers C CXX)
find_package(tenfold 1.1 REQUIRED)

add_executable(shared ../../example.c)
target_link_libraries(shared tenfold::tenfold)

add_executable(static ../../example.c)
target_link_libraries(static tenfold::static)

add_executable(flute ../flute.cpp)
target_link_libraries(flute tenfold::flute)
