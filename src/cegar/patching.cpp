#include "cegar/patching.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "cegar/window.hpp"
#include "graph/common/flood.hpp"

namespace gsolve::cegar {
namespace {

using encode::Components;
using encode::Edge;
using encode::Network;
using sat::Formula;
using sat::Lit;

constexpr uint32_t kNone = Components::kNone;

bool spread_where_open(encode::Flood& flood, const Formula& formula, const Network& network) {
  return flood.spread([&](const Edge& edge, uint32_t next) {
    return !formula.is_false(edge.chosen) && !formula.is_false(network.vertices[next]);
  });
}

template <typename Visit>
void for_each_literal(const Network& network, Visit visit) {
  for (const Lit vertex : network.vertices) visit(vertex);
  for (const Edge& edge : network.edges) visit(edge.chosen);
}

}  // namespace

Components PatchRepair::components_of(const Network& network) const {
  return {network, [&](uint32_t vertex) { return patchwork_->value(network.vertices[vertex]); },
          [&](uint32_t edge) { return patchwork_->value(network.edges[edge].chosen); }};
}

std::vector<Lit> PatchRepair::propose(std::span<encode::Refiner* const> refiners,
                                      sat::Lits assumptions, Effort effort) {
  const Params& params = formula_.params();
  const Effort most_waste = params.patch_share * effort;
  // Each try may waste as much as all before it did.
  if (++rejections_ < params.rejections_before_patching ||
      most_waste < params.patch_least_effort + 2 * waste_)
    return {};
  std::vector<encode::ConnectivityCuts*> owners;
  std::vector<const Network*> networks;
  for (encode::Refiner* refiner : refiners) {
    encode::ConnectivityCuts* cuts = refiner->connectivity();
    if (cuts != nullptr && !cuts->is_strong && !cuts->has_count())
      networks.push_back(&owners.emplace_back(cuts)->network());
  }
  if (networks.empty() || formula_.first_clauses().empty()) return {};
  if (std::exchange(networks_, networks) != networks) {
    patchwork_.emplace(formula_);
    for (const Network* network : networks)
      for_each_literal(*network, [this](Lit lit) { patchwork_->anchor(lit); });
  }

  patchwork_->restart();
  for (const Lit lit : assumptions) patchwork_->anchor(lit);
  components_.clear();
  for (const Network* network : networks) components_.push_back(components_of(*network));
  const Effort waste_before = waste_;
  const Effort effort_before = effort_;
  for (size_t network = 0; network < networks.size(); ++network) join_all(network, most_waste);
  const bool is_joined =
      std::ranges::all_of(components_, [](const Components& parts) { return parts.count() <= 1; });
  // Joins that lead to no solution must not pay for tries without end.
  waste_ = std::max(waste_, is_joined ? 0 : waste_before + (effort_ - effort_before) / 4);

  std::vector<Lit> repair;
  for (size_t i = 0; i < networks.size(); ++i) {
    // What is left is what no patch can join, so these are the cuts that matter.
    if (components_[i].count() > 1) owners[i]->cut(components_[i]);
    for_each_literal(*networks[i], [&](Lit lit) {
      if (is_joined && lit.variable() != 0)
        repair.push_back(lit.negated_if(!patchwork_->value(lit)));
    });
  }
  if (is_joined) formula_.context().count("patched");
  return repair;
}

void PatchRepair::join_all(size_t network, Effort most_waste) {
  // By a component's first vertex.
  std::map<uint32_t, int> failures;
  for (int stuck = 0; components_[network].count() > 1 &&
                      stuck < formula_.params().patch_most_stuck && waste_ < most_waste;) {
    const Components& parts = components_[network];
    const auto size = [&](uint32_t part) { return parts.members(part).size(); };
    std::vector<uint32_t> targets(parts.count());
    std::iota(targets.begin(), targets.end(), 0);
    targets.erase(std::ranges::max_element(targets, {}, size));
    std::erase_if(targets, [&](uint32_t part) {
      return failures[parts.members(part)[0]] == formula_.params().patch_tries;
    });
    if (targets.empty()) return;
    const uint32_t target = std::ranges::min(targets, {}, size);
    int& failed = failures[parts.members(target)[0]];
    const double before = effort_;
    if (join(network, target,
             static_cast<size_t>(formula_.params().patch_first_margin *
                                 std::pow(formula_.params().patch_growth, failed)))) {
      waste_ -= formula_.params().patch_worth;
    } else if (++failed == formula_.params().patch_tries) {
      ++stuck;
    }
    waste_ += effort_ - before;
  }
}

std::vector<uint32_t> PatchRepair::bridge(size_t network, uint32_t component) {
  const Components& parts = components_[network];
  std::vector<uint32_t> sources(parts.members(component).begin(), parts.members(component).end());
  for (size_t i = 1; i < sources.size(); ++i) std::swap(sources[i], sources[random_() % (i + 1)]);
  encode::Flood flood(*networks_[network]);
  flood.start(sources);
  for (size_t seen = 0; spread_where_open(flood, formula_, *networks_[network]);) {
    for (; seen < flood.reached().size(); ++seen) {
      const uint32_t label = parts.label(flood.reached()[seen]);
      if (label == kNone || label == component) continue;
      std::vector<uint32_t> way{flood.reached()[seen]};
      while (const Edge* edge = flood.way_in(way.back())) way.push_back(edge->other(way.back()));
      return way;
    }
  }
  return sources;
}

bool PatchRepair::join(size_t target_network, uint32_t component, size_t margin) {
  const Network& network = *networks_[target_network];
  encode::Flood area(network);
  area.start(bridge(target_network, component));
  const size_t wanted = margin + area.reached().size() * margin / 8;
  while (area.reached().size() < wanted && spread_where_open(area, formula_, network)) {
  }
  std::vector<Lit> lits;
  for (const uint32_t vertex : area.reached()) {
    lits.push_back(network.vertices[vertex]);
    for (const uint32_t number : network.incident(vertex)) {
      const Edge& edge = network.edges[number];
      if (edge.from == vertex && area.has(edge.to)) lits.push_back(edge.chosen);
    }
  }
  Formula patch = patchwork_->open(lits);
  effort_ += 100 + 0.5 * static_cast<double>(patch.clause_count());
  std::vector<std::pair<size_t, Window>> windows;
  for (size_t i = 0; i < networks_.size(); ++i) {
    effort_ += 0.02 * static_cast<double>(networks_[i]->size() + networks_[i]->edges.size());
    Window window(encode::shrink(
                      *networks_[i], [this](Lit lit) { return patchwork_->in_patch(lit); }, false),
                  components_[i], i == target_network ? component : kNone);
    if (!window.empty()) windows.emplace_back(i, std::move(window));
  }
  for (int round = 0; round < formula_.params().patch_rounds; ++round) {
    effort_ += 10 + 0.2 * static_cast<double>(patch.variable_count());
    const int64_t left =
        formula_.params().patch_conflicts - static_cast<int64_t>(patch.conflicts());
    if (left <= 0 || patch.solve({}, left) != sat::Answer::Satisfiable) break;
    int change = 0;
    bool is_any_worse = false;
    for (const auto& [number, window] : windows) {
      const int own = window.cut(patch);
      change += own;
      is_any_worse = is_any_worse || own > 0;
    }
    if (change == 0 || is_any_worse) continue;
    patchwork_->adopt(patch);
    for (const auto& [number, window] : windows)
      components_[number] = components_of(*networks_[number]);
    return true;
  }
  return false;
}

}  // namespace gsolve::cegar
