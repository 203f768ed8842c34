#include "partition/search/districts.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace gsolve::partition {

Districts::Districts(const Reading& reading)
    : reading_(reading),
      instance_(reading.instance),
      tracker_(reading),
      labels_(instance_.size),
      sizes_(instance_.labels),
      cost_(instance_.cost_of(labels_)),
      loads_(instance_.resources.size(), instance_.labels),
      load_prices_(instance_.resources.size(), instance_.labels) {
  sizes_[0] = instance_.size;
  for (const Resource& resource : instance_.resources) {
    const std::span<int64_t> loads = loads_[mean_weights_.size()];
    double total = 0;
    for (const int64_t weight : resource.weights)
      loads[0] += weight, total += std::abs(static_cast<double>(weight));
    mean_weights_.push_back(
        total / static_cast<double>(instance_.size - std::ranges::count(resource.weights, 0)));
    for (Label label = 0; label < instance_.labels; ++label)
      broken_ += resource.excess(label, loads[label]) > 0 ? 1 : 0;
  }
  for (const Link& link : instance_.links) is_broken_.push_back(link.is_together ? 0 : 1);
  for (Vertex vertex = 0; vertex < instance_.size; ++vertex) {
    is_broken_.push_back(1 - instance_.allowed[vertex][0]);
    for (const Vertex other : instance_.neighbours[vertex]) {
      if (vertex < other) arcs_.insert(arcs_.end(), {{vertex, other}, {other, vertex}});
    }
  }
  broken_ += std::ranges::count(is_broken_, 1);
  prices_.resize(is_broken_.size());
  places_.assign(arcs_.size(), kNone);
  arcs_from_ = {instance_.size, [this](auto add) {
                  for (uint32_t arc = 0; arc < arcs_.size(); ++arc) add(arcs_[arc].first, arc);
                }};
}

Plan Districts::plan() const {
  Plan plan{labels_};
  for (const ir::Term free : reading_.projection.free) plan.free.push_back(tracker_.value(free));
  return plan;
}

int64_t Districts::cost_change(Vertex vertex, Label to) const {
  const Label from = labels_[vertex];
  int64_t change = instance_.costs[vertex][to] - instance_.costs[vertex][from];
  for (const uint32_t bond : instance_.bonds_at[vertex]) {
    const Label other = labels_[instance_.bonds[bond].other(vertex)];
    change += instance_.bond_costs[bond][other] * (int64_t{other == to} - int64_t{other == from});
  }
  work_ += 6 + instance_.bonds_at[vertex].size() + 3 * instance_.resources.size();
  return change;
}

template <typename Visit>
void Districts::for_each_flip(Vertex vertex, Label to, Visit visit) const {
  for (const uint32_t number : instance_.links_at[vertex]) {
    const Link& link = instance_.links[number];
    const bool breaks = (labels_[link.ends.other(vertex)] == to) != link.is_together;
    if (breaks != (is_broken_[number] != 0)) visit(number, breaks ? 1 : -1);
  }
  const size_t ban = instance_.links.size() + vertex;
  if (instance_.allowed[vertex][to] == is_broken_[ban]) visit(ban, is_broken_[ban] != 0 ? -1 : 1);
}

double Districts::change_of(Vertex vertex, Label to) const {
  const Label from = labels_[vertex];
  auto change = static_cast<double>(cost_change(vertex, to));
  for (size_t resource = 0; resource < mean_weights_.size(); ++resource) {
    const int64_t weight = instance_.resources[resource].weights[vertex];
    const std::span<const int64_t> loads = loads_[resource];
    change += penalty_of(resource, from, loads[from] - weight) -
              penalty_of(resource, from, loads[from]) +
              penalty_of(resource, to, loads[to] + weight) - penalty_of(resource, to, loads[to]);
  }
  for_each_flip(vertex, to, [&](size_t rule, int sign) { change += sign * prices_[rule]; });
  return change;
}

void Districts::shift(Vertex vertex, Label to) {
  const Label from = labels_[vertex];
  cost_ += cost_change(vertex, to);
  for (size_t number = 0; number < mean_weights_.size(); ++number) {
    const Resource& resource = instance_.resources[number];
    for (const Label label : {from, to}) {
      int64_t& load = loads_[number][label];
      const int64_t before = resource.excess(label, load);
      load += label == to ? resource.weights[vertex] : -resource.weights[vertex];
      const int64_t after = resource.excess(label, load);
      broken_ += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
      penalty_ += load_prices_[number][label] * static_cast<double>(after - before);
    }
  }
  for_each_flip(vertex, to, [this](size_t rule, int sign) {
    is_broken_[rule] ^= 1;
    broken_ += sign;
    penalty_ += sign * prices_[rule];
  });
  --sizes_[from];
  ++sizes_[labels_[vertex] = to];
}

void Districts::move(Vertex vertex, Label to) {
  if (labels_[vertex] == to) return;
  trail_.emplace_back(vertex, labels_[vertex]);
  shift(vertex, to);
  if (has_residue()) tracker_.set(Projection::label_of(vertex), to);
}

void Districts::assign(const Plan& plan) {
  for (Vertex vertex = 0; vertex < instance_.size; ++vertex) move(vertex, plan.labels[vertex]);
  for (size_t i = 0; i < plan.free.size(); ++i) set(reading_.projection.free[i], plan.free[i]);
  work_ += instance_.size;
  commit();
}

void Districts::update_border(Vertex vertex) {
  for (const uint32_t out : arcs_from_[vertex]) {
    const bool is_cut = labels_[arcs_[out].second] != labels_[vertex];
    if (is_cut == (places_[out] != kNone)) continue;
    for (const uint32_t arc : {out, out ^ 1}) {
      if (is_cut) {
        places_[arc] = border_.size();
        border_.push_back(arc);
        continue;
      }
      border_[places_[border_.back()] = places_[arc]] = border_.back();
      places_[arc] = kNone;
      border_.pop_back();
    }
  }
  work_ += 4 * arcs_from_[vertex].size();
}

void Districts::commit() {
  for (const auto& [vertex, label] : trail_) update_border(vertex);
  trail_.clear();
  tracker_.commit();
}

void Districts::undo() {
  for (const auto& [vertex, label] : std::views::reverse(trail_)) shift(vertex, label);
  trail_.clear();
  tracker_.undo();
}

double Districts::energy() {
  tracker_.update();
  return static_cast<double>(cost_ - instance_.offset) + static_cast<double>(tracker_.cost()) +
         penalty_ + tracker_.penalty();
}

void Districts::reset_prices(double price) { adapt_prices(1, 1, price, price); }

void Districts::adapt_prices(double rise, double fall, double least, double most) {
  const auto adapted = [&](double price, bool is_broken) {
    return std::clamp(price * (is_broken ? rise : fall), least, most);
  };
  penalty_ = 0;
  for (size_t number = 0; number < mean_weights_.size(); ++number) {
    for (Label label = 0; label < instance_.labels; ++label) {
      const int64_t excess = instance_.resources[number].excess(label, loads_[number][label]);
      double& price = load_prices_[number][label];
      price = adapted(price * mean_weights_[number], excess > 0) / mean_weights_[number];
      penalty_ += price * static_cast<double>(excess);
    }
  }
  for (size_t rule = 0; rule < prices_.size(); ++rule) {
    prices_[rule] = adapted(prices_[rule], is_broken_[rule] != 0);
    penalty_ += prices_[rule] * is_broken_[rule];
  }
  const std::span<const double> breaches = tracker_.breaches();
  for (uint32_t rule = 0; rule < breaches.size(); ++rule)
    tracker_.set_price(rule, adapted(tracker_.price(rule), breaches[rule] > 0));
  work_ += prices_.size() + 2 * breaches.size();
}

}  // namespace gsolve::partition
