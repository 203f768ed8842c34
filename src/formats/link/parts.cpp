// A kind's parts in turn, with the options that any codec may have.

#include "formats/link/parts.hpp"

#include <algorithm>

#include "answer/text.hpp"

namespace gsolve::formats {
namespace {

const Codec& codec_of(const Part& part) {
  for (const auto family : {cell_codecs(), symbol_codecs(), region_codecs(), side_codecs()}) {
    const auto found = std::ranges::find(family, part.codec, &Codec::name);
    if (found != family.end()) return *found;
  }
  throw Error(cat("there is no codec ", code(part.codec)), Fault::Internal);
}

/// The codec sees the corners as the cells of a larger board.
void grow(Board& board, int64_t more) {
  board.rows += more;
  board.columns += more;
}

/// With the option `hole`, that value in the first array stands for a 1 in the second.
void take_out_holes(const Part& part, Board& board) {
  std::vector<int64_t>& holes = board.arrays[part.names[1]];
  for (int64_t& value : board.arrays[part.names[0]]) {
    holes.push_back(value == part.option("hole") ? 1 : 0);
    if (holes.back() == 1) value = part.none();
  }
}

void put_in_holes(const Part& part, Board& board) {
  for (size_t at = 0; at < board.size(); ++at) {
    if (board.arrays[part.names[1]][at] != 0) board.arrays[part.names[0]][at] = part.option("hole");
  }
}

bool is_integer(const Value& value) { return value.kind() == Value::Kind::Integer; }

bool is_list(const Value& value) {
  return value.index_sets().size() == 1 && std::ranges::all_of(value.items(), is_integer);
}

Other other_of(const std::string& name, const std::optional<Value>& value) {
  if (value && is_integer(*value)) return {.number = value->integer()};
  if (value && is_list(*value)) return {.list = value->integers()};
  if (!value || value->index_sets().size() != 1 || !std::ranges::all_of(value->items(), is_list))
    throw Error(cat("a link needs the parameter ", code(name), ", with integers"));
  Other other;
  for (const Value& item : value->items()) other.lists.push_back(item.integers());
  return other;
}

/// Empty unless the value is a 2-D array of integers, and has some.
std::optional<std::pair<int64_t, int64_t>> extents_of(const std::optional<Value>& value) {
  if (!value || value->index_sets().size() != 2 || value->items().empty() ||
      !std::ranges::all_of(value->items(), is_integer))
    return {};
  return std::pair(answer::extent_of(value->index_sets()[0]),
                   answer::extent_of(value->index_sets()[1]));
}

void take_parameters(const Part& part, const Parameters& parameter, Board& board) {
  for (const std::string& name : part.names) {
    const std::optional<Value> value = parameter(name);
    const auto extents = extents_of(value);
    if (!value && part.option("implied") != 0) continue;
    if (!codec_of(part).has_cells) {
      board.others[name] = other_of(name, value);
    } else if (!extents && part.has_optional && name == part.names.back()) {
      board.arrays[name].resize(board.size());
    } else if (value && extents == std::pair(board.rows, board.columns)) {
      board.arrays[name] = value->integers();
    } else {
      throw Error(cat("a link needs the parameter ", code(name), ", with a value for each cell"));
    }
  }
}

}  // namespace

void read_part(Body& body, const Part& part, Board& board) {
  Body nothing({body.rest().source, body.rest().begin, body.rest().begin});
  grow(board, part.option("corners"));
  codec_of(part).read(part.option("trailing") != 0 && body.is_over() ? nothing : body, part, board);
  grow(board, -part.option("corners"));
  if (part.options.contains("hole")) take_out_holes(part, board);
}

Board board_for(const Kind& kind, const Parameters& parameter) {
  for (const Part& part : kind.parts) {
    if (part.is_constant() || !codec_of(part).has_cells) continue;
    const auto [rows, columns] = extents_of(parameter(part.names[0])).value_or(std::pair(1, 1));
    return {rows - part.option("corners"), columns - part.option("corners")};
  }
  const auto length = [&](size_t i) {
    return std::ssize(parameter(kind.parts[0].names[i]).value_or(Value()).items());
  };
  return {length(1), length(0)};
}

void write_part(BodyWriter& body, const Part& part, const Parameters& parameter, Board& board) {
  grow(board, part.option("corners"));
  take_parameters(part, parameter, board);
  if (part.options.contains("hole")) put_in_holes(part, board);
  if (part.option("trailing") == 0 || !is_left_out(part, board))
    codec_of(part).write(body, part, board);
  body.end_gap();
  grow(board, -part.option("corners"));
}

bool is_left_out(const Part& part, const Board& board) {
  const std::vector<int64_t>& values = board.arrays.at(part.names.back());
  // Holes are the cells with no room.
  const bool are_rooms = part.codec == "holes";
  return std::ranges::all_of(values, [&](int64_t value) { return (value == 0) != are_rooms; });
}

}  // namespace gsolve::formats
