# A project of its own that uses the installed core. install_test.py builds it, and writes example.cpp.
cmake_minimum_required(VERSION 3.18)
project(Consumer CXX)
find_package(Midrib 1.0 REQUIRED)

add_executable(count_veins count_veins.cpp)
target_link_libraries(count_veins PRIVATE Midrib::core)

add_executable(example ${CMAKE_BINARY_DIR}/example.cpp)
target_link_libraries(example PRIVATE Midrib::core)
