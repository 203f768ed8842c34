// How branch and cut deals with the subproblem.

#include <cmath>

#include "lp/branch_and_cut.hpp"

namespace gsolve::lp {

std::vector<int64_t> BranchAndCut::rounded_images() const {
  std::vector<int64_t> values;
  values.reserve(formulation_.images.size());
  for (const Image& image : formulation_.images) {
    int64_t& sum = values.emplace_back();
    for (Column column = image.first; column < image.first + image.count; ++column) {
      const Range range = domains_.local()[column];
      const double value = lp_.point()[column];
      const Wide nearest = value == 0 ? 0 : static_cast<Wide>(std::round(value));
      sum += static_cast<int64_t>(std::clamp<Wide>(nearest, range.lo, range.hi));
    }
  }
  return values;
}

void BranchAndCut::check_point() {
  const std::vector<int64_t> values = rounded_images();
  Wide cost = 0;
  for (size_t i = 0; i < values.size(); ++i)
    cost += Wide{values[i]} * formulation_.costs[formulation_.images[i].first];
  own_effort_ += 0.02 * static_cast<double>(values.size());
  const bool is_wanted = !cutoff_ || cost <= *cutoff_;
  const std::optional<Branch> choice = brancher_.choose_among(lp_.live_columns());
  const bool is_rest_wide = choice && formulation_.bounds[choice->column].is_wide();
  const Verdict verdict = is_wanted || is_rest_wide
                              ? subproblem_.check(formulation_, values, rounds_.patience)
                              : Verdict();
  if (verdict.kind == Verdict::Kind::Accepted) return;
  if (verdict.kind == Verdict::Kind::Refuted) return learn_from(verdict, values);
  if (choice && !is_rest_wide) return branch(*choice);
  // The node has no other values for the images that the subproblem holds to.
  if (is_wanted || is_rest_wide) {
    ++rounds_.patience;
  } else {
    close();
  }
}

void BranchAndCut::learn_from(const Verdict& refutation, const std::vector<int64_t>& values) {
  // If each value is at an end of its range, then "one of them moves" is a row.
  RowBuilder row;
  bool is_linear = true;
  std::vector<Column> columns;
  for (const uint32_t number : refutation.core) {
    const Image& image = formulation_.images[number];
    const Range range = image.count > 1 ? image.range : domains_.global()[image.first];
    is_linear &= values[number] == range.lo || values[number] == range.hi;
    const int sign = values[number] == range.lo ? 1 : -1;
    row.add_constant(-Wide{values[number]} * sign);
    for (uint32_t i = 0; i < image.count; ++i) row.add(columns.emplace_back(image.first + i), sign);
  }
  std::optional<Row> cut = is_linear ? row.finish(1, {}, domains_.global()) : std::nullopt;
  if (cut && cut->is_contradiction()) {
    tree_ = {};
    return close();
  }
  if (cut) cutter_.add({"Benders cut", std::move(*cut)});
  const std::optional<Branch> choice = brancher_.choose_among(columns);
  if (!choice) return close();
  if (!cut || ++rounds_.refutations > context_.params->lp_refutations_at_node ||
      lp_.load_violated(true).count == 0)
    branch(*choice);
}

}  // namespace gsolve::lp
