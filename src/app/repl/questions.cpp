#include "app/console.hpp"
#include "app/repl/commands.hpp"
#include "support/files.hpp"

namespace gsolve::app {
namespace {

using report::Outcome;
using report::Question;
using search::Status;

void show(Repl& repl, const ir::Valuation& solution) {
  repl.session.solution = solution;
  repl.forced.reset();
  print(repl.format->solution(repl.session.model(), solution));
}

/// Runs a search, and prints how it ended, even if it is cut short.
void conclude(Repl& repl, Question question, const std::function<Status(Outcome&)>& search) {
  Outcome outcome{question};
  Statistics& statistics = *repl.session.statistics;
  statistics.nodes = repl.session.model().problem().graph.size();
  statistics.begin_search();
  try {
    outcome.status = search(outcome);
  } catch (const Cancelled&) {
    outcome.status = outcome.solutions > 0 ? Status::Satisfied : Status::Unknown;
    print_diagnostic("stopped\n");
  }
  repl.last_statistics = statistics.text(outcome.solutions);
  std::string text = repl.format->outcome(outcome);
  // A count stands alone on its line, with no marker after it.
  if (question == Question::Count) text.resize(text.find('\n') + 1);
  print(text);
}

/// Runs an optimisation, and shows the best solution even if it is cut short.
void with_best(Repl& repl, Outcome& outcome,
               const std::function<void(const search::OnSolution&)>& search) {
  std::optional<ir::Valuation> best;
  try {
    search([&](const ir::Valuation& solution) { best = solution; });
  } catch (const Cancelled&) {
    if (best) show(repl, *best);
    outcome.solutions = best ? 1 : 0;
    throw;
  }
}

Status show_next(Repl& repl, Outcome& outcome) {
  Session& session = repl.session;
  const ir::Valuation* found = nullptr;
  with_best(repl, outcome, [&](const auto& report) {
    found = session.inquiry().solution(session.cursor, report);
  });
  if (found == nullptr) return session.cursor == 0 ? Status::Unsatisfiable : Status::AllSolutions;
  outcome.solutions = 1;
  show(repl, *found);
  return session.cursor++ == 0 && session.model().problem().objective ? Status::Optimal
                                                                      : Status::Satisfied;
}

void next(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Solve, [&](Outcome& outcome) { return show_next(repl, outcome); });
}

void solve(Repl& repl, const std::string& rest) {
  repl.session.cursor = 0;
  next(repl, rest);
}

void all(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Solve, [&](Outcome& outcome) {
    // What a solver has learnt changes the order that it finds solutions in, so this one is new.
    search::Inquiry fresh(repl.session.task(repl.session.model().problem()));
    return fresh.enumerate(search::kEverySolution, [&](const ir::Valuation& solution) {
      ++outcome.solutions;
      show(repl, solution);
    });
  });
}

void count(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Count, [&](Outcome& outcome) {
    return repl.session.inquiry().enumerate(search::kEverySolution,
                                            [&](const auto&) { ++outcome.solutions; });
  });
}

void unique(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Unique, [&](Outcome& outcome) {
    search::Inquiry& inquiry = repl.session.inquiry();
    for (; outcome.solutions < 2; repl.session.cursor = ++outcome.solutions) {
      const ir::Valuation* found = inquiry.solution(outcome.solutions);
      if (found == nullptr)
        return outcome.solutions == 0 ? Status::Unsatisfiable : Status::AllSolutions;
      show(repl, *found);
    }
    print(
        repl.format->difference(repl.session.model(), *inquiry.solution(0), *inquiry.solution(1)));
    return Status::Satisfied;
  });
}

void forced(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Forced, [&](Outcome& outcome) {
    repl.forced = repl.session.inquiry().forced();
    if (!repl.forced) return Status::Unsatisfiable;
    outcome.solutions = 1;
    print(repl.format->forced(repl.session.model(), *repl.forced));
    return Status::Satisfied;
  });
}

void explain(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, Question::Explain, [&](Outcome& /*outcome*/) {
    Model& model = repl.session.model();
    const search::Task task = repl.session.task(model.problem());
    const bool has_solution =
        model.problem().objective
            ? search::enumerate(task, 1, [](const auto&) {}) == Status::Satisfied
            : repl.session.inquiry().solution(0) != nullptr;
    print(has_solution ? repl.format->remark("the model has a solution, so nothing conflicts")
                       : repl.format->conflict(model, search::explain(task)));
    return has_solution ? Status::Satisfied : Status::Unsatisfiable;
  });
}

template <bool kMaximise>
void optimise(Repl& repl, const std::string& rest) {
  const std::string expression = rest.substr(0, rest.find_last_not_of("; ") + 1);
  const ir::Problem problem =
      repl.session.with_objective(make_source("<repl>", expression), kMaximise);
  const ir::Objective objective = problem.objective.value_or(ir::Objective());
  conclude(repl, Question::Solve, [&](Outcome& outcome) {
    std::optional<ir::Valuation> best;
    Status status = Status::Unknown;
    with_best(repl, outcome, [&](const search::OnSolution& report) {
      status = search::optimise(repl.session.task(problem), objective, search::kEverySolution,
                                [&](const ir::Valuation& solution) { report(*(best = solution)); });
    });
    if (best) {
      outcome.solutions = 1;
      print(repl.format->remark(
          cat("the ", kMaximise ? "maximum" : "minimum", " is ", (*best)[objective.term])));
      show(repl, *best);
    }
    return status;
  });
}

constexpr Command kCommands[] = {
    {"solve", "", "show a solution; the best one, if the model has an objective", solve},
    {"next", "", "show another solution", next},
    {"all", "", "show every solution", all},
    {"count", "", "count the solutions", count},
    {"unique", "", "show a solution, and a second one if there is one", unique},
    {"forced", "", "show the values that all solutions share", forced},
    {"explain", "", "if there is no solution, show constraints that conflict", explain},
    {"max", "EXPRESSION", "show a solution that maximises an expression", optimise<true>},
    {"min", "EXPRESSION", "show a solution that minimises an expression", optimise<false>},
};

}  // namespace

std::span<const Command> question_commands() { return kCommands; }

}  // namespace gsolve::app
