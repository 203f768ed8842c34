#pragma once

#include <algorithm>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::test {

/// A random graph with weights. Vertices count from 0 here, and from 1 in the models.
struct SmallMap {
  SmallMap(Random& random, size_t vertices, int64_t districts) : size(vertices), labels(districts) {
    for (size_t vertex = 0; vertex < size; ++vertex) {
      people.push_back(random.between(0, 9));
      votes.push_back(random.between(0, people.back()));
      dist.emplace_back(size);
      for (int64_t& cell : dist.back()) cell = random.between(0, 9);
      // Some maps have an island, and some an edge twice.
      for (int i = 0; i < 2 && vertex > 0; ++i) {
        if (!random.one_in(i == 0 ? 12 : 3)) edges.emplace_back(random.below(vertex), vertex);
      }
    }
    const int64_t mean = std::reduce(people.begin(), people.end()) / labels;
    least = std::max<int64_t>(mean - random.pick({2, 4, 30}), 0);
    most = mean + random.between(2, 6);
  }

  std::string text() const {
    std::string matrix;
    for (const Row& row : dist) matrix += cat(matrix.empty() ? "" : " ++ ", list_of(row));
    std::vector<std::string> pairs;
    pairs.reserve(edges.size());
    for (const auto& [a, b] : edges) pairs.push_back(cat("(", a + 1, ", ", b + 1, ")"));
    return cat("let n = ", size, "; let k = ", labels, "; let least = ", least,
               "; let most = ", most, ";\nlet edges = ", list_of(pairs),
               ";\nlet people = ", list_of(people), ";\nlet votes = ", list_of(votes),
               ";\nlet dist = array2d(1..n, 1..n, ", matrix, ");\n");
  }

  /// Label 0 need not be.
  bool is_connected(const Row& plan) const {
    DisjointSets pieces(size);
    for (const auto& [a, b] : edges) {
      if (plan[a] == plan[b]) pieces.unite(a, b);
    }
    std::set<int64_t> seen;
    for (size_t vertex = 0; vertex < size; ++vertex) {
      if (pieces.find(vertex) == vertex && plan[vertex] != 0 && !seen.insert(plan[vertex]).second)
        return false;
    }
    return true;
  }

  /// By district, from the first.
  Row totals(const Row& plan, const Row& weights) const {
    Row sums(labels);
    for (size_t vertex = 0; vertex < size; ++vertex) {
      if (plan[vertex] > 0) sums[plan[vertex] - 1] += weights[vertex];
    }
    return sums;
  }

  int64_t cut(const Row& plan) const {
    return std::ranges::count_if(edges,
                                 [&](auto edge) { return plan[edge.first] != plan[edge.second]; });
  }

  size_t size;
  int64_t labels;
  int64_t least;
  int64_t most;
  std::vector<std::pair<size_t, size_t>> edges;
  Row people;
  Row votes;
  std::vector<Row> dist;
};

}  // namespace gsolve::test
