#include <algorithm>

#include "search/neighbourhoods.hpp"
#include "search/optimisers/tightener.hpp"

namespace gsolve::search {
namespace {

/// Takes longer strides while they succeed. When even the shortest is hard, it searches by turns
/// near the best solution, and everywhere.
class Strider final : public Tightener {
 public:
  Strider(const Task& task, Incumbent& incumbent)
      : Tightener(task, incumbent, true), neighbourhoods_(engine_) {}

 private:
  void tighten(const Incumbent::Range& range) override {
    const Wide best = range.best.value_or(0);
    stride_ = std::min(stride_, range.half_gap());
    const Answer answer = attempt(best, stride_, [&](Lit guard) {
      // A long stride is a gamble, so it gets only so much effort.
      return stride_ > 1 ? engine_.solve({&guard, 1}, kTurnRounds, kTurnConflicts) : climb(best);
    });
    const bool may_lengthen = answer == Answer::Satisfiable && !is_nearby_ahead_;
    stride_ = may_lengthen                ? 2 * stride_
              : answer == Answer::Unknown ? 1
                                          : std::max<Wide>(stride_ / 4, 1);
  }

  /// One turn at any improvement.
  Answer climb(Wide best) {
    // Each call of another program starts from nothing, so many small ones do not pay.
    if (!engine_.task().options.sat_command.empty()) return solve_until_beaten(best, sat::kTrue);
    const int64_t turn = next_turn(best);
    if (!is_nearby_ahead_) {
      const Answer answer = engine_.solve({}, kTurnRounds, turn);
      if (answer != Answer::Unknown) return answer;
    }
    is_nearby_ahead_ = neighbourhoods_.search(incumbent_.solution(), turn / (1 + nearby_failures_));
    nearby_failures_ = is_nearby_ahead_ ? 0 : nearby_failures_ + 1;
    return is_nearby_ahead_ ? Answer::Satisfiable : Answer::Unknown;
  }

  Neighbourhoods neighbourhoods_;
  Wide stride_ = 1;
  bool is_nearby_ahead_ = false;
  int64_t nearby_failures_ = 0;
};

}  // namespace

std::unique_ptr<Optimiser> make_strider(const Task& task, Incumbent& incumbent) {
  return std::make_unique<Strider>(task, incumbent);
}

}  // namespace gsolve::search
