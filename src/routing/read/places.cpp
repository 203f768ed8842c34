// Which vertices of different layers are one stop.

#include <algorithm>
#include <map>
#include <set>

#include "routing/read/wiring.hpp"

namespace gsolve::routing {
namespace {

class PlaceFinder {
 public:
  PlaceFinder(const Source& source, Wiring& wiring)
      : source_(source), wiring_(wiring), is_sharing_(wiring.layers.size()) {
    wiring.is_optional.clear();
    wiring.labels.clear();
    for (Vertex& vertex : wiring.vertices) vertex.place = kNone;
  }

  bool run() {
    if (wiring_.layers.size() > 1) {
      join_by_variables();
      for (const ir::Constraint& conjunct : source_.conjuncts) {
        const std::optional<Row> row = source_.row_of_literals(conjunct.term);
        if (row && !join_by_presence(*row) && !join_by_arcs(*row, true)) join_by_arcs(*row, false);
      }
    }
    for (Vertex& vertex : wiring_.vertices) {
      if (vertex.place == kNone) vertex.place = add_place(vertex.may_idle);
    }
    return wiring_.layers.size() == 1 || std::ranges::count(is_sharing_, 0) == 0;
  }

 private:
  uint32_t add_place(bool is_optional) {
    wiring_.is_optional.push_back(is_optional ? 1 : 0);
    wiring_.labels.push_back(ir::kFalse);
    return wiring_.labels.size() - 1;
  }

  bool join(const std::vector<uint32_t>& group, bool is_optional) {
    std::set<uint32_t> layers;
    for (const uint32_t member : group) {
      const Vertex& vertex = wiring_.vertices[member];
      if (vertex.place != kNone || !layers.insert(vertex.layer).second) return false;
    }
    if (layers.size() < 2) return false;
    const uint32_t place = add_place(is_optional);
    for (const uint32_t member : group) wiring_.vertices[member].place = place;
    for (const uint32_t layer : layers) is_sharing_[layer] = 1;
    return true;
  }

  /// As in `van[i] #= k`, for each layer k.
  void join_by_variables() {
    std::map<Term, std::map<int64_t, std::vector<uint32_t>>> tests;
    const auto note = [&](Term test) {
      const std::vector<uint32_t> same = presences_.alike(test);
      if (source_.tested_by(test) != ir::kFalse && !same.empty())
        tests[source_.tested_by(test)][source_.store[test].value] = same;
    };
    for (const Vertex& vertex : wiring_.vertices) note(vertex.present.positive());
    for (const uint32_t node : source_.facts.leaders | std::views::keys) note(Term::of_node(node));
    for (const auto& [variable, by_value] : tests) {
      std::vector<uint32_t> group;
      int64_t covered = 0;
      for (const auto& [value, same] : by_value) {
        const auto is_free = [this](uint32_t vertex) {
          return wiring_.vertices[vertex].place == kNone;
        };
        group.push_back(std::ranges::any_of(same, is_free) ? *std::ranges::find_if(same, is_free)
                                                           : same[0]);
        covered += source_.domains.contains(variable, value) ? 1 : 0;
      }
      if (!join(group, covered < source_.domains.values(variable).size())) continue;
      size_t member = 0;
      const bool agrees = std::ranges::all_of(by_value, [&](const auto& entry) {
        std::optional<int64_t>& label =
            wiring_.layers[wiring_.vertices[group[member++]].layer].label;
        if (!label) label = entry.first;
        return label == entry.first;
      });
      if (agrees) wiring_.labels.back() = variable;
    }
  }

  /// `sign` is that of each literal's weight in the row, whose sides are for those literals.
  bool join_if_one(const std::vector<uint32_t>& group, int64_t sign, Wide lo, Wide hi) {
    if (sign < 0) std::tie(lo, hi) = std::pair(-hi, -lo);
    return magnitude(sign) == 1 && hi == 1 && join(group, lo < 1);
  }

  bool join_by_presence(const Row& row) {
    std::vector<uint32_t> group;
    int64_t sign = 0;
    Wide constant = 0;
    for (const auto& [weight, term] : row.addends) {
      const auto found = presences_.find(term);
      if (!found) {
        if (!source_.domains.is_fixed(term)) return false;
        constant += source_.least(weight, term);
        continue;
      }
      const auto [vertex, is_opposite] = *found;
      if (is_opposite) constant += weight;
      const int64_t own = is_opposite ? -weight : weight;
      if (sign != 0 && own != sign) return false;
      sign = own;
      group.push_back(vertex);
    }
    return join_if_one(group, sign, row.lo - constant, row.hi - constant);
  }

  /// The row must have all the arcs of each vertex.
  bool join_by_arcs(const Row& row, bool is_out) {
    std::map<uint32_t, size_t> counts;
    for (const auto& [weight, term] : row.addends) {
      if (source_.domains.is_false(term)) continue;
      const uint32_t arc = wiring_.arc_of(term);
      if (arc == kNone || weight != 1 || wiring_.arcs[arc].chosen != term) return false;
      ++counts[is_out ? wiring_.arcs[arc].tail : wiring_.arcs[arc].head];
    }
    std::vector<uint32_t> group;
    for (const auto& [vertex, count] : counts) {
      if (count != wiring_.rank({vertex, is_out}, wiring_.idle_case(vertex))) return false;
      group.push_back(vertex);
    }
    return join_if_one(group, 1, row.lo, row.hi);
  }

  const Source& source_;
  Wiring& wiring_;
  Presences presences_{source_, wiring_};
  std::vector<uint8_t> is_sharing_;
};

}  // namespace

bool find_places(const Source& source, Wiring& wiring) { return PlaceFinder(source, wiring).run(); }

}  // namespace gsolve::routing
