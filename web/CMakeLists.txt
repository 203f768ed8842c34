# The engine as WebAssembly. `scripts/build-web` runs this, with SOURCES holding the unpacked
# libraries that it needs.
cmake_minimum_required(VERSION 3.25)
project(gsolve_web LANGUAGES CXX)

set(CMAKE_BUILD_TYPE Release)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-fwasm-exceptions)
include(libraries.cmake)

set(GSOLVE_PROGRAM OFF CACHE BOOL "")
set(GSOLVE_WITH_CRYPTOMINISAT OFF CACHE BOOL "")
set(CMAKE_SKIP_INSTALL_RULES ON)
add_subdirectory(.. gsolve)

file(GLOB engine_sources CONFIGURE_DEPENDS engine/*.cpp)
add_executable(engine ${engine_sources})
set_target_properties(engine PROPERTIES SUFFIX .mjs)
target_compile_options(engine PRIVATE -Wall -Wextra)
target_link_libraries(engine PRIVATE gsolve::gsolve)
# Above -O1 the link runs wasm-opt, and conda-forge's is too old for its Emscripten.
target_link_options(engine PRIVATE -O1 -Wl,--strip-all,--compress-relocations -fwasm-exceptions --no-entry
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sINITIAL_HEAP=16MB
  -sEXPORTED_FUNCTIONS=_set_field,_run_request,_malloc,_free -sEXPORTED_RUNTIME_METHODS=HEAPU8)
