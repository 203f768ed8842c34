# Generates the ANTLR lexers and parsers, as the object library gsolve_grammars.
find_program(ANTLR_EXECUTABLE antlr4 REQUIRED)
find_path(ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)

set(generated ${PROJECT_BINARY_DIR}/generated)
file(GLOB grammars CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammar/*.g4)
set(lazy_automata ${CMAKE_CURRENT_LIST_DIR}/lazy_automata.cmake)
set(grammar_sources)
foreach(grammar ${grammars})
  get_filename_component(name ${grammar} NAME_WE)
  set(stem ${generated}/${name})
  add_custom_command(
    OUTPUT ${stem}Lexer.cpp ${stem}Lexer.h ${stem}Parser.cpp ${stem}Parser.h
    COMMAND ${ANTLR_EXECUTABLE} -Dlanguage=Cpp -Werror -no-listener -no-visitor
            -package gsolve::syntax -o ${generated} ${name}.g4
    COMMAND ${CMAKE_COMMAND} -DCLASS=${name}Lexer -DFILE=${stem}Lexer.cpp -P ${lazy_automata}
    COMMAND ${CMAKE_COMMAND} -DCLASS=${name}Parser -DFILE=${stem}Parser.cpp -P ${lazy_automata}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/grammar
    DEPENDS ${grammar} ${lazy_automata}
    COMMENT "Generating the ${name} parser")
  list(APPEND grammar_sources ${stem}Lexer.cpp ${stem}Parser.cpp)
endforeach()

add_library(gsolve_grammars OBJECT ${grammar_sources})
target_include_directories(gsolve_grammars SYSTEM PUBLIC ${generated} ${ANTLR_INCLUDE_DIR})
target_compile_options(gsolve_grammars PRIVATE -w -fno-char8_t)
