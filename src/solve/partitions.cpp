#include "solve/partitions.hpp"

#include <algorithm>

namespace gsolve::solve {

using ir::Term;
using partition::Label;
using partition::Projection;
using partition::Vertex;

const partition::Reading* Partitions::reading() {
  const std::lock_guard lock(mutex_);
  if (!has_tried_ && relaxation_.definitions() != nullptr) {
    const auto encoding = task_.timing(&Progress::encoding);
    reading_ = partition::read_partition(task_.problem, *task_.facts, *relaxation_.definitions(),
                                         task_.context);
    published_ = reading_.get();
  }
  has_tried_ = true;
  return reading_.get();
}

PlanJudge::PlanJudge(Subsolver& owner) : owner_(owner), reading_(*owner.partitions().reading()) {}

Effort PlanJudge::effort_of_check() const {
  return 20 + 0.03 * (owner_.task().problem.store.size() + reading_.projection.store.size());
}

PlanJudge::Verdict PlanJudge::propose(const partition::Plan& plan) {
  const Task& task = owner_.task();
  const Projection& projection = reading_.projection;
  effort_ += effort_of_check();
  std::optional<ir::Valuation> valuation;
  {
    const auto checking = task.timing(&Progress::checking);
    std::vector<int64_t> own(projection.store.size());
    for (Vertex vertex = 0; vertex < plan.labels.size(); ++vertex)
      own[Projection::label_of(vertex).node()] = plan.labels[vertex];
    for (size_t i = 0; i < projection.free.size(); ++i)
      own[projection.free[i].node()] =
          i < plan.free.size() ? plan.free[i] : projection.store.lo(projection.free[i]);
    const ir::Valuation projected(projection.store, std::move(own));
    const ir::TermStore& store = task.problem.store;
    std::vector<int64_t> values(store.size());
    for (const auto& [variable, image] : projection.replacements) {
      values[variable.node()] = projected[image];
      if (!store.may_equal(variable, projected[image])) return Verdict::Broken;
    }
    valuation.emplace(store, std::move(values));
    if (!ir::satisfies(*valuation, task.problem)) return Verdict::Broken;
  }
  return owner_.offer(*valuation) ? Verdict::Accepted : Verdict::Unwanted;
}

Answer PlanJudge::complete(const partition::Labels& labels, int patience) {
  constexpr int kMostDoublings = 30;
  Answer answer = Answer::Unknown;
  owner_.task().context.count("district oracle");
  owner_.relaxation().with_oracle(owner_, [&](SyncedOracle& oracle) {
    const Effort before = oracle.formula().has_solver() ? oracle.effort() : 0;
    std::vector<Lit> assumed;
    for (const SyncedOracle::Encoding encoding(oracle);
         const ir::Subgraph* district : reading_.districts) {
      const Label label = assumed.size() / labels.size();
      for (Vertex vertex = 0; vertex < labels.size(); ++vertex)
        assumed.push_back(oracle.encoder()
                              .terms()
                              .equivalent(district->vertices[vertex])
                              .negated_if(labels[vertex] != label));
    }
    if (patience > 0) oracle.follow_cutoff();
    answer = oracle.find(
        owner_, assumed,
        oracle.brief(owner_.params().benders_conflicts << std::min(patience, kMostDoublings)));
    effort_ += oracle.effort() - before + 0.2 * static_cast<double>(assumed.size());
  });
  return answer;
}

std::optional<partition::Plan> PlanJudge::plan_of(const ir::Valuation* solution) {
  const ir::Problem& problem = owner_.task().problem;
  std::optional<ir::Valuation> hinted;
  if (solution == nullptr) {
    if (problem.hints.empty()) return {};
    std::vector<int64_t> values(problem.store.size());
    for (uint32_t node = 0; node < values.size(); ++node)
      values[node] = problem.store.lo(Term::of_node(node));
    for (const auto [term, value] : problem.hints) {
      if (problem.store.may_equal(term, value))
        values[term.node()] = term.is_negated() ? 1 - value : value;
    }
    solution = &hinted.emplace(problem.store, std::move(values));
  }
  partition::Plan plan{partition::Labels(reading_.instance.size, reading_.instance.labels - 1)};
  for (Label label = 0; label < reading_.districts.size(); ++label) {
    for (Vertex vertex = 0; vertex < plan.labels.size(); ++vertex) {
      if ((*solution)[reading_.districts[label]->vertices[vertex]] == 1)
        plan.labels[vertex] = label;
    }
  }
  for (const Term source : reading_.projection.free_sources)
    plan.free.push_back((*solution)[source]);
  for (size_t i = 0; i < plan.free.size(); ++i) {
    const Term free = reading_.projection.free[i];
    if (!reading_.projection.store.may_equal(free, plan.free[i]))
      plan.free[i] = reading_.projection.store.lo(free);
  }
  effort_ += effort_of_check();
  return plan;
}

Lit order_twins(const partition::Reading& reading, cegar::Oracle& oracle) {
  if (std::ranges::count(reading.is_twin, 1) == 0) return sat::kTrue;
  const cegar::Oracle::Encoding encoding(oracle);
  sat::Formula& formula = oracle.formula();
  const auto has = [&](Vertex vertex, Label label) {
    return oracle.encoder().terms().equivalent(reading.districts[label]->vertices[vertex]);
  };
  const Lit guard = formula.fresh();
  for (Label label = 1; label < reading.districts.size(); ++label) {
    Lit has_begun = sat::kFalse;
    for (Vertex vertex = 0; vertex < reading.instance.size && reading.is_twin[label] != 0;
         ++vertex) {
      formula.add({~guard, ~has(vertex, label), has_begun});
      const Lit before = std::exchange(has_begun, formula.fresh());
      formula.add({~has_begun, before, has(vertex, label - 1)});
    }
  }
  oracle.task().context.count("twins ordered");
  return guard;
}

}  // namespace gsolve::solve
