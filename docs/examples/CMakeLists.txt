cmake_minimum_required(VERSION 3.13)
project(examples C CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(eigenproof REQUIRED IMPORTED_TARGET eigenproof)

add_executable(verify verify.c)
target_link_libraries(verify PkgConfig::eigenproof)

add_executable(digits digits.cpp)
target_link_libraries(digits PkgConfig::eigenproof)
