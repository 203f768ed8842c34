add_executable(gsolve_fuzz EXCLUDE_FROM_ALL main.cpp formats.cpp mutate.cpp)
target_include_directories(gsolve_fuzz PRIVATE ..)
set(GSOLVE_FUZZ_REST "" CACHE FILEPATH "Another build's libgsolve.a, for what the fuzzer does not run")
if(NOT GSOLVE_FUZZ_REST)
  target_link_libraries(gsolve_fuzz PRIVATE gsolve::gsolve)
  return()
endif()

# Sanitized code is slow to compile, so build only the stages that the fuzzer runs.
set(stages support answer syntax formats data ir presolve flatten)
list(TRANSFORM stages REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0/*.cpp")
file(GLOB_RECURSE stage_sources CONFIGURE_DEPENDS ${stages})
add_library(gsolve_front OBJECT EXCLUDE_FROM_ALL ${stage_sources})
target_include_directories(gsolve_front PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(gsolve_front PUBLIC gsolve_grammars gsolve::dependencies)
precompile_standard_headers(gsolve_front)
target_link_libraries(gsolve_fuzz PRIVATE gsolve_front gsolve_embedded gsolve_grammars
  ${GSOLVE_FUZZ_REST} gsolve::dependencies)
