#pragma once

#include "cegar/oracle.hpp"
#include "flatten/instance.hpp"
#include "harness/run.hpp"

namespace gsolve::test {

/// A model's problem, for tests of one stage of the search.
class Flattened {
 public:
  explicit Flattened(const std::string& model, bool tracks_origins = false);

  const ir::Problem& problem() { return instance_.problem(); }
  solve::Task task(const solve::Options& options) { return {problem(), options, {}, progress_}; }
  Row row(const ir::Valuation& solution);

 private:
  Budget budget_;
  flatten::Instance instance_;
  solve::Progress progress_;
};

}  // namespace gsolve::test
