#include <algorithm>
#include <bit>
#include <cmath>

#include "lp/separator.hpp"

namespace gsolve::lp {
namespace {

constexpr double kMostSlack = 0.9;

class BitSet {
 public:
  explicit BitSet(size_t size) : words_((size + 63) / 64) {}

  bool operator[](size_t i) const { return (words_[i / 64] >> i % 64 & 1) != 0; }
  void flip(size_t i) { words_[i / 64] ^= uint64_t{1} << i % 64; }
  void flip(const BitSet& other) {
    for (size_t i = 0; i < words_.size(); ++i) words_[i] ^= other.words_[i];
  }
  /// Visits the members until `visit` returns false.
  template <typename Visit>
  void each(Visit visit) const {
    for (size_t i = 0; i < words_.size(); ++i) {
      for (uint64_t word = words_[i]; word != 0; word &= word - 1) {
        if (!visit(64 * i + std::countr_zero(word))) return;
      }
    }
  }

 private:
  std::vector<uint64_t> words_;
};

/// `sign * row <= sign * side`, on the side that the point is nearer to.
struct Side {
  const Row* row;
  int64_t sign;
  double slack;

  int64_t limit() const { return sign > 0 ? row->hi : -row->lo; }
};

/// A sum of sides modulo 2, with each column measured from its nearer bound.
struct Combination {
  BitSet odd_columns;
  BitSet sides;
  bool is_limit_odd = false;
  /// An estimate from above.
  double slack = 0;
  size_t length = 0;
  bool is_pivot = false;
};

class ZeroHalf {
 public:
  ZeroHalf(Separation& separation, std::span<const Column> columns) : separation_(separation) {
    for (const Column column : columns) {
      if (distance(column) > kTolerance) inner_.push_back(column);
    }
    std::ranges::stable_sort(inner_, std::greater(),
                             [this](Column column) { return distance(column); });
    for (size_t i = 0; i < inner_.size(); ++i) places_.emplace_back(inner_[i], i);
    std::sort(places_.begin(), places_.end());
  }

  void take(const Row& row) {
    double value = 0;
    for (const auto [column, weight] : row.entries) {
      if (magnitude(weight) > separation_.context.params->zero_half_weight) return;
      value += static_cast<double>(weight) * separation_.point[column];
    }
    separation_.work += 3 * row.entries.size();
    const Side upper{&row, 1, row.has_upper() ? static_cast<double>(row.hi) - value : INFINITY};
    const Side lower{&row, -1, row.has_lower() ? value - static_cast<double>(row.lo) : INFINITY};
    const Side& nearer = upper.slack <= lower.slack ? upper : lower;
    if (nearer.slack < kMostSlack) sides_.push_back(nearer);
  }

  void run() {
    std::vector<Combination> sums;
    sums.reserve(sides_.size());
    for (size_t i = 0; i < sides_.size(); ++i) sums.push_back(combination_of(i));
    for (size_t place = 0; place < inner_.size(); ++place) eliminate(sums, place);
    std::vector<std::pair<double, const Combination*>> violated;
    for (const Combination& sum : sums) {
      if (!sum.is_limit_odd) continue;
      double slack = 0;
      size_t length = 0;
      sum.odd_columns.each(
          [&](size_t place) { return (slack += distance(inner_[place])) < kMostSlack; });
      sum.sides.each([&](size_t side) {
        length += sides_[side].row->entries.size();
        return (slack += sides_[side].slack) < kMostSlack;
      });
      if (slack < kMostSlack) violated.emplace_back((1 - slack) / std::sqrt(length), &sum);
    }
    std::ranges::stable_sort(violated, std::greater(), [](const auto& pair) { return pair.first; });
    for (size_t i = 0; i < std::min(violated.size(), separation_.context.params->zero_half_cuts) &&
                       !separation_.is_full();
         ++i)
      offer(*violated[i].second);
  }

 private:
  bool is_near_top(Column column) const {
    const Range range = separation_.bounds[column];
    return 2 * separation_.point[column] >
           static_cast<double>(range.lo) + static_cast<double>(range.hi);
  }
  int64_t nearer_bound(Column column) const {
    return is_near_top(column) ? separation_.bounds[column].hi : separation_.bounds[column].lo;
  }
  double distance(Column column) const {
    return std::abs(separation_.point[column] - static_cast<double>(nearer_bound(column)));
  }

  Combination combination_of(size_t number) const {
    const Side& side = sides_[number];
    Combination sum{BitSet(inner_.size()), BitSet(sides_.size()), side.limit() % 2 != 0,
                    std::max(side.slack, 0.0), side.row->entries.size()};
    sum.sides.flip(number);
    for (const auto [column, weight] : side.row->entries) {
      if (weight % 2 == 0 || (separation_.point[column] == 0 && separation_.bounds[column].lo == 0))
        continue;
      sum.is_limit_odd ^= nearer_bound(column) % 2 != 0;
      const auto found = std::ranges::lower_bound(places_, std::pair(column, size_t{0}));
      if (found != places_.end() && found->first == column) sum.odd_columns.flip(found->second);
    }
    return sum;
  }

  /// Makes a column even in all sums but one, by adding a tight one to the others.
  void eliminate(std::vector<Combination>& sums, size_t place) {
    Combination* pivot = nullptr;
    for (Combination& sum : sums) {
      if (sum.odd_columns[place] && !sum.is_pivot && sum.slack < kTolerance &&
          (pivot == nullptr || sum.length < pivot->length)) {
        pivot = &sum;
      }
    }
    separation_.work += 2 * sums.size();
    if (pivot == nullptr) return;
    pivot->is_pivot = true;
    for (Combination& sum : sums) {
      if (&sum == pivot || !sum.odd_columns[place]) continue;
      sum.odd_columns.flip(pivot->odd_columns);
      sum.sides.flip(pivot->sides);
      sum.is_limit_odd ^= pivot->is_limit_odd;
      sum.length += pivot->length / 2;
      separation_.work += 4 + (inner_.size() + sides_.size()) / 128;
    }
  }

  void offer(const Combination& sum) {
    RowBuilder& row = separation_.row;
    Wide limit = 0;
    sum.sides.each([&](size_t number) {
      const Side& side = sides_[number];
      for (const auto [column, weight] : side.row->entries) row.add(column, side.sign * weight);
      limit += side.limit();
      separation_.work += 2 * side.row->entries.size();
      return true;
    });
    Wide constant = 0;
    for (const auto [column, weight] : row.take_entries(constant)) {
      const int64_t lift = weight % 2 == 0 ? 0 : is_near_top(column) ? 1 : -1;
      row.add(column, weight + lift);
      limit += Wide{lift} * nearer_bound(column);
    }
    // The builder divides by the weights' common factor, and rounds.
    separation_.offer("zero-half", {}, limit);
  }

  Separation& separation_;
  /// The columns that are at neither bound, the furthest first, and where each stands in that list.
  std::vector<Column> inner_;
  std::vector<std::pair<Column, size_t>> places_;
  std::vector<Side> sides_;
};

}  // namespace

void separate_zero_half(Separation& separation, std::span<const Row* const> rows,
                        std::span<const Column> columns) {
  if (rows.size() > separation.context.params->zero_half_rows) return;
  ZeroHalf finder(separation, columns);
  for (const Row* row : rows) finder.take(*row);
  finder.run();
}

}  // namespace gsolve::lp
