// Solving the program, and proving what the simplex says. loading.cpp moves rows and columns.

#include "lp/node_lp.hpp"
#include "support/assertion.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::lp {

NodeLp::NodeLp(Formulation& formulation, Domains& domains, const Params& params,
               std::unique_ptr<Simplex> simplex)
    : formulation_(formulation),
      domains_(domains),
      params_(params),
      simplex_(std::move(simplex)),
      certificate_(formulation.costs, domains.global()),
      scaling_(formulation),
      places_(formulation.size(), kOut),
      is_live_(formulation.size()),
      point_(formulation.size()) {
  std::vector<Column> initial;
  for (Column column = 0; column < formulation.size(); ++column) {
    const Range range = domains.global()[column];
    // The simplex gets column 0 too, so that it is never empty.
    is_live_[column] = !range.is_zero() || column == 0;
    if (is_live_[column]) live_.push_back(column);
    if (is_live_[column] && (formulation.is_initial[column] || range.lo != 0))
      initial.push_back(column);
  }
  load(initial);
  std::vector<RowHandle> permanent;
  formulation.rows.push_back({{{0, 1}}, 0, 0});
  for (Row& row : formulation.rows) {
    if (RowHandle pooled = pool(std::move(row), PooledRow::Kind::Permanent))
      permanent.push_back(std::move(pooled));
  }
  load(permanent);
  permanent_count_ = rows_.size();
  for (Row& row : formulation.lazy_rows) pool(std::move(row), PooledRow::Kind::Lazy);
  formulation.rows.clear();
  formulation.lazy_rows.clear();
}

RowHandle NodeLp::pool(Row row, PooledRow::Kind kind) {
  const double scale = scaling_.of_row(row);
  const double size = size_of(row, domains_.global());
  return pool_.add(
      {.row = std::move(row), .kind = kind, .purged = purges_, .scale = scale, .size = size});
}

Simplex::Result NodeLp::solve(double limit, bool may_stop) {
  constexpr double kSafePart = 0x1p-30;
  constexpr double kHarmless = 256;
  update_bounds();
  // The simplex's errors stay well below one of its own units, and below that part of its duals.
  double resolution = 1 / scaling_.of_costs();
  const double stop = may_stop ? limit + (resolution > kHarmless ? resolution : 0) : INFINITY;
  const Simplex::Result result = simplex_->solve(stop * scaling_.of_costs(), params_.simplex_turn);
  objective_ = simplex_->objective() / scaling_.of_costs();
  duals_.assign(simplex_->duals().begin(), simplex_->duals().end());
  corrections_.clear();
  if (result != Simplex::Result::Optimal) return result;
  read_solution(simplex_->values());
  for (size_t place = permanent_count_; place < rows_.size(); ++place) {
    const bool is_basic =
        simplex_->row_standing(static_cast<int>(place)) == Simplex::Standing::Basic;
    rows_[place]->idle = is_basic ? rows_[place]->idle + 1 : 0;
  }
  for (const double dual : duals_)
    resolution = std::max(resolution, kSafePart * std::abs(dual) / scaling_.of_costs());
  if (resolution > kHarmless && std::abs(limit - objective_) <= resolution) refine(resolution);
  return result;
}

// Iterative refinement (Gleixner, Steffy and Wolter, 2016). The large duals are taken off the costs
// exactly, and a second program, on the rows that those hold tight, sees only what is left.
void NodeLp::refine(double resolution) {
  constexpr double kTypicalCost = 0x1p18;
  constexpr double kGreatestCost = 1e9;
  const double scale = kTypicalCost / resolution;
  std::vector<double> large = duals_;
  for (double& dual : large)
    dual = std::abs(dual) > 4 * resolution * scaling_.of_costs() ? dual : 0;
  compute_certificate(large, 1 / scaling_.of_costs(), true);
  std::vector<double> costs;
  costs.reserve(columns_.size());
  for (const Column column : columns_) {
    const double cost =
        certificate_.unscaled(certificate_.reduced_cost(column)) * scaling_.unit(column);
    costs.push_back(std::clamp(cost * scale, -kGreatestCost, kGreatestCost));
  }
  std::optional<Simplex::Optimum> rest = simplex_->solve_on_face(costs, large);
  if (!rest) return;
  read_solution(rest->values);
  duals_ = std::move(large);
  corrections_ = std::move(rest->duals);
  for (double& correction : corrections_) correction *= scaling_.of_costs() / scale;
}

void NodeLp::read_solution(std::span<const double> values) {
  for (size_t place = 0; place < columns_.size(); ++place) {
    const Range range = domains_.local()[columns_[place]];
    const double value =
        std::isnan(values[place]) ? 0 : values[place] * scaling_.unit(columns_[place]);
    point_[columns_[place]] =
        std::clamp(value, static_cast<double>(range.lo), static_cast<double>(range.hi));
  }
  work_ += 3 * (columns_.size() + rows_.size());
}

void NodeLp::compute_certificate(std::span<const double> multipliers, double factor,
                                 bool has_costs) {
  std::vector<Multiplier> used;
  for (size_t place = 0; place < multipliers.size(); ++place) {
    const PooledRow& pooled = *rows_[place];
    const double correction = corrections_.empty() ? 0 : corrections_[place];
    if (multipliers[place] == 0 && correction == 0) continue;
    used.push_back({&pooled.row, multipliers[place] * pooled.scale * factor, pooled.size,
                    correction * pooled.scale * factor});
    work_ += 2 * pooled.row.entries.size();
  }
  certificate_.compute(used, live_, domains_.local(), has_costs);
  work_ += 8 * live_.size();
}

const Certificate& NodeLp::certify() {
  GSOLVE_ASSERT(duals_.size() == rows_.size());
  compute_certificate(duals_, 1 / scaling_.of_costs(), true);
  return certificate_;
}

bool NodeLp::refute(bool is_careful) {
  const std::vector<double> ray = is_careful ? simplex_->careful_ray() : simplex_->ray();
  double greatest = 0;
  for (const double multiplier : ray) greatest = std::max(greatest, std::abs(multiplier));
  // Clp's sign depends on where it gave up. The usual one comes last, so that pricing sees it.
  const double usual = is_careful ? 1 : -1;
  for (const double sign : {-usual, usual}) {
    compute_certificate(ray, sign / greatest, false);
    if (certificate_.bound() > 0) return true;
  }
  return false;
}

bool NodeLp::price() {
  if (columns_.size() == live_.size()) return false;
  const size_t most = std::max<size_t>(params_.priced_columns, permanent_count_);
  std::vector<Column> wanted;
  for (const Column column : live_) {
    if (places_[column] != kOut || certificate_.reduced_cost(column) >= 0 ||
        domains_.local()[column].is_zero())
      continue;
    if (certificate_.unscaled(certificate_.reduced_cost(column)) < -kTolerance)
      wanted.push_back(column);
  }
  work_ += 2 * live_.size();
  if (wanted.size() > most) {
    std::ranges::nth_element(
        wanted, wanted.begin() + static_cast<ptrdiff_t>(most), {}, [&](Column column) {
          return std::pair(certificate_.reduced_cost(column), formulation_.costs[column]);
        });
    wanted.resize(most);
  }
  load(wanted);
  return !wanted.empty();
}

bool NodeLp::load_any() {
  std::vector<Column> wanted;
  for (const Column column : live_) {
    if (places_[column] == kOut) wanted.push_back(column);
  }
  std::ranges::stable_sort(wanted, {}, [&](Column column) { return formulation_.costs[column]; });
  wanted.resize(std::min(wanted.size(), columns_.size()));
  load(wanted);
  return !wanted.empty();
}

std::vector<Simplex::Trial> NodeLp::try_branches(std::span<const Column> columns,
                                                 int most_iterations) {
  std::vector<int> places;
  for (const Column column : columns) places.push_back(places_[column]);
  std::vector<Simplex::Trial> trials = simplex_->try_branches(places, most_iterations);
  for (Simplex::Trial& trial : trials)
    trial = {trial.down / scaling_.of_costs(), trial.up / scaling_.of_costs()};
  return trials;
}

std::vector<const Row*> NodeLp::loaded_rows() const {
  std::vector<const Row*> rows;
  rows.reserve(rows_.size());
  for (const RowHandle& pooled : rows_) rows.push_back(&pooled->row);
  return rows;
}

double NodeLp::effort() const {
  return simplex_->effort() + kEffortOfStep * static_cast<double>(work_ + pool_.work());
}

}  // namespace gsolve::lp
