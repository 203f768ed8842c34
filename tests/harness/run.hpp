#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "search/options.hpp"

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
            const search::Options& options = {}, const std::string& name = "model.mdl");

/// Options, with the flags that select them on the command line.
struct Setting {
  search::Options options;
  std::string flags;
};
using Settings = std::vector<Setting>;

/// Each graph encoder with each back end.
Settings graph_settings();
/// Each integer encoding with each back end.
Settings integer_settings();
/// A small portfolio, and one with every variation.
Settings portfolio_settings();
/// Each of `settings` with each way of stepping a bound.
Settings with_each_stepping(const Settings& settings);

/// Fails the test unless the model has exactly these solutions under each setting.
void check_solutions(const std::string& model, const Rows& expected, const Settings& settings);

/// Fails the test unless the model has this optimum, or no solution, under each setting.
void check_optimum(const std::string& model, std::optional<int64_t> expected,
                   const Settings& settings);

}  // namespace gsolve::test
