#include "partition/bound/enumeration.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::partition {

Enumeration::Enumeration(const Instance& instance, Scope scope, const Context& context)
    : instance_(instance),
      scope_(std::move(scope)),
      context_(context),
      sweep_(instance, scope_.allowed, context),
      patterns_(instance, scope_.allowed, sweep_, context),
      plan_(instance),
      states_(sweep_.size() + 1, instance.labels),
      children_(sweep_.size() + 1) {
  for (Label label = 0; label < instance.labels; ++label) {
    if (std::ranges::any_of(sweep_.order, [&](Vertex v) { return scope_.allowed[v][label] != 0; }))
      active_.push_back(label);
  }
  for (Vertex vertex = 0; vertex < instance.size && stage_ != Stage::Done; ++vertex) {
    if (sweep_.fixed[vertex] != kNone && !plan_.assign(vertex, sweep_.fixed[vertex]))
      stage_ = Stage::Done;
  }
  if (stage_ != Stage::Done) refine();
}

Effort Enumeration::effort() const {
  return sweep_.effort + patterns_.effort() + 0.05 * instance_.size +
         static_cast<double>(nodes_) *
             (0.06 + 0.02 * static_cast<double>(active_.size()) + 0.002 * instance_.labels);
}

int64_t Enumeration::bound() const {
  if (stage_ == Stage::Done) return INT64_MAX;
  const Wide listed = std::isfinite(floor_) ? sweep_.base + static_cast<Wide>(floor_) : INT64_MIN;
  return saturate(ceil_divide(std::max<Wide>(listed, patterns_.bound()), 2));
}

void Enumeration::refine() {
  const Params& params = *context_.params;
  for (; depth_ > 0; --depth_) plan_.retract();
  cells_ = std::min(std::max(cells_ * params.pattern_growth, params.first_pattern_cells),
                    scope_.most_cells);
  can_refine_ = patterns_.resize(cells_) && cells_ < scope_.most_cells;
  stage_ = Stage::Ascent;
  stage_start_ = effort();
}

Enumeration::Result Enumeration::run(std::optional<Wide> cutoff, Effort effort) {
  std::optional<int64_t> target;
  if (cutoff) {
    // No sweep costs more than this apart from its base.
    constexpr Wide kBeyond = Wide{4} * kMostTotal;
    const Wide room = std::clamp(2 * *cutoff - sweep_.base, -kBeyond, kBeyond);
    cutoff_ = static_cast<double>(room);
    target = static_cast<int64_t>(sweep_.base + room);
  }
  for (const Effort end = this->effort() + effort; stage_ != Stage::Done;) {
    context_.poll();
    if (this->effort() >= end) return Result::Paused;
    if (stage_ == Stage::Search) {
      if (search(std::min(end, refine_at_)) == Result::Plan) return Result::Plan;
      if (stage_ == Stage::Search && this->effort() >= refine_at_) refine();
    } else if (!patterns_.ascend(target)) {
      const Effort spent = this->effort() - stage_start_;
      refine_at_ =
          can_refine_ ? this->effort() + context_.params->pattern_search_share * spent : INFINITY;
      stage_ = patterns_.bound() == INT64_MAX ? Stage::Done : Stage::Search;
      if (stage_ == Stage::Search) begin_pass();
    }
  }
  return Result::Exhausted;
}

void Enumeration::begin_pass() {
  floor_ = std::max(floor_, static_cast<double>(patterns_.bound() - sweep_.base));
  // A doubled cost is even.
  floor_ += static_cast<double>((sweep_.base + static_cast<int64_t>(floor_)) & 1);
  if (floor_ > cutoff_) stage_ = Stage::Done;
  threshold_ = scope_.deepens ? floor_ + stride_ : INFINITY;
  least_beyond_ = INFINITY;
  pass_start_ = nodes_;
  has_root_plan_ = sweep_.size() == 0;
  if (!has_root_plan_) expand(0, 0);
}

void Enumeration::end_pass() {
  if (!std::isfinite(least_beyond_) || least_beyond_ > cutoff_) {
    stage_ = Stage::Done;
    return;
  }
  // Each pass should take a few times as long as the last.
  const uint64_t nodes = nodes_ - pass_start_;
  if (nodes < 2 * last_pass_nodes_) stride_ = 2 * stride_ + 1;
  if (nodes > 8 * last_pass_nodes_) stride_ = std::floor(stride_ / 2);
  last_pass_nodes_ = nodes;
  floor_ = std::ceil(least_beyond_);
  begin_pass();
}

void Enumeration::expand(size_t place, int64_t cost) {
  ++nodes_;
  const Vertex vertex = sweep_.order[place];
  const std::span<const Patterns::State> states = states_[place];
  // At most one district can be unable to do without the vertex.
  Label needy = kNone;
  double values = 0;
  children_[place].clear();
  for (const Label label : active_) {
    const float value = patterns_.value(place + 1, label, patterns_.leaving(place, states[label]));
    if (std::isfinite(value)) {
      values += value;
    } else if (std::exchange(needy, label) != kNone) {
      return;
    }
  }
  for (const Label label : active_) {
    if ((needy != kNone && label != needy) || scope_.allowed[vertex][label] == 0 ||
        (scope_.is_twin[label] != 0 && plan_.size_of(label - 1) == 0))
      continue;
    const std::optional<Patterns::State> taken = patterns_.taking(place, label, states[label]);
    if (!taken) continue;
    int64_t total = cost + sweep_.costs[place][label];
    for (const auto& [other, costs] : sweep_.ties[place]) {
      if (const Label own = plan_.labels()[other]; own != label) total += costs[label] + costs[own];
    }
    const double left =
        label == needy ? 0
                       : patterns_.value(place + 1, label, patterns_.leaving(place, states[label]));
    const double bound =
        static_cast<double>(total) +
        patterns_.rest(place + 1, values - left + patterns_.value(place + 1, label, *taken));
    if (!std::isfinite(bound) || bound > cutoff_) continue;
    if (bound > threshold_) {
      least_beyond_ = std::min(least_beyond_, bound);
      continue;
    }
    std::vector<Child>& children = children_[place];
    children.insert(
        std::ranges::find_if(children, [&](const Child& other) { return other.bound <= bound; }),
        {bound, total, label, *taken});
  }
}

Enumeration::Result Enumeration::search(Effort end) {
  if (std::exchange(has_root_plan_, false)) return Result::Plan;
  while (stage_ == Stage::Search && effort() < end) {
    std::vector<Child>& children = children_[depth_];
    if (children.empty() || children.back().bound > cutoff_) {
      if (depth_ == 0) return end_pass(), Result::Paused;
      plan_.retract();
      --depth_;
      continue;
    }
    const Child child = children.back();
    children.pop_back();
    if (!plan_.assign(sweep_.order[depth_], child.label)) {
      plan_.retract();
      continue;
    }
    for (const Label label : active_)
      states_[depth_ + 1][label] = patterns_.leaving(depth_, states_[depth_][label]);
    states_[++depth_][child.label] = child.state;
    if (depth_ < sweep_.size()) {
      expand(depth_, child.cost);
    } else if (child.bound >= floor_) {
      return Result::Plan;
    }
  }
  return Result::Paused;
}

}  // namespace gsolve::partition
