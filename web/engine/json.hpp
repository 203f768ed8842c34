#pragma once

#include <string>
#include <utility>
#include <vector>

#include "gsolve/gsolve.hpp"
#include "support/text.hpp"

/// The pieces of an event.
namespace gsolve::web {

using Members = std::initializer_list<std::pair<std::string_view, std::string>>;

constexpr const char* kNull = "null";

inline std::string object(Members members) {
  std::vector<std::string> parts;
  for (const auto& [key, value] : members) parts.push_back(cat(quote(key), ":", value));
  return cat("{", join(parts, ","), "}");
}

template <typename Items, typename Write>
std::string list(const Items& items, Write write) {
  std::vector<std::string> parts;
  parts.reserve(std::size(items));
  for (const auto& item : items) parts.push_back(write(item));
  return cat("[", join(parts, ","), "]");
}

inline std::string truth(bool holds) { return holds ? "true" : "false"; }

inline std::string ranges(const std::vector<Interval>& parts) {
  return list(parts, [](Interval part) { return cat("[", part.lo, ",", part.hi, "]"); });
}

inline std::string svg(const std::optional<Picture>& picture) {
  return picture ? quote(to_svg(*picture)) : kNull;
}

}  // namespace gsolve::web
