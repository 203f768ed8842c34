#pragma once

#include <string>
#include <vector>

#include "support/decimal.hpp"
#include "support/source.hpp"
#include "support/text.hpp"

/// Text that is lines of words, as TSPLIB, SteinLib and DIMACS files are.
namespace gsolve::formats {

using Words = std::vector<Span>;

class Lines {
 public:
  explicit Lines(const Source& source) : source_(source) {}

  /// The words of the next line that has any, or none at the end. Spaces and `:` part them.
  Words next();
  Span end() const;

 private:
  const Source& source_;
  uint32_t at_ = 0;
};

/// The bytes of the space that the text starts with, or 0. A line end is none.
size_t space_length(std::string_view text);

/// Each throws an Error at the word. `what` names it there, as in "a weight".
int64_t integer_at(const Span& word, std::string_view what);
int64_t integer_at(const Span& word, std::string_view what, int64_t least,
                   int64_t most = INT64_MAX);
Decimal number_at(const Span& word, std::string_view what);
/// A number that is not negative.
Decimal amount_at(const Span& word, std::string_view what);
double coordinate_at(const Span& word);

/// For a number that has decimals, or is too large.
Error no_whole_number(const Span& word, std::string_view what);

/// Throws unless the line has that many words. `form` shows them.
void require_words(const Words& words, size_t count, std::string_view form);

}  // namespace gsolve::formats
