# Defines gsolve::dependencies, the libraries that ours needs. It is installed too, so that a project
# that uses gsolve finds them in the same way.
#
# Libraries are linked statically where there is an archive: each shared one adds to the start-up
# time, which is a good part of a small run.
if(TARGET gsolve::dependencies)
  return()
endif()
find_package(Threads REQUIRED)
add_library(gsolve::dependencies INTERFACE IMPORTED)
target_link_libraries(gsolve::dependencies INTERFACE Threads::Threads)

function(gsolve_depend_on variable name)
  find_library(${variable} NAMES lib${name}.a ${name} NAMES_PER_DIR REQUIRED)
  target_link_libraries(gsolve::dependencies INTERFACE ${${variable}})
endfunction()

gsolve_depend_on(ANTLR_LIBRARY antlr4-runtime)
if(GSOLVE_WITH_CADICAL)
  gsolve_depend_on(CADICAL_LIBRARY cadical)
endif()
if(GSOLVE_WITH_CRYPTOMINISAT)
  # Its archive would need libraries that nothing names.
  find_library(CRYPTOMINISAT_LIBRARY cryptominisat5 REQUIRED)
  target_link_libraries(gsolve::dependencies INTERFACE ${CRYPTOMINISAT_LIBRARY})
endif()
