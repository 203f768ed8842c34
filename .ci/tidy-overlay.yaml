# Clang cannot compile this header of Debian's ANTLR runtime. Nothing here uses what it declares, so
# clang-tidy reads it as empty.
version: 0
roots:
  - type: file
    name: /usr/include/antlr4-runtime/misc/InterpreterDataReader.h
    external-contents: /dev/null
