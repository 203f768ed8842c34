#include <algorithm>
#include <set>

#include "graph/common/flow.hpp"
#include "routing/bound/cuts.hpp"

namespace gsolve::routing {
namespace {

constexpr double kLeastViolation = 0.02;

/// Either end may be the depot.
std::optional<ArcCut> cut_between(CutSearch& search, Stop first, Stop second) {
  const Square<uint8_t>& precedes = search.tightened.precedes;
  const uint32_t size = precedes.size();
  std::vector<uint8_t> is_usable(size);
  for (Stop stop = 1; stop < size; ++stop)
    is_usable[stop] = precedes(stop, first) + precedes(second, stop) == 0 ? 1 : 0;
  is_usable[first] = is_usable[second] = 1;
  lp::FlowNetwork network(size);
  for (const auto& [from, to, value] : search.flow.arcs) {
    if (is_usable[from] != 0 && is_usable[to] != 0 && from != second && to != first)
      network.add(from, to, value);
  }
  network.make_source(first);
  const bool is_enough = network.send(second, 1) > 1 - kLeastViolation;
  search.work += network.work() + 4 * size;
  if (is_enough) return {};
  ArcCut cut{"precedence cut", 1, is_usable, is_usable};
  for (Stop stop = 0; stop < size; ++stop)
    (network.is_on_sink_side(stop) ? cut.tails : cut.heads)[stop] = 0;
  return cut;
}

}  // namespace

void separate_precedences(CutSearch& search) {
  const Square<uint8_t>& precedes = search.tightened.precedes;
  const uint32_t size = precedes.size();
  std::vector<std::pair<double, ArcCut>> found;
  std::set<std::pair<std::vector<uint8_t>, std::vector<uint8_t>>> seen;
  const auto look = [&](Stop first, Stop second) {
    std::optional<ArcCut> cut = cut_between(search, first, second);
    if (cut && seen.emplace(cut->tails, cut->heads).second)
      found.emplace_back(cut->violation(search.flow), std::move(*cut));
  };
  const Square<uint8_t> follows = precedes.transposed();
  for (Stop first = 1; first < size; ++first) {
    const uint8_t* const later = precedes.row(first);
    if (std::count(later, later + size, 1) > 0) look(0, first);
    if (std::count(follows.row(first), follows.row(first) + size, 1) > 0) look(first, 0);
    for (Stop second = 1; second < size; ++second) {
      bool is_direct = later[second] != 0;
      for (Stop middle = 1; middle < size && is_direct; ++middle)
        is_direct = (later[middle] & follows(second, middle)) == 0;
      if (is_direct) look(first, second);
    }
    search.work += size * size / 8;
  }
  std::ranges::stable_sort(found, std::greater(), &std::pair<double, ArcCut>::first);
  for (size_t i = 0; i < std::min(found.size(), search.most); ++i)
    search.cuts.push_back(std::move(found[i].second));
}

}  // namespace gsolve::routing
