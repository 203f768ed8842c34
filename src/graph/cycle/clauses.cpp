#include <algorithm>
#include <utility>

#include "graph/common/lookahead.hpp"
#include "graph/cycle/clauses.hpp"
#include "graph/cycle/cycle.hpp"
#include "graph/cycle/joining_refiner.hpp"

namespace gsolve::encode {
namespace {

/// Cuts and joins subcycles. As the search drags on, it adds what its progress calls for.
class CycleRefiner final : public JoiningRefiner {
 public:
  CycleRefiner(Formula& formula, Network network, bool has_parity)
      : JoiningRefiner(formula, std::move(network), Cuts::All) {
    if (has_parity) add_parity(kTrue);
  }

  Guidance guide() override {
    Guidance guidance = guide_positions();
    guidance.repair = JoiningRefiner::guide().repair;
    // A solver that leaves vertices out where it can would offer one small cycle a round.
    if (cuts_.has_count() && !std::exchange(is_counted_, true)) {
      for (const Lit vertex : network_.vertices) formula_.prefer(vertex);
    }
    const Network& undirected = shadow_ ? shadow_->network() : network_;
    if (undirected.is_directed) return guidance;
    forbid_what_is_too_short(undirected);
    const uint64_t due = formula_.params().conflicts_before_faces;
    if (formula_.conflicts() < due) {
      guidance.conflict_limit =
          sat::tighter(guidance.conflict_limit, static_cast<int64_t>(due - formula_.conflicts()));
    } else if (!std::exchange(has_tried_faces_, true) && add_faces(formula_, undirected)) {
      formula_.context().count("faces");
    }
    return guidance;
  }

  /// A probe learns little from one arc, so it is a loss on the directed cycles of hard graphs.
  Formula::Adviser adviser() override {
    if (network_.is_directed) return {};
    return {lookahead_.focus(), [this] { return cut_known(); },
            [this](sat::Prober& prober) { return lookahead_.stays_connected(prober); }};
  }

  bool accept_or_cut() override {
    const bool is_accepted = JoiningRefiner::accept_or_cut();
    if (!is_accepted && shadow_) shadow_->accept_or_cut();
    return is_accepted;
  }

 private:
  /// While there are two known paths, neither may close.
  bool cut_known() {
    const std::optional<Components> paths = lookahead_.news();
    if (!paths || paths->count() < 2) return false;
    for (const auto& [from, to, chosen] : network_.edges) {
      if (paths->label(from) == Components::kNone || paths->label(from) != paths->label(to) ||
          formula_.simplified(chosen).variable() == 0)
        continue;
      formula_.context().count("path kept open");
      formula_.add({~chosen});
    }
    return true;
  }

  Guidance guide_positions() {
    if (parity_guard_ == kTrue) return {};
    if (parity_guard_ == kFalse && is_idling()) add_parity(formula_.fresh());
    if (parity_guard_ != kFalse) return take_turns();
    if (has_tried_shadow_ || !network_.is_directed) return {};
    const uint64_t due =
        formula_.params().conflicts_before_shadow +
        static_cast<uint64_t>(formula_.params().shadow_delay_per_vertex * network_.size());
    if (formula_.conflicts() < due)
      return {kTrue, static_cast<int64_t>(due - formula_.conflicts())};
    add_shadow();
    return {};
  }

  /// The commonest cycles to fall short of a count are the smallest.
  void forbid_what_is_too_short(const Network& undirected) {
    const size_t allowed = std::min(cuts_.least_size(), formula_.params().longest_short_cycle + 1);
    if (!is_counted_ || allowed <= shortest_) return;
    if (forbid_short_cycles(formula_, undirected, std::exchange(shortest_, allowed), allowed - 1) >
        0)
      formula_.context().count("short cycles");
  }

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
    formula_.context().count("shadow");
    shadow_.emplace(formula_, std::move(*shadow), Cuts::AfterJoining);
  }

  bool is_idling() const {
    if (idle_rounds() < formula_.params().idle_rounds_of_tour ||
        formula_.conflicts() > formula_.params().conflicts_of_easy_round * rounds())
      return false;
    // Positions say much less while it is open which vertices are in.
    return idle_rounds() >= formula_.params().idle_rounds_of_cycle || is_tour();
  }

  /// Easy rounds that get nowhere call for positions modulo 2, which rule out all odd subcycles.
  void add_parity(Lit guard) {
    formula_.context().count("parity");
    parity_guard_ = guard;
    number_cycle(formula_, network_, {Counter::binary(1)}, guard);
  }

  /// Positions ruin some graphs, so they are on and off by turns, each longer than the last.
  Guidance take_turns() {
    const uint64_t conflicts =
        formula_.conflicts() +
        rounds() * (1 + network_.size() / formula_.params().vertices_per_conflict);
    if (conflicts >= turn_end_) {
      is_parity_on_ = !is_parity_on_;
      turn_end_ = conflicts + (is_parity_on_ ? turn_ : (turn_ + 3) / 4);
      if (!is_parity_on_) turn_ *= 2;
      formula_.context().count(is_parity_on_ ? "turn with parity" : "turn without parity");
    }
    return {parity_guard_.negated_if(!is_parity_on_), static_cast<int64_t>(turn_end_ - conflicts)};
  }

  Lookahead lookahead_{formula_, network_, false};
  bool is_counted_ = false;
  /// No shorter cycle is left.
  size_t shortest_ = 3;
  bool has_tried_faces_ = false;
  bool has_tried_shadow_ = false;
  std::optional<JoiningRefiner> shadow_;

  /// kFalse until there are positions, and kTrue if they are always on.
  Lit parity_guard_ = kFalse;
  bool is_parity_on_ = false;
  uint64_t turn_ = formula_.params().parity_first_turn;
  uint64_t turn_end_ = 0;
};

}  // namespace

std::unique_ptr<Refiner> encode_cycle(const GraphSite& site) {
  Formula& formula = site.formula;
  Network network = site.network();
  post_cycle_degrees(formula, network, site.substitution != nullptr);
  if (site.encoder.is_eager()) {
    number_cycle(formula, network, site.encoder.counters(network.live(formula)));
    return nullptr;
  }
  if (formula.theory() != nullptr && network.is_directed) prevent_subcycles(formula, network);
  if (!site.encoder.adapts) return std::make_unique<LazyRefiner>(formula, std::move(network));
  return std::make_unique<CycleRefiner>(formula, std::move(network), site.encoder.has_parity);
}

}  // namespace gsolve::encode
