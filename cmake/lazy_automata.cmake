# Run as a script on a generated lexer or parser (CLASS, in FILE). ANTLR builds each one's automaton
# when the program starts; this moves that to first use, so a run pays only for the formats it reads.
file(READ ${FILE} text)
string(REPLACE "${CLASS}::Initializer ${CLASS}::_init;" "" text "${text}")
string(REGEX REPLACE "(\n${CLASS}::${CLASS}\\([^\n]*\\{)" "\\1\n  static Initializer once;" text "${text}")
if(NOT text MATCHES "static Initializer once;")
  message(FATAL_ERROR "${FILE} does not have the form that ANTLR 4.7 generates")
endif()
file(WRITE ${FILE} "${text}")
