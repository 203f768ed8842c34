#include "data/names.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace gsolve::data {

void Names::enter(Positions& positions, std::string label, size_t position) {
  const auto [known, is_new] = positions.try_emplace(std::move(label), position);
  if (!is_new) known->second = kSeveral;
}

Names::Names(syntax::Labels labels, const syntax::Labels& aliases, std::string origin)
    : labels_(std::move(labels)), origin_(std::move(origin)) {
  exact_.reserve(size() + aliases.size());
  for (size_t i = 0; i < size(); ++i) enter(exact_, labels_[i].text, i);
  are_distinct_ = exact_.size() == size();
  for (size_t i = 0; i < size() && aliases.size() == size(); ++i)
    exact_.try_emplace(aliases[i].text, i);
}

std::optional<size_t> Names::find(const std::string& label) const {
  if (const auto found = exact_.find(label); found != exact_.end()) return found->second;
  for (size_t i = folded_.empty() ? 0 : size(); i < size(); ++i)
    enter(folded_, in_capitals(labels_[i].text), i);
  const auto found = folded_.find(in_capitals(label));
  return found != folded_.end() && found->second != kSeveral ? std::optional(found->second)
                                                             : std::nullopt;
}

bool Names::are_own(const syntax::Labels& labels) const {
  return are_distinct_ &&
         std::ranges::equal(labels, labels_, {}, &syntax::Label::text, &syntax::Label::text);
}

size_t Names::count_known(const syntax::Labels& labels) const {
  if (are_own(labels)) return size();
  return std::ranges::count_if(
      labels, [this](const syntax::Label& label) { return find(label.text).has_value(); });
}

size_t Names::position_of(const syntax::Label& label) const {
  const std::optional<size_t> position = find(label.text);
  if (position == kSeveral)
    throw Error(label.span, cat(code(label.text), " is listed twice in ", origin_));
  if (position) return *position;
  std::vector<std::string> known;
  known.reserve(size());
  for (const syntax::Label& own : labels_) known.push_back(own.text);
  throw Error(label.span, cat(code(label.text), " is not among ", origin_))
      .suggest(label.text, known);
}

std::vector<size_t> Names::order_of(const syntax::Labels& labels, bool whole) const {
  constexpr size_t kNone = SIZE_MAX;
  std::vector<size_t> order(size(), kNone);
  const bool is_in_order = are_own(labels);
  for (size_t i = 0; i < labels.size(); ++i) {
    size_t& own = order[is_in_order ? i : position_of(labels[i])];
    if (own != kNone) {
      throw Error(labels[i].span, cat("the label ", code(labels[i].text), " is listed twice"))
          .note(labels[own].span, "it is first listed here");
    }
    own = i;
  }
  if (const auto gap = std::ranges::find(order, kNone); whole && gap != order.end()) {
    throw Error(labels.back().span,
                cat("these labels lack ", code(labels_[gap - order.begin()].text),
                    ", which is among ", origin_));
  }
  std::erase(order, kNone);
  return order;
}

}  // namespace gsolve::data
