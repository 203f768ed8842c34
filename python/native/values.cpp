#include "values.hpp"

#include <pybind11/stl.h>

#include <utility>

#include "answer/text.hpp"
#include "report/format.hpp"
#include "report/puzzle.hpp"
#include "report/steps.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;
using namespace py::literals;

/// Python's own limit on recursion keeps a very deep value from the end of the stack.
class Depth {
 public:
  Depth() {
    if (Py_EnterRecursiveCall(" in a value") != 0) throw py::error_already_set();
  }
  Depth(const Depth&) = delete;
  Depth& operator=(const Depth&) = delete;
  ~Depth() { Py_LeaveRecursiveCall(); }
};

py::object converted(const Value& value, bool is_key);

py::object sequence(const py::list& items, bool is_frozen) {
  return is_frozen ? py::object(py::tuple(items)) : py::object(items);
}

py::list each_converted(std::span<const Value> items, bool is_key) {
  py::list list;
  for (const Value& item : items) list.append(converted(item, is_key));
  return list;
}

py::object set_of(const Value& set, bool is_key) {
  constexpr int64_t kMostListed = 1'000'000;
  const auto range = [](const Interval& part) {
    return py::module_::import("builtins").attr("range")(part.lo, py::int_(part.hi) + py::int_(1));
  };
  py::set members(each_converted(set.items(), true));
  if (set.items().empty()) {
    const IntSet integers = answer::members_of(set);
    if (integers.is_range() && integers.size() > kMostListed) return range(set.intervals()[0]);
    for (const Interval& part : set.intervals()) members.attr("update")(range(part));
  }
  return is_key ? py::object(py::frozenset(members)) : py::object(members);
}

/// Nested lists, with a dict for each dimension whose indices are not integers.
py::object rows_of(std::span<const Value> items, std::span<const Value> axes, bool is_key) {
  if (axes.empty()) return converted(items[0], is_key);
  const auto extent = static_cast<size_t>(answer::extent_of(axes[0]));
  py::list rows;
  for (size_t i = 0; i < extent; ++i) {
    const size_t stride = items.size() / extent;
    rows.append(rows_of(items.subspan(i * stride, stride), axes.subspan(1), is_key));
  }
  const std::span<const Value> keys = axes[0].items();
  if (is_key || keys.empty() || keys[0].kind() == Value::Kind::Integer)
    return sequence(rows, is_key);
  py::dict by_key;
  for (size_t i = 0; i < extent; ++i) by_key[converted(keys[i], true)] = rows[i];
  return by_key;
}

/// A key, or a member of a set, must be hashable.
py::object converted(const Value& value, bool is_key) {
  const Depth depth;
  switch (value.kind()) {
    case Value::Kind::Open: return py::none();
    case Value::Kind::Integer:
      if (value.text().empty()) return py::int_(value.integer());
      return to_python(value.text());
    case Value::Kind::Decimal: return py::float_(value.number());
    case Value::Kind::String: return to_python(value.text());
    case Value::Kind::Tuple: return py::tuple(each_converted(value.items(), is_key));
    case Value::Kind::Array: return rows_of(value.items(), value.index_sets(), is_key);
    case Value::Kind::Set: return set_of(value, is_key);
    case Value::Kind::Map: break;
  }
  if (is_key) return py::tuple(each_converted(value.items(), true));
  py::dict map;
  for (const Value& pair : value.items())
    map[converted(pair.items()[0], true)] = converted(pair.items()[1], false);
  return map;
}

py::object or_none(const std::optional<std::string>& text) {
  return text ? py::object(to_python(*text)) : py::none();
}

py::object scaled(const std::optional<int64_t>& units, const Scale& scale) {
  return units ? converted(scale(*units), false) : py::none();
}

py::list scaled(const std::vector<int64_t>& by_rank, const Scale& scale) {
  py::list numbers;
  for (size_t rank = 0; rank < by_rank.size(); ++rank)
    numbers.append(converted(scale(by_rank[rank], rank), false));
  return numbers;
}

py::dict figures_of(const Statistics& s) {
  return py::dict("parse_ms"_a = s.parse_ms, "flatten_ms"_a = s.flatten_ms,
                  "encode_ms"_a = s.encode_ms, "solve_ms"_a = s.solve_ms, "check_ms"_a = s.check_ms,
                  "total_ms"_a = s.total_ms(), "nodes"_a = s.nodes, "variables"_a = s.variables,
                  "clauses"_a = s.clauses, "rounds"_a = s.rounds, "conflicts"_a = s.conflicts,
                  "branches"_a = s.branches, "cuts"_a = s.cuts);
}

py::dict fields_of(const Culprit& culprit) {
  return py::dict("file"_a = to_python(culprit.file), "line"_a = culprit.line,
                  "statement"_a = to_python(culprit.statement),
                  "bindings"_a = to_python(culprit.bindings),
                  "variable"_a = to_python(culprit.variable),
                  "domain"_a = to_python(culprit.domain), "runs"_a = culprit.runs);
}

py::object conflict_of(const Outcome& outcome) {
  if (!outcome.conflict) return py::none();
  py::list culprits;
  for (const Culprit& culprit : *outcome.conflict) culprits.append(fields_of(culprit));
  return culprits;
}

py::list fields_of(const std::vector<Fact>& facts) {
  py::list all;
  for (const Fact& fact : facts) {
    all.append(py::dict("name"_a = to_python(fact.name),
                        "index"_a = py::tuple(each_converted(fact.index, true)),
                        "value"_a = to_python(fact.value)));
  }
  return all;
}

py::dict fields_of(const Sheet& sheet) {
  py::list rows;
  for (const std::vector<Value>& row : sheet.rows) rows.append(each_converted(row, false));
  return py::dict("headings"_a = each_converted(sheet.headings, true), "rows"_a = rows,
                  "labels"_a = each_converted(sheet.labels, true),
                  "label_heading"_a = sheet.label_heading);
}

py::dict fields_of(const Step& step) {
  py::list constraints;
  py::list rules;
  for (const auto& [constraint, rule] : step.reasons) {
    constraints.append(fields_of(constraint));
    rules.append(to_python(rule));
  }
  return py::dict("facts"_a = fields_of(step.facts), "constraints"_a = constraints,
                  "rules"_a = rules, "uses"_a = fields_of(step.uses),
                  "cut_off"_a = fields_of(step.cut_off), "would_cross"_a = step.would_cross,
                  "cost"_a = step.cost, "grade"_a = name_of(step.difficulty),
                  "is_simplest"_a = step.is_simplest, "sentence"_a = to_python(step.sentence()),
                  "picture"_a = step.picture ? py::cast(*step.picture) : py::none());
}

}  // namespace

py::str to_python(const std::string& text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::object to_python(const Value& value) { return converted(value, false); }

py::dict to_python(const std::vector<NamedValue>& values) {
  py::dict by_name;
  for (const auto& [name, value] : values) by_name[to_python(name)] = to_python(value);
  return by_name;
}

py::dict to_python(const Error& error) {
  constexpr const char* kFaults[] = {"input", "usage", "resource", "internal"};
  py::dict fields("message"_a = to_python(std::string(error.what())),
                  "text"_a = to_python(error.render()),
                  "fault"_a = kFaults[static_cast<size_t>(error.fault())],
                  "missing"_a = to_python(error.missing_parameter()));
  if (const std::optional<Position>& at = error.position()) {
    fields["file"] = to_python(at->file);
    fields["line"] = at->line;
    fields["column"] = at->column;
  }
  return fields;
}

py::dict to_python(const Solution& solution) {
  return py::dict("shown"_a = to_python(solution.values),
                  "objective"_a = scaled(solution.objective, solution.scale),
                  "objectives"_a = scaled(solution.objectives, solution.scale),
                  "forms"_a = py::cast(solution));
}

py::dict to_python(Outcome outcome) {
  py::list solutions;
  for (const Solution& solution : std::exchange(outcome.solutions, {}))
    solutions.append(to_python(solution));
  return py::dict(
      "status"_a = name_of(outcome.status), "solutions"_a = solutions, "count"_a = outcome.count,
      "objective"_a = scaled(outcome.objective, outcome.scale),
      "bound"_a = scaled(outcome.bound, outcome.scale), "gap"_a = outcome.gap(),
      "objectives"_a = scaled(outcome.objectives, outcome.scale),
      "bounds"_a = scaled(outcome.bounds, outcome.scale),
      "is_unique"_a = outcome.question == Question::Unique ? outcome.is_unique() : std::nullopt,
      "conflict"_a = conflict_of(outcome), "is_conflict_minimal"_a = outcome.is_conflict_minimal,
      "was_stopped"_a = outcome.was_stopped, "caveat"_a = or_none(outcome.caveat),
      "statistics"_a = figures_of(outcome.statistics), "ending"_a = py::cast(outcome));
}

py::dict to_python(const Walkthrough& walk) {
  py::list steps;
  for (const Step& step : walk.steps) steps.append(fields_of(step));
  return py::dict(
      "status"_a = name_of(walk.status), "steps"_a = steps, "mistakes"_a = fields_of(walk.mistakes),
      "grade"_a = walk.grade ? py::object(py::str(std::string(name_of(*walk.grade)))) : py::none(),
      "undecidable"_a = walk.undecidable, "was_stopped"_a = walk.was_stopped,
      "ending"_a = to_python(report::walkthrough_text(walk)));
}

py::dict to_python(const Puzzle& puzzle, const Brief& brief) {
  return py::dict("data"_a = to_python(puzzle.data), "solution"_a = to_python(puzzle.solution),
                  "clues"_a = puzzle.clue_count, "grade"_a = name_of(puzzle.grade.difficulty),
                  "seed"_a = puzzle.seed, "is_minimal"_a = puzzle.is_minimal,
                  "shortfalls"_a = report::shortfalls(puzzle, brief),
                  "link"_a = or_none(puzzle.link), "dzn"_a = to_python(puzzle.to_dzn()),
                  "picture"_a = py::cast(puzzle.picture), "was_stopped"_a = puzzle.was_stopped,
                  "comment"_a = to_python(report::puzzle_comment(puzzle)));
}

void define_forms(py::module_& module) {
  py::class_<Picture>(module, "Picture")
      .def("svg", [](const Picture& own) { return to_python(to_svg(own)); })
      .def("text", [](const Picture& own) { return to_python(to_terminal(own)); })
      .def("geojson", [](const Picture& own) {
        return or_none(has_coordinates(own) ? std::optional(to_geojson(own)) : std::nullopt);
      });
  py::class_<Solution>(module, "Forms")
      .def_property_readonly("is_finished", [](const Solution& own) { return !own.state; })
      .def_readonly("picture", &Solution::picture)
      .def("output", [](const Solution& own) { return or_none(own.output); })
      .def("csv", [](const Solution& own) { return to_python(to_csv(own)); })
      .def("sheet", [](const Solution& own) { return fields_of(to_sheet(own)); })
      .def("text",
           [](const Solution& own) { return to_python(report::text_format()->solution(own)); });
  py::class_<Outcome>(module, "Ending")
      .def("text", [](Outcome own, std::vector<Solution> solutions) {
        own.solutions = std::move(solutions);
        return to_python(report::whole_text(*report::text_format(), own));
      });
}

}  // namespace gsolve::python
