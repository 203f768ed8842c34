#include "report/steps.hpp"

#include <utility>

#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/repl/commands.hpp"
#include "support/error.hpp"

namespace gsolve::app {
namespace {

Walkthrough walk(Repl& repl, StepOptions options, bool prints_steps) {
  options.strategy = repl.strategy;
  options.wants_pictures = prints_steps && !repl.wants_json;
  size_t number = 0;
  return repl.model.steps(options, [&](const Step& step) {
    if (!prints_steps) return;
    repl.puzzle_picture = step.picture;
    print(repl.wants_json
              ? report::step_json(step)
              : report::step_text(step, options.most_steps ? 0 : ++number, wants_colour()));
  });
}

void conclude(const Repl& repl, const Walkthrough& walk) {
  print(repl.wants_json ? report::walkthrough_json(walk) : report::walkthrough_text(walk));
}

/// Each hint goes on from the last, for as long as the model stays as it is.
void hint(Repl& repl, const std::string& rest) {
  const std::vector<std::string> files = words_of(rest);
  if (!files.empty()) add_inputs(repl.model, {start_file(files[0])});
  if (std::exchange(repl.hinted_text, repl.model.text()) != repl.hinted_text || !files.empty())
    repl.hinted.clear();
  Walkthrough found = walk(repl, {.most_steps = 1, .known = repl.hinted}, true);
  for (const Step& step : found.steps)
    repl.hinted.insert(repl.hinted.end(), step.facts.begin(), step.facts.end());
  if (!found.steps.empty()) found.grade.reset();
  conclude(repl, found);
}

void why(Repl& repl, const std::string& rest) {
  if (rest.empty()) throw Error("a place is needed, as in `:why black[2, 3]` or `:why 2, 3`");
  Walkthrough found = walk(repl, {.target = rest}, true);
  found.grade.reset();
  if (found.steps.empty() && !found.was_stopped && found.status != Status::Unsatisfiable)
    print(
        repl.format->remark("no step leads there: it is known already, or solutions differ in it"));
  conclude(repl, found);
}

template <bool kPrintsSteps>
void all_steps(Repl& repl, const std::string& /*rest*/) {
  conclude(repl, walk(repl, {}, kPrintsSteps));
}

constexpr Command kCommands[] = {
    {"hint", "[FILE]", "show the simplest next deduction; the file has your progress", hint},
    {"why", "CELL", "show the steps that decide a cell", why},
    {"steps", "", "show all the deductions, simplest first", all_steps<true>},
    {"grade", "", "say how hard those steps are", all_steps<false>},
};

}  // namespace

std::span<const Command> step_commands() { return kCommands; }

}  // namespace gsolve::app
