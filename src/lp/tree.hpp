#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "lp/node_lp.hpp"

namespace gsolve::lp {

/// The restrictions from the root to a node, shared with the node's relatives.
struct Path {
  std::shared_ptr<Path> parent;
  std::vector<Restriction> restrictions;

  Path(std::shared_ptr<Path> above, std::vector<Restriction> own)
      : parent(std::move(above)), restrictions(std::move(own)) {}
  Path(const Path&) = delete;
  Path& operator=(const Path&) = delete;
  // A long chain would overflow the stack if each link destroyed the next.
  ~Path() {
    while (parent.use_count() == 1) parent = std::shared_ptr(std::move(parent->parent));
  }
};

/// The branch that made a node, from which its first solve teaches the pseudo-costs.
struct Descent {
  Column column = 0;
  bool is_up = false;
  /// How far the branch moved the column.
  double distance = 0;
  double parent_objective = 0;
};

struct Node {
  /// Proved: no solution under the node costs less.
  Wide bound = 0;
  double estimate = 0;
  /// Null at the root.
  std::shared_ptr<Path> path = {};
  std::shared_ptr<const Snapshot> start = {};
  Descent descent = {};
};

/// The open nodes.
class Tree {
 public:
  bool empty() const { return nodes_.empty(); }
  size_t size() const { return nodes_.size(); }
  /// The one of the least bound.
  const Node& best() const { return nodes_.front(); }

  void push(Node node) {
    nodes_.push_back(std::move(node));
    std::push_heap(nodes_.begin(), nodes_.end(), is_worse);
  }
  Node pop() {
    std::pop_heap(nodes_.begin(), nodes_.end(), is_worse);
    Node node = std::move(nodes_.back());
    nodes_.pop_back();
    return node;
  }
  void prune(Wide cutoff) {
    std::erase_if(nodes_, [cutoff](const Node& node) { return node.bound > cutoff; });
    std::make_heap(nodes_.begin(), nodes_.end(), is_worse);
  }

 private:
  static bool is_worse(const Node& a, const Node& b) {
    return a.bound != b.bound ? a.bound > b.bound : a.estimate > b.estimate;
  }

  std::vector<Node> nodes_;
};

}  // namespace gsolve::lp
