// Solutions differ only where what is shown does, so what else a model prints may mislead.

#include <algorithm>
#include <set>

#include "data/compare.hpp"
#include "flatten/dependence.hpp"
#include "flatten/instance.hpp"
#include "ir/unary.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {
namespace {

/// By node: whether the shown terms are taken to decide it. One that is about a single variable
/// stands for that variable.
std::vector<bool> decided_by_shown(const ir::Problem& problem) {
  const ir::TermStore& store = problem.store;
  const std::vector<uint32_t> subjects = ir::sole_variables(store);
  std::vector<bool> is_decided(store.size());
  for (const ir::Term term : problem.shown) {
    is_decided[term.node()] = true;
    if (subjects[term.node()] != ir::kSeveralVariables) is_decided[subjects[term.node()]] = true;
  }
  for (uint32_t node = 0; node < store.size(); ++node) {
    const std::span<const ir::Term> arguments = store.arguments(ir::Term::of_node(node));
    const auto is_known = [&](ir::Term argument) -> bool { return is_decided[argument.node()]; };
    if (subjects[node] == 0 || (!arguments.empty() && std::ranges::all_of(arguments, is_known)))
      is_decided[node] = true;
  }
  return is_decided;
}

}  // namespace

std::optional<Error> Instance::unshown_warning() {
  const Walk::Scope walks(runtime_.budget.limits);
  std::vector<Step> blocks = outputs_;
  blocks.insert(blocks.end(), drawings_.begin(), drawings_.end());
  // With nothing to print or show, any variable may be what the user means.
  const bool is_mute = blocks.empty() && shown_.empty();
  if (blocks.empty() && !is_mute) return {};
  const std::vector<bool> is_decided = decided_by_shown(problem());
  const std::set<uint32_t> printed = globals_named(program_, blocks);
  for (uint32_t index = 0; index < program_.globals.size(); ++index) {
    if ((!is_mute && !printed.contains(index)) || !has_terms(global(index))) continue;
    std::vector<Value> terms = leaves(global(index), runtime_.budget);
    std::erase_if(terms, [](const Value& leaf) {
      return !leaf.is_term() || leaf.partial().term.node() == 0;
    });
    const auto is_open = [&](const Value& leaf) { return !is_decided[leaf.partial().term.node()]; };
    const size_t open = std::ranges::count_if(terms, is_open);
    // A map is mostly a library's, and holds its helpers too.
    if (open == 0 || (global(index).is(Value::Kind::Map) && open < terms.size())) continue;
    const syntax::Expr& name = *program_.globals[index].name;
    return Error(name.span, cat(code(name.text),
                                is_mute ? " is not shown" : " is printed or drawn but not shown",
                                ", so solutions that differ only in it count as one"))
        .note(cat("`show ", name.span.text(), ";` tells them apart"));
  }
  return {};
}

}  // namespace gsolve::flatten
