#include "routing/bound/master.hpp"

#include <algorithm>
#include <cmath>

#include "lp/separator.hpp"

namespace gsolve::routing {
namespace {

using Standing = lp::Simplex::Standing;

/// In the simplex's units. A route must improve by more.
constexpr double kLeastGain = 1e-5;
/// No price of an arc has more bits, so a label's cost has room for a long route.
constexpr int kPriceBits = 48;
constexpr int kMostIterations = 100'000;

}  // namespace

Master::Master(const Tightened& tightened, std::unique_ptr<lp::Simplex> simplex,
               const Context& context)
    : tightened_(tightened),
      instance_(tightened.instance),
      context_(context),
      simplex_(std::move(simplex)),
      fixed_rows_(static_cast<int>(instance_.size - 1 + instance_.fleets.size())) {
  for (const Fleet& fleet : instance_.fleets) {
    for (Stop from = 0; from < instance_.size; ++from) {
      for (Stop to = 0; to < instance_.size; ++to) {
        if (fleet.has_arc(from, to))
          dearest_arc_ =
              std::max(dearest_arc_, std::abs(static_cast<double>(fleet.cost(from, to))));
      }
    }
  }
  constexpr int kCostBits = 20;
  unit_ = std::ldexp(1, -std::max(std::ilogb(dearest_arc_) - kCostBits, 0));
  slack_cost_ = 2 * dearest_arc_;
  lp::Vectors rows;
  for (Stop stop = 1; stop < instance_.size; ++stop)
    rows.close(instance_.is_optional[stop] != 0 ? -INFINITY : 1, 1);
  for (const Fleet& fleet : instance_.fleets) rows.close(fleet.least, fleet.most);
  lp::Vectors slacks;
  for (int row = 0; row <= fixed_rows_; ++row) slacks.close(0, INFINITY);
  simplex_->add_columns(slacks, std::vector<double>(slacks.size(), slack_cost_ * unit_));
  for (int row = 0; row < fixed_rows_; ++row) {
    rows.add_entry(row, 1);
    rows.starts[row + 1] = row + 1;
  }
  simplex_->add_rows(rows);
}

Effort Master::effort() const {
  return simplex_->effort() + lp::kEffortOfStep * static_cast<double>(work_);
}

size_t Master::subset_rows() const {
  return std::ranges::count_if(
      rows_, [](const Row& row) { return std::holds_alternative<SubsetRow>(row.cut); });
}

int Master::weight(const Row& row, const Route& route) {
  return std::visit([&](const auto& cut) { return cut.weight(route); }, row.cut);
}

std::vector<std::pair<int, double>> Master::entries_of(const Trip& trip) const {
  std::vector<std::pair<int, double>> entries;
  Route sorted = trip.stops;
  std::ranges::sort(sorted);
  for (const Stop stop : sorted) {
    if (entries.empty() || entries.back().first != static_cast<int>(stop) - 1)
      entries.emplace_back(stop - 1, 0);
    ++entries.back().second;
  }
  entries.emplace_back(instance_.size - 1 + trip.fleet, 1);
  for (size_t i = 0; i < rows_.size(); ++i) {
    if (const int own = weight(rows_[i], trip.stops); own != 0)
      entries.emplace_back(fixed_rows_ + i, own);
  }
  work_ += (4 + rows_.size()) * trip.stops.size();
  return entries;
}

bool Master::add(const Trip& trip, Wide cost) {
  Trip key = trip;
  if (tightened_.is_symmetric && key.stops.front() > key.stops.back())
    std::ranges::reverse(key.stops);
  if (!known_.insert(key).second) return false;
  columns_.push_back({std::move(key), static_cast<double>(cost)});
  return true;
}

void Master::flush() {
  lp::Vectors added;
  std::vector<double> costs;
  for (; loaded_ < columns_.size(); ++loaded_) {
    for (const auto& [row, weight] : entries_of(columns_[loaded_].trip))
      added.add_entry(row, weight);
    added.close(0, INFINITY);
    costs.push_back(columns_[loaded_].cost * unit_);
  }
  if (added.size() > 0) simplex_->add_columns(added, costs);
}

void Master::append(const Row& row, lp::Vectors& vectors) const {
  const ArcCut* const cut = std::get_if<ArcCut>(&row.cut);
  if (cut != nullptr && cut->least > 0)
    vectors.add_entry(fixed_rows_, static_cast<double>(cut->least));
  for (size_t i = 0; i < columns_.size(); ++i) {
    if (const int own = weight(row, columns_[i].trip.stops); own != 0)
      vectors.add_entry(fixed_rows_ + 1 + static_cast<int>(i), own);
    work_ += columns_[i].trip.stops.size();
  }
  cut != nullptr ? vectors.close(static_cast<double>(cut->least), INFINITY)
                 : vectors.close(-INFINITY, 1);
}

void Master::add(std::vector<Row> rows) {
  if (rows.empty()) return;
  flush();
  lp::Vectors added;
  for (Row& row : rows) append(rows_.emplace_back(std::move(row)), added);
  simplex_->add_rows(added);
  is_point_feasible_ = false;
  centre_.clear();
}

void Master::remove_columns(const std::vector<uint8_t>& is_out) {
  flush();
  std::vector<int> removed;
  size_t kept = 0;
  for (size_t i = 0; i < columns_.size(); ++i) {
    if (is_out[i] == 0) {
      std::swap(columns_[kept++], columns_[i]);
      continue;
    }
    removed.push_back(fixed_rows_ + 1 + static_cast<int>(i));
    is_point_feasible_ &= simplex_->column_standing(removed.back()) != Standing::Basic;
    known_.erase(columns_[i].trip);
  }
  columns_.resize(loaded_ = kept);
  if (!removed.empty()) simplex_->remove_columns(removed);
}

template <typename Test>
void Master::remove_rows_if(Test is_unwanted) {
  std::vector<int> removed;
  size_t kept = 0;
  for (size_t i = 0; i < rows_.size(); ++i) {
    const int number = fixed_rows_ + static_cast<int>(i);
    if (is_unwanted(rows_[i], number)) {
      removed.push_back(number);
    } else {
      std::swap(rows_[kept++], rows_[i]);
    }
  }
  rows_.erase(rows_.begin() + static_cast<ptrdiff_t>(kept), rows_.end());
  if (!removed.empty()) simplex_->remove_rows(removed);
  centre_.clear();
}

void Master::remove_node_rows() {
  remove_rows_if([](const Row& row, int /*number*/) { return row.life == Row::Life::ForNode; });
  is_point_feasible_ = false;
}

void Master::allow(std::span<const Square<uint8_t>> arcs) {
  flush();
  for (size_t i = 0; i < columns_.size(); ++i) {
    const Trip& trip = columns_[i].trip;
    bool is_allowed = true;
    for_each_arc(trip.stops,
                 [&](Stop from, Stop to) { is_allowed &= arcs[trip.fleet](from, to) != 0; });
    work_ += trip.stops.size();
    if (std::exchange(columns_[i].is_allowed, is_allowed) == is_allowed) continue;
    simplex_->set_bounds(fixed_rows_ + 1 + static_cast<int>(i), 0, is_allowed ? INFINITY : 0);
    is_point_feasible_ = false;
  }
}

void Master::tidy() {
  const size_t most = context_.params->master_columns + 2 * (fixed_rows_ + rows_.size());
  if (columns_.size() > most && loaded_ == columns_.size()) {
    std::vector<double> reduced;
    for (size_t i = 0; i < columns_.size(); ++i) {
      double cost = columns_[i].is_allowed ? columns_[i].cost : INFINITY;
      for (const auto& [row, weight] : entries_of(columns_[i].trip)) cost -= weight * duals_[row];
      reduced.push_back(simplex_->column_standing(fixed_rows_ + 1 + static_cast<int>(i)) ==
                                Standing::Basic
                            ? -INFINITY
                            : cost);
    }
    std::vector<double> sorted = reduced;
    std::ranges::nth_element(sorted, sorted.begin() + static_cast<ptrdiff_t>(most * 2 / 3));
    std::vector<uint8_t> is_out;
    is_out.reserve(reduced.size());
    for (const double cost : reduced)
      is_out.push_back(cost >= std::max(sorted[most * 2 / 3], kLeastGain / unit_) ? 1 : 0);
    remove_columns(is_out);
  }
  remove_rows_if([this](const Row& row, int number) {
    return row.life == Row::Life::WhileTight && simplex_->row_standing(number) == Standing::Basic;
  });
}

bool Master::solve() {
  using Result = lp::Simplex::Result;
  flush();
  Result result = is_point_feasible_ ? simplex_->solve_primal(kMostIterations)
                                     : simplex_->solve(INFINITY, kMostIterations);
  if (result != Result::Optimal) result = simplex_->solve_primal(kMostIterations);
  duals_.assign(simplex_->duals().begin(), simplex_->duals().end());
  for (double& dual : duals_) dual = std::isfinite(dual) ? dual / unit_ : 0;
  return is_point_feasible_ = result == Result::Optimal;
}

double Master::try_row(const ArcCut& cut) {
  const int rows = fixed_rows_ + static_cast<int>(rows_.size());
  std::vector<Standing> row_basis;
  std::vector<Standing> column_basis;
  row_basis.reserve(rows);
  for (int row = 0; row < rows; ++row) row_basis.push_back(simplex_->row_standing(row));
  for (size_t column = 0; column <= fixed_rows_ + columns_.size(); ++column)
    column_basis.push_back(simplex_->column_standing(static_cast<int>(column)));
  lp::Vectors added;
  append({cut}, added);
  simplex_->add_rows(added);
  simplex_->solve(INFINITY, context_.params->route_trial_iterations);
  const double found = objective();
  simplex_->remove_rows({&rows, 1});
  simplex_->set_basis(column_basis, row_basis);
  return found;
}

bool Master::uses_slack() const {
  return std::ranges::any_of(simplex_->values().first(fixed_rows_ + 1),
                             [](double value) { return value > lp::kTolerance; });
}

bool Master::raise_slack_cost() {
  constexpr double kDearest = 1e12;
  if ((slack_cost_ *= 4) * unit_ > kDearest) return false;
  for (int column = 0; column <= fixed_rows_; ++column)
    simplex_->set_cost(column, slack_cost_ * unit_);
  return true;
}

std::vector<std::pair<const Trip*, double>> Master::support() const {
  std::vector<std::pair<const Trip*, double>> used;
  const std::span<const double> values = simplex_->values().subspan(fixed_rows_ + 1);
  for (size_t i = 0; i < values.size(); ++i) {
    if (values[i] > lp::kTolerance) used.emplace_back(&columns_[i].trip, values[i]);
  }
  return used;
}

bool Master::improves(const Trip& trip, Wide cost) const {
  auto reduced = static_cast<double>(cost);
  for (const auto& [row, weight] : entries_of(trip)) reduced -= weight * duals_[row];
  return reduced * unit_ < -kLeastGain / 2;
}

Master::Multipliers Master::multipliers(double inertia) {
  if (centre_.size() != duals_.size()) centre_ = duals_;
  double size = dearest_arc_;
  for (size_t row = 0; row < duals_.size(); ++row)
    size += std::abs(centre_[row] = inertia * centre_[row] + (1 - inertia) * duals_[row]);
  constexpr int kMostShift = 30;
  Multipliers found{std::clamp(kPriceBits - 2 - std::ilogb(size), 0, kMostShift), {}};
  // Duals that are too large for labels are of no use.
  const double factor = size < std::ldexp(1, kPriceBits) ? std::ldexp(1, found.shift) : 0;
  size_t priced = 0;
  for (size_t row = 0; row < duals_.size(); ++row) {
    int64_t value = factor > 0 ? std::llround(centre_[row] * factor) : 0;
    Wide side = row + 1 < instance_.size ? 1 : 0;
    if (side == 1 && instance_.is_optional[row + 1] != 0) value = std::min<int64_t>(value, 0);
    if (row >= static_cast<size_t>(fixed_rows_)) {
      const ArcCut* const cut = std::get_if<ArcCut>(&rows_[row - fixed_rows_].cut);
      side = cut != nullptr ? cut->least : 1;
      value = cut != nullptr                             ? std::max<int64_t>(value, 0)
              : value < 0 && ++priced <= kMostPricedCuts ? value
                                                         : 0;
    }
    found.base += side * found.values.emplace_back(value);
  }
  // Symmetric prices add up both ways, which doubles them.
  if (tightened_.is_symmetric) found.base *= 2, ++found.shift;
  return found;
}

int64_t Master::ceiling(const Multipliers& multipliers, uint32_t fleet) const {
  return multipliers.values[instance_.size - 1 + fleet] * (tightened_.is_symmetric ? 2 : 1) -
         std::llround(std::ldexp(kLeastGain / unit_, multipliers.shift));
}

Prices Master::prices(const Multipliers& multipliers, uint32_t fleet, const Square<uint8_t>& arcs) {
  const uint32_t size = instance_.size;
  const int ways = tightened_.is_symmetric ? 2 : 1;
  const int64_t factor = (int64_t{1} << multipliers.shift) / ways;
  Prices found{Matrix(size, 0), multipliers.shift};
  std::vector<Stop> heads;
  for (size_t i = 0; i < rows_.size(); ++i) {
    const int64_t value = multipliers.values[fixed_rows_ + i];
    if (value == 0) continue;
    if (const SubsetRow* const row = std::get_if<SubsetRow>(&rows_[i].cut)) {
      const CutBits bit = CutBits{1} << found.cuts.size();
      found.cuts.push_back(-value * ways);
      found.members.resize(size);
      found.scopes.resize(size);
      for (const Stop member : row->members) found.members[member] |= bit;
      for (Stop stop = 1; stop < size; ++stop)
        found.scopes[stop] |= row->scope[stop] != 0 ? bit : 0;
      continue;
    }
    const auto& cut = std::get<ArcCut>(rows_[i].cut);
    heads.clear();
    for (Stop stop = 0; stop < cut.heads.size(); ++stop) {
      if (cut.heads[stop] != 0) heads.push_back(stop);
    }
    for (Stop from = 0; from < cut.tails.size(); ++from) {
      if (cut.tails[from] == 0) continue;
      for (const Stop to : heads) found.arcs(from, to) -= value;
    }
    for (const auto& [arc, weight] : cut.extras)
      found.arcs(arc.first, arc.second) -= value * weight;
    work_ += heads.size() * size / 2;
  }
  const Matrix& cost = instance_.fleets[fleet].cost;
  for (Stop from = 0; from < size; ++from) {
    for (Stop to = 0; to < size; ++to) {
      int64_t& price = found.arcs(from, to);
      price = arcs(from, to) == 0
                  ? kNoArc
                  : price + cost(from, to) * factor - (to != 0 ? multipliers.values[to - 1] : 0);
    }
  }
  for (Stop from = 0; from < size && tightened_.is_symmetric; ++from) {
    for (Stop to = 0; to < from; ++to) {
      if (arcs(from, to) != 0) found.arcs(to, from) = found.arcs(from, to) += found.arcs(to, from);
    }
  }
  work_ += 2 * size * size;
  return found;
}

}  // namespace gsolve::routing
