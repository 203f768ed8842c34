#pragma once

#include "data/data_set.hpp"

/// Labelled arrays, while they are still expressions: flat, row by row, and with a `shape`.
namespace gsolve::data {

/// Makes one of an array whose indices are strings, as a JSON object's are, unless the parameter
/// takes the data's own indices.
void take_labels_from_keys(DataSet::Entry& entry, const syntax::Request& request,
                           const Budget& budget);

/// `orders` has, by dimension, the old position of each new one. An empty one changes nothing.
void reorder(DataSet::Entry& entry, std::span<const std::vector<size_t>> orders);

}  // namespace gsolve::data
