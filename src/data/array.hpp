#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "data/value.hpp"

namespace gsolve::data {

/// One index set of an array.
class Dimension {
 public:
  /// The indices 1..size of a plain literal, which a parameter's declaration may renumber.
  explicit Dimension(size_t size) : size_(size), is_plain_(true) {}
  explicit Dimension(const IntSet& indices, EnumId type = 0);
  /// Indices that are any known values, such as cells, in this order. Throws if one is repeated.
  static Dimension keyed_by(Values keys);

  size_t size() const { return size_; }
  bool is_plain() const { return is_plain_; }
  bool is_keyed() const { return !positions_.is(Value::Kind::Nothing); }
  bool is_range() const { return sparse_ == nullptr; }
  EnumId enum_id() const { return enum_; }
  /// Those that are integers: none, if it is keyed.
  IntSet indices() const;
  /// A set of integers, or the list of the keys.
  Value index_set() const;
  Value index_at(size_t position) const;
  bool has_indices_of(const Dimension& other) const;

  /// Throws unless the index is of a kind that could be here.
  std::optional<size_t> position_of(const Value& index) const;
  std::optional<size_t> position_of(int64_t index) const {
    if (sparse_ != nullptr) {
      return sparse_->contains(index) ? std::optional<size_t>(sparse_->rank(index)) : std::nullopt;
    }
    const uint64_t position = static_cast<uint64_t>(index) - static_cast<uint64_t>(first_);
    return position < size_ ? std::optional(position) : std::nullopt;
  }

 private:
  int64_t first_ = 1;
  size_t size_;
  std::shared_ptr<const IntSet> sparse_;
  /// A map from each key to its position.
  Value positions_;
  EnumId enum_ = 0;
  bool is_plain_ = false;
};

/// The number of elements that the dimensions span. It saturates.
uint64_t element_count(const std::vector<Dimension>& dimensions);

/// A list, or an array in row-major order.
///
/// A list made by extending another is a view of a shared buffer with room at both ends. So
/// `xs ++ [x]`, `[x|xs]` and taking a tail cost constant time, though no list ever changes.
class Array : public Object {
 public:
  /// With no dimensions, a list.
  explicit Array(std::vector<Value> items, std::vector<Dimension> dimensions = {})
      : own_(std::move(items)), items_(own_), dimensions_(std::move(dimensions)) {}
  Array(Array&&) = default;

  Values items() const { return items_; }
  size_t size() const { return items_.size(); }
  bool is_list() const { return dimensions_.empty(); }
  size_t rank() const { return is_list() ? 1 : dimensions_.size(); }
  std::vector<Dimension> dimensions() const {
    return is_list() ? std::vector{Dimension(size())} : dimensions_;
  }
  Dimension dimension(size_t axis) const {
    return is_list() ? Dimension(size()) : dimensions_[axis];
  }
  /// Whether it has one dimension, and that is keyed.
  bool is_keyed() const { return dimensions_.size() == 1 && dimensions_[0].is_keyed(); }
  size_t extent(size_t axis) const { return is_list() ? size() : dimensions_[axis].size(); }
  std::optional<size_t> position_of(size_t axis, int64_t index) const {
    return is_list() ? Dimension(size()).position_of(index) : dimensions_[axis].position_of(index);
  }
  std::optional<size_t> position_of(size_t axis, const Value& index) const {
    return is_list() ? Dimension(size()).position_of(index) : dimensions_[axis].position_of(index);
  }
  /// The item at an integer or a pair, in the usual cases. Null says nothing.
  const Value* find_quickly(const Value& index) const {
    if (index.is_int() && rank() == 1) {
      const auto position = position_of(0, index.integer());
      return position ? &items_[*position] : nullptr;
    }
    if (!index.is(Value::Kind::Pair) || rank() != 2) return nullptr;
    const auto row = dimensions_[0].position_of(index.first());
    const auto column = dimensions_[1].position_of(index.second());
    return row && column ? &items_[*row * dimensions_[1].size() + *column] : nullptr;
  }
  /// The index of an item: an integer in one dimension, and else a tuple.
  Value index_of(size_t position) const;

  Array with_items(std::vector<Value> items) const { return Array(std::move(items), dimensions_); }
  /// The list of `front`, these items, and `back`.
  Array extended(Values front, Values back) const;
  /// The list of these items but the first `count`.
  Array without_first(size_t count) const;

  bool is_view() const { return buffer_ != nullptr; }
  std::span<Value> own_items() { return own_; }

 private:
  struct Buffer {
    std::vector<Value> slots;
    size_t used_begin = 0;
    size_t used_end = 0;
  };

  Array(std::shared_ptr<Buffer> buffer, Values items) : items_(items), buffer_(std::move(buffer)) {}

  std::vector<Value> own_;
  Values items_;
  std::shared_ptr<Buffer> buffer_;
  std::vector<Dimension> dimensions_;
};

}  // namespace gsolve::data
