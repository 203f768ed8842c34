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
bool is_label_text(std::string_view written);
/// Such as `Total` and `Sum`.
bool names_total(const Span& cell);
/// Such as `id`, over a column that tells the rows apart.
bool names_key(const Span& cell);
bool are_edge_headings(std::string_view first, std::string_view second);
/// The same for headings that differ only in letter case, or in spaces and `-` for `_`.
std::string heading_key(std::string_view heading);

/// Whether the cells are labels that all differ. Some may be empty.
bool are_headings(std::span<const Span> cells);
/// Whether the cells count up from 0 or 1.
bool are_counting(std::span<const Span> cells);
bool are_consecutive(std::span<const Span> cells);
/// Whether the two have the same distinct integers, in any order.
bool are_same_numbers(std::span<const Span> some, std::span<const Span> others);
bool are_rising(std::span<const Span> cells);

/// `1.000` or `12,500`, where the mark may part thousands or decimals.
bool may_be_thousands(std::string_view text);
/// The `050` of `1,050` or `1 050`, where that mark parts the cells too.
bool is_cut_from_thousands(const Span& cell);

}  // namespace gsolve::formats
