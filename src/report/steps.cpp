#include "report/steps.hpp"

#include <algorithm>

#include "report/format.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

std::string facts_json(const std::vector<Fact>& facts) {
  std::vector<std::string> objects;
  for (const Fact& fact : facts) {
    std::vector<std::string> index;
    index.reserve(fact.index.size());
    for (const Value& part : fact.index) index.push_back(part.to_json());
    objects.push_back(cat(R"({"name":)", quote(fact.name), R"(,"index":[)", join(index, ","), "]",
                          fact.value.is_open() ? "" : R"(,"value":)" + fact.value.to_json(), "}"));
  }
  return cat("[", join(objects, ","), "]");
}

int64_t count_steps(const Walkthrough& walk, Difficulty difficulty) {
  return std::ranges::count_if(walk.steps, [&](const Step& step) {
    return step.difficulty == difficulty && !(step.reasons.empty() && step.uses.empty());
  });
}

int hardest_cost(const Walkthrough& walk) {
  int most = 0;
  for (const Step& step : walk.steps) most = std::max(most, step.cost);
  return most;
}

std::string mistakes_text(const Walkthrough& walk) {
  std::string text = walk.are_mistakes_joint    ? "No solution has all of these:\n"
                     : walk.mistakes.size() > 1 ? "These are mistakes, as no solution has them:\n"
                                                : "This is a mistake, as no solution has it:\n";
  for (const Fact& fact : walk.mistakes)
    text += cat("  ", fact.place(), " = ", fact.value.to_dzn(), "\n");
  return text;
}

}  // namespace

std::string step_text(const Step& step, size_t number, bool has_colour) {
  return cat(step.picture ? to_terminal(*step.picture, has_colour) : "",
             number > 0 ? cat(number, ". ") : "", step.sentence(), "\n");
}

std::string step_json(const Step& step) {
  std::vector<std::string> constraints;
  constraints.reserve(step.reasons.size());
  for (const auto& [constraint, rule] : step.reasons)
    constraints.push_back(
        cat("{", culprit_json(constraint), rule.empty() ? "" : R"(,"rule":)" + quote(rule), "}"));
  return cat(R"({"type":"step","facts":)", facts_json(step.facts), R"(,"constraints":[)",
             join(constraints, ","), R"(],"uses":)", facts_json(step.uses),
             step.cut_off.empty() ? "" : R"(,"cut_off":)" + facts_json(step.cut_off),
             step.would_cross ? R"(,"crossing":true)" : "", R"(,"cost":)", step.cost,
             R"(,"simplest":)", step.is_simplest ? "true" : "false", R"(,"text":)",
             quote(step.sentence()), "}\n");
}

std::string walkthrough_text(const Walkthrough& walk) {
  if (!walk.mistakes.empty()) return mistakes_text(walk);
  if (walk.status == Status::Unsatisfiable) return "=====UNSATISFIABLE=====\n";
  if (walk.status == Status::Unknown) return "=====UNKNOWN=====\n";
  if (!walk.grade) return walk.was_stopped ? "% stopped\n" : "";
  std::vector<std::string> counts;
  for (const Difficulty level : {Difficulty::Easy, Difficulty::Medium, Difficulty::Hard}) {
    if (count_steps(walk, level) > 0)
      counts.push_back(cat(count_steps(walk, level), " ", name_of(level)));
  }
  std::string text = counts.empty()
                         ? "% nothing is left to deduce\n"
                         : cat("% ", name_of(*walk.grade), ": its steps are ", join(counts, ", "),
                               "; the hardest costs ", hardest_cost(walk), "\n");
  if (walk.undecidable == 0) return text;
  return cat(text, "% not unique: no step can decide ", counted(walk.undecidable, "value"), "\n");
}

std::string walkthrough_json(const Walkthrough& walk) {
  std::string text;
  if (!walk.mistakes.empty())
    text = cat(R"({"type":"mistake","facts":)", facts_json(walk.mistakes), R"(,"joint":)",
               walk.are_mistakes_joint ? "true" : "false", "}\n");
  if (walk.grade) {
    text = cat(R"({"type":"grade","grade":")", name_of(*walk.grade), R"(","easy":)",
               count_steps(walk, Difficulty::Easy), R"(,"medium":)",
               count_steps(walk, Difficulty::Medium), R"(,"hard":)",
               count_steps(walk, Difficulty::Hard), R"(,"cost":)", hardest_cost(walk),
               R"(,"open":)", walk.undecidable, "}\n");
  }
  const bool has_solution = walk.status == Status::Satisfied || walk.status == Status::AllSolutions;
  return cat(text, R"({"type":"status","status":")", name_of(walk.status), R"(","solutions":)",
             has_solution ? 1 : 0, "}\n");
}

}  // namespace gsolve::report
