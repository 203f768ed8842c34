#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace gsolve {

/// Joins strings, characters and integers into one string.
template <typename... Parts>
std::string cat(const Parts&... parts) {
  std::string result;
  const auto append = [&result]<typename Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      result += std::to_string(part);
    } else {
      result += part;
    }
  };
  (append(parts), ...);
  return result;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// Only ASCII letters change.
std::string in_capitals(std::string_view text);

/// "1 row", "2 rows".
std::string counted(uint64_t count, std::string_view noun);

/// `text` in backticks, on one line, and shortened if it is long.
std::string code(std::string_view text);

/// `text` as a string literal of the model language, of `.dzn` and of JSON.
std::string quote(std::string_view text);

/// The candidate that `name` is most likely a misspelling of, or "".
std::string closest_name(std::string_view name, const std::vector<std::string>& candidates);

inline bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }
size_t character_count(std::string_view utf8);
/// The bytes of the character that `utf8` starts with.
std::string_view first_character(std::string_view utf8);
char32_t code_point(std::string_view character);
std::string to_utf8(char32_t point);

}  // namespace gsolve
