#include <algorithm>

#include "search/inquiry.hpp"
#include "support/error.hpp"

namespace gsolve::search {

std::vector<ir::Origin> explain(Task task) {
  task.options.encoding.guards_origins = true;
  task.options.threads = 1;
  Engine engine(task);
  sat::Formula& formula = engine.formula();
  std::vector<Lit> undecided;
  for (const auto& [origin, guard] : engine.encoder().guards()) undecided.push_back(guard);

  // Whatever a refutation did not use is switched off for good.
  const auto keep_core = [&] {
    std::vector<Lit> core = formula.core();
    std::sort(core.begin(), core.end());
    return std::erase_if(undecided, [&](Lit guard) {
      if (std::binary_search(core.begin(), core.end(), guard)) return false;
      formula.add({~guard});
      return true;
    });
  };
  if (engine.solve(undecided) != Answer::Unsatisfiable) {
    throw Error("a model with a solution has no conflict to explain", Fault::Internal);
  }
  // Refuting it again in another order is cheap, and often drops more.
  while (keep_core() > 0) {
    std::reverse(undecided.begin(), undecided.end());
    engine.solve(undecided);
  }

  std::vector<Lit> needed;
  while (!undecided.empty()) {
    const Lit tried = undecided.back();
    undecided.back() = ~tried;
    const bool is_needed = engine.solve(undecided) == Answer::Satisfiable;
    undecided.pop_back();
    formula.add({tried.negated_if(!is_needed)});
    if (is_needed) {
      needed.push_back(tried);
    } else {
      keep_core();
    }
  }
  std::vector<ir::Origin> origins;
  for (const auto& [origin, guard] : engine.encoder().guards()) {
    if (std::ranges::count(needed, guard) > 0) origins.push_back(origin);
  }
  return origins;
}

}  // namespace gsolve::search
