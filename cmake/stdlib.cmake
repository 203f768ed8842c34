# Embeds stdlib/ in the binary. Run as a script, this file writes the C++ source that holds it.
if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE modules RELATIVE ${STDLIB} ${STDLIB}/*.mdl)
  set(entries "")
  foreach(module ${modules})
    file(READ ${STDLIB}/${module} text)
    string(APPEND entries "      {\"${module}\", R\"mdl(${text})mdl\"},\n")
  endforeach()
  file(WRITE ${OUTPUT} "#include \"flatten/library.hpp\"

std::span<const gsolve::flatten::LibraryFile> gsolve::flatten::library_files() {
  static constexpr LibraryFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
  return()
endif()

set(GSOLVE_STDLIB_SOURCE ${PROJECT_BINARY_DIR}/generated/stdlib.cpp)
file(GLOB_RECURSE modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/*.mdl)
add_custom_command(
  OUTPUT ${GSOLVE_STDLIB_SOURCE}
  COMMAND ${CMAKE_COMMAND} -DSTDLIB=${PROJECT_SOURCE_DIR}/stdlib -DOUTPUT=${GSOLVE_STDLIB_SOURCE}
          -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${modules} ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Embedding the standard library")
add_library(gsolve_stdlib OBJECT ${GSOLVE_STDLIB_SOURCE})
target_include_directories(gsolve_stdlib PRIVATE src)
