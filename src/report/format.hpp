#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "flatten/model.hpp"
#include "report/question.hpp"
#include "search/inquiry.hpp"

namespace gsolve::report {

struct Outcome {
  Question question = Question::Solve;
  search::Status status = search::Status::Unknown;
  uint64_t solutions = 0;

  /// For Question::Unique. Empty while undecided.
  std::optional<bool> is_unique() const {
    if (solutions >= 2 || status == search::Status::Unsatisfiable) return false;
    return status == search::Status::AllSolutions ? std::optional(true) : std::nullopt;
  }
};

/// Turns results into what is printed.
class Format {
 public:
  virtual ~Format() = default;

  virtual std::string solution(Model& model, const ir::Valuation& solution) const = 0;
  /// Where two solutions differ.
  virtual std::string difference(Model& /*model*/, const ir::Valuation& /*first*/,
                                 const ir::Valuation& /*second*/) const {
    return "";
  }
  virtual std::string forced(Model& model, const search::ForcedValues& values) const = 0;
  virtual std::string conflict(const Model& model,
                               const std::vector<ir::Origin>& origins) const = 0;
  /// A sentence beside the results.
  virtual std::string remark(std::string_view text) const = 0;
  /// The last thing printed. It must not touch the model, which may be in any state.
  virtual std::string outcome(const Outcome& outcome) const = 0;
};

std::unique_ptr<Format> text_format(bool has_colour = false);
std::unique_ptr<Format> json_format();

inline TermValues values_in(const search::ForcedValues& forced) {
  return {[&forced](ir::Term term) -> std::optional<int64_t> {
            if (term.node() == 0) return term.is_negated() ? 1 : 0;
            const auto found = forced.find(term);
            return found != forced.end() ? std::optional(found->second) : std::nullopt;
          },
          false};
}

}  // namespace gsolve::report
