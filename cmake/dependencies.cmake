# Libraries are linked statically where Debian ships an archive: each shared one adds to the
# start-up time, which is a good part of a small run.
find_package(Threads REQUIRED)
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_library(CRYPTOMINISAT_LIBRARY cryptominisat5 REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
set(line_editor)
foreach(name edit tinfo bsd md)
  find_library(${name}_LIBRARY NAMES lib${name}.a ${name} REQUIRED)
  list(APPEND line_editor ${${name}_LIBRARY})
endforeach()

add_library(gsolve_dependencies INTERFACE)
target_link_libraries(gsolve_dependencies INTERFACE
  Boost::program_options ${CRYPTOMINISAT_LIBRARY} ${CADICAL_LIBRARY} ${line_editor}
  Threads::Threads)
