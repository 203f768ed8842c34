#include "answer/text.hpp"
#include "report/format.hpp"
#include "report/statistics.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

/// With a comma before it. It is left out if the list is empty.
std::string member(std::string_view name, const std::vector<int64_t>& numbers) {
  return numbers.empty() ? "" : cat(",", quote(name), ":[", listed(numbers, ","), "]");
}

class JsonFormat final : public Format {
 public:
  bool shows_blocks() const override { return false; }

  std::string solution(const Solution& solution) const override {
    return cat(R"({"type":"solution","values":)", answer::to_json(solution.values),
               solution.objective ? cat(R"(,"objective":)", *solution.objective) : "",
               member("objectives", solution.objectives), "}\n");
  }

  std::string remark(std::string_view text) const override {
    return cat(R"({"type":"remark","text":)", quote(text), "}\n");
  }

 private:
  std::string forced(const Solution& shared) const override {
    return cat(R"({"type":"forced","values":)", answer::to_json(shared.values), "}\n");
  }

  std::string conflict(const std::vector<Culprit>& culprits, bool is_minimal) const override {
    std::vector<std::string> constraints;
    constraints.reserve(culprits.size());
    for (const Culprit& culprit : culprits) {
      constraints.push_back(cat(R"({"file":)", quote(culprit.file), R"(,"line":)", culprit.line,
                                R"(,"bindings":)", answer::to_json(culprit.bindings),
                                culprit.domain.empty()
                                    ? ""
                                    : cat(R"(,"variable":)", quote(culprit.variable),
                                          R"(,"domain":)", quote(culprit.domain)),
                                culprit.runs > 1 ? cat(R"(,"runs":)", culprit.runs) : "", "}"));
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
               outcome.bound ? cat(R"(,"bound":)", *outcome.bound) : "",
               member("bounds", outcome.bounds), gap ? cat(R"(,"gap":)", percentage(*gap)) : "",
               outcome.caveat ? cat(R"(,"caveat":)", quote(*outcome.caveat)) : "", "}\n");
  }
};

}  // namespace

std::unique_ptr<Format> json_format() { return std::make_unique<JsonFormat>(); }

}  // namespace gsolve::report
