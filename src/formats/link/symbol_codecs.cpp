// The parts of a link that have a character for each mark, and others for the gaps between them.

#include <algorithm>

#include "formats/link/codec.hpp"

namespace gsolve::formats {
namespace {

char first_gap(const Part& part) { return digit_of(part.option("gap")); }

/// Each option with one character as its name gives that character's value.
void read_symbols(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> values(board.size(), part.none());
  for (size_t at = 0; at < values.size();) {
    if (const size_t skipped = body.gap(first_gap(part))) {
      at += skipped;
      continue;
    }
    const std::string symbol(1, body.peek());
    if (!part.options.contains(symbol)) throw body.unexpected();
    body.skip();
    values[at++] = part.option(symbol);
  }
  board.arrays[part.names[0]] = std::move(values);
}

void write_symbols(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    const int64_t value = board.arrays[part.names[0]][at];
    const auto symbol = std::ranges::find_if(part.options, [&](const auto& option) {
      return option.first.size() == 1 && option.second == value;
    });
    if (value != part.none() && symbol == part.options.end())
      throw board.unwritable(part.names[0], at);
    value == part.none() ? body.gap(first_gap(part)) : body.put(symbol->first[0]);
  }
}

/// A digit is a cell, which is marked if it is below this, and the count of empty ones after it.
constexpr int64_t kUnmarked = 18;

void read_marks(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> values(board.size());
  for (size_t at = 0; at < values.size() && !body.is_blank();) {
    const int64_t digit = body.digits(1, 36);
    values[at] = digit < kUnmarked ? 1 : 0;
    at += 1 + digit % kUnmarked;
  }
  board.arrays[part.names[0]] = std::move(values);
}

void write_marks(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& values = board.arrays[part.names[0]];
  for (size_t at = 0; at < values.size();) {
    int64_t digit = values[at++] != 0 ? 0 : kUnmarked;
    for (; at < values.size() && values[at] == 0 && (digit + 1) % kUnmarked != 0; ++at) ++digit;
    body.digits(digit, 1, 36);
  }
}

/// By the link's letter, from `g`: the model's direction.
constexpr int64_t kArrows[] = {1, 3, 4, 2};

/// Arrows, and circles with or without a number.
void read_pointers(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> arrows(board.size());
  std::vector<int64_t> circles(board.size());
  for (size_t at = 0; at < arrows.size();) {
    if (const size_t skipped = body.gap('k')) {
      at += skipped;
    } else if (body.take('@') || body.take('%')) {
      ++at;
    } else if (body.peek() >= 'g') {
      arrows[at++] = kArrows[body.digits(1, 20) - 16];
    } else {
      const int64_t number = body.take('.') ? 0 : body.digits(body.take('-') ? 2 : 1, 16);
      circles[at++] = number > 0 ? number : part.unknown();
    }
  }
  board.arrays[part.names[0]] = std::move(arrows);
  board.arrays[part.names[1]] = std::move(circles);
}

void write_pointers(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    const int64_t arrow = board.arrays[part.names[0]][at];
    const int64_t circle = board.arrays[part.names[1]][at];
    const int64_t letter = std::ranges::find(kArrows, arrow) - kArrows;
    if (arrow != 0 && (circle != 0 || letter == 4)) throw board.unwritable(part.names[0], at);
    if (circle == 0) {
      arrow == 0 ? body.gap('k') : body.digits(16 + letter, 1, 20);
    } else if (circle > 0xFF || !write_number(body, part, circle)) {
      throw board.unwritable(part.names[1], at);
    }
  }
}

constexpr Codec kCodecs[] = {
    {"symbols", read_symbols, write_symbols},
    {"marks", read_marks, write_marks},
    {"pointers", read_pointers, write_pointers},
};

}  // namespace

std::span<const Codec> symbol_codecs() { return kCodecs; }

}  // namespace gsolve::formats
