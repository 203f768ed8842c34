#include "partition/read/reading.hpp"

#include <algorithm>
#include <numeric>

#include "gsolve/error.hpp"
#include "partition/read/tables.hpp"

namespace gsolve::partition {
namespace {

using ir::Op;
using ir::Term;

/// A function of two labels, as one of each and one more that counts where they are equal.
struct Split {
  std::vector<Wide> first;
  std::vector<Wide> second;
  std::vector<Wide> bond;
};

std::optional<Split> split(std::span<const int64_t> cells, Label labels) {
  const auto at = [&](Label a, Label b) -> Wide { return cells[size_t{a} * labels + b]; };
  Split parts{std::vector<Wide>(labels), std::vector<Wide>(labels), std::vector<Wide>(labels)};
  for (Label a = 1; a < labels; ++a) parts.first[a] = at(a, 0);
  for (Label b = 1; b < labels; ++b) {
    const Label a = b == 1 && labels > 2 ? 2 : 1;
    parts.second[b] = at(a, b) - parts.first[a];
  }
  parts.first[0] = at(0, 1) - parts.second[1];
  for (Label a = 0; a < labels; ++a) {
    for (Label b = 0; b < labels; ++b) {
      const Wide rest = at(a, b) - parts.first[a] - parts.second[b];
      if (a == b) parts.bond[a] = rest;
      if (a != b && rest != 0) return {};
    }
  }
  return parts;
}

/// Moves what it can of a projection's rules and cost into the instance.
class Extractor {
 public:
  Extractor(Reading& reading, const Context& context)
      : reading_(reading),
        instance_(reading.instance),
        store_(reading.projection.store),
        labels_(instance_.labels),
        most_resources_(context.params->partition_most_resources),
        tables_(reading.projection, instance_.size, labels_, context) {}

  void run() {
    for (const Term rule : reading_.projection.rules) {
      if (!take_small_rule(rule) && !take_limit(rule)) reading_.residue.rules.push_back(rule);
    }
    for (const auto& [pair, rules] : pair_rules_) {
      if (!take_link(pair, rules)) std::ranges::copy(rules, back_inserter(reading_.residue.rules));
    }
    std::ranges::for_each(instance_.resources, [this](Resource& own) { tighten(own); });
    take_cost();
    instance_.index();
  }

 private:
  bool take_small_rule(Term rule) {
    const std::optional<Tables::Entry> table = tables_.of(rule.positive());
    if (!table || table->vertices.first == kNone) return false;
    if (table->vertices.second != kNone) return pair_rules_[table->vertices].push_back(rule), true;
    for (Label label = 0; label < labels_; ++label) {
      if ((table->cells[label] == 1) == rule.is_negated())
        instance_.allowed[table->vertices.first][label] = 0;
    }
    return true;
  }

  bool take_link(Pair pair, std::span<const Term> rules) {
    std::vector<uint8_t> holds(size_t{labels_} * labels_, 1);
    for (const Term rule : rules) {
      const std::span<const int64_t> cells = tables_.of(rule.positive()).value().cells;
      for (size_t cell = 0; cell < holds.size(); ++cell)
        holds[cell] &= (cells[cell] == 1) != rule.is_negated() ? 1 : 0;
    }
    // So it is with the rules that have given a variable its replacement.
    if (std::ranges::count(holds, 0) == 0) return true;
    const bool is_together = holds[0] != 0;
    for (size_t cell = 0; cell < holds.size(); ++cell) {
      if ((holds[cell] != 0) != ((cell % (labels_ + 1) == 0) == is_together)) return false;
    }
    instance_.links.push_back({pair, is_together});
    return true;
  }

  bool take_limit(Term rule) {
    const Op op = store_[rule].op;
    const int64_t value = store_[rule].value;
    if (op == Op::And) {
      ir::Linear count;
      for (const Term term : store_.arguments(rule)) count.addends.push_back({1, ~term});
      return take_limit(ir::expand(store_, std::move(count)), 1, INT64_MAX);
    }
    if (op != Op::AtMost && (op != Op::Equals || rule.is_negated())) return false;
    return take_limit(ir::expand(store_, store_.arguments(rule)[0]),
                      op == Op::Equals    ? value
                      : rule.is_negated() ? value + 1
                                          : INT64_MIN,
                      rule.is_negated() ? INT64_MAX : value);
  }

  /// Takes `lo <= sum <= hi` if the sum is a weight of one district.
  bool take_limit(const ir::Linear& sum, Wide lo, Wide hi) {
    std::map<Vertex, std::vector<Wide>> shares;
    for (const auto& [weight, term] : sum.addends) {
      const std::optional<Tables::Entry> table = tables_.of(term);
      if (!table || table->vertices.first == kNone || table->vertices.second != kNone) return false;
      std::vector<Wide>& share = shares.try_emplace(table->vertices.first, labels_).first->second;
      for (Label label = 0; label < labels_; ++label)
        share[label] += Wide{weight} * table->cells[label];
    }
    // A rule on a few vertices is quicker to follow on its own.
    if (2 * shares.size() * labels_ < instance_.size) return false;
    for (Label label = 0; label < labels_; ++label) {
      const Label other = label == 0 ? 1 : 0;
      const auto is_flat_elsewhere = [&](const auto& entry) {
        const std::vector<Wide>& share = entry.second;
        return std::ranges::count(share, share[other]) + (share[label] != share[other] ? 1 : 0) ==
               labels_;
      };
      if (!std::ranges::all_of(shares, is_flat_elsewhere)) continue;
      Wide base = sum.offset;
      Wide total = 0;
      std::vector<int64_t> weights(instance_.size);
      for (const auto& [vertex, share] : shares) {
        base += share[other];
        total += magnitude(share[label] - share[other]);
        weights[vertex] = saturate(share[label] - share[other]);
      }
      return total < kMostTotal && limit(std::move(weights), label, lo - base, hi - base);
    }
    return false;
  }

  bool limit(std::vector<int64_t> weights, Label label, Wide lo, Wide hi) {
    int64_t factor = 0;
    for (const int64_t weight : weights) factor = std::gcd(factor, weight);
    if (factor == 0) return false;
    if (std::reduce(weights.begin(), weights.end()) < 0) factor = -factor, std::swap(lo, hi);
    for (int64_t& weight : weights) weight /= factor;
    std::vector<Resource>& resources = instance_.resources;
    auto known = std::ranges::find(resources, weights, &Resource::weights);
    if (known == resources.end()) {
      if (resources.size() == most_resources_) return false;
      int64_t least = 0;
      int64_t most = 0;
      for (const int64_t weight : weights) (weight < 0 ? least : most) += weight;
      known = resources.insert(
          known, {std::move(weights), std::vector(labels_, least), std::vector(labels_, most)});
    }
    const auto bounded = [](Wide side) {
      return saturate(std::clamp<Wide>(side, -kMostTotal, kMostTotal));
    };
    known->least[label] = std::max(known->least[label], bounded(ceil_divide(lo, factor)));
    known->most[label] = std::min(known->most[label], bounded(floor_divide(hi, factor)));
    return true;
  }

  /// What the other districts cannot hold is left to each.
  void tighten(Resource& resource) const {
    const Wide total = std::reduce(resource.weights.begin(), resource.weights.end());
    const Wide least = std::reduce(resource.least.begin(), resource.least.end(), Wide{0});
    const Wide most = std::reduce(resource.most.begin(), resource.most.end(), Wide{0});
    for (Label label = 0; label < labels_; ++label) {
      const auto [lo, hi] = std::pair(resource.least[label], resource.most[label]);
      resource.least[label] = saturate(std::clamp<Wide>(total - (most - hi), lo, kMostTotal));
      resource.most[label] = saturate(std::clamp<Wide>(total - (least - lo), -kMostTotal, hi));
    }
  }

  void take_cost() {
    instance_.costs = {instance_.size, labels_};
    instance_.bond_costs = {0, labels_};
    const ir::Linear cost = ir::expand(store_, reading_.projection.cost);
    ir::Linear rest;
    for (const ir::Addend& addend : cost.addends) {
      if (!take_cost(addend)) rest.addends.push_back(addend);
    }
    if (labels_ == 2) share_bonds();
    // Equal labels must come out with equal costs, whatever the constants were.
    Wide offset = cost.offset + instance_.offset;
    for (Vertex vertex = 0; vertex < instance_.size; ++vertex) {
      const int64_t least = std::ranges::min(instance_.costs[vertex]);
      for (int64_t& own : instance_.costs[vertex]) own -= least;
      offset += least;
    }
    rest.offset = -Wide{store_.lo(ir::sum(store_, rest))};
    offset -= rest.offset;
    if (magnitude(offset) > INT64_MAX / 4) throw_overflow();
    instance_.offset = narrow(offset);
    reading_.residue.cost = ir::sum(store_, std::move(rest));
  }

  bool take_cost(const ir::Addend& addend) {
    const std::optional<Tables::Entry> table = tables_.of(addend.term);
    if (!table || table->vertices.first == kNone) return false;
    // Splitting a table makes its numbers larger.
    const Wide size =
        16 * magnitude(addend.weight) *
        std::max(magnitude(store_.lo(addend.term)), magnitude(store_.hi(addend.term)));
    if (total_cost_ + size >= kMostTotal) return false;
    const auto add = [&](std::span<int64_t> costs, const auto& cells) {
      for (Label label = 0; label < labels_; ++label)
        costs[label] += narrow(Wide{addend.weight} * cells[label]);
    };
    const auto [first, second] = table->vertices;
    if (second == kNone)
      return total_cost_ += size, add(instance_.costs[first], table->cells), true;
    const auto [entry, is_new] = splits_.try_emplace(table->number);
    if (is_new) entry->second = split(table->cells, labels_);
    if (!entry->second) return false;
    const auto [bond, is_first] =
        bond_numbers_.try_emplace(table->vertices, instance_.bonds.size());
    if (is_first) instance_.bonds.push_back(table->vertices), instance_.bond_costs.add_row();
    total_cost_ += size;
    add(instance_.costs[first], entry->second->first);
    add(instance_.costs[second], entry->second->second);
    add(instance_.bond_costs[bond->second], entry->second->bond);
    return true;
  }

  /// With two labels, a bond on one can be written as a bond on the other.
  void share_bonds() {
    for (size_t bond = 0; bond < instance_.bonds.size(); ++bond) {
      const std::span<int64_t> costs = instance_.bond_costs[bond];
      const int64_t moved = (costs[0] - costs[1]) / 2;
      costs[0] -= moved;
      costs[1] += moved;
      instance_.costs[instance_.bonds[bond].first][1] -= moved;
      instance_.costs[instance_.bonds[bond].second][1] -= moved;
      instance_.offset += moved;
    }
  }

  Reading& reading_;
  Instance& instance_;
  ir::TermStore& store_;
  Label labels_;
  size_t most_resources_;
  Tables tables_;
  std::map<Pair, std::vector<Term>> pair_rules_;
  std::map<uint32_t, std::optional<Split>> splits_;
  std::map<Pair, size_t> bond_numbers_;
  Wide total_cost_ = 0;
};

Instance graph_of(Labelling labelling) {
  const ir::Subgraph& graph = *labelling.districts[0];
  std::vector<Pair> arcs;
  for (const auto& [from, to, chosen] : graph.edges) {
    if (from != to) arcs.insert(arcs.end(), {{from, to}, {to, from}});
  }
  std::ranges::sort(arcs);
  arcs.erase(std::ranges::unique(arcs).begin(), arcs.end());
  Instance instance;
  instance.size = graph.vertices.size();
  instance.labels = labelling.labels;
  instance.neighbours = {instance.size, [&](auto add) {
                           for (const auto [from, to] : arcs) add(from, to);
                         }};
  instance.is_connected.assign(labelling.districts.size(), 1);
  instance.is_connected.resize(labelling.labels);
  instance.allowed = std::move(labelling.allowed);
  return instance;
}

}  // namespace

std::unique_ptr<const Reading> read_partition(const ir::Problem& problem,
                                              const presolve::Facts& facts,
                                              const relax::Definitions& definitions,
                                              const Context& context) try {
  if (context.params->partition_reading_steps == 0) return nullptr;
  std::optional<Labelling> labelling = find_labelling(problem, facts, definitions);
  if (!labelling) return nullptr;
  auto reading = std::make_unique<Reading>();
  reading->districts = labelling->districts;
  reading->projection = project(problem, *labelling, facts.domains, definitions, context);
  reading->instance = graph_of(std::move(*labelling));
  Extractor(*reading, context).run();
  reading->is_twin = find_twins(*reading, context);
  context.count("districts read");
  return reading;
} catch (const Error& error) {
  // Clauses take any numbers, and any depth.
  if (error.fault() == Fault::Internal) throw;
  return nullptr;
}

}  // namespace gsolve::partition
