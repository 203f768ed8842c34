#pragma once

#include "syntax/antlr_support.hpp"
#include "syntax/plain_array.hpp"

namespace gsolve::syntax {

/// Widens a bracket that opens a literal that `kLength` accepts into one token of type
/// `kPlainArray`.
template <typename Lexer, size_t kPlainArray, size_t (*kLength)(std::string_view)>
class PlainArrayLexer final : public Lexer {
 public:
  explicit PlainArrayLexer(ByteStream* bytes) : Lexer(bytes), bytes_(*bytes) {}

  antlr4::Token* emit() override {
    const std::string_view text = bytes_.source().text;
    const size_t start = this->tokenStartCharIndex;
    if (const size_t length = may_be_index_ ? 0 : kLength(text.substr(start))) {
      this->type = kPlainArray;
      bytes_.seek(start + length);
    }
    const char last = text[bytes_.index() - 1];
    may_be_index_ = this->type == Lexer::NAME || last == ')' || last == ']' || last == '}';
    return Lexer::emit();
  }

 private:
  ByteStream& bytes_;
  bool may_be_index_ = false;
};

}  // namespace gsolve::syntax
