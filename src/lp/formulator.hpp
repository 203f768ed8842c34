#pragma once

#include <unordered_set>

#include "lp/formulation.hpp"

namespace gsolve::lp {

/// Builds a Formulation. Each graph constraint comes first, and may give its columns another form.
class Formulator {
 public:
  Formulator(const relax::LinearModel& model, Form form, const Context& context);

  const relax::LinearModel& model() const { return model_; }
  const Context& context() const { return context_; }
  Keep keep() const { return form_.keep; }
  /// Whether one more graph may merge edges. Each doubles the points that the subproblem must try.
  bool may_merge() const;
  void add_lifter(Lifter lifter) { result_.lifters.push_back(std::move(lifter)); }

  /// Whether the bit is a column that stands once in all the graphs, and so may change its form.
  bool is_own(Bit bit) const { return !bit.is_negated && uses_[bit.column] == 1; }
  /// The same quantity in the program.
  Bit carry(Bit bit, Role role = Role::Plain);
  /// The same for a whole graph, with rows that tie each edge to its ends.
  relax::Graph carry(relax::Graph graph);
  /// One column for the sum of two own bits of equal cost.
  Column merge(Bit a, Bit b, int64_t most);
  /// The first of `count` Boolean columns whose sum is an own bit.
  Column split(Bit bit, uint32_t count);
  Column helper() { return add_column({0, 1}, 0, Role::Helper); }
  void rule_out(Column column) { result_.bounds[column] = {}; }
  /// Leaves a column that is probably 0 to pricing.
  void postpone(Bit bit);

  RowBuilder& row() { return row_; }
  void post(RowBuilder::Side lo, RowBuilder::Side hi, bool is_lazy = false);
  void add_separator(std::unique_ptr<Separator> separator) {
    result_.separators.push_back(std::move(separator));
  }

  /// Adds the model's other columns and its rows.
  Formulation finish();

 private:
  Column add_column(Range range, int64_t cost, Role role);
  void add_image(Image image);
  void carry(const Row& row);

  const relax::LinearModel& model_;
  Form form_;
  const Context& context_;
  Formulation result_;
  RowBuilder row_;
  // These three are by the model's column.
  std::vector<uint8_t> uses_;
  /// 1 + the number of its image, or 0.
  std::vector<uint32_t> image_of_;
  std::vector<int64_t> weights_;
  std::unordered_set<uint64_t> posted_;
};

}  // namespace gsolve::lp
