#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <string>

#include "ir/valuation.hpp"

namespace gsolve::solve {

/// Says that one of the terms must differ from the value that it had in a solution.
class Nogood {
 public:
  using Terms = std::shared_ptr<const std::vector<ir::Term>>;

  Nogood(Terms terms, const ir::Valuation& solution) : terms_(std::move(terms)) {
    for (const ir::Term term : *terms_) {
      auto rest = static_cast<uint64_t>(solution[term]);
      for (; rest >= kMore; rest /= kMore) values_ += static_cast<char>(kMore + rest % kMore);
      values_ += static_cast<char>(rest);
    }
  }

  const Terms& terms() const { return terms_; }
  /// Whether `test(term, value)` holds for one of them. It stops at the first.
  template <typename Test>
  bool any(Test test) const {
    auto byte = values_.begin();
    return std::ranges::any_of(*terms_, [&](ir::Term term) {
      uint64_t value = 0;
      for (uint64_t unit = 1, digit = kMore; digit >= kMore; unit *= kMore) {
        digit = static_cast<uint8_t>(*byte++);
        value += digit % kMore * unit;
      }
      return test(term, static_cast<int64_t>(value));
    });
  }

 private:
  static constexpr uint64_t kMore = 128;

  Terms terms_;
  /// In LEB128, since a count may leave millions of them.
  std::string values_;
};

using Nogoods = std::deque<Nogood>;

}  // namespace gsolve::solve
