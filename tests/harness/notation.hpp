#pragma once

#include <string>
#include <vector>

#include "support/text.hpp"

/// Writes pieces of models.
namespace gsolve::test {

template <typename Item>
std::string with_commas(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += cat(text.empty() ? "" : ", ", item);
  return text;
}

template <typename Item>
std::string list_of(const std::vector<Item>& items) {
  return cat("[", with_commas(items), "]");
}

template <typename Item>
std::string set_of(const std::vector<Item>& items) {
  return cat("{", with_commas(items), "}");
}

}  // namespace gsolve::test
