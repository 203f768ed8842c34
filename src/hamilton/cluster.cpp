#include "hamilton/cluster.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <unordered_set>
#include <utility>

namespace gsolve::hamilton {
namespace {

constexpr size_t kMostPlaces = 2 * State::kWidest;
constexpr uint8_t kNoMate = 255;

/// A cluster's states, on the places of a join.
struct Side {
  using Mates = std::array<uint8_t, kMostPlaces>;
  /// Those that have the same degrees, as masks of the places with one edge and with two.
  struct Group {
    uint32_t ends;
    uint32_t covered;
    std::vector<uint32_t> states;
  };

  Side(const Cluster& cluster, std::span<const Vertex> vertices) : mates(cluster.states.size()) {
    std::vector<uint8_t> places;
    places.reserve(cluster.boundary.size());
    for (const Vertex vertex : cluster.boundary)
      places.push_back(std::ranges::lower_bound(vertices, vertex) - vertices.begin());
    std::map<std::pair<uint32_t, uint32_t>, std::vector<uint32_t>> by_degrees;
    for (uint32_t number = 0; number < mates.size(); ++number) {
      std::pair<uint32_t, uint32_t> masks;
      mates[number].fill(kNoMate);
      for (size_t own = 0; own < places.size(); ++own) {
        const uint8_t value = cluster.states[number][own];
        if (value == State::kCovered) masks.second |= 1U << places[own];
        if (State::degree(value) != 1) continue;
        masks.first |= 1U << places[own];
        mates[number][places[own]] = places[value];
      }
      by_degrees[masks].push_back(number);
    }
    for (auto& [masks, states] : by_degrees)
      groups.push_back({masks.first, masks.second, std::move(states)});
  }

  std::vector<Mates> mates;
  std::vector<Group> groups;
};

class Joiner {
 public:
  Joiner(const Cluster& a, const Cluster& b, std::span<const Vertex> vertices,
         std::span<const Degrees> outside, Vertex graph_size)
      : a_(a, vertices), b_(b, vertices), outer_(graph_size - a.inner - b.inner) {
    Cluster& cluster = join_.cluster;
    cluster.inner = a.inner + b.inner;
    for (size_t place = 0; place < vertices.size(); ++place) {
      const auto [least, most] = outside[place];
      for (uint32_t degree = 0; degree <= 2; ++degree) {
        if (degree + least > 2 || degree + most < 2) forbidden_[degree] |= 1U << place;
      }
      new_places_[place] = cluster.boundary.size();
      if (most == 0) ++cluster.inner;
      if (most > 0) cluster.boundary.push_back(vertices[place]), kept_ |= 1U << place;
    }
    cluster.degrees.assign(cluster.boundary.size(), {2, 0});
    join_.work = 200 + 60 * (a.states.size() + b.states.size());
  }

  std::optional<Join> run(uint64_t most_work) {
    std::vector<std::pair<const Side::Group*, const Side::Group*>> pairs;
    join_.work += a_.groups.size() * b_.groups.size();
    for (const Side::Group& a : a_.groups) {
      for (const Side::Group& b : b_.groups) {
        if (join_.work > most_work) return {};
        const auto [ends, covered] = degrees_of(a, b);
        if (((a.covered & (b.ends | b.covered)) | (b.covered & a.ends) | (covered & forbidden_[2]) |
             (ends & forbidden_[1]) | (~(ends | covered) & forbidden_[0])) != 0)
          continue;
        pairs.emplace_back(&a, &b);
        join_.work += 30 * a.states.size() * b.states.size();
      }
    }
    if (join_.work > most_work) return {};
    for (const auto& [a, b] : pairs) combine(*a, *b);
    return std::move(join_);
  }

 private:
  static std::pair<uint32_t, uint32_t> degrees_of(const Side::Group& a, const Side::Group& b) {
    return {a.ends ^ b.ends, a.covered | b.covered | (a.ends & b.ends)};
  }

  void combine(const Side::Group& a, const Side::Group& b) {
    const auto [ends, covered] = degrees_of(a, b);
    const uint32_t joints = a.ends & b.ends;
    State common;
    for (uint32_t rest = kept_ & ~ends; rest != 0; rest &= rest - 1) {
      const int place = std::countr_zero(rest);
      common.set(new_places_[place], (covered >> place & 1) != 0 ? State::kCovered : State::kBare);
    }
    const bool may_close = ends == 0 && std::cmp_equal(std::popcount(covered), outer_);
    for (const uint32_t first : a.states) {
      for (const uint32_t second : b.states) {
        const Side::Mates* const mates[] = {&a_.mates[first], &b_.mates[second]};
        // It follows the paths of the two sides by turns, and strikes off the joints that it
        // passes.
        uint32_t unseen = joints;
        const auto follow = [&](uint32_t place, size_t side) {
          for (place = (*mates[side])[place]; (unseen >> place & 1) != 0;
               place = (*mates[side ^= 1])[place])
            unseen ^= 1U << place;
          return place;
        };
        State state = common;
        for (uint32_t rest = ends; rest != 0;) {
          const uint32_t start = std::countr_zero(rest);
          const uint32_t end = follow(start, b.ends >> start & 1);
          rest ^= 1U << start | 1U << end;
          state.set(new_places_[start], new_places_[end]);
          state.set(new_places_[end], new_places_[start]);
        }
        if (unseen == 0) {
          add(state, {first, second});
        } else if (may_close && (follow(std::countr_zero(unseen), 0), unseen == 0)) {
          join_.cycle = {first, second};
        }
      }
    }
  }

  void add(State state, std::array<uint32_t, 2> sources) {
    if (!seen_.insert(state.bits()).second) return;
    Cluster& cluster = join_.cluster;
    cluster.states.push_back(state);
    cluster.sources.push_back(sources);
    for (size_t place = 0; place < cluster.degrees.size(); ++place) {
      const uint32_t degree = State::degree(state[place]);
      Degrees& range = cluster.degrees[place];
      range = {std::min(range.least, degree), std::max(range.most, degree)};
    }
  }

  Side a_;
  Side b_;
  /// The vertices that neither has inside.
  uint32_t outer_;
  /// By degree: the places that cannot have it.
  std::array<uint32_t, 3> forbidden_{};
  uint32_t kept_ = 0;
  std::array<uint8_t, kMostPlaces> new_places_{};
  std::unordered_set<uint64_t> seen_;
  Join join_;
};

}  // namespace

Cluster single_edge(const Graph& graph, uint32_t number) {
  const Edge& edge = graph.edges[number];
  Cluster cluster{
      {edge.from, edge.to}, {2, {edge.is_required ? 1U : 0U, 1}}, 0, {}, {kNone, number}};
  if (!edge.is_required) {
    State& left = cluster.states.emplace_back();
    left.set(0, State::kBare);
    left.set(1, State::kBare);
  }
  cluster.states.emplace_back().set(0, 1);
  return cluster;
}

std::optional<Join> join(const Cluster& a, const Cluster& b, std::span<const Vertex> vertices,
                         std::span<const Degrees> outside, Vertex graph_size, uint64_t most_work) {
  return Joiner(a, b, vertices, outside, graph_size).run(most_work);
}

}  // namespace gsolve::hamilton
