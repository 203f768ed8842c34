// A step in words.

#include <algorithm>

#include "gsolve/steps.hpp"
#include "support/text.hpp"

namespace gsolve {
namespace {

/// Such as `a, b and 3 more`.
std::string listed(std::vector<std::string> items, size_t most) {
  if (items.size() > most + 1) {
    const size_t more = items.size() - most;
    items.resize(most);
    items.push_back(cat(more, " more"));
  }
  if (items.size() < 2) return join(items, "");
  const std::string last = items.back();
  items.pop_back();
  return cat(join(items, ", "), " and ", last);
}

/// Those with one value go together: `a and b are 0, and c is 1`.
std::string stated(const std::vector<Fact>& facts, size_t most) {
  std::vector<std::pair<std::string, std::vector<std::string>>> by_value;
  for (const Fact& fact : facts) {
    const std::string value = fact.value.to_dzn();
    auto group = std::ranges::find(by_value, value, [](const auto& own) { return own.first; });
    if (group == by_value.end()) group = by_value.insert(group, {value, {}});
    group->second.push_back(fact.place());
  }
  std::vector<std::string> clauses;
  clauses.reserve(by_value.size());
  for (const auto& [value, places] : by_value)
    clauses.push_back(cat(listed(places, most), places.size() == 1 ? " is " : " are ", value));
  return join(clauses, "; ");
}

std::string rule_of(const Reason& reason) {
  if (!reason.rule.empty())
    return cat('"', reason.rule.substr(0, reason.rule.find_last_not_of('.') + 1), '"');
  const std::string& statement = reason.constraint.statement;
  const size_t end = std::min(statement.find('\n'), statement.find_last_not_of(';') + 1);
  return cat("`", statement.substr(0, end), end + 1 < statement.size() ? " ...`" : "`");
}

std::string bindings_of(const Culprit& constraint) {
  constexpr size_t kLongestValue = 12;
  std::vector<std::string> parts;
  for (const auto& [name, value] : constraint.bindings) {
    if (value.to_dzn().size() <= kLongestValue) parts.push_back(cat(name, " = ", value.to_dzn()));
  }
  return join(parts, ", ");
}

/// The runs of one rule go together.
std::string cited(const std::vector<Reason>& reasons) {
  constexpr size_t kMostRuns = 6;
  std::vector<std::string> clauses;
  for (auto first = reasons.begin(); first != reasons.end(); ++first) {
    const auto is_same = [rule = rule_of(*first)](const Reason& other) {
      return rule_of(other) == rule;
    };
    if (std::any_of(reasons.begin(), first, is_same)) continue;
    std::vector<std::string> runs;
    for (const Reason& reason : reasons) {
      const std::string run = bindings_of(reason.constraint);
      if (is_same(reason) && !run.empty() && std::ranges::count(runs, run) == 0)
        runs.push_back(run);
    }
    if (runs.size() > kMostRuns + 1) {
      runs[kMostRuns] = cat("and ", runs.size() - kMostRuns, " more");
      runs.resize(kMostRuns + 1);
    }
    const int line = first->constraint.line;
    clauses.push_back(cat(
        rule_of(*first),
        line == 0 ? "" : cat(" (line ", line, runs.empty() ? "" : ": ", join(runs, "; "), ")")));
  }
  return cat(clauses.size() == 1 ? "the rule " : "the rules ", listed(clauses, clauses.size()));
}

}  // namespace

std::string Fact::place() const {
  std::vector<std::string> parts;
  parts.reserve(index.size());
  for (const Value& part : index) parts.push_back(part.to_dzn());
  return parts.empty() ? name : cat(name, "[", join(parts, ", "), "]");
}

std::string Step::sentence() const {
  constexpr size_t kMostUsed = 8;
  constexpr size_t kMostCutOff = 3;
  if (reasons.empty() && uses.empty())
    return cat("From the start, ", counted(facts.size(), "value"),
               facts.size() == 1 ? " is" : " are", " known.");
  std::string text = stated(facts, facts.size());
  if (!reasons.empty()) text += cat(", by ", cited(reasons));
  if (!uses.empty()) text += cat(", given that ", stated(uses, kMostUsed));
  std::vector<std::string> places;
  places.reserve(cut_off.size());
  for (const Fact& fact : cut_off) places.push_back(fact.place());
  if (!places.empty())
    text +=
        cat(". Otherwise a part would be cut off, such as that with ", listed(places, kMostCutOff));
  if (places.empty() && would_cross) text += ". Otherwise two regions would cut each other in two";
  return text + ".";
}

}  // namespace gsolve
