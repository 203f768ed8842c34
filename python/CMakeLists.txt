# The native module. With links to the package's other files, this build folder can be imported.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/gsolve)
file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
Python3_add_library(gsolve_python MODULE WITH_SOABI ${native_sources})
set_target_properties(gsolve_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
target_link_libraries(gsolve_python PRIVATE gsolve::gsolve pybind11::headers)
# Another module in the process may hold another release of a solver.
target_link_options(gsolve_python PRIVATE LINKER:--exclude-libs,ALL $<$<CONFIG:Release>:-s>)

set(sources ${CMAKE_CURRENT_SOURCE_DIR}/gsolve)
file(GLOB_RECURSE python_files CONFIGURE_DEPENDS RELATIVE ${sources} gsolve/*.py)
foreach(name ${python_files})
  get_filename_component(folder ${package}/${name} DIRECTORY)
  file(MAKE_DIRECTORY ${folder})
  file(CREATE_LINK ${sources}/${name} ${package}/${name} SYMBOLIC)
endforeach()
