#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "cp/search.hpp"
#include "support/arithmetic.hpp"

namespace gsolve::cp {
namespace {

using sat::Lit;
using sat::Lits;

/// Turns literals into atoms, and gives each constraint to the propagator that suits it.
class Solver final : public sat::Theory {
 public:
  explicit Solver(const sat::SolverSettings& settings) : search_(settings) {}

  void declare(uint32_t /*count*/) override {}

  void add_clause(Lits clause) override {
    clause_.clear();
    for (const Lit lit : clause) clause_.push_back(atom_of(lit));
    require(search_.root().clauses.add(clause_));
  }

  sat::Answer solve(Lits assumptions, int64_t conflict_limit) override {
    return search_.solve(atoms_of(assumptions), conflict_limit);
  }

  void read_model(std::span<uint8_t> values) override {
    for (size_t i = 0; i < values.size(); ++i) {
      const Atom atom = i < atoms_.size() ? atoms_[i].value_or(kNever) : kNever;
      values[i] = search_.value(atom.side) >= atom.least ? 1 : 0;
    }
  }

  std::vector<Lit> core(Lits assumptions) override {
    std::vector<Lit> used;
    for (const uint32_t place : search_.core()) used.push_back(assumptions[place]);
    return used;
  }

  std::vector<Lit> units() override {
    std::vector<Lit> found;
    for (uint32_t i = 0; i < atoms_.size(); ++i) {
      const std::optional<Atom> atom = atoms_[i];
      if (atom && trail().is_given(*atom)) found.emplace_back(i, false);
      if (atom && trail().is_given(~*atom)) found.emplace_back(i, true);
    }
    return found;
  }

  uint64_t conflicts() const override { return search_.work(); }
  Effort effort() const override {
    constexpr double kEffortOfStep = 0.004;
    return kEffortOfStep * static_cast<double>(search_.steps());
  }

  Number add_integer(int64_t lo, int64_t hi) override {
    if (lo == hi) return {0, lo};
    return {side_of(search_.add_variable(static_cast<int32_t>(lo), static_cast<int32_t>(hi)))};
  }

  Number number_of(Lit lit) override {
    search_.root();
    const Atom atom = atom_of(lit);
    if (trail().is_true(atom) || trail().is_false(atom)) return {0, trail().is_true(atom) ? 1 : 0};
    if (trail().is_true({atom.side, atom.least - 1}) && trail().hi(atom.side) == atom.least)
      return {atom.side, 1 - int64_t{atom.least}};
    if (lit.is_negated()) return -number_of(~lit) + 1;
    const auto [twin, is_new] = twins_.try_emplace(atom);
    if (is_new) {
      twin->second = add_integer(0, 1);
      const Atom is_one = at_least(twin->second, 1);
      require(search_.root().clauses.add(clause_ = {~atom, is_one}));
      require(search_.root().clauses.add(clause_ = {atom, ~is_one}));
    }
    return twin->second;
  }

  void define(Lit lit, Number number, int64_t least) override {
    const Atom atom = at_least(number, least);
    slot(lit) = lit.is_negated() ? ~atom : atom;
  }

  uint32_t add_sum(std::span<const sat::Weighted> terms) override {
    search_.root();
    Sum& sum = sums_.emplace_back();
    std::map<uint32_t, int64_t> weights;
    for (const auto& [weight, number] : terms) {
      const bool is_fixed = trail().is_fixed(number.side);
      sum.offset += weight * (is_fixed ? trail().lo(number) : number.offset);
      if (!is_fixed) weights[variable_of(number.side)] += number.side % 2 == 0 ? weight : -weight;
    }
    for (const auto& [variable, weight] : weights) {
      const Side side = side_of(variable);
      if (weight != 0) sum.terms.push_back({std::abs(weight), weight > 0 ? side : opposite(side)});
    }
    return static_cast<uint32_t>(sums_.size() - 1);
  }

  void limit_sum(uint32_t handle, int64_t most, Lit condition) override {
    const Atom guard = atom_of(condition);
    Propagation& propagation = search_.root();
    Sum& sum = sums_[handle];
    const std::vector<Rows::Term>& terms = sum.terms;
    most -= sum.offset;
    if (!sum.row && terms.size() <= 2) {
      const Rows::Term first = terms.empty() ? Rows::Term{1, 0} : terms[0];
      const auto whole = static_cast<int64_t>(floor_divide(most, first.weight));
      if (terms.size() <= 1)
        return require(propagation.clauses.add(clause_ = {~guard, at_most({first.side}, whole)}));
      if (first.weight == terms[1].weight && std::abs(whole) <= kLargestNumber) {
        return require(propagation.differences.add(first.side, opposite(terms[1].side),
                                                   static_cast<int32_t>(-whole), guard));
      }
    }
    if (!sum.row) sum.row = propagation.rows.add(std::exchange(sum.terms, {}));
    propagation.rows.limit(*sum.row, most, guard);
  }

  void add_cases(Number result, std::span<const sat::Case> cases) override {
    std::vector<Case> own;
    for (const auto& [applies, number] : cases) own.push_back({atom_of(applies), number});
    if (own.empty()) return search_.refute();
    search_.root().add(make_cases(result, std::move(own)));
  }

  void add_product(Number a, Number b, Number product) override {
    search_.root().add(make_product(a, b, product));
  }

  void add_cumulative(std::span<const sat::Activity> activities, Number limit, Lit guard) override {
    const Atom atom = atom_of(guard);
    search_.root().add(make_timetable(activities, limit, atom, search_.context()));
  }

  void add_propagator(Lits lits, const MakePropagator& make) override {
    std::vector<Atom> atoms = atoms_of(lits);
    search_.root().add(make(std::move(atoms)));
  }

  void add_branching(std::vector<Number> numbers, const Branching& how) override {
    search_.root();
    search_.brancher().add_fixed_search(std::move(numbers), how);
  }

  void suggest(Number number, int64_t value) override {
    search_.brancher().suggest(number.side, at_least(number, value).least);
  }

  int64_t value(Number number) const override { return search_.value(number.side) + number.offset; }

 private:
  struct Sum {
    /// Until it has a row.
    std::vector<Rows::Term> terms;
    int64_t offset = 0;
    std::optional<uint32_t> row;
  };

  const Trail& trail() const { return search_.trail(); }

  void require(bool holds) {
    if (!holds) search_.refute();
  }

  std::optional<Atom>& slot(Lit lit) {
    if (lit.variable() >= atoms_.size()) atoms_.resize(lit.variable() + 1);
    return atoms_[lit.variable()];
  }

  Atom atom_of(Lit lit) {
    std::optional<Atom>& atom = slot(lit);
    if (!atom) atom = at_least(add_integer(0, 1), 1);
    return lit.is_negated() ? ~*atom : *atom;
  }

  std::vector<Atom> atoms_of(Lits lits) {
    std::vector<Atom> atoms;
    atoms.reserve(lits.size());
    for (const Lit lit : lits) atoms.push_back(atom_of(lit));
    return atoms;
  }

  Search search_;
  /// By the literal's variable.
  std::vector<std::optional<Atom>> atoms_;
  /// Booleans that stand for bounds on wider variables.
  std::map<Atom, Number> twins_;
  std::vector<Sum> sums_;
  std::vector<Atom> clause_;
};

}  // namespace

std::unique_ptr<sat::Theory> make_solver(const sat::SolverSettings& settings) {
  return std::make_unique<Solver>(settings);
}

}  // namespace gsolve::cp
