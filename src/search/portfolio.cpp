#include "search/portfolio.hpp"

#include <deque>
#include <exception>

#include "support/error.hpp"
#include "support/stack.hpp"

namespace gsolve::search {
namespace {

struct Variation {
  std::string_view graph_encoder;
  encode::IntEncoding integers;
  std::string_view sat_solver;
};

using enum encode::IntEncoding;

// The first two differ in the way that matters most on hard graphs.
constexpr Variation kVariations[] = {
    {"auto", Auto, "auto"},    {"parity", Auto, "cadical"}, {"lazy", Log, "cryptominisat"},
    {"crt", Order, "cadical"}, {"lfsr", Direct, "cadical"},
};

/// What the user chose holds for every thread. The rest varies.
Options variation(Options options, uint32_t number) {
  const Variation& varied = kVariations[number % std::size(kVariations)];
  if (options.encoding.graph_encoder == "auto")
    options.encoding.graph_encoder = varied.graph_encoder;
  if (options.encoding.integers == Auto) options.encoding.integers = varied.integers;
  if (options.sat_solver == "auto" && varied.sat_solver != "auto" && options.sat_command.empty())
    options.sat_solver = sat::prefer(varied.sat_solver).name;
  options.lane = number;
  options.seed += number;
  return options;
}

}  // namespace

void race(const Task& task, const std::function<void(const Task&, const Claim&)>& runner) {
  const uint32_t count = task.options.threads;
  if (count == 1) return runner(task, [] { return true; });

  constexpr uint32_t kNobody = UINT32_MAX;
  std::atomic<uint32_t> winner = kNobody;
  std::deque<CancelFlag> stops;
  for (uint32_t i = 0; i < count; ++i) stops.emplace_back(task.budget.cancel);
  std::vector<std::exception_ptr> failures(count);
  const auto run = [&](uint32_t number) {
    const Claim claim = [&] {
      uint32_t first = kNobody;
      if (!winner.compare_exchange_strong(first, number)) return first == number;
      for (uint32_t other = 0; other < count; ++other) {
        if (other != number) stops[other].raise();
      }
      return true;
    };
    try {
      runner({task.problem,
              variation(task.options, number),
              {task.budget.limits, &stops[number]},
              task.progress},
             claim);
    } catch (const Error& error) {
      failures[number] = std::current_exception();
      // One thread may pass a limit that another does not, but a wrong answer must come to light.
      if (error.fault() == Fault::Internal) claim();
    } catch (...) {
      failures[number] = std::current_exception();
    }
  };
  {
    constexpr size_t kStackBytes = kDeepStackBytes / 4;
    std::deque<Thread> threads;
    try {
      for (uint32_t i = 1; i < count; ++i) threads.emplace_back(kStackBytes, [&run, i] { run(i); });
    } catch (...) {
      for (CancelFlag& stop : stops) stop.raise();
      throw;
    }
    run(0);
  }
  const std::exception_ptr& failure = failures[winner == kNobody ? 0 : winner.load()];
  if (failure) std::rethrow_exception(failure);
}

}  // namespace gsolve::search
