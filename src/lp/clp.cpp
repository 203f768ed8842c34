#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>

#include "lp/simplex.hpp"

namespace gsolve::lp {
namespace {

// Clp has no names for these.
constexpr unsigned kMakeRay = 32;
constexpr unsigned kTrustMatrix = 128;
constexpr unsigned kRefactoriseLess = 2048;
constexpr unsigned kCheckOptimalityLess = 4096;
constexpr int kPerturb = 50;

class Stopper final : public ClpEventHandler {
 public:
  explicit Stopper(const Context& context) : context_(context) {}

  int event(Event which) override {
    return which == endOfIteration && context_.is_cancelled() ? 0 : -1;
  }
  ClpEventHandler* clone() const override { return new Stopper(*this); }

 private:
  Context context_;
};

std::vector<double> finite(std::vector<double> values) {
  for (double& value : values) value = std::clamp(value, -COIN_DBL_MAX, COIN_DBL_MAX);
  return values;
}

class Clp final : public Simplex {
 public:
  explicit Clp(const Context& context) : context_(context) {
    model_.setLogLevel(0);
    model_.scaling(0);
    // Make rays, and skip checks and refactorisations: the certificates do the checking.
    model_.setSpecialOptions(kMakeRay | kTrustMatrix | kRefactoriseLess | kCheckOptimalityLess);
    const Stopper stopper(context);
    model_.passInEventHandler(&stopper);
  }

  void add_columns(const Vectors& columns, std::span<const double> costs) override {
    const int first = model_.numberColumns();
    model_.addColumns(columns.size(), columns.lower.data(), columns.upper.data(), costs.data(),
                      columns.starts.data(), columns.indices.data(), columns.weights.data());
    if (!model_.statusExists()) model_.createStatus();
    for (int column = first; column < model_.numberColumns(); ++column)
      model_.setColumnStatus(column, ClpSimplex::atLowerBound);
    note_change();
  }

  void add_rows(const Vectors& rows) override {
    const int first = model_.numberRows();
    model_.addRows(rows.size(), finite(rows.lower).data(), finite(rows.upper).data(),
                   rows.starts.data(), rows.indices.data(), rows.weights.data());
    if (!model_.statusExists()) model_.createStatus();
    for (int row = first; row < model_.numberRows(); ++row)
      model_.setRowStatus(row, ClpSimplex::basic);
    note_change();
  }

  void remove_columns(std::span<const int> columns) override {
    model_.deleteColumns(static_cast<int>(columns.size()), columns.data());
    note_change();
  }

  void remove_rows(std::span<const int> rows) override {
    model_.deleteRows(static_cast<int>(rows.size()), rows.data());
    note_change();
  }

  void set_bounds(int column, double lo, double hi) override {
    model_.setColumnBounds(column, lo, hi);
  }

  void set_cost(int column, double cost) override { model_.setObjectiveCoefficient(column, cost); }

  Result solve_primal(int most_iterations) override { return run(true, INFINITY, most_iterations); }
  Result solve(double limit, int most_iterations) override {
    return run(false, limit, most_iterations);
  }

  Result run(bool is_primal, double limit, int most_iterations) {
    model_.setDualObjectiveLimit(std::min(limit, COIN_DBL_MAX));
    model_.setMaximumIterations(most_iterations);
    model_.setPerturbation(kPerturb);
    try {
      is_primal ? model_.primal() : model_.dual();
    } catch (const CoinError&) {
      model_.allSlackBasis(true);
      return Result::Failed;
    }
    charge(model_.numberIterations(), 1);
    context_.poll();
    if (!std::isfinite(model_.objectiveValue())) {
      model_.allSlackBasis(true);
      return Result::Failed;
    }
    switch (model_.status()) {
      case 0: return Result::Optimal;
      case 1: return model_.secondaryStatus() == 1 ? Result::PastLimit : Result::Infeasible;
      case 3: return Result::Unfinished;
      default: model_.allSlackBasis(true); return Result::Failed;
    }
  }

  std::vector<Trial> try_branches(std::span<const int> columns, int most_iterations) override {
    const size_t count = columns.size();
    std::vector<double> up(count);
    std::vector<double> down(count);
    for (size_t i = 0; i < count; ++i) {
      down[i] = std::floor(values()[columns[i]]);
      up[i] = down[i] + 1;
    }
    constexpr int kUntried = -1;
    std::vector<int> statuses(2 * count, kUntried);
    std::vector<int> iterations(2 * count);
    const double before = objective();
    model_.setMaximumIterations(most_iterations);
    std::vector<Trial> trials;
    try {
      // It takes the new bounds, and gives the changes of the objective in their place. It stops
      // after a column that fails both ways, or at once if it cannot factorise, and leaves the rest
      // as they were.
      model_.strongBranching(static_cast<int>(count), columns.data(), up.data(), down.data(),
                             nullptr, statuses.data(), iterations.data(), false, true);
      for (size_t i = 0; i < count && statuses[2 * i + 1] != kUntried; ++i) {
        trials.push_back({before + down[i], before + up[i]});
        charge(iterations[2 * i] + iterations[2 * i + 1], 0.2);
      }
    } catch (const CoinError&) {
      model_.allSlackBasis(true);
    }
    charge(0, 1);
    context_.poll();
    return trials;
  }

  std::optional<Optimum> solve_on_face(std::span<const double> costs,
                                       std::span<const double> held) override try {
    ClpSimplex face(model_);
    face.chgObjCoefficients(costs.data());
    for (int row = 0; row < face.numberRows(); ++row) {
      const double side = held[row] > 0 ? face.rowLower()[row] : face.rowUpper()[row];
      if (held[row] != 0 && std::abs(side) < COIN_DBL_MAX) face.setRowBounds(row, side, side);
    }
    face.setDualObjectiveLimit(COIN_DBL_MAX);
    face.dual();
    charge(face.numberIterations(), 2);
    context_.poll();
    if (face.status() != 0) return {};
    return Optimum{{face.getColSolution(), face.getColSolution() + face.numberColumns()},
                   {face.getRowPrice(), face.getRowPrice() + face.numberRows()}};
  } catch (const CoinError&) {
    return {};
  }

  double objective() const override { return model_.objectiveValue(); }
  std::span<const double> values() const override {
    return {model_.getColSolution(), static_cast<size_t>(model_.numberColumns())};
  }
  std::span<const double> duals() const override {
    return {model_.getRowPrice(), static_cast<size_t>(model_.numberRows())};
  }
  std::vector<double> ray() const override {
    const std::unique_ptr<double[]> copy(model_.infeasibilityRay());
    return {copy.get(), copy.get() + (copy ? model_.numberRows() : 0)};
  }

  /// The duals of the least total violation of the rows. That program always has an optimum.
  std::vector<double> careful_ray() override {
    const std::vector<double> free(model_.numberColumns());
    ClpSimplex elastic;
    elastic.setLogLevel(0);
    elastic.loadProblem(*model_.matrix(), model_.columnLower(), model_.columnUpper(), free.data(),
                        model_.rowLower(), model_.rowUpper());
    Vectors slacks;
    for (int i = 0; i < 2 * model_.numberRows(); ++i) {
      slacks.add_entry(i / 2, i % 2 == 0 ? 1 : -1);
      slacks.close(0, COIN_DBL_MAX);
    }
    const std::vector<double> costs(slacks.size(), 1);
    elastic.addColumns(slacks.size(), slacks.lower.data(), slacks.upper.data(), costs.data(),
                       slacks.starts.data(), slacks.indices.data(), slacks.weights.data());
    const Stopper stopper(context_);
    elastic.passInEventHandler(&stopper);
    try {
      elastic.dual();
    } catch (const CoinError&) {
      return {};
    }
    charge(elastic.numberIterations(), 2);
    context_.poll();
    return {elastic.getRowPrice(), elastic.getRowPrice() + elastic.numberRows()};
  }

  Standing column_standing(int column) const override {
    return standing(model_.getColumnStatus(column));
  }
  Standing row_standing(int row) const override { return standing(model_.getRowStatus(row)); }
  void set_basis(std::span<const Standing> columns, std::span<const Standing> rows) override {
    for (int i = 0; i < std::ssize(columns); ++i) model_.setColumnStatus(i, status(columns[i]));
    for (int i = 0; i < std::ssize(rows); ++i) model_.setRowStatus(i, status(rows[i]));
  }

  Effort effort() const override { return effort_; }

 private:
  static Standing standing(ClpSimplex::Status status) {
    return status == ClpSimplex::basic          ? Standing::Basic
           : status == ClpSimplex::atUpperBound ? Standing::AtUpper
                                                : Standing::AtLower;
  }
  static ClpSimplex::Status status(Standing standing) {
    return standing == Standing::Basic     ? ClpSimplex::basic
           : standing == Standing::AtUpper ? ClpSimplex::atUpperBound
                                           : ClpSimplex::atLowerBound;
  }

  void note_change() { effort_ += 5 + 0.004 * model_.getNumElements(); }

  void charge(int iterations, double starts) {
    const double lines = model_.numberRows() + model_.numberColumns();
    const double entries = model_.getNumElements();
    effort_ += starts * (60 + 0.2 * lines + 0.03 * entries) +
               iterations * (3 + 0.04 * model_.numberRows() + 0.002 * entries);
  }

  Context context_;
  ClpSimplex model_;
  Effort effort_ = 0;
};

}  // namespace

bool has_simplex() { return true; }

std::unique_ptr<Simplex> make_simplex(const Context& context) {
  return std::make_unique<Clp>(context);
}

}  // namespace gsolve::lp
