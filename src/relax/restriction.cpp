#include "relax/restriction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gsolve::relax {

Restrictor::Restrictor(const LinearModel& model)
    : model_(model), rows_at_(model.size(), [&](auto add) {
        for (uint32_t row = 0; row < model.rows.size(); ++row) {
          for (const Entry& entry : model.rows[row].entries) add(entry.column, row);
        }
      }) {}

bool Restrictor::propagate(const Row& row, std::vector<Range>& bounds,
                           std::vector<Column>& narrowed) {
  work_ += 6 * row.entries.size();
  const Activity reach = activity(row.entries, bounds);
  for (const int sign : {1, -1}) {
    if (sign > 0 ? !row.has_upper() : !row.has_lower()) continue;
    const Wide slack = sign > 0 ? row.hi - reach.lo : reach.hi - row.lo;
    if (slack < 0) return false;
    for (const auto [column, weight] : row.entries) {
      Range& range = bounds[column];
      if (magnitude(weight) * (Wide{range.hi} - range.lo) <= slack) continue;
      const Wide steps = slack / magnitude(weight);
      if ((weight > 0) == (sign > 0)) {
        range.hi = static_cast<int64_t>(range.lo + steps);
      } else {
        range.lo = static_cast<int64_t>(range.hi - steps);
      }
      narrowed.push_back(column);
    }
    // The other side's slack is out of date, and the row will be read again.
    if (!narrowed.empty()) break;
  }
  return true;
}

LinearModel Restrictor::within(std::vector<Range> bounds) {
  LinearModel part{
      model_.quantities, {}, model_.aliases, model_.is_sheddable, model_.unions, {}, {},
      model_.cost};
  std::vector<uint32_t> pending(model_.rows.size());
  std::iota(pending.begin(), pending.end(), 0);
  std::vector<uint8_t> is_pending(pending.size(), 1);
  std::vector<Column> narrowed;
  // Wide columns could creep for ever.
  for (size_t next = 0;
       next < std::min(pending.size(), 4 * model_.rows.size()) && !part.is_infeasible;
       ++next, narrowed.clear()) {
    is_pending[pending[next]] = 0;
    part.is_infeasible = !propagate(model_.rows[pending[next]], bounds, narrowed);
    for (const Column column : narrowed) {
      for (const uint32_t row : rows_at_[column]) {
        if (std::exchange(is_pending[row], 1) == 0) pending.push_back(row);
      }
    }
  }
  RowBuilder builder;
  for (const Row& row : model_.rows) {
    for (const auto [column, weight] : row.entries) builder.add(column, weight);
    std::optional<Row> rest = builder.finish(lower_side(row), upper_side(row), bounds);
    part.is_infeasible |= rest && rest->is_contradiction();
    if (rest && !rest->is_contradiction()) part.rows.push_back(std::move(*rest));
    work_ += 20 + 6 * row.entries.size();
  }
  part.bounds = std::move(bounds);
  work_ += 10 * model_.size();
  return part;
}

std::vector<Column> Restrictor::support_of(const Point& solution) const {
  std::vector<Column> support;
  for (Column column = 1; column < model_.size(); ++column) {
    if (solution[column] != model_.bounds[column].lo && !rows_at_[column].empty())
      support.push_back(column);
  }
  return support;
}

std::vector<Range> Restrictor::holding(const Point& solution, std::span<const Column> held) const {
  std::vector<Range> bounds = model_.bounds;
  for (const Column column : held) {
    // A total or a maximum has to follow the rest.
    if (!bounds[column].is_wide() || model_.cost.weights[column] == 0 ||
        rows_at_[column].size() <= 2)
      bounds[column] = {solution[column], solution[column]};
  }
  return bounds;
}

std::vector<Range> Restrictor::around(const Point& solution, size_t size, local::Random& random) {
  std::vector<Column> held = support_of(solution);
  std::vector<uint8_t> is_held(model_.size());
  for (const Column column : held) is_held[column] = 1;
  std::vector<uint8_t> is_seen(model_.rows.size());
  // The rows of the freed columns are freed in any order. When none is left, the next start is a
  // column that could take the place of a freed one cheaply.
  std::vector<uint32_t> rows;
  std::vector<Column> freed;
  const auto reach = [&](Column column) {
    for (const uint32_t row : rows_at_[column]) {
      if (std::exchange(is_seen[row], 1) == 0) rows.push_back(row);
    }
  };
  const auto release = [&](Column column) {
    if (freed.size() < size && std::exchange(is_held[column], 0) != 0)
      reach(freed.emplace_back(column));
  };
  for (size_t tries = 0; freed.size() < std::min(size, held.size()) && tries < 20 * size; ++tries) {
    if (rows.empty() && !freed.empty() && tries % 4 != 0) {
      const std::span<const uint32_t> own = rows_at_[freed[random.below(freed.size())]];
      const std::vector<Entry>& rivals = model_.rows[own[random.below(own.size())]].entries;
      Column cheapest = rivals[random.below(rivals.size())].column;
      for (size_t draw = 0; draw < rivals.size() / 3; ++draw) {
        const Column rival = rivals[random.below(rivals.size())].column;
        if (solution[rival] == model_.bounds[rival].lo &&
            model_.cost.weights[rival] < model_.cost.weights[cheapest])
          cheapest = rival;
      }
      reach(cheapest);
    }
    if (rows.empty()) release(held[random.below(held.size())]);
    for (; !rows.empty() && freed.size() < size;) {
      std::swap(rows[random.below(rows.size())], rows.back());
      const std::vector<Entry>& entries = model_.rows[rows.back()].entries;
      rows.pop_back();
      const size_t first = random.below(entries.size());
      for (size_t i = 0; i < entries.size(); ++i)
        release(entries[(first + i) % entries.size()].column);
      work_ += 4 * entries.size();
    }
  }
  std::erase_if(held, [&](Column column) { return is_held[column] == 0; });
  return holding(solution, held);
}

std::vector<Range> Restrictor::between(const Point& solution, std::span<const double> point,
                                       size_t size, local::Random& random) {
  std::vector<std::pair<double, Column>> ranked;
  for (const Column column : support_of(solution))
    ranked.emplace_back(
        std::min(std::abs(point[column] - static_cast<double>(solution[column])), 1.0) +
            0.7 * random.fraction(),
        column);
  std::ranges::sort(ranked, std::greater());
  std::vector<Column> held;
  for (size_t i = size; i < ranked.size(); ++i) held.push_back(ranked[i].second);
  return holding(solution, held);
}

}  // namespace gsolve::relax
