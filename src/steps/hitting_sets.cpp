#include "steps/hitting_sets.hpp"

#include <algorithm>

namespace gsolve::steps {
namespace {

using Sets = std::vector<const Numbers*>;

class HittingSearch {
 public:
  HittingSearch(std::span<const Rule> rules, Effort& effort) : rules_(rules), effort_(effort) {}

  /// Branches on the first set, which is the smallest.
  bool hit(const Sets& sets, int most) {
    if (sets.empty()) return true;
    const size_t barred = barred_.size();
    for (const uint32_t rule : *sets[0]) {
      const int left = most - rules_[rule].cost;
      if (left < 0 || std::ranges::count(barred_, rule) > 0) continue;
      Sets missed;
      for (auto set = sets.begin() + 1; set != sets.end() && (left > 0 || missed.empty()); ++set) {
        effort_ += 0.02;
        if (!std::ranges::binary_search(**set, rule)) missed.push_back(*set);
      }
      if (hit(missed, left)) return chosen.push_back(rule), true;
      barred_.push_back(rule);
    }
    barred_.resize(barred);
    return false;
  }

  Numbers chosen;

 private:
  std::span<const Rule> rules_;
  Effort& effort_;
  /// Those that an earlier branch has tried.
  Numbers barred_;
};

}  // namespace

std::optional<Numbers> hitting_set(const std::vector<const Numbers*>& sets,
                                   std::span<const Rule> rules, int most, Effort& effort) {
  Sets by_size = sets;
  std::ranges::stable_sort(by_size, {}, &Numbers::size);
  HittingSearch search(rules, effort);
  if (!search.hit(by_size, most)) return {};
  std::ranges::sort(search.chosen);
  return search.chosen;
}

}  // namespace gsolve::steps
