#include "graph/cycle/joining_refiner.hpp"

#include <algorithm>

namespace gsolve::encode {

Refiner::Guidance JoiningRefiner::guide() {
  note_fate_of_repair(false);
  proposed_ = std::exchange(repair_, {});
  return {.repair = proposed_};
}

bool JoiningRefiner::accept_or_cut() {
  note_fate_of_repair(true);
  if (!LazyRefiner::accept_or_cut()) return false;
  fewest_subcycles_ = Components::kNone;
  last_progress_ = rounds_;
  return true;
}

void JoiningRefiner::note_fate_of_repair(bool has_model) {
  if (proposed_.empty()) return;
  const bool was_satisfiable =
      has_model && std::ranges::all_of(proposed_, [this](Lit lit) { return formula_.value(lit); });
  proposed_.clear();
  // Where the other constraints refuse joined cycles, try ever more rarely.
  pause_ = was_satisfiable ? 0 : std::min(2 * pause_ + 1, formula_.params().joining_longest_pause);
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
  if (joined.count() == 1) {
    formula_.context().count("joined");
    repair_ = joiner_->edge_literals();
  }
  if (!is_partly_joined || policy_ == Cuts::All) cuts_.refute(components);
  if (is_partly_joined) cuts_.cut(joined);
}

}  // namespace gsolve::encode
