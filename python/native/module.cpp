// `gsolve._native`: the library's model, for `gsolve/model.py` to build on.

#include "options.hpp"
#include "runner.hpp"
#include "support/error.hpp"
#include "values.hpp"

namespace gsolve::python {
namespace {

namespace py = pybind11;

py::list texts_of(const std::vector<Error>& notes) {
  py::list texts;
  for (const Error& note : notes) texts.append(to_python(note.render("note")));
  return texts;
}

class Engine {
 public:
  explicit Engine(const py::dict& limits)
      : model_(
            {limits_of(limits), &runner_.cancel, [this](std::string_view text) { print(text); }}) {}

  /// Gets what the model prints, unless it is None.
  py::object on_print = py::none();
  /// Counts the changes to the model.
  std::atomic<uint64_t> edition = 0;

  /// Returns the readers' notes.
  py::list add(const Inputs& inputs) {
    return texts_of(run([&] {
      ++edition;
      return model_.add(inputs_of(inputs));
    }));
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
    const Question question = question_of(name);
    Options options = options_of(given);
    // Open values have no state to be drawn from later.
    options.wants_picture = question == Question::Forced;
    Callbacks callbacks;
    if (!on_solution.is_none()) {
      callbacks.on_solution = [&](const Solution& solution) {
        runner_.relay(on_solution, [solution] { return to_python(solution); });
      };
    }
    return to_python(run([&] { return model_.ask(question, options, callbacks); }));
  }

  py::list generate(const Blanks& blanks, const py::dict& given, const Inputs& more,
                    const py::object& on_puzzle) {
    const Brief brief = brief_of(blanks, given);
    PuzzleCallbacks callbacks;
    if (!on_puzzle.is_none()) {
      callbacks.on_puzzle = [&](const Puzzle& puzzle) {
        runner_.relay(on_puzzle, [puzzle, brief] { return to_python(puzzle, brief); });
      };
    }
    py::list puzzles;
    for (const Puzzle& puzzle :
         run([&] { return model_.generate(brief, inputs_of(more), callbacks); }))
      puzzles.append(to_python(puzzle, brief));
    return puzzles;
  }

  py::dict steps(const py::dict& given) {
    const StepOptions options = step_options_of(given);
    return to_python(run([&] { return model_.steps(options); }));
  }

  Snapshot snapshot(const Inputs& more) {
    return run([&] { return model_.snapshot(inputs_of(more)); });
  }

  /// Empty if the model is busy, or has changed since then.
  std::optional<Solution> describe(const Solution& solution, uint64_t wanted_edition) {
    if (!solution.state) return solution;
    std::optional<Solution> described;
    if (edition == wanted_edition)
      runner_.run_if_idle([&] { described = model_.describe(*solution.state); });
    return described;
  }

  std::vector<PlainCube> split(const PlainCube& whole, size_t most, const py::dict& given) {
    const Options options = options_of(given);
    std::vector<PlainCube> parts;
    for (const Cube& part : run([&] { return model_.split(cube_of(whole), most, options); }))
      parts.push_back(plain_of(part));
    return parts;
  }

  py::dict settle(const py::dict& found, const py::dict& given) {
    const Findings findings = findings_of(found);
    const Options options = options_of(given);
    return to_python(run([&] { return model_.settle(findings, options); }));
  }

  bool has_objective() {
    return run([&] { return model_.has_objective(); });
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
    return to_python(run([&] {
      ++edition;
      return model_.undo();
    }));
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

  void print(std::string_view text) {
    if (!on_print.is_none())
      runner_.relay(on_print, [own = std::string(text)] { return to_python(own); });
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

void define_sharing(py::module_& module) {
  py::class_<Snapshot>(module, "Snapshot")
      .def(py::init(&Snapshot::from_bytes))
      .def("to_bytes", [](const Snapshot& own) { return py::bytes(own.to_bytes()); });
  py::class_<Exchange, std::shared_ptr<Exchange>>(module, "Exchange")
      .def(py::init())
      .def("post", [](Exchange& own, const py::tuple& news) { own.post(standing_of(news)); })
      .def("standing", [](const Exchange& own) { return plain_of(own.standing()); });
}

void define_engine(py::module_& module) {
  py::class_<Engine>(module, "Engine")
      .def(py::init<const py::dict&>())
      .def_readwrite("on_print", &Engine::on_print)
      .def_property_readonly("edition", [](const Engine& own) { return own.edition.load(); })
      .def("add", &Engine::add)
      .def("unused_data", &Engine::unused_data)
      .def("unshown", &Engine::unshown)
      .def("ask", &Engine::ask)
      .def("generate", &Engine::generate)
      .def("steps", &Engine::steps)
      .def("snapshot", &Engine::snapshot)
      .def("describe", &Engine::describe)
      .def("split", &Engine::split)
      .def("settle", &Engine::settle)
      .def("has_objective", &Engine::has_objective)
      .def("evaluate", &Engine::evaluate)
      .def("data", &Engine::data)
      .def("undo", &Engine::undo)
      .def("text", &Engine::text)
      .def("link", &Engine::link)
      .def("so_far", &Engine::so_far)
      .def("stop", &Engine::stop);
}

}  // namespace
}  // namespace gsolve::python

PYBIND11_MODULE(_native, module) {
  namespace own = gsolve::python;
  pybind11::register_local_exception_translator(own::translate);
  own::define_forms(module);
  own::define_sharing(module);
  own::define_engine(module);
  pybind11::module_::import("atexit").attr("register")(
      pybind11::cpp_function(own::Runner::end_all));
  module.def("version", gsolve::version);
  module.def("check", [](const pybind11::dict& given) { check(own::options_of(given).strategy); });
  module.def("tunables", [] {
    std::map<std::string_view, double> usual;
    for (const gsolve::Tunable& tunable : gsolve::tunables()) usual[tunable.name] = tunable.usual;
    return usual;
  });
  module.def("samples", [] {
    std::map<std::string_view, std::string_view> samples;
    for (const gsolve::BundledModel& model : gsolve::bundled_models())
      samples[model.name] = model.sample;
    return samples;
  });
}
