#pragma once

#include <optional>
#include <utility>

#include "graph/common/lazy.hpp"
#include "graph/cycle/joining.hpp"

namespace gsolve::encode {

/// Cuts a cycle's subcycles, and proposes them joined. It also tracks whether the rounds progress.
class JoiningRefiner : public LazyRefiner {
 public:
  /// On a hard graph, cuts on subcycles that joining can mend only make the next round harder.
  enum class Cuts { All, AfterJoining };

  JoiningRefiner(Formula& formula, Network network, Cuts policy)
      : LazyRefiner(formula, std::move(network)), policy_(policy) {}

  bool accept_or_cut() override;
  Guidance guide() override;

  uint64_t rounds() const { return rounds_; }
  /// The rounds in a row that have had no fewer subcycles than an earlier one.
  uint64_t idle_rounds() const { return rounds_ - last_progress_; }

 private:
  void refute(const Components& components) override;
  void note_fate_of_repair(bool has_model);

  Cuts policy_;
  std::optional<Joiner> joiner_;
  std::vector<Lit> repair_;
  /// The repair that is being tried.
  std::vector<Lit> proposed_;
  int64_t pause_ = 0;
  int64_t rounds_to_wait_ = 0;
  uint64_t rounds_ = 0;
  uint64_t last_progress_ = 0;
  uint32_t fewest_subcycles_ = Components::kNone;
};

}  // namespace gsolve::encode
