#include "routing/read/families.hpp"

#include <algorithm>

#include "routing/instance.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::routing {
namespace {

template <typename Visit>
void for_each_link(const Wiring& wiring, const Conditions& conditions, Visit visit) {
  for (uint32_t arc = 0; arc < wiring.arcs.size(); ++arc) {
    conditions.for_each(arc, [&](const Difference& difference) {
      if (difference.is_binary()) visit(wiring.arcs[arc], difference);
    });
  }
}

}  // namespace

Families::Families(const Source& source, const Wiring& wiring, const Conditions& conditions)
    : source_(source), wiring_(wiring), conditions_(conditions) {
  for (const Difference& difference : conditions.always) {
    if (!difference.is_binary()) continue;
    int64_t& gap =
        gaps_.try_emplace({difference.lower, difference.upper}, difference.gap).first->second;
    gap = std::max(gap, difference.gap);
  }
  collect(find_owners());
  merge_disjoint();
  for (Family& family : families_) complete(family);
}

// A variable belongs to the place that most of its arcs touch. A wrong owner loses links, and can
// make none that are false.
std::vector<uint32_t> Families::find_owners() const {
  struct Vote {
    uint32_t places[2];
    uint32_t counts[2] = {};
    uint32_t total = 0;
  };
  std::vector<uint32_t> owners(source_.store.size(), kNone);
  std::vector<std::pair<uint32_t, Vote>> votes;
  const auto place = [this](uint32_t vertex) { return wiring_.vertices[vertex].place; };
  for_each_link(wiring_, conditions_, [&](const Arc& arc, const Difference& difference) {
    for (const Term variable : {difference.lower, difference.upper}) {
      uint32_t& number = owners[variable.node()];
      if (number == kNone) {
        number = votes.size();
        votes.push_back({variable.node(), {{place(arc.tail), place(arc.head)}}});
      }
      Vote& vote = votes[number].second;
      ++vote.total;
      for (const size_t i : {0, 1})
        vote.counts[i] +=
            vote.places[i] == place(arc.tail) || vote.places[i] == place(arc.head) ? 1 : 0;
    }
  });
  constexpr uint32_t kTied = kNone - 1;
  for (const auto& [node, vote] : votes) {
    const size_t best = vote.counts[1] > vote.counts[0] ? 1 : 0;
    owners[node] = 2 * vote.counts[best] <= vote.total ? kNone
                   : vote.counts[0] == vote.counts[1]  ? kTied
                                                       : vote.places[best];
  }
  if (std::ranges::none_of(votes, [&](const auto& vote) { return owners[vote.first] == kTied; }))
    return owners;
  for (const bool guesses : {false, true}) {
    for_each_link(wiring_, conditions_, [&](const Arc& arc, const Difference& difference) {
      uint32_t& lower = owners[difference.lower.node()];
      uint32_t& upper = owners[difference.upper.node()];
      const uint32_t ends = place(arc.tail) ^ place(arc.head);
      if (guesses && lower == kTied && upper == kTied && difference.gap >= 0)
        lower = place(arc.tail);
      if (lower == kTied && upper < kTied) lower = ends ^ upper;
      if (upper == kTied && lower < kTied) upper = ends ^ lower;
    });
  }
  return owners;
}

void Families::collect(const std::vector<uint32_t>& owners) {
  std::vector<uint32_t> numbers(source_.store.size(), kNone);
  uint32_t count = 0;
  const auto for_each_owned = [&](auto visit) {
    for_each_link(wiring_, conditions_, [&](const Arc& arc, Difference difference) {
      const uint32_t tail = wiring_.vertices[arc.tail].place;
      const uint32_t head = wiring_.vertices[arc.head].place;
      const bool is_falling = owners[difference.lower.node()] == head;
      if (is_falling) std::swap(difference.lower, difference.upper);
      if (tail == head || owners[difference.lower.node()] != tail ||
          owners[difference.upper.node()] != head)
        return;
      const auto number = [&](Term variable) {
        if (numbers[variable.node()] == kNone) numbers[variable.node()] = count++;
        return 2 * numbers[variable.node()] + (is_falling ? 1 : 0);
      };
      const uint32_t from = number(difference.lower);
      visit(arc, difference, from, number(difference.upper));
    });
  };
  for_each_owned([](auto&&...) {});
  DisjointSets sets(2 * size_t{count});
  for_each_owned(
      [&](const Arc&, const Difference&, uint32_t from, uint32_t to) { sets.unite(from, to); });
  std::vector<uint32_t> family_of(2 * size_t{count}, kNone);
  const size_t size = wiring_.vertices.size();
  for_each_owned([&](const Arc& arc, const Difference& link, uint32_t from, uint32_t /*to*/) {
    uint32_t& number = family_of[sets.find(from)];
    if (number == kNone) {
      number = families_.size();
      families_.push_back({from % 2 == 0 ? 1 : -1, std::vector<Term>(size), std::vector<Term>(size),
                           std::vector<int64_t>(size), std::vector<uint8_t>(size),
                           std::vector<uint8_t>(wiring_.layers.size())});
    }
    Family& family = families_[number];
    if (family.exit[arc.tail] == ir::kFalse) family.exit[arc.tail] = link.lower;
    if (family.entry[arc.head] == ir::kFalse) family.entry[arc.head] = link.upper;
    if (link.gap > 0) family.rises[wiring_.vertices[arc.tail].layer] = 1;
  });
}

// Where windows are far apart, the flattener has dropped the links between them.
void Families::merge_disjoint() {
  const auto is_in = [](const Family& family, size_t vertex) {
    return family.entry[vertex] != ir::kFalse || family.exit[vertex] != ir::kFalse;
  };
  std::vector<Family> kept;
  for (Family& family : families_) {
    const auto fits = [&](const Family& other) {
      const auto clashes = [&](size_t vertex) {
        return is_in(family, vertex) && is_in(other, vertex);
      };
      return other.sign == family.sign && other.rises == family.rises &&
             std::ranges::none_of(std::views::iota(size_t{0}, family.entry.size()), clashes);
    };
    const auto host = std::ranges::find_if(kept, fits);
    if (host == kept.end()) {
      kept.push_back(std::move(family));
      continue;
    }
    for (size_t vertex = 0; vertex < family.entry.size(); ++vertex) {
      if (!is_in(family, vertex)) continue;
      host->entry[vertex] = family.entry[vertex];
      host->exit[vertex] = family.exit[vertex];
    }
  }
  families_ = std::move(kept);
}

void Families::complete(Family& family) const {
  for (size_t vertex = 0; vertex < family.entry.size(); ++vertex) {
    Term& entry = family.entry[vertex];
    Term& exit = family.exit[vertex];
    if (entry == ir::kFalse || exit == ir::kFalse) {
      entry = exit = std::max(entry, exit);
      continue;
    }
    family.is_passed[vertex] = 1;
    if (entry == exit) continue;
    const Difference inner = family.oriented(Difference{entry, exit, 0});
    const auto gap = gaps_.find({inner.lower, inner.upper});
    family.is_passed[vertex] = gap != gaps_.end() ? 1 : 0;
    const Wide by_ranges = Wide{range(family, exit).lo} - range(family, entry).hi;
    family.dwell[vertex] = gap != gaps_.end() ? gap->second : saturate(by_ranges);
    if (family.dwell[vertex] > 0) family.rises[wiring_.vertices[vertex].layer] = 1;
  }
}

std::optional<int64_t> Families::link(const Family& family, uint32_t arc) const {
  const auto [lower, upper, unused] = family.oriented(
      Difference{family.exit[wiring_.arcs[arc].tail], family.entry[wiring_.arcs[arc].head], 0});
  if (lower == ir::kFalse || upper == ir::kFalse) return {};
  std::optional<int64_t> gap;
  conditions_.for_each(arc, [&, from = lower, to = upper](const Difference& difference) {
    if (difference.lower == from && difference.upper == to)
      gap = std::max(gap, std::optional(difference.gap));
  });
  if (gap) return gap;
  const auto always = gaps_.find({lower, upper});
  return always != gaps_.end() ? std::optional(always->second) : std::nullopt;
}

Interval Families::range(const Family& family, Term variable, uint32_t number) const {
  return family.oriented(number == kNone
                             ? Interval{source_.domains.lo(variable), source_.domains.hi(variable)}
                             : conditions_.range(source_, variable, number));
}

Families::Passage Families::passage(const Family& family, uint32_t vertex) const {
  Passage found;
  for (const uint32_t arc : wiring_.arcs_in(vertex)) {
    const uint32_t tail = wiring_.arcs[arc].tail;
    if (family.has(tail) && !wiring_.vertices[tail].is_depot && conditions_.is_impossible[arc] == 0)
      found.arrives =
          std::max(found.arrives, std::optional(range(family, family.exit[tail], arc).hi));
  }
  for (const uint32_t arc : wiring_.arcs_out(vertex)) {
    const uint32_t head = wiring_.arcs[arc].head;
    if (!family.has(head) || wiring_.vertices[head].is_depot || conditions_.is_impossible[arc] != 0)
      continue;
    const int64_t earliest = range(family, family.entry[head], arc).lo;
    found.leaves = std::min(found.leaves.value_or(earliest), earliest);
  }
  return found;
}

}  // namespace gsolve::routing
