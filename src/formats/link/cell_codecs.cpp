// The parts of a link that give each cell a clue.

#include <algorithm>
#include <cmath>

#include "formats/link/codec.hpp"

namespace gsolve::formats {
namespace {

void read_cell_numbers(Body& body, const Part& part, Board& board) {
  board.arrays[part.names[0]] = read_numbers(body, part, board.size());
}

/// It takes no characters: the width and height of the boxes that the site gives a square board.
std::pair<int64_t, int64_t> boxes_of(const Board& board) {
  const int64_t root = std::llround(std::sqrt(board.rows));
  if (board.rows == board.columns && root * root == board.rows) return {root, root};
  if (board.rows == board.columns && board.rows == 6) return {3, 2};
  throw Error(cat("a link has boxes only with 4, 6, 9, 16 or 25 cells each way, not ",
                  board.columns, " by ", board.rows));
}

void read_boxes(Body& /*body*/, const Part& part, Board& board) {
  const auto [width, height] = boxes_of(board);
  board.others[part.names[0]].number = width;
  board.others[part.names[1]].number = height;
}

void write_boxes(BodyWriter& /*body*/, const Part& part, Board& board) {
  const auto [width, height] = boxes_of(board);
  if (board.others[part.names[0]].number.value_or(width) != width)
    throw Error(cat("a link's boxes are ", width, " wide and ", height, " high"));
}

void write_cell_numbers(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    if (!write_number(body, part, board.arrays[part.names[0]][at]))
      throw board.unwritable(part.names[0], at);
  }
}

template <int kBase, int kWidth>
void read_states(Body& body, const Part& part, Board& board) {
  board.arrays[part.names[0]] = read_packed(body, board.size(), kBase, kWidth);
}

template <int kBase, int kWidth>
void write_states(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& values = board.arrays[part.names[0]];
  for (size_t at = 0; at < values.size(); ++at) {
    if (values[at] < 0 || values[at] >= kBase) throw board.unwritable(part.names[0], at);
  }
  write_packed(body, values, kBase, kWidth);
}

/// A digit is a count from 0 to 4, plus 5 for each of up to two cells after it that have no clue.
void read_counts(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> values(board.size(), part.none());
  for (size_t at = 0; at < values.size();) {
    if (const size_t skipped = body.gap()) {
      at += skipped;
    } else if (body.take('.')) {
      values[at++] = part.unknown();
    } else {
      const int64_t digit = body.digits(1, 15);
      values[at] = digit % 5;
      at += 1 + digit / 5;
    }
  }
  board.arrays[part.names[0]] = std::move(values);
}

void write_counts(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& values = board.arrays[part.names[0]];
  const auto is_empty = [&](size_t at) { return at >= values.size() || values[at] == part.none(); };
  for (size_t at = 0; at < values.size(); ++at) {
    if (is_empty(at) || values[at] == part.unknown()) {
      write_number(body, part, values[at]);
      continue;
    }
    if (values[at] < 0 || values[at] > 4) throw board.unwritable(part.names[0], at);
    const int64_t empty = !is_empty(at + 1) ? 0 : is_empty(at + 2) ? 2 : 1;
    body.digits(values[at] + 5 * empty, 1, 15);
    at += empty;
  }
}

/// By the link's number for a direction: ours, in which 5 is a clue with no arrow.
constexpr int64_t kDirections[] = {5, 1, 3, 4, 2};

void read_arrows(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> arrows(board.size());
  std::vector<int64_t> counts(board.size());
  for (size_t at = 0; at < arrows.size();) {
    if (const size_t skipped = body.gap('a')) {
      at += skipped;
      continue;
    }
    const bool is_long = body.take('-');
    const int64_t lead = body.digits(1, is_long ? 5 : 10);
    arrows[at] = kDirections[lead % 5];
    const int digits = is_long ? 3 : lead < 5 ? 1 : 2;
    counts[at++] = digits == 1 && body.take('.') ? part.unknown() : body.digits(digits, 16);
  }
  board.arrays[part.names[0]] = std::move(arrows);
  board.arrays[part.names[1]] = std::move(counts);
}

void write_arrows(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    const int64_t arrow = board.arrays[part.names[0]][at];
    const int64_t count = board.arrays[part.names[1]][at];
    if (arrow == 0) {
      body.gap('a');
      continue;
    }
    const int64_t direction = std::ranges::find(kDirections, arrow) - kDirections;
    if (direction == 5) throw board.unwritable(part.names[0], at);
    if (count != part.unknown() && (count < 0 || count > 0xFFF))
      throw board.unwritable(part.names[1], at);
    const int digits = count > 0xFF ? 3 : count > 0xF ? 2 : 1;
    if (digits == 3) body.put('-');
    body.digits(direction + (digits == 2 ? 5 : 0), 1, 10);
    count == part.unknown() ? body.put('.') : body.digits(count, digits, 16);
  }
}

/// Two to four runs are one number: `first` plus their lengths as digits, with 0 for an unknown
/// one.
struct Packing {
  int runs;
  int64_t first;
  int64_t base;
};
constexpr Packing kPackings[] = {{2, 360, 6}, {3, 396, 4}, {4, 460, 2}};
constexpr int64_t kPastPackings = 476;
/// The model's digit for a run of unknown length.
constexpr int64_t kAnyRun = 9;

int64_t read_packed_runs(Body& body) {
  int64_t code = body.digits(2, 36);
  if (code >= kPastPackings) throw body.fault("this is no list of runs");
  const Packing& packing = kPackings[code < kPackings[1].first   ? 0
                                     : code < kPackings[2].first ? 1
                                                                 : 2];
  code -= packing.first;
  int64_t clue = 0;
  for (int64_t i = 0, unit = 1; i < packing.runs; ++i, unit *= 10, code /= packing.base)
    clue += unit * (code % packing.base == 0 ? kAnyRun : code % packing.base);
  return clue;
}

void read_runs(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> values(board.size(), part.none());
  for (size_t at = 0; at < values.size();) {
    if (const size_t skipped = body.gap()) {
      at += skipped;
    } else if (body.peek() >= 'a') {
      values[at++] = read_packed_runs(body);
    } else {
      values[at++] = body.take('.') ? kAnyRun : body.take('9') ? 1111 : body.digits(1, 9);
    }
  }
  board.arrays[part.names[0]] = std::move(values);
}

bool write_runs_of(BodyWriter& body, int64_t clue) {
  std::string runs = std::to_string(clue);
  if (clue != 0) std::erase(runs, '0');
  if (clue < 0 || runs.size() > 4) return false;
  if (runs.size() == 1 || runs == "1111") {
    body.put(runs == "9" ? '.' : runs == "1111" ? '9' : runs[0]);
    return true;
  }
  const Packing& packing = kPackings[runs.size() - 2];
  int64_t code = 0;
  for (const char run : runs) {
    const int64_t length = (run - '0') % kAnyRun;
    if (length >= packing.base) return false;
    code = code * packing.base + length;
  }
  body.digits(packing.first + code, 2, 36);
  return true;
}

void write_runs(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    const int64_t clue = board.arrays[part.names[0]][at];
    if (clue == part.none()) {
      body.gap();
    } else if (!write_runs_of(body, clue)) {
      throw board.unwritable(part.names[0], at);
    }
  }
}

/// A digit of base 36 for each cell. Old links have 16 to 35 as `-` and one digit, which the site
/// misreads itself, so that form is read only where the body has no room for the other.
void read_letters(Body& body, const Part& part, Board& board) {
  const std::string_view text = body.rest().text();
  const size_t signs = std::ranges::count(text, '-');
  const int digits = signs > 0 && text.size() == board.size() + signs ? 1 : 2;
  std::vector<int64_t> values(board.size());
  for (int64_t& value : values) {
    value = body.is_blank() || body.take('.')  ? part.none()
            : body.take('@') || body.take('%') ? part.unknown()
                                               : body.digits(body.take('-') ? digits : 1, 36);
  }
  board.arrays[part.names[0]] = std::move(values);
}

void write_letters(BodyWriter& body, const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    const int64_t value = board.arrays[part.names[0]][at];
    if (value == part.none() || value == part.unknown()) {
      body.put(value == part.none() ? '.' : '@');
      continue;
    }
    if (value < 0 || value >= 36 * 36) throw board.unwritable(part.names[0], at);
    if (value >= 36) body.put('-');
    body.digits(value, value >= 36 ? 2 : 1, 36);
  }
}

constexpr Codec kCodecs[] = {
    {"numbers", read_cell_numbers, write_cell_numbers},
    {"boxes", read_boxes, write_boxes, false},
    {"triples", read_states<3, 3>, write_states<3, 3>},
    {"bits", read_states<2, 5>, write_states<2, 5>},
    {"counts", read_counts, write_counts},
    {"arrows", read_arrows, write_arrows},
    {"runs", read_runs, write_runs},
    {"letters", read_letters, write_letters},
};

}  // namespace

std::span<const Codec> cell_codecs() { return kCodecs; }

}  // namespace gsolve::formats
