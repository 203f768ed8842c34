#include "formats/link/link.hpp"

#include <algorithm>
#include <utility>

#include "formats/lines.hpp"
#include "formats/link/parts.hpp"
#include "support/numbers.hpp"

namespace gsolve::formats {
namespace {

constexpr int64_t kLongestSide = 500;
constexpr std::string_view kForm = "a puzzle link is `https://puzz.link/p?KIND/COLUMNS/ROWS/BODY`";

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
  // Settings of the page, such as `type=editor&`, come before the kind.
  size_t start = query + 1;
  for (size_t mark = 0; (mark = text.find_first_of("&/#", start)) < last && text[mark] == '&' &&
                        text.find('=', start) < mark;)
    start = mark + 1;
  // What follows these was added by whichever site passed the link on.
  const size_t end = std::min(text.find_first_of("&#", start), last);
  std::vector<Span> pieces;
  for (size_t at = start; at <= end;) {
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
  if (name.starts_with("v:")) throw Error(piece, "the flag `v:` changes the rules");
  throw Error(piece, cat("gsolve has no model for the kind of puzzle ", code(name)))
      .note(cat("it reads ", join(known, ", ")));
}

int64_t side_at(const Span& piece) {
  const std::optional<int64_t> side = whole_number(piece.text());
  if (side && *side >= 1 && *side <= kLongestSide) return *side;
  throw Error(piece, cat("the size of a board must be from 1 to ", kLongestSide, ", not ",
                         code(piece.text())));
}

void assign(const std::string& name, const Span& span, Other other, Assignments& out) {
  if (other.number) return out.integer(name, span, *other.number);
  if (other.lists.empty()) return void(out.list(name, span, std::move(other.list)));
  syntax::Expr& all = out.add(name, span, syntax::ExprKind::List);
  for (const std::vector<int64_t>& numbers : other.lists) {
    syntax::Expr* list = all.children.emplace_back(out.tree().make(syntax::ExprKind::List, span));
    for (const int64_t number : numbers)
      list->children.push_back(out.tree().make_integer(span, number));
  }
}

}  // namespace

bool is_link(std::string_view text) {
  const std::string start = in_capitals(text.substr(0, 16));
  const size_t slash = std::min(text.find_first_of("/ \n\"="), text.size());
  const bool has_host = text.substr(0, slash).find('.', 1) != std::string_view::npos;
  return start.starts_with("HTTP://") || start.starts_with("HTTPS://") ||
         start.starts_with("PUZZ.LINK/") || start.starts_with("PZV.JP/") ||
         (has_host &&
          (text.substr(slash).starts_with("/p?") || text.substr(slash).starts_with("/p.html?")));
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
  Board board{side_at(pieces[1]), side_at(pieces[0])};
  const Span size = pieces[0].through(pieces[1]);
  out.admit(size, board.rows, board.columns);
  const Span whole_body = pieces.size() > 2 ? pieces[2].through(pieces.back()) : end;
  Body body(whole_body);
  try {
    for (const Part& part : kind.parts) {
      if (!part.is_constant()) read_part(body, part, board);
      if (part.is_constant()) out.integer(part.names[0], all[0], part.option("value"));
      if (part.option("implied") != 0) out.imported().defaults = part.names;
      if (!part.has_optional) continue;
      const std::string& optional = part.names.back();
      if (is_left_out(part, board)) {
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
    if (!body.is_over()) {
      throw Error(body.rest(), cat("the link has more than a board of ", board.columns, " by ",
                                   board.rows, " holds"));
    }
    out.note(body.rest(), cat("skipping the ", code(rest), " after the board"));
  }
  out.integer("rows", pieces[1], board.rows);
  out.integer("cols", pieces[0], board.columns);
  for (auto& [name, cells] : board.arrays) {
    const int64_t columns = board.columns + (cells.size() > board.size() ? 1 : 0);
    out.grid(name, whole_body, columns, std::move(cells));
  }
  for (auto& [name, other] : board.others) assign(name, whole_body, std::move(other), out);
}

std::vector<std::pair<std::string, int64_t>> constants_of_links(std::string_view model) {
  std::vector<std::pair<std::string, int64_t>> constants;
  const auto kind = std::ranges::find(kinds(), model, &Kind::model);
  if (kind == kinds().end()) return constants;
  for (const Part& part : kind->parts) {
    if (part.is_constant() && part.option("binding") == 0)
      constants.emplace_back(part.names[0], part.option("value"));
  }
  return constants;
}

std::string write_link(std::string_view model, const Parameters& parameter) {
  const auto kind = std::ranges::find(kinds(), model, &Kind::model);
  if (kind == kinds().end()) {
    std::vector<std::string> models;
    for (const Kind& other : kinds()) models.push_back(other.model);
    throw Error(cat("puzz.link has no kind of puzzle for the model ", code(model)))
        .note(cat("there are links for ", join(models, ", ")));
  }
  for (const Part& part : kind->parts) {
    const std::optional<Value> value = part.is_constant() ? parameter(part.names[0]) : std::nullopt;
    if (value && part.option("binding") != 0 && value->to_dzn() != cat(part.option("value")))
      throw Error(cat("a link cannot hold ", code(part.names[0]), ", which changes the rules"));
  }
  Board board = board_for(*kind, parameter);
  if (std::max(board.rows, board.columns) > kLongestSide)
    throw Error(cat("a link holds at most ", kLongestSide, " cells each way"));
  BodyWriter body;
  for (const Part& part : kind->parts) {
    if (!part.is_constant()) write_part(body, part, parameter, board);
  }
  return cat("https://puzz.link/p?", kind->names[0], "/", board.columns, "/", board.rows, "/",
             body.finish());
}

}  // namespace gsolve::formats
