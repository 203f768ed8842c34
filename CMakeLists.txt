cmake_minimum_required(VERSION 3.25)
project(gsolve VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A modelling language for problems whose answer is a graph")

option(GSOLVE_TESTS "Build the tests" ON)
set(GSOLVE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Werror)
if(GSOLVE_SANITIZE)
  add_compile_options(-fsanitize=${GSOLVE_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${GSOLVE_SANITIZE})
endif()

include(cmake/dependencies.cmake)
include(cmake/grammars.cmake)
include(cmake/stdlib.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/app/(main|heap)\\.cpp$")
add_library(gsolve_stdlib OBJECT ${GSOLVE_STDLIB_SOURCE})
target_include_directories(gsolve_stdlib PRIVATE src)
add_library(gsolve_core STATIC ${sources} $<TARGET_OBJECTS:gsolve_stdlib>)
target_include_directories(gsolve_core PUBLIC src)
target_link_libraries(gsolve_core PRIVATE gsolve_grammars gsolve_dependencies)
set_source_files_properties(src/app/options.cpp PROPERTIES
  COMPILE_DEFINITIONS GSOLVE_VERSION="${PROJECT_VERSION}")

add_executable(gsolve src/app/main.cpp)
if(NOT GSOLVE_SANITIZE)
  target_sources(gsolve PRIVATE src/app/heap.cpp)
endif()
target_link_libraries(gsolve PRIVATE gsolve_core)

include(cmake/install.cmake)

if(GSOLVE_TESTS AND EXISTS ${PROJECT_SOURCE_DIR}/tests/CMakeLists.txt)
  enable_testing()
  add_subdirectory(tests)
endif()
