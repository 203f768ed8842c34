#pragma once

#include <string>
#include <vector>

#include "harness/random.hpp"
#include "support/budget.hpp"
#include "syntax/tree.hpp"

namespace gsolve::test {

/// A model, with data in any format.
struct FuzzInput {
  std::string path;
  std::string model;
  std::string data;
  /// A file's name, or `NAME=FILE`.
  std::string data_name = "data";
};

/// The samples of each format, and a link for each kind of puzzle.
std::vector<FuzzInput> format_inputs();

std::unique_ptr<syntax::Tree> parse_any_data(const FuzzInput& input, const Budget& budget);

/// Edits single characters, which is what matters in a link or a table.
std::string mutate_characters(std::string text, const std::string& donor, Random& random);

}  // namespace gsolve::test
