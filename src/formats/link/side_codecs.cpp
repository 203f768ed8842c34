// The parts of a link that lie outside its cells: clues beside the grid, counts and a fleet.

#include <algorithm>

#include "formats/link/codec.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

using List = std::vector<int64_t>;

/// The names are those of the columns' clues, and then as many of the rows'.
int64_t length_of(const Part& part, const Board& board, size_t name) {
  return 2 * name < part.names.size() ? board.columns : board.rows;
}

void require_square(const Part& part, const Board& board) {
  if (part.option("square") != 0 && board.rows != board.columns)
    throw Error(cat("the model needs a square board, not ", board.columns, " by ", board.rows));
}

void read_margins(Body& body, const Part& part, Board& board) {
  require_square(part, board);
  const List all = read_numbers(body, part, part.names.size() / 2 * (board.rows + board.columns));
  auto at = all.begin();
  for (size_t i = 0; i < part.names.size(); at += length_of(part, board, i++))
    board.others[part.names[i]] = {.list = {at, at + length_of(part, board, i)}};
}

void write_margins(BodyWriter& body, const Part& part, Board& board) {
  for (size_t i = 0; i < part.names.size(); ++i) {
    const List& clues = board.others[part.names[i]].list;
    if (std::ssize(clues) != length_of(part, board, i))
      throw Error(cat("a link needs ", code(part.names[i]), " to have a value for each line"));
    for (const int64_t clue : clues) {
      if (clue > 0xFF || !write_number(body, part, clue))
        throw Error(cat("a link cannot hold the ", clue, " in ", code(part.names[i])));
    }
  }
}

/// Each line has a place for as many runs as it can hold, from its last run to its first. One with
/// no numbers has no runs, which is `[0]` in the model.
int64_t places_of(const Board& board, size_t name) {
  return ((name == 0 ? board.rows : board.columns) + 1) / 2;
}

void read_run_lists(Body& body, const Part& part, Board& board) {
  const List all = read_numbers(
      body, part, board.columns * places_of(board, 0) + board.rows * places_of(board, 1));
  auto at = all.begin();
  for (const size_t i : {0, 1}) {
    for (int64_t line = 0; line < length_of(part, board, i); ++line, at += places_of(board, i)) {
      List& runs = board.others[part.names[i]].lists.emplace_back(at, at + places_of(board, i));
      std::erase(runs, part.none());
      std::ranges::reverse(runs);
      if (runs.empty()) runs.push_back(0);
    }
  }
}

void write_run_lists(BodyWriter& body, const Part& part, Board& board) {
  for (const size_t i : {0, 1}) {
    for (List runs : board.others[part.names[i]].lists) {
      const bool fits = !runs.empty() && std::ssize(runs) <= places_of(board, i);
      std::erase(runs, 0);
      std::ranges::reverse(runs);
      runs.resize(places_of(board, i), part.none());
      for (const int64_t run : runs) {
        if (!fits || run > 0xFF || !write_number(body, part, run))
          throw Error(cat("a link cannot hold the runs of ", code(part.names[i])));
      }
    }
  }
}

int64_t read_count(Body& body) {
  int64_t count = 0;
  do {
    count = 10 * count + body.digits(1, 10);
    if (count > 0xFFFF) throw body.fault("this count is too large");
  } while (!body.is_over() && !body.take('/'));
  return count;
}

void write_text(BodyWriter& body, const std::string& text) {
  for (const char c : text) body.put(c);
}

void read_header(Body& body, const Part& part, Board& board) {
  board.others[part.names[0]] = {.number = body.is_blank() ? 1 : read_count(body)};
}

void write_header(BodyWriter& body, const Part& part, Board& board) {
  const std::optional<int64_t> count = board.others[part.names[0]].number;
  if (!(count >= 0)) throw Error(cat("a link needs ", code(part.names[0]), " to be a count"));
  write_text(body, cat(count.value_or(0), "/"));
}

/// One ship of the longest length, two of the next, and so on. The site has a letter for three.
List usual_fleet(int64_t longest) {
  List lengths;
  for (int64_t length = longest; length > 0; --length)
    lengths.insert(lengths.end(), longest - length + 1, length);
  return lengths;
}

/// A piece is its width, its height and its cells as bits, without the zeros at the end.
int64_t read_ship(Body& body) {
  const int64_t width = body.digits(1, 36);
  const int64_t height = body.digits(1, 36);
  if (std::min(width, height) != 1 ||
      std::ranges::min(read_packed(body, width * height, 2, 5)) == 0)
    throw body.fault("the model has only straight ships");
  return width * height;
}

void read_fleet(Body& body, const Part& part, Board& board) {
  List& lengths = board.others[part.names[0]].list = usual_fleet(4);
  if (body.is_blank()) return;
  if (!body.take('/')) throw body.unexpected();
  if (body.take('/')) {
    const int64_t letter = body.digits(1, 36) - 9;
    if (letter < 3 || letter > 5) throw body.fault("the model has only straight ships");
    lengths = usual_fleet(letter);
    return;
  }
  lengths.resize(read_count(body));
  for (size_t i = 0; i < lengths.size(); ++i) {
    if (i > 0 && !body.take('/')) throw body.unexpected();
    lengths[i] = read_ship(body);
  }
  std::ranges::sort(lengths, std::greater());
}

void write_fleet(BodyWriter& body, const Part& part, Board& board) {
  List lengths = board.others[part.names[0]].list;
  std::ranges::sort(lengths, std::greater());
  for (const int64_t longest : {3, 4, 5}) {
    if (lengths == usual_fleet(longest))
      return write_text(body, "//"), body.digits(9 + longest, 1, 36);
  }
  write_text(body, cat("/", lengths.size()));
  for (auto length = lengths.rbegin(); length != lengths.rend(); ++length) {
    if (*length < 1 || *length > 35)
      throw Error(cat("a link cannot hold a ship of length ", *length));
    body.put('/');
    body.digits(*length * 36 + 1, 2, 36);
    write_packed(body, List(*length, 1), 2, 5);
  }
}

int64_t read_sum(Body& body) {
  if (body.is_blank() || body.take('-')) return 0;
  const char letter = body.peek();
  if (letter < 'A' || letter > 'Z') return body.digits(1, 20);
  body.skip();
  return letter - 'A' + 20;
}

/// The cells of the first row and column that stand before a white one, each with its array.
std::vector<std::pair<size_t, size_t>> outer_sums(const Board& board, const List& black) {
  std::vector<std::pair<size_t, size_t>> places;
  for (int64_t column = 1; column < board.columns; ++column) {
    if (black[board.columns + column] == 0) places.emplace_back(column, 1);
  }
  for (int64_t row = 1; row < board.rows; ++row) {
    if (black[row * board.columns + 1] == 0) places.emplace_back(row * board.columns, 2);
  }
  return places;
}

bool is_outer(const Board& board, size_t cell) {
  return cell < static_cast<size_t>(board.columns) || cell % board.columns == 0;
}

/// Black cells, with the sums down and across from each. The model's board has one more row and
/// column than the link's, for the sums that come last.
void read_sums(Body& body, const Part& part, Board& board) {
  ++board.rows;
  ++board.columns;
  List arrays[3] = {List(board.size()), List(board.size()), List(board.size())};
  for (size_t cell = 0, gap = 0; cell < board.size(); ++cell) {
    if (!is_outer(board, cell) && (gap > 0 || (gap = body.gap('k')) > 0)) {
      --gap;
      continue;
    }
    arrays[0][cell] = 1;
    if (is_outer(board, cell) || body.take('.')) continue;
    for (const size_t i : {1, 2}) arrays[i][cell] = read_sum(body);
  }
  for (const auto& [cell, i] : outer_sums(board, arrays[0])) arrays[i][cell] = read_sum(body);
  for (const size_t i : {0, 1, 2}) board.arrays[part.names[i]] = std::move(arrays[i]);
}

void write_sums(BodyWriter& body, const Part& part, Board& board) {
  const auto at = [&](size_t i, size_t cell) { return board.arrays[part.names[i]][cell]; };
  const auto write_sum = [&](size_t i, size_t cell) {
    const int64_t sum = at(i, cell);
    if (sum < 0 || sum > 45) throw board.unwritable(part.names[i], cell);
    if (sum > 0 && sum < 20) return body.digits(sum, 1, 20);
    body.put(sum == 0 ? '-' : static_cast<char>('A' + sum - 20));
  };
  if (std::min(board.rows, board.columns) < 2) throw Error("a link needs two rows and two columns");
  for (size_t cell = 0; cell < board.size(); ++cell) {
    if (is_outer(board, cell) && at(0, cell) == 0)
      throw board.unwritable(part.names[0], cell).note("its first row and column are black");
    if (is_outer(board, cell)) continue;
    if (at(0, cell) == 0) {
      body.gap('k');
    } else if (at(1, cell) == 0 && at(2, cell) == 0) {
      body.put('.');
    } else {
      for (const size_t i : {1, 2}) write_sum(i, cell);
    }
  }
  for (const auto& [cell, i] : outer_sums(board, board.arrays[part.names[0]])) write_sum(i, cell);
  --board.rows;
  --board.columns;
}

constexpr Codec kCodecs[] = {
    {"margins", read_margins, write_margins, false},
    {"run_lists", read_run_lists, write_run_lists, false},
    {"header", read_header, write_header, false},
    {"fleet", read_fleet, write_fleet, false},
    {"sums", read_sums, write_sums},
};

}  // namespace

std::span<const Codec> side_codecs() { return kCodecs; }

}  // namespace gsolve::formats
