#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace gsolve::formats {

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
  /// Whether it takes no characters, and gives a parameter the value that the site's rules need.
  bool is_constant() const { return codec == "constant"; }
  /// The model's values for no clue, and for a clue with no number.
  int64_t none() const { return option("none"); }
  int64_t unknown() const { return option("unknown", -1); }
};

/// A parameter that does not have a value for each cell. Only one member is used.
struct Other {
  std::optional<int64_t> number = {};
  std::vector<int64_t> list = {};
  std::vector<std::vector<int64_t>> lists = {};
};

/// A puzzle between a link and its model's data.
struct Board {
  int64_t rows = 0;
  int64_t columns = 0;
  std::map<std::string, std::vector<int64_t>> arrays = {};
  std::map<std::string, Other> others = {};
  /// Once the walls have been read or written: each cell's room, from 1 in reading order.
  std::vector<int64_t> rooms = {};
  /// Those that were read with the rooms: 1 on the right of a cell, plus 2 below it.
  std::vector<int64_t> walls = {};

  size_t size() const { return rows * columns; }
  /// The error for a value that no link can hold.
  Error unwritable(const std::string& name, size_t cell) const;
};

/// The characters of a link's body, from the front.
class Body {
 public:
  explicit Body(const Span& span) : rest_(span), is_blank_(span.begin == span.end) {}

  /// One with no characters at all stands for an empty board: gaps and zeros with no end.
  bool is_blank() const { return is_blank_; }
  /// Whether nothing is left but, perhaps, the punctuation of a sentence round the link.
  bool is_over() const;

  /// Each throws if the body has run out.
  char peek() const;
  void skip() { ++rest_.begin; }
  /// Takes that many digits as one number.
  int64_t digits(int count, int base);
  /// Takes a digit from `first` to `z` as a count from 1. For any other character it returns 0.
  size_t gap(char first = 'g');
  bool take(char wanted);

  const Span& rest() const { return rest_; }
  /// At the next character.
  Error unexpected() const;
  /// At the character that was taken last.
  Error fault(const std::string& message) const;

 private:
  Span rest_;
  bool is_blank_;
};

/// Builds a body, in which a letter stands for each stretch of cells with no clue.
class BodyWriter {
 public:
  void digits(int64_t value, int count, int base);
  void put(char c);
  /// Adds a cell to the stretch. `first` is the letter for one cell.
  void gap(char first = 'g');
  /// Ends the stretch, as a part does not go on with that of the last.
  void end_gap();
  std::string finish();

 private:
  std::string text_;
  char gap_ = 0;
};

struct Codec {
  std::string_view name;
  void (*read)(Body&, const Part&, Board&);
  void (*write)(BodyWriter&, const Part&, Board&);
  /// Whether its parameters are in the board's `arrays`, and not its `others`.
  bool has_cells = true;
};

std::span<const Codec> cell_codecs();
std::span<const Codec> symbol_codecs();
std::span<const Codec> region_codecs();
std::span<const Codec> side_codecs();

/// In base 36.
char digit_of(int64_t value);

/// The commonest form, for `count` cells or rooms.
std::vector<int64_t> read_numbers(Body& body, const Part& part, size_t count);
/// Returns false if no link can hold the value.
bool write_number(BodyWriter& body, const Part& part, int64_t value);

/// Digits that each hold `width` values below `base`, the first highest.
std::vector<int64_t> read_packed(Body& body, size_t count, int base, int width);
void write_packed(BodyWriter& body, std::span<const int64_t> values, int base, int width);

}  // namespace gsolve::formats
