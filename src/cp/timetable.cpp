#include <algorithm>

#include "cp/propagator.hpp"
#include "support/int_set.hpp"

namespace gsolve::cp {
namespace {

using sat::Activity;

/// Adds up the parts that activities cover wherever they start, and keeps each activity off the
/// times that are too full for it. A reason is about one time (Schutt and others, 2011).
class Timetable final : public Propagator {
 public:
  Timetable(std::span<const Activity> activities, Number limit, Atom guard, Context context)
      : context_(std::move(context)),
        activities_(activities.begin(), activities.end()),
        limit_(limit),
        guard_(guard),
        parts_(activities.size()) {}

  std::vector<Side> inputs() const override {
    std::vector<Side> sides{opposite(limit_.side), guard_.side};
    for (const auto& [start, duration, need] : activities_)
      sides.insert(sides.end(), {start.side, opposite(start.side), duration.side, need.side});
    return sides;
  }

  bool is_slow() const override { return true; }

  bool propagate(Trail& trail, Reason own) override {
    if (trail.is_false(guard_)) return true;
    build_profile(trail);
    if (profile_.empty()) return true;
    const Step peak = std::ranges::max(profile_, {}, &Step::height);
    if (!bound_limit(trail, peak)) return false;
    if (!trail.is_true(guard_)) return true;
    for (size_t i = 0; i < activities_.size(); ++i) {
      const Activity& activity = activities_[i];
      const int64_t room = trail.hi(limit_) - trail.lo(activity.need);
      if (peak.height <= room || trail.lo(activity.duration) == 0) continue;
      if (trail.is_fixed(activity.start.side)) continue;
      own.detail = static_cast<int32_t>(2 * i);
      if (!delay(trail, i, room, own)) return false;
      ++own.detail;
      if (!hasten(trail, i, room, own)) return false;
    }
    return true;
  }

  void explain(const Trail& trail, const Query& query, std::vector<Atom>& because) override {
    const size_t subject = query.reason.detail / 2;
    const auto& [start, duration, need] = activities_[subject];
    const int64_t length = trail.lo_before(duration, query.when);
    const int64_t own_need = trail.lo_before(need, query.when);
    const int64_t limit = -trail.lo_before(-limit_, query.when);
    const bool is_delay = query.reason.detail % 2 == 0;
    const int64_t time = is_delay ? query.set.least + start.offset - 1
                                  : -int64_t{query.set.least} + start.offset + length;
    because.insert(because.end(),
                   {guard_, at_least(duration, length), at_least(need, own_need),
                    is_delay ? at_least(start, time + 1 - length) : at_most(start, time)});
    const int64_t height =
        cover(trail, query.when, {time, time}, limit - own_need, subject, because);
    because.push_back(at_most(limit_, height + own_need - 1));
  }

 private:
  static constexpr size_t kNobody = SIZE_MAX;

  /// The profile has this height until the next step.
  struct Step {
    int64_t time;
    int64_t height;
  };
  struct Part {
    int64_t begin = 0;
    int64_t end = 0;
  };

  void build_profile(const Trail& trail) {
    constexpr uint64_t kStepsOfPart = 8;
    profile_.clear();
    for (size_t i = 0; i < activities_.size(); ++i) {
      const auto& [start, duration, need] = activities_[i];
      const Part part = parts_[i] = {trail.hi(start), trail.lo(start) + trail.lo(duration)};
      if (part.begin >= part.end || trail.lo(need) == 0) continue;
      profile_.push_back({part.begin, trail.lo(need)});
      profile_.push_back({part.end, -trail.lo(need)});
    }
    steps += 4 * activities_.size() + kStepsOfPart * profile_.size();
    std::ranges::sort(profile_, {}, &Step::time);
    size_t kept = 0;
    int64_t height = 0;
    for (const Step change : profile_) {
      height += change.height;
      if (kept > 0 && profile_[kept - 1].time == change.time) --kept;
      profile_[kept++] = {change.time, height};
    }
    profile_.resize(kept);
  }

  bool bound_limit(Trail& trail, Step peak) {
    const bool is_over = peak.height > trail.hi(limit_);
    if (!is_over && (peak.height <= trail.lo(limit_) || !trail.is_true(guard_))) return true;
    const int64_t time = (peak.time + step_after(peak.time)->time - 1) / 2;
    because_.clear();
    const int64_t height = cover(trail, trail.size(), {time, time},
                                 is_over ? trail.hi(limit_) : peak.height - 1, kNobody, because_);
    because_.push_back(is_over ? at_most(limit_, height - 1) : guard_);
    return trail.set(is_over ? ~guard_ : at_least(limit_, height), because_);
  }

  /// Names activities that need more than `room` at all of the `times` between them, and returns
  /// how much.
  int64_t cover(const Trail& trail, uint32_t when, Interval times, int64_t room, size_t except,
                std::vector<Atom>& because) {
    steps += 4 * activities_.size();
    covering_.clear();
    for (size_t i = 0; i < activities_.size(); ++i) {
      const auto& [start, duration, need] = activities_[i];
      if (i == except || -trail.lo_before(-start, when) > times.lo) continue;
      if (trail.lo_before(start, when) + trail.lo_before(duration, when) > times.hi)
        covering_.emplace_back(trail.lo_before(need, when), i);
    }
    std::ranges::sort(covering_, std::greater());
    int64_t height = 0;
    for (const auto& [amount, i] : covering_) {
      if (height > room) break;
      const auto& [start, duration, need] = activities_[i];
      const int64_t length = trail.lo_before(duration, when);
      because.insert(because.end(),
                     {at_most(start, times.lo), at_least(start, times.hi + 1 - length),
                      at_least(duration, length), at_least(need, amount)});
      height += amount;
    }
    return height;
  }

  std::vector<Step>::const_iterator step_after(int64_t time) const {
    return std::ranges::upper_bound(profile_, time, {}, &Step::time);
  }

  /// Where the activity's own part lies, the profile has counted it already.
  bool is_too_full(const Step& step, size_t i, int64_t room) {
    ++steps;
    return step.height > std::max<int64_t>(room, 0) &&
           (step.time < parts_[i].begin || step.time >= parts_[i].end);
  }

  /// A step of the activity's own length has the more general reason, but a full stretch may be
  /// very many of those. This sets `bound` at once, as `runs_into` makes the activity meet the
  /// `times`.
  bool jump(Trail& trail, size_t i, Interval times, Atom runs_into, Atom bound) {
    context_.count("timetable jump");
    const auto& [start, duration, need] = activities_[i];
    because_ = {guard_, runs_into, at_least(duration, trail.lo(duration)),
                at_least(need, trail.lo(need))};
    const int64_t height =
        cover(trail, trail.size(), times, trail.hi(limit_) - trail.lo(need), i, because_);
    because_.push_back(at_most(limit_, height + trail.lo(need) - 1));
    return trail.set(bound, because_);
  }

  bool is_far(int64_t distance, int64_t length) const {
    return distance > context_.params->timetable_steps * length;
  }

  bool delay(Trail& trail, size_t i, int64_t room, Reason reason) {
    const Number start = activities_[i].start;
    const int64_t length = trail.lo(activities_[i].duration);
    auto step = step_after(trail.lo(start));
    if (step != profile_.begin()) --step;
    for (; step != profile_.end() && step->time < trail.lo(start) + length; ++step) {
      if (!is_too_full(*step, i, room)) continue;
      if (const int64_t end = step[1].time; is_far(end - trail.lo(start), length)) {
        const int64_t first = std::min(end, trail.lo(start) + length) - 1;
        if (!jump(trail, i, {first, end - 1}, at_least(start, first + 1 - length),
                  at_least(start, end)))
          return false;
      }
      while (trail.lo(start) < step[1].time) {
        if (!trail.set(at_least(start, std::min(step[1].time, trail.lo(start) + length)), reason))
          return false;
      }
    }
    return true;
  }

  bool hasten(Trail& trail, size_t i, int64_t room, Reason reason) {
    const Number start = activities_[i].start;
    // The duration may depend on the start, and `explain` takes it as it is at each step.
    const auto length = [&] { return trail.lo(activities_[i].duration); };
    auto next = step_after(trail.hi(start) + length() - 1);
    if (next == profile_.end()) --next;
    for (; next != profile_.begin() && next->time > trail.hi(start); --next) {
      if (!is_too_full(next[-1], i, room)) continue;
      if (const int64_t begin = next[-1].time;
          is_far(trail.hi(start) + length() - begin, length())) {
        const int64_t last = std::max(begin, trail.hi(start));
        if (!jump(trail, i, {begin, last}, at_most(start, last), at_most(start, begin - length())))
          return false;
      }
      while (trail.hi(start) + length() > next[-1].time) {
        if (!trail.set(at_most(start, std::max(next[-1].time, trail.hi(start)) - length()), reason))
          return false;
      }
    }
    return true;
  }

  Context context_;
  std::vector<Activity> activities_;
  Number limit_;
  Atom guard_;
  std::vector<Part> parts_;
  std::vector<Step> profile_;
  std::vector<std::pair<int64_t, size_t>> covering_;
  std::vector<Atom> because_;
};

}  // namespace

std::unique_ptr<Propagator> make_timetable(std::span<const Activity> activities, Number limit,
                                           Atom guard, const Context& context) {
  return std::make_unique<Timetable>(activities, limit, guard, context);
}

}  // namespace gsolve::cp
