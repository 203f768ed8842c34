# Builds the libraries from Debian's sources, and offers them as gsolve::dependencies.

function(third_party name standard)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES CXX_STANDARD ${standard})
  target_compile_options(${name} PRIVATE -w)
endfunction()

# The host's headers must stay out of reach, but for the libraries that are nothing else.
set(BOOST_GRAPH_INCLUDE_DIR ${CMAKE_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${BOOST_GRAPH_INCLUDE_DIR})
file(CREATE_LINK /usr/include/boost ${BOOST_GRAPH_INCLUDE_DIR}/boost SYMBOLIC)
set(JSON_INCLUDE_DIR ${BOOST_GRAPH_INCLUDE_DIR})
file(CREATE_LINK /usr/include/nlohmann ${JSON_INCLUDE_DIR}/nlohmann SYMBOLIC)

set(ANTLR_INCLUDE_DIR ${SOURCES}/antlr4-cpp-runtime/runtime/src /usr/include/utf8cpp)
file(GLOB_RECURSE antlr_sources ${SOURCES}/antlr4-cpp-runtime/runtime/src/*.cpp)
third_party(antlr 14 ${antlr_sources})
target_include_directories(antlr PRIVATE ${ANTLR_INCLUDE_DIR})

set(CADICAL_INCLUDE_DIR ${SOURCES}/cadical/src)
file(GLOB cadical_sources ${CADICAL_INCLUDE_DIR}/*.cpp)
list(FILTER cadical_sources EXCLUDE REGEX "/(cadical|mobical|ipasir|ccadical)\\.cpp$")
third_party(cadical 14 ${cadical_sources})
target_compile_definitions(cadical PRIVATE NBUILD NUNLOCKED QUIET)

set(CLP_INCLUDE_DIR ${SOURCES}/clp/Clp/src)
set(coin ${SOURCES}/coinutils/CoinUtils/src)
file(GLOB clp_sources ${CLP_INCLUDE_DIR}/Clp*.cpp ${CLP_INCLUDE_DIR}/Idi*.cpp ${coin}/*.cpp)
# Its program, and what needs yet other libraries.
list(FILTER clp_sources EXCLUDE REGEX
  "/(ClpMain|ClpSolver|Clp_[A-Za-z_]+|ClpCholesky(Mumps|Taucs|Ufl|Wssmp|WssmpKKT)|CoinParam[A-Za-z]*)\\.cpp$")
third_party(clp 11 ${clp_sources})
target_include_directories(clp SYSTEM PUBLIC ${coin})
target_compile_definitions(clp PUBLIC HAVE_CMATH HAVE_CFLOAT)

add_library(gsolve::dependencies INTERFACE IMPORTED)
target_link_libraries(gsolve::dependencies INTERFACE antlr cadical clp)
