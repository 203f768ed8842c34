// Conflicts on routes. Clauses are slow to refute those, so each check goes to the whole portfolio.

#include <algorithm>
#include <ranges>

#include "query/mus.hpp"
#include "routing/read/reading.hpp"
#include "solve/portfolio.hpp"

namespace gsolve::query {
namespace {

using Origins = std::vector<ir::Origin>;

class RouteMus {
 public:
  RouteMus(const solve::Task& task, const std::function<void(const Conflict&)>& report)
      : task_(task),
        report_(report),
        params_(task.options.params),
        part_{task.problem.store, {}, {}, {}, {}, {}, {}, {}} {
    task_.options.threads = 1;
  }

  /// `is_conditional` is by origin.
  void run(const std::vector<Origins>& statements, const Origins& domains,
           const std::vector<bool>& is_conditional) {
    const auto is_on_arcs = [&](ir::Origin origin) {
      return origin < is_conditional.size() && is_conditional[origin];
    };
    // What the routes are read from goes last, since without it each check is slow.
    for (const ir::Origin domain : domains) members_.push_back({{domain}});
    for (const Origins& runs : statements | std::views::reverse) {
      if (runs.size() > params_.mus_most_runs) {
        members_.push_back({runs});
      } else {
        for (const ir::Origin origin : runs) members_.push_back({{origin}});
      }
    }
    const auto is_frame = [&](const Member& member) {
      return std::ranges::any_of(member.origins, is_on_arcs) ||
             std::ranges::count(task_.problem.subgraphs, member.origins[0], &ir::Subgraph::origin) >
                 0;
    };
    std::ranges::stable_partition(members_, std::not_fn(is_frame));
    shrink();
    std::vector<Member> split;
    for (const Member& member : members_) {
      const bool stays = member.origins.size() == 1 || is_frame(member);
      if (stays) split.push_back(member);
      for (const ir::Origin origin : stays ? Origins() : member.origins)
        split.push_back({{origin}});
    }
    members_ = std::move(split);
    shrink();
  }

  void publish() const {
    Conflict conflict{{}, std::ranges::all_of(members_, &Member::is_needed)};
    for (const Member& member : members_) {
      if (member.origins.size() == 1) {
        conflict.origins.push_back(member.origins[0]);
      } else {
        conflict.wholes.push_back(member.origins);
      }
    }
    report_(conflict);
  }

 private:
  struct Member {
    Origins origins;
    bool is_needed = false;
  };

  /// Drops runs of members, longer after each success and shorter after each failure.
  void shrink() {
    publish();
    size_t count = members_.size() / 2;
    for (size_t first = 0; first < members_.size() && doubts_ < params_.mus_most_doubts;) {
      const auto begin = members_.begin() + static_cast<ptrdiff_t>(first);
      const auto needed = std::find_if(begin, members_.end(),
                                       [](const Member& member) { return member.is_needed; });
      count = std::min<size_t>(std::max<size_t>(count, 1), needed - begin);
      const std::optional<bool> is_solved =
          count == 0 ? std::optional(true) : has_solution_without(first, count);
      if (is_solved == false) {
        members_.erase(begin, begin + static_cast<ptrdiff_t>(count));
        count *= 2;
        publish();
      } else if (count > 1) {
        count /= 2;
      } else {
        members_[first++].is_needed = is_solved.has_value();
        doubts_ += is_solved ? 0 : 1;
      }
    }
  }

  std::optional<bool> has_solution_without(size_t first, size_t count) {
    std::vector<bool> is_kept;
    for (size_t i = 0; i < members_.size(); ++i) {
      if (i >= first && i < first + count) continue;
      is_kept.resize(std::max<size_t>(is_kept.size(), members_[i].origins.back() + 1));
      for (const ir::Origin origin : members_[i].origins) is_kept[origin] = true;
    }
    const auto is_out = [&](const auto& posted) {
      return posted.origin >= is_kept.size() || !is_kept[posted.origin];
    };
    std::erase_if(part_.constraints = task_.problem.constraints, is_out);
    std::erase_if(part_.subgraphs = task_.problem.subgraphs, is_out);
    task_.context.count("conflict checked on routes");
    // A long run that is hard to check is halved anyway.
    const Effort effort = params_.mus_deletion * (count > 1 ? params_.mus_guarded_share : 1) +
                          20.0 * part_.store.size();
    return has_solution({part_, task_.options, task_.context, task_.progress}, effort);
  }

  solve::Task task_;
  const std::function<void(const Conflict&)>& report_;
  const Params& params_;
  ir::Problem part_;
  std::vector<Member> members_;
  uint64_t doubts_ = 0;
};

}  // namespace

std::optional<bool> has_solution(const solve::Task& task, Effort effort) {
  bool is_solved = false;
  const bool is_refuted =
      solve::Portfolio(task, {.most_effort = effort}).run([&](const auto&, auto&) {
        return is_solved = true, false;
      });
  return is_solved || is_refuted ? std::optional(is_solved) : std::nullopt;
}

bool find_route_mus(const solve::Task& task, const std::vector<Origins>& statements,
                    const Origins& domains, const std::function<void(const Conflict&)>& report) {
  solve::Task whole = task;
  whole.presolve();
  // Presolve may have refuted the problem, and then its domains say nothing.
  const presolve::Facts plain{{}, presolve::Domains(task.problem.store)};
  const auto reading = routing::read_routes(
      task.problem, whole.facts->domains.is_refuted() ? plain : *whole.facts, task.context);
  if (!reading) return false;
  RouteMus extractor(task, report);
  extractor.run(statements, domains, reading->conditions.is_conditional);
  extractor.publish();
  return true;
}

}  // namespace gsolve::query
