#pragma once

#include <memory>
#include <optional>
#include <string>

#include "flatten/model.hpp"
#include "search/search.hpp"

namespace gsolve::report {

struct Outcome {
  search::Status status = search::Status::Unknown;
  uint64_t solutions = 0;
};

/// Turns results into what is printed.
class Format {
 public:
  virtual ~Format() = default;

  virtual std::string solution(Model& model, const ir::Valuation& solution) const = 0;
  /// The last thing printed. It must not touch the model, which may be in any state.
  virtual std::string outcome(const Outcome& outcome) const = 0;
};

std::unique_ptr<Format> text_format();
std::unique_ptr<Format> json_format();

}  // namespace gsolve::report
