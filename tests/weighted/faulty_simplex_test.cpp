#include <doctest/doctest.h>

#include <cmath>

#include "harness/flattened.hpp"
#include "lp/branch_and_cut.hpp"
#include "solve/benders.hpp"
#include "solve/partitions.hpp"
#include "solve/routes.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

/// A real simplex, whose every answer may be spoilt.
class Liar : public lp::Simplex {
 public:
  Liar(Random& random, size_t odds, uint64_t& lies)
      : real_(lp::make_simplex({})), random_(random), odds_(odds), lies_(lies) {}

  void add_columns(const lp::Vectors& columns, std::span<const double> costs) override {
    real_->add_columns(columns, costs);
    values_.resize(real_->values().size());
  }
  void add_rows(const lp::Vectors& rows) override { real_->add_rows(rows); }
  void remove_columns(std::span<const int> columns) override { real_->remove_columns(columns); }
  void remove_rows(std::span<const int> rows) override { real_->remove_rows(rows); }
  void set_bounds(int column, double lo, double hi) override { real_->set_bounds(column, lo, hi); }
  void set_cost(int column, double cost) override { real_->set_cost(column, cost); }

  Result solve_primal(int most_iterations) override { return solve(INFINITY, most_iterations); }
  Result solve(double limit, int most_iterations) override {
    const Result result = real_->solve(limit, most_iterations);
    values_ = spoilt(real_->values());
    duals_ = spoilt(real_->duals());
    using enum Result;
    return is_lying() ? random_.pick({Optimal, PastLimit, Infeasible, Unfinished, Failed}) : result;
  }
  std::vector<Trial> try_branches(std::span<const int> columns, int /*most_iterations*/) override {
    return {columns.size(), {spoilt(objective()), spoilt(objective())}};
  }

  std::optional<Optimum> solve_on_face(std::span<const double> costs,
                                       std::span<const double> held) override {
    std::optional<Optimum> optimum = real_->solve_on_face(costs, held);
    if (optimum) optimum = {spoilt(optimum->values), spoilt(optimum->duals)};
    return optimum;
  }
  double objective() const override { return spoilt(real_->objective()); }
  std::span<const double> values() const override { return values_; }
  std::span<const double> duals() const override { return duals_; }
  std::vector<double> ray() const override { return is_lying() ? duals_ : spoilt(real_->ray()); }
  std::vector<double> careful_ray() override { return spoilt(real_->careful_ray()); }
  Standing column_standing(int column) const override { return real_->column_standing(column); }
  Standing row_standing(int row) const override { return real_->row_standing(row); }
  void set_basis(std::span<const Standing> columns, std::span<const Standing> rows) override {
    real_->set_basis(columns, rows);
  }
  double effort() const override { return real_->effort(); }

 private:
  bool is_lying() const {
    const bool lies = random_.one_in(odds_);
    lies_ += lies ? 1 : 0;
    return lies;
  }
  double spoilt(double value) const {
    return is_lying() ? random_.pick<double>({0, 1, -value, value + 0.5, value * 1.001, value * 1e9,
                                              1e300, INFINITY, NAN})
                      : value;
  }
  std::vector<double> spoilt(std::span<const double> values) const {
    std::vector<double> result(values.begin(), values.end());
    if (!is_lying()) return result;
    for (double& value : result) value = spoilt(value);
    return result;
  }

  std::unique_ptr<lp::Simplex> real_;
  Random& random_;
  size_t odds_;
  uint64_t& lies_;
  std::vector<double> values_;
  std::vector<double> duals_;
};

/// One whose own rays are no use, as Clp's sometimes are not.
class Rayless final : public Liar {
 public:
  Rayless(Random& random, uint64_t& rays) : Liar(random, SIZE_MAX, lies_), rays_(rays) {}

  std::vector<double> ray() const override {
    ++rays_;
    return {};
  }

 private:
  uint64_t lies_ = 0;
  uint64_t& rays_;
};

/// Stands in for the subsolver that owns a tree.
class Owner final : public solve::Subsolver {
 public:
  using Subsolver::Subsolver;
  void run(Effort /*slice*/) override {}
  Effort effort() const override { return 0; }
};

struct Minimiser {
  explicit Minimiser(Flattened& flattened) : task(flattened.task({})) {
    task.presolve();
    shared.begin_run([this](const ir::Valuation& solution, solve::Nogoods& /*nogoods*/) {
      found = solution[task.problem.objective.value().term];
      return true;
    });
    subproblem.emplace(owner.emplace(
        solve::Assignment{task, shared, relaxation, routes.emplace(task), partitions, "tree"}));
  }

  solve::Task task;
  CancelFlag stop;
  solve::SharedState shared{task, {.minimises = true}, stop};
  solve::Relaxation relaxation{task, true};
  std::optional<solve::Routes> routes;
  solve::Partitions partitions{task, relaxation};
  std::optional<Owner> owner;
  std::optional<solve::BendersSubproblem> subproblem;
  std::optional<int64_t> found;
};

TEST_CASE("weighted: a simplex that lies costs time, and never an answer or a bound") {
  constexpr size_t kMostBits = 14;
  uint64_t lies = 0;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(25, [&](Random& random) {
      const SmallGraph graph = SmallGraph::random(random, kind);
      if (graph.bits() > kMostBits) return;
      const WeightedModel model = WeightedModel::random(random, graph, 2);
      INFO(model.text());
      Flattened flattened(model.text());
      Minimiser minimiser(flattened);
      const relax::LinearModel& linear = *minimiser.relaxation.model();
      const auto odds = random.pick<size_t>({3, 10});
      lp::BranchAndCut tree(
          linear, *minimiser.subproblem,
          {.form = {lp::Keep::OneOptimal}, .simplex = std::make_unique<Liar>(random, odds, lies)});
      const std::optional<int64_t> optimum = model.optimum();
      while (!tree.is_exhausted() && !minimiser.shared.is_over()) {
        if (optimum && minimiser.found != optimum)
          REQUIRE((linear.cost.total(tree.bound()) <=
                   minimiser.task.problem.objective->oriented(*optimum)));
        tree.step();
      }
      CHECK(minimiser.found == optimum);
    });
  }
  CHECK(lies > 0);
}

TEST_CASE("weighted: strong branching gives only the trials that the simplex has made") {
  // Two columns are each held at a half, so the first already fails both ways.
  const std::unique_ptr<lp::Simplex> simplex = lp::make_simplex({});
  lp::Vectors columns;
  lp::Vectors rows;
  for (int i = 0; i < 2; ++i) {
    columns.close(0, 1);
    rows.add_entry(i, 2);
    rows.close(1, 1);
  }
  simplex->add_columns(columns, std::array{1.0, 1.0});
  simplex->add_rows(rows);
  REQUIRE(simplex->solve(INFINITY, 100) == lp::Simplex::Result::Optimal);
  const std::vector<lp::Simplex::Trial> trials = simplex->try_branches(std::array{0, 1}, 20);
  REQUIRE(trials.size() == 1);
  CHECK(trials[0].down > 1e50);
  CHECK(trials[0].up > 1e50);
}

TEST_CASE("weighted: an infeasible node is closed though the simplex gives no ray") {
  // No fraction of a tour takes both sums, yet neither rules out any single arc.
  Flattened flattened(R"(
    var next[1..9] :: 1..9;
    circuit(next);
    sum([(3 + (i * j) mod 5) * (next[i] #= j) : i in 1..9, j in 1..9, i != j]) #>= 50;
    sum([(4 + (i * j) mod 5 + i mod 2) * (next[i] #= j) : i in 1..9, j in 1..9, i != j]) #=< 60;
    solve min(sum([(i + 2 * j) mod 7 * (next[i] #= j) : i in 1..9, j in 1..9, i != j]));
  )");
  Minimiser minimiser(flattened);
  const relax::LinearModel& linear = *minimiser.relaxation.model();
  Random random(1);
  uint64_t rays = 0;
  lp::BranchAndCut tree(linear, *minimiser.subproblem,
                        {.simplex = std::make_unique<Rayless>(random, rays)});
  while (!tree.is_exhausted() && tree.nodes() == 1) tree.step();
  CHECK(rays > 0);
  CHECK(tree.is_exhausted());
  CHECK(!minimiser.found);
}

}  // namespace
}  // namespace gsolve::test
