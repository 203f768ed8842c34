#include "graph/regions/regions.hpp"

#include "encode/graph_site.hpp"
#include "graph/common/check.hpp"
#include "graph/regions/clauses.hpp"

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
                         .prepare = expect_small_sizes};
const ir::Shape kPartition = kRegions;

}  // namespace gsolve::graph
