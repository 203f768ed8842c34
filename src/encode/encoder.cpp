#include "encode/encoder.hpp"

#include <algorithm>
#include <utility>

#include "support/assertion.hpp"
#include "support/registry.hpp"

namespace gsolve::encode {

Encoder::Encoder(const ir::Problem& problem, Formula& formula, Options options,
                 std::shared_ptr<const presolve::Facts> facts)
    : problem_(problem),
      formula_(formula),
      graph_encoder_(find_named(graph_encoders(), options.graph_encoder, "graph encoder")),
      options_(std::move(options)),
      facts_(std::move(facts)),
      terms_(problem.store, formula, options_.integers),
      refiners_{&terms_.lazy_equalities()} {}

Lit Encoder::guard_of(ir::Origin origin) {
  if (!options_.guards_origins) return kTrue;
  const auto [entry, is_new] = guards_.try_emplace(origin);
  if (is_new) entry->second = formula_.fresh();
  return entry->second;
}

GraphSite Encoder::site_of(size_t subgraph) {
  const ir::Subgraph& own = problem_.subgraphs[subgraph];
  const auto found = substitutions_.find(subgraph);
  return {problem_,
          own,
          formula_,
          terms_,
          options_,
          graph_encoder_,
          guard_of(own.origin),
          facts_ ? facts_->most_vertices[subgraph] : INT64_MAX,
          found != substitutions_.end() ? found->second.get() : nullptr};
}

bool Encoder::update() {
  const bool is_new = std::exchange(is_new_, false);
  // With guards, no constraint is sure to hold.
  const bool has_facts = is_new && !options_.guards_origins;
  if (is_new && !has_facts) facts_.reset();
  if (has_facts && !facts_) facts_ = presolve::presolve(problem_, formula_.context());
  GSOLVE_ASSERT(!has_facts || facts_->most_vertices.size() == problem_.subgraphs.size());
  if (!is_new && subgraphs_done_ != problem_.subgraphs.size()) return false;
  ir::Usage usage = has_facts ? facts_->usage : ir::Usage(problem_);
  for (const auto& [number, substitution] : substitutions_) {
    if (!substitution->still_applies(problem_.store, usage)) return false;
  }
  terms_.update(std::move(usage));
  if (has_facts) terms_.adopt(*facts_);
  for (size_t i = subgraphs_done_; i < problem_.subgraphs.size(); ++i) {
    const auto prepare = problem_.subgraphs[i].shape->prepare;
    if (auto substitution = prepare != nullptr ? prepare(site_of(i)) : nullptr)
      substitutions_[i] = std::move(substitution);
  }

  if (has_facts) {
    terms_.require_facts();
  } else {
    for (const auto& [term, origin, part] :
         std::span(problem_.constraints).subspan(constraints_done_))
      terms_.require(term, guard_of(origin));
  }
  constraints_done_ = problem_.constraints.size();
  terms_.forbid_overflow();

  // Graphs come last, when the most is known about which vertices are in.
  if (subgraphs_done_ < problem_.subgraphs.size()) formula_.propagate();
  for (; subgraphs_done_ < problem_.subgraphs.size(); ++subgraphs_done_) {
    const GraphSite site = site_of(subgraphs_done_);
    if (auto refiner = site.subgraph.shape->encode(site))
      refiners_.push_back(graph_refiners_.emplace_back(std::move(refiner)).get());
  }
  if (formula_.theory() != nullptr) pass_on_advice(*formula_.theory());
  return true;
}

void Encoder::pass_on_advice(sat::Theory& theory) {
  const auto number_of = [this](ir::Term term) -> std::optional<sat::Number> {
    // Advice must not bring in a limit on a term's size.
    if (problem_.store.may_overflow(term) && terms_.usage().count[term.node()] == 0) return {};
    if (!terms_.integer(term).is_native()) return {};
    return terms_.integer(term).number();
  };
  for (; searches_done_ < problem_.searches.size(); ++searches_done_) {
    std::vector<sat::Number> numbers;
    for (const ir::Term term : problem_.searches[searches_done_].terms) {
      if (const std::optional<sat::Number> number = number_of(term)) numbers.push_back(*number);
    }
    theory.add_branching(std::move(numbers), problem_.searches[searches_done_].how);
  }
  for (; hints_done_ < problem_.hints.size(); ++hints_done_) {
    const ir::Hint hint = problem_.hints[hints_done_];
    const std::optional<sat::Number> number = number_of(hint.term);
    if (number && problem_.store.may_equal(hint.term, hint.value))
      theory.suggest(*number, hint.value);
  }
}

std::vector<Lit> Encoder::take_guesses() {
  std::vector<Lit> guards;
  for (; guesses_done_ < problem_.guesses.size() && !options_.guards_origins; ++guesses_done_)
    terms_.require(problem_.guesses[guesses_done_], guards.emplace_back(formula_.fresh()));
  return guards;
}

ir::Valuation Encoder::decode() const {
  const ir::TermStore& store = problem_.store;
  std::vector<int64_t> values(terms_.usage().count.size());
  for (uint32_t node = 0; node < values.size(); ++node) {
    const ir::Term term = ir::Term::of_node(node);
    if (store[term].op == ir::Op::BoolVar || store[term].op == ir::Op::IntVar) {
      values[node] = terms_.value(term);
    }
  }
  for (const auto& [number, substitution] : substitutions_) substitution->decode(formula_, values);
  return {store, std::move(values)};
}

}  // namespace gsolve::encode
