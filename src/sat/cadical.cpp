#include <algorithm>
#include <cadical.hpp>

#include "sat/solver.hpp"

namespace gsolve::sat {
namespace {

/// Version 3 has another name for this.
template <typename Library>
void make_room(Library& solver, int variables) {
  if constexpr (requires { solver.resize(variables); }) {
    solver.resize(variables);
  } else {
    solver.reserve(variables);
  }
}

class Cadical final : public Solver, CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  explicit Cadical(const SolverSettings& settings)
      : settings_(settings), solver_(std::make_unique<CaDiCaL::Solver>()) {
    solver_->set("quiet", 1);
    // Its timers cost a system call at each switch between phases.
    solver_->set("profile", 0);
    // Most variables say "this is chosen", and most things are not.
    solver_->set("phase", 0);
    // The lucky phases redo a whole pass on each call, and discard the saved phases' progress.
    solver_->set("lucky", 0);
    // From version 2.2, factoring adds variables of its own, which would take our next numbers.
    solver_->set("factor", 0);
    if (settings.seed != 0) {
      solver_->set("seed", static_cast<int>(settings.seed % 2'000'000'000));
      solver_->set("shuffle", 1);
      solver_->set("shufflerandom", 1);
    }
    solver_->connect_terminator(this);
    solver_->connect_learner(this);
  }

  void declare(uint32_t count) override {
    guarded([&] { make_room(*solver_, static_cast<int>(count)); });
  }

  void add_clause(Lits clause) override {
    guarded([&] {
      for (const Lit lit : clause) solver_->add(lit.dimacs());
      solver_->add(0);
    });
  }

  void prefer(Lit lit) override { solver_->phase(lit.dimacs()); }

  Answer solve(Lits assumptions, int64_t conflict_limit) override {
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    int answer = 0;
    guarded([&] {
      for (const Lit lit : assumptions) solver_->assume(lit.dimacs());
      solver_->limit("conflicts", static_cast<int>(std::min<int64_t>(conflict_limit, INT32_MAX)));
      answer = solver_->solve();
    });
    return answer == kSatisfiable     ? Answer::Satisfiable
           : answer == kUnsatisfiable ? Answer::Unsatisfiable
                                      : Answer::Unknown;
  }

  void read_model(std::span<uint8_t> values) override {
    for (size_t i = 0; i < values.size(); ++i) {
      values[i] = solver_->val(static_cast<int>(i) + 1) > 0 ? 1 : 0;
    }
  }

  std::vector<Lit> core(Lits assumptions) override {
    std::vector<Lit> used;
    for (const Lit lit : assumptions) {
      if (solver_->failed(lit.dimacs())) used.push_back(lit);
    }
    return used;
  }

  std::vector<Lit> units() override {
    std::vector<Lit> found;
    for (int variable = 0; variable < solver_->vars(); ++variable) {
      if (const int sign = solver_->fixed(variable + 1)) found.emplace_back(variable, sign < 0);
    }
    return found;
  }

  uint64_t conflicts() const override { return conflicts_; }

 private:
  /// A solver that ran out of memory part-way is not safe to destroy, so it is abandoned.
  template <typename Call>
  void guarded(const Call& call) {
    try {
      call();
    } catch (...) {
      [[maybe_unused]] const auto* abandoned = solver_.release();
      throw;
    }
  }

  bool terminate() override { return settings_.context.is_cancelled(); }
  bool learning(int /*size*/) override {
    ++conflicts_;
    if (settings_.conflict_total != nullptr) ++*settings_.conflict_total;
    return false;
  }
  void learn(int /*lit*/) override {}

  SolverSettings settings_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
  uint64_t conflicts_ = 0;
};

}  // namespace

std::unique_ptr<Solver> make_cadical(const SolverSettings& settings) {
  return std::make_unique<Cadical>(settings);
}

}  // namespace gsolve::sat
