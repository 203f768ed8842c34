#include "flatten/runtime.hpp"

#include "support/error.hpp"

namespace gsolve::flatten {

void Runtime::admit_change(std::string_view what) {
  if (is_reporting) throw Error(cat("cannot ", what, " while a solution is being shown"));
  if (problem.constraints.size() > budget.limits.nodes) {
    refuse("the number of constraints", budget.limits.nodes, "--max-nodes");
  }
  ++changes;
}

void Runtime::post(ir::Term constraint) {
  admit_change("post a constraint");
  if (constraint != ir::kTrue) problem.constraints.push_back({constraint, origin(), part});
}

void Runtime::post(ir::Subgraph subgraph) {
  admit_change("post a constraint");
  subgraph.origin = origin();
  problem.subgraphs.push_back(std::move(subgraph));
}

void Runtime::guess(ir::Term constraint) {
  admit_change("make a guess");
  if (!store().is_constant(constraint)) problem.guesses.push_back(constraint);
}

void Runtime::advise(ir::Search search) {
  admit_change("advise the search");
  problem.searches.push_back(std::move(search));
}

void Runtime::advise(ir::Wish wish) {
  admit_change("make a wish");
  problem.wishes.push_back(wish);
}

void Runtime::advise(ir::Hint hint) {
  admit_change("advise the search");
  problem.hints.push_back(hint);
}

Value Runtime::new_open_variable() {
  admit_change("make a variable");
  has_new_open_variables = true;
  return Value::of(store().open_variable());
}

Value Runtime::new_variable(const IntSet& domain, EnumId type) {
  admit_change("make a variable");
  if (domain.empty()) post(ir::kFalse);
  return Value::of(Partial{domain.empty() ? ir::kFalse : store().variable(domain)}, type);
}

}  // namespace gsolve::flatten
