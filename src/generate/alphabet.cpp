#include "generate/alphabet.hpp"

#include <algorithm>
#include <set>

namespace gsolve::generate {

void Alphabet::add(const IntSet& type, int64_t blank) {
  IntSet allowed = type;
  allowed.erase(blank);
  // By custom, a lone negative value among numbers is a clue with no number. Those make dull clues.
  if (allowed.size() > 3 && allowed.rank(0) == 1) allowed.erase(allowed.min());
  const int64_t zero = allowed.rank(0);
  const auto reach = static_cast<int64_t>(kMostClues);
  // So wide a type stands for any integer, and its clues are likely to be counts.
  constexpr int64_t kAsGoodAsUnbounded = 1'000'000'000;
  const int64_t negatives = allowed.size() - zero >= kAsGoodAsUnbounded ? 0 : zero;
  std::vector<int64_t>& values = values_.emplace_back();
  for (int64_t i = 0; i < reach; ++i) {
    if (i < allowed.size() - zero) values.push_back(allowed.nth(zero + i));
    if (i < negatives) values.push_back(allowed.nth(zero - 1 - i));
  }
}

void Alphabet::drop(const std::function<bool(size_t, int64_t)>& is_unwanted) {
  constexpr size_t kFew = 10;
  for (size_t part = 0; part < parts(); ++part) {
    if (values_[part].size() > kFew) continue;
    std::vector<int64_t> kept = values_[part];
    std::erase_if(kept, [&](int64_t value) { return is_unwanted(part, value); });
    if (!kept.empty()) values_[part] = std::move(kept);
  }
}

std::vector<Clue> Alphabet::clues() const {
  using Ranks = std::vector<size_t>;
  std::set<std::pair<size_t, Ranks>> by_total{{0, Ranks(values_.size())}};
  std::vector<Clue> clues;
  while (!by_total.empty() && clues.size() < kMostClues) {
    const auto [total, ranks] = *by_total.begin();
    by_total.erase(by_total.begin());
    Clue& clue = clues.emplace_back();
    for (size_t part = 0; part < ranks.size(); ++part) {
      clue.push_back(values_[part][ranks[part]]);
      Ranks next = ranks;
      if (++next[part] < values_[part].size()) by_total.emplace(total + 1, std::move(next));
    }
  }
  return clues;
}

Clue Alphabet::any(Random& random) const {
  Clue clue;
  for (const std::vector<int64_t>& values : values_)
    clue.push_back(values[random.low_rank(values.size())]);
  return clue;
}

int64_t Alphabet::rank_of(const Clue& clue) const {
  int64_t rank = 0;
  for (size_t part = 0; part < clue.size(); ++part) {
    const auto at = std::ranges::find(values_[part], clue[part]);
    if (at != values_[part].end()) rank = std::max<int64_t>(rank, at - values_[part].begin());
  }
  return rank;
}

Clue Alphabet::nudged(Clue clue, size_t part, bool is_upward) const {
  const std::vector<int64_t>& values = values_[part];
  const auto at = std::ranges::find(values, clue[part]);
  if (at == values.end()) return clue;
  if (is_upward ? at + 1 != values.end() : at != values.begin())
    clue[part] = at[is_upward ? 1 : -1];
  return clue;
}

}  // namespace gsolve::generate
