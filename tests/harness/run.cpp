#include "harness/run.hpp"

#include <doctest/doctest.h>

#include "app/inputs.hpp"
#include "data/collections.hpp"
#include "encode/graph/graph_encoder.hpp"
#include "harness/notation.hpp"
#include "report/format.hpp"
#include "search/search.hpp"
#include "support/files.hpp"
#include "support/registry.hpp"

namespace gsolve::test {
namespace {

Row shown_row(Model& model, const ir::Valuation& solution) {
  Row row;
  for (const NamedValue& shown : model.shown(values_in(solution))) {
    for (const Value& leaf : leaves(shown.value, {})) {
      if (leaf.is_int()) row.push_back(leaf.integer());
    }
  }
  return row;
}

void search_all(Model& model, const search::Options& options, Outcome& outcome) {
  search::Progress progress;
  const search::Task task{model.problem(), options, {}, progress};
  const auto& objective = task.problem.objective;
  const auto format = report::text_format();
  const auto record = [&](const ir::Valuation& solution) {
    const Row row = shown_row(model, solution);
    const bool is_new = outcome.solutions.insert(row).second;
    outcome.output += format->solution(model, solution);
    if (!objective) {
      if (!is_new) throw Error(cat("the solution ", list_of(row), " came twice"));
      return;
    }
    const int64_t value = solution[objective->term];
    if (outcome.optimum &&
        (objective->maximise ? value <= *outcome.optimum : value >= *outcome.optimum)) {
      throw Error(cat(value, " is no improvement on ", *outcome.optimum));
    }
    outcome.optimum = value;
  };
  const auto solve = [&] {
    if (objective) return search::optimise(task, *objective, search::kEverySolution, record);
    return search::enumerate(task, search::kEverySolution, record);
  };
  using enum search::Status;
  const search::Status status = solve();
  if (status != (outcome.solutions.empty() ? Unsatisfiable : objective ? Optimal : AllSolutions)) {
    throw Error("the search ended with the wrong status");
  }
}

Settings with_each_backend(const Settings& settings) {
  Settings result;
  for (const sat::Backend& backend : sat::backends()) {
    for (Setting setting : settings) {
      setting.options.backend = backend.name;
      setting.flags += cat(" --sat ", backend.name);
      result.push_back(setting);
    }
  }
  return result;
}

/// Names a row that is in `rows` and not in `others`, if there is one.
std::string one_absent(std::string_view label, const Rows& rows, const Rows& others) {
  for (const Row& row : rows) {
    if (!others.contains(row)) return cat(label, list_of(row), "\n");
  }
  return "";
}

/// `find_fault` describes what is wrong with an outcome, or returns "".
template <typename FindFault>
void check_each(const std::string& model, const Settings& settings, FindFault find_fault) {
  for (const Setting& setting : settings) {
    const Outcome outcome = run(model, "", setting.options);
    const std::string fault = outcome.error.empty() ? find_fault(outcome) : outcome.error;
    CHECK_MESSAGE(fault.empty(), cat("\n% flags: ", setting.flags, "\n", model, "\n", fault));
    if (!fault.empty()) return;
  }
}

}  // namespace

Outcome run(const std::string& model, const std::string& data, const search::Options& options,
            const std::string& name) {
  Outcome outcome;
  const Budget budget;
  try {
    Model flattened(budget, [&](std::string_view text) { outcome.output += text; });
    app::Inputs inputs;
    inputs.models.push_back(make_source(name, model));
    if (!data.empty()) inputs.data.push_back(make_source("data.dzn", data));
    app::load(flattened, inputs, budget);
    search_all(flattened, options, outcome);
  } catch (...) {
    outcome.error = current_error().render();
  }
  return outcome;
}

Settings graph_settings() {
  Settings settings;
  for (const encode::GraphEncoder& encoder : encode::graph_encoders()) {
    settings.push_back({{}, cat("--graph-encoder ", encoder.name)});
    settings.back().options.encoding.graph = encoder.name;
  }
  return with_each_backend(settings);
}

Settings integer_settings() {
  using enum encode::IntEncoding;
  constexpr Named<encode::IntEncoding> kEncodings[] = {
      {"auto", Auto}, {"order", Order}, {"direct", Direct}, {"log", Log}};
  Settings settings;
  for (const auto& [name, encoding] : kEncodings) {
    settings.push_back({{}, cat("--int-encoder ", name)});
    settings.back().options.encoding.integers = encoding;
  }
  return with_each_backend(settings);
}

Settings portfolio_settings() {
  Settings settings;
  for (const uint32_t threads : {2, 5}) {
    settings.push_back({{}, cat("-p ", threads)});
    settings.back().options.threads = threads;
  }
  return settings;
}

Settings with_each_stepping(const Settings& settings) {
  using enum search::Stepping;
  constexpr Named<search::Stepping> kSteppings[] = {
      {"auto", Auto}, {"linear", Linear}, {"bisect", Bisect}, {"restart", Restart}};
  Settings result;
  for (const auto& [name, stepping] : kSteppings) {
    for (Setting setting : settings) {
      setting.options.stepping = stepping;
      setting.flags += cat(" --optimiser ", name);
      result.push_back(setting);
    }
  }
  return result;
}

void check_solutions(const std::string& model, const Rows& expected, const Settings& settings) {
  check_each(model, settings, [&](const Outcome& outcome) {
    return one_absent("missing solution: ", expected, outcome.solutions) +
           one_absent("false solution: ", outcome.solutions, expected);
  });
}

void check_optimum(const std::string& model, std::optional<int64_t> expected,
                   const Settings& settings) {
  const auto text = [](std::optional<int64_t> value) { return value ? cat(*value) : "none"; };
  check_each(model, settings, [&](const Outcome& outcome) {
    if (outcome.optimum == expected) return std::string();
    return cat("the optimum is ", text(expected), ", not ", text(outcome.optimum));
  });
}

}  // namespace gsolve::test
