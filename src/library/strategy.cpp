#include "library/strategy.hpp"

#include "graph/common/encoders.hpp"
#include "solve/plan.hpp"
#include "support/registry.hpp"

namespace gsolve {
namespace {

using IntEncoder = Named<encode::IntEncoding>;

constexpr IntEncoder kIntEncoders[] = {
    {"auto", encode::IntEncoding::Auto},     {"order", encode::IntEncoding::Order},
    {"direct", encode::IntEncoding::Direct}, {"log", encode::IntEncoding::Log},
    {"native", encode::IntEncoding::Native},
};

}  // namespace

solve::Options library::solve_options(const Strategy& strategy) {
  solve::Options options;
  options.encoding.graph_encoder =
      find_named(encode::graph_encoders(), strategy.graph_encoder, "graph encoder").name;
  options.encoding.integers =
      find_named<IntEncoder>(kIntEncoders, strategy.int_encoder, "integer encoder").value;
  if (strategy.sat_solver != "auto")
    options.sat_solver = find_named(sat::solvers(), strategy.sat_solver, "solver").name;
  options.sat_command = strategy.sat_command;
  if (options.encoding.integers == encode::IntEncoding::Native &&
      (options.sat_solver != "auto" || !options.sat_command.empty()))
    throw Error("`native` integers have their own solver, so no other can be chosen", Fault::Usage);
  options.optimiser = find_named(solve::optimisers(), strategy.optimiser, "optimiser").name;
  if (strategy.threads < 1 || strategy.threads > Strategy::kMostThreads) {
    throw Error(cat("the number of threads must be from 1 to ", Strategy::kMostThreads, ", not ",
                    strategy.threads),
                Fault::Usage);
  }
  for (const auto& [name, value] : strategy.params) options.params.set(name, value);
  options.seed = strategy.seed + strategy.copy * Strategy::kMostThreads;
  // The usual plan is mostly the best, so every other copy gives it all of its time.
  options.variation = strategy.copy % 2 == 1 ? (strategy.copy + 1) / 2 : 0;
  options.threads = strategy.threads;
  return options;
}

Choices choices() {
  Choices all{names_of(encode::graph_encoders()), names_of<IntEncoder>(kIntEncoders),
              names_of(solve::optimisers()), names_of(sat::solvers())};
  all.sat_solvers.insert(all.sat_solvers.begin(), "auto");
  return all;
}

void check(const Strategy& strategy) { library::solve_options(strategy); }

void check_for_dimacs(const Strategy& strategy) {
  check(strategy);
  if (strategy.int_encoder == "native")
    throw Error("`--dimacs` needs clauses for the integers, and `native` makes none", Fault::Usage);
  const std::string& name = strategy.graph_encoder;
  if (name == "auto" || find_named(encode::graph_encoders(), name, "").is_eager()) return;
  throw Error(cat("`--dimacs` needs an eager graph encoder, and ", code(name), " is not one"),
              Fault::Usage)
      .note("the eager ones are `distance`, `crt` and `lfsr`");
}

}  // namespace gsolve
