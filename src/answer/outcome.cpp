#include "gsolve/outcome.hpp"

#include <algorithm>
#include <cmath>

#include "support/error.hpp"

namespace gsolve {

std::string_view name_of(Status status) {
  constexpr std::string_view kNames[] = {"SATISFIED", "ALL_SOLUTIONS", "OPTIMAL", "UNSATISFIABLE",
                                         "UNKNOWN"};
  return kNames[static_cast<size_t>(status)];
}

const Value& Solution::operator[](std::string_view name) const {
  std::vector<std::string> names;
  for (const NamedValue& shown : values) {
    if (shown.name == name) return shown.value;
    names.push_back(shown.name);
  }
  throw Error(cat("the model does not show ", code(name)), Fault::Usage).suggest(name, names);
}

std::optional<double> gap_between(int64_t objective, int64_t bound) {
  if (objective == bound) return 0;
  const auto [lo, hi] = std::minmax(objective, bound);
  if (lo <= 0 && hi >= 0) return {};
  return 100 * static_cast<double>(hi - lo) / std::abs(static_cast<double>(lo > 0 ? lo : hi));
}

std::optional<double> Outcome::gap() const {
  if (!bounds.empty() && !objectives.empty())
    return gap_between(objectives[bounds.size() - 1], bounds.back());
  return objective && bound ? gap_between(*objective, *bound) : std::nullopt;
}

std::optional<bool> Outcome::is_unique() const {
  if (count >= 2 || status == Status::Unsatisfiable) return false;
  return status == Status::AllSolutions ? std::optional(true) : std::nullopt;
}

const Value& Outcome::operator[](std::string_view name) const {
  if (solutions.empty()) {
    throw Error(
        cat("there is no solution to read ", code(name), " in; the status is ", name_of(status)),
        Fault::Usage);
  }
  return solutions.back()[name];
}

}  // namespace gsolve
