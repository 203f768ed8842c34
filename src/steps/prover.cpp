#include "steps/prover.hpp"

#include <algorithm>
#include <utility>

#include "support/error.hpp"

namespace gsolve::steps {
namespace {

using sat::Answer;
using sat::Lit;

/// A step must not depend on the seed, or on any other choice of the user's.
solve::Task guarded(const solve::Task& task, const ir::Problem& problem) {
  solve::Options options;
  options.sat_solver = sat::prefer("cadical").name;
  options.params = task.options.params;
  options.tally = task.options.tally;
  options.encoding.guards_origins = true;
  options.encoding.graph_encoder = "lazy";
  // With no rule sure to hold, probing finds nothing.
  options.params.deduction_least_visits = options.params.deduction_most_visits = 0;
  options.params.probing_visits = 0;
  return {problem, std::move(options), task.context, task.progress};
}

}  // namespace

Prover::Prover(const solve::Task& task, const Rulebook& book, std::span<const Fact> facts,
               const ir::Valuation& solution)
    : oracle_(guarded(task, book.problem)) {
  encode::TermEncoder& terms = oracle_.encoder().terms();
  for (const auto& [origin, guard] : oracle_.encoder().guards()) guards_.push_back(guard);
  for (const auto& [term, value] : facts) facts_.push_back(terms.equals(term, value));
  // To search for the solution would teach the solver what the steps are still to show.
  std::vector<Lit> assumed = guards_;
  for (const ir::Term term : book.problem.shown)
    assumed.push_back(terms.equals(term, solution[term]));
  if (guards_.size() != book.rules.size() || oracle_.solve(assumed) != Answer::Satisfiable)
    throw Error("the rules of the steps differ from the model", Fault::Internal);
  sat::Formula& formula = oracle_.formula();
  for (uint32_t variable = 1; formula.is_in_model({variable, false}); ++variable)
    formula.prefer({variable, !formula.value({variable, false})});
  for (const Lit guard : guards_) formula.prefer(~guard);
}

Answer Prover::check(uint32_t fact, Proof& proof, int64_t conflicts) {
  std::vector<Lit> assumed{~facts_[fact]};
  for (const uint32_t known : proof.uses) assumed.push_back(facts_[known]);
  for (const uint32_t rule : proof.rules) assumed.push_back(guards_[rule]);
  const Answer answer = oracle_.solve(assumed, {.conflicts = conflicts, .rounds = conflicts});
  if (answer != Answer::Unsatisfiable) return answer;
  std::vector<Lit> core = oracle_.formula().core();
  std::ranges::sort(core);
  std::erase_if(proof.uses,
                [&](uint32_t i) { return !std::ranges::binary_search(core, facts_[i]); });
  std::erase_if(proof.rules,
                [&](uint32_t i) { return !std::ranges::binary_search(core, guards_[i]); });
  return answer;
}

void Prover::minimise(uint32_t fact, Proof& proof, Numbers Proof::*members, int64_t conflicts,
                      Effort end) {
  for (const uint32_t member : Numbers(proof.*members)) {
    if (effort() > end) return;
    Proof smaller = proof;
    if (std::erase(smaller.*members, member) > 0 &&
        check(fact, smaller, conflicts) == Answer::Unsatisfiable)
      proof = std::move(smaller);
  }
}

}  // namespace gsolve::steps
