#pragma once

#include <optional>
#include <span>

#include "generate/rules.hpp"

namespace gsolve::generate {

/// The shown values of the rules' last problem, laid over the board. Shown terms go by their
/// numbers in the problem.
class Overlay {
 public:
  explicit Overlay(Rules& rules);

  /// With the known ones.
  size_t value_count() const { return value_count_; }
  std::optional<size_t> cell_of(size_t term) const { return terms_[term].cell; }
  /// Such as `x[2, 3]`.
  std::string name_of(size_t term) const;
  /// The cells round which a solution is the same all over. A term that is `open` counts as varied.
  Cells dull_cells(const ir::Valuation& solution, std::span<const size_t> open) const;
  /// Whether there is next to nothing to solve: the data gives nearly all of the solution, or that
  /// is the same all over.
  bool is_trivial(const ir::Valuation& solution) const;

 private:
  struct Place {
    size_t name;
    /// In its array, if that holds only numbers.
    std::optional<size_t> position;
    std::optional<size_t> cell;
  };

  flatten::Instance& instance_;
  const Grid& grid_;
  size_t value_count_ = 0;
  std::vector<Place> terms_;
  /// For each array that fits the board: its number among the shown names, and each item's cell.
  std::vector<std::pair<size_t, std::vector<std::optional<size_t>>>> layers_;
};

}  // namespace gsolve::generate
