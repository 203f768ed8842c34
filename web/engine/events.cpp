#include "events.hpp"

#include <algorithm>

#include "answer/text.hpp"
#include "report/format.hpp"
#include "report/puzzle.hpp"
#include "report/statistics.hpp"
#include "report/svg.hpp"
#include "support/text.hpp"

namespace gsolve::web {
namespace {

using Members = std::initializer_list<std::pair<std::string_view, std::string>>;

const std::string kNull = "null";

std::string object(Members members) {
  std::vector<std::string> parts;
  for (const auto& [key, value] : members) parts.push_back(cat(quote(key), ":", value));
  return cat("{", join(parts, ","), "}");
}

template <typename Items, typename Write>
std::string list(const Items& items, Write write) {
  std::vector<std::string> parts;
  parts.reserve(std::size(items));
  for (const auto& item : items) parts.push_back(write(item));
  return cat("[", join(parts, ","), "]");
}

std::string truth(bool holds) { return holds ? "true" : "false"; }
/// As a string, since JavaScript would round a large one.
std::string exact(std::optional<int64_t> number, const Scale& scale) {
  return number ? quote(scale(*number).to_dzn()) : kNull;
}
std::string svg(const std::optional<Picture>& picture) {
  return picture ? quote(to_svg(*picture)) : kNull;
}

std::string remark(const Remark& each) {
  const Position& at = each.position;
  return object({{"file", quote(at.file)},
                 {"line", cat(at.line)},
                 {"column", cat(at.column)},
                 {"length", cat(at.length)},
                 {"text", quote(each.text)},
                 {"isNote", truth(each.is_note)}});
}

std::string diagnostic(const Error& error, std::string_view severity) {
  return object({{"message", quote(error.what())},
                 {"text", quote(error.render(severity))},
                 {"remarks", list(error.remarks(), remark)}});
}

std::string note(const Error& error) { return diagnostic(error, "note"); }

/// Whether it has a plain integer for each cell of the picture.
bool is_over(const Picture& picture, const Value& array) {
  const auto is_plain = [](const Value& item) {
    return item.kind() == Value::Kind::Integer && item.text().empty();
  };
  const std::span<const Value> axes = array.index_sets();
  return axes.size() == 2 && answer::extent_of(axes[0]) == picture.rows &&
         answer::extent_of(axes[1]) == picture.columns &&
         std::ranges::all_of(array.items(), is_plain);
}

std::string assignment(const Datum& datum) {
  return answer::to_dzn(std::vector{NamedValue{datum.name, datum.value}});
}

std::string clue_array(const Datum& datum) {
  return object({{"name", quote(datum.name)},
                 {"values", list(datum.value.integers(), [](int64_t value) { return cat(value); })},
                 {"allowed", list(datum.allowed, [](Interval part) {
                    return cat("[", part.lo, ",", part.hi, "]");
                  })}});
}

std::string grid(Model& model, const Picture& picture) {
  std::vector<Datum> arrays;
  std::vector<Datum> data;
  for (const Datum& datum : model.data()) {
    const bool holds_clues = is_over(picture, datum.value);
    if (holds_clues) arrays.push_back(datum);
    if (holds_clues || datum.is_given) data.push_back(datum);
  }
  const auto named = [](const Datum& datum) {
    return object({{"name", quote(datum.name)}, {"dzn", quote(assignment(datum))}});
  };
  return object({{"rows", cat(picture.rows)},
                 {"columns", cat(picture.columns)},
                 {"cell", cat(static_cast<int>(report::kCell))},
                 {"margin", cat(static_cast<int>(report::kMargin))},
                 {"arrays", list(arrays, clue_array)},
                 {"data", list(data, named)}});
}

std::string link(Model& model) try { return quote(model.link()); } catch (const Error&) {
  return kNull;
}

/// The page shows the picture itself.
std::string words(Solution solution) {
  solution.picture.reset();
  return report::text_format()->solution(solution);
}

std::string standing(const Outcome& outcome) {
  const std::optional<double> gap = outcome.gap();
  return object({{"objective", exact(outcome.objective, outcome.scale)},
                 {"bound", exact(outcome.bound, outcome.scale)},
                 {"gap", gap ? quote(report::percentage(*gap)) : kNull}});
}

}  // namespace

std::string catalogue_event() {
  const auto entry = [](const BundledModel& model) {
    return object(
        {{"name", quote(model.name)}, {"model", quote(model.text)}, {"data", quote(model.sample)}});
  };
  return object({{"type", quote("catalogue")}, {"models", list(bundled_models(), entry)}});
}

std::string text_event(std::string_view type, const std::string& text) {
  return object({{"type", quote(type)}, {"text", quote(text)}});
}

std::string error_event(const Error& error) {
  return object({{"type", quote("error")},
                 {"diagnostic", diagnostic(error, "error")},
                 {"isResource", truth(error.fault() == Fault::Resource)}});
}

std::string board_event(Model& model, const std::vector<Error>& notes) {
  const std::optional<Picture> picture = model.draw_unsolved();
  const bool has_grid = picture && picture->has_grid;
  return object({{"type", quote("board")},
                 {"svg", svg(picture)},
                 {"grid", has_grid ? grid(model, *picture) : kNull},
                 {"link", has_grid ? link(model) : kNull},
                 {"notes", list(notes, note)}});
}

std::string data_event(Model& model, const std::string& bundled, const std::vector<Error>& notes) {
  std::string dzn;
  for (const Datum& datum : model.data()) {
    if (datum.is_given) dzn += assignment(datum);
  }
  return object({{"type", quote("data")},
                 {"bundled", quote(bundled)},
                 {"dzn", quote(dzn)},
                 {"notes", list(notes, note)}});
}

std::string improvement_event(const Solution& solution) {
  return object({{"type", quote("improvement")},
                 {"svg", svg(solution.picture)},
                 {"text", quote(words(solution))},
                 {"objective", exact(solution.objective, solution.scale)}});
}

std::string standing_event(const Outcome& so_far) {
  return object({{"type", quote("standing")}, {"standing", standing(so_far)}});
}

std::string outcome_event(const Outcome& outcome) {
  Outcome undrawn = outcome;
  for (Solution& solution : undrawn.solutions) solution.picture.reset();
  const auto culprit = [](const Culprit& each) {
    std::vector<std::string> bindings;
    bindings.reserve(each.bindings.size());
    for (const auto& [name, value] : each.bindings)
      bindings.push_back(name + " = " + value.to_dzn());
    return object({{"file", quote(each.file)},
                   {"line", cat(each.line)},
                   {"bindings", quote(join(bindings, ", "))}});
  };
  const auto solution = [](const Solution& each) {
    return object({{"svg", svg(each.picture)}, {"values", answer::to_json(each.values)}});
  };
  const std::optional<bool> is_unique = outcome.is_unique();
  return object({{"type", quote("outcome")},
                 {"status", quote(name_of(outcome.status))},
                 {"solutions", list(outcome.solutions, solution)},
                 {"isUnique", is_unique ? truth(*is_unique) : kNull},
                 {"standing", standing(outcome)},
                 {"conflict", list(outcome.conflict.value_or(std::vector<Culprit>()), culprit)},
                 {"caveat", outcome.caveat ? quote(*outcome.caveat) : kNull},
                 {"text", quote(report::whole_text(*report::text_format(), undrawn))}});
}

std::string puzzle_event(const Puzzle& puzzle, const Brief& brief) {
  return object({{"type", quote("puzzle")},
                 {"svg", svg(puzzle.picture)},
                 {"dzn", quote(puzzle.to_dzn())},
                 {"comment", quote(report::puzzle_comment(puzzle))},
                 {"shortfalls", list(report::shortfalls(puzzle, brief), quote)}});
}

}  // namespace gsolve::web
