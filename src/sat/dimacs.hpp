#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "sat/solver.hpp"

namespace gsolve::sat {

/// A solver that only keeps its clauses, to write them out. It never has an answer.
class ClauseRecorder : public Solver {
 public:
  void declare(uint32_t count) override { variables_ = count; }
  void add_clause(Lits clause) override;
  Answer solve(Lits /*assumptions*/, int64_t /*conflict_limit*/) override {
    return Answer::Unknown;
  }
  void read_model(std::span<uint8_t> /*values*/) override {}
  std::vector<Lit> core(Lits assumptions) override {
    return {assumptions.begin(), assumptions.end()};
  }

  /// Writes the clauses and a unit clause for each of `units`, in pieces.
  void write_dimacs(Lits units, const std::function<void(std::string_view)>& write) const;

 protected:
  uint32_t variable_count() const { return variables_; }
  /// `values` has a 0 or a 1 for each variable.
  bool is_model(std::span<const uint8_t> values) const;

 private:
  uint32_t variables_ = 0;
  size_t clause_count_ = 0;
  /// DIMACS literals, with a 0 after each clause.
  std::vector<int> numbers_;
};

}  // namespace gsolve::sat
