#include <algorithm>
#include <optional>
#include <utility>

#include "encode/graph/joining_refiner.hpp"
#include "encode/graph/positions.hpp"
#include "encode/graph/shadow.hpp"

namespace gsolve::encode {
namespace {

// A round costs about as much as one conflict for this many vertices.
constexpr uint64_t kVerticesPerConflict = 40;
constexpr uint64_t kConflictsOfEasyRound = 100;

/// Cuts and joins subcycles. As the search drags on, it adds what its progress calls for.
class CycleRefiner final : public JoiningRefiner {
 public:
  CycleRefiner(Formula& formula, Network network, Options options, bool has_parity)
      : JoiningRefiner(formula, std::move(network), Cuts::All), options_(std::move(options)) {
    if (has_parity) add_parity(kTrue);
  }

  Guidance guide() override {
    if (parity_guard_ == kTrue) return {};
    if (parity_guard_ == kFalse && is_idling()) add_parity(formula_.fresh());
    if (parity_guard_ != kFalse) return take_turns();
    if (has_tried_shadow_ || !network_.is_directed()) return {};
    const uint64_t due =
        options_.thresholds.conflicts_before_shadow +
        static_cast<uint64_t>(options_.thresholds.shadow_delay_per_vertex * network_.size());
    if (formula_.conflicts() < due)
      return {kTrue, static_cast<int64_t>(due - formula_.conflicts())};
    add_shadow();
    return {};
  }

  bool accept_or_cut() override {
    const bool is_accepted = JoiningRefiner::accept_or_cut();
    if (!is_accepted && shadow_) shadow_->accept_or_cut();
    return is_accepted;
  }

 private:
  bool is_tour() const {
    return std::ranges::all_of(network_.vertices, [this](Lit vertex) {
      return formula_.is_true(vertex) || formula_.is_false(vertex);
    });
  }

  /// Hard rounds call for the undirected problem, which propagates better.
  void add_shadow() {
    has_tried_shadow_ = true;
    std::optional<Network> shadow = add_undirected_shadow(formula_, network_);
    if (!shadow) return;
    options_.count("shadow");
    shadow_.emplace(formula_, std::move(*shadow), Cuts::AfterJoining);
    // Hard rounds after a first solution are the other constraints' doing, not the graph's.
    const bool is_mostly_two_way = 3 * shadow_->network().edges.size() <= 2 * network_.edges.size();
    if (!has_accepted() && is_tour() && is_mostly_two_way) {
      options_.count("bare tour");
      repair_ = find_bare_tour(formula_, shadow_->network());
    }
  }

  bool is_idling() const {
    if (idle_rounds() < options_.thresholds.idle_rounds_of_tour ||
        formula_.conflicts() > kConflictsOfEasyRound * rounds())
      return false;
    // Positions say much less while it is open which vertices are in.
    return idle_rounds() >= options_.thresholds.idle_rounds_of_cycle || is_tour();
  }

  /// Easy rounds that get nowhere call for positions modulo 2, which rule out all odd subcycles.
  void add_parity(Lit guard) {
    options_.count("parity");
    parity_guard_ = guard;
    number_cycle(formula_, network_, {Counter::binary(1)}, guard);
  }

  /// Positions ruin some graphs, so they are on and off by turns, each longer than the last.
  Guidance take_turns() {
    const uint64_t effort =
        formula_.conflicts() + rounds() * (1 + network_.size() / kVerticesPerConflict);
    if (effort >= turn_end_) {
      is_parity_on_ = !is_parity_on_;
      turn_end_ = effort + (is_parity_on_ ? turn_ : (turn_ + 3) / 4);
      if (!is_parity_on_) turn_ *= 2;
      options_.count(is_parity_on_ ? "turn with parity" : "turn without parity");
    }
    return {parity_guard_.negated_if(!is_parity_on_), static_cast<int64_t>(turn_end_ - effort)};
  }

  Options options_;
  bool has_tried_shadow_ = false;
  std::optional<JoiningRefiner> shadow_;

  /// kFalse until there are positions, and kTrue if they are always on.
  Lit parity_guard_ = kFalse;
  bool is_parity_on_ = false;
  uint64_t turn_ = options_.thresholds.first_turn;
  uint64_t turn_end_ = 0;
};

/// Cuts, and the whole eager encoding if they take very many rounds to reach one solution.
class FallbackRefiner final : public LazyRefiner {
 public:
  FallbackRefiner(Formula& formula, Network network, Options options)
      : LazyRefiner(formula, std::move(network)), options_(std::move(options)) {}

  /// A round can be long, and all that time the solver knows nothing of connectivity. So now and
  /// then, cut on the vertices that are known to be in, and see what follows.
  Guidance guide() override {
    if (network_.shape != ir::Shape::Connected) return {};
    if (formula_.conflicts() >= next_deduction_) {
      if (!std::exchange(has_deduced_, true) && cuts_.cut_small_sets())
        options_.count("small sets");
      options_.count("deduction");
      formula_.deduce(network_.vertices, [this] { return cut_known_parts(); });
      next_deduction_ = std::max<uint64_t>(2 * formula_.conflicts(), 1);
    }
    return {kTrue, static_cast<int64_t>(next_deduction_ - formula_.conflicts())};
  }

  bool accept_or_cut() override {
    const bool is_accepted = LazyRefiner::accept_or_cut();
    rounds_ = is_accepted ? 0 : rounds_ + 1;
    if (rounds_ == options_.thresholds.rounds_before_eager && !std::exchange(is_eager_, true)) {
      options_.count("eager fallback");
      encode_positions(formula_, network_, one_binary_counter);
    }
    return is_accepted;
  }

 private:
  /// Returns whether there was anything new to cut on.
  bool cut_known_parts() {
    const auto known = std::ranges::count_if(network_.vertices, [this](Lit vertex) {
      return formula_.is_true(vertex) || formula_.is_false(vertex);
    });
    if (std::exchange(known_vertices_, known) == known) return false;
    const Components parts(
        network_, [this](uint32_t vertex) { return formula_.is_true(network_.vertices[vertex]); },
        [this](uint32_t edge) { return formula_.is_true(network_.edges[edge].chosen); });
    if (parts.count() > 1) cuts_.cut_known(parts);
    return parts.count() > 1;
  }

  Options options_;
  uint64_t next_deduction_ = options_.thresholds.conflicts_before_deduction;
  bool has_deduced_ = false;
  ptrdiff_t known_vertices_ = 0;
  uint64_t rounds_ = 0;
  bool is_eager_ = false;
};

std::unique_ptr<Refiner> adaptive_refiner(Formula& formula, Network&& network,
                                          const Options& options, bool has_parity) {
  if (!network.is_cycle())
    return std::make_unique<FallbackRefiner>(formula, std::move(network), options);
  return std::make_unique<CycleRefiner>(formula, std::move(network), options, has_parity);
}

}  // namespace

std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network,
                                           const Options& options) {
  return adaptive_refiner(formula, std::move(network), options, false);
}

std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network,
                                            const Options& options) {
  return adaptive_refiner(formula, std::move(network), options, true);
}

}  // namespace gsolve::encode
