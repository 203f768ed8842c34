#include "events.hpp"

#include <algorithm>

#include "answer/text.hpp"
#include "json.hpp"
#include "report/format.hpp"
#include "report/puzzle.hpp"
#include "report/statistics.hpp"
#include "support/text.hpp"

namespace gsolve::web {
namespace {

/// As a string, since JavaScript would round a large one.
std::string exact(std::optional<int64_t> number, const Scale& scale) {
  return number ? quote(scale(*number).to_dzn()) : kNull;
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

std::string assignment(const Datum& datum) {
  return answer::to_dzn(std::vector{NamedValue{datum.name, datum.value}});
}

std::string number(int64_t value) { return cat(value); }

std::string parameter(const Outline::Parameter& own) {
  constexpr const char* kRoles[] = {"", "clue", "kept", "rooms", "rooms", "pattern"};
  const auto is_plain = [](const Value& item) {
    return item.kind() == Value::Kind::Integer && item.text().empty();
  };
  const Value& value = own.datum.value;
  const bool is_array =
      value.kind() == Value::Kind::Array && std::ranges::all_of(value.items(), is_plain);
  const auto extent = [](const Value& axis) { return cat(answer::extent_of(axis)); };
  return object({{"name", quote(own.datum.name)},
                 {"role", quote(kRoles[static_cast<size_t>(own.role)])},
                 {"rank", cat(own.rank)},
                 {"isInteger", truth(own.is_integer)},
                 {"hasDefault", truth(own.has_default)},
                 {"isGiven", truth(own.datum.is_given)},
                 {"shape", is_array ? list(value.index_sets(), extent) : "[]"},
                 {"values", is_array          ? list(value.integers(), number)
                            : is_plain(value) ? cat("[", value.integer(), "]")
                                              : "[]"},
                 {"allowed", ranges(own.datum.allowed)},
                 {"blank", own.blank ? cat(*own.blank) : kNull},
                 {"dzn", value.is_open() ? kNull : quote(assignment(own.datum))}});
}

std::string culprit(const Culprit& each) {
  std::vector<std::string> bindings;
  bindings.reserve(each.bindings.size());
  for (const auto& [name, value] : each.bindings) bindings.push_back(name + " = " + value.to_dzn());
  const auto lines = [](const std::string& file, int first, const std::string& text) {
    return object({{"file", quote(file)},
                   {"first", cat(first)},
                   {"last", cat(first + std::ranges::count(text, '\n'))}});
  };
  return object(
      {{"statement", lines(each.file, each.line, each.statement)},
       {"calls",
        list(each.calls, [&](const Call& call) { return lines(call.file, call.line, call.text); })},
       {"bindings", quote(join(bindings, ", "))}});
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

std::string outline_event(const Outline& outline) {
  return object({{"type", quote("outline")}, {"parameters", list(outline.parameters, parameter)}});
}

std::string board_event(Model& model, const std::optional<Picture>& picture,
                        const std::vector<Error>& notes) {
  const bool has_grid = picture && picture->has_grid;
  return object({{"type", quote("board")},
                 {"svg", svg(picture)},
                 {"grid", has_grid ? object({{"rows", cat(picture->rows)},
                                             {"columns", cat(picture->columns)}})
                                   : kNull},
                 {"link", has_grid ? link(model) : kNull},
                 {"isEmpty", truth(model.declarations().empty())},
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

std::string improvement_event(const Solution& solution, const Outcome& so_far) {
  return object(
      {{"type", quote("improvement")},
       {"svg", svg(solution.picture)},
       {"text", quote(words(solution))},
       {"standing", standing(so_far)},
       {"start", quote(answer::to_json(solution.values))},
       {"units", quote(solution.objectives.empty() ? cat(solution.objective.value_or(0)) : "")}});
}

std::string standing_event(const Outcome& so_far) {
  return object({{"type", quote("standing")}, {"standing", standing(so_far)}});
}

std::string outcome_event(const Outcome& outcome) {
  Outcome undrawn = outcome;
  for (Solution& solution : undrawn.solutions) solution.picture.reset();
  const auto solution = [](const Solution& each) {
    return object({{"svg", svg(each.picture)},
                   {"values", answer::to_json(each.values)},
                   {"key", quote(key_of(each))}});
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

std::string key_of(const Solution& solution) {
  // FNV-1a, as the standard's hash has only 32 bits in a browser.
  uint64_t hash = 14695981039346656037ULL;
  for (const unsigned char byte : answer::to_json(solution.values))
    hash = (hash ^ byte) * 1099511628211ULL;
  return cat(hash);
}

}  // namespace gsolve::web
