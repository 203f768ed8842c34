#pragma once

#include <map>
#include <optional>
#include <set>

#include "presolve/facts.hpp"
#include "relax/definitions.hpp"

namespace gsolve::hamilton {

/// A tour that a model writes by position, as `dist[city[i], city[i + 1]]` with `all_different`.
/// Each solution gives a cycle through the values, which costs no more than the solution does.
class Positions {
 public:
  /// Empty if the problem's cost is no such sum. All three must outlive the result.
  static std::optional<Positions> find(const ir::Problem& problem, const presolve::Facts& facts,
                                       const relax::Definitions& definitions);

  /// A vertex for each value. An open sequence has one more, the last, which closes it.
  uint32_t size() const { return static_cast<uint32_t>(values_.size()) + (is_closed_ ? 0 : 1); }
  /// By the vertex that it leads to: the least that an arc costs at any position, if it can occur.
  std::vector<std::optional<int64_t>> lengths_from(uint32_t vertex) const;
  /// The least that the rest of the cost comes to.
  Wide offset() const { return offset_; }

  using Setting = std::vector<std::pair<ir::Term, int64_t>>;
  /// The variables' values that follow a cycle from its `first` place on, if the domains allow
  /// them.
  std::optional<Setting> setting_of(std::span<const uint32_t> order, size_t first) const;

 private:
  /// A part of the cost that is looked up by one or two variables.
  struct Lookup {
    ir::Addend addend;
    std::set<ir::Term> variables = {};
    /// Each term that is an index, by those variables.
    std::map<ir::Term, ir::Linear> indices = {};

    /// Takes in a constant, or a table of at most `depth` dimensions. Returns false for any other.
    bool read(const ir::TermStore& store, const relax::Definitions& definitions, ir::Term term,
              int depth);
  };

  explicit Positions(const presolve::Domains& domains) : domains_(&domains) {}

  bool order_variables(std::span<const Lookup> lookups);
  bool is_permutation(const ir::Problem& problem);
  /// The step from a position to the next, or into the first of an open sequence.
  int64_t length(size_t leg, int64_t from, int64_t to) const;
  bool may_stand(uint32_t vertex, size_t position) const;

  const presolve::Domains* domains_;
  /// By position. An open sequence ends with kFalse.
  std::vector<ir::Term> variables_;
  std::vector<std::vector<Lookup>> legs_;
  std::vector<int64_t> values_;
  bool is_closed_ = false;
  Wide offset_ = 0;
};

}  // namespace gsolve::hamilton
