#include "graph/regions/regions.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "encode/graph_site.hpp"
#include "graph/common/check.hpp"
#include "graph/regions/clauses.hpp"
#include "presolve/domains.hpp"

namespace gsolve::graph {
namespace {

bool has_right_regions(const ir::Chosen& chosen) {
  const auto& [subgraph, valuation, vertices, edges] = chosen;
  DisjointSets pieces = pieces_of(chosen);
  std::vector<int64_t> sizes(subgraph.vertices.size());
  for (const uint32_t vertex : vertices) ++sizes[pieces.find(vertex)];
  for (uint32_t vertex = 0; vertex < subgraph.sizes.size(); ++vertex) {
    if (valuation[subgraph.sizes[vertex]] != sizes[pieces.find(vertex)]) return false;
  }
  for (const auto& [from, to, is_open] : subgraph.edges) {
    if (subgraph.shape == &kPartition && valuation[is_open] == 0 &&
        valuation[subgraph.vertices[from]] == 1 && pieces.find(from) == pieces.find(to))
      return false;
  }
  return true;
}

/// Refutes a part of the graph that regions of the sizes that it allows cannot add up to. Clauses
/// would have to try every tiling.
void count_vertices(presolve::Domains& domains, const ir::Subgraph& subgraph, int64_t /*room*/) {
  if (subgraph.sizes.empty() ||
      std::ranges::any_of(subgraph.sizes, [&](ir::Term size) { return domains.lo(size) <= 1; }))
    return;
  DisjointSets parts(subgraph.vertices.size());
  for (const auto& [from, to, chosen] : subgraph.edges) {
    if (subgraph.induced || !domains.is_false(chosen)) parts.unite(from, to);
  }
  struct Part {
    int64_t count = 0;
    int64_t divisor = 0;
    Interval sizes = {INT64_MAX, 1};
  };
  std::map<size_t, Part> found;
  for (uint32_t vertex = 0; const ir::Term size : subgraph.sizes) {
    Part& part = found[parts.find(vertex++)];
    ++part.count;
    part.sizes = {std::min(part.sizes.lo, domains.lo(size)),
                  std::max(part.sizes.hi, domains.hi(size))};
    const IntSet values = domains.values(size);
    for (const auto& [lo, hi] : values.intervals())
      part.divisor = std::gcd(part.divisor, lo == hi ? lo : 1);
  }
  for (const auto& [root, part] : found) {
    if (part.count % part.divisor != 0 ||
        Wide{part.count / part.sizes.lo} * part.sizes.hi < part.count)
      domains.refute();
  }
}

std::unique_ptr<encode::Substitution> expect_small_sizes(const encode::GraphSite& site) {
  if (!site.encoder.is_eager()) site.terms.expect_small(site.subgraph.sizes);
  return nullptr;
}

void attach_sizes(const encode::GraphSite& site, encode::Regions& network) {
  if (site.subgraph.sizes.empty()) return;
  encode::TermEncoder& terms = site.terms;
  network.equalities = &terms.lazy_equalities();
  const auto tie_if = [&](sat::Lit condition, encode::Integer& a, encode::Integer& b) {
    if (site.encoder.is_eager()) return tie_words(site.formula, a.word(), b.word(), condition);
    site.formula.add({~condition, network.equalities->equal(a, b)});
  };
  for (const ir::Term size : site.subgraph.sizes) {
    // With the guard off, the empty network's sizes are 0 and the model's are free.
    encode::Integer& own =
        site.guard == sat::kTrue ? terms.integer(size) : terms.fresh_integer({0, network.size()});
    own.keep_sparse();
    if (site.guard != sat::kTrue) tie_if(site.guard, own, terms.integer(size));
    network.sizes.push_back(&own);
  }
  for (const auto& [from, to, chosen] : network.edges)
    tie_if(chosen, *network.sizes[from], *network.sizes[to]);
}

std::unique_ptr<encode::Refiner> encode_regions(const encode::GraphSite& site) {
  const bool is_partition = site.subgraph.shape == &kPartition;
  encode::Regions network{site.network(is_partition), is_partition};
  for (const auto& [from, to, chosen] : site.subgraph.edges) {
    if (is_partition && from == to)
      site.formula.add({site.terms.equivalent(chosen), ~network.vertices[from]});
  }
  attach_sizes(site, network);
  post_region_rules(site.formula, network);
  if (!site.encoder.is_eager())
    return refine_regions(site.formula, std::move(network), site.encoder.adapts);
  encode_forest(site.formula, network);
  return nullptr;
}

}  // namespace

const ir::Shape kRegions{.is_directed = false,
                         .allows_loops = true,
                         .holds = has_right_regions,
                         .encode = encode_regions,
                         .presolve = count_vertices,
                         .prepare = expect_small_sizes};
const ir::Shape kPartition = kRegions;

}  // namespace gsolve::graph
