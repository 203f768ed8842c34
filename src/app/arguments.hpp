#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gsolve/options.hpp"
#include "gsolve/outcome.hpp"
#include "gsolve/puzzle.hpp"

namespace gsolve::app {

enum class Stepping { Hint, Steps, Grade };

/// What the command line says.
struct Arguments {
  /// The model, then the data files.
  std::vector<std::string> files;
  std::vector<std::string> inline_data;
  bool is_interactive = false;
  Question question = Question::Solve;
  bool wants_all = false;
  bool wants_improvements = false;
  std::optional<uint64_t> most_solutions;
  /// 0 is no limit.
  uint64_t time_limit_ms = 0;
  std::optional<double> gap;
  bool wants_statistics = false;
  bool is_verbose = false;
  bool wants_json = false;
  bool is_bare = false;
  bool wants_link = false;
  bool wants_plan = false;
  std::optional<std::string> dimacs_path;
  std::optional<std::string> svg_path;
  std::optional<std::string> csv_path;
  std::optional<std::string> geojson_path;
  std::optional<std::string> start_path;
  std::optional<Stepping> stepping;
  std::vector<std::string> wishes;
  /// Set for `--generate`.
  std::optional<Brief> brief;
  Strategy strategy;
  Limits limits;
  /// If set, print this and stop.
  std::optional<std::string> message;
};

/// Throws an Error with Fault::Usage for a wrong command line.
Arguments parse_arguments(const std::vector<std::string>& words);

/// The strategy with one setting changed, by its flag's long name.
Strategy with_setting(Strategy strategy, const std::string& name, const std::string& value);

/// In milliseconds, which is also the unit of a bare number. `name` is for the error.
uint64_t parse_duration(const std::string& text, std::string_view name);

/// A number from 0 up, which may have decimals and a `%`. `name` is for the error.
double parse_percentage(const std::string& text, std::string_view name);

/// A whole number from `least` to `most`. `name` is for the error.
uint64_t parse_count(const std::string& text, std::string_view name, uint64_t least,
                     uint64_t most = INT64_MAX);

}  // namespace gsolve::app
