#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gsolve/outcome.hpp"

namespace gsolve::report {

/// Turns results into what is printed.
class Format {
 public:
  virtual ~Format() = default;

  /// Whether it prints a solution's `output` text and its picture.
  virtual bool shows_blocks() const = 0;
  virtual std::string solution(const Solution& solution) const = 0;
  /// A sentence beside the results.
  virtual std::string remark(std::string_view text) const = 0;
  /// All that follows an outcome's solutions, down to its status.
  std::string ending(const Outcome& outcome) const;

 private:
  /// Where two solutions differ.
  virtual std::string difference(const Solution& /*first*/, const Solution& /*second*/) const {
    return "";
  }
  virtual std::string forced(const Solution& shared) const = 0;
  virtual std::string conflict(const std::vector<Culprit>& culprits, bool is_minimal) const = 0;
  virtual std::string status(const Outcome& outcome) const = 0;
};

/// The solutions that an outcome holds, and its ending.
std::string whole_text(const Format& format, const Outcome& outcome);

/// If it `is_bare`, no line marks the end of a solution or of the search.
std::unique_ptr<Format> text_format(bool has_colour = false, bool is_bare = false);
std::unique_ptr<Format> json_format();
/// Its members, with no braces round them.
std::string culprit_json(const Culprit& culprit);

}  // namespace gsolve::report
