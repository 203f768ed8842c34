#include "encode/graph/joining_refiner.hpp"

#include <algorithm>

namespace gsolve::encode {

bool JoiningRefiner::accept_or_cut() {
  if (!LazyRefiner::accept_or_cut()) return false;
  has_accepted_ = true;
  fewest_subcycles_ = Components::kNone;
  last_progress_ = rounds_;
  return true;
}

void JoiningRefiner::report_repair(bool was_satisfiable) {
  // Where the other constraints refuse joined cycles, try ever more rarely.
  constexpr int64_t kLongestPause = 1 << 20;
  pause_ = was_satisfiable ? 0 : std::min(2 * pause_ + 1, kLongestPause);
  rounds_to_wait_ = pause_;
}

void JoiningRefiner::refute(const Components& components) {
  ++rounds_;
  if (components.count() < fewest_subcycles_) {
    fewest_subcycles_ = components.count();
    last_progress_ = rounds_;
  }
  if (components.count() < 2 || rounds_to_wait_-- > 0) return cuts_.refute(components);
  if (!joiner_) joiner_.emplace(formula_, network_);
  const Components joined = joiner_->join(components);
  const bool is_partly_joined = joined.count() > 1 && joined.count() < components.count();
  if (joined.count() == 1) repair_ = joiner_->edge_literals();
  if (!is_partly_joined || policy_ == Cuts::All) cuts_.refute(components);
  if (is_partly_joined) cuts_.cut(joined);
}

}  // namespace gsolve::encode
