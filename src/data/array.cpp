#include "data/array.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "support/arithmetic.hpp"
#include "support/error.hpp"

namespace gsolve::data {

Dimension::Dimension(const IntSet& indices, EnumId type)
    : first_(indices.empty() ? 1 : indices.min()),
      size_(indices.size()),
      sparse_(indices.is_range() ? nullptr : std::make_shared<IntSet>(indices)),
      enum_(type) {}

Dimension Dimension::keyed_by(Values keys) {
  Map positions(keys.size());
  for (const Value& key : keys) {
    if (has_terms(key)) throw Error("an index cannot hold a decision variable");
    if (!positions.put(key, Value::of(std::ssize(positions.entries()))))
      throw Error(cat("the index ", code(to_dzn(key, {})), " is listed twice"));
  }
  Dimension keyed(keys.size());
  keyed.is_plain_ = false;
  keyed.sparse_ = std::make_shared<IntSet>();
  keyed.positions_ = Value::of(std::move(positions));
  return keyed;
}

Value Dimension::index_set() const {
  if (!is_keyed()) return Value::of(indices(), enum_);
  std::vector<Value> keys;
  keys.reserve(size_);
  for (const Map::Entry& entry : positions_.map().entries()) keys.push_back(entry.key);
  return Value::list(std::move(keys));
}

bool Dimension::has_indices_of(const Dimension& other) const {
  return same(index_set(), other.index_set());
}

std::optional<size_t> Dimension::position_of(const Value& index) const {
  if (!is_keyed()) return position_of(known_int(index));
  if (has_terms(index)) throw Error("a decision variable can only be an index among integers");
  const Value* position = positions_.map().find(index);
  return position != nullptr ? std::optional<size_t>(position->integer()) : std::nullopt;
}

IntSet Dimension::indices() const {
  return sparse_ != nullptr ? *sparse_ : IntSet(first_, narrow(Wide{first_} + size_ - 1));
}

Value Dimension::index_at(size_t position) const {
  if (is_keyed()) return positions_.map().entries()[position].key;
  const auto rank = static_cast<int64_t>(position);
  return Value::of(sparse_ != nullptr ? sparse_->nth(rank) : first_ + rank, enum_);
}

uint64_t element_count(const std::vector<Dimension>& dimensions) {
  int64_t count = 1;
  for (const Dimension& dimension : dimensions) count = saturate(Wide{count} * dimension.size());
  return count;
}

Value Array::index_of(size_t position) const {
  if (is_list()) return Value::of(static_cast<int64_t>(position) + 1);
  if (rank() == 1) return dimensions_[0].index_at(position);
  if (rank() == 2) {
    return Value::tuple(dimensions_[0].index_at(position / extent(1)),
                        dimensions_[1].index_at(position % extent(1)));
  }
  std::vector<Value> parts(rank());
  for (size_t axis = rank(); axis-- > 0; position /= extent(axis)) {
    parts[axis] = dimensions_[axis].index_at(position % extent(axis));
  }
  return Value::tuple(parts);
}

Array Array::extended(Values front, Values back) const {
  const size_t total = front.size() + size() + back.size();
  std::shared_ptr<Buffer> buffer = buffer_;
  size_t begin = is_view() ? items_.data() - buffer->slots.data() : 0;
  const size_t end = begin + size();
  const bool has_room =
      is_view() && (front.empty() || (begin == buffer->used_begin && begin >= front.size())) &&
      (back.empty() || (end == buffer->used_end && end + back.size() <= buffer->slots.size()));
  if (!has_room) {
    // A list that is extended only once should not pay for room.
    const size_t room = is_view() ? total / 2 + 2 : 0;
    buffer = std::make_shared<Buffer>(Buffer{std::vector<Value>(total + 2 * room), room, room});
    begin = room + front.size();
    std::copy(items_.begin(), items_.end(), buffer->slots.data() + begin);
  }
  begin -= front.size();
  Value* const first = buffer->slots.data() + begin;
  std::copy(front.begin(), front.end(), first);
  std::copy(back.begin(), back.end(), first + front.size() + size());
  buffer->used_begin = std::min(buffer->used_begin, begin);
  buffer->used_end = std::max(buffer->used_end, begin + total);
  return {std::move(buffer), Values(first, total)};
}

Array Array::without_first(size_t count) const {
  if (!is_view()) return extended({}, {}).without_first(count);
  return {buffer_, items_.subspan(count)};
}

}  // namespace gsolve::data
