// Which of the program's rows and columns the simplex holds.

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/node_lp.hpp"

namespace gsolve::lp {

using Standing = Simplex::Standing;

void NodeLp::load(std::span<const Column> columns) {
  const size_t first = columns_.size();
  for (const Column column : columns) {
    if (places_[column] != kOut || !is_live_[column]) continue;
    places_[column] = static_cast<int>(columns_.size());
    columns_.push_back(column);
  }
  if (columns_.size() == first) return;
  std::vector<std::vector<std::pair<int, double>>> entries(columns_.size() - first);
  for (const RowHandle& pooled : rows_) {
    for (const auto [column, weight] : pooled->row.entries) {
      if (places_[column] >= static_cast<int>(first))
        entries[places_[column] - first].emplace_back(
            pooled->place, pooled->scale * scaling_.unit(column) * static_cast<double>(weight));
    }
    work_ += pooled->row.entries.size();
  }
  Vectors added;
  std::vector<double> costs;
  for (size_t place = first; place < columns_.size(); ++place) {
    for (const auto& [row, weight] : entries[place - first]) added.add_entry(row, weight);
    const Range range = domains_.local()[columns_[place]];
    const double unit = scaling_.unit(columns_[place]);
    added.close(static_cast<double>(range.lo) / unit, static_cast<double>(range.hi) / unit);
    costs.push_back(static_cast<double>(formulation_.costs[columns_[place]]) * unit *
                    scaling_.of_costs());
  }
  simplex_->add_columns(added, costs);
}

void NodeLp::load(std::span<const RowHandle> rows) {
  Vectors added;
  for (const RowHandle& pooled : rows) {
    if (pooled->place != PooledRow::kOut) continue;
    purge(*pooled);
    pooled->place = static_cast<int>(rows_.size());
    pooled->idle = 0;
    rows_.push_back(pooled);
    const Row& row = pooled->row;
    const auto scaled = [&](int64_t value) { return pooled->scale * static_cast<double>(value); };
    for (const auto [column, weight] : row.entries) {
      if (places_[column] != kOut)
        added.add_entry(places_[column], scaled(weight) * scaling_.unit(column));
    }
    added.close(row.has_lower() ? scaled(row.lo) : -INFINITY,
                row.has_upper() ? scaled(row.hi) : INFINITY);
    work_ += 3 * row.entries.size();
  }
  if (added.size() > 0) simplex_->add_rows(added);
}

NodeLp::Loaded NodeLp::load_violated(bool is_round) {
  const size_t most = is_round ? std::max(params_.loaded_cuts, permanent_count_ / 2) : SIZE_MAX;
  const std::vector<RowHandle> violated = pool_.violated(point_, most, is_round, params_);
  load(violated);
  return {violated.size(),
          std::ranges::count(violated, PooledRow::Kind::Lazy, &PooledRow::kind) > 0};
}

template <typename Predicate>
void NodeLp::unload_rows_if(Predicate is_unwanted) {
  std::vector<int> removed;
  size_t kept = permanent_count_;
  for (size_t place = kept; place < rows_.size(); ++place) {
    PooledRow& pooled = *rows_[place];
    if (is_unwanted(pooled)) {
      removed.push_back(std::exchange(pooled.place, PooledRow::kOut));
      pooled.idle = 0;
    } else {
      pooled.place = static_cast<int>(kept);
      std::swap(rows_[kept++], rows_[place]);
    }
  }
  rows_.resize(kept);
  if (!removed.empty()) simplex_->remove_rows(removed);
}

void NodeLp::unload_idle_rows() {
  unload_rows_if([this](const PooledRow& pooled) {
    return pooled.idle > (pooled.kind == PooledRow::Kind::Cut ? params_.longest_idle_cut
                                                              : params_.longest_idle_row);
  });
}

void NodeLp::purge(PooledRow& pooled) {
  if (std::exchange(pooled.purged, purges_) == purges_) return;
  work_ += pooled.row.entries.size();
  if (std::erase_if(pooled.row.entries,
                    [this](const Entry& entry) { return !is_live_[entry.column]; }) > 0)
    pooled.row.entries.shrink_to_fit();
}

bool NodeLp::purge_columns() {
  constexpr size_t kShare = 10;
  if (kShare * (domains_.narrowed().size() - narrowed_at_purge_) <= live_.size()) return false;
  narrowed_at_purge_ = domains_.narrowed().size();
  // A basic column stays, or the basis would be one short.
  std::erase_if(live_, [this](Column column) {
    is_live_[column] =
        column == 0 || !domains_.global()[column].is_zero() ||
        (places_[column] != kOut && simplex_->column_standing(places_[column]) == Standing::Basic);
    return !is_live_[column];
  });
  std::vector<int> removed;
  std::erase_if(columns_, [&](Column column) {
    if (is_live_[column]) {
      places_[column] -= static_cast<int>(removed.size());
      return false;
    }
    removed.push_back(std::exchange(places_[column], kOut));
    point_[column] = 0;
    return true;
  });
  if (!removed.empty()) simplex_->remove_columns(removed);
  ++purges_;
  for (const RowHandle& pooled : rows_) purge(*pooled);
  for (const RowHandle& pooled : pool_.rows()) purge(*pooled);
  return true;
}

void NodeLp::update_bounds() {
  std::vector<Column> raised;
  for (const Column column : domains_.take_changed()) {
    const Range range = domains_.local()[column];
    if (places_[column] != kOut) {
      const double unit = scaling_.unit(column);
      simplex_->set_bounds(places_[column], static_cast<double>(range.lo) / unit,
                           static_cast<double>(range.hi) / unit);
    } else if (range.lo != 0) {
      raised.push_back(column);
    }
    work_ += 10;
  }
  load(raised);
}

std::shared_ptr<const Snapshot> NodeLp::snapshot() const {
  auto snapshot = std::make_shared<Snapshot>();
  for (const RowHandle& pooled : rows_) {
    const Standing standing = simplex_->row_standing(pooled->place);
    if (pooled->kind == PooledRow::Kind::Permanent) {
      snapshot->permanent_rows.push_back(standing);
    } else if (standing != Standing::Basic) {
      snapshot->rows.emplace_back(pooled, standing);
    }
  }
  for (const Column column : columns_) {
    const Standing standing = simplex_->column_standing(places_[column]);
    if (standing == Standing::Basic) snapshot->basic.push_back(column);
    if (standing == Standing::AtUpper) snapshot->at_upper.push_back(column);
  }
  return snapshot;
}

void NodeLp::restore(const Snapshot& snapshot) {
  // `idle` marks the rows that stay.
  for (size_t place = permanent_count_; place < rows_.size(); ++place) rows_[place]->idle = 1;
  std::vector<RowHandle> wanted;
  for (const auto& [pooled, standing] : snapshot.rows) wanted.emplace_back(pooled)->idle = 0;
  unload_rows_if([](const PooledRow& pooled) { return pooled.idle > 0; });
  load(wanted);

  std::vector<Standing> rows = snapshot.permanent_rows;
  rows.resize(rows_.size());
  for (const auto& [pooled, standing] : snapshot.rows) rows[pooled->place] = standing;
  std::vector<Standing> columns(columns_.size(), Standing::AtLower);
  const auto set = [&](std::span<const Column> listed, Standing standing) {
    for (const Column column : listed) {
      if (places_[column] != kOut) columns[places_[column]] = standing;
    }
  };
  set(snapshot.basic, Standing::Basic);
  set(snapshot.at_upper, Standing::AtUpper);
  simplex_->set_basis(columns, rows);
  work_ += 5 * (rows.size() + columns.size());
}

}  // namespace gsolve::lp
