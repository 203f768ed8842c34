#pragma once

#include <optional>
#include <span>

#include "formats/cells.hpp"

/// What the text of a table's cells looks like.
namespace gsolve::formats {

bool is_empty(const Span& cell);
bool is_empty_row(const Row& row);
std::optional<int64_t> truth_of(const Span& cell);
bool is_number(const Span& cell);
/// Whether the cell is words: no number, no slip in one, and no mark for a missing one.
bool is_label(const Span& cell);

/// Whether the cells are labels that all differ. Some may be empty.
bool are_headings(std::span<const Span> cells);
/// Whether the cells count up from 0 or 1.
bool are_counting(std::span<const Span> cells);
bool are_distinct_numbers(std::span<const Span> cells);
bool are_rising(std::span<const Span> cells);

/// `1.000` or `12,500`, where the mark may part thousands or decimals.
bool may_be_thousands(std::string_view text);
/// The `050` of `1,050`, where commas part the cells too.
bool is_cut_from_thousands(const Span& cell);

}  // namespace gsolve::formats
