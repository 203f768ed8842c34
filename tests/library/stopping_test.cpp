// Time limits, the cancel flag, and models in several threads.

#include <doctest/doctest.h>

#include <future>
#include <thread>

#include "gsolve/gsolve.hpp"
#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

using namespace std::chrono_literals;

/// No solver refutes this in the life of a test.
constexpr const char* kPigeons = R"(var seat[1..21, 1..20] :: bool;
  all([any([seat[i, j] : j in 1..20]) : i in 1..21]);
  all([#~seat[i, j] #\/ #~seat[k, j] : j in 1..20, i in 1..21, k in 1..i - 1]);)";

size_t thread_count() {
  std::error_code absent;
  return std::distance(std::filesystem::directory_iterator("/proc/self/task", absent), {});
}

TEST_CASE("library: a time limit ends a search, and its work is counted") {
  for (const std::string& solver : choices().sat_solvers) {
    Model model;
    model.add(kPigeons);
    // However slow the machine, some limit is long enough for the search to begin.
    Outcome outcome;
    for (Seconds limit = 50ms; outcome.statistics.conflicts == 0 && limit < 20s; limit *= 2)
      outcome =
          model.ask(Question::Solve, {.time_limit = limit, .strategy = {.sat_solver = solver}});
    CHECK(outcome.was_stopped);
    CHECK(outcome.status == Status::Unknown);
    CHECK(outcome.statistics.conflicts > 0);
    model.add("#~seat[1, 1]; seat[1, 1];");
    CHECK(model.ask(Question::Solve).status == Status::Unsatisfiable);
  }
}

TEST_CASE("library: a time limit needs no thread") {
  for (const std::string& solver : choices().sat_solvers) {
    Model model;
    model.add("var b[1..60] :: bool;");
    const size_t before = thread_count();
    size_t most = 0;
    const Outcome outcome = model.ask(
        Question::All, {.time_limit = 1h, .most_solutions = 3, .strategy = {.sat_solver = solver}},
        {[&](const Solution&) { most = std::max(most, thread_count()); }});
    CHECK(outcome.count == 3);
    CHECK(most <= before);
  }
}

TEST_CASE("library: the cancel flag stops loading and searching, and keeps what was found") {
  CancelFlag cancel;
  Model model({.cancel = &cancel});
  cancel.raise_after(10ms);
  CHECK_THROWS_AS(model.add("foreach (i in 1..10**18) end"), Cancelled);
  cancel.clear();
  model.add("var b[1..60] :: bool;");
  std::thread stopper([&] {
    while (model.so_far().count < 5) std::this_thread::yield();
    cancel.raise();
  });
  const Outcome outcome = model.ask(Question::Count);
  stopper.join();
  CHECK(outcome.was_stopped);
  CHECK(outcome.status == Status::Satisfied);
  CHECK(outcome.count >= 5);
}

TEST_CASE("library: a run that is stopped while encoding has not been solving") {
  CancelFlag cancel;
  Model model({.cancel = &cancel});
  model.add("var x[1..60] :: 0..10**6; all([x[i] * x[i + 1] #!= x[i + 2] : i in 1..58]);");
  cancel.raise();
  const Statistics stopped = model.ask(Question::Solve).statistics;
  CHECK(stopped.rounds == 0);
  CHECK(stopped.encode_ms > 0);

  Model limited({.limits = {.clauses = 1'000}});
  limited.add("var x[1..60] :: 0..10**6; all([x[i] * x[i + 1] #!= x[i + 2] : i in 1..58]);");
  CHECK_THROWS_AS(limited.ask(Question::Solve, {.strategy = {.int_encoder = "log"}}), Error);
  CHECK(limited.so_far().statistics.rounds == 0);
  CHECK(limited.so_far().statistics.variables > 0);
}

TEST_CASE("library: two models are solved at once") {
  const Path models = project_root() / "models";
  const auto solve = [&](const std::string& name, Question question) {
    Model model = load(models / (name + ".mdl"), {models / "data" / (name + ".dzn")});
    return model.ask(question, {.time_limit = 1h, .wants_output = true, .wants_picture = true});
  };
  auto queens = std::async(std::launch::async, solve, "queens", Question::Count);
  auto masyu = std::async(std::launch::async, solve, "masyu", Question::Unique);
  auto tapa = std::async(std::launch::async, solve, "tapa", Question::Unique);
  auto tour = std::async(std::launch::async, solve, "tsp", Question::Solve);
  CHECK(queens.get().count == 92);
  CHECK(masyu.get().is_unique() == true);
  CHECK(tapa.get().is_unique() == true);
  CHECK(tour.get().status == Status::Optimal);
}

}  // namespace
}  // namespace gsolve::test
