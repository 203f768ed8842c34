#include "support/text.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace gsolve {
namespace {

/// Edit distance, in which case is ignored and a swap of neighbours is one edit.
size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char x, unsigned char y) { return tolower(x) == tolower(y); };
  std::vector<size_t> older(b.size() + 1);
  std::vector<size_t> old(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + !same(a[i - 1], b[j - 1])});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row[b.size()];
}

}  // namespace

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) result += separator;
    result += parts[i];
  }
  return result;
}

std::string in_capitals(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return result;
}

std::string counted(uint64_t count, std::string_view noun) {
  return cat(count, " ", noun, count == 1 ? "" : "s");
}

std::string code(std::string_view text) {
  size_t length = std::min({text.size(), text.find('\n'), size_t{60}});
  while (length < text.size() && is_continuation_byte(text[length])) ++length;
  return cat("`", text.substr(0, length), length < text.size() ? "..." : "", "`");
}

std::string quote(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') {
      result += {'\\', c};
    } else if (c == '\n') {
      result += "\\n";
    } else if (c == '\t') {
      result += "\\t";
    } else if (static_cast<unsigned char>(c) < ' ') {
      result += cat("\\u00", c / 16, "0123456789abcdef"[c % 16]);
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string closest_name(std::string_view name, const std::vector<std::string>& candidates) {
  constexpr size_t kLongestName = 100;
  if (name.size() > kLongestName) return "";
  std::string best;
  size_t best_distance = std::min<size_t>((name.size() + 1) / 3, 3) + 1;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > kLongestName || candidate == name) continue;
    const size_t distance = edit_distance(name, candidate);
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

size_t character_count(std::string_view utf8) {
  return utf8.size() - std::count_if(utf8.begin(), utf8.end(), is_continuation_byte);
}

std::string_view first_character(std::string_view utf8) {
  size_t length = 1;
  while (length < utf8.size() && is_continuation_byte(utf8[length])) ++length;
  return utf8.substr(0, length);
}

char32_t code_point(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character[0]);
  if (character.size() == 1) return lead;
  char32_t point = lead & (0x7FU >> std::min<size_t>(character.size(), 4));
  for (const char byte : character.substr(1)) point = point << 6 | (byte & 0x3F);
  return point;
}

std::string to_utf8(char32_t point) {
  if (point < 0x80) return {static_cast<char>(point)};
  const int tail = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xFF80U >> tail | point >> 6 * tail)};
  for (int i = tail - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (point >> 6 * i & 0x3F));
  return bytes;
}

}  // namespace gsolve
