#include "formats/link/link.hpp"

#include <algorithm>

#include "answer/text.hpp"
#include "formats/lines.hpp"
#include "formats/link/kinds.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

constexpr int64_t kLongestSide = 500;
constexpr std::string_view kForm = "a puzzle link is `https://puzz.link/p?KIND/COLUMNS/ROWS/BODY`";
/// A part that takes no characters, and gives a parameter the value that the site's rules need.
constexpr std::string_view kConstant = "constant";

const Codec& codec_of(const Part& part) {
  for (const auto family : {cell_codecs(), region_codecs()}) {
    const auto found = std::ranges::find(family, part.codec, &Codec::name);
    if (found != family.end()) return *found;
  }
  throw Error(cat("there is no codec ", code(part.codec)), Fault::Internal);
}

/// The pieces between the slashes after the `?`.
std::vector<Span> pieces_of(const Source& source) {
  const std::string_view text = source.text;
  const size_t begin = text.find_first_not_of(" \t\n");
  const size_t last = text.find_last_not_of(" \t\n/") + 1;
  const Span whole{&source, static_cast<uint32_t>(begin), static_cast<uint32_t>(last)};
  const size_t query = text.find('?');
  const std::string_view page = text.substr(0, query);
  if (query >= last || !(page.ends_with("/p") || page.ends_with("/p.html"))) {
    throw Error(whole, "this is no puzzle link, and gsolve opens no connection")
        .note(cat(kForm, "; download any other file first"));
  }
  // What follows these was added by whichever site passed the link on.
  const size_t end = std::min(text.find_first_of("&#", query), last);
  std::vector<Span> pieces;
  for (size_t at = query + 1; at <= end;) {
    const size_t slash = std::min(text.find('/', at), end);
    pieces.push_back({&source, static_cast<uint32_t>(at), static_cast<uint32_t>(slash)});
    at = slash + 1;
  }
  return pieces;
}

const Kind& kind_of(const Span& piece) {
  std::string_view name = piece.text();
  // These choose between the site's editor and its player.
  if (name.starts_with("m+")) name.remove_prefix(2);
  if (name.ends_with("_edit") || name.ends_with("_play")) name.remove_suffix(5);
  std::vector<std::string> known;
  for (const Kind& kind : kinds()) {
    if (std::ranges::count(kind.names, name) > 0) return kind;
    known.push_back(kind.names[0]);
  }
  throw Error(piece, cat("gsolve has no model for the kind of puzzle ", code(name)))
      .note(cat("it reads ", join(known, ", ")));
}

int64_t side_at(const Span& piece) {
  const std::optional<int64_t> side = whole_number(piece.text());
  if (side && *side >= 1 && *side <= kLongestSide) return *side;
  throw Error(piece, cat("the size of a board must be from 1 to ", kLongestSide, ", not ",
                         code(piece.text())));
}

}  // namespace

bool is_link(std::string_view text) {
  const std::string start = in_capitals(text.substr(0, 16));
  return start.starts_with("HTTP://") || start.starts_with("HTTPS://") ||
         start.starts_with("PUZZ.LINK/") || start.starts_with("PZV.JP/");
}

std::string model_of_link(const Source& source) { return kind_of(pieces_of(source)[0]).model; }

void read_link(const Source& source, Assignments& out) {
  const std::vector<Span> all = pieces_of(source);
  const Kind& kind = kind_of(all[0]);
  std::span<const Span> pieces = std::span(all).subspan(1);
  for (; !pieces.empty() && !is_decimal(pieces[0].text()); pieces = pieces.subspan(1)) {
    if (pieces[0].text().find_first_not_of(kind.harmless_flags) == std::string_view::npos) continue;
    throw Error(pieces[0],
                cat("the flag ", code(pieces[0].text()), " changes the rules, which the model ",
                    code(kind.model), " does not follow"));
  }
  const Span end{&source, all.back().end, all.back().end};
  if (pieces.size() < 2)
    throw Error(end, "the link is cut off before its size").note(std::string(kForm));
  Board board{side_at(pieces[1]), side_at(pieces[0]), {}, {}};
  const Span size = pieces[0].through(pieces[1]);
  out.admit(size, board.rows, board.columns);
  const Span whole_body = pieces.size() > 2 ? pieces[2].through(pieces.back()) : end;
  Body body(whole_body);
  try {
    for (const Part& part : kind.parts) {
      if (part.codec != kConstant) codec_of(part).read(body, part, board);
      if (part.codec == kConstant) out.integer(part.names[0], all[0], part.option("value"));
      if (!part.has_optional) continue;
      const std::string& optional = part.names.back();
      if (std::ranges::max(board.arrays[optional]) == 0) {
        board.arrays.erase(optional);
      } else {
        // A user's own model would drop it in silence.
        out.note(whole_body,
                 cat("this link also gives ", code(optional), ", as few of its kind do"));
      }
    }
  } catch (Error& error) {
    throw error.within(whole_body);
  }
  if (const std::string_view rest = body.rest().text(); !rest.empty()) {
    // A link that was copied out of a sentence may bring its punctuation along.
    if (rest.find_first_of(".,;)]>\"'") != 0 || rest.size() > 2) {
      throw Error(body.rest(), cat("the link has more than a board of ", board.columns, " by ",
                                   board.rows, " holds"));
    }
    out.note(body.rest(), cat("skipping the ", code(rest), " after the board"));
  }
  out.integer("rows", pieces[1], board.rows);
  out.integer("cols", pieces[0], board.columns);
  for (auto& [name, cells] : board.arrays)
    out.grid(name, whole_body, board.columns, std::move(cells));
}

std::vector<std::pair<std::string, int64_t>> constants_of_links(std::string_view model) {
  std::vector<std::pair<std::string, int64_t>> constants;
  const auto kind = std::ranges::find(kinds(), model, &Kind::model);
  if (kind == kinds().end()) return constants;
  for (const Part& part : kind->parts) {
    if (part.codec == kConstant) constants.emplace_back(part.names[0], part.option("value"));
  }
  return constants;
}

std::optional<Grid> as_grid(const Value& value) {
  const auto is_integer = [](const Value& item) { return item.kind() == Value::Kind::Integer; };
  if (value.index_sets().size() != 2 || value.items().empty() ||
      !std::ranges::all_of(value.items(), is_integer))
    return {};
  return Grid{answer::extent_of(value.index_sets()[0]), answer::extent_of(value.index_sets()[1]),
              value.integers()};
}

std::string write_link(std::string_view model,
                       const std::function<std::optional<Grid>(const std::string&)>& parameter) {
  const auto kind = std::ranges::find(kinds(), model, &Kind::model);
  if (kind == kinds().end()) {
    std::vector<std::string> models;
    for (const Kind& other : kinds()) models.push_back(other.model);
    throw Error(cat("puzz.link has no kind of puzzle for the model ", code(model)))
        .note(cat("there are links for ", join(models, ", ")));
  }
  Board board;
  BodyWriter body;
  for (const Part& part : kind->parts) {
    if (part.codec == kConstant) continue;
    for (const std::string& name : part.names) {
      std::optional<Grid> grid = parameter(name);
      const bool is_first = board.arrays.empty();
      if (is_first && grid)
        std::tie(board.rows, board.columns) = std::pair(grid->rows, grid->columns);
      if (!grid && part.has_optional && name == part.names.back())
        grid = {board.rows, board.columns, std::vector<int64_t>(board.size())};
      if (!grid || grid->rows != board.rows || grid->columns != board.columns)
        throw Error(cat("a link needs the parameter ", code(name), ", with a value for each cell"));
      board.arrays[name] = std::move(grid->cells);
    }
    if (std::max(board.rows, board.columns) > kLongestSide)
      throw Error(cat("a link holds at most ", kLongestSide, " cells each way"));
    codec_of(part).write(body, part, board);
  }
  return cat("https://puzz.link/p?", kind->names[0], "/", board.columns, "/", board.rows, "/",
             body.finish());
}

}  // namespace gsolve::formats
