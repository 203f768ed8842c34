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

/// A number past one hexadecimal digit is a sign, and the digits of what it has over `least`.
struct LongForm {
  char sign;
  int digits;
  int64_t least;
};
constexpr LongForm kLongForms[] = {{'-', 2, 0},     {'+', 3, 0},     {'=', 3, 4096}, {'@', 3, 8192},
                                   {'*', 4, 12240}, {'$', 5, 77776}, {'%', 3, 8192}};

int64_t read_number(Body& body) {
  for (const auto& [sign, digits, least] : kLongForms) {
    if (body.take(sign)) return least + body.digits(digits, 16);
  }
  return body.digits(1, 16);
}

}  // namespace

char digit_of(int64_t value) { return kDigits[value]; }

bool Body::is_over() const {
  const std::string_view rest = rest_.text();
  return rest.empty() || (rest.find_first_of(".,;)]>\"'") == 0 && rest.size() <= 2);
}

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
  for (; count > 0 && !is_blank_; --count) {
    const size_t digit = kDigits.substr(0, base).find(peek());
    if (digit == std::string_view::npos) throw unexpected();
    value = value * base + static_cast<int64_t>(digit);
    skip();
  }
  return value;
}

size_t Body::gap(char first) {
  if (is_blank_) return 1;
  const size_t place = kDigits.substr(kDigits.find(first)).find(peek());
  if (place == std::string_view::npos) return 0;
  skip();
  return place + 1;
}

bool Body::take(char wanted) {
  if (is_blank_ || peek() != wanted) return false;
  skip();
  return true;
}

Error Body::unexpected() const {
  return {{rest_.source, rest_.begin, rest_.begin + 1},
          cat("unexpected ", code(first_character(rest_.text())), " in the link")};
}

Error Body::fault(const std::string& message) const {
  return {{rest_.source, rest_.begin - 1, rest_.begin}, message};
}

void BodyWriter::end_gap() {
  if (gap_ != 0) text_ += std::exchange(gap_, 0);
}

void BodyWriter::put(char c) {
  end_gap();
  text_ += c;
}

void BodyWriter::digits(int64_t value, int count, int base) {
  while (count-- > 0) put(kDigits[value / power(base, count) % base]);
}

void BodyWriter::gap(char first) {
  gap_ = gap_ == 0 ? first : kDigits[kDigits.find(gap_) + 1];
  if (gap_ == 'z') end_gap();
}

std::string BodyWriter::finish() {
  end_gap();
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
      values[at] = read_number(body) + part.option("shift");
      if (values[at++] == part.none())
        throw body.fault(cat(part.none(), " is no clue in this kind of puzzle"));
    }
  }
  return values;
}

bool write_number(BodyWriter& body, const Part& part, int64_t value) {
  if (value == part.none()) return body.gap(), true;
  if (value == part.unknown()) return body.put('.'), true;
  value -= part.option("shift");
  if (value >= 0 && value <= 0xF) return body.digits(value, 1, 16), true;
  for (const auto& [sign, digits, least] : kLongForms) {
    if (value >= least && value - least < power(16, digits))
      return body.put(sign), body.digits(value - least, digits, 16), true;
  }
  return false;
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
