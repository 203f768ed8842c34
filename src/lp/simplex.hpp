#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "params/context.hpp"

namespace gsolve::lp {

/// Rows or columns to add, one after another.
struct Vectors {
  std::vector<int> starts = {0};
  std::vector<int> indices;
  std::vector<double> weights;
  /// May be infinite.
  std::vector<double> lower;
  std::vector<double> upper;

  int size() const { return static_cast<int>(lower.size()); }
  void add_entry(int index, double weight) {
    indices.push_back(index);
    weights.push_back(weight);
  }
  void close(double lo, double hi) {
    starts.push_back(static_cast<int>(indices.size()));
    lower.push_back(lo);
    upper.push_back(hi);
  }
};

/// An incremental solver of linear programs, which minimises. Nothing that it says is trusted.
class Simplex {
 public:
  enum class Result { Optimal, PastLimit, Infeasible, Unfinished, Failed };
  enum class Standing : uint8_t { Basic, AtLower, AtUpper };
  /// The objective after a few iterations on each side of a branch. May be infinite.
  struct Trial {
    double down = 0;
    double up = 0;
  };

  virtual ~Simplex() = default;

  virtual void add_columns(const Vectors& columns, std::span<const double> costs) = 0;
  virtual void add_rows(const Vectors& rows) = 0;
  /// The others keep their order.
  virtual void remove_columns(std::span<const int> columns) = 0;
  virtual void remove_rows(std::span<const int> rows) = 0;
  virtual void set_bounds(int column, double lo, double hi) = 0;
  virtual void set_cost(int column, double cost) = 0;

  /// For when only columns have changed since the last solve, which leaves its point feasible.
  virtual Result solve_primal(int most_iterations) = 0;
  /// May stop once the objective is known to pass `limit`. Throws Cancelled if the run is stopped.
  virtual Result solve(double limit, int most_iterations) = 0;
  /// After Optimal, which it leaves as it is. It may try only the first few.
  virtual std::vector<Trial> try_branches(std::span<const int> columns, int most_iterations) = 0;

  struct Optimum {
    std::vector<double> values;
    std::vector<double> duals;
  };
  /// After Optimal, which it leaves as it is: the optimum under other costs, with each row whose
  /// entry in `held` is positive at its lower side, and each negative one at its upper. May be
  /// empty.
  virtual std::optional<Optimum> solve_on_face(std::span<const double> costs,
                                               std::span<const double> held) = 0;

  virtual double objective() const = 0;
  virtual std::span<const double> values() const = 0;
  virtual std::span<const double> duals() const = 0;
  /// After Infeasible: multipliers of the rows, of either sign, that may prove it. May be empty.
  virtual std::vector<double> ray() const = 0;
  /// The same from a program of its own, which costs a solve but is seldom wrong.
  virtual std::vector<double> careful_ray() = 0;

  virtual Standing column_standing(int column) const = 0;
  virtual Standing row_standing(int row) const = 0;
  virtual void set_basis(std::span<const Standing> columns, std::span<const Standing> rows) = 0;

  virtual Effort effort() const = 0;
};

bool has_simplex();
/// The build must have one.
std::unique_ptr<Simplex> make_simplex(const Context& context);

}  // namespace gsolve::lp
