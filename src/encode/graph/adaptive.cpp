#include <algorithm>
#include <optional>
#include <utility>

#include "encode/graph/joining.hpp"
#include "encode/graph/lazy.hpp"
#include "encode/graph/positions.hpp"
#include "encode/graph/shadow.hpp"

namespace gsolve::encode {
namespace {

// Effort is counted in conflicts, and so is the same on every machine. A round costs about as much
// as one conflict for this many vertices.
constexpr uint64_t kVerticesPerConflict = 40;
constexpr uint64_t kConflictsBeforeShadow = 4'000;
/// Rounds in a row with no fewer subcycles than before.
constexpr uint64_t kStalledCycleRounds = 100;
constexpr uint64_t kConflictsOfEasyRound = 100;
constexpr uint64_t kStalledRounds = 3'000;
constexpr uint64_t kFirstTurn = 1'000'000;

/// Cuts and joins subcycles. As the search drags on it adds what its progress calls for.
class CycleRefiner final : public LazyRefiner {
 public:
  CycleRefiner(Formula& formula, Network network, bool has_parity)
      : LazyRefiner(formula, std::move(network)) {
    if (has_parity) {
      parity_guard_ = kTrue;
      number_cycle(formula_, network_, {Counter::binary(1)});
    }
  }

  Guidance guide() override {
    if (parity_guard_ == kTrue) return {};
    const uint64_t conflicts = formula_.conflicts();
    // Hard rounds call for better propagation.
    const uint64_t shadow_due = kConflictsBeforeShadow + network_.size() / 2;
    if (conflicts >= shadow_due && !std::exchange(has_tried_shadow_, true)) {
      shadow_ = add_undirected_shadow(formula_, network_);
      if (shadow_) shadow_cuts_.emplace(formula_, *shadow_);
    }
    // Easy rounds that get nowhere call for positions, which rule out every odd subcycle at once.
    // They ruin other graphs, so from then on they are on and off by turns, each longer.
    const uint64_t effort = conflicts + rounds_ * (1 + network_.size() / kVerticesPerConflict);
    if (parity_guard_ == kFalse && is_idling()) {
      parity_guard_ = formula_.fresh();
      number_cycle(formula_, network_, {Counter::binary(1)}, parity_guard_);
      turn_end_ = effort;
    }
    if (parity_guard_ == kFalse) {
      const bool awaits_shadow = !has_tried_shadow_ && network_.is_directed();
      return {kTrue, awaits_shadow ? static_cast<int64_t>(shadow_due - conflicts) : sat::kNoLimit};
    }
    if (effort >= turn_end_) {
      is_parity_on_ = !is_parity_on_;
      turn_end_ = effort + (is_parity_on_ ? turn_ : turn_ / 4);
      if (!is_parity_on_) turn_ *= 2;
    }
    return {parity_guard_.negated_if(!is_parity_on_), static_cast<int64_t>(turn_end_ - effort)};
  }

  bool accept_or_cut() override {
    const bool is_accepted = LazyRefiner::accept_or_cut();
    if (is_accepted) note_progress(Components::kNone);
    return is_accepted;
  }

  std::vector<Lit> take_repair() override { return std::exchange(repair_, {}); }

  void report_repair(bool was_satisfiable) override {
    // Where the other constraints refuse joined cycles, try ever more rarely.
    constexpr int64_t kLongestPause = 1 << 20;
    pause_ = was_satisfiable ? 0 : std::min(2 * pause_ + 1, kLongestPause);
    rounds_to_wait_ = pause_;
  }

 private:
  bool is_idling() const {
    const uint64_t idle = rounds_ - last_progress_;
    if (idle < kStalledCycleRounds || formula_.conflicts() > kConflictsOfEasyRound * rounds_)
      return false;
    // Positions say much less while it is open which vertices are in.
    return idle >= kStalledRounds || std::ranges::all_of(network_.vertices, [this](Lit vertex) {
             return formula_.is_true(vertex) || formula_.is_false(vertex);
           });
  }

  void note_progress(uint32_t subcycles) {
    fewest_subcycles_ = subcycles;
    last_progress_ = rounds_;
  }

  void refute(const Components& components) override {
    ++rounds_;
    if (components.count() < fewest_subcycles_) note_progress(components.count());
    const bool may_join = components.count() >= 2 && rounds_to_wait_-- <= 0;
    if (may_join && !joiner_) joiner_.emplace(formula_, network_);
    const Components joined = may_join ? joiner_->join(components) : components;
    const bool has_shrunk = joined.count() < components.count();
    if (has_shrunk && joined.count() == 1) repair_ = joiner_->edge_literals();
    const auto cut = [this](const Components& parts) {
      cuts_.refute(parts);
      if (shadow_cuts_) shadow_cuts_->cut(parts);
    };
    if (has_shrunk && joined.count() > 1) cut(joined);
    // On a hard graph, cuts on subcycles that joining can mend only make the next round harder.
    if (!has_shrunk || joined.count() == 1 || !shadow_cuts_) cut(components);
  }

  uint64_t rounds_ = 0;
  uint64_t last_progress_ = 0;
  uint32_t fewest_subcycles_ = Components::kNone;

  std::optional<Joiner> joiner_;
  std::vector<Lit> repair_;
  int64_t pause_ = 0;
  int64_t rounds_to_wait_ = 0;

  bool has_tried_shadow_ = false;
  std::optional<Network> shadow_;
  std::optional<ConnectivityCuts> shadow_cuts_;

  /// kFalse until there are positions, and kTrue if they are always on.
  Lit parity_guard_ = kFalse;
  bool is_parity_on_ = false;
  uint64_t turn_ = kFirstTurn;
  uint64_t turn_end_ = 0;
};

/// Cuts, and the whole eager encoding if they take very many rounds to reach one solution.
class FallbackRefiner final : public LazyRefiner {
 public:
  using LazyRefiner::LazyRefiner;

  bool accept_or_cut() override {
    const bool is_accepted = LazyRefiner::accept_or_cut();
    rounds_ = is_accepted ? 0 : rounds_ + 1;
    if (rounds_ == kStalledRounds && !std::exchange(is_eager_, true)) {
      encode_positions(formula_, network_, one_binary_counter);
    }
    return is_accepted;
  }

 private:
  uint64_t rounds_ = 0;
  bool is_eager_ = false;
};

std::unique_ptr<Refiner> adaptive_refiner(Formula& formula, Network&& network, bool has_parity) {
  if (!network.is_cycle()) return std::make_unique<FallbackRefiner>(formula, std::move(network));
  return std::make_unique<CycleRefiner>(formula, std::move(network), has_parity);
}

}  // namespace

std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network) {
  return adaptive_refiner(formula, std::move(network), false);
}

std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network) {
  return adaptive_refiner(formula, std::move(network), true);
}

}  // namespace gsolve::encode
