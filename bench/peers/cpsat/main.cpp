// CP-SAT as a FlatZinc program, which conda-forge's OR-Tools lacks: cpsat FILE SECONDS

#include <chrono>
#include <iostream>
#include <string>

#include "ortools/flatzinc/cp_model_fz_solver.h"
#include "ortools/flatzinc/parser.h"
#include "ortools/flatzinc/presolve.h"
#include "ortools/util/logging.h"

int main(int argc, char** argv) {
  namespace tools = operations_research;
  if (argc != 3) return 2;
  const auto start = std::chrono::steady_clock::now();
  tools::fz::Model model("model");
  if (!tools::fz::ParseFlatzincFile(argv[1], &model)) return 1;
  tools::SolverLogger silent;
  tools::fz::Presolver(&silent).Run(&model);

  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  const tools::fz::FlatzincSatParameters parameters{
      .use_free_search = true,
      .number_of_threads = 1,
      .max_time_in_seconds = std::max(std::stod(argv[2]) - spent.count(), 0.001)};
  tools::SolverLogger printer;
  printer.EnableLogging(true);
  printer.SetLogToStdOut(true);
  tools::sat::SolveFzWithCpModelProto(model, parameters, "", &silent, &printer);
}
