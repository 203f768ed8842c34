#pragma once

#include "ModelLexer.h"
#include "ModelParser.h"
#include "syntax/antlr_support.hpp"

namespace gsolve::syntax {

/// Gives a `..` that ends a subscript a token type of its own.
class OpenEndLexer final : public ModelLexer {
 public:
  explicit OpenEndLexer(ByteStream* bytes) : ModelLexer(bytes), bytes_(*bytes) {}

  antlr4::Token* emit() override {
    const std::string_view text = bytes_.source().text;
    if (text.substr(tokenStartCharIndex, bytes_.index() - tokenStartCharIndex) == "..") {
      const size_t next = text.find_first_not_of(" \t\n", bytes_.index());
      if (next < text.size() && (text[next] == ',' || text[next] == ']'))
        type = ModelParser::OPEN_END;
    }
    return ModelLexer::emit();
  }

 private:
  ByteStream& bytes_;
};

}  // namespace gsolve::syntax
