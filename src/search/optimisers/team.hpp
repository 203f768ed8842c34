#pragma once

#include <functional>

#include "search/optimisers/optimiser.hpp"
#include "search/workbench.hpp"

namespace gsolve::search {

/// Methods that take turns in one thread. Each gets effort in proportion to its promise, and
/// several times that while it is narrowing the gap.
class Team {
 public:
  /// May return null, for a method that does not apply.
  using Maker = std::function<std::unique_ptr<Optimiser>()>;

  /// `gap` measures what is left to close. It may be infinite.
  explicit Team(
      Workbench& workbench, std::function<double()> gap = [] { return 1; })
      : workbench_(workbench), gap_(std::move(gap)) {}

  /// The method is made at its first turn, which comes once a method of promise 1 could have spent
  /// `delay`. One that is never needed thus costs nothing.
  void add(Maker make, double delay = 0);
  /// The same for one that can finish any search. While one is left, another method that meets a
  /// limit only drops out.
  void add_rival(Maker make, double delay);
  /// Gives one method a turn. One that can finish the search must apply.
  void step();
  double effort() const;

 private:
  struct Member {
    Maker make;
    /// The effort so far, each part divided by the weight that it then had. The least goes next.
    double clock;
    std::unique_ptr<Optimiser> optimiser = {};
    double effort = 0;
    /// Its effort when it last made a good gain, and what it has gained since.
    double effort_at_gain = 0;
    double gain = 0;
    bool is_rival = false;
  };

  bool has_rival(const Member& member) const;
  void take_turn(Member& member);

  Workbench& workbench_;
  std::function<double()> gap_;
  std::vector<Member> members_;
};

}  // namespace gsolve::search
