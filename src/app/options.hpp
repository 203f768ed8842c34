#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/question.hpp"
#include "search/options.hpp"
#include "support/budget.hpp"

namespace gsolve::app {

constexpr uint64_t kMostThreads = 64;

struct Options {
  /// The model, then the data files.
  std::vector<std::string> files;
  std::vector<std::string> inline_data;
  bool is_interactive = false;
  report::Question question = report::Question::Solve;
  bool wants_all = false;
  std::optional<uint64_t> most_solutions;
  std::optional<uint64_t> time_limit_ms;
  bool wants_statistics = false;
  bool is_verbose = false;
  bool wants_json = false;
  std::optional<std::string> dimacs_path;
  std::optional<std::string> svg_path;
  search::Options search;
  Limits limits;
  /// If set, print this and stop.
  std::optional<std::string> message;
};

/// Throws an Error with Fault::Usage for a wrong command line.
Options parse_options(const std::vector<std::string>& arguments);

/// Sets one of the options that choose how to search, by its long name.
void set_search_option(search::Options& options, const std::string& name, const std::string& value);

/// One `name value` line for each of those.
std::string describe_search_options(const search::Options& options);

/// A whole number from `least` to `most`. `name` is for the error.
uint64_t parse_count(const std::string& text, std::string_view name, uint64_t least,
                     uint64_t most = INT64_MAX);

}  // namespace gsolve::app
