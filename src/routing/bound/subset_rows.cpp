#include "routing/bound/subset_rows.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

constexpr double kLeastViolation = 0.05;
constexpr int kCutsOfStop = 3;

/// The least scope with which each route keeps its weight.
SubsetRow row_for(std::array<Stop, 3> members, std::span<const WeightedRoute> routes,
                  uint32_t size) {
  SubsetRow row{members, std::vector<uint8_t>(size)};
  const auto is_member = [&](Stop stop) { return std::ranges::count(members, stop) > 0; };
  for (const Stop member : members) row.scope[member] = 1;
  for (const auto& [stops, value] : routes) {
    std::vector<size_t> visits;
    for (size_t i = 0; i < stops.size(); ++i) {
      if (is_member(stops[i])) visits.push_back(i);
    }
    const bool is_later_shorter =
        visits.size() == 3 && visits[2] - visits[1] < visits[1] - visits[0];
    for (size_t k = is_later_shorter ? 1 : 0; k + 1 < visits.size(); k += 2) {
      for (size_t i = visits[k]; i < visits[k + 1]; ++i) row.scope[stops[i]] = 1;
    }
  }
  return row;
}

}  // namespace

int SubsetRow::weight(std::span<const Stop> route) const {
  int total = 0;
  bool is_odd = false;
  for (const Stop stop : route) {
    if (scope[stop] == 0) {
      is_odd = false;
    } else if (stop == members[0] || stop == members[1] || stop == members[2]) {
      total += is_odd ? 1 : 0;
      is_odd = !is_odd;
    }
  }
  return total;
}

std::vector<SubsetRow> separate_subset_rows(std::span<const WeightedRoute> routes, uint32_t size,
                                            size_t most, uint64_t& work) {
  Square<float> shared(size, 0);
  std::vector<std::vector<uint32_t>> visitors(size);
  for (uint32_t number = 0; number < routes.size(); ++number) {
    for (const Stop a : routes[number].stops) {
      visitors[a].push_back(number);
      for (const Stop b : routes[number].stops)
        shared(a, b) += static_cast<float>(routes[number].value);
    }
  }
  std::vector<std::pair<double, std::array<Stop, 3>>> violated;
  std::vector<int> counts(routes.size());
  const auto activity = [&](const std::array<Stop, 3>& members) {
    double total = 0;
    for (const Stop member : members) {
      for (const uint32_t number : visitors[member])
        total += ++counts[number] % 2 == 0 ? routes[number].value : 0;
    }
    for (const Stop member : members) {
      for (const uint32_t number : visitors[member]) counts[number] = 0;
      work += 3 * visitors[member].size();
    }
    return total;
  };
  for (Stop a = 1; a < size; ++a) {
    for (Stop b = a + 1; b < size; ++b) {
      for (Stop c = b + 1; c < size && shared(a, b) > 0; ++c) {
        ++work;
        if (shared(a, b) + shared(a, c) + shared(b, c) < 1 + kLeastViolation) continue;
        if (const double total = activity({a, b, c}); total >= 1 + kLeastViolation)
          violated.push_back({total, {a, b, c}});
      }
    }
  }
  std::ranges::sort(violated, std::greater());
  violated.resize(std::min(violated.size(), 20 * most));
  std::vector<std::pair<double, SubsetRow>> rows;
  for (const auto& [total, members] : violated) {
    SubsetRow row = row_for(members, routes, size);
    // A wide scope slows the pricing.
    const auto width = static_cast<double>(std::ranges::count(row.scope, 1));
    rows.emplace_back((total - 1) / (8 + width), std::move(row));
    work += 20 * routes.size();
  }
  std::ranges::stable_sort(rows, std::greater(), &std::pair<double, SubsetRow>::first);
  std::vector<SubsetRow> chosen;
  std::vector<int> uses(size);
  for (auto& [merit, row] : rows) {
    if (chosen.size() == most ||
        std::ranges::any_of(row.members, [&](Stop stop) { return uses[stop] == kCutsOfStop; }))
      continue;
    for (const Stop member : row.members) ++uses[member];
    chosen.push_back(std::move(row));
  }
  return chosen;
}

}  // namespace gsolve::routing
