#pragma once

#include "lp/branching.hpp"
#include "lp/cutter.hpp"
#include "lp/fixing.hpp"
#include "lp/subproblem.hpp"
#include "relax/decoding.hpp"

namespace gsolve::lp {

struct Settings {
  Form form = {};
  Context context = {};
  CutWatcher watcher = {};
  /// Null for the build's own.
  std::unique_ptr<Simplex> simplex = {};
  /// If set, it goes straight down for a solution, and rounds each time what is nearly whole.
  std::optional<uint64_t> dive_seed = {};
};

/// Searches for the solutions within the subproblem's cutoff, the cheapest first. A node is closed
/// only by a certificate or by the subproblem, so a simplex that fails costs time and nothing else.
class BranchAndCut {
 public:
  /// The model and the subproblem must outlive it.
  BranchAndCut(const relax::LinearModel& model, Subproblem& subproblem, Settings settings);
  /// For a program that comes from no model. The settings' form is not used.
  BranchAndCut(Formulation formulation, Subproblem& subproblem, Settings settings);
  BranchAndCut(const BranchAndCut&) = delete;
  BranchAndCut& operator=(const BranchAndCut&) = delete;

  /// Loads the columns that a known solution uses.
  void suggest(const relax::Point& point);
  /// Solves one linear program, and acts on it.
  void step();

  /// Whether no wanted solution is left.
  bool is_exhausted() const { return !node_ && tree_.empty(); }
  /// Until then: no wanted solution costs less.
  Wide bound() const;
  uint64_t nodes() const { return nodes_; }
  Effort effort() const { return lp_.effort() + cutter_.effort() + own_effort_; }

  std::span<const Image> images() const { return formulation_.images; }
  /// In the whole tree.
  Range range_of(const Image& image) const;
  /// The images that have narrowed in the whole tree since the last call. One may stand twice.
  std::vector<const Image*> take_narrowed();
  /// The parts of images that are not 0 at the latest optimal point, and how many points there have
  /// been.
  std::vector<std::pair<const Image*, double>> support() const;
  uint64_t points() const { return points_; }

 private:
  /// Null for a helper.
  const Image* image_of(Column column) const;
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
  // The rest are in benders_cuts.cpp.
  /// At the integer point of the node that is nearest to the last solve's.
  std::vector<int64_t> rounded_images() const;
  /// Puts those values before the subproblem.
  void check_point();
  void learn_from(const Verdict& refutation, const std::vector<int64_t>& values);

  Subproblem& subproblem_;
  Context context_;
  Formulation formulation_;
  Domains domains_;
  NodeLp lp_;
  Cutter cutter_;
  Brancher brancher_;
  std::optional<local::Random> diver_;
  Tree tree_;
  /// What the columns' bounds alone allow.
  Wide least_ = 0;
  std::optional<Wide> cutoff_;
  ReducedCosts root_costs_;
  uint64_t nodes_ = 0;
  uint64_t points_ = 0;
  size_t narrowed_taken_ = 0;
  Effort own_effort_ = 0;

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
