#pragma once

#include <set>
#include <variant>

#include "lp/simplex.hpp"
#include "routing/bound/cuts.hpp"
#include "routing/bound/labels.hpp"
#include "routing/bound/subset_rows.hpp"

namespace gsolve::routing {

/// The linear program with a column for each route that has been found: a row for each stop, one
/// for each fleet, and then the cuts and branches. Slack columns keep it feasible.
class Master {
 public:
  struct Row {
    enum class Life { WhileTight, ForGood, ForNode };

    std::variant<ArcCut, SubsetRow> cut;
    Life life = Life::WhileTight;
  };

  /// Multipliers of the rows in whole units. Any at all give a true bound.
  struct Multipliers {
    int shift = 0;
    /// By row. That of a fleet is only the cost below which its routes improve the program.
    std::vector<int64_t> values;
    /// What the other rows' sides add to the bound.
    Wide base = 0;
  };

  /// The arguments must outlive it.
  Master(const Tightened& tightened, std::unique_ptr<lp::Simplex> simplex, const Context& context);

  /// Returns whether it is new. Its cost includes its ramps.
  bool add(const Trip& trip, Wide cost);
  void add(std::vector<Row> rows);
  template <typename Test>
  void remove_columns_if(Test is_unwanted) {
    std::vector<uint8_t> is_out;
    is_out.reserve(columns_.size());
    for (const Column& column : columns_) is_out.push_back(is_unwanted(column.trip) ? 1 : 0);
    remove_columns(is_out);
  }
  /// Holds at 0 the columns that use an arc which their fleet lacks, and frees the rest.
  void allow(std::span<const Square<uint8_t>> arcs);
  void remove_node_rows();
  /// After a solve: drops the cuts that are slack, and the dearest columns if there are many.
  void tidy();

  /// Returns whether it reached an optimum.
  bool solve();
  /// What the objective would be with one more row, roughly.
  double try_row(const ArcCut& cut);
  // These are for after a solve.
  double objective() const { return simplex_->objective() / unit_; }
  bool uses_slack() const;
  /// Returns false if it is as high as it can be.
  bool raise_slack_cost();
  /// Each with its fleet.
  std::vector<std::pair<const Trip*, double>> support() const;
  /// `inertia` is the weight of the last ones (Wentges, 1997).
  Multipliers multipliers(double inertia);
  bool improves(const Trip& trip, Wide cost) const;

  Prices prices(const Multipliers& multipliers, uint32_t fleet, const Square<uint8_t>& arcs);
  int64_t ceiling(const Multipliers& multipliers, uint32_t fleet) const;
  size_t subset_rows() const;
  Effort effort() const;

 private:
  struct Column {
    Trip trip;
    double cost;
    bool is_allowed = true;
  };

  static int weight(const Row& row, const Route& route);
  std::vector<std::pair<int, double>> entries_of(const Trip& trip) const;
  void append(const Row& row, lp::Vectors& vectors) const;
  void flush();
  void remove_columns(const std::vector<uint8_t>& is_out);
  template <typename Test>
  void remove_rows_if(Test is_unwanted);

  const Tightened& tightened_;
  const Instance& instance_;
  const Context& context_;
  std::unique_ptr<lp::Simplex> simplex_;
  /// The rows of the stops and the fleets. There is a slack column for each, and one for all
  /// others.
  int fixed_rows_;
  /// A cost of 1, as the simplex sees it.
  double unit_ = 1;
  double dearest_arc_ = 1;
  double slack_cost_ = 0;
  std::vector<Column> columns_;
  /// How many of those the simplex has.
  size_t loaded_ = 0;
  std::set<Trip> known_;
  std::vector<Row> rows_;
  /// By row: the duals of the last solve, and the multipliers that were last given.
  std::vector<double> duals_;
  std::vector<double> centre_;
  bool is_point_feasible_ = false;
  mutable uint64_t work_ = 0;
};

}  // namespace gsolve::routing
