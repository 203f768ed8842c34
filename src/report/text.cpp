#include "data/format.hpp"
#include "report/format.hpp"

namespace gsolve::report {
namespace {

using search::Status;

std::string assignments(const std::vector<NamedValue>& values, const Enums& enums) {
  std::string text;
  for (const auto& [name, value] : values) {
    const std::string literal = to_dzn(value, enums);
    text += cat(name, literal.find('\n') == std::string::npos ? " = " : " =\n", literal, ";\n");
  }
  return text;
}

class TextFormat final : public Format {
 public:
  std::string solution(Model& model, const ir::Valuation& solution) const override {
    const TermValues values = values_in(solution);
    std::string text =
        model.has_output() ? model.output(values) : assignments(model.shown(values), model.enums());
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return text + "----------\n";
  }

  std::string outcome(const Outcome& outcome) const override {
    switch (outcome.status) {
      case Status::Satisfied: return "";
      case Status::Unsatisfiable: return "=====UNSATISFIABLE=====\n";
      case Status::Unknown: return "=====UNKNOWN=====\n";
      default: return "==========\n";
    }
  }
};

}  // namespace

std::unique_ptr<Format> text_format() { return std::make_unique<TextFormat>(); }

}  // namespace gsolve::report
