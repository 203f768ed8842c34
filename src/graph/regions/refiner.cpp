#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include "encode/lazy_equalities.hpp"
#include "graph/common/components.hpp"
#include "graph/common/flood.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {
namespace {

using Vertices = std::span<const uint32_t>;

class RegionRefiner final : public Refiner {
 public:
  RegionRefiner(Formula& formula, Regions network, bool may_count)
      : formula_(formula),
        network_(std::move(network)),
        may_count_(may_count),
        known_sizes_(network_.size()) {
    int64_t likely = formula_.params().least_likely_size;
    for (Integer* size : network_.sizes) {
      if (size->size() == 1) likely = std::max(likely, size->domain().min());
    }
    likely = std::min<int64_t>(likely, formula_.params().most_likely_size);
    for (Integer* size : network_.sizes) {
      for (int64_t value = 1; value <= likely; ++value)
        network_.equalities->spell_out(*size, value);
    }
    for (const Edge& edge : network_.edges) edge_lits_.push_back(edge.chosen);
  }

  bool accept_or_cut() override {
    const Components regions = Components::of_model(formula_, network_);
    bool is_accepted = !network_.is_partition || !cut_loose_walls(formula_, network_, regions);
    if (!is_accepted) formula_.context().count("loose wall");
    if (network_.sizes.empty()) return is_accepted;
    std::vector<int64_t> claims;
    claims.reserve(network_.size());
    for (const Integer* size : network_.sizes) claims.push_back(size->value());
    for (uint32_t region = 0; region < regions.count(); ++region) {
      formula_.context().poll();
      const Vertices members = regions.members(region);
      // One whose size is given makes the strongest cut.
      const uint32_t seed = std::ranges::max(members, {}, [&](uint32_t v) {
        return std::pair(claims[v] != std::ssize(members), network_.sizes[v]->size() == 1);
      });
      if (claims[seed] == std::ssize(members)) continue;
      is_accepted = false;
      if (claims[seed] > std::ssize(members)) {
        formula_.context().count("region too small");
        require_exit(regions, region);
      } else {
        formula_.context().count("region too large");
        cut_excess(members, seed, claims[seed]);
      }
      if (may_count_) blame(members, claims[seed]);
    }
    return is_accepted;
  }

  Formula::Adviser adviser() override {
    return {network_.sizes.empty() ? Lits() : edge_lits_, [this] { return cut_known(); }};
  }

 private:
  bool cut_known() {
    const Components parts(
        network_, [this](uint32_t vertex) { return formula_.is_true(network_.vertices[vertex]); },
        [this](uint32_t edge) { return formula_.is_true(network_.edges[edge].chosen); });
    bool has_news = false;
    for (uint32_t part = 0; part < parts.count(); ++part) {
      const Vertices members = parts.members(part);
      if (std::exchange(known_sizes_[members[0]], members.size()) == members.size()) continue;
      has_news = true;
      bound_known_part(parts, part);
    }
    return has_news;
  }

  std::vector<Lit> exits_of(const Components& parts, uint32_t part) const {
    std::vector<Lit> exits;
    for (const uint32_t vertex : parts.members(part)) {
      for (const uint32_t number : network_.incident(vertex)) {
        const Edge& edge = network_.edges[number];
        if (parts.label(edge.other(vertex)) != part) exits.push_back(edge.chosen);
      }
    }
    return exits;
  }

  void bound_known_part(const Components& parts, uint32_t part) {
    const Vertices members = parts.members(part);
    Integer& size = *network_.sizes[members[0]];
    formula_.add({size.at_least(members.size())});
    const Lit is_larger = size.at_least(members.size() + 1);
    const std::vector<Lit> exits = exits_of(parts, part);
    formula_.add(exits, {~is_larger});
    for (const Lit exit : exits) formula_.add({~exit, is_larger});
  }

  /// If one of these vertices is in a larger region than they make, an edge leaves them.
  void require_exit(const Components& regions, uint32_t region) {
    const Vertices members = regions.members(region);
    const Lit is_left = formula_.fresh();
    formula_.add(exits_of(regions, region), {~is_left});
    for (const uint32_t vertex : members)
      formula_.add({~network_.sizes[vertex]->at_least(members.size() + 1), is_left});
  }

  /// Any tree of `claim` edges makes a region larger than that.
  void cut_excess(Vertices members, uint32_t seed, int64_t claim) {
    std::set<uint32_t> covered;
    const auto cut_from = [&](uint32_t root) {
      for (flood_.start({&root, 1}); std::ssize(flood_.reached()) <= claim;)
        flood_.spread(
            [this](const Edge& edge, uint32_t /*next*/) { return formula_.value(edge.chosen); });
      std::vector<Lit> clause{network_.sizes[root]->at_least(claim + 1)};
      const Vertices tree = Vertices(flood_.reached()).first(claim + 1);
      for (const uint32_t vertex : tree.subspan(1))
        clause.push_back(~flood_.way_in(vertex)->chosen);
      formula_.add(clause);
      covered.insert(tree.begin(), tree.end());
    };
    cut_from(seed);
    for (const uint32_t vertex : members) {
      if (!covered.contains(vertex)) cut_from(vertex);
    }
  }

  /// Counts a region once its failures have cost about as much as that does.
  void blame(Vertices members, int64_t size) {
    const bool has_given = std::ranges::any_of(
        members, [&](uint32_t vertex) { return network_.sizes[vertex]->size() == 1; });
    for (const uint32_t vertex : members) {
      if (has_given && network_.sizes[vertex]->size() != 1) continue;
      uint64_t& failures = failures_[{vertex, size}];
      if (failures == kCounted) continue;
      ++failures;
      if (!std::has_single_bit(failures)) continue;
      if (count_region(formula_, network_, vertex, size,
                       failures * formula_.params().clauses_per_wrong_size /
                           (has_given ? 1 : formula_.params().doubt_of_open_size))) {
        formula_.context().count("region counted");
        failures = kCounted;
        return;
      }
    }
  }

  static constexpr uint64_t kCounted = UINT64_MAX;

  Formula& formula_;
  Regions network_;
  Flood flood_{network_};
  bool may_count_;
  std::vector<Lit> edge_lits_;
  /// By a known part's first vertex, its size when it was last cut.
  std::vector<size_t> known_sizes_;
  /// By vertex and size: the rounds in which its region claimed that size falsely.
  std::map<std::pair<uint32_t, int64_t>, uint64_t> failures_;
};

}  // namespace

std::unique_ptr<Refiner> refine_regions(Formula& formula, Regions network, bool may_count) {
  return std::make_unique<RegionRefiner>(formula, std::move(network), may_count);
}

}  // namespace gsolve::encode
