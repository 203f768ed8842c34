#pragma once

#include "lp/certificate.hpp"
#include "lp/domains.hpp"
#include "lp/formulation.hpp"
#include "lp/pool.hpp"
#include "lp/scaling.hpp"
#include "lp/simplex.hpp"

namespace gsolve::lp {

/// A basis, with the rows that it needs, to start again from.
struct Snapshot {
  std::vector<std::pair<RowHandle, Simplex::Standing>> rows;
  std::vector<Simplex::Standing> permanent_rows;
  std::vector<Column> basic;
  std::vector<Column> at_upper;
};

/// The linear program at the node in hand. The simplex holds only the rows and columns that matter
/// there, but each certificate covers all columns.
class NodeLp {
 public:
  /// Takes the formulation's rows. The domains must outlive it.
  NodeLp(Formulation& formulation, Domains& domains, const Params& params,
         std::unique_ptr<Simplex> simplex);

  /// Brings the simplex's bounds up to date first. If `may_stop`, it may once the cost passes
  /// `limit`.
  Simplex::Result solve(double limit, bool may_stop);
  /// These two are from the last solve. The point is by column, and within the local ranges.
  double objective() const { return objective_; }
  std::span<const double> point() const { return point_; }
  /// The certificate of the last solve's duals.
  const Certificate& certify();
  /// After Infeasible: tries to prove that. Otherwise `price` may find what is missing.
  bool refute(bool is_careful);
  /// Loads the columns that hold the last certificate down most. Returns false if there are none.
  bool price();
  /// Loads columns, the cheapest first. Returns false if all are in.
  bool load_any();
  void load(std::span<const Column> columns);
  std::vector<Simplex::Trial> try_branches(std::span<const Column> columns, int most_iterations);

  /// The pool keeps a cut, and `load_violated` takes it from there.
  void add_cut(Row row) { pool(std::move(row), PooledRow::Kind::Cut); }
  struct Loaded {
    size_t count;
    bool has_lazy_row;
  };
  /// Unless `is_round`, it loads them all, and the pool's other rows do not age.
  Loaded load_violated(bool is_round);
  void unload_idle_rows();
  /// Drops the columns that are 0 for good, if they are many. Returns whether it did.
  bool purge_columns();

  std::shared_ptr<const Snapshot> snapshot() const;
  void restore(const Snapshot& snapshot);

  /// Each column that is not 0 for good is live. The loaded ones are in the simplex.
  std::span<const Column> live_columns() const { return live_; }
  std::span<const Column> loaded_columns() const { return columns_; }
  std::vector<const Row*> loaded_rows() const;
  bool is_refined() const { return !corrections_.empty(); }
  Effort effort() const;

 private:
  static constexpr int kOut = -1;

  RowHandle pool(Row row, PooledRow::Kind kind);
  void load(std::span<const RowHandle> rows);
  template <typename Predicate>
  void unload_rows_if(Predicate is_unwanted);
  void purge(PooledRow& pooled);
  void update_bounds();
  void read_solution(std::span<const double> values);
  /// Finds what is left of the optimum below `resolution`, in the units of the costs.
  void refine(double resolution);
  void compute_certificate(std::span<const double> multipliers, double factor, bool has_costs);

  const Formulation& formulation_;
  Domains& domains_;
  const Params& params_;
  std::unique_ptr<Simplex> simplex_;
  Pool pool_;
  Certificate certificate_;
  Scaling scaling_;
  // These two are in the simplex's order. The permanent rows come first.
  std::vector<RowHandle> rows_;
  std::vector<Column> columns_;
  size_t permanent_count_ = 0;
  /// By column: its number in the simplex.
  std::vector<int> places_;
  std::vector<Column> live_;
  std::vector<bool> is_live_;
  uint32_t purges_ = 0;
  size_t narrowed_at_purge_ = 0;
  std::vector<double> point_;
  /// These two are by row. The second is empty unless the solve was refined.
  std::vector<double> duals_;
  std::vector<double> corrections_;
  double objective_ = 0;
  uint64_t work_ = 0;
};

}  // namespace gsolve::lp
