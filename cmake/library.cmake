# The library: all of src/ but app/. Other projects get it as gsolve::gsolve.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/app/([a-z_]+/)?[a-z_]+\\.cpp$")

add_library(gsolve_library STATIC $<TARGET_OBJECTS:gsolve_embedded> $<TARGET_OBJECTS:gsolve_grammars>)
add_library(gsolve::gsolve ALIAS gsolve_library)
set_target_properties(gsolve_library PROPERTIES OUTPUT_NAME gsolve EXPORT_NAME gsolve)
target_compile_features(gsolve_library PUBLIC cxx_std_20)
target_include_directories(gsolve_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(gsolve_library PRIVATE $<BUILD_INTERFACE:gsolve_grammars> gsolve::dependencies)
precompile_standard_headers(gsolve_library)
if(GSOLVE_PYTHON)
  # A shared object needs such code. It runs up to 3% more instructions, so the program goes without.
  foreach(target gsolve_library gsolve_embedded gsolve_grammars)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endforeach()
endif()
set_source_files_properties(src/library/language.cpp PROPERTIES
  COMPILE_DEFINITIONS GSOLVE_VERSION="${PROJECT_VERSION}")

# Boost's test of planarity is all in headers.
find_path(BOOST_GRAPH_INCLUDE_DIR boost/graph/boyer_myrvold_planar_test.hpp REQUIRED)
if(NOT BOOST_GRAPH_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  set_property(SOURCE src/graph/common/embedding.cpp PROPERTY
    COMPILE_OPTIONS -isystem ${BOOST_GRAPH_INCLUDE_DIR})
endif()

# `source` is the only file that includes `header`.
macro(optional_solver name source header)
  if(GSOLVE_WITH_${name})
    find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
    set_property(SOURCE ${source} PROPERTY INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
    set_property(SOURCE src/sat/solver.cpp APPEND PROPERTY COMPILE_DEFINITIONS GSOLVE_WITH_${name})
  else()
    list(REMOVE_ITEM library_sources ${PROJECT_SOURCE_DIR}/${source})
  endif()
endmacro()
optional_solver(CADICAL src/sat/cadical.cpp cadical.hpp)
optional_solver(CRYPTOMINISAT src/sat/cryptominisat.cpp cryptominisat5/cryptominisat.h)
if(GSOLVE_WITH_CLP)
  find_path(CLP_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or REQUIRED)
  set_property(SOURCE src/lp/clp.cpp PROPERTY COMPILE_OPTIONS -isystem ${CLP_INCLUDE_DIR})
  list(REMOVE_ITEM library_sources ${PROJECT_SOURCE_DIR}/src/lp/no_simplex.cpp)
else()
  list(REMOVE_ITEM library_sources ${PROJECT_SOURCE_DIR}/src/lp/clp.cpp)
endif()
target_sources(gsolve_library PRIVATE ${library_sources})

include(CMakePackageConfigHelpers)
set(package ${PROJECT_BINARY_DIR}/install/gsolve)
configure_file(cmake/gsolve-config.cmake.in ${package}-config.cmake @ONLY)
write_basic_package_version_file(${package}-config-version.cmake COMPATIBILITY SameMinorVersion)
install(TARGETS gsolve_library EXPORT gsolve-targets)
install(DIRECTORY src/gsolve TYPE INCLUDE)
install(EXPORT gsolve-targets NAMESPACE gsolve:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/gsolve)
install(FILES ${package}-config.cmake ${package}-config-version.cmake cmake/dependencies.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/gsolve)
