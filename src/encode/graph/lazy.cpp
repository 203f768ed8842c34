#include <optional>
#include <utility>

#include "encode/graph/acyclic.hpp"
#include "encode/graph/cuts.hpp"
#include "encode/graph/graph_encoder.hpp"
#include "encode/graph/joining.hpp"
#include "encode/graph/positions.hpp"

namespace gsolve::encode {
namespace {

/// Enforces any shape by cuts alone.
class LazyRefiner : public Refiner {
 public:
  LazyRefiner(Formula& formula, Network network)
      : formula_(formula), network_(std::move(network)), cuts_(formula, network_) {}

  bool accept_or_cut() override {
    if (network_.shape == ir::Shape::Acyclic) return !cut_cycles(formula_, network_);
    const Components components = network_.shape == ir::Shape::StronglyConnected
                                      ? Components::strong(formula_, network_)
                                      : Components::of_model(formula_, network_);
    if (cuts_.accepts(components)) return true;
    refute(components);
    return false;
  }

  bool require_count(Lits counted, int64_t count) override {
    return network_.shape != ir::Shape::Acyclic && cuts_.require_count(counted, count);
  }

 protected:
  virtual void refute(const Components& components) { cuts_.refute(components); }

  Formula& formula_;
  Network network_;
  ConnectivityCuts cuts_;
};

/// Adds subcycle joining, and eager encodings for when the rounds make no progress.
class AdaptiveRefiner final : public LazyRefiner {
 public:
  AdaptiveRefiner(Formula& formula, Network network, bool starts_with_parity)
      : LazyRefiner(formula, std::move(network)) {
    if (starts_with_parity && network_.is_cycle())
      number_cycle(formula_, network_,
                   getenv("M3") ? std::vector{Counter::binary(1), Counter::shift_register(2)}
                                : std::vector{Counter::binary(1)});
  }

  std::vector<Lit> take_repair() override { return std::exchange(repair_, {}); }

  void report_repair(bool was_satisfiable) override {
    // Where the other constraints refuse joined cycles, try ever more rarely.
    pause_ = was_satisfiable ? 0 : 2 * pause_ + 1;
    rounds_to_wait_ = pause_;
  }

 private:
  void refute(const Components& components) override {
    if (getenv("TR"))
      fprintf(stderr, "comps %u confl %lu", components.count(), formula_.conflicts());
    if (!network_.is_cycle() || components.count() < 2 || rounds_to_wait_-- > 0 || getenv("NOJ"))
      return cuts_.refute(components);
    if (!joiner_) joiner_.emplace(formula_, network_);
    const Components joined = joiner_->join(components);
    if (getenv("TR")) fprintf(stderr, " joined %u\n", joined.count());
    if (joined.count() == 1) repair_ = joiner_->edge_literals();
    if (joined.count() == 1 || joined.count() == components.count() || !getenv("MO"))
      cuts_.refute(components);
    if (joined.count() > 1 && joined.count() < components.count() && !getenv("OO"))
      cuts_.cut(joined);
  }

  std::optional<Joiner> joiner_;
  std::vector<Lit> repair_;
  int64_t pause_ = 0;
  int64_t rounds_to_wait_ = 0;
};

}  // namespace

std::unique_ptr<Refiner> encode_with_cuts(Formula& formula, Network&& network) {
  return std::make_unique<LazyRefiner>(formula, std::move(network));
}

std::unique_ptr<Refiner> encode_adaptively(Formula& formula, Network&& network) {
  return std::make_unique<AdaptiveRefiner>(formula, std::move(network), false);
}

std::unique_ptr<Refiner> encode_with_parity(Formula& formula, Network&& network) {
  return std::make_unique<AdaptiveRefiner>(formula, std::move(network), true);
}

}  // namespace gsolve::encode
