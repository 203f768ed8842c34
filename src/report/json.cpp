#include <algorithm>

#include "answer/text.hpp"
#include "report/format.hpp"
#include "report/statistics.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

/// With a comma before it. It is left out if the list is empty.
std::string member(std::string_view name, const std::vector<int64_t>& numbers, const Scale& scale) {
  return numbers.empty() ? "" : cat(",", quote(name), ":[", listed(numbers, ",", scale), "]");
}

/// The same for the names of the indices, where a shown array has any. Its nested lists lack them.
std::string named_indices(const std::vector<NamedValue>& values) {
  const auto is_named = [](const Value& axis) {
    return !axis.items().empty() && !axis.items()[0].text().empty();
  };
  std::vector<std::string> arrays;
  for (const auto& [name, value] : values) {
    if (std::ranges::none_of(value.index_sets(), is_named)) continue;
    std::vector<std::string> axes;
    for (const Value& axis : value.index_sets()) {
      const Value list(Value::Kind::Tuple, {.items = {axis.items().begin(), axis.items().end()}});
      axes.push_back(is_named(axis) ? list.to_json() : "null");
    }
    arrays.push_back(cat(quote(name), ":[", join(axes, ","), "]"));
  }
  return arrays.empty() ? "" : cat(R"(,"indices":{)", join(arrays, ","), "}");
}

class JsonFormat final : public Format {
 public:
  bool shows_blocks() const override { return false; }

  std::string solution(const Solution& solution) const override {
    return cat(R"({"type":"solution","values":)", answer::to_json(solution.values),
               solution.objective
                   ? cat(R"(,"objective":)", solution.scale(*solution.objective).to_json())
                   : "",
               member("objectives", solution.objectives, solution.scale),
               named_indices(solution.values), "}\n");
  }

  std::string remark(std::string_view text) const override {
    return cat(R"({"type":"remark","text":)", quote(text), "}\n");
  }

 private:
  std::string forced(const Solution& shared) const override {
    return cat(R"({"type":"forced","values":)", answer::to_json(shared.values),
               named_indices(shared.values), "}\n");
  }

  std::string conflict(const std::vector<Culprit>& culprits, bool is_minimal) const override {
    std::vector<std::string> constraints;
    constraints.reserve(culprits.size());
    for (const Culprit& culprit : culprits) {
      constraints.push_back(cat("{", culprit_json(culprit), "}"));
    }
    return cat(R"({"type":"conflict","constraints":[)", join(constraints, ","), "]",
               is_minimal ? "" : R"(,"minimal":false)", "}\n");
  }

  std::string status(const Outcome& outcome) const override {
    const std::optional<bool> is_unique = outcome.is_unique();
    const std::optional<double> gap = outcome.gap();
    const char* verdict = !is_unique ? "null" : *is_unique ? "true" : "false";
    return cat(R"({"type":"status","status":")", name_of(outcome.status), R"(","solutions":)",
               outcome.count,
               outcome.question == Question::Unique ? cat(R"(,"unique":)", verdict) : "",
               outcome.bound ? cat(R"(,"bound":)", outcome.scale(*outcome.bound).to_json()) : "",
               member("bounds", outcome.bounds, outcome.scale),
               gap ? cat(R"(,"gap":)", percentage(*gap)) : "",
               outcome.caveat ? cat(R"(,"caveat":)", quote(*outcome.caveat)) : "", "}\n");
  }
};

}  // namespace

std::string culprit_json(const Culprit& culprit) {
  std::vector<std::string> calls;
  calls.reserve(culprit.calls.size());
  for (const Call& call : culprit.calls)
    calls.push_back(cat(R"({"file":)", quote(call.file), R"(,"line":)", call.line, "}"));
  return cat(R"("file":)", quote(culprit.file), R"(,"line":)", culprit.line, R"(,"bindings":)",
             answer::to_json(culprit.bindings),
             culprit.domain.empty() ? ""
                                    : cat(R"(,"variable":)", quote(culprit.variable),
                                          R"(,"domain":)", quote(culprit.domain)),
             culprit.runs > 1 ? cat(R"(,"runs":)", culprit.runs) : "",
             calls.empty() ? "" : cat(R"(,"calls":[)", join(calls, ","), "]"));
}

std::unique_ptr<Format> json_format() { return std::make_unique<JsonFormat>(); }

}  // namespace gsolve::report
