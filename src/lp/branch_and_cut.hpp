#pragma once

#include "lp/branching.hpp"
#include "lp/cutter.hpp"
#include "lp/fixing.hpp"
#include "lp/referee.hpp"
#include "relax/decoding.hpp"

namespace gsolve::lp {

struct Settings {
  Form form = {};
  Budget budget = {};
  CutWatcher watcher = {};
  /// Null for the build's own.
  std::unique_ptr<Simplex> simplex = {};
};

/// Searches for the solutions within the referee's cutoff, the cheapest first. A node is closed
/// only by a certificate or by the referee, so a simplex that fails costs time and nothing else.
class BranchAndCut {
 public:
  /// The model and the referee must outlive it.
  BranchAndCut(const relax::LinearModel& model, Referee& referee, Settings settings);
  BranchAndCut(const BranchAndCut&) = delete;
  BranchAndCut& operator=(const BranchAndCut&) = delete;

  /// Loads the columns that a known solution uses.
  void suggest(const relax::Point& point);
  /// Narrows an image for the whole tree.
  void assume(uint32_t image, int64_t value);
  /// Solves one linear program, and acts on it.
  void step();

  /// Whether no wanted solution is left.
  bool is_exhausted() const { return !node_ && tree_.empty(); }
  /// Until then: no wanted solution costs less.
  Wide bound() const;
  bool is_at_root() const { return nodes_ <= 1 && tree_.empty(); }
  uint64_t nodes() const { return nodes_; }
  double effort() const { return program_.effort() + cutter_.effort() + own_effort_; }

  std::span<const Image> images() const { return formulation_.images; }
  /// In the whole tree.
  Range range_of(const Image& image) const;
  /// The latest optimal point, by column, and how many there have been.
  std::span<const double> point() const { return program_.point(); }
  uint64_t points() const { return points_; }

 private:
  void follow_cutoff();
  void enter(Node node);
  void close() { node_.reset(); }
  double limit() const;

  void after_optimal();
  void after_infeasible();
  /// Raises the node's bound and narrows columns. Returns whether that closes the node.
  bool apply_certificate();
  bool is_integral() const;
  bool is_tailing_off() const;
  void branch(const Branch& choice);
  /// For a node at which the simplex is no help.
  void branch_blindly();
  // The rest are in judging.cpp.
  /// At the integer point of the node that is nearest to the last solve's.
  std::vector<int64_t> rounded_images() const;
  /// Puts those values before the referee.
  void judge();
  void learn_from(const Verdict& refutation, const std::vector<int64_t>& values);

  const relax::LinearModel& model_;
  Referee& referee_;
  Formulation formulation_;
  Domains domains_;
  Program program_;
  Cutter cutter_;
  Brancher brancher_;
  Tree tree_;
  std::optional<Wide> cutoff_;
  ReducedCosts root_costs_;
  uint64_t nodes_ = 0;
  uint64_t points_ = 0;
  double own_effort_ = 0;

  /// The node in hand, and what its rounds have come to.
  std::optional<Node> node_;
  struct Rounds {
    std::vector<double> objectives;
    std::vector<Restriction> restrictions;
    Cutter::Found found = Cutter::Found::Defining;
    bool ignores_limit = false;
    int unfinished = 0;
    int patience = 0;
    int refutations = 0;
  } rounds_;
};

}  // namespace gsolve::lp
