#pragma once

#include <string>
#include <vector>

#include "harness/random.hpp"

namespace gsolve::test {

/// `text` after a few random edits. Some of them borrow from `donor`, or insert one of `names`.
std::string mutate(const std::string& text, const std::string& donor,
                   const std::vector<std::string>& names, Random& random);

}  // namespace gsolve::test
