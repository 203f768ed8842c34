# A project of its own, which knows gsolve only as an installed package.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(gsolve REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE gsolve::gsolve)
