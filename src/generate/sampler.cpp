#include "generate/sampler.hpp"

#include <algorithm>
#include <utility>

#include "ir/linear.hpp"

namespace gsolve::generate {
namespace {

using ir::Term;
using sat::Answer;

/// For a wish, in conflicts or rounds. One that takes more is not worth having.
constexpr int64_t kConflictsOfWish = 150;

}  // namespace

void Sampler::take_solution() {
  constexpr size_t kMostSamples = 24;
  samples_.push_back(Switchboard::solution());
  if (samples_.size() > kMostSamples) samples_.pop_front();
}

Sampler::Terms Sampler::random_value(size_t shown) {
  const Term term = problem().shown[shown];
  const IntSet domain = problem().store.domain(term);
  const auto rank = static_cast<int64_t>(random_.low_rank(domain.size()));
  return {ir::equals(problem().store, term, domain.nth(rank))};
}

Sampler::Terms Sampler::with(Terms terms, const std::vector<Terms>& more) {
  for (const Terms& wish : more) terms.insert(terms.end(), wish.begin(), wish.end());
  return terms;
}

void Sampler::grant(Terms held, std::span<const Terms> wishes) {
  const size_t batch = std::max<size_t>(4, wishes.size() / 32);
  const auto is_granted = [&](const Terms& wish) {
    return std::ranges::all_of(wish, [&](Term term) { return solution().holds(term); });
  };
  const auto is_refuted = [&](const Terms& wish) {
    return std::ranges::any_of(wish, [&](Term term) { return is_in_core(term); });
  };
  while (!wishes.empty()) {
    const std::span<const Terms> next = wishes.first(std::min(batch, wishes.size()));
    std::vector<Terms> pending(next.begin(), next.end());
    wishes = wishes.subspan(next.size());
    while (!std::ranges::all_of(pending, is_granted)) {
      const Answer answer = solve(with(held, pending), kConflictsOfWish);
      if (answer == Answer::Satisfiable) {
        take_solution();
        continue;
      }
      auto last = pending.rend();
      if (answer == Answer::Unsatisfiable) last = std::find_if(pending.rbegin(), last, is_refuted);
      if (last != pending.rend()) {
        pending.erase(last.base() - 1);
      } else {
        pending.resize(pending.size() / 2);
      }
    }
    held = with(std::move(held), pending);
  }
}

}  // namespace gsolve::generate
