#include "graph/cycle/tour_improver.hpp"

#include <algorithm>
#include <array>

namespace gsolve::local {

void TourImprover::touch(uint32_t vertex) {
  if (!is_queued_[vertex]) queue_.push_back(vertex);
  is_queued_[vertex] = true;
}

void TourImprover::touch_all(const Tour& tour) {
  for (const uint32_t vertex : tour.order()) touch(vertex);
}

int64_t TourImprover::improve(Tour& tour, const Context& context) {
  constexpr size_t kVisitsPerPoll = 256;
  int64_t saved = 0;
  for (size_t i = 0; i < queue_.size(); ++i) {
    if (i % kVisitsPerPoll == 0) context.poll();
    const uint32_t vertex = queue_[i];
    is_queued_[vertex] = false;
    if (!tour.has(vertex) || tour.size() < 3) continue;
    int64_t gain = exchange_segments(tour, vertex);
    for (const uint32_t loose : {tour.next(vertex), tour.previous(vertex)}) {
      if (gain == 0 && distances_.is_symmetric())
        gain = extend_chain(tour, loose, vertex, distances_(vertex, loose), 0);
    }
    saved += gain;
  }
  queue_.clear();
  return saved;
}

void TourImprover::reorder(Tour& tour, std::span<const uint32_t> ends) {
  std::array<uint32_t, 4> firsts{};
  for (size_t i = 0; i < ends.size(); ++i) {
    firsts[i] = tour.next(ends[i]);
    touch(ends[i]);
    touch(firsts[i]);
  }
  moved_ += 2 * tour.reverse(firsts[0], ends.back());
  for (size_t i = 1; i < ends.size(); ++i) tour.reverse(ends[i], firsts[i - 1]);
}

int64_t TourImprover::exchange_segments(Tour& tour, uint32_t a) {
  const uint32_t after_a = tour.next(a);
  const int64_t first_removed = distances_(a, after_a);
  for (const auto [after_b, first_added] : distances_.nearest(a)) {
    if (first_added >= first_removed) break;
    if (!tour.has(after_b)) continue;
    const uint32_t b = tour.previous(after_b);
    const int64_t open = first_removed - first_added + distances_(b, after_b);
    for (const auto [after_c, second_added] : distances_.nearest(b)) {
      ++steps_;
      if (second_added >= open) break;
      if (!tour.has(after_c) || tour.steps(after_a, after_c) <= tour.steps(after_a, after_b))
        continue;
      const uint32_t c = tour.previous(after_c);
      const int64_t gain = open - second_added + distances_(c, after_c) - distances_(c, after_a);
      if (gain <= 0) continue;
      // Exchanging any two of the three segments gives the same cycle, so the longest stays.
      std::array ends{a, b, c};
      const std::array lengths{tour.steps(c, a), tour.steps(a, b), tour.steps(b, c)};
      std::rotate(ends.begin(),
                  ends.begin() + (std::ranges::max_element(lengths) - lengths.begin()), ends.end());
      reorder(tour, ends);
      return gain;
    }
  }
  return 0;
}

void TourImprover::flip(Tour& tour, uint32_t base, uint32_t first, uint32_t last) {
  if (tour.next(base) != first) std::swap(first, last);
  const bool is_short = 2 * tour.steps(first, last) < tour.size();
  moved_ +=
      is_short ? tour.reverse(first, last) : tour.reverse(tour.next(last), tour.previous(first));
}

int64_t TourImprover::extend_chain(Tour& tour, uint32_t base, uint32_t loose, int64_t gain,
                                   size_t depth) {
  constexpr std::array<size_t, 3> kBreadths{3, 2, 1};
  struct Move {
    uint32_t joined = 0;
    uint32_t freed = 0;
    int64_t gain = INT64_MIN;
  };
  std::array<Move, kBreadths[0]> moves;
  const bool is_forward = tour.next(base) == loose;
  for (const auto [joined, length] : distances_.nearest(loose)) {
    ++steps_;
    if (length >= gain) break;
    if (!tour.has(joined) || joined == base) continue;
    const uint32_t freed = is_forward ? tour.previous(joined) : tour.next(joined);
    if (freed == loose ||
        std::ranges::count(added_, std::pair<uint32_t, uint32_t>(std::minmax(joined, freed))) > 0)
      continue;
    Move move{joined, freed, gain - length + distances_(joined, freed)};
    for (Move& kept : moves) {
      if (move.gain > kept.gain) std::swap(move, kept);
    }
  }
  for (size_t i = 0;
       i < kBreadths[std::min(depth, kBreadths.size() - 1)] && moves[i].gain != INT64_MIN; ++i) {
    const auto [joined, freed, open] = moves[i];
    int64_t saved = open - distances_(freed, base);
    if (saved <= 0 && (depth + 1 == distances_.params().deepest_chain ||
                       distances_.nearest(freed)[0].length >= open))
      continue;
    flip(tour, base, loose, freed);
    if (saved <= 0) {
      added_.emplace_back(std::minmax(loose, joined));
      saved = extend_chain(tour, base, freed, open, depth + 1);
      added_.pop_back();
    }
    if (saved > 0) {
      for (const uint32_t vertex : {base, loose, joined, freed}) touch(vertex);
      return saved;
    }
    flip(tour, base, freed, loose);
  }
  return 0;
}

int64_t TourImprover::kick(Tour& tour, Dice& dice) {
  if (tour.size() < 4) return 0;
  const auto any_vertex = [&] { return tour.order()[dice.below(tour.size())]; };
  std::array<uint32_t, 4> ends{any_vertex()};
  for (size_t i = 1; i < ends.size(); ++i) {
    uint32_t at = ends[0];
    for (uint32_t step = dice.below(distances_.params().kick_walk) + 2;
         step > 0 && !distances_.nearest(at).empty(); --step)
      at = distances_.nearest(at)[dice.below(distances_.nearest(at).size())].to;
    if (!tour.has(at)) at = any_vertex();
    while (std::find(ends.begin(), ends.begin() + i, at) != ends.begin() + i) at = tour.next(at);
    ends[i] = at;
  }
  steps_ += 4 * distances_.params().kick_walk;
  std::ranges::sort(ends, {},
                    [&, first = ends[0]](uint32_t vertex) { return tour.steps(first, vertex); });
  int64_t added = 0;
  for (const uint32_t end : ends) added -= distances_(end, tour.next(end));
  reorder(tour, ends);
  for (const uint32_t end : ends) added += distances_(end, tour.next(end));
  return added;
}

}  // namespace gsolve::local
