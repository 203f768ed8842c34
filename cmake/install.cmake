# What `cmake --install` and CPack put in place. Nothing installed names the prefix, so it can move.

set(share ${PROJECT_SOURCE_DIR}/share)
set(staged ${PROJECT_BINARY_DIR}/install)

set(solver_choices "")
foreach(name cryptominisat cadical)
  string(TOUPPER ${name} option)
  if(GSOLVE_WITH_${option})
    string(APPEND solver_choices :${name})
  endif()
endforeach()

# A MiniZinc before 2.9 may refuse the newer field, and every release takes the older.
set(solver_input [["supportsFzn": true]])
execute_process(COMMAND minizinc --version OUTPUT_VARIABLE minizinc_banner ERROR_QUIET)
if(minizinc_banner MATCHES "version ([0-9.]+)" AND CMAKE_MATCH_1 VERSION_GREATER_EQUAL 2.9)
  set(solver_input [["inputType": "FZN"]])
endif()

# MiniZinc reads both paths relative to the configuration file.
function(configure_solver output solver_program solver_library)
  configure_file(${share}/minizinc/gsolve.msc.in ${output} @ONLY)
endfunction()

file(RELATIVE_PATH installed_program
  ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers ${CMAKE_INSTALL_FULL_BINDIR}/gsolve)
configure_solver(${staged}/gsolve.msc ${installed_program} ../gsolve)
# This one runs the program from the build folder.
configure_solver(${PROJECT_BINARY_DIR}/gsolve.msc ./gsolve ${share}/minizinc/gsolve)

install(TARGETS gsolve)
install(DIRECTORY models DESTINATION ${CMAKE_INSTALL_DATADIR}/gsolve)
install(DIRECTORY ${share}/textmate DESTINATION ${CMAKE_INSTALL_DATADIR}/gsolve)
install(DIRECTORY ${share}/minizinc/gsolve DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc)
install(FILES ${staged}/gsolve.msc DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/solvers)
install(FILES ${share}/man/gsolve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${share}/completion/gsolve.bash RENAME gsolve
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES bench/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/bench)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The gsolve developers")
set(CPACK_PACKAGE_DESCRIPTION
  "gsolve finds loops, tours and connected regions under integer and Boolean
constraints, by compiling a model to SAT. It is also a MiniZinc solver.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "minizinc, bash-completion")
include(CPack)
