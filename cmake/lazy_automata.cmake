# Run as a script on a generated lexer or parser (CLASS, in FILE). Up to 4.9, ANTLR builds each one's
# automaton when the program starts; this moves that to first use, so a run pays only for the formats
# it reads. Later versions do so themselves.
file(READ ${FILE} text)
set(at_start_up "${CLASS}::Initializer ${CLASS}::_init;")
string(FIND "${text}" "${at_start_up}" position)
if(position EQUAL -1)
  return()
endif()
set(constructor "(\n${CLASS}::${CLASS}\\([^\n]*\\{)")
if(NOT text MATCHES "${constructor}")
  message(FATAL_ERROR "${FILE} has no constructor of the form that ANTLR 4.7 to 4.9 generate")
endif()
string(REPLACE "${at_start_up}" "" text "${text}")
string(REGEX REPLACE "${constructor}" "\\1\n  static Initializer once;" text "${text}")
# Checking the automaton again in every run takes a third as long as reading it.
string(REPLACE "atn::ATNDeserializer deserializer;" [[atn::ATNDeserializationOptions options;
  options.setVerifyATN(false);
  atn::ATNDeserializer deserializer(options);]] text "${text}")
file(WRITE ${FILE} "${text}")
