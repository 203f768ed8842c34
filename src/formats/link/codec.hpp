#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace gsolve::formats {

struct Grid {
  int64_t rows = 0;
  int64_t columns = 0;
  std::vector<int64_t> cells;
};

/// One part of a kind's body, as `models/links.txt` gives it.
struct Part {
  std::string codec;
  /// The parameters that it fills.
  std::vector<std::string> names;
  std::map<std::string, int64_t> options;
  /// Whether the last is one that most puzzles leave out, as it is 0 everywhere.
  bool has_optional = false;

  int64_t option(const std::string& name, int64_t otherwise = 0) const {
    return options.contains(name) ? options.at(name) : otherwise;
  }
  /// The model's values for no clue, and for a clue with no number.
  int64_t none() const { return option("none"); }
  int64_t unknown() const { return option("unknown", -1); }
};

/// A puzzle between a link and its model's data.
struct Board {
  int64_t rows = 0;
  int64_t columns = 0;
  std::map<std::string, std::vector<int64_t>> arrays;
  /// Once the walls have been read or written: each cell's room, from 1 in reading order.
  std::vector<int64_t> rooms;

  size_t size() const { return rows * columns; }
  /// The error for a value that no link can hold.
  Error unwritable(const std::string& name, size_t cell) const;
};

/// The characters of a link's body, from the front.
class Body {
 public:
  explicit Body(const Span& span) : rest_(span) {}

  /// Each throws if the body has run out.
  char peek() const;
  void skip() { ++rest_.begin; }
  /// Takes that many digits as one number.
  int64_t digits(int count, int base);
  /// Takes a letter from `first` to `z` as a count from 1. For any other character it returns 0.
  size_t gap(char first = 'g');
  bool take(char wanted);

  const Span& rest() const { return rest_; }
  /// At the character that was taken last.
  Error fault(const std::string& message) const;

 private:
  Span rest_;
};

/// Builds a body, in which a letter stands for each stretch of cells with no clue.
class BodyWriter {
 public:
  void digits(int64_t value, int count, int base);
  void put(char c);
  /// Adds a cell to the stretch. `first` is the letter for one cell.
  void gap(char first = 'g');
  std::string finish();

 private:
  std::string text_;
  char gap_ = 0;
};

struct Codec {
  std::string_view name;
  void (*read)(Body&, const Part&, Board&);
  void (*write)(BodyWriter&, const Part&, Board&);
};

std::span<const Codec> cell_codecs();
std::span<const Codec> region_codecs();

/// The commonest form, for `count` cells or rooms.
std::vector<int64_t> read_numbers(Body& body, const Part& part, size_t count);
/// Returns false if no link can hold the value.
bool write_number(BodyWriter& body, const Part& part, int64_t value);

/// Digits that each hold `width` values below `base`, the first highest.
std::vector<int64_t> read_packed(Body& body, size_t count, int base, int width);
void write_packed(BodyWriter& body, std::span<const int64_t> values, int base, int width);

}  // namespace gsolve::formats
