#include "search/escalation.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::search {

using encode::Refiner;
using sat::Lit;

namespace {

/// In visits to clauses, of which some 200 take a microsecond. A small run's share is the smaller,
/// as its solver is likely to be done soon.
int64_t patience_after(double effort) {
  constexpr double kVisitsPerEffort = 10;
  constexpr double kEffortOfSmallRun = 100'000;
  constexpr double kFewestVisits = 20'000;
  constexpr double kMostVisits = 20'000'000;
  return static_cast<int64_t>(std::clamp(
      kVisitsPerEffort * effort * (1 + effort / kEffortOfSmallRun), kFewestVisits, kMostVisits));
}

}  // namespace

sat::Formula::Adviser adviser_of(const encode::Encoder& encoder, std::vector<Lit>& focus) {
  std::vector<Refiner*> partakers;
  for (Refiner* refiner : encoder.refiners()) {
    const sat::Lits own = refiner->prepare_deduction();
    focus.insert(focus.end(), own.begin(), own.end());
    if (!own.empty()) partakers.push_back(refiner);
  }
  const auto cut_known = [=] { return std::ranges::count_if(partakers, &Refiner::cut_known) > 0; };
  const auto allows = [=](sat::Prober& prober) {
    return std::ranges::all_of(partakers,
                               [&](Refiner* refiner) { return refiner->allows(prober); });
  };
  return {focus, cut_known, allows};
}

int64_t Deducer::run_if_due(double effort) {
  if (formula_.conflicts() < due_) return static_cast<int64_t>(due_ - formula_.conflicts());
  std::vector<Lit> focus;
  const sat::Formula::Adviser adviser = adviser_of(encoder_, focus);
  if (focus.empty()) return sat::kNoLimit;
  options_.count("deduction");
  const auto open = [&] {
    return std::ranges::count_if(focus, [&](Lit lit) { return formula_.simplified(lit) == lit; });
  };
  const ptrdiff_t before = open();
  formula_.deduce(adviser, patience_after(effort));
  due_ = std::max(formula_.conflicts() * (open() < before ? 2 : 4),
                  formula_.conflicts() + options_.thresholds.conflicts_between_deductions);
  return static_cast<int64_t>(due_ - formula_.conflicts());
}

std::vector<Lit> Mending::propose(sat::Lits assumptions, double effort) {
  const encode::Thresholds& thresholds = options_.thresholds;
  const double most_waste = thresholds.share_of_mending * effort;
  // Each try may waste as much as all before it did.
  if (++rejections_ < thresholds.rejections_before_mending ||
      most_waste < thresholds.least_mending_effort + (mender_ ? 2 * mender_->waste() : 0))
    return {};
  std::vector<Refiner*> owners;
  std::vector<const encode::Network*> networks;
  for (Refiner* refiner : encoder_.refiners()) {
    if (refiner->mendable() == nullptr) continue;
    owners.push_back(refiner);
    networks.push_back(refiner->mendable());
  }
  if (networks.empty() || formula_.first_clauses().empty()) return {};
  if (std::exchange(networks_, networks) != networks || !mender_)
    mender_.emplace(formula_, networks);
  if (mender_->mend(assumptions, most_waste)) {
    options_.count("mended");
    return mender_->proposal();
  }
  // What is left is what no patch can join, so these are the cuts that matter.
  for (size_t i = 0; i < owners.size(); ++i) {
    if (mender_->components()[i].count() > 1) owners[i]->cut(mender_->components()[i]);
  }
  return {};
}

}  // namespace gsolve::search
