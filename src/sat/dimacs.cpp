#include "sat/dimacs.hpp"

#include <cstdlib>

#include "support/text.hpp"

namespace gsolve::sat {

void ClauseRecorder::add_clause(Lits clause) {
  for (const Lit lit : clause) numbers_.push_back(lit.dimacs());
  numbers_.push_back(0);
  ++clause_count_;
}

void ClauseRecorder::write_dimacs(Lits units,
                                  const std::function<void(std::string_view)>& write) const {
  constexpr size_t kPieceBytes = 1 << 16;
  std::string text = cat("p cnf ", variables_, " ", clause_count_ + units.size(), "\n");
  for (const int number : numbers_) {
    text += std::to_string(number);
    text += number == 0 ? '\n' : ' ';
    if (text.size() < kPieceBytes) continue;
    write(text);
    text.clear();
  }
  for (const Lit unit : units) text += cat(unit.dimacs(), " 0\n");
  write(text);
}

bool ClauseRecorder::is_model(std::span<const uint8_t> values) const {
  bool is_satisfied = false;
  for (const int number : numbers_) {
    if (number == 0 && !is_satisfied) return false;
    is_satisfied =
        number != 0 && (is_satisfied || (values[std::abs(number) - 1] != 0) == (number > 0));
  }
  return true;
}

}  // namespace gsolve::sat
