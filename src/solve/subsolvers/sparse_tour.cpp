#include <algorithm>
#include <set>

#include "local/heuristic.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {
namespace {

using ir::Term;

/// The first tours of a cycle that is given by its successors, from local search on each vertex's
/// nearest neighbours alone. It retires once it has spent what reading every arc would.
class SparseTour final : public Subsolver {
 public:
  explicit SparseTour(Assignment assignment) : Subsolver(std::move(assignment)) {
    const auto encoding = task().timing(&Progress::encoding);
    const ir::Objective& objective = task().problem.objective.value();
    for (uint32_t vertex = 0; vertex < size_; ++vertex)
      vertices_[cycle_.successors[vertex].node()] = vertex;
    for (const auto& [weight, term] :
         relaxation()
             .definitions()
             ->expand({{{objective.maximise ? -1 : 1, objective.term}}})
             .addends) {
      if (store_[term].op != ir::Op::Element) continue;
      if (const auto found = vertices_.find(store_.arguments(term)[0].node());
          found != vertices_.end())
        legs_[found->second].push_back({weight, term});
    }
    nearest_tour_ = list_arcs();
    search_ = cycle_.shape->local_search(weighted_.emplace(model_, model_.graphs[0]),
                                         task().options.seed, task().context);
  }

  void run(Effort slice) override {
    if (!search_) return;
    std::optional<local::Choice> tour = search_->explore(to_beat_, slice);
    // Its own start may need an arc that is not listed.
    if (!tour && solutions() == 0 && nearest_tour_.edges.size() == size_) {
      search_->restart(nearest_tour_);
      tour = search_->explore(to_beat_, slice);
    }
    has_failed_ = tour ? !propose(*tour) : solutions() == 0;
  }

  Effort effort() const override { return own_effort_ + (search_ ? search_->effort() : 0); }

  double share() const override {
    return !search_ || has_failed_ || effort() > params().sparse_effort_per_arc * size_ * size_
               ? 0
               : Subsolver::share();
  }

 private:
  int64_t length(uint32_t from, uint32_t to) const {
    Wide total = 0;
    for (const auto& [weight, term] : legs_[from]) {
      const std::span<const Term> items = store_.arguments(term).subspan(1);
      const Wide at = std::clamp<Wide>(Wide{to} + 1 - store_[term].value, 0, items.size() - 1);
      total += Wide{weight} * store_.lo(items[static_cast<size_t>(at)]);
    }
    return saturate(std::max<Wide>(total, -INT64_MAX));
  }

  bool may_follow(uint32_t from, uint32_t to) const {
    return from != to && task().facts->domains.contains(cycle_.successors[from], to + 1);
  }

  /// The shortest from each vertex, and those of a tour that always goes on to the nearest, with
  /// their opposites. Returns that tour.
  local::Choice list_arcs() {
    std::set<std::pair<uint32_t, uint32_t>> arcs;
    const auto add = [&](uint32_t from, uint32_t to) {
      if (may_follow(from, to)) arcs.emplace(from, to);
      if (may_follow(to, from)) arcs.emplace(to, from);
    };
    std::vector<uint32_t> next(size_, size_);
    std::vector<std::pair<int64_t, uint32_t>> steps;
    for (uint32_t from = 0, count = 0; count < size_; ++count, from = next[from], steps.clear()) {
      task().context.poll();
      for (uint32_t to = 0; to < size_; ++to)
        steps.emplace_back(may_follow(from, to) ? length(from, to) : INT64_MAX, to);
      next[from] = 0;
      const auto rank = [&](const auto& step) {
        return std::pair(next[step.second] != size_, step);
      };
      if (count + 1 < size_) next[from] = std::ranges::min(steps, {}, rank).second;
      add(from, next[from]);
      const auto end = steps.begin() + std::min<ptrdiff_t>(params().sparse_neighbours, size_);
      std::ranges::nth_element(steps, end - 1);
      for (const auto& [cost, to] : std::span(steps.begin(), end)) add(from, to);
    }
    relax::Graph& graph =
        model_.graphs.emplace_back(relax::Graph{cycle_.shape, {size_, relax::kOne}, {}, false, {}});
    model_.add_costed_column(0, 0);
    local::Choice tour{graph.forced(), {}};
    for (const auto& [from, to] : arcs) {
      if (next[from] == to) tour.edges.push_back(graph.edges.size());
      graph.edges.push_back({from, to, model_.add_costed_column(length(from, to), 1)});
    }
    own_effort_ = 0.03 * size_ * size_;
    return tour;
  }

  bool propose(const local::Choice& tour) {
    to_beat_ = weighted_->costs.of(tour);
    own_effort_ += 0.03 * store_.size();
    std::vector<std::pair<Term, int64_t>> setting;
    for (const uint32_t number : tour.edges) {
      const relax::Edge& arc = model_.graphs[0].edges[number];
      setting.emplace_back(cycle_.successors[arc.from], arc.to + 1);
    }
    const ir::Valuation valuation =
        relax::decode(setting, task().facts->domains, *relaxation().definitions());
    task().context.count("sparse tour");
    return ir::satisfies(valuation, task().problem) && offer(valuation);
  }

  const ir::TermStore& store_ = task().problem.store;
  const ir::Subgraph& cycle_ = task().problem.subgraphs[0];
  uint32_t size_ = cycle_.vertices.size();
  /// By the node of a successor.
  std::unordered_map<uint32_t, uint32_t> vertices_;
  /// By vertex: the parts of the cost that its successor picks from a list.
  std::vector<std::vector<ir::Addend>> legs_{size_};
  relax::LinearModel model_;
  std::optional<local::WeightedGraph> weighted_;
  std::unique_ptr<local::Heuristic> search_;
  local::Choice nearest_tour_;
  int64_t to_beat_ = INT64_MAX;
  bool has_failed_ = false;
  Effort own_effort_ = 0;
};

std::unique_ptr<Subsolver> make_sparse_tour(Assignment assignment) {
  if (assignment.relaxation.definitions() == nullptr) return nullptr;
  return make_subsolver<SparseTour>(std::move(assignment));
}

}  // namespace

const Method kSparseTour{"local/sparse", false, make_sparse_tour};

}  // namespace gsolve::solve
