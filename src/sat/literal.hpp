#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace gsolve::sat {

class Lit {
 public:
  constexpr Lit() = default;
  constexpr Lit(uint32_t variable, bool is_negated) : code_(variable << 1 | (is_negated ? 1 : 0)) {}

  constexpr uint32_t variable() const { return code_ >> 1; }
  constexpr bool is_negated() const { return (code_ & 1) != 0; }
  constexpr uint32_t code() const { return code_; }
  /// Variables count from 1 in DIMACS.
  constexpr int dimacs() const {
    return static_cast<int>(variable() + 1) * (is_negated() ? -1 : 1);
  }
  constexpr Lit operator~() const { return negated_if(true); }
  constexpr Lit negated_if(bool negate) const { return {variable(), is_negated() != negate}; }
  constexpr auto operator<=>(const Lit&) const = default;

 private:
  uint32_t code_ = 0;
};

using Lits = std::span<const Lit>;

inline std::vector<Lit> negated(Lits lits) {
  std::vector<Lit> result(lits.begin(), lits.end());
  for (Lit& lit : result) lit = ~lit;
  return result;
}

}  // namespace gsolve::sat
