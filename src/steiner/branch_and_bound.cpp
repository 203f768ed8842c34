#include "steiner/branch_and_bound.hpp"

#include <algorithm>
#include <ranges>

#include "steiner/primal.hpp"
#include "steiner/reductions.hpp"

namespace gsolve::steiner {

BranchAndBound::BranchAndBound(Instance instance, Ledger& ledger, uint64_t seed,
                               const Context& context, bool dives)
    : ledger_(ledger), context_(context), random_(seed), dives_(dives) {
  stack_.push_back({std::move(instance), -kMostTotal, ledger.mark()});
}

int64_t BranchAndBound::bound() const {
  return std::ranges::min(stack_ | std::views::transform(&Node::bound));
}

void BranchAndBound::step() {
  if (dive_) {
    dive_->step();
    if (dive_->is_exhausted() || ledger_.work > dive_end_) dive_.reset();
    return;
  }
  Node& node = stack_.back();
  Instance& instance = node.instance;
  const size_t bulk = instance.bulk();
  const uint64_t work = ledger_.work;
  ledger_.work += 500;
  ledger_.forget(node.mark);
  if (node.bound <= ledger_.cutoff()) reduce(instance, ledger_, context_);
  node.mark = ledger_.mark();
  if (node.bound > ledger_.cutoff() || instance.vertices.empty()) return stack_.pop_back();
  const std::vector<uint32_t> terminals = instance.terminals();
  if (terminals.size() <= 1) {
    // The ascent counts only trees with a terminal or a prize at each leaf.
    const Vertex alone = terminals.empty() ? std::ranges::min(instance.vertices, {}, &Vertex::cost)
                                           : instance.vertices[terminals[0]];
    ledger_.record(alone.cost, {alone.piece});
  }

  const Ascent ascent(instance,
                      terminals.empty() ? kNone : terminals[random_.below(terminals.size())],
                      ledger_, context_);
  node.bound = std::max(node.bound, ascent.bound());
  if (node.bound > ledger_.cutoff()) return stack_.pop_back();
  std::vector<uint32_t> degrees = build_tree(instance, ascent, ledger_);
  if (node.bound > ledger_.cutoff()) return stack_.pop_back();
  const Ascent::Exclusions exclusions = ascent.exclusions(ledger_.cutoff());
  if (dives_ && !kernel_) {
    std::vector<uint8_t> is_outside = ascent.support();
    for (uint8_t& mark : is_outside) mark ^= 1;
    Instance support = instance;
    support.remove(is_outside, exclusions.edges);
    dive_ = std::make_unique<BranchAndBound>(std::move(support), ledger_, random_.next(), context_,
                                             false);
    dive_end_ = ledger_.work + static_cast<uint64_t>(context_.params->support_share *
                                                     static_cast<double>(ledger_.work - work));
  }
  for (const uint32_t vertex : exclusions.new_terminals) {
    if (exclusions.vertices[vertex] != 0) return stack_.pop_back();
    instance.vertices[vertex].is_terminal = true;
  }
  context_.count("Steiner bound test", std::ranges::count(exclusions.edges, 1));
  context_.count("Steiner terminal", exclusions.new_terminals.size());
  std::erase_if(degrees, [&](const uint32_t& degree) {
    return exclusions.vertices[&degree - degrees.data()] != 0;
  });
  instance.remove(exclusions.vertices, exclusions.edges);

  const bool has_gained = (terminals.empty() && !exclusions.new_terminals.empty()) ||
                          static_cast<double>(instance.bulk()) <
                              context_.params->reduction_gain * static_cast<double>(bulk);
  node.idle_rounds = has_gained ? 0 : node.idle_rounds + 1;
  if (node.idle_rounds >= (dives_ && !kernel_ ? context_.params->idle_reductions : 1))
    branch(degrees);
}

void BranchAndBound::branch(std::span<const uint32_t> degrees) {
  Node& node = stack_.back();
  if (!kernel_ && dives_) kernel_ = node.instance;
  const std::vector<Vertex>& vertices = node.instance.vertices;
  // A root helps the ascent most. After that, a vertex at which the tree forks.
  const bool has_root = std::ranges::any_of(vertices, &Vertex::is_terminal);
  const auto merit = [&](uint32_t vertex) {
    return std::pair(has_root ? degrees[vertex] : 0,
                     has_root ? std::abs(vertices[vertex].cost) : -vertices[vertex].cost);
  };
  uint32_t chosen = kNone;
  for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
    if (!vertices[vertex].is_terminal && (chosen == kNone || merit(vertex) > merit(chosen)))
      chosen = vertex;
  }
  // The reductions finish a graph of terminals.
  if (chosen == kNone) return;
  context_.count("Steiner branch");
  node.idle_rounds = 0;
  Node with = node;
  with.instance.vertices[chosen].is_terminal = true;
  std::vector<uint8_t> marks(vertices.size());
  marks[chosen] = 1;
  node.instance.remove(marks, std::vector<uint8_t>(node.instance.edges.size()));
  stack_.push_back(std::move(with));
  nodes_ += 2;
}

}  // namespace gsolve::steiner
