#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/repl/commands.hpp"
#include "report/statistics.hpp"
#include "support/text.hpp"

namespace gsolve::app {
namespace {

void ask(Repl& repl, Question question, const std::optional<Goal>& goal = {}) {
  const report::Format& format = *repl.format;
  const auto show = [&](const Solution& solution) { print(format.solution(solution)); };
  const bool shows_each = question == Question::All || question == Question::Unique;
  const bool has_gap = question == Question::Solve && repl.gap > 0;
  warn_of_unshown(repl.model, question);
  const Outcome outcome = repl.model.ask(question,
                                         {.strategy = repl.strategy,
                                          .goal = goal,
                                          .gap = has_gap ? std::optional(repl.gap) : std::nullopt,
                                          .wants_output = format.shows_blocks(),
                                          .wants_picture = format.shows_blocks()},
                                         shows_each ? Callbacks{show} : Callbacks());
  repl.puzzle_picture.reset();
  repl.last_statistics = report::statistics_text(outcome);
  if (goal && outcome.status == Status::Optimal) {
    print(format.remark(cat("the ", goal->maximise ? "maximum" : "minimum", " is ",
                            outcome.scale(outcome.objective.value_or(0)).to_dzn())));
  }
  if (question == Question::Explain && outcome.status == Status::Satisfied)
    print(format.remark("the model has a solution, so nothing conflicts"));
  if (!shows_each && question != Question::Forced && !outcome.solutions.empty())
    show(outcome.solutions[0]);
  if (outcome.was_stopped) print_diagnostic("stopped\n");
  if (report::is_unproved(outcome)) print(format.remark(report::unproved_text(outcome)));
  if (outcome.caveat) print_diagnostic(Error(*outcome.caveat).render("warning"));
  std::string text = format.ending(outcome);
  // A count stands alone on its line, with no marker after it.
  if (question == Question::Count) text.resize(text.find('\n') + 1);
  print(text);
}

template <Question kQuestion>
void plain(Repl& repl, const std::string& /*rest*/) {
  ask(repl, kQuestion);
}

template <bool kMaximise>
void optimise(Repl& repl, const std::string& rest) {
  const std::string expression = rest.substr(0, rest.find_last_not_of("; ") + 1);
  ask(repl, Question::Solve, Goal{expression, kMaximise, "<repl>"});
}

using enum Question;

constexpr Command kCommands[] = {
    {"solve", "", "show a solution; the best one, if the model has an objective", plain<Solve>},
    {"next", "", "show another solution", plain<Next>},
    {"all", "", "show every solution", plain<All>},
    {"count", "", "count the solutions", plain<Count>},
    {"unique", "", "show a solution, and a second one if there is one", plain<Unique>},
    {"forced", "", "show the values that all solutions share", plain<Forced>},
    {"explain", "", "if there is no solution, show constraints that conflict", plain<Explain>},
    {"max", "EXPRESSION", "show a solution that maximises an expression", optimise<true>},
    {"min", "EXPRESSION", "show a solution that minimises an expression", optimise<false>},
};

}  // namespace

std::span<const Command> question_commands() { return kCommands; }

}  // namespace gsolve::app
