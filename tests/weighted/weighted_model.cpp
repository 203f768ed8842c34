#include "weighted/weighted_model.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "harness/notation.hpp"

namespace gsolve::test {
namespace {

class Writer {
 public:
  Writer(Random& random, const SmallGraph& graph, WeightedModel& model)
      : random_(random), graph_(graph), model_(model) {}

  /// A weighted sum of the bits, in one of the ways that a user might write it.
  Formula sum() {
    const Row weights = random_weights();
    Formula formula{"", [weights](const Row& row) {
                      return std::inner_product(row.begin(), row.end(), weights.begin(),
                                                int64_t{0});
                    }};
    std::vector<std::string> parts =
        graph_.has_successors() && !random_.one_in(3) ? legs(weights) : products(weights);
    const bool names_parts = random_.one_in(4);
    const int64_t reach =
        std::accumulate(weights.begin(), weights.end(), int64_t{0},
                        [](int64_t total, int64_t w) { return total + std::abs(w); });
    for (size_t i = 0; i < parts.size() && names_parts && graph_.has_successors(); ++i)
      parts[i] = named(parts[i], reach);
    formula.text = cat("sum(", list_of(parts), ")");
    if (random_.one_in(4)) formula.text = named(formula.text, reach);
    return formula;
  }

  /// A sum, or something of sums that is not linear.
  Formula number() {
    Formula a = sum();
    if (!random_.one_in(4)) return a;
    const Formula b = sum();
    const Formula c = bit();
    switch (random_.below(4)) {
      case 0:
        return {cat("max(", a.text, ", ", b.text, ")"),
                [=](const Row& r) { return std::max(a.value(r), b.value(r)); }};
      case 1:
        return {cat("cond(", c.text, ", ", a.text, ", ", b.text, ")"),
                [=](const Row& r) { return (c.value(r) != 0 ? a : b).value(r); }};
      case 2:
        return {cat("(", a.text, " + ", c.text, " * ", b.text, ")"),
                [=](const Row& r) { return a.value(r) + c.value(r) * b.value(r); }};
      default:
        return {cat("(", a.text, " + 9 * (", c.text, " #^ bit[1]))"),
                [=](const Row& r) { return a.value(r) + 9 * (c.value(r) ^ r[0]); }};
    }
  }

  Formula side() {
    Formula a = bit();
    const Formula b = bit();
    const Formula c = bit();
    switch (random_.below(9)) {
      case 0:
        return {cat(a.text, " #\\/ ", b.text),
                [=](const Row& r) { return a.value(r) | b.value(r); }};
      case 1:
        return {cat(a.text, " #<=> ", b.text),
                [=](const Row& r) { return a.value(r) == b.value(r); }};
      case 2:
        return {cat(a.text, " #^ ", b.text, " #^ ", c.text),
                [=](const Row& r) { return a.value(r) ^ b.value(r) ^ c.value(r); }};
      case 3: return a;
      case 4: {
        const Formula limit = budget();
        return {cat(a.text, " #=> (", limit.text, ")"),
                [=](const Row& r) { return a.value(r) == 0 || limit.value(r) != 0; }};
      }
      case 5: {
        const int64_t rest = random_.between(0, 2);
        return {cat("sum(bit) mod 3 #!= ", rest), [=](const Row& r) {
                  return std::accumulate(r.begin(), r.end(), int64_t{0}) % 3 != rest;
                }};
      }
      default: return budget();
    }
  }

 private:
  Formula bit() {
    const size_t index = random_.below(graph_.bits());
    const bool is_negated = random_.one_in(2);
    return {cat(is_negated ? "(#~" : "(", "bit[", index + 1, "])"),
            [=](const Row& r) { return is_negated ? 1 - r[index] : r[index]; }};
  }

  /// A limit that some solution meets exactly, or misses by 1.
  Formula budget() {
    const Formula spent = number();
    int64_t limit = random_.between(-1, 0);
    if (!model_.solutions.empty())
      limit += spent.value(*std::next(model_.solutions.begin(),
                                      random_.between(0, std::ssize(model_.solutions) - 1)));
    switch (random_.below(8)) {
      case 0:
        return {cat(spent.text, " #= ", limit),
                [=](const Row& r) { return spent.value(r) == limit; }};
      case 1:
        return {cat(spent.text, " #>= ", limit),
                [=](const Row& r) { return spent.value(r) >= limit; }};
      default:
        return {cat(spent.text, " #=< ", limit),
                [=](const Row& r) { return spent.value(r) <= limit; }};
    }
  }

  Row random_weights() {
    constexpr int64_t kHuge = 1'000'000'000'000;
    const size_t style = random_.below(7);
    const auto weight = [&]() -> int64_t {
      switch (style) {
        case 0: return random_.between(0, 1);
        case 1: return random_.between(-9, 9);
        case 2: return kHuge + random_.between(0, 3);
        case 3: return random_.pick<int64_t>({-kHuge, -1, 0, 1, 2, kHuge, kHuge + 1});
        case 4: return random_.between(0, kHuge);
        default: return random_.between(1, 30);
      }
    };
    Row weights(graph_.bits());
    const int64_t vertex_sign = graph_.edges.empty() ? 1 : random_.pick<int64_t>({0, 0, 1, -1, -2});
    for (size_t vertex = 0; vertex < graph_.size; ++vertex)
      weights[vertex] = vertex_sign * weight();
    const bool is_symmetric = !random_.one_in(3);
    std::map<std::pair<size_t, size_t>, int64_t> known;
    for (size_t edge = 0; edge < graph_.edges.size(); ++edge) {
      const auto [from, to] = graph_.edges[edge];
      const int64_t shared = known.try_emplace(std::minmax(from, to), weight()).first->second;
      weights[graph_.size + edge] = is_symmetric ? shared : weight();
    }
    return weights;
  }

  std::vector<std::string> products(const Row& weights) {
    // Two opposite arcs of one weight may be paid for as "either of them", and "both" once more.
    const bool joins_arcs = graph_.kind == "hcp" && random_.one_in(2);
    std::vector<std::string> parts;
    for (size_t i = 0; i < weights.size(); ++i) {
      const auto ends = [&](size_t at) { return graph_.edges[at - graph_.size]; };
      if (joins_arcs && i >= graph_.size && i + 1 < weights.size() &&
          weights[i] == weights[i + 1] &&
          ends(i) == std::pair(ends(i + 1).second, ends(i + 1).first)) {
        const std::string a = cat("bit[", i + 1, "]");
        const std::string b = cat("bit[", ++i + 1, "]");
        parts.push_back(cat(weights[i], " * ((", a, " #\\/ ", b, ") + (", a, " #/\\ ", b, "))"));
      } else {
        parts.push_back(cat(weights[i], " * bit[", i + 1, "]"));
      }
    }
    return parts;
  }

  std::vector<std::string> legs(const Row& weights) const {
    std::vector<Row> table(graph_.size, Row(graph_.size));
    for (size_t edge = 0; edge < graph_.edges.size(); ++edge)
      table[graph_.edges[edge].first][graph_.edges[edge].second] = weights[graph_.size + edge];
    std::vector<std::string> parts;
    for (size_t i = 0; i < graph_.size; ++i) {
      parts.push_back(cat(list_of(table[i]), "[next[", i + 1, "]]"));
      if (weights[i] != 0) parts.push_back(cat(weights[i], " * bit[", i + 1, "]"));
    }
    return parts;
  }

  std::string named(const std::string& text, int64_t reach) {
    std::string name = cat("v", ++names_);
    model_.declarations +=
        cat("var ", name, " :: ", -reach - 1, "..", reach, ";\n", name, " #= ", text, ";\n");
    return name;
  }

  Random& random_;
  const SmallGraph& graph_;
  WeightedModel& model_;
  int names_ = 0;
};

}  // namespace

WeightedModel WeightedModel::random(Random& random, const SmallGraph& graph, size_t most_sides) {
  WeightedModel model{graph.text(), {}, random.one_in(3), graph.solutions()};
  Writer writer(random, graph, model);
  model.objective = writer.number();
  for (size_t sides = random.below(most_sides + 1); sides > 0; --sides) {
    const Formula side = writer.side();
    model.declarations += side.text + ";\n";
    std::erase_if(model.solutions, [&](const Row& row) { return side.value(row) == 0; });
  }
  return model;
}

std::string WeightedModel::text() const {
  return cat(constraints(), "solve ", maximises ? "max(" : "min(", objective.text, ");\n");
}

std::optional<int64_t> WeightedModel::optimum() const {
  if (solutions.empty()) return {};
  const auto [least, greatest] = std::ranges::minmax_element(solutions, {}, objective.value);
  return objective.value(maximises ? *greatest : *least);
}

Rows WeightedModel::optimal_solutions() const {
  Rows best = solutions;
  std::erase_if(
      best, [this, wanted = optimum()](const Row& row) { return objective.value(row) != wanted; });
  return best;
}

}  // namespace gsolve::test
