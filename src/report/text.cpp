#include "answer/text.hpp"

#include "report/format.hpp"
#include "support/stack.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

constexpr std::string_view kSolutionEnd = "----------\n";

void list_differences(const std::string& name, const Value& a, const Value& b,
                      std::vector<std::string>& found) {
  guard_stack();
  if (a.items().empty() || a.kind() == Value::Kind::Set) {
    if (a != b) found.push_back(cat(name, " is ", a.to_dzn(), " or ", b.to_dzn()));
    return;
  }
  for (size_t i = 0; i < a.items().size(); ++i) {
    if (a.items()[i] == b.items()[i]) continue;
    list_differences(answer::element_name(name, a, i), a.items()[i], b.items()[i], found);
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
  TextFormat(bool has_colour, bool is_bare) : has_colour_(has_colour), is_bare_(is_bare) {}

  bool shows_blocks() const override { return true; }

  std::string solution(const Solution& solution) const override {
    const bool is_drawn = solution.picture && !solution.picture->is_for_files_only;
    std::string text = is_drawn ? to_terminal(*solution.picture, has_colour_) : "";
    if (solution.output) {
      text += *solution.output;
    } else if (text.empty()) {
      text = answer::to_dzn(solution.values);
    }
    if (is_bare_) return text;
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return cat(text, kSolutionEnd);
  }

  std::string remark(std::string_view text) const override { return cat("% ", text, "\n"); }

 private:
  std::string difference(const Solution& first, const Solution& second) const override {
    constexpr size_t kMostListed = 20;
    std::vector<std::string> found;
    for (size_t i = 0; i < first.values.size(); ++i)
      list_differences(first.values[i].name, first.values[i].value, second.values[i].value, found);
    std::string text = cat("% the two differ in ", counted(found.size(), "value"), ":\n");
    for (size_t i = 0; i < std::min(found.size(), kMostListed); ++i)
      text += cat("%   ", found[i], "\n");
    return found.size() > kMostListed ? cat(text, "%   and ", found.size() - kMostListed, " more\n")
                                      : text;
  }

  std::string forced(const Solution& shared) const override { return solution(shared); }

  std::string conflict(const std::vector<Culprit>& culprits, bool is_minimal) const override {
    std::string text =
        culprits.size() == 1
            ? "This constraint cannot hold:\n"
            : cat("These ", culprits.size(), " constraints conflict",
                  is_minimal ? ":\n" : ", though perhaps not all of them are needed:\n");
    for (const auto& [file, line, statement, bindings, variable, domain, runs, calls] : culprits) {
      text += cat("  ", file, ", line ", line);
      for (const auto& [name, value] : bindings) text += cat(", ", name, " = ", value.to_dzn());
      if (runs > 1) text += cat(", all ", runs, " runs");
      if (!domain.empty()) {
        text += cat(": the domain ", domain, " of ", variable, "\n");
        continue;
      }
      const size_t line_end = statement.find('\n');
      text +=
          cat(": ", statement.substr(0, line_end), line_end < statement.size() ? " ..." : "", "\n");
      for (const Call& call : calls) {
        text += cat("    called from ", call.file == file ? "" : call.file + ", ", "line ",
                    call.line, ": ", call.text.substr(0, call.text.find('\n')), "\n");
      }
    }
    return text;
  }

  std::string status(const Outcome& outcome) const override {
    std::string verdict;
    if (outcome.question == Question::Count && outcome.status != Status::Unknown) {
      verdict = cat(outcome.status == Status::Satisfied ? "at least " : "", outcome.count, "\n");
    }
    if (outcome.question == Question::Unique && outcome.count > 0) {
      const std::optional<bool> is_unique = outcome.is_unique();
      verdict = !is_unique ? "% undecided\n" : *is_unique ? "% unique\n" : "% not unique\n";
    }
    return is_bare_ ? verdict : verdict + status_line(outcome.status);
  }

  bool has_colour_;
  bool is_bare_;
};

}  // namespace

std::unique_ptr<Format> text_format(bool has_colour, bool is_bare) {
  return std::make_unique<TextFormat>(has_colour, is_bare);
}

}  // namespace gsolve::report
