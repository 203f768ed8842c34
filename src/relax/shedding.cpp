#include <algorithm>

#include "ir/harm.hpp"
#include "relax/term_reader.hpp"

namespace gsolve::relax {
namespace {

using ir::Op;
using ir::Term;

using ir::kEither, ir::kFall, ir::kRise, ir::mirrored;

class Harms {
 public:
  Harms(const ir::TermStore& store, const Definitions& definitions)
      : store_(store), definitions_(definitions), harms_(store.size()) {}

  uint8_t operator[](Term term) const { return harms_[term.node()]; }
  void mark(Term term, uint8_t harm, int64_t weight = 1) {
    harms_[term.node()] |= term.is_negated() != (weight < 0) ? mirrored(harm) : harm;
  }

  void pass_down(Term term) {
    uint8_t harm = harms_[term.node()];
    if (const ir::Linear* body = definitions_.body(term)) {
      const Activity reach = definitions_.reach(term);
      if (store_.holes(term) != nullptr) harm = kEither;
      if (reach.lo < store_.lo(term)) harm |= kFall;
      if (reach.hi > store_.hi(term)) harm |= kRise;
      for (const auto& [weight, part] : body->addends) mark(part, harm, weight);
    }
    if (harm == 0) return;
    const std::span<const Term> arguments = store_.arguments(term);
    for (size_t i = 0; i < arguments.size(); ++i)
      mark(arguments[i], ir::harm_of_argument(store_, term, i, harm));
  }

 private:
  const ir::TermStore& store_;
  const Definitions& definitions_;
  std::vector<uint8_t> harms_;
};

}  // namespace

void mark_sheddable(LinearModel& model, const ir::Problem& problem,
                    const std::optional<ir::Objective>& objective, const Definitions& definitions) {
  model.is_sheddable.assign(model.size(), false);
  if (std::ranges::all_of(model.graphs, &ir::Shape::is_directed, &Graph::shape)) return;

  const ir::TermStore& store = problem.store;
  Harms harms(store, definitions);
  for (const Term constraint : definitions.constraints()) harms.mark(constraint, kFall);
  if (objective) harms.mark(objective->term, objective->maximise ? kFall : kRise);
  std::vector<bool> is_in_graph(store.size());
  for (const ir::Subgraph& subgraph : problem.subgraphs) {
    const auto use = [&](Term term) {
      if (store[term].op != Op::BoolVar || term.is_negated() || is_in_graph[term.node()] ||
          subgraph.shape->formulate == nullptr)
        harms.mark(term, kEither);
      is_in_graph[term.node()] = true;
    };
    for (const Term size : subgraph.sizes) use(size);
    for (const Term successor : subgraph.successors) harms.mark(successor, kEither);
    for (const Term vertex : subgraph.vertices) use(vertex);
    for (const ir::Edge& edge : subgraph.edges) use(edge.chosen);
  }
  const std::vector<uint32_t>& order = definitions.order();
  for (size_t i = order.size(); i-- > 0;) harms.pass_down(Term::of_node(order[i]));

  for (Column column = 1; column < model.size(); ++column) {
    const Quantity& quantity = model.quantities[column];
    model.is_sheddable[column] = !quantity.is_test && store[quantity.term].op == Op::BoolVar &&
                                 (harms[quantity.term] & kFall) == 0;
  }
}

}  // namespace gsolve::relax
