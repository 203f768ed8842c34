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

file(MAKE_DIRECTORY ${package})
file(GLOB python_files CONFIGURE_DEPENDS gsolve/*.py)
foreach(path ${python_files})
  get_filename_component(name ${path} NAME)
  file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
endforeach()
