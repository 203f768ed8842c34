#include "harness/run.hpp"

#include <doctest/doctest.h>

#include "graph/common/encoders.hpp"
#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "library/loading.hpp"
#include "query/solutions.hpp"
#include "report/format.hpp"
#include "solve/plan.hpp"
#include "support/files.hpp"
#include "support/registry.hpp"

namespace gsolve::test {
namespace {

void append_integers(const Value& value, Row& row) {
  if (value.kind() == Value::Kind::Integer) row.push_back(value.integer());
  for (const auto& [lo, hi] : value.intervals()) {
    for (int64_t member = lo; member <= hi; ++member) row.push_back(member);
  }
  if (!value.intervals().empty()) return;
  for (const Value& item : value.items()) append_integers(item, row);
}

Solution describe(flatten::Instance& model, const ir::Valuation& solution) {
  const flatten::TermValues values = flatten::values_in(solution);
  Solution described;
  if (model.has_drawing()) described.picture = model.draw(values);
  if (model.has_output()) described.output = model.output(values);
  described.values = model.shown(values);
  return described;
}

void search_all(flatten::Instance& model, const solve::Options& options, Outcome& outcome) {
  solve::Progress progress;
  // A search that never ends then fails with its model, as any other fault does.
  CancelFlag hang;
  hang.raise_after(Seconds(120));
  const solve::Task task{model.problem(), options, {{}, &hang, true}, progress};
  const auto& objective = task.problem.objective;
  const auto format = report::text_format();
  const auto record = [&](const ir::Valuation& solution) {
    const Solution described = describe(model, solution);
    Row row;
    for (const NamedValue& shown : described.values) append_integers(shown.value, row);
    const bool is_new = outcome.solutions.insert(row).second;
    outcome.output += format->solution(described);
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
    if (objective) return query::optimise(task, query::kEverySolution, record);
    return query::enumerate(task, query::kEverySolution, record);
  };
  using enum Status;
  const Status status = solve();
  if (status != (outcome.solutions.empty() ? Unsatisfiable : objective ? Optimal : AllSolutions)) {
    throw Error("the search ended with the wrong status");
  }
}

Settings with_each_solver(const Settings& settings) {
  Settings result;
  for (const sat::SolverKind& solver : sat::solvers()) {
    for (Setting setting : settings) {
      setting.options.sat_solver = solver.name;
      setting.flags += cat(" --sat ", solver.name);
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

Flattened::Flattened(const std::string& model, bool tracks_origins)
    : instance_(
          budget_, [](std::string_view) {}, tracks_origins) {
  const library::Entry entry{false, false, make_source("model.mdl", model)};
  library::Record record;
  library::load(instance_, {&entry, 1}, budget_, record);
}

Row Flattened::row(const ir::Valuation& solution) {
  Row row;
  for (const NamedValue& shown : instance_.shown(flatten::values_in(solution)))
    append_integers(shown.value, row);
  return row;
}

Outcome run(const std::string& model, const std::string& data, const solve::Options& options,
            const std::string& name) {
  Outcome outcome;
  const Budget budget;
  try {
    flatten::Instance flattened(budget, [&](std::string_view text) { outcome.output += text; });
    std::vector<library::Entry> entries{{false, false, make_source(name, model)}};
    if (!data.empty()) entries.push_back({true, false, make_source("data.dzn", data)});
    library::Record record;
    library::load(flattened, entries, budget, record);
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
    settings.back().options.encoding.graph_encoder = encoder.name;
  }
  settings = with_each_solver(settings);
  settings.push_back({{}, "--int-encoder native"});
  settings.back().options.encoding.integers = encode::IntEncoding::Native;
  return settings;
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
  settings = with_each_solver(settings);
  settings.push_back({{}, "--int-encoder native"});
  settings.back().options.encoding.integers = Native;
  return settings;
}

Settings portfolio_settings() {
  Settings settings;
  for (const uint32_t threads : {2, 6}) {
    settings.push_back({{}, cat("-p ", threads)});
    settings.back().options.threads = threads;
  }
  return settings;
}

Settings with_each_optimiser(const Settings& settings) {
  Settings result;
  for (const auto& [name, make] : solve::optimisers()) {
    for (Setting setting : settings) {
      setting.options.optimiser = name;
      setting.flags += cat(" --optimiser ", name);
      result.push_back(setting);
    }
  }
  return result;
}

std::span<const Stage> adaptive_stages() {
  constexpr auto kShadow = [](Params& t) {
    t.conflicts_before_shadow = 0;
    t.shadow_delay_per_vertex = 0;
  };
  constexpr auto kTurns = [](Params& t) {
    t.idle_rounds_of_tour = t.idle_rounds_of_cycle = 0;
    t.parity_first_turn = 1;
  };
  constexpr auto kSmallSets = [](Params& t) { t.conflicts_before_small_sets = 0; };
  constexpr auto kMending = [](Params& t) {
    t.rejections_before_patching = 0;
    t.patch_least_effort = 0;
    t.patch_share = 100;
  };
  constexpr auto kEager = [](Params& t) {
    t.conflicts_before_parents = 1;
    t.conflicts_per_vertex_before_eager = 1;
  };
  static constexpr Stage kStages[] = {
      {"shadow", kShadow},
      {"turn with parity", kTurns},
      {"turn without parity", kTurns},
      {"faces", [](Params& t) { t.conflicts_before_faces = 0; }},
      {"deduction", [](Params& t) { t.conflicts_between_deductions = 1; }},
      {"small sets", kSmallSets},
      {"patched", kMending},
      {"parents", [](Params& t) { t.conflicts_before_parents = 0; }},
      {"eager fallback", kEager},
  };
  return kStages;
}

Setting with_stage(const Stage& stage, std::string_view solver, Tally& tally) {
  Setting setting{{}, cat("--sat ", solver, ", with ", stage.name, " forced on")};
  setting.options.sat_solver = solver;
  setting.options.tally = &tally;
  stage.force(setting.options.params);
  return setting;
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
