#include "data/labelled.hpp"

#include <algorithm>
#include <unordered_map>

namespace gsolve::data {
namespace {

using syntax::Expr;
using syntax::ExprKind;

/// An element with its label in each dimension.
struct Keyed {
  std::vector<const Expr*> keys;
  Expr* value;
};

/// Returns false unless the value has that many more dimensions with strings as their indices.
bool collect(const Expr& array, size_t rank, const std::vector<const Expr*>& outer,
             std::vector<Keyed>& found) {
  if (array.kind != ExprKind::Call || array.text != "$indexed") return false;
  const Expr& values = *array.children[0];
  const Expr& keys = *array.children[1];
  if (values.kind != ExprKind::List || keys.kind != ExprKind::List ||
      keys.children.size() != values.children.size())
    return false;
  for (size_t i = 0; i < keys.children.size(); ++i) {
    const Expr* key = keys.children[i];
    std::vector<const Expr*> own = outer;
    key->kind == ExprKind::Tuple
        ? void(own.insert(own.end(), key->children.begin(), key->children.end()))
        : own.push_back(key);
    if (own.size() > rank ||
        std::ranges::any_of(own, [](const Expr* part) { return part->kind != ExprKind::String; }))
      return false;
    if (own.size() == rank) {
      found.push_back({std::move(own), values.children[i]});
    } else if (!collect(*values.children[i], rank, own, found)) {
      return false;
    }
  }
  return true;
}

}  // namespace

void take_labels_from_keys(DataSet::Entry& entry, const syntax::Request& request,
                           const Budget& budget) {
  const size_t rank = request.axes.size();
  std::vector<Keyed> elements;
  if (rank == 0 || rank > 2 || std::ranges::count(request.axes, "_") > 0 ||
      !collect(*entry.expression, rank, {}, elements) || elements.empty())
    return;
  // The rows and columns of a square share their labels, so that the diagonal may be left out.
  const bool is_square = rank == 2 && request.axes[0] == request.axes[1] &&
                         std::ranges::any_of(elements, [&](const Keyed& own) {
                           return own.keys[1]->text == elements[0].keys[0]->text;
                         });
  std::vector<syntax::Labels> axes(rank);
  std::vector<std::unordered_map<std::string, size_t>> positions(rank);
  for (size_t axis = 0; axis < rank; ++axis) {
    if (is_square && axis == 1) std::tie(axes[1], positions[1]) = std::pair(axes[0], positions[0]);
    for (const Keyed& element : elements) {
      const Expr& key = *element.keys[axis];
      if (positions[axis].emplace(key.text, axes[axis].size()).second)
        axes[axis].push_back({key.text, key.span});
    }
  }
  const size_t columns = axes.back().size();
  const size_t rows = rank == 2 ? axes[0].size() : 1;
  budget.admit_elements(rows * columns);
  Expr* flat = entry.tree->make(rank == 1 ? ExprKind::List : ExprKind::Array,
                                entry.expression->span, std::vector<Expr*>(rows * columns));
  for (const auto& [keys, value] : elements) {
    Expr*& slot = flat->children[(rank == 2 ? positions[0][keys[0]->text] : 0) * columns +
                                 positions.back()[keys.back()->text]];
    if (slot != nullptr)
      throw Error(keys.back()->span,
                  cat("the label ", code(keys.back()->text), " is listed twice"));
    slot = value;
  }
  for (size_t i = 0; i < flat->children.size(); ++i) {
    if (flat->children[i] != nullptr) continue;
    const syntax::Label& row = axes[0][i / columns];
    if (!is_square || i / columns != i % columns)
      throw Error(row.span,
                  cat(code(row.text), " has no value for ", code(axes[1][i % columns].text)));
    flat->children[i] = entry.tree->make_integer(row.span, 0);
  }
  for (const syntax::Labels& labels : axes) flat->shape.push_back(std::ssize(labels));
  entry.expression = flat;
  entry.labelling.axes = std::move(axes);
}

void reorder(DataSet::Entry& entry, std::span<const std::vector<size_t>> orders) {
  if (std::ranges::all_of(
          orders, [](const std::vector<size_t>& order) { return std::ranges::is_sorted(order); }))
    return;
  Expr& array = *entry.expression;
  const auto columns = static_cast<size_t>(array.shape.back());
  const auto source_of = [&](size_t position) {
    const size_t row = position / columns;
    const size_t column = position % columns;
    return (orders.size() == 2 && !orders[0].empty() ? orders[0][row] : row) * columns +
           (orders.back().empty() ? column : orders.back()[column]);
  };
  const auto moved = [&](const auto& old) {
    std::remove_cvref_t<decltype(old)> result;
    for (size_t i = 0; i < old.size(); ++i) result.push_back(old[source_of(i)]);
    return result;
  };
  array.numbers = moved(array.numbers);
  array.children = moved(array.children);
  entry.cells = moved(entry.cells);
  entry.used.reset();
  entry.value = {};
}

}  // namespace gsolve::data
