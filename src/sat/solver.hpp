#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "params/context.hpp"
#include "sat/literal.hpp"

namespace gsolve::sat {

enum class Answer { Satisfiable, Unsatisfiable, Unknown };

constexpr int64_t kNoLimit = -1;

constexpr int64_t tighter(int64_t limit, int64_t other) {
  return limit == kNoLimit || (other != kNoLimit && other < limit) ? other : limit;
}

/// An incremental SAT solver.
class Solver {
 public:
  virtual ~Solver() = default;

  /// Makes the variables below `count` usable.
  virtual void declare(uint32_t count) = 0;
  virtual void add_clause(Lits clause) = 0;
  /// Whether add_XOR may be called.
  virtual bool has_xor() const { return false; }
  /// Requires an odd number of the literals to be true.
  virtual void add_xor(Lits /*lits*/) {}

  /// A hint: decide the literal true, whatever the variable last was.
  virtual void prefer(Lit /*lit*/) {}

  /// The assumptions last one call. Unknown means cancelled, or out of conflicts.
  virtual Answer solve(Lits assumptions, int64_t conflict_limit) = 0;
  /// After Satisfiable: sets each variable's entry to 0 or 1.
  virtual void read_model(std::span<uint8_t> values) = 0;
  /// After Unsatisfiable: those of the assumptions that the refutation used.
  virtual std::vector<Lit> core(Lits assumptions) = 0;
  /// Literals that the solver has found every model to have. It may leave any out.
  virtual std::vector<Lit> units() { return {}; }
  /// The conflicts so far, as a measure of effort that is the same on every machine.
  virtual uint64_t conflicts() const { return 0; }
};

struct SolverSettings {
  uint32_t seed = 0;
  Context context = {};
  /// If not null, gains each conflict, as soon as the solver tells of it.
  std::atomic<uint64_t>* conflict_total = nullptr;
};

struct SolverKind {
  std::string_view name;
  std::unique_ptr<Solver> (*make)(const SolverSettings&);
};

/// Those that this build has.
std::span<const SolverKind> solvers();
/// The named solver if this build has it, and else another.
const SolverKind& prefer(std::string_view name);

std::unique_ptr<Solver> make_cryptominisat(const SolverSettings& settings);
std::unique_ptr<Solver> make_cadical(const SolverSettings& settings);
/// `command` is shell text. The name of a DIMACS file replaces its `{}`, or else follows it.
std::unique_ptr<Solver> make_external(const std::string& command, const SolverSettings& settings);

}  // namespace gsolve::sat
