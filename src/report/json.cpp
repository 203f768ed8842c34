#include "data/format.hpp"
#include "report/format.hpp"

namespace gsolve::report {
namespace {

constexpr std::string_view kStatusNames[] = {"SATISFIED", "ALL_SOLUTIONS", "OPTIMAL",
                                             "UNSATISFIABLE", "UNKNOWN"};

template <typename Pairs>
std::string object(const Pairs& pairs, const Enums& enums) {
  std::vector<std::string> members;
  members.reserve(pairs.size());
  for (const auto& [name, value] : pairs)
    members.push_back(cat(quote(name), ":", to_json(value, enums)));
  return cat("{", join(members, ","), "}");
}

class JsonFormat final : public Format {
 public:
  std::string solution(Model& model, const ir::Valuation& solution) const override {
    const auto& objective = model.problem().objective;
    return cat(R"({"type":"solution","values":)",
               object(model.shown(gsolve::values_in(solution)), model.enums()),
               objective ? cat(R"(,"objective":)", solution[objective->term]) : "", "}\n");
  }

  std::string forced(Model& model, const search::ForcedValues& values) const override {
    return cat(R"({"type":"forced","values":)",
               object(model.shown(values_in(values)), model.enums()), "}\n");
  }

  std::string conflict(const Model& model, const std::vector<ir::Origin>& origins) const override {
    std::vector<std::string> constraints;
    for (const ir::Origin origin : origins) {
      const auto& [statement, bindings] = model.provenance(origin);
      constraints.push_back(cat(R"({"file":)", quote(statement.source->name), R"(,"line":)",
                                statement.line(), R"(,"bindings":)",
                                object(bindings, model.enums()), "}"));
    }
    return cat(R"({"type":"conflict","constraints":[)", join(constraints, ","), "]}\n");
  }

  std::string remark(std::string_view text) const override {
    return cat(R"({"type":"remark","text":)", quote(text), "}\n");
  }

  std::string outcome(const Outcome& outcome) const override {
    const std::optional<bool> is_unique = outcome.is_unique();
    const char* verdict = !is_unique ? "null" : *is_unique ? "true" : "false";
    return cat(R"({"type":"status","status":")", kStatusNames[static_cast<size_t>(outcome.status)],
               R"(","solutions":)", outcome.solutions,
               outcome.question == Question::Unique ? cat(R"(,"unique":)", verdict) : "", "}\n");
  }
};

}  // namespace

std::unique_ptr<Format> json_format() { return std::make_unique<JsonFormat>(); }

}  // namespace gsolve::report
