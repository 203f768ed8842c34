#pragma once

#include <optional>
#include <unordered_map>

#include "syntax/imported.hpp"

namespace gsolve::data {

/// Things in their order, each with a label by which data refers to it. Letter case counts only
/// where two labels differ in nothing else.
class Names {
 public:
  /// `origin` says where they come from, as in "the labels of `dist`".
  Names(syntax::Labels labels, const syntax::Labels& aliases, std::string origin);

  size_t size() const { return labels_.size(); }
  const syntax::Labels& labels() const { return labels_; }
  const std::string& origin() const { return origin_; }

  std::optional<size_t> find(const std::string& label) const;
  size_t count_known(const syntax::Labels& labels) const;
  /// Throws an Error at the label unless it is that of just one thing.
  size_t position_of(const syntax::Label& label) const;
  /// For each thing that has one of the labels, in order: the number of that label. Throws if a
  /// label is unknown or repeated, or, if they must be `whole`, if a thing has none.
  std::vector<size_t> order_of(const syntax::Labels& labels, bool whole) const;

  /// Whether an integer in the data stands for the thing with that label, and not for a position.
  bool are_numbers_labels = false;

 private:
  static constexpr size_t kSeveral = SIZE_MAX;
  using Positions = std::unordered_map<std::string, size_t>;

  static void enter(Positions& positions, std::string label, size_t position);
  /// Most labels come in the things' order, and need no looking up.
  bool are_own(const syntax::Labels& labels) const;

  syntax::Labels labels_;
  std::string origin_;
  bool are_distinct_ = false;
  Positions exact_;
  /// Made when a label first fails to match exactly.
  mutable Positions folded_;
};

}  // namespace gsolve::data
