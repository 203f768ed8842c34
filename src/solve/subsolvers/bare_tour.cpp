#include <algorithm>

#include "hamilton/kernel.hpp"
#include "hamilton/patching.hpp"
#include "hamilton/reading.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {
namespace {

using hamilton::Cycle;
using hamilton::Elimination;
using hamilton::Graph;

/// Seeks one cycle of the bare graph: by patching, then by elimination, and then by a SAT search on
/// what that leaves. It retires once it has a cycle, whether or not the other constraints allow it.
class BareTour final : public Subsolver {
 public:
  explicit BareTour(Assignment assignment) : Subsolver(std::move(assignment)) {
    const auto encoding = task().timing(&Progress::encoding);
    const Graph whole = reading_.graph();
    graph_ = undirected(whole);
    own_effort_ = 0.05 * static_cast<double>(whole.edges.size());
    // Where few arcs have an opposite, a cycle with no direction says little.
    is_mostly_one_way_ = whole.is_directed && 4 * graph_.edges.size() > 3 * whole.edges.size();
    is_refuted_ = !propagate_degrees(graph_);
    if (is_mostly_one_way_) graph_ = whole;
  }

  void run(Effort slice) override {
    if (is_refuted_) return task().context.count("degrees refuted"), exhaust();
    for (const Effort end = effort() + std::min(slice, params().longest_turn);
         effort() < end && !is_done_ && !shared().is_over();) {
      if (oracle_) return search_kernel(end - effort());
      elimination_ ? eliminate() : patch();
    }
  }

  Effort effort() const override {
    return own_effort_ + (patching_ ? patching_->effort() : 0) +
           (elimination_ ? elimination_->effort() : 0) + (oracle_ ? oracle_->effort() : 0);
  }

  double share() const override {
    if (is_done_ || shared().nogood_count() > 0 || shared().range().best) return 0;
    return oracle_ ? params().kernel_share : Subsolver::share();
  }

 private:
  void patch() {
    if (!patching_) patching_.emplace(graph_, task().options.seed, task().context);
    const std::optional<Cycle> cycle = patching_->run();
    if (!cycle && patching_->idle_rounds() < params().idle_patching_rounds) return;
    own_effort_ += patching_->effort();
    patching_.reset();
    if (cycle) return submit(*cycle, "cycles patched");
    is_done_ = graph_.is_directed || graph_.edges.size() > params().most_eliminated_edges;
    if (!is_done_) elimination_.emplace(graph_, task().context);
  }

  void eliminate() {
    switch (elimination_->step()) {
      case Elimination::Status::Running: return;
      case Elimination::Status::Found: return submit(elimination_->cycle(), "vertices eliminated");
      case Elimination::Status::Refuted:
        return task().context.count("elimination refuted"), exhaust();
      case Elimination::Status::Stuck: break;
    }
    const hamilton::Kernel& kernel = kernel_.emplace(graph_, *elimination_);
    const size_t left = kernel.problem().subgraphs[0].vertices.size();
    is_done_ = kernel.sure_vertices() < 3 ||
               static_cast<double>(left) > params().largest_kernel * graph_.size;
    if (is_done_) return;
    Task own(kernel.problem(), task().options, task().context, task().progress);
    own.presolve();
    oracle_.emplace(std::move(own));
  }

  void search_kernel(Effort slice) {
    const Answer answer = oracle_->solve(
        {}, {std::max(slice, params().turn_least_conflicts * oracle_->effort_of_conflict())});
    if (answer == Answer::Satisfiable)
      submit(kernel_->cycle_of(oracle_->solution()), "kernel solved");
    if (answer == Answer::Unsatisfiable) task().context.count("kernel refuted"), exhaust();
  }

  void submit(const Cycle& cycle, std::string_view technique) {
    std::vector<hamilton::Vertex> order = walk(graph_, cycle);
    is_done_ = true;
    std::vector<ir::Term> oriented;
    for (int way = 0; way < 2; ++way, std::ranges::reverse(order)) {
      const std::vector<ir::Term> edges = reading_.edges_along(order);
      if (edges.empty()) continue;
      if (try_directly(edges)) return task().context.count(technique);
      oriented = edges;
    }
    if (!oriented.empty()) return complete(oriented);
    if (elimination_ || graph_.is_directed) return;
    graph_ = reading_.graph();
    is_done_ = false;
  }

  bool try_directly(std::span<const ir::Term> edges) {
    own_effort_ += 0.03 * task().problem.store.size();
    std::optional<ir::Valuation> valuation;
    {
      const auto checking = task().timing(&Progress::checking);
      valuation = reading_.valuation_with(edges);
      if (!ir::satisfies(*valuation, task().problem)) return false;
    }
    return offer(*valuation);
  }

  /// The oracle chooses the other variables. That is worth its encoding only if the cycle was hard,
  /// or a relaxation will need it anyway.
  void complete(std::span<const ir::Term> edges) {
    if (!elimination_ && !shared().aim().minimises) return;
    relaxation().with_oracle(*this, [&](SyncedOracle& oracle) {
      std::vector<Lit> assumed;
      for (const SyncedOracle::Encoding encoding(oracle); const ir::Term edge : edges)
        assumed.push_back(oracle.encoder().terms().equivalent(edge));
      if (oracle.find(*this, assumed, oracle.brief(params().stride_conflicts)) ==
          Answer::Satisfiable)
        task().context.count("bare tour completed");
      own_effort_ += oracle.effort();
    });
  }

  hamilton::Reading reading_{task().problem, task().facts->domains};
  Graph graph_;
  bool is_mostly_one_way_;
  bool is_refuted_;
  bool is_done_ = false;
  std::optional<hamilton::Patching> patching_;
  std::optional<Elimination> elimination_;
  std::optional<hamilton::Kernel> kernel_;
  std::optional<cegar::Oracle> oracle_;
  Effort own_effort_ = 0;
};

}  // namespace

const Method kBareTour{"hamilton", false, make_subsolver<BareTour>};

}  // namespace gsolve::solve
