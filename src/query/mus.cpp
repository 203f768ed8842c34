#include "query/mus.hpp"

#include <algorithm>
#include <set>

#include "cegar/oracle.hpp"
#include "support/error.hpp"

namespace gsolve::query {
namespace {

using sat::Answer;
using sat::Lit;
using solve::Task;
using Origins = std::set<ir::Origin>;

Task with_guards(Task task) {
  task.options.encoding.guards_origins = true;
  return task;
}

/// Leaves constraints out, and sees whether the rest still conflict. Two kinds of oracle tell that.
/// One has a guard on each origin, and so keeps what it learns and names the origins that it used.
/// But it knows nothing for sure, so a hard check goes to a new oracle on just those constraints.
class MusExtractor {
 public:
  MusExtractor(const Task& task, const std::function<void(const Conflict&)>& report)
      : task_(task), report_(report), params_(task.options.params) {
    task_.options.threads = 1;
    for (const ir::Constraint& constraint : task.problem.constraints)
      members_.insert(constraint.origin);
    for (const ir::Subgraph& subgraph : task.problem.subgraphs) members_.insert(subgraph.origin);
  }

  void run() {
    publish();
    guarded_.emplace(with_guards(task_));
    has_core_ = ask_guarded({}, params_.mus_first_core) == Answer::Unsatisfiable;
    // Refuting it again is cheap, and often drops more.
    for (size_t before = SIZE_MAX; has_core_ && members_.size() < before;) {
      before = members_.size();
      is_reversed_ = !is_reversed_;
      ask_guarded({}, params_.mus_deletion);
    }
    // Once a graph constraint is known to be needed, the guarded oracle can build on it.
    for (const ir::Subgraph& subgraph : task_.problem.subgraphs) {
      if (is_open(subgraph.origin) && has_patience()) try_without({subgraph.origin});
    }
    for (size_t count = has_core_ ? 1 : members_.size() / 2; has_patience();) {
      Origins tried;
      for (auto at = members_.rbegin(); at != members_.rend() && tried.size() <= count / 2; ++at) {
        if (is_open(*at)) tried.insert(*at);
      }
      if (tried.empty()) return;
      count = try_without(tried) && !has_core_ ? 4 * tried.size() : tried.size() - 1;
    }
  }

  void publish() {
    published_size_ = members_.size();
    report_({{members_.begin(), members_.end()},
             needed_.size() == members_.size() || members_.size() == 1});
  }

 private:
  bool is_open(ir::Origin origin) const {
    return members_.contains(origin) && !needed_.contains(origin) && !doubtful_.contains(origin);
  }
  bool has_patience() const { return doubts_ < params_.mus_most_doubts; }

  /// Returns whether they have been dropped.
  bool try_without(const Origins& tried) {
    Answer answer = has_core_ ? ask_guarded(tried, params_.mus_guarded_share * params_.mus_deletion)
                              : Answer::Unknown;
    if (answer == Answer::Unknown) answer = ask_afresh(tried);
    if (answer == Answer::Unsatisfiable) {
      keep_if([&](ir::Origin origin) { return !tried.contains(origin); });
      return true;
    }
    doubts_ += answer == Answer::Unknown ? 1 : 0;
    if (tried.size() > 1) return false;
    (answer == Answer::Unknown ? doubtful_ : needed_).insert(*tried.begin());
    if (answer != Answer::Unknown) guarded_->formula().add({guard_of(*tried.begin())});
    return false;
  }

  Answer ask_guarded(const Origins& left_out, Effort effort) {
    std::vector<Lit> assumed;
    for (const ir::Origin origin : members_)
      assumed.push_back(guard_of(origin).negated_if(left_out.contains(origin)));
    if (is_reversed_) std::reverse(assumed.begin(), assumed.end());
    const Answer answer = guarded_->solve(assumed, {effort});
    if (answer == Answer::Satisfiable && left_out.empty())
      throw Error("a model with a solution has no conflict to explain", Fault::Internal);
    if (answer != Answer::Unsatisfiable) return answer;
    const std::set<Lit> core(guarded_->formula().core().begin(), guarded_->formula().core().end());
    keep_if([&](ir::Origin origin) {
      return needed_.contains(origin) || core.contains(guard_of(origin));
    });
    return answer;
  }

  Answer ask_afresh(const Origins& left_out) {
    task_.context.count("conflict checked afresh");
    const ir::Problem& whole = task_.problem;
    if (!part_) part_ = {whole.store, {}, {}, whole.guesses, whole.searches, {}, {}, {}};
    const auto is_out = [&](const auto& posted) {
      return !members_.contains(posted.origin) || left_out.contains(posted.origin);
    };
    std::erase_if(part_->constraints = whole.constraints, is_out);
    std::erase_if(part_->subgraphs = whole.subgraphs, is_out);
    return cegar::Oracle({*part_, task_.options, task_.context, task_.progress})
        .solve({}, {params_.mus_deletion});
  }

  Lit guard_of(ir::Origin origin) { return guarded_->encoder().guards().at(origin); }

  template <typename Test>
  void keep_if(Test is_kept) {
    std::erase_if(members_, [&](ir::Origin origin) {
      if (is_kept(origin)) return false;
      guarded_->formula().add({~guard_of(origin)});
      return true;
    });
    if (10 * members_.size() < 9 * published_size_) publish();
  }

  Task task_;
  const std::function<void(const Conflict&)>& report_;
  const Params& params_;
  /// The conflict so far. Those that are needed stay so as it shrinks.
  Origins members_;
  Origins needed_;
  Origins doubtful_;
  uint64_t doubts_ = 0;
  size_t published_size_ = 0;
  std::optional<cegar::Oracle> guarded_;
  bool has_core_ = false;
  bool is_reversed_ = false;
  std::optional<ir::Problem> part_;
};

}  // namespace

void find_mus(const Task& task, const std::function<void(const Conflict&)>& report) {
  MusExtractor extractor(task, report);
  try {
    extractor.run();
  } catch (const Cancelled&) {
    extractor.publish();
    throw;
  }
  extractor.publish();
}

}  // namespace gsolve::query
