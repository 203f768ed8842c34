#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "solve/task.hpp"

/// Runs models in this process.
namespace gsolve::test {

/// The integers in a solution's shown values, in order.
using Row = std::vector<int64_t>;
using Rows = std::set<Row>;

struct Outcome {
  /// Every solution or, when optimising, every improvement.
  Rows solutions;
  std::optional<int64_t> optimum;
  /// What the model printed while flattening, then the text of each solution.
  std::string output;
  /// The rendered error. A solution reported twice, or a step that is no improvement, is one too.
  std::string error;
};

/// Runs the search to its end. `name` is the model's path, for errors and imports.
Outcome run(const std::string& model, const std::string& data = "",
            const solve::Options& options = {}, const std::string& name = "model.mdl");

/// Options, with the flags that select them on the command line.
struct Setting {
  solve::Options options;
  std::string flags;
};
using Settings = std::vector<Setting>;

/// Each graph encoder with each SAT solver, and `auto` with native integers.
Settings graph_settings();
/// Each integer encoding with each SAT solver, and native integers.
Settings integer_settings();
/// Two threads, and enough for every variation.
Settings portfolio_settings();
/// Each of `settings` with each optimiser.
Settings with_each_optimiser(const Settings& settings);

/// A late stage of the `auto` graph encoder, with params that bring it on at once.
struct Stage {
  /// What the tally calls it.
  std::string_view name;
  void (*force)(Params&);
};
std::span<const Stage> adaptive_stages();
/// `auto` with that stage forced on, and one SAT solver, counting in `tally`.
Setting with_stage(const Stage& stage, std::string_view solver, Tally& tally);

/// Fails the test unless the model has exactly these solutions under each setting.
void check_solutions(const std::string& model, const Rows& expected, const Settings& settings);

/// Fails the test unless the model has this optimum, or no solution, under each setting.
void check_optimum(const std::string& model, std::optional<int64_t> expected,
                   const Settings& settings);

}  // namespace gsolve::test
