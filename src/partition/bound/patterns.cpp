#include "partition/bound/patterns.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

namespace gsolve::partition {
namespace {

/// The costs of a sweep sum to less in the tables' units, and the multipliers to less than the
/// next.
constexpr double kMostCosts = 0x1p20;
constexpr double kMostMultipliers = 0x1p23;

/// `row[i] = min(left[i] + to_leave, min(low[i], high[i]) + to_take)`.
void relax(float* row, size_t count, const float* left, float to_leave, const float* low,
           const float* high, float to_take) {
  using Lanes = float __attribute__((vector_size(16)));
  const auto load = [](const float* cells) {
    Lanes lanes;
    std::memcpy(&lanes, cells, sizeof lanes);
    return lanes;
  };
  const auto least = [](Lanes a, Lanes b) { return a < b ? a : b; };
  size_t i = 0;
  for (; i + 4 <= count; i += 4) {
    const Lanes best =
        least(load(left + i) + to_leave, least(load(low + i), load(high + i)) + to_take);
    std::memcpy(row + i, &best, sizeof best);
  }
  for (; i < count; ++i) row[i] = std::min(left[i] + to_leave, std::min(low[i], high[i]) + to_take);
}

}  // namespace

Patterns::Patterns(const Instance& instance, const Allowed& allowed, const Sweep& sweep,
                   const Context& context)
    : instance_(instance),
      allowed_(allowed),
      sweep_(sweep),
      context_(context),
      steps_(sweep.size() + 1),
      sources_(sweep.size()),
      multipliers_(sweep.size()),
      best_multipliers_(sweep.size()) {
  choose_resource();
  group_labels();
  double total = 1;
  const auto add = [&](std::span<const int64_t> costs) {
    total += static_cast<double>(magnitude(std::ranges::max(costs, {}, magnitude)));
  };
  for (size_t place = 0; place < sweep.size(); ++place) {
    if (resource_ != nullptr) steps_[place].weight = resource_->weights[sweep.order[place]];
    add(sweep.costs[place]);
    for (const Sweep::Tie& tie : sweep.ties[place]) add(tie.costs);
  }
  worth_ = std::exp2(std::ceil(std::log2(total / kMostCosts)));
}

void Patterns::choose_resource() {
  double tightest = INFINITY;
  for (const Resource& resource : instance_.resources) {
    if (std::ranges::min(resource.weights) < 0) continue;
    double slack = 0;
    for (Label label = 0; label < instance_.labels; ++label)
      slack += static_cast<double>(resource.most[label] - resource.least[label]);
    slack /= static_cast<double>(std::reduce(resource.weights.begin(), resource.weights.end()));
    if (slack < tightest) tightest = slack, resource_ = &resource;
  }
}

void Patterns::group_labels() {
  std::vector<int64_t> loads(instance_.labels);
  for (Vertex vertex = 0; vertex < instance_.size && resource_ != nullptr; ++vertex) {
    if (sweep_.fixed[vertex] != kNone) loads[sweep_.fixed[vertex]] += resource_->weights[vertex];
  }
  for (Label label = 0; label < instance_.labels; ++label) {
    Kind own{label, 0, 0, 0};
    if (resource_ != nullptr) {
      int64_t reach = 0;
      for (const Vertex vertex : sweep_.order)
        reach += allowed_[vertex][label] * resource_->weights[vertex];
      own.least = std::max<int64_t>(resource_->least[label] - loads[label], 0);
      own.most = std::min(resource_->most[label] - loads[label], reach);
    }
    const auto is_same = [&](const Kind& kind) {
      return kind.least == own.least && kind.most == own.most &&
             std::ranges::all_of(
                 sweep_.order,
                 [&](Vertex v) { return allowed_[v][label] == allowed_[v][kind.label]; }) &&
             sweep_.costs.has_equal_columns(label, kind.label) &&
             instance_.bond_costs.has_equal_columns(label, kind.label);
    };
    kind_of_.push_back(std::ranges::find_if(kinds_, is_same) - kinds_.begin());
    if (kind_of_.back() == kinds_.size()) kinds_.push_back(own);
    ++kinds_[kind_of_.back()].count;
  }
}

size_t Patterns::lay_out(uint32_t widest) {
  // By vertex: its ties that are still to come.
  std::vector<uint32_t> open(instance_.size);
  for (const auto& ties : sweep_.ties) {
    for (const Sweep::Tie& tie : ties) ++open[tie.other];
  }
  std::vector<Vertex> frontier;
  size_t rows = 0;
  for (size_t place = 0; place < sweep_.size(); ++place) {
    Step& step = steps_[place];
    step.width = frontier.size();
    step.first_row = std::exchange(rows, rows + (size_t{1} << step.width));
    step.ties.clear();
    step.dropped = 0;
    for (const Sweep::Tie& tie : sweep_.ties[place]) {
      --open[tie.other];
      const uint32_t bit = std::ranges::find(frontier, tie.other) - frontier.begin();
      if (bit < step.width) step.ties.emplace_back(bit, &tie);
      if (bit == step.width)
        step.dropped += 2 * std::min(scaled(std::ranges::min(tie.costs)), 0.0F);
    }
    frontier.push_back(sweep_.order[place]);
    std::vector<uint32_t>& kept = sources_[place];
    kept.clear();
    for (uint32_t bit = 0; bit < frontier.size(); ++bit) {
      if (open[frontier[bit]] > 0) kept.push_back(bit);
    }
    if (kept.size() > widest)
      kept.erase(
          std::ranges::min_element(kept, {}, [&](uint32_t bit) { return open[frontier[bit]]; }));
    for (size_t bit = 0; bit < kept.size(); ++bit) frontier[bit] = frontier[kept[bit]];
    frontier.resize(kept.size());
  }
  steps_.back().first_row = rows;
  effort_ += 0.2 * static_cast<double>(sweep_.size());
  return rows + 1;
}

void Patterns::list_masks() {
  for (size_t place = 0; place < sweep_.size(); ++place) {
    Step& step = steps_[place];
    std::vector<uint32_t> images(step.width + 1);
    for (uint32_t bit = 0; bit < sources_[place].size(); ++bit)
      images[sources_[place][bit]] = 1U << bit;
    step.masks = {0, images.back()};
    for (uint32_t bit = 0; bit < step.width; ++bit) {
      for (size_t i = 0; i < size_t{2} << bit; ++i)
        step.masks.push_back(step.masks[i] | images[bit]);
    }
  }
}

bool Patterns::resize(double cells) {
  constexpr uint32_t kWidest = 24;
  const int64_t loads = 1 + std::max<int64_t>(std::ranges::max(kinds_, {}, &Kind::most).most, 0);
  const double each = cells / static_cast<double>(kinds_.size());
  const auto fewest = static_cast<double>(std::min(loads, context_.params->fewest_buckets));
  const size_t all_rows = lay_out(kWidest);
  size_t rows = all_rows;
  for (uint32_t widest = kWidest; widest > 0 && static_cast<double>(rows) * fewest > each;)
    rows = lay_out(--widest);
  list_masks();
  const double wanted =
      std::clamp(each / static_cast<double>(rows), 1.0, context_.params->most_buckets);
  unit_ = static_cast<int64_t>(std::ceil(static_cast<double>(loads) / wanted));
  buckets_ = (loads + unit_ - 1) / unit_;
  for (Kind& kind : kinds_) {
    kind.cells = std::vector<float>();
    kind.cells.resize(rows * buckets_);
  }
  multipliers_ = best_multipliers_;
  direction_.assign(sweep_.size(), 0);
  pace_ = context_.params->pattern_first_pace / (std::isfinite(best_) ? 4 : 1);
  best_ = -INFINITY;
  idle_steps_ = 0;
  return rows < all_rows || (unit_ > 1 && wanted < context_.params->most_buckets);
}

std::pair<float, float> Patterns::costs_at(size_t place, const Kind& kind, uint32_t mask) const {
  std::pair<float, float> costs(0, INFINITY);
  if (allowed_[sweep_.order[place]][kind.label] != 0)
    costs.second = scaled(sweep_.costs[place][kind.label]) -
                   static_cast<float>(std::round(multipliers_[place]));
  for (const auto& [bit, tie] : steps_[place].ties)
    ((mask >> bit & 1) != 0 ? costs.first : costs.second) += scaled(tie->costs[kind.label]);
  return costs;
}

void Patterns::fill(Kind& kind) {
  const auto row_at = [&](size_t place, uint32_t mask) {
    return &kind.cells[(steps_[place].first_row + mask) * buckets_];
  };
  for (int64_t bucket = 0; bucket < buckets_; ++bucket) {
    const bool fits =
        std::max(bucket * unit_, kind.least) <= std::min(bucket * unit_ + unit_ - 1, kind.most);
    row_at(sweep_.size(), 0)[bucket] = fits ? 0 : INFINITY;
  }
  std::vector<std::pair<float, float>> costs;
  for (size_t place = sweep_.size(); place-- > 0;) {
    context_.poll();
    const Step& step = steps_[place];
    // A load may end in either of two buckets.
    const size_t low = std::min<int64_t>(step.weight / unit_, buckets_);
    const size_t high = std::min<size_t>(low + (step.weight % unit_ != 0 ? 1 : 0), buckets_);
    costs.assign(1, costs_at(place, kind, 0));
    for (uint32_t bit = 0; bit < step.width; ++bit) {
      const float change = costs_at(place, kind, 1U << bit).first;
      for (uint32_t mask = 0; mask < 1U << bit; ++mask)
        costs.emplace_back(costs[mask].first + change, costs[mask].second - change);
    }
    for (uint32_t mask = 0; mask < costs.size(); ++mask) {
      float* row = row_at(place, mask);
      const float* left = row_at(place + 1, step.masks[2 * size_t{mask}]);
      const float* taken = row_at(place + 1, step.masks[2 * size_t{mask} + 1]);
      const auto [to_leave, to_take] = costs[mask];
      const size_t whole = buckets_ - high;
      relax(row, whole, left, to_leave, taken + low, taken + high, to_take);
      relax(row + whole, high, left + whole, to_leave, left, left, INFINITY);
      if (high > low) row[whole] = std::min(row[whole], taken[buckets_ - 1] + to_take);
    }
  }
  effort_ += static_cast<double>(kind.cells.size()) * (0.0005 + 0.01 / buckets_) +
             0.1 * static_cast<double>(sweep_.size());
}

double Patterns::evaluate() {
  double total = 0;
  for (const double multiplier : multipliers_) total += std::abs(multiplier) + 1;
  for (size_t place = sweep_.size(); place-- > 0;) {
    if (total > kMostMultipliers) multipliers_[place] *= kMostMultipliers / total / 2;
    steps_[place].paid =
        steps_[place + 1].paid + steps_[place].dropped + std::round(multipliers_[place]);
  }
  double values = 0;
  for (Kind& kind : kinds_) {
    fill(kind);
    values += static_cast<double>(kind.count) * kind.cells[0];
  }
  const double least = rest(0, values);
  bound_ =
      std::max(bound_, std::isfinite(least) ? sweep_.base + static_cast<int64_t>(std::ceil(least))
                                            : INT64_MAX);
  return least;
}

void Patterns::subtract_cheapest(const Kind& kind, std::vector<double>& slope) const {
  State state;
  for (size_t place = 0; place < sweep_.size(); ++place) {
    const Step& step = steps_[place];
    const State left = leaving(place, state);
    if (value(place + 1, kind.label, left) + costs_at(place, kind, state.mask).first ==
        value(place, kind.label, state)) {
      state = left;
      continue;
    }
    slope[place] -= kind.count;
    state = {step.masks[2 * state.mask + 1],
             static_cast<uint32_t>(state.bucket + step.weight / unit_)};
    const State above{state.mask, state.bucket + 1};
    if (step.weight % unit_ != 0 && above.bucket < buckets_ &&
        value(place + 1, kind.label, above) < value(place + 1, kind.label, state))
      state = above;
  }
}

bool Patterns::ascend(std::optional<int64_t> target) {
  const Params& params = *context_.params;
  const double least = evaluate();
  if (!std::isfinite(least) || (target && bound_ > *target)) return false;
  if (least > best_) {
    best_ = least;
    best_multipliers_ = multipliers_;
    idle_steps_ = 0;
  } else if (++idle_steps_ >= params.pattern_patience) {
    pace_ /= 2;
    idle_steps_ = 0;
  }
  std::vector<double> slope(sweep_.size(), 1);
  for (const Kind& kind : kinds_) subtract_cheapest(kind, slope);
  double norm = 0;
  for (size_t place = 0; place < slope.size(); ++place) {
    direction_[place] += params.pattern_slope_weight * (slope[place] - direction_[place]);
    norm += direction_[place] * direction_[place];
  }
  if (pace_ < params.pattern_least_pace || norm < 1e-9) {
    if (std::exchange(multipliers_, best_multipliers_) != best_multipliers_) evaluate();
    return false;
  }
  const double goal = target ? static_cast<double>(*target - sweep_.base) + 2
                             : best_ + 0.1 * std::abs(best_) + 0.001 * kMostCosts * worth_;
  const double stride = pace_ * (goal - best_) / worth_ / std::max(norm, 1.0);
  for (size_t place = 0; place < slope.size(); ++place)
    multipliers_[place] += stride * direction_[place];
  return true;
}

}  // namespace gsolve::partition
