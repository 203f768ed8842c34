# Defines gsolve::dependencies, the libraries that ours needs. It is installed too, so that a project
# that uses gsolve finds them in the same way.
#
# A program links a library statically where there is an archive: each shared one adds to the start-up
# time, which is a good part of a small run. Most archives cannot go into a shared object.
if(TARGET gsolve::dependencies)
  return()
endif()
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
add_library(gsolve::dependencies INTERFACE IMPORTED)
target_link_libraries(gsolve::dependencies INTERFACE Threads::Threads Iconv::Iconv)

set(gsolve_is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")

function(gsolve_depend_on variable name)
  find_library(${variable} NAMES lib${name}.a ${name} NAMES_PER_DIR REQUIRED)
  find_library(${variable}_SHARED ${name} REQUIRED)
  target_link_libraries(gsolve::dependencies INTERFACE
    $<IF:${gsolve_is_program},${${variable}},${${variable}_SHARED}>)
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
if(GSOLVE_WITH_CLP)
  # Its archive needs all the others, and its shared library brings what it needs.
  set(clp_archives "")
  foreach(name Clp CoinUtils lapack blas gfortran bz2 z)
    find_library(${name}_ARCHIVE lib${name}.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
    list(APPEND clp_archives ${${name}_ARCHIVE})
  endforeach()
  find_library(CLP_LIBRARY Clp REQUIRED)
  find_library(COINUTILS_LIBRARY CoinUtils REQUIRED)
  if(clp_archives MATCHES NOTFOUND)
    target_link_libraries(gsolve::dependencies INTERFACE ${CLP_LIBRARY} ${COINUTILS_LIBRARY})
  else()
    # Only some processors have this part of the Fortran runtime.
    find_library(quadmath_ARCHIVE libquadmath.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
    if(quadmath_ARCHIVE)
      list(APPEND clp_archives ${quadmath_ARCHIVE})
    endif()
    target_link_libraries(gsolve::dependencies INTERFACE
      "$<IF:${gsolve_is_program},${clp_archives},${CLP_LIBRARY};${COINUTILS_LIBRARY}>")
  endif()
endif()
