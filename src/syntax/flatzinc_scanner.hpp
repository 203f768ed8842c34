#pragma once

#include <string_view>

#include "support/source.hpp"

namespace gsolve::syntax {

/// The tokens of FlatZinc, one at a time.
class FlatZincScanner {
 public:
  enum class Kind { Name, Integer, Float, String, Mark, End };

  explicit FlatZincScanner(const Source& source) : token_{&source, 0, 0}, text_(source.text) {
    take();
  }

  Kind kind() const { return kind_; }
  const Span& span() const { return token_; }
  std::string_view text() const { return text_.substr(token_.begin, token_.end - token_.begin); }
  /// From `first` to the end of the last token that was taken.
  Span since(const Span& first) const { return {first.source, first.begin, taken_end_}; }

  Span take();
  bool take_if(std::string_view wanted) {
    if (text() != wanted) return false;
    take();
    return true;
  }
  /// Each throws if the token is another.
  void expect(std::string_view wanted);
  Span expect(Kind wanted, std::string_view description);
  [[noreturn]] void fail(std::string_view expected) const;

  /// Takes a list of plain integers and Booleans as one token, if one starts here.
  bool take_plain_list();

 private:
  char at(size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  size_t end_of_number(size_t begin);
  size_t end_of_string(size_t begin) const;

  Span token_;
  std::string_view text_;
  Kind kind_ = Kind::End;
  uint32_t taken_end_ = 0;
};

}  // namespace gsolve::syntax
