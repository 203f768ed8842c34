#include "hamilton/kernel.hpp"

#include <algorithm>
#include <map>

#include "graph/cycle/cycle.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::hamilton {

using ir::Term;

namespace {

Term count_of(ir::TermStore& store, std::span<const Term> terms) {
  ir::Linear count;
  for (const Term term : terms) count.addends.push_back({1, term});
  return ir::sum(store, std::move(count));
}

}  // namespace

Kernel::Kernel(const Graph& graph, const Elimination& elimination) : elimination_(elimination) {
  ir::TermStore& store = problem_.store;
  ir::Subgraph& cycle = problem_.subgraphs.emplace_back();
  cycle.shape = &graph::kCycle;
  std::vector<uint32_t> numbers(graph.size, kNone);
  std::vector<std::vector<Term>> covers;
  for (const uint32_t number : elimination.simple_clusters()) {
    const Cluster& cluster = elimination.cluster(number);
    std::vector<Term>& terms = choices_.emplace_back(Choice{number, {}}).terms;
    if (cluster.states.size() <= 2) {
      terms.push_back(cluster.states.size() == 1 ? ir::kTrue : ~store.bool_variable());
      if (cluster.states.size() == 2) terms.push_back(~terms[0]);
    } else {
      while (terms.size() < cluster.states.size()) terms.push_back(store.bool_variable());
      problem_.constraints.push_back({ir::equals(store, count_of(store, terms), 1)});
    }
    for (const Vertex vertex : cluster.boundary) {
      if (numbers[vertex] == kNone) numbers[vertex] = covers.size(), covers.emplace_back();
    }
    std::map<std::pair<uint32_t, uint32_t>, std::vector<Term>> paths;
    for (size_t state = 0; state < terms.size(); ++state) {
      for (size_t place = 0; place < cluster.boundary.size(); ++place) {
        const uint8_t value = cluster.states[state][place];
        const uint32_t own = numbers[cluster.boundary[place]];
        if (value == State::kCovered) covers[own].push_back(terms[state]);
        if (value < place) paths[{numbers[cluster.boundary[value]], own}].push_back(terms[state]);
      }
    }
    for (auto& [ends, states] : paths) {
      const bool is_sure = states.size() == terms.size();
      cycle.edges.push_back(
          {ends.first, ends.second, is_sure ? ir::kTrue : ir::any_of(store, std::move(states))});
    }
  }
  for (const std::vector<Term>& terms : covers) {
    problem_.constraints.push_back({ir::at_most(store, count_of(store, terms), 1)});
    cycle.vertices.push_back(~ir::any_of(store, terms));
  }
}

size_t Kernel::sure_vertices() const {
  return std::ranges::count(problem_.subgraphs[0].vertices, ir::kTrue);
}

Cycle Kernel::cycle_of(const ir::Valuation& solution) const {
  Cycle cycle;
  for (const auto& [cluster, terms] : choices_) {
    const auto chosen = std::ranges::find_if(terms, [&](Term term) { return solution[term] == 1; });
    elimination_.unfold(cluster, chosen - terms.begin(), cycle);
  }
  return cycle;
}

}  // namespace gsolve::hamilton
