# The program: src/app/ on the library.
if(NOT DEFINED Boost_USE_STATIC_LIBS)
  set(Boost_USE_STATIC_LIBS ON)
endif()
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/app/*.cpp)
if(GSOLVE_SANITIZE)
  list(REMOVE_ITEM program_sources ${PROJECT_SOURCE_DIR}/src/app/heap.cpp
    ${PROJECT_SOURCE_DIR}/src/app/small_blocks.cpp)
endif()
add_executable(gsolve ${program_sources})
precompile_standard_headers(gsolve)
target_link_libraries(gsolve PRIVATE gsolve::gsolve Boost::program_options)
# Boost 1.74 would use std::unary_function, which libc++ has dropped.
target_compile_definitions(gsolve PRIVATE BOOST_NO_CXX98_FUNCTION_BASE)

find_library(edit_LIBRARY NAMES libedit.a edit NAMES_PER_DIR REQUIRED)
target_link_libraries(gsolve PRIVATE ${edit_LIBRARY})
# What the line editor's archive needs, on the systems that have them.
foreach(name tinfo bsd md)
  find_library(${name}_LIBRARY NAMES lib${name}.a ${name} NAMES_PER_DIR)
  if(${name}_LIBRARY)
    target_link_libraries(gsolve PRIVATE ${${name}_LIBRARY})
  endif()
endforeach()
