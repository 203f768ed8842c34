#include "flatten/sizes.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "support/error.hpp"
#include "support/stack.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Expr;
using syntax::ExprKind;
using syntax::Operator;
using syntax::StatementKind;

bool is_range(const Expr& expr) {
  return expr.kind == ExprKind::Binary && expr.op == Operator::Range;
}

std::optional<int64_t> size_of_literal_range(const Expr& expr) {
  const auto is_small = [](const Expr* end) {
    return end->kind == ExprKind::Integer && end->integer >= 0 && end->integer < INT32_MAX;
  };
  if (!is_range(expr) || !std::ranges::all_of(expr.children, is_small)) return {};
  return std::max<int64_t>(expr.children[1]->integer - expr.children[0]->integer + 1, 0);
}

/// As far as it shows without evaluating anything, since the data may refer to the missing size.
std::vector<int64_t> shape_of(const Expr& value) {
  guard_stack();
  if (value.kind == ExprKind::PlainArray || value.kind == ExprKind::Array) return value.shape;
  if (value.kind == ExprKind::List) {
    std::vector<int64_t> shape;
    if (!value.children.empty()) shape = shape_of(*value.children[0]);
    shape.insert(shape.begin(), std::ssize(value.children));
    return shape;
  }
  if (const std::optional<int64_t> size = size_of_literal_range(value)) return {*size};
  if (value.kind != ExprKind::Call || value.children.empty()) return {};
  if (value.text == "$labelled") return shape_of(*value.children[0]);
  if (value.text == "array1d") {
    const Expr& items = *value.children.back();
    std::vector<int64_t> whole = shape_of(items);
    if (items.kind == ExprKind::List || whole.empty()) return whole;
    return {std::reduce(whole.begin(), whole.end(), int64_t{1}, std::multiplies())};
  }
  std::vector<int64_t> shape;
  for (size_t i = 0; value.text.starts_with("array") && i + 1 < value.children.size(); ++i) {
    const std::optional<int64_t> size = size_of_literal_range(*value.children[i]);
    if (!size) return {};
    shape.push_back(*size);
  }
  return shape;
}

void refuse_unsupported(const Expr& value) {
  guard_stack();
  if (value.kind == ExprKind::Unsupported) throw Error(value.span, value.text);
  if (value.kind != ExprKind::List) return;
  for (const Expr* item : value.children) refuse_unsupported(*item);
}

class Sizes {
 public:
  Sizes(data::DataSet& data, bool keeps_defaults) : data_(data), keeps_defaults_(keeps_defaults) {}

  void read(const syntax::Statement& s) {
    if (s.kind == StatementKind::Let && s.target->kind == ExprKind::Name)
      definitions_[s.target->text] = s.value;
    if (s.kind != StatementKind::Param) return;
    for (const auto& [name, dimensions] : s.declarators) {
      const data::DataSet::Entry* entry = data_.find(name->text);
      if (entry != nullptr && !dimensions.empty()) {
        fit(*entry, dimensions);
      } else if (entry != nullptr) {
        definitions_[name->text] = entry->expression;
      } else if (dimensions.empty() && !s.type.is_set) {
        // A default that is worked out from other values is no size to replace.
        if (s.value == nullptr || (!keeps_defaults_ && s.value->kind == ExprKind::Integer)) {
          missing_.insert(name->text);
        } else {
          definitions_[name->text] = s.value;
        }
      }
    }
  }

 private:
  static constexpr int64_t kLargest = INT32_MAX;

  void fit(const data::DataSet::Entry& array, const std::vector<Expr*>& dimensions) {
    if (missing_.empty()) return;
    // Otherwise the missing size would take the blame.
    refuse_unsupported(*array.expression);
    if (const ExprKind kind = array.expression->kind;
        kind == ExprKind::Integer || kind == ExprKind::Decimal || kind == ExprKind::String) {
      throw Error(array.expression->span,
                  cat(code(array.name->text), " must be an array, but this is a single value"));
    }
    std::vector<int64_t> shape = shape_of(*array.expression);
    if (!array.cells.empty() && dimensions.size() == 1) shape = {std::ssize(array.cells)};
    if (shape.size() < dimensions.size() && shape != std::vector<int64_t>{0}) return;
    for (size_t axis = 0; axis < std::min(shape.size(), dimensions.size()); ++axis)
      solve(*dimensions[axis], shape[axis], array.expression->span);
  }

  /// An extent grows with its size in any sensible model, so bisection finds that.
  void solve(const Expr& indices, int64_t extent, const Span& origin) {
    unknown_.clear();
    const auto extent_at = [&](int64_t size) {
      trial_ = size;
      steps_ = 0;
      return extent_of(indices);
    };
    if (!extent_at(0) || unknown_.empty()) return;
    int64_t least = 0;
    for (int64_t most = kLargest; least < most;) {
      const int64_t middle = least + (most - least) / 2;
      if (extent_at(middle).value_or(kLargest) < extent) {
        least = middle + 1;
      } else {
        most = middle;
      }
    }
    if (extent_at(least) != extent || extent_at(least + 1) == extent) return;
    auto tree = std::make_unique<syntax::Tree>();
    Expr* size = tree->make_integer(origin, least);
    tree->add_assignment(tree->make_text(ExprKind::Name, origin, unknown_), size);
    data_.add(std::move(tree));
    definitions_[unknown_] = size;
    missing_.erase(unknown_);
  }

  /// What a name stands for, where that is known.
  const Expr* meaning(const Expr& name) {
    constexpr int kMostSteps = 1000;
    const auto found = definitions_.find(name.text);
    return found != definitions_.end() && ++steps_ < kMostSteps ? found->second : nullptr;
  }

  std::optional<int64_t> extent_of(const Expr& indices) {
    if (indices.kind == ExprKind::Name) {
      const Expr* meant = meaning(indices);
      return meant != nullptr ? extent_of(*meant) : std::nullopt;
    }
    if (indices.kind == ExprKind::Call && indices.text == "named" && !indices.children.empty())
      return extent_of(*indices.children[0]);
    if (!is_range(indices)) return {};
    const auto lo = value_of(*indices.children[0]);
    const auto hi = value_of(*indices.children[1]);
    return lo && hi ? std::optional(*hi - *lo + 1) : std::nullopt;
  }

  /// Of sums and products in which one missing parameter has the trial value.
  std::optional<int64_t> value_of(const Expr& expr) {
    guard_stack();
    const auto small = [](int64_t value) {
      return value >= -kLargest && value <= kLargest ? std::optional(value) : std::nullopt;
    };
    if (expr.kind == ExprKind::Integer) return small(expr.integer);
    if (expr.kind == ExprKind::Decimal && expr.numbers[0].places == 0)
      return small(expr.numbers[0].units);
    if (expr.kind == ExprKind::Name && missing_.contains(expr.text)) {
      if (unknown_.empty()) unknown_ = expr.text;
      return unknown_ == expr.text ? std::optional(trial_) : std::nullopt;
    }
    if (expr.kind == ExprKind::Name) {
      const Expr* meant = meaning(expr);
      return meant != nullptr ? value_of(*meant) : std::nullopt;
    }
    if (expr.kind != ExprKind::Binary && expr.kind != ExprKind::Unary) return {};
    const auto left = expr.kind == ExprKind::Binary ? value_of(*expr.children[0]) : 0;
    const auto right = value_of(*expr.children.back());
    if (!left || !right) return {};
    switch (expr.op) {
      case Operator::Add: return small(*left + *right);
      case Operator::Negate:
      case Operator::Subtract: return small(*left - *right);
      case Operator::Multiply: return small(*left * *right);
      default: return {};
    }
  }

  data::DataSet& data_;
  bool keeps_defaults_;
  std::map<std::string, const Expr*> definitions_;
  std::set<std::string> missing_;
  std::string unknown_;
  int64_t trial_ = 0;
  int steps_ = 0;
};

}  // namespace

void infer_sizes(const std::vector<Step>& steps, data::DataSet& data) {
  // The defaults that no array replaces may then help to find other sizes.
  for (const bool keeps_defaults : {false, true}) {
    Sizes sizes(data, keeps_defaults);
    for (const Step& step : steps) sizes.read(*step.statement);
  }
}

}  // namespace gsolve::flatten
