#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "data/value.hpp"
#include "flatten/runtime.hpp"

namespace gsolve::flatten {

/// A function or predicate of the language that is written in C++.
struct Builtin {
  /// A predicate has no value, so it can only be a statement.
  enum class Kind { Func, Pred };

  std::string_view name;
  size_t least_arguments;
  size_t most_arguments;
  Kind kind;
  Value (*call)(Runtime&, Values);
  /// The ways to call it, then a colon and what it does. Empty for one that users do not call by
  /// name.
  std::string_view help;
};

constexpr size_t kAnyNumber = SIZE_MAX;

/// Every built-in. Each family is one file.
const std::vector<Builtin>& builtins();

std::span<const Builtin> array_builtins();
std::span<const Builtin> bit_builtins();
std::span<const Builtin> collection_builtins();
std::span<const Builtin> decimal_builtins();
std::span<const Builtin> global_builtins();
std::span<const Builtin> graph_builtins();
std::span<const Builtin> number_builtins();
std::span<const Builtin> picture_builtins();
std::span<const Builtin> search_builtins();
std::span<const Builtin> text_builtins();

}  // namespace gsolve::flatten
