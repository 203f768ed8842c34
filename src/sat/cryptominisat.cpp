#include <cryptominisat5/cryptominisat.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "sat/solver.hpp"

namespace gsolve::sat {
namespace {

/// Relays a cancellation to the solver's interrupt flag. It keeps on raising that flag, because
/// each call of `solve` clears it.
class InterruptRelay {
 public:
  InterruptRelay(const CancelFlag& cancel, std::atomic<bool>& interrupt)
      : thread_([this, &cancel, &interrupt] {
          std::unique_lock lock(mutex_);
          while (!wake_.wait_for(lock, std::chrono::milliseconds(5), [this] { return is_over_; })) {
            if (cancel.is_raised()) interrupt = true;
          }
        }) {}
  InterruptRelay(const InterruptRelay&) = delete;
  InterruptRelay& operator=(const InterruptRelay&) = delete;
  ~InterruptRelay() {
    {
      const std::lock_guard lock(mutex_);
      is_over_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_over_ = false;
  std::thread thread_;
};

class CryptoMiniSat final : public Solver {
 public:
  explicit CryptoMiniSat(const SolverSettings& settings)
      : settings_(settings), solver_(nullptr, &interrupt_) {
    solver_.set_seed(settings.seed);
    solver_.set_no_simplify_at_startup();
    solver_.set_no_bva();
    // Never call set_allow_otf_gauss: with it, 5.11.4 gives wrong answers on XOR constraints.
  }

  void declare(uint32_t count) override {
    if (count > solver_.nVars()) solver_.new_vars(count - solver_.nVars());
  }

  void add_clause(Lits clause) override { solver_.add_clause(convert(clause)); }
  bool has_xor() const override { return true; }

  void add_xor(Lits lits) override {
    std::vector<unsigned> variables;
    bool is_odd = true;
    for (const Lit lit : lits) {
      variables.push_back(lit.variable());
      is_odd ^= lit.is_negated();
    }
    solver_.add_xor_clause(variables, is_odd);
  }

  Answer solve(Lits assumptions, int64_t conflict_limit) override {
    watch_for_stop();
    if (conflict_limit != kNoLimit) solver_.set_max_confl(conflict_limit);
    const uint64_t before = conflicts();
    const CMSat::lbool answer = solver_.solve(&convert(assumptions));
    if (settings_.conflict_total != nullptr) *settings_.conflict_total += conflicts() - before;
    return answer == CMSat::l_True    ? Answer::Satisfiable
           : answer == CMSat::l_False ? Answer::Unsatisfiable
                                      : Answer::Unknown;
  }

  void read_model(std::span<uint8_t> values) override {
    const std::vector<CMSat::lbool>& model = solver_.get_model();
    for (size_t i = 0; i < values.size(); ++i) values[i] = model[i] == CMSat::l_True ? 1 : 0;
  }

  std::vector<Lit> core(Lits /*assumptions*/) override {
    std::vector<Lit> used;
    for (const CMSat::Lit lit : solver_.get_conflict()) used.emplace_back(lit.var(), !lit.sign());
    return used;
  }

  std::vector<Lit> units() override {
    std::vector<Lit> found;
    for (const CMSat::Lit lit : solver_.get_zero_assigned_lits())
      found.emplace_back(lit.var(), lit.sign());
    return found;
  }

  uint64_t conflicts() const override { return solver_.get_sum_conflicts(); }

 private:
  /// The solver has no callback. Its own limit, on this thread's processor time, needs no thread.
  void watch_for_stop() {
    const Context& context = settings_.context;
    if (context.cancel == nullptr || relay_) return;
    if (!context.is_only_timed) {
      relay_ = std::make_unique<InterruptRelay>(*context.cancel, interrupt_);
    } else if (const std::optional<Seconds> left = context.cancel->time_left()) {
      // The flag's clock is coarse, and the solver must not stop before the flag is raised.
      constexpr double kMargin = 0.02;
      solver_.set_max_time(left->count() + kMargin);
    }
  }

  const std::vector<CMSat::Lit>& convert(Lits lits) {
    converted_.clear();
    for (const Lit lit : lits) converted_.emplace_back(lit.variable(), lit.is_negated());
    return converted_;
  }

  SolverSettings settings_;
  std::atomic<bool> interrupt_ = false;
  CMSat::SATSolver solver_;
  std::unique_ptr<InterruptRelay> relay_;
  std::vector<CMSat::Lit> converted_;
};

}  // namespace

std::unique_ptr<Solver> make_cryptominisat(const SolverSettings& settings) {
  return std::make_unique<CryptoMiniSat>(settings);
}

}  // namespace gsolve::sat
