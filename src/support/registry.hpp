#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/error.hpp"

/// Tables of things that the user picks by name.
namespace gsolve {

template <typename Entry>
std::vector<std::string> names_of(std::span<const Entry> entries) {
  std::vector<std::string> names;
  for (const Entry& entry : entries) names.emplace_back(entry.name);
  return names;
}

/// `kind` says what the entries are, for the error.
template <typename Entry>
const Entry& find_named(std::span<const Entry> entries, std::string_view name,
                        std::string_view kind) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return entry;
  }
  throw Error(
      cat("there is no ", kind, " ", code(name), "; choose from ", join(names_of(entries), ", ")),
      Fault::Usage);
}

template <typename Choice>
struct Named {
  std::string_view name;
  Choice value;
};

}  // namespace gsolve
