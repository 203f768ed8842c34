#include "formats/link/codec.hpp"

#include <utility>

namespace gsolve::formats {
namespace {

constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

int power(int base, int exponent) {
  int result = 1;
  while (exponent-- > 0) result *= base;
  return result;
}

}  // namespace

Error Board::unwritable(const std::string& name, size_t cell) const {
  const auto at = static_cast<int64_t>(cell);
  return Error(cat("a link cannot hold `", name, "[", at / columns + 1, ", ", at % columns + 1,
                   "]`, which is ", arrays.at(name)[cell]));
}

char Body::peek() const {
  if (rest_.text().empty())
    throw Error(rest_, "the link is cut off: it ends before the board does");
  return rest_.text()[0];
}

int64_t Body::digits(int count, int base) {
  int64_t value = 0;
  for (; count > 0; --count) {
    const size_t digit = kDigits.substr(0, base).find(peek());
    if (digit == std::string_view::npos) {
      throw Error({rest_.source, rest_.begin, rest_.begin + 1},
                  cat("unexpected ", code(first_character(rest_.text())), " in the link"));
    }
    value = value * base + static_cast<int64_t>(digit);
    skip();
  }
  return value;
}

size_t Body::gap(char first) {
  const char letter = peek();
  if (letter < first || letter > 'z') return 0;
  skip();
  return letter - first + 1;
}

bool Body::take(char wanted) {
  if (peek() != wanted) return false;
  skip();
  return true;
}

Error Body::fault(const std::string& message) const {
  return {{rest_.source, rest_.begin - 1, rest_.begin}, message};
}

void BodyWriter::put(char c) {
  if (gap_ != 0) text_ += std::exchange(gap_, 0);
  text_ += c;
}

void BodyWriter::digits(int64_t value, int count, int base) {
  while (count-- > 0) put(kDigits[value / power(base, count) % base]);
}

void BodyWriter::gap(char first) {
  gap_ = gap_ == 0 ? first : static_cast<char>(gap_ + 1);
  if (gap_ == 'z') text_ += std::exchange(gap_, 0);
}

std::string BodyWriter::finish() {
  if (gap_ != 0) text_ += std::exchange(gap_, 0);
  return std::move(text_);
}

std::vector<int64_t> read_numbers(Body& body, const Part& part, size_t count) {
  std::vector<int64_t> values(count, part.none());
  for (size_t at = 0; at < count;) {
    if (const size_t skipped = body.gap()) {
      at += skipped;
    } else if (body.take('.')) {
      values[at++] = part.unknown();
    } else {
      values[at] = body.digits(body.take('-') ? 2 : body.take('+') ? 3 : 1, 16);
      if (values[at++] == part.none())
        throw body.fault(cat(part.none(), " is no clue in this kind of puzzle"));
    }
  }
  return values;
}

bool write_number(BodyWriter& body, const Part& part, int64_t value) {
  if (value == part.none()) return body.gap(), true;
  if (value == part.unknown()) return body.put('.'), true;
  if (value < 0 || value > 0xFFF) return false;
  if (value > 0xF) body.put(value > 0xFF ? '+' : '-');
  body.digits(value, value > 0xFF ? 3 : value > 0xF ? 2 : 1, 16);
  return true;
}

std::vector<int64_t> read_packed(Body& body, size_t count, int base, int width) {
  std::vector<int64_t> values;
  while (values.size() < count) {
    const int64_t digit = body.digits(1, power(base, width));
    for (int place = width; place-- > 0;) values.push_back(digit / power(base, place) % base);
  }
  values.resize(count);
  return values;
}

void write_packed(BodyWriter& body, std::span<const int64_t> values, int base, int width) {
  for (size_t first = 0; first < values.size(); first += width) {
    int64_t digit = 0;
    for (size_t i = first; i < first + width; ++i)
      digit = digit * base + (i < values.size() ? values[i] : 0);
    body.digits(digit, 1, power(base, width));
  }
}

}  // namespace gsolve::formats
