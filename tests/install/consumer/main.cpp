// Finds a shortest tour, and fails unless the answer is the one that was worked out by hand.
#include <gsolve/gsolve.hpp>
#include <iostream>

int main() try {
  gsolve::Model model;
  model.add({gsolve::data_text("dist = [| 0, 1, 9, 4 | 7, 0, 2, 9 | 9, 8, 0, 3 | 4, 9, 6, 0 |];"),
             gsolve::model_text(R"(
               param dist[1..4, 1..4] :: int;
               var next[1..4] :: 1..4;
               circuit(next);
               solve min(sum([dist[i, next[i]] : i in 1..4]));)")});
  const gsolve::Outcome outcome =
      model.ask(gsolve::Question::Solve, {.time_limit = std::chrono::seconds(60)});
  std::cout << name_of(outcome.status) << " " << outcome["next"].to_dzn() << "\n";
  const bool is_right = outcome.status == gsolve::Status::Optimal && outcome.objective == 10 &&
                        outcome["next"].integers() == std::vector<int64_t>{2, 3, 4, 1};
  return is_right ? 0 : 1;
} catch (const gsolve::Error& error) {
  std::cerr << error.render();
  return 1;
}
