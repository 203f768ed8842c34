#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "flatten/open_mark.hpp"
#include "flatten/vocabulary.hpp"
#include "gsolve/picture.hpp"
#include "ir/problem.hpp"
#include "support/budget.hpp"

namespace gsolve::flatten {

/// The domains that one place in a model has given its variables.
struct Hull {
  IntSet first;
  bool varies = false;
  Interval range = {INT64_MAX, INT64_MIN};
};
using Hulls = std::vector<Hull>;

/// The fewest bytes that a global constraint's node has been seen to take, once it is encoded.
constexpr uint64_t kBytesPerNode = 300;

/// What operators and built-ins work on while a model runs.
struct Runtime {
  explicit Runtime(const Budget& allowed) : budget(allowed) {
    problem.store = ir::TermStore(allowed.limits);
  }

  ir::TermStore& store() { return scratch ? *scratch : problem.store; }
  void post(ir::Term constraint);
  void post(ir::Subgraph subgraph);
  void guess(ir::Term constraint);
  void advise(ir::Search search);
  void advise(ir::Hint hint);
  void advise(ir::Wish wish);
  /// A fresh variable. An empty domain leaves the model with no solution.
  Value new_variable(const IntSet& domain, EnumId type);
  Value new_open_variable();

  Budget budget;
  ir::Problem problem;
  /// Stands in for the problem's store while a whole solution is shown, so that showing one never
  /// writes to what a search is reading.
  std::optional<ir::TermStore> scratch;
  /// The graph constraints that this statement has nested, each with its term.
  std::vector<std::pair<ir::Term, ir::Subgraph>> nested;
  Enums enums;
  /// Gives the origin of whatever is posted now.
  std::function<ir::Origin()> origin;
  /// That of ir::Constraint.
  uint32_t part = 0;
  /// As `new_variable`, for one whose domain may be its own, so that a conflict can name that.
  /// It does so with the decimal places that are given last.
  std::function<Value(const IntSet&, EnumId, int)> own_variable;
  /// Those of this run, and those of an earlier one to which it widens the domains.
  Hulls hulls;
  Hulls given_hulls;
  std::function<void(std::string_view)> print;
  /// Set while a solution is being shown, when the problem must stay as it is.
  bool is_reporting = false;
  /// Set while a `draw` block runs.
  Picture* picture = nullptr;
  /// If it is set too, it gets what that block has to leave out.
  std::vector<OpenMark>* open_marks = nullptr;
  /// A map from the names of that picture's vertices to their numbers.
  Value drawn_vertices;
  /// The value of a term in the solution being shown, if it has one.
  std::function<std::optional<int64_t>(ir::Term)> value_of;
  /// Counts changes to the model's state, so that a caller can tell that there were none.
  uint64_t changes = 0;
  bool has_new_open_variables = false;
  /// Whether a large circuit may go without the arcs that other constraints rule out, and whether
  /// one has. A conflict would then not name those constraints.
  bool narrows_circuits = true;
  bool has_narrowed_circuits = false;

 private:
  void admit_change(std::string_view what);
};

}  // namespace gsolve::flatten
