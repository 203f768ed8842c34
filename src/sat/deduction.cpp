#include <utility>

#include "sat/formula.hpp"
#include "sat/probing.hpp"

namespace gsolve::sat {
namespace {

constexpr int64_t kFirstEffort = 50'000;
constexpr int64_t kDeepEffort = 5'000'000;

}  // namespace

void Formula::probe_waiting() {
  if (is_refuted_ || waiting_.size() > kMostProbedLiterals) return;
  Prober prober(waiting_, static_cast<uint32_t>(variable_count()));
  is_refuted_ = !prober.probe(kFirstEffort, budget_);
  for (const Lit lit : prober.fixed()) add({lit});
  propagate();
}

void Formula::import_units() {
  if (std::exchange(imported_at_, conflicts()) == conflicts()) return;
  for (const Lit lit : solver_->units())
    add({Lit(own_variable_[lit.variable()], lit.is_negated())});
}

void Formula::deduce(Lits focus, const std::function<bool()>& add_consequences) {
  import_units();
  if (!add_consequences()) return;
  for (size_t before = 0; before != fixed_.size() && !is_refuted_;) {
    before = fixed_.size();
    flush();
    size_t given = fixed_.size();
    simplify(sent_);
    const auto variables = static_cast<uint32_t>(variable_count());
    Prober prober(sent_, variables);
    size_t taken = 0;
    // Hands fixed literals back and forth between the prober and the caller.
    const auto settle = [&] {
      for (bool has_more = true; has_more && !is_refuted_;) {
        propagate();
        for (; given < fixed_.size() && !is_refuted_; ++given) {
          is_refuted_ = fixed_[given].variable() < variables && !prober.propagate(fixed_[given]);
        }
        for (; taken < prober.fixed().size(); ++taken) add({prober.fixed()[taken]});
        has_more = add_consequences();
      }
    };
    settle();
    for (size_t known = 0; known != fixed_.size() && !is_refuted_; settle()) {
      known = fixed_.size();
      is_refuted_ = !prober.probe_each(focus, budget_);
      if (!is_refuted_ && prober.fixed().size() == taken)
        is_refuted_ = !prober.probe(kDeepEffort, budget_);
    }
  }
}

}  // namespace gsolve::sat
