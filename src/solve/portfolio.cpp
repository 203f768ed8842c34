#include "solve/portfolio.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "support/assertion.hpp"
#include "support/error.hpp"
#include "support/stack.hpp"

namespace gsolve::solve {

Portfolio::Portfolio(Task task, Aim aim)
    : stop_(task.context.cancel), task_(std::move(task)), shared_(task_, std::move(aim), stop_) {
  Context& context = task_.context;
  context.is_only_timed =
      task_.options.threads == 1 && (context.cancel == nullptr || context.is_only_timed);
  context.cancel = &stop_;
}

std::vector<Planned> Portfolio::make_plan() {
  members_.clear();
  has_follower_ = false;
  task_.presolve();
  const Aim& aim = shared_.aim();
  relaxation_.emplace(task_, aim.minimises || aim.most_cost);
  partitions_.emplace(task_, *relaxation_);
  const auto encoding = task_.timing(&Progress::encoding);
  return plan(features_of(task_, aim, *relaxation_, routes_.emplace(task_)), task_.options);
}

void Portfolio::notice_growth() {
  task_.facts.reset();
  shared_.forget_nogoods();
  if (leader_ > 0) std::swap(members_[0], members_[leader_]);
  leader_ = 0;
  has_follower_ = has_grown_ = !members_.empty() && members_[0].subsolver;
  while (members_.size() > (has_follower_ ? 1 : 0)) members_.pop_back();
}

bool Portfolio::run(Listener listener) {
  if (shared_.aim().minimises) task_.presolve();
  shared_.begin_run(std::move(listener));
  if (has_follower_) try_follower();
  if (!shared_.is_over() && (members_.empty() || has_follower_)) {
    for (Planned& planned : make_plan()) members_.push_back({std::move(planned)});
  }
  for (const Member& member : members_)
    update_statistics(task_.progress, member.planned.name, [](auto&) {});
  if (task_.facts && task_.facts->domains.is_refuted()) shared_.exhaust();
  if (!shared_.is_over()) run_threads();
  GSOLVE_ASSERT(shared_.is_over());
  return shared_.end_run();
}

void Portfolio::try_follower() try {
  Subsolver& follower = *members_[0].subsolver;
  if (std::exchange(has_grown_, false) && !follower.follow_growth()) return;
  for (uint64_t before = UINT64_MAX;
       !shared_.is_over() && std::exchange(before, follower.solutions()) != follower.solutions();)
    follower.run(task_.options.params.first_turn);
  follower.publish();
  task_.context.count(shared_.is_over() ? "follower answered" : "follower replaced");
} catch (const Error& error) {
  if (error.fault() != Fault::Resource) throw;
}

void Portfolio::run_threads() {
  std::deque<Thread> threads;
  try {
    while (threads.size() + 1 < std::min<size_t>(task_.options.threads, members_.size()))
      threads.emplace_back(kDeepStackBytes / 4, [this] { work(); });
  } catch (...) {
    shared_.fail();
  }
  work();
}

void Portfolio::work() {
  std::unique_lock lock(mutex_);
  while (Member* member = shared_.is_over() ? nullptr : next_member()) {
    const Effort slice = std::min(slice_of(*member), shared_.aim().most_effort - spent_);
    member->is_running = true;
    lock.unlock();
    try {
      const double gain = take_turn(*member, slice);
      lock.lock();
      charge(*member, gain);
    } catch (...) {
      if (!lock) lock.lock();
      recover(*member);
    }
    member->is_running = false;
  }
}

Portfolio::Member* Portfolio::next_member() {
  const auto is_complete = [](const Member& member) {
    return !member.is_out && member.planned.method->is_complete;
  };
  const bool can_finish = std::ranges::any_of(members_, [&](const Member& member) {
    return is_complete(member) && std::isfinite(member.clock);
  });
  Member* next = nullptr;
  for (Member& member : members_) {
    if (!member.is_out && !member.is_running && std::isfinite(member.clock) &&
        (next == nullptr || member.clock < next->clock))
      next = &member;
  }
  if (can_finish) return next;
  Member& standby = *std::ranges::find_if(members_, is_complete);
  standby.clock = next != nullptr ? next->clock : 0;
  return &standby;
}

Effort Portfolio::slice_of(const Member& member) const {
  const Params& params = task_.options.params;
  // Each turn is as long as all since the last gain.
  const Effort slice = std::min(std::max(member.effort - member.effort_at_gain, params.first_turn),
                                params.longest_turn);
  if (shared_.aim().minimises) return slice;
  // There is no cutoff to keep up with, so it need not stop before another is due.
  const auto is_waiting = [&](const Member& other) {
    return &other != &member && !other.is_out && std::isfinite(other.clock);
  };
  if (std::ranges::count_if(members_, is_waiting) < task_.options.threads) return INFINITY;
  Effort due = INFINITY;
  for (const Member& other : members_) {
    if (is_waiting(other) && !other.is_running) due = std::min(due, other.clock);
  }
  const double share = member.subsolver ? member.subsolver->share() : member.planned.share;
  return std::max(slice, (due - member.clock) * share);
}

double Portfolio::take_turn(Member& member, Effort slice) {
  if (shared_.aim().catch_up) shared_.aim().catch_up(shared_);
  task_.context.poll();
  const Planned& planned = member.planned;
  if (!member.subsolver) {
    Assignment assignment{task_,        shared_,      *relaxation_, *routes_,
                          *partitions_, planned.name, planned.share};
    assignment.task.options = planned.options;
    member.subsolver = planned.method->make(std::move(assignment));
    if (!member.subsolver) return 0;
  }
  const auto gap = [this] {
    const SharedState::Range range = shared_.range();
    return range.best ? static_cast<double>(*range.best - range.bound) : INFINITY;
  };
  const double before = gap();
  const uint64_t solutions = member.subsolver->solutions();
  member.subsolver->run(slice);
  member.subsolver->publish();
  if (!shared_.aim().minimises) return member.subsolver->solutions() > solutions ? 1 : 0;
  // With other threads at work, their gains are credited too. That only evens out the shares.
  return gap() < before ? 1 - gap() / before : 0;
}

void Portfolio::charge(Member& member, double gain) {
  const Params& params = task_.options.params;
  if (!member.subsolver) {
    member.is_out = true;
    return;
  }
  const Effort spent = std::max(member.subsolver->effort() - member.effort, 1.0);
  member.effort = member.subsolver->effort();
  if ((spent_ += spent) >= shared_.aim().most_effort) shared_.give_up();
  if ((member.gain += gain) >= params.good_gain) {
    member.gain = 0;
    member.effort_at_gain = member.effort;
  }
  if (member.subsolver->share() == 0) {
    member.subsolver.reset();
    member.is_out = true;
    return;
  }
  const bool is_gaining = 3 * member.effort_at_gain > 2 * member.effort;
  member.clock += spent / (member.subsolver->share() * (is_gaining ? params.gain_boost : 1));
  if (shared_.aim().minimises || gain == 0 || !member.planned.method->is_complete) return;
  // While solutions come easily to one that can finish, the others need not even hear of them.
  leader_ = &member - members_.data();
  for (Member& other : members_) {
    if (&other != &member)
      other.clock = std::max(other.clock, member.clock + params.delay_factor * params.first_turn);
  }
}

void Portfolio::recover(Member& member) {
  if (member.subsolver) member.subsolver->publish();
  member.subsolver.reset();
  member.effort = member.effort_at_gain = 0;
  try {
    throw;
  } catch (const Cancelled&) {
    if (!shared_.is_over()) shared_.fail();
  } catch (...) {
    // One method may meet a limit that another does not, but a wrong answer must come to light.
    const Error error = current_error();
    member.is_out = true;
    update_statistics(task_.progress, member.planned.name,
                      [&](auto& row) { row.failure = error.what(); });
    const bool has_other = std::ranges::any_of(members_, [](const Member& other) {
      return !other.is_out && other.planned.method->is_complete;
    });
    if (error.fault() == Fault::Internal ||
        (!shared_.is_over() && (error.fault() != Fault::Resource || !has_other)))
      shared_.fail();
  }
}

}  // namespace gsolve::solve
