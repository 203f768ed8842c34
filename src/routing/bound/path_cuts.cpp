#include <algorithm>
#include <map>
#include <set>

#include "routing/bound/cuts.hpp"

namespace gsolve::routing {
namespace {

constexpr double kLeastViolation = 0.05;

/// Follows the flow for as long as the arcs that run forward along the path could violate its cut.
class PathSeparator {
 public:
  explicit PathSeparator(CutSearch& search)
      : search_(search),
        tightened_(search.tightened),
        instance_(tightened_.instance),
        resources_(tightened_.merged.resources),
        out_(instance_.size),
        in_(instance_.size),
        is_on_(instance_.size),
        first_cut_(search.cuts.size()) {
    for (const Flow::Arc& arc : search.flow.arcs) {
      if (arc.from == 0 || arc.to == 0) continue;
      out_[arc.from].push_back(arc);
      in_[arc.to].push_back(arc);
    }
    for (const auto& [first, second] : instance_.orders) may_not_follow_[first].push_back(second);
    for (const auto& [a, b] : instance_.apart)
      may_not_follow_[a].push_back(b), may_not_follow_[b].push_back(a);
  }

  void run() {
    for (Stop first = 1; first < instance_.size; ++first) {
      std::vector<int64_t> values;
      values.reserve(resources_.size());
      for (const Resource& resource : resources_) values.push_back(resource.early[first]);
      steps_left_ = 2'000;
      extend(first, values, 0);
    }
  }

 private:
  /// `slack` is the path's arcs less their flow.
  void extend(Stop last, const std::vector<int64_t>& values, double slack) {
    path_.push_back(last);
    is_on_[last] = 1;
    for (const Flow::Arc& arc : out_[last]) {
      if (is_on_[arc.to] != 0 || --steps_left_ < 0 ||
          search_.cuts.size() - first_cut_ >= search_.most)
        continue;
      double next_slack = slack + 1;
      for (const Flow::Arc& other : in_[arc.to]) next_slack -= is_on_[other.from] * other.value;
      search_.work += 30;
      if (next_slack > 1 - kLeastViolation) continue;
      std::vector<int64_t> next = values;
      if (is_possible(arc.to, next)) {
        extend(arc.to, next, next_slack);
      } else {
        add_cut(arc.to);
      }
    }
    is_on_[last] = 0;
    path_.pop_back();
  }

  bool is_possible(Stop to, std::vector<int64_t>& values) const {
    for (size_t i = 0; i < resources_.size(); ++i) {
      values[i] =
          std::max(values[i] + resources_[i].transit(path_.back(), to), resources_[i].early[to]);
      if (values[i] > resources_[i].late[to]) return false;
    }
    const auto banned = may_not_follow_.find(to);
    if (banned != may_not_follow_.end() &&
        std::ranges::any_of(banned->second, [this](Stop stop) { return is_on_[stop] != 0; }))
      return false;
    const Square<uint8_t>& precedes = tightened_.precedes;
    search_.work += precedes.size();
    for (Stop other = 1; other < precedes.size(); ++other) {
      if (is_on_[other] != 0 ? precedes(to, other) != 0
                             : precedes(path_[0], other) != 0 && precedes(other, to) != 0)
        return false;
    }
    return true;
  }

  void add_cut(Stop last) {
    Route path = path_;
    path.push_back(last);
    // A path that starts later and ends here has the stronger cut.
    const auto [known, is_new] =
        by_last_arc_.try_emplace({path_.back(), last}, search_.cuts.size(), path.size());
    if (!is_new && known->second.second <= path.size()) return;
    ArcCut cut{"path cut", 2 - std::ssize(path)};
    for (size_t i = 0; i < path.size(); ++i) {
      for (size_t j = i + 1; j < path.size(); ++j) cut.extras.push_back({{path[i], path[j]}, -1});
    }
    std::ranges::sort(cut.extras);
    known->second.second = path.size();
    (is_new ? search_.cuts.emplace_back() : search_.cuts[known->second.first]) = std::move(cut);
  }

  CutSearch& search_;
  const Tightened& tightened_;
  const Instance& instance_;
  const std::vector<Resource>& resources_;
  std::vector<std::vector<Flow::Arc>> out_;
  std::vector<std::vector<Flow::Arc>> in_;
  std::map<Stop, std::vector<Stop>> may_not_follow_;
  Route path_;
  std::vector<uint8_t> is_on_;
  size_t first_cut_;
  int64_t steps_left_ = 0;
  /// The number of its cut, and the length of that path.
  std::map<StopPair, std::pair<size_t, size_t>> by_last_arc_;
};

}  // namespace

void separate_paths(CutSearch& search) {
  const Tightened& tightened = search.tightened;
  if (!tightened.merged.resources.empty() || !tightened.instance.orders.empty() ||
      !tightened.instance.apart.empty())
    PathSeparator(search).run();
}

}  // namespace gsolve::routing
