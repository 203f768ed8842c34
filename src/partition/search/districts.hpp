#pragma once

#include "local/random.hpp"
#include "partition/search/tracker.hpp"

namespace gsolve::partition {

/// Labels, and a value for each free variable of the projection.
struct Plan {
  Labels labels;
  std::vector<int64_t> free = {};
};

/// A plan under change, with its cost and a price on each rule that it breaks. It does not see to
/// it that the districts stay connected.
class Districts {
 public:
  explicit Districts(const Reading& reading);

  const Labels& labels() const { return labels_; }
  Plan plan() const;
  uint32_t size_of(Label label) const { return sizes_[label]; }
  int64_t load(size_t resource, Label label) const { return loads_[resource][label]; }
  int64_t value_of(ir::Term free) const { return tracker_.value(free); }

  /// Changes that `commit` keeps and `undo` takes back.
  void move(Vertex vertex, Label to);
  void set(ir::Term free, int64_t value) { tracker_.set(free, value); }
  void assign(const Plan& plan);
  void commit();
  void undo();

  /// The cost with the penalties.
  double energy();
  /// These two are for after `energy` or `commit`.
  Wide cost() const { return Wide{cost_} + tracker_.cost(); }
  bool is_feasible() const { return broken_ == 0 && tracker_.broken() == 0; }
  /// What a move would add to the energy, if there is no residue.
  double change_of(Vertex vertex, Label to) const;
  bool has_residue() const { return !tracker_.is_idle(); }
  double penalty_of(size_t resource, Label label, int64_t load) const {
    return load_prices_[resource][label] *
           static_cast<double>(instance_.resources[resource].excess(label, load));
  }

  /// A price is that of a breach which one move could mend.
  void reset_prices(double price);
  /// Multiplies the price of each rule by one factor if it is broken, and by another if not.
  void adapt_prices(double rise, double fall, double least, double most);

  /// After `commit`: a vertex, and a neighbour in another district. There must be one.
  Pair random_border(local::Random& random) const {
    return arcs_[border_[random.below(border_.size())]];
  }
  bool has_border() const { return !border_.empty(); }

  uint64_t work() const { return work_ + 6 * tracker_.work(); }

 private:
  int64_t cost_change(Vertex vertex, Label to) const;
  /// Calls `visit(rule, change)` for the links and bans that a move would break or mend.
  template <typename Visit>
  void for_each_flip(Vertex vertex, Label to, Visit visit) const;
  void shift(Vertex vertex, Label to);
  void update_border(Vertex vertex);

  const Reading& reading_;
  const Instance& instance_;
  Tracker tracker_;
  Labels labels_;
  std::vector<uint32_t> sizes_;
  int64_t cost_ = 0;
  /// These two are by resource.
  ByLabel<int64_t> loads_;
  ByLabel<double> load_prices_;
  std::vector<double> mean_weights_;
  /// These two are by link, and then by vertex, for its having a label that it must not.
  std::vector<uint8_t> is_broken_;
  std::vector<double> prices_;
  int64_t broken_ = 0;
  double penalty_ = 0;

  std::vector<std::pair<Vertex, Label>> trail_;
  /// Each edge is two arcs in a row.
  std::vector<Pair> arcs_;
  Buckets arcs_from_;
  std::vector<uint32_t> border_;
  /// By arc: where it is in `border_`.
  std::vector<uint32_t> places_;
  mutable uint64_t work_ = 0;
};

}  // namespace gsolve::partition
