#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/decimal.hpp"

/// Numbers as people and other programs write them: `7`, `+7`, `7.0`, `.5`, `7e2`, `7,0`.
namespace gsolve {

bool is_decimal(std::string_view text);

/// The exact value, if the text is a whole number that fits.
std::optional<int64_t> whole_number(std::string_view text);

/// The value, as far as its digits fit. `inf` is a number too. Empty for one that is too large.
std::optional<Decimal> decimal_number(std::string_view text);
/// The same where only a point may mark decimals.
std::optional<Decimal> number_without_comma(std::string_view text);

/// The nearest value, in any locale. Empty for no number, or one that is too large.
std::optional<double> real_number(std::string_view text);
/// The shortest text that reads back as the value.
std::string shortest(double value);

}  // namespace gsolve
