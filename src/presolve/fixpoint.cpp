#include <algorithm>
#include <utility>

#include "presolve/rules.hpp"
#include "support/buckets.hpp"

namespace gsolve::presolve {
namespace {

/// By ir::Op.
// clang-format off
constexpr std::string_view kRuleNames[] = {
    "", "", "presolve and", "presolve xor", "presolve at most", "presolve equals", "presolve table",
    "", "", "", "presolve sum", "presolve product", "presolve quotient", "presolve remainder",
    "presolve maximum", "presolve choice", "presolve element"};
// clang-format on

/// First in, first out, and each node at most once.
class NodeQueue {
 public:
  explicit NodeQueue(uint32_t size) : is_waiting_(size) {}

  bool empty() const { return waiting_.empty(); }
  void push(uint32_t node) {
    if (std::exchange(is_waiting_[node], 1) == 0) waiting_.push_back(node);
  }
  uint32_t pop() {
    const uint32_t node = waiting_.front();
    waiting_.pop_front();
    is_waiting_[node] = 0;
    return node;
  }

 private:
  std::deque<uint32_t> waiting_;
  std::vector<uint8_t> is_waiting_;
};

class Fixpoint {
 public:
  Fixpoint(Domains& domains, const ir::Problem& problem, const ir::Usage& usage,
           const Context& context)
      : domains_(domains),
        problem_(problem),
        store_(problem.store),
        context_(context),
        narrowed_(store_.size()),
        popular_(store_.size()),
        deferred_(store_.size()),
        is_settled_(store_.size()) {
    parents_ = Buckets(store_.size(), [&](auto add) {
      for (uint32_t node = store_.size(); node-- > 0;) {
        if (usage.count[node] == 0) continue;
        for (const Term argument : store_.arguments(Term::of_node(node)))
          add(argument.node(), node);
      }
    });
    auto pass = static_cast<int64_t>(parents_.items());
    for (const ir::Subgraph& subgraph : problem.subgraphs) {
      pass += size_of(subgraph);
      counts_.push_back(counts_of(subgraph));
    }
    steps_left_ = context_.params->presolve_least_steps + context_.params->presolve_passes * pass;
  }

  void run() {
    for (const ir::Constraint& constraint : problem_.constraints) domains_.require(constraint.term);
    // The cheap rules go first, so that the dear ones run seldom.
    for (take_changes(); !domains_.is_refuted() && steps_left_ > 0; take_changes()) {
      if (!narrowed_.empty()) {
        spread(narrowed_.pop());
      } else if (!popular_.empty()) {
        spread(popular_.pop());
      } else if (!deferred_.empty()) {
        context_.poll();
        revise(Term::of_node(deferred_.pop()));
      } else if (!revise_graphs()) {
        return;
      }
    }
  }

  std::vector<int64_t> most_vertices() const {
    std::vector<int64_t> most;
    most.reserve(counts_.size());
    for (const ir::Subgraph& subgraph : problem_.subgraphs) {
      most.push_back(
          std::ranges::count_if(subgraph.vertices, [&](Term v) { return domains_.is_true(v); }) +
          room_for_vertices(domains_, subgraph, counts_[most.size()]));
    }
    return most;
  }

 private:
  std::vector<Term> counts_of(const ir::Subgraph& subgraph) const {
    std::vector<Term> counts;
    const auto open =
        std::ranges::find_if(subgraph.vertices, [&](Term v) { return !store_.is_constant(v); });
    if (open == subgraph.vertices.end()) return counts;
    for (const uint32_t node : parents_[open->node()]) {
      const Term parent = Term::of_node(node);
      if (store_[parent].op == ir::Op::Sum && counts_vertices(store_, parent, subgraph))
        counts.push_back(parent);
    }
    return counts;
  }

  static int64_t size_of(const ir::Subgraph& subgraph) {
    return std::ssize(subgraph.vertices) + std::ssize(subgraph.edges);
  }

  void take_changes() {
    constexpr uint32_t kFewParents = 16;
    for (const uint32_t node : domains_.changed)
      (parents_[node].size() > kFewParents ? popular_ : narrowed_).push(node);
    domains_.changed.clear();
  }

  void spread(uint32_t node) {
    wake(node);
    for (const uint32_t user : parents_[node]) {
      wake(user);
      // Holes do not change a difference's bounds, yet they matter to a test of it.
      const ir::Node& parent = store_[Term::of_node(user)];
      if (parent.op == ir::Op::Sum && parent.arity == 2) narrowed_.push(user);
    }
  }

  void wake(uint32_t node) {
    constexpr uint32_t kLongestQuick = 8;
    if (is_settled_[node] != 0) return;
    const ir::Node& woken = store_[Term::of_node(node)];
    if (woken.arity > kLongestQuick || woken.op == ir::Op::Table) {
      deferred_.push(node);
    } else if (woken.arity > 0) {
      revise(Term::of_node(node));
    }
  }

  void revise(Term term) {
    constexpr uint32_t kPollInterval = 1024;
    if (++revisions_ % kPollInterval == 0) context_.poll();
    const ir::Node& node = store_[term];
    steps_left_ -= node.arity;
    const size_t before = domains_.changed.size();
    const Span span = span_from_arguments(domains_, term);
    domains_.narrow(term, span);
    is_settled_[term.node()] = span.lo == span.hi ? 1 : 0;
    if (span.lo != span.hi && !domains_.is_refuted()) narrow_arguments(domains_, term);
    if (domains_.changed.size() > before) context_.count(kRuleNames[static_cast<size_t>(node.op)]);
  }

  /// Returns whether that narrowed anything.
  bool revise_graphs() {
    for (size_t i = 0; i < counts_.size(); ++i) {
      context_.poll();
      const ir::Subgraph& subgraph = problem_.subgraphs[i];
      steps_left_ -= size_of(subgraph) / 4;
      tie_edges_to_ends(domains_, subgraph);
      const int64_t room = room_for_vertices(domains_, subgraph, counts_[i]);
      const size_t before = domains_.changed.size();
      if (subgraph.shape->presolve != nullptr && subgraph.successors.empty())
        subgraph.shape->presolve(domains_, subgraph, room);
      if (domains_.changed.size() > before)
        context_.count(counts_[i].empty() ? "presolve reach" : "presolve reach by size");
    }
    return !domains_.changed.empty();
  }

  Domains& domains_;
  const ir::Problem& problem_;
  const ir::TermStore& store_;
  const Context& context_;
  Buckets parents_;
  /// By subgraph: the sums that count its vertices.
  std::vector<std::vector<Term>> counts_;
  /// Nodes whose parents have yet to hear that they have narrowed. Those with many tell them late,
  /// and so seldom.
  NodeQueue narrowed_;
  NodeQueue popular_;
  /// Long nodes that wait to be revised.
  NodeQueue deferred_;
  /// By node: whether its arguments leave it only one value.
  std::vector<uint8_t> is_settled_;
  int64_t steps_left_ = 0;
  uint32_t revisions_ = 0;
};

}  // namespace

std::vector<int64_t> narrow_to_fixpoint(Domains& domains, const ir::Problem& problem,
                                        const ir::Usage& usage, const Context& context) {
  Fixpoint fixpoint(domains, problem, usage, context);
  fixpoint.run();
  return fixpoint.most_vertices();
}

}  // namespace gsolve::presolve
