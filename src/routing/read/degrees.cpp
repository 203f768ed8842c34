// The wiring that rows on degrees give. Any reading of the rows as vertices is true of the model,
// so what only picks among readings may be a guess.

#include <algorithm>
#include <map>
#include <set>

#include "routing/read/wiring.hpp"

namespace gsolve::routing {
namespace {

/// Literals that may be the arcs out of a vertex, or into it.
using Side = std::vector<Term>;

/// A matrix is declared row by row, so the arcs out of a vertex are close together.
uint32_t spread_of(const Side& side) {
  return side.empty() ? 0 : side.back().node() - side[0].node();
}

struct Balance {
  Side sides[2];
  Term present = ir::kTrue;
};

/// The rows that could be degrees.
struct DegreeRows {
  std::vector<Side> exactly_one;
  std::vector<Side> at_most_one;
  /// The two sides have the same sum.
  std::vector<Balance> balances;
};

/// Each variable whose every value has a literal is a side of its own.
void add_variables(const Source& source, std::vector<Side>& sides) {
  std::map<Term, Side> tests;
  for (const Side& side : sides) {
    for (const Term literal : side) {
      if (source.tested_by(literal) != ir::kFalse)
        tests[source.tested_by(literal)].push_back(literal);
    }
  }
  for (auto& [variable, side] : tests) {
    std::ranges::sort(side);
    side.erase(std::unique(side.begin(), side.end()), side.end());
    if (std::ssize(side) == source.domains.values(variable).size())
      sides.push_back(std::move(side));
  }
}

DegreeRows find_rows(const Source& source) {
  DegreeRows rows;
  // By Boolean: the sums that equal it.
  std::map<Term, std::vector<Side>> sums;
  for (const ir::Constraint& conjunct : source.conjuncts) {
    const std::optional<Row> row = source.row_of_literals(conjunct.term);
    const auto is_unit = [](const ir::Addend& addend) { return magnitude(addend.weight) == 1; };
    if (!row || !std::ranges::all_of(row->addends, is_unit)) continue;
    Balance split;
    size_t sizes[2] = {};
    for (const auto& [weight, term] : row->addends) {
      ++sizes[weight > 0 ? 0 : 1];
      if (!source.domains.is_false(term)) split.sides[weight > 0 ? 0 : 1].push_back(term);
    }
    if (sizes[1] == 0 && row->hi == 1) {
      (row->lo == 1 ? rows.exactly_one : rows.at_most_one).push_back(std::move(split.sides[0]));
    } else if (row->lo == 0 && row->hi == 0 && sizes[0] > 1 && sizes[1] > 1) {
      rows.balances.push_back(std::move(split));
    } else if (row->lo == 0 && row->hi == 0 && sizes[0] + sizes[1] > 2) {
      const size_t lone = sizes[0] == 1 ? 0 : 1;
      if (!split.sides[lone].empty()) sums[split.sides[lone][0]].push_back(split.sides[1 - lone]);
    }
  }
  for (auto& [present, sides] : sums) {
    if (sides.size() == 2) rows.balances.push_back({{sides[0], sides[1]}, present});
  }
  add_variables(source, rows.exactly_one);
  return rows;
}

/// Tells the sides that arcs leave from those that they enter.
class Sides {
 public:
  /// Returns its number, or kNone if one of its literals has two sides already.
  uint32_t add(const Side& side) {
    if (std::ranges::any_of(side, [this](Term literal) { return of(literal)[1] != kNone; }))
      return kNone;
    for (const Term literal : side) {
      auto& owners = owners_.try_emplace(literal.node(), kUnowned).first->second;
      owners[owners[0] == kNone ? 0 : 1] = sides_.size();
    }
    sides_.push_back(&side);
    return sides_.size() - 1;
  }

  /// With `are_paired`, sides 2k and 2k + 1 are of one vertex. Returns false on a contradiction.
  bool orient(bool are_paired) {
    parts_.assign(sides_.size(), kNone);
    is_out_.assign(sides_.size(), 0);
    for (uint32_t seed = 0; seed < sides_.size(); ++seed) {
      if (parts_[seed] == kNone && !orient_part(seed, are_paired)) return false;
    }
    return true;
  }

  uint32_t size() const { return sides_.size(); }
  const Side& operator[](uint32_t side) const { return *sides_[side]; }
  std::array<uint32_t, 2> of(Term literal) const {
    const auto found = owners_.find(literal.node());
    return found != owners_.end() ? found->second : kUnowned;
  }
  bool is_out(uint32_t side) const { return is_out_[side] != 0; }
  /// The connected part that it is in.
  uint32_t part(uint32_t side) const { return parts_[side]; }
  uint32_t part_count() const { return part_count_; }

 private:
  static constexpr std::array<uint32_t, 2> kUnowned{kNone, kNone};

  bool orient_part(uint32_t seed, bool are_paired) {
    std::vector<uint32_t> part{seed};
    parts_[seed] = part_count_++;
    uint64_t spreads[2] = {};
    for (size_t i = 0; i < part.size(); ++i) {
      const uint32_t side = part[i];
      const auto oppose = [&](uint32_t other) {
        if (other == kNone || other == side) return true;
        if (parts_[other] != kNone) return is_out_[other] != is_out_[side];
        parts_[other] = parts_[side];
        is_out_[other] = 1 - is_out_[side];
        part.push_back(other);
        return true;
      };
      if (are_paired && !oppose(side ^ 1)) return false;
      const Side& literals = *sides_[side];
      for (const Term literal : literals) {
        if (!std::ranges::all_of(of(literal), oppose)) return false;
      }
      spreads[is_out_[side]] += spread_of(literals);
    }
    if (spreads[0] < spreads[1]) {
      for (const uint32_t side : part) is_out_[side] ^= 1;
    }
    return true;
  }

  std::vector<const Side*> sides_;
  std::unordered_map<uint32_t, std::array<uint32_t, 2>> owners_;
  std::vector<uint32_t> parts_;
  std::vector<uint8_t> is_out_;
  uint32_t part_count_ = 0;
};

/// Counts how often each integer variable stands in a constraint beside the literals of each side.
/// A vertex's two sides are those that stand most often beside its own variables.
class Company {
 public:
  Company(const Source& source, const Sides& sides)
      : source_(source), sides_(sides), counts_(sides.size()) {
    for (uint32_t side = 0; side < sides.size(); ++side) {
      for (const Term literal : sides[side]) {
        if (const Term variable = source.tested_by(literal); variable != ir::kFalse)
          tests_[variable].push_back(literal);
      }
    }
    for (const ir::Constraint& conjunct : source.conjuncts) {
      literals_.clear();
      variables_.clear();
      steps_ = 0;
      walk(conjunct.term, 0);
      for (const Term variable : steps_ <= kMostSteps ? variables_ : Side()) {
        for (const Term literal : literals_) count(literal, variable);
      }
    }
  }

  /// By side: the other of its vertex, or kNone.
  std::vector<uint32_t> partners() const {
    // By variable: its count at the side in that has it most, and that side.
    std::unordered_map<uint32_t, std::pair<uint32_t, uint32_t>> homes;
    for (uint32_t side = sides_.size(); side-- > 0;) {
      if (sides_.is_out(side)) continue;
      for (const auto& [node, count] : counts_[side])
        homes[node] = std::max(homes[node], {count, side});
    }
    // The surest pairs go first.
    std::vector<std::array<uint32_t, 3>> offers;
    for (uint32_t side = 0; side < sides_.size(); ++side) {
      for (const auto& [node, count] : counts_[side]) {
        if (const auto home = homes.find(node); sides_.is_out(side) && home != homes.end())
          offers.push_back(
              {std::min(count, home->second.first) * count, side, home->second.second});
      }
    }
    std::ranges::sort(offers, std::greater());
    std::vector<uint32_t> partners(sides_.size(), kNone);
    for (const auto& [score, out, in] : offers) {
      if (score > 1 && partners[out] == kNone && partners[in] == kNone)
        partners[partners[out] = in] = out;
    }
    return partners;
  }

 private:
  static constexpr int kMostSteps = 64;

  void count(Term literal, Term variable) {
    for (const uint32_t side : sides_.of(literal)) {
      if (side != kNone) ++counts_[side][variable.node()];
    }
  }

  /// With an `only` literal, the variables stand beside that alone.
  void walk(Term term, uint32_t only) {
    const ir::TermStore& store = source_.store;
    if (++steps_ > kMostSteps) return;
    const std::span<const Term> arguments = store.arguments(term);
    if (sides_.of(term)[0] != kNone) {
      literals_.push_back(term);
    } else if (store[term].op == Op::IntVar && !tests_.contains(term)) {
      only != 0 ? count(Term::of_node(only), term) : variables_.push_back(term);
    } else if (store[term].op == Op::Element && only == 0 && tests_.contains(arguments[0])) {
      const int before = steps_;
      for (const Term literal : tests_.at(arguments[0])) {
        literals_.push_back(literal);
        const Wide at = Wide{store[literal].value} - store[term].value + 1;
        if (at >= 1 && at < std::ssize(arguments))
          walk(arguments[static_cast<size_t>(at)], literal.node());
        steps_ = before;
      }
    } else {
      for (size_t i = 0; i < arguments.size() && steps_ <= kMostSteps; ++i)
        walk(arguments[i], only);
    }
  }

  const Source& source_;
  const Sides& sides_;
  std::vector<std::unordered_map<uint32_t, uint32_t>> counts_;
  std::map<Term, Side> tests_;
  Side literals_;
  Side variables_;
  int steps_ = 0;
};

/// An arc that lacks a side has that end at its layer's depot, which this adds.
void add_arcs(const Sides& sides, const std::vector<uint32_t>& vertex_of, Wiring& wiring) {
  std::vector<uint32_t> depots(wiring.layers.size(), kNone);
  for (uint32_t side = 0; side < sides.size(); ++side) {
    const uint32_t own = vertex_of[side];
    if (own == kNone) continue;
    for (const Term literal : sides[side]) {
      const auto [first, second] = sides.of(literal);
      const uint32_t opposite = first == side ? second : first;
      uint32_t other = opposite != kNone ? vertex_of[opposite] : kNone;
      if (other != kNone && !sides.is_out(side)) continue;
      if (other == kNone) {
        const uint32_t layer = wiring.vertices[own].layer;
        if (depots[layer] == kNone) {
          depots[layer] = wiring.vertices.size();
          wiring.vertices.push_back(
              {.layer = layer, .may_idle = true, .is_depot = true, .is_shared = true});
        }
        other = depots[layer];
      }
      wiring.arcs.push_back(sides.is_out(side) ? Arc{own, other, literal}
                                               : Arc{other, own, literal});
    }
  }
}

/// Each vertex has a row for its one arc out, and another for its one arc in.
std::optional<Wiring> wire_assignment(const Source& source, DegreeRows& rows) {
  // A user's own rule on a few arcs is no side.
  std::ranges::stable_sort(rows.exactly_one, std::greater(), &Side::size);
  Sides sides;
  for (const Side& side : rows.exactly_one) sides.add(side);
  if (!sides.orient(false) || sides.part_count() == 0) return {};
  std::vector<uint32_t> partners = Company(source, sides).partners();
  std::vector<uint32_t> single[2];
  for (uint32_t side = 0; side < sides.size(); ++side) {
    if (partners[side] == kNone && sides.part(side) == 0)
      single[sides.is_out(side) ? 1 : 0].push_back(side);
  }
  for (std::vector<uint32_t>& list : single)
    std::ranges::sort(list, {}, [&](uint32_t side) { return sides[side]; });
  for (size_t i = 0; i < single[0].size() && single[0].size() == single[1].size(); ++i)
    partners[partners[single[0][i]] = single[1][i]] = single[0][i];

  std::vector<uint32_t> outs;
  for (uint32_t side = 0; side < sides.size(); ++side) {
    if (sides.is_out(side) && sides.part(side) == 0 && partners[side] != kNone)
      outs.push_back(side);
  }
  std::ranges::sort(outs, {}, [&](uint32_t side) { return sides[side]; });
  Wiring wiring;
  wiring.layers = {{.lacks_subtours = false}};
  wiring.vertices.resize(outs.size());
  std::vector<uint32_t> vertex_of(sides.size(), kNone);
  for (uint32_t vertex = 0; vertex < outs.size(); ++vertex)
    vertex_of[outs[vertex]] = vertex_of[partners[outs[vertex]]] = vertex;
  add_arcs(sides, vertex_of, wiring);
  wiring.knows_depots = wiring.vertices.size() > outs.size();
  if (!wiring.index(source) || !find_places(source, wiring)) return {};
  return wiring;
}

/// For one layer: a vertex with no limit on its arcs is a depot.
void limit_degrees(const DegreeRows& rows, const Sides& sides, Wiring& wiring) {
  std::vector<uint8_t> is_single(wiring.vertices.size());
  for (const std::vector<Side>* list : {&rows.exactly_one, &rows.at_most_one}) {
    for (const Side& row : *list) {
      for (const uint32_t side : row.empty() ? std::array{kNone, kNone} : sides.of(row[0])) {
        if (side == kNone || sides[side] != row) continue;
        is_single[side / 2] = 1;
        if (list == &rows.exactly_one) wiring.vertices[side / 2].may_idle = false;
      }
    }
  }
  for (size_t i = 0; i < is_single.size(); ++i) {
    Vertex& vertex = wiring.vertices[i];
    if (is_single[i] == 0 && vertex.present == ir::kTrue) vertex.is_depot = vertex.is_shared = true;
    wiring.knows_depots |= vertex.is_depot;
  }
}

/// Each vertex has as many arcs out as in.
std::optional<Wiring> wire_flow(const Source& source, DegreeRows& rows) {
  // A row that pairs two stops has the sides of their vertices, which came first or have an
  // in-side.
  const auto spread = [](const Balance& balance) {
    return std::max(spread_of(balance.sides[0]), spread_of(balance.sides[1]));
  };
  std::vector<uint32_t> order(rows.balances.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](uint32_t i) {
    return spread(rows.balances[i]) > 2 * rows.balances[i].sides[0].size() + 2;
  });
  std::set<Side> taken;
  std::vector<uint8_t> is_pairing(order.size());
  for (const uint32_t i : order) {
    const auto& [first, second] = rows.balances[i].sides;
    is_pairing[i] =
        !first.empty() && !second.empty() && (taken.contains(first) || taken.contains(second)) ? 1
                                                                                               : 0;
    if (is_pairing[i] == 0) taken.insert({first, second});
  }
  std::erase_if(rows.balances, [&](const Balance& balance) {
    return is_pairing[&balance - rows.balances.data()] != 0;
  });
  Sides sides;
  for (const Balance& balance : rows.balances) {
    if (sides.add(balance.sides[0]) == kNone || sides.add(balance.sides[1]) == kNone) return {};
  }
  if (!sides.orient(true)) return {};
  Wiring wiring;
  std::map<uint32_t, uint32_t> layers;
  std::vector<uint32_t> vertex_of;
  for (const Balance& balance : rows.balances) {
    // A vertex that has lost its arcs would be a layer by itself.
    const bool is_dead = balance.sides[0].empty() && balance.sides[1].empty();
    const uint32_t part = is_dead ? sides.part(0) : sides.part(vertex_of.size());
    vertex_of.insert(vertex_of.end(), 2, wiring.vertices.size());
    wiring.vertices.push_back(
        {.layer = layers.try_emplace(part, layers.size()).first->second,
         .present = balance.present,
         .may_idle = balance.present == ir::kTrue || !source.domains.is_true(balance.present)});
  }
  wiring.layers.assign(layers.size(), {.lacks_subtours = false});
  add_arcs(sides, vertex_of, wiring);
  if (layers.size() == 1) limit_degrees(rows, sides, wiring);
  if (!wiring.index(source) || !find_places(source, wiring)) return {};
  if (layers.size() == 1) return wiring;
  wiring.knows_depots = true;
  std::vector<uint32_t> sharers(wiring.labels.size());
  for (const Vertex& vertex : wiring.vertices) ++sharers[vertex.place];
  for (Vertex& vertex : wiring.vertices) {
    if (sharers[vertex.place] == 1) vertex.is_depot = vertex.is_shared = true;
  }
  return wiring;
}

}  // namespace

std::optional<Wiring> wire_degrees(const Source& source) {
  DegreeRows rows = find_rows(source);
  std::optional<Wiring> wiring = rows.balances.size() > 1 ? wire_flow(source, rows) : std::nullopt;
  if (!wiring) wiring = wire_assignment(source, rows);
  if (wiring && wiring->labels.size() > source.context.params->routing_most_stops) return {};
  return wiring;
}

}  // namespace gsolve::routing
