#pragma once

#include "solve/partitions.hpp"
#include "solve/plan.hpp"

namespace gsolve::solve {

/// The one scheduler. It shares the effort among a plan's subsolvers, on one thread or many: each
/// has a clock that runs at its effort over its share, and a free thread takes the earliest.
class Portfolio {
 public:
  Portfolio(Task task, Aim aim);
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;

  std::vector<Planned> make_plan();
  /// Searches until the listener stops it or the gap is small enough, and returns false, or until
  /// no wanted solution is left. Another run goes on from there, unless this one throws.
  bool run(Listener listener);
  /// For between runs.
  SharedState& shared() { return shared_; }
  /// Says that the problem has grown, and forgets the nogoods. The subsolver that answered last
  /// follows if it can. It may know less than one that sees the problem whole, so it gets only a
  /// short try before there is a new plan.
  void notice_growth();

 private:
  struct Member {
    Planned planned;
    Effort clock = planned.delay;
    std::unique_ptr<Subsolver> subsolver = {};
    /// Its effort now, and when it last made a good gain.
    Effort effort = 0;
    Effort effort_at_gain = 0;
    /// The part of the gap that it has closed since.
    double gain = 0;
    bool is_running = false;
    bool is_out = false;
  };

  void try_follower();
  void run_threads();
  void work();
  /// These three need the lock. The first returns null if there is nothing for this thread.
  Member* next_member();
  Effort slice_of(const Member& member) const;
  void charge(Member& member, double gain);
  /// Returns the part of the gap that it closed.
  double take_turn(Member& member, Effort slice);
  /// Deals with the exception that is being handled.
  void recover(Member& member);

  CancelFlag stop_;
  Task task_;
  SharedState shared_;
  std::optional<Relaxation> relaxation_;
  std::optional<Routes> routes_;
  std::optional<Partitions> partitions_;
  std::mutex mutex_;
  std::vector<Member> members_;
  size_t leader_ = 0;
  Effort spent_ = 0;
  /// Whether the one member is from before the problem grew, and whether it has yet to follow.
  bool has_follower_ = false;
  bool has_grown_ = false;
};

}  // namespace gsolve::solve
