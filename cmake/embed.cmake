# Embeds stdlib/ and models/ in the library. Run as a script, this file writes the C++ source that
# holds one of them.
if(CMAKE_SCRIPT_MODE_FILE)
  get_filename_component(name ${FOLDER} NAME)
  file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*.mdl ${FOLDER}/*.dzn ${FOLDER}/*.txt)
  set(entries "")
  foreach(path ${paths})
    file(READ ${FOLDER}/${path} text)
    string(APPEND entries "      {\"${path}\", R\"mdl(${text})mdl\"},\n")
  endforeach()
  file(WRITE ${OUTPUT} "#include \"support/bundle.hpp\"

std::span<const gsolve::EmbeddedFile> gsolve::${name}_files() {
  static constexpr EmbeddedFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
  return()
endif()

add_library(gsolve_embedded OBJECT)
target_include_directories(gsolve_embedded PRIVATE src)
foreach(name stdlib models)
  set(folder ${PROJECT_SOURCE_DIR}/${name})
  set(output ${PROJECT_BINARY_DIR}/generated/${name}.cpp)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS ${folder}/*.mdl ${folder}/*.dzn ${folder}/*.txt)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DOUTPUT=${output} -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${paths} ${CMAKE_CURRENT_LIST_FILE}
    COMMENT "Embedding ${name}/")
  target_sources(gsolve_embedded PRIVATE ${output})
endforeach()
