find_package(doctest REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/tests/(fuzz|install/consumer)/[^/]*$")
add_executable(gsolve_tests ${test_sources})
target_include_directories(gsolve_tests PRIVATE .)
target_link_libraries(gsolve_tests PRIVATE gsolve::gsolve doctest::doctest nlohmann_json::nlohmann_json)
# Enough for the brute forces, and much quicker to compile.
target_compile_options(gsolve_tests PRIVATE -Og)
target_compile_definitions(gsolve_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(harness/shell.cpp PROPERTIES COMPILE_DEFINITIONS
  "GSOLVE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";GSOLVE_PROGRAM_DIR=\"${PROJECT_BINARY_DIR}\"")
precompile_standard_headers(gsolve_tests)
add_dependencies(gsolve_tests gsolve)

add_test(NAME gsolve_tests COMMAND gsolve_tests)

# These drive other programs, and are given the build folder.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
foreach(script minizinc/differential_test minizinc/driver_test minizinc/flatzinc_test
    install/install_test)
  add_test(NAME ${script} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py)
  set_tests_properties(${script} PROPERTIES
    ENVIRONMENT "GSOLVE_BUILD=${PROJECT_BINARY_DIR};GSOLVE_ASSERT=1")
endforeach()

if(GSOLVE_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -B -m pytest -q WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;GSOLVE_ASSERT=1")
endif()

# The playground's engine, so that a change which breaks it shows without Emscripten.
add_library(gsolve_playground OBJECT ../web/engine/events.cpp ../web/engine/playground.cpp)
target_link_libraries(gsolve_playground PRIVATE gsolve::gsolve)
target_compile_options(gsolve_playground PRIVATE -O0)

add_subdirectory(fuzz)
