// `gsolve._native`: the library's model, for `gsolve/model.py` to build on.

#include <pybind11/stl.h>

#include "runner.hpp"
#include "support/error.hpp"
#include "support/registry.hpp"
#include "values.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;

/// Whether it is data, its name, its text if it is no file, and whether it is a start.
using Inputs = std::vector<std::tuple<bool, std::string, std::optional<std::string>, bool>>;

constexpr Named<Question> kQuestions[] = {
    {"solve", Question::Solve},   {"next", Question::Next},     {"count", Question::Count},
    {"unique", Question::Unique}, {"forced", Question::Forced}, {"explain", Question::Explain}};

std::vector<Input> inputs_of(const Inputs& tuples) {
  std::vector<Input> inputs;
  for (const auto& [is_data, name, text, is_start] : tuples)
    inputs.push_back({.is_data = is_data, .name = name, .text = text, .is_start = is_start});
  return inputs;
}

/// Leaves `field` as it is if the key is absent or None.
template <typename Field>
void read(const py::dict& given, const char* key, Field& field) try {
  if (given.contains(key) && !given[key].is_none()) field = given[key].cast<Field>();
} catch (const py::cast_error&) {
  throw py::value_error(cat(code(key), " cannot be ", std::string(py::repr(given[key]))));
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
  return strategy;
}

std::optional<Seconds> time_limit_of(const py::dict& given) {
  std::optional<double> seconds;
  read(given, "time_limit", seconds);
  if (seconds && !(*seconds >= 0)) throw py::value_error("`time_limit` must be 0 or more seconds");
  return seconds ? std::optional(Seconds(*seconds)) : std::nullopt;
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

void print(std::string_view text) {
  const py::gil_scoped_acquire lock;
  py::print(to_python(std::string(text)), py::arg("end") = "");
}

py::list texts_of(const std::vector<Error>& notes) {
  py::list texts;
  for (const Error& note : notes) texts.append(to_python(note.render("note")));
  return texts;
}

class Engine {
 public:
  explicit Engine(const py::dict& limits) : model_({limits_of(limits), &runner_.cancel, print}) {}

  /// Returns the readers' notes.
  py::list add(const Inputs& inputs) {
    return texts_of(run([&] { return model_.add(inputs_of(inputs)); }));
  }

  py::list unused_data() {
    const std::optional<Error> warning = run([&] { return model_.unused_data_warning(); });
    return texts_of(warning ? std::vector{*warning} : std::vector<Error>());
  }

  py::list unshown() {
    const std::optional<Error> warning = run([&] { return model_.unshown_warning(); });
    return texts_of(warning ? std::vector{*warning} : std::vector<Error>());
  }

  py::dict ask(const std::string& name, const py::dict& given, const py::object& on_solution) {
    const Question question = find_named<Named<Question>>(kQuestions, name, "question").value;
    Options options{.time_limit = time_limit_of(given),
                    .strategy = strategy_of(given),
                    .wants_output = true,
                    .wants_picture = true};
    read(given, "limit", options.most_solutions);
    read(given, "gap", options.gap);
    for (const char* direction : {"minimise", "maximise"}) {
      std::optional<std::string> expression;
      read(given, direction, expression);
      if (expression) options.goal = Goal{*expression, direction == std::string_view("maximise")};
    }
    Callbacks callbacks;
    if (!on_solution.is_none()) {
      callbacks.on_solution = [&on_solution](const Solution& solution) {
        const py::gil_scoped_acquire lock;
        on_solution(to_python(solution));
      };
    }
    return to_python(run([&] { return model_.ask(question, options, callbacks); }));
  }

  py::list generate(const std::vector<std::pair<std::string, std::string>>& blanks,
                    const py::dict& given, const Inputs& more) {
    Brief brief{.blanks = {}, .time_limit = time_limit_of(given), .strategy = strategy_of(given)};
    for (const auto& [name, value] : blanks) brief.blanks.push_back({name, value});
    std::optional<std::string> symmetry;
    std::optional<std::string> difficulty;
    read(given, "symmetry", symmetry);
    read(given, "difficulty", difficulty);
    read(given, "afresh", brief.ignores_draft);
    read(given, "link", brief.wants_link);
    std::optional<std::string> clues;
    read(given, "clues", clues);
    if (clues) parse_clue_count(*clues, brief);
    if (symmetry) brief.symmetry = parse_symmetry(*symmetry);
    if (difficulty) brief.difficulty = parse_difficulty(*difficulty);
    py::list puzzles;
    for (const Puzzle& puzzle : run([&] { return model_.generate(brief, inputs_of(more)); }))
      puzzles.append(to_python(puzzle, brief));
    return puzzles;
  }

  py::dict steps(const py::dict& given) {
    StepOptions options{
        .time_limit = time_limit_of(given), .strategy = strategy_of(given), .wants_pictures = true};
    read(given, "limit", options.most_steps);
    read(given, "target", options.target);
    return to_python(run([&] { return model_.steps(options); }));
  }

  py::object evaluate(const std::string& expression) {
    const std::optional<Reading> reading =
        run([&] { return model_.evaluate(model_text(expression, "<expression>")); });
    return reading ? to_python(reading->value) : py::none();
  }

  py::dict data() {
    std::vector<NamedValue> values;
    for (const Datum& datum : run([&] { return model_.data(); }))
      values.push_back({datum.name, datum.value});
    return to_python(values);
  }

  py::str undo() {
    return to_python(run([&] { return model_.undo(); }));
  }
  py::str text() {
    return to_python(run([&] { return model_.text(); }));
  }
  py::str link() {
    return to_python(run([&] { return model_.link(); }));
  }
  py::dict so_far() const { return to_python(model_.so_far()); }
  void stop() { runner_.cancel.raise(); }

 private:
  template <typename Call>
  std::invoke_result_t<Call> run(const Call& call) {
    std::invoke_result_t<Call> result;
    runner_.run([&] { result = call(); });
    return result;
  }

  Runner runner_;
  Model model_;
};

/// Raises the exception that `gsolve/errors.py` has for a fault of the library.
void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* maker, const auto& argument) {
    const py::object error = py::module_::import("gsolve.errors").attr(maker)(argument);
    PyErr_SetObject(py::type::handle_of(error).ptr(), error.ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Error& error) {
    raise("error_from", to_python(error));
  } catch (const std::bad_alloc&) {
    raise("error_from", to_python(current_error()));
  } catch (const Cancelled&) {
    raise("Stopped", "the call was stopped");
  }
}

}  // namespace
}  // namespace gsolve::python

PYBIND11_MODULE(_native, module) {
  using gsolve::python::Engine;
  pybind11::register_local_exception_translator(gsolve::python::translate);
  pybind11::class_<Engine>(module, "Engine")
      .def(pybind11::init<const pybind11::dict&>())
      .def("add", &Engine::add)
      .def("unused_data", &Engine::unused_data)
      .def("unshown", &Engine::unshown)
      .def("ask", &Engine::ask)
      .def("generate", &Engine::generate)
      .def("steps", &Engine::steps)
      .def("evaluate", &Engine::evaluate)
      .def("data", &Engine::data)
      .def("undo", &Engine::undo)
      .def("text", &Engine::text)
      .def("link", &Engine::link)
      .def("so_far", &Engine::so_far)
      .def("stop", &Engine::stop);
  module.def("version", gsolve::version);
  module.def("samples", [] {
    std::map<std::string_view, std::string_view> samples;
    for (const gsolve::BundledModel& model : gsolve::bundled_models())
      samples[model.name] = model.sample;
    return samples;
  });
}
