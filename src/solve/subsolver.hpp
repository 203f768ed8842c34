#pragma once

#include "solve/shared_state.hpp"

namespace gsolve::solve {

class Partitions;
class Relaxation;
class Routes;

/// What a subsolver is made from. All that it refers to outlives the subsolver.
struct Assignment {
  Task task;
  SharedState& shared;
  Relaxation& relaxation;
  Routes& routes;
  Partitions& partitions;
  std::string name;
  double share = 1;
};

/// One method at work on a problem. It does its encoding when it is made, and tells what it finds
/// through `offer`, `raise_bound` and `exhaust`. After any call has thrown, it is dropped.
class Subsolver {
 public:
  explicit Subsolver(Assignment assignment) : own_(std::move(assignment)) {}
  Subsolver(const Subsolver&) = delete;
  Subsolver& operator=(const Subsolver&) = delete;
  virtual ~Subsolver() = default;

  /// Takes one step of its method. A step that can be cut short takes about `slice`.
  virtual void run(Effort slice) = 0;
  virtual Effort effort() const = 0;
  /// Its claim on the effort, where a SAT search has 1. At 0 it retires.
  virtual double share() const { return own_.share; }
  /// Takes in what the problem has gained, or returns false. Its turns are brief from then on.
  virtual bool follow_growth() { return false; }

  /// These three are as SharedState has them, and count toward its statistics.
  bool offer(const ir::Valuation& solution, size_t nogoods_passed = 0);
  void raise_bound(Wide cost);
  void exhaust();
  void publish(int64_t solutions = 0, int64_t bounds = 0);

  uint64_t solutions() const { return solutions_; }
  const Task& task() const { return own_.task; }
  const Params& params() const { return own_.task.options.params; }
  SharedState& shared() const { return own_.shared; }
  Relaxation& relaxation() const { return own_.relaxation; }
  Routes& routes() const { return own_.routes; }
  Partitions& partitions() const { return own_.partitions; }

 private:
  Assignment own_;
  uint64_t solutions_ = 0;
  Effort published_ = 0;
};

struct Method {
  std::string_view name;
  /// Whether it can finish any search by itself.
  bool is_complete;
  /// Null if it turns out not to apply.
  std::unique_ptr<Subsolver> (*make)(Assignment);
};

template <typename Kind, auto... kMore>
std::unique_ptr<Subsolver> make_subsolver(Assignment assignment) {
  return std::make_unique<Kind>(std::move(assignment), kMore...);
}

/// Each has its file in `subsolvers/`.
extern const Method kSat, kLinear, kBisect, kRestart, kStrides, kCore, kLp, kLocal, kRouteSearch,
    kArcs, kColumns, kStates, kPartitionSearch, kPartitionBound, kBareTour, kPaths, kSteiner,
    kKernelLp, kDiving, kSparseTour, kPositionalTour;

/// Changes a subsolver's row of the statistics, which it adds if need be.
void update_statistics(Progress& progress, const std::string& name,
                       const std::function<void(SubsolverStatistics&)>& change);

}  // namespace gsolve::solve
