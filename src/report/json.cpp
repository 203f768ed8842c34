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
               object(model.shown(values_in(solution)), model.enums()),
               objective ? cat(R"(,"objective":)", solution[objective->term]) : "", "}\n");
  }

  std::string outcome(const Outcome& outcome) const override {
    return cat(R"({"type":"status","status":")", kStatusNames[static_cast<size_t>(outcome.status)],
               R"(","solutions":)", outcome.solutions, "}\n");
  }
};

}  // namespace

std::unique_ptr<Format> json_format() { return std::make_unique<JsonFormat>(); }

}  // namespace gsolve::report
