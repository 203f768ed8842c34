#include "steps/deducer.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "steps/hitting_sets.hpp"
#include "support/disjoint_sets.hpp"
#include "support/error.hpp"

namespace gsolve::steps {
namespace {

using sat::Answer;

constexpr double kMostHaste = 15;

Numbers first_numbers(size_t count) {
  Numbers numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// Empty unless the chosen vertices fall into several pieces.
Numbers smallest_piece(const ir::Subgraph& graph, const ir::Valuation& valuation) {
  const auto is_chosen = [&](uint32_t vertex) { return valuation[graph.vertices[vertex]] == 1; };
  DisjointSets joined(graph.vertices.size());
  for (const auto& [from, to, chosen] : graph.edges) {
    if (is_chosen(from) && is_chosen(to) && (graph.induced || valuation[chosen] == 1))
      joined.unite(from, to);
  }
  std::map<uint32_t, Numbers> pieces;
  for (uint32_t vertex = 0; vertex < graph.vertices.size(); ++vertex) {
    if (is_chosen(vertex)) pieces[joined.find(vertex)].push_back(vertex);
  }
  if (pieces.size() < 2) return {};
  return std::ranges::min_element(pieces, {}, [](const auto& piece) { return piece.second.size(); })
      ->second;
}

}  // namespace

Deducer::Deducer(const solve::Task& task, const Rulebook& book, std::vector<Fact> facts,
                 size_t known, const ir::Valuation& solution)
    : book_(book),
      context_(task.context),
      facts_(std::move(facts)),
      prover_(task, book, facts_, solution),
      known_(first_numbers(known)),
      open_(first_numbers(facts_.size())),
      goals_(facts_.size()) {
  open_.erase(open_.begin(), open_.begin() + static_cast<ptrdiff_t>(known));
  for (uint32_t fact = 0; fact < facts_.size(); ++fact) {
    for (const uint32_t variable : book.variables_of({&facts_[fact].term, 1}))
      facts_with_[variable].push_back(fact);
  }
}

int Deducer::cost_of(const Proof& proof) const {
  int cost = 0;
  for (const uint32_t rule : proof.rules) cost += book_.rules[rule].cost;
  return cost;
}

int64_t Deducer::conflicts_at(int cost) const {
  const int64_t counted = std::clamp(cost, 1, 2 * context_.params->medium_step_cost + 2);
  return context_.params->step_conflicts * counted * counted;
}

Effort Deducer::allowance() const {
  const Params& params = *context_.params;
  const double haste = hard_steps_ + effort() / params.step_haste_effort;
  return params.step_effort / (1 + std::min(haste, kMostHaste));
}

Numbers Deducer::facts_near(const Rule& rule) const {
  Numbers near;
  for (const uint32_t variable : rule.variables) {
    if (const auto found = facts_with_.find(variable); found != facts_with_.end())
      near.insert(near.end(), found->second.begin(), found->second.end());
  }
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  return near;
}

void Deducer::keep_witness() {
  const ir::Valuation& values = prover_.witness();
  Witness& witness = witnesses_.emplace_back();
  for (uint32_t rule = 0; rule < book_.rules.size(); ++rule) {
    if (!book_.holds(book_.rules[rule], values)) witness.broken.push_back(rule);
  }
  for (const uint32_t fact : open_) {
    if (values[facts_[fact].term] == facts_[fact].value) continue;
    witness.against.push_back(fact);
    goals_[fact].witnesses.push_back(&witness);
  }
}

void Deducer::search(uint32_t fact, int cost) {
  Goal& goal = goals_[fact];
  for (std::vector<const Numbers*> sets;; sets.clear()) {
    for (const Witness* witness : goal.witnesses) sets.push_back(&witness->broken);
    std::optional<Numbers> rules = hitting_set(sets, book_.rules, cost, own_effort_);
    if (!rules) break;
    Proof proof{std::move(*rules), known_};
    const Answer answer = prover_.check(fact, proof, conflicts_at(cost));
    if (answer == Answer::Unsatisfiable) {
      context_.count("step by hitting sets");
      goal.cost = goal.is_floor_sure ? std::max(cost_of(proof), goal.floor) : cost;
      goal.proof = std::move(proof);
      return;
    }
    if (answer == Answer::Unknown) {
      goal.is_floor_sure = false;
      break;
    }
    keep_witness();
  }
  goal.floor = cost + 1;
}

uint32_t Deducer::best_proved() const {
  return std::ranges::min(open_, {}, [this](uint32_t fact) {
    const Goal& goal = goals_[fact];
    return std::pair(goal.cost, goal.proof ? goal.proof->uses.size() : 0);
  });
}

void Deducer::search_cores() {
  const Effort end = effort() + allowance();
  const Numbers all = first_numbers(book_.rules.size());
  std::vector<std::pair<uint32_t, Proof>> cores;
  int level = 1;
  for (; cores.empty() && effort() < end; level *= 2) {
    for (auto fact = open_.begin();
         fact != open_.end() && effort() < end - (cores.empty() ? 0 : allowance() / 2); ++fact) {
      Proof proof{all, known_};
      const Answer answer = prover_.check(*fact, proof, conflicts_at(level));
      if (answer == Answer::Satisfiable)
        throw Error("a forced value does not follow", Fault::Internal);
      if (answer == Answer::Unsatisfiable) cores.emplace_back(*fact, std::move(proof));
    }
  }
  level = std::max(level / 2, 1);
  std::ranges::stable_sort(cores, {}, [this](const auto& core) { return cost_of(core.second); });
  for (size_t i = 0; i < cores.size() && (i == 0 || effort() < end); ++i) {
    auto& [fact, proof] = cores[i];
    context_.count("step by a core");
    prover_.minimise(fact, proof, &Proof::rules, conflicts_at(level + 1),
                     prover_.effort() + allowance() / 2);
    const int cost = std::max(cost_of(proof), level);
    if (cost >= goals_[fact].cost) continue;
    goals_[fact].cost = cost;
    goals_[fact].proof = std::move(proof);
  }
}

void Deducer::take_by_search() {
  context_.count("step by search");
  // A line or a mark says more than its absence.
  const auto marked =
      std::ranges::find_if(open_, [this](uint32_t fact) { return facts_[fact].value != 0; });
  Goal& goal = goals_[marked != open_.end() ? *marked : open_[0]];
  const Proof whole{first_numbers(book_.rules.size()), known_};
  goal.cost = std::max(cost_of(whole), context_.params->medium_step_cost + 1);
  goal.proof = whole;
}

std::optional<Deduction> Deducer::next(int most) {
  if (open_.empty()) return {};
  const Params& params = *context_.params;
  const Effort start = effort();
  // Once some proof is as cheap as can be, a short look for one with fewer facts is enough.
  const auto may_go_on = [&](int cost) {
    const bool is_found = goals_[best_proved()].cost <= cost;
    return effort() - start <
           std::min(is_found ? params.step_choice_effort : params.step_effort, allowance());
  };
  for (int cost = 0; cost <= most && cost < goals_[best_proved()].cost && may_go_on(cost); ++cost) {
    for (const uint32_t fact : open_) {
      if (goals_[fact].floor > cost || goals_[fact].cost <= cost) continue;
      if (!may_go_on(cost)) break;
      search(fact, cost);
    }
  }
  const auto is_past = [&](uint32_t fact) { return goals_[fact].floor > most; };
  if (!goals_[best_proved()].proof && !std::ranges::all_of(open_, is_past)) {
    search_cores();
    if (!goals_[best_proved()].proof) take_by_search();
  }
  if (!goals_[best_proved()].proof || goals_[best_proved()].cost > most) return {};
  return conclude(best_proved());
}

Deduction Deducer::conclude(uint32_t fact) {
  Deduction deduction{{fact}, goals_[fact].proof.value_or(Proof()), goals_[fact].cost};
  deduction.is_simplest = std::ranges::all_of(open_, [&](uint32_t other) {
    return deduction.cost == 0 ||
           (goals_[other].floor >= deduction.cost && goals_[other].is_floor_sure);
  });
  const int64_t conflicts = conflicts_at(deduction.cost);
  const bool is_hard = deduction.cost > context_.params->medium_step_cost;
  hard_steps_ += is_hard ? 1 : 0;
  const Effort end = prover_.effort() + (is_hard ? 0.5 : 2) * allowance();
  prover_.minimise(fact, deduction.proof, &Proof::rules, conflicts, end);
  prover_.minimise(fact, deduction.proof, &Proof::uses, conflicts, end);
  std::vector<bool> is_near(facts_.size());
  for (const uint32_t rule : deduction.proof.rules) {
    for (const uint32_t other : facts_near(book_.rules[rule])) is_near[other] = true;
  }
  const auto is_refuted = [&](const Witness* witness) {
    return std::ranges::find_first_of(witness->broken, deduction.proof.rules) ==
           witness->broken.end();
  };
  for (const uint32_t other : open_) {
    Proof same = deduction.proof;
    if (other != fact && is_near[other] && prover_.effort() < end &&
        std::ranges::none_of(goals_[other].witnesses, is_refuted) &&
        prover_.check(other, same, conflicts) == Answer::Unsatisfiable)
      deduction.facts.push_back(other);
  }
  for (const uint32_t found : deduction.facts) learn(found);
  std::ranges::stable_partition(open_, [&](uint32_t other) { return is_near[other]; });
  return deduction;
}

void Deducer::learn(uint32_t fact) {
  known_.push_back(fact);
  std::erase(open_, fact);
  for (const Witness* witness : std::exchange(goals_[fact].witnesses, {})) {
    for (const uint32_t other : witness->against) {
      if (std::erase(goals_[other].witnesses, witness) == 0) continue;
      goals_[other].floor = 0;
      goals_[other].is_floor_sure = true;
    }
  }
}

std::pair<size_t, Numbers> Deducer::cut_off(const Deduction& deduction) {
  for (const uint32_t whole : deduction.proof.rules) {
    const Rule& graphs = book_.rules[whole];
    if (graphs.subgraphs.empty()) continue;
    // With all that it says of each vertex, the graph can fail only by falling apart.
    Proof rest{{}, known_};
    std::erase_if(rest.uses,
                  [&](uint32_t fact) { return std::ranges::count(deduction.facts, fact) > 0; });
    for (uint32_t rule = 0; rule < book_.rules.size(); ++rule) {
      const bool is_local = book_.rules[rule].is_local && book_.rules[rule].origin == graphs.origin;
      if (rule != whole && (is_local || std::ranges::binary_search(deduction.proof.rules, rule)))
        rest.rules.push_back(rule);
    }
    if (prover_.check(deduction.facts[0], rest, conflicts_at(INT32_MAX)) != Answer::Satisfiable)
      continue;
    for (const size_t number : graphs.subgraphs) {
      const ir::Subgraph& graph = book_.problem.subgraphs[number];
      Numbers piece =
          graph.shape->is_one_piece ? smallest_piece(graph, prover_.witness()) : Numbers();
      if (!piece.empty()) return {number, std::move(piece)};
    }
  }
  return {};
}

}  // namespace gsolve::steps
