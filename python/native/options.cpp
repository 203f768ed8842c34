#include "options.hpp"

#include <cstring>

#include "support/registry.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;

constexpr Named<Question> kQuestions[] = {
    {"solve", Question::Solve},   {"next", Question::Next},     {"count", Question::Count},
    {"unique", Question::Unique}, {"forced", Question::Forced}, {"explain", Question::Explain}};

template <typename Field>
void read(const py::dict& given, const char* key, Field& field) try {
  if (given.contains(key) && !given[key].is_none()) field = given[key].cast<Field>();
} catch (const py::cast_error&) {
  throw py::value_error(cat(code(key), " cannot be ", std::string(py::repr(given[key]))));
}

template <typename Field>
std::optional<Field> optional(const py::dict& given, const char* key) {
  std::optional<Field> field;
  read(given, key, field);
  return field;
}

Strategy strategy_of(const py::dict& given) {
  Strategy strategy;
  read(given, "graph_encoder", strategy.graph_encoder);
  read(given, "int_encoder", strategy.int_encoder);
  read(given, "optimiser", strategy.optimiser);
  read(given, "sat_solver", strategy.sat_solver);
  read(given, "seed", strategy.seed);
  read(given, "threads", strategy.threads);
  read(given, "params", strategy.params);
  read(given, "copy", strategy.copy);
  return strategy;
}

std::optional<Seconds> time_limit_of(const py::dict& given) {
  const auto seconds = optional<double>(given, "time_limit");
  if (seconds && !(*seconds >= 0)) throw py::value_error("`time_limit` must be 0 or more seconds");
  return seconds ? std::optional(Seconds(*seconds)) : std::nullopt;
}

}  // namespace

std::vector<Input> inputs_of(const Inputs& tuples) {
  std::vector<Input> inputs;
  for (const auto& [is_data, name, text, is_start, snapshot] : tuples) {
    inputs.push_back({.is_data = is_data,
                      .name = name,
                      .text = text,
                      .is_start = is_start,
                      .snapshot = snapshot});
  }
  return inputs;
}

Question question_of(const std::string& name) {
  return find_named<Named<Question>>(kQuestions, name, "question").value;
}

Limits limits_of(const py::dict& given) {
  Limits limits;
  read(given, "file_megabytes", limits.file_megabytes);
  read(given, "nesting", limits.nesting);
  read(given, "recursion", limits.recursion);
  read(given, "elements", limits.elements);
  read(given, "nodes", limits.nodes);
  read(given, "clauses", limits.clauses);
  return limits;
}

Options options_of(const py::dict& given) {
  Options options{
      .time_limit = time_limit_of(given), .strategy = strategy_of(given), .wants_state = true};
  read(given, "limit", options.most_solutions);
  read(given, "gap", options.gap);
  read(given, "exchange", options.exchange);
  if (const auto cube = optional<PlainCube>(given, "cube")) options.cube = cube_of(*cube);
  for (const char* direction : {"minimise", "maximise"}) {
    if (const auto expression = optional<std::string>(given, direction))
      options.goal = Goal{*expression, direction == std::string_view("maximise")};
  }
  return options;
}

StepOptions step_options_of(const py::dict& given) {
  StepOptions options{
      .time_limit = time_limit_of(given), .strategy = strategy_of(given), .wants_pictures = true};
  read(given, "limit", options.most_steps);
  read(given, "target", options.target);
  return options;
}

Brief brief_of(const Blanks& blanks, const py::dict& given) {
  Brief brief{.blanks = {}, .time_limit = time_limit_of(given), .strategy = strategy_of(given)};
  for (const auto& [name, value] : blanks) brief.blanks.push_back({name, value});
  read(given, "count", brief.count);
  read(given, "afresh", brief.ignores_draft);
  read(given, "link", brief.wants_link);
  if (const auto clues = optional<std::string>(given, "clues")) parse_clue_count(*clues, brief);
  if (const auto name = optional<std::string>(given, "symmetry"))
    brief.symmetry = parse_symmetry(*name);
  if (const auto name = optional<std::string>(given, "difficulty"))
    brief.difficulty = parse_difficulty(*name);
  return brief;
}

Findings findings_of(const py::dict& given) {
  Findings findings{question_of(given["question"].cast<std::string>()),
                    standing_of(given["standing"])};
  read(given, "count", findings.count);
  read(given, "is_exhausted", findings.is_exhausted);
  read(given, "was_stopped", findings.was_stopped);
  return findings;
}

Cube cube_of(const PlainCube& plain) {
  Cube cube{.cost = plain.second};
  for (const auto& [shown, lo, hi] : plain.first) cube.sides.push_back({shown, {lo, hi}});
  return cube;
}

PlainCube plain_of(const Cube& cube) {
  PlainCube plain{{}, cube.cost};
  for (const auto& [shown, range] : cube.sides) plain.first.emplace_back(shown, range.lo, range.hi);
  return plain;
}

py::tuple plain_of(const Standing& standing) {
  py::object best = py::none();
  if (const auto& state = standing.best)
    best = py::bytes(reinterpret_cast<const char*>(state->data()), state->size() * sizeof(int64_t));
  return py::make_tuple(best, standing.cost, standing.bound);
}

Standing standing_of(const py::tuple& plain) {
  Standing standing{nullptr, plain[1].cast<int64_t>(), plain[2].cast<std::optional<int64_t>>()};
  if (plain[0].is_none()) return standing;
  const auto bytes = plain[0].cast<std::string>();
  auto state = std::make_shared<State>(bytes.size() / sizeof(int64_t));
  if (!state->empty()) std::memcpy(state->data(), bytes.data(), state->size() * sizeof(int64_t));
  standing.best = std::move(state);
  return standing;
}

}  // namespace gsolve::python
