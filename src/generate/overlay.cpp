#include "generate/overlay.hpp"

#include <algorithm>

#include "answer/text.hpp"
#include "data/collections.hpp"

namespace gsolve::generate {

using data::Value;

Overlay::Overlay(Rules& rules) : instance_(rules.instance()), grid_(rules.layout().board()) {
  for (size_t name = 0; name < instance_.shown_terms().size(); ++name) {
    const Value& value = instance_.shown_terms()[name].value;
    const std::vector<Value> leaves = data::leaves(value, {});
    value_count_ += leaves.size();
    const bool is_flat = value.is(Value::Kind::Array) &&
                         std::ranges::all_of(value.array().items(), &Value::is_number);
    std::vector<std::optional<size_t>> cells(leaves.size());
    for (size_t i = 0; i < leaves.size(); ++i) {
      if (is_flat) cells[i] = grid_.cell_under(value.array(), i);
      if (leaves[i].is_term())
        terms_.push_back({name, is_flat ? std::optional(i) : std::nullopt, cells[i]});
    }
    if (std::ranges::any_of(cells, [](const auto& cell) { return cell.has_value(); }))
      layers_.emplace_back(name, std::move(cells));
  }
}

std::string Overlay::name_of(size_t term) const {
  const auto& [name, value] = instance_.shown_terms()[terms_[term].name];
  const std::optional<size_t> position = terms_[term].position;
  return position ? answer::element_name(name, instance_.detach(value), *position) : name;
}

bool Overlay::is_trivial(const ir::Valuation& solution) const {
  constexpr size_t kFewestValues = 9;
  const std::vector<ir::Term>& shown = instance_.problem().shown;
  if (shown.empty() || 5 * shown.size() < value_count_) return true;
  // A tiny board may have no other solutions.
  return shown.size() >= kFewestValues && std::ranges::all_of(shown, [&](ir::Term term) {
           return solution[term] == solution[shown[0]];
         });
}

Cells Overlay::dull_cells(const ir::Valuation& solution, std::span<const size_t> open) const {
  if (layers_.empty() || grid_.rank() != 2) return {};
  std::vector<bool> is_varied(grid_.size());
  for (const size_t term : open) {
    const std::optional<size_t> cell = cell_of(term);
    for (const size_t near : cell ? grid_.around(*cell, 1) : Cells()) is_varied[near] = true;
  }
  for (const auto& [name, cells] : layers_) {
    std::vector<std::optional<int64_t>> seen(grid_.size());
    const data::Values items = instance_.shown_terms()[name].value.array().items();
    for (size_t i = 0; i < items.size(); ++i) {
      const int64_t value =
          items[i].is_int() ? items[i].integer() : solution[items[i].partial().term];
      for (const size_t near : cells[i] ? grid_.around(*cells[i], 1) : Cells()) {
        if (std::exchange(seen[near], value).value_or(value) != value) is_varied[near] = true;
      }
    }
  }
  Cells dull;
  for (size_t cell = 0; cell < grid_.size(); ++cell) {
    if (!is_varied[cell]) dull.push_back(cell);
  }
  return dull;
}

}  // namespace gsolve::generate
