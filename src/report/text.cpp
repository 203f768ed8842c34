#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "report/format.hpp"
#include "report/picture.hpp"

namespace gsolve::report {
namespace {

using search::Status;

constexpr std::string_view kSolutionEnd = "----------\n";

std::string assignments(const std::vector<NamedValue>& values, const Enums& enums) {
  std::string text;
  for (const auto& [name, value] : values) {
    const std::string literal = to_dzn(value, enums);
    text += cat(dzn_name(name), literal.find('\n') == std::string::npos ? " = " : " =\n", literal,
                ";\n");
  }
  return text;
}

void list_differences(const std::string& name, const Value& a, const Value& b, const Enums& enums,
                      std::vector<std::string>& found) {
  if (!a.is_collection() || a.is_set()) {
    if (!same(a, b)) found.push_back(cat(name, " is ", to_dzn(a, enums), " or ", to_dzn(b, enums)));
    return;
  }
  const Elements first(a, {});
  const Elements second(b, {});
  for (size_t i = 0; i < first.size(); ++i) {
    if (same(first[i], second[i])) continue;
    list_differences(element_name(name, a, i, enums), first[i], second[i], enums, found);
  }
}

std::string status_line(Status status) {
  switch (status) {
    case Status::Satisfied: return "";
    case Status::Unsatisfiable: return "=====UNSATISFIABLE=====\n";
    case Status::Unknown: return "=====UNKNOWN=====\n";
    default: return "==========\n";
  }
}

class TextFormat final : public Format {
 public:
  explicit TextFormat(bool has_colour) : has_colour_(has_colour) {}

  std::string solution(Model& model, const ir::Valuation& solution) const override {
    const TermValues values = gsolve::values_in(solution);
    std::string text = picture(model, values);
    if (model.has_output()) {
      text += model.output(values);
    } else if (text.empty()) {
      text = assignments(model.shown(values), model.enums());
    }
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return cat(text, kSolutionEnd);
  }

  std::string difference(Model& model, const ir::Valuation& first,
                         const ir::Valuation& second) const override {
    constexpr size_t kMostListed = 20;
    const std::vector<NamedValue> a = model.shown(gsolve::values_in(first));
    const std::vector<NamedValue> b = model.shown(gsolve::values_in(second));
    std::vector<std::string> found;
    for (size_t i = 0; i < a.size(); ++i)
      list_differences(a[i].name, a[i].value, b[i].value, model.enums(), found);
    std::string text = cat("% the two differ in ", counted(found.size(), "value"), ":\n");
    for (size_t i = 0; i < std::min(found.size(), kMostListed); ++i)
      text += cat("%   ", found[i], "\n");
    return found.size() > kMostListed ? cat(text, "%   and ", found.size() - kMostListed, " more\n")
                                      : text;
  }

  std::string forced(Model& model, const search::ForcedValues& known) const override {
    const TermValues values = values_in(known);
    const std::string drawn = picture(model, values);
    return cat(drawn.empty() ? assignments(model.shown(values), model.enums()) : drawn,
               kSolutionEnd);
  }

  std::string conflict(const Model& model, const std::vector<ir::Origin>& origins) const override {
    std::string text = origins.size() == 1
                           ? "This constraint cannot hold:\n"
                           : cat("These ", origins.size(), " constraints conflict:\n");
    for (const ir::Origin origin : origins) {
      const auto& [statement, bindings] = model.provenance(origin);
      text += cat("  ", statement.source->name, ", line ", statement.line());
      for (const auto& [name, value] : bindings)
        text += cat(", ", name, " = ", to_dzn(value, model.enums()));
      const std::string_view source = statement.text();
      const size_t line_end = source.find('\n');
      text += cat(": ", source.substr(0, line_end), line_end < source.size() ? " ..." : "", "\n");
    }
    return text;
  }

  std::string remark(std::string_view text) const override { return cat("% ", text, "\n"); }

  std::string outcome(const Outcome& outcome) const override {
    std::string answer;
    if (outcome.question == Question::Count && outcome.status != Status::Unknown) {
      answer = cat(outcome.status == Status::Satisfied ? "at least " : "", outcome.solutions, "\n");
    }
    if (outcome.question == Question::Unique && outcome.solutions > 0) {
      const std::optional<bool> is_unique = outcome.is_unique();
      answer = !is_unique ? "% undecided\n" : *is_unique ? "% unique\n" : "% not unique\n";
    }
    return answer + status_line(outcome.status);
  }

 private:
  std::string picture(Model& model, const TermValues& values) const {
    return model.has_drawing() ? to_terminal(model.draw(values), has_colour_) : "";
  }

  bool has_colour_;
};

}  // namespace

std::unique_ptr<Format> text_format(bool has_colour) {
  return std::make_unique<TextFormat>(has_colour);
}

}  // namespace gsolve::report
