#include "app/batch.hpp"

#include <mutex>

#include "app/console.hpp"
#include "app/dimacs_export.hpp"
#include "app/inputs.hpp"
#include "app/statistics.hpp"
#include "app/watchdog.hpp"
#include "report/format.hpp"

namespace gsolve::app {
namespace {

using search::Status;

class Batch {
 public:
  explicit Batch(const Options& options)
      : options_(options),
        cancel_(interruption()),
        budget_{options.limits, &cancel_},
        format_(options.wants_json ? report::json_format() : report::text_format()),
        model_(budget_, options.wants_json ? print_diagnostic : print) {}

  [[noreturn]] void run() {
    const Watchdog watchdog(cancel_, {options_.time_limit_ms, [this](double s) { tick(s); },
                                      [this] { finish(std::nullopt); }});
    try {
      flatten();
      if (options_.dimacs_path) export_formula();
      solve();
    } catch (const Cancelled&) {
      finish(std::nullopt);
    } catch (...) {
      fail(current_error());
    }
  }

 private:
  void say(const std::string& text) const {
    if (options_.is_verbose) print_diagnostic(cat("% ", text, "\n"));
  }

  void tick(double seconds) {
    const std::string line = describe_progress(seconds, statistics_.progress);
    if (!options_.is_verbose) return show_status(line);
    if (seconds >= next_report_seconds_) say(line);
    next_report_seconds_ = static_cast<int>(seconds) + 1;
  }

  void flatten() {
    statistics_.parse_ms =
        load(model_, read_inputs(options_.files, options_.inline_data, budget_), budget_);
    statistics_.loaded_at_ms = statistics_.clock.milliseconds();
    const ir::Problem& problem = model_.problem();
    statistics_.nodes = problem.graph.size();
    if (const auto warning = model_.unused_data_warning())
      print_diagnostic(warning->render("warning"));
    say(cat("flattened to ", counted(problem.graph.size(), "node"), ", ",
            counted(problem.constraints.size(), "constraint"), " and ",
            counted(problem.subgraphs.size(), "graph constraint")));
  }

  [[noreturn]] void export_formula() {
    write_dimacs(model_, options_.search, budget_, *options_.dimacs_path);
    if (options_.wants_statistics) print_diagnostic(statistics_.text(0));
    exit_now(0);
  }

  [[noreturn]] void solve() {
    const search::Task task{model_.problem(), options_.search, budget_, statistics_.progress};
    const auto& objective = task.problem.objective;
    const bool is_streaming = !objective || options_.wants_all || options_.most_solutions;
    const uint64_t limit = options_.most_solutions.value_or(
        objective || options_.wants_all ? search::kEverySolution : 1);
    const auto report = [&](const ir::Valuation& solution) {
      std::string text = format_->solution(model_, solution);
      const std::lock_guard lock(mutex_);
      say(cat("found a solution after ",
              describe_progress(statistics_.clock.milliseconds() / 1000, statistics_.progress)));
      outcome_.solutions = is_streaming ? outcome_.solutions + 1 : 1;
      if (is_streaming) print(std::exchange(text, {}));
      best_ = std::move(text);
      // Ending here spares the wait for solvers to stop and be freed.
      if (!objective && outcome_.solutions == limit) finish(Status::Satisfied);
    };
    if (objective) finish(search::optimise(task, *objective, limit, report));
    finish(search::enumerate(task, limit, report));
  }

  /// With no status, the run was cut short. The watchdog may call this too; the first one wins.
  [[noreturn]] void finish(std::optional<Status> status) try {
    const std::lock_guard lock(mutex_);
    outcome_.status = status.value_or(outcome_.solutions > 0 ? Status::Satisfied : Status::Unknown);
    print(best_ + format_->outcome(outcome_));
    if (options_.wants_statistics) print_diagnostic(statistics_.text(outcome_.solutions));
    exit_now(0);
  } catch (const Error& error) {
    print_diagnostic(error.render());
    exit_now(error.exit_status());
  }

  [[noreturn]] void fail(const Error& error) {
    const std::lock_guard lock(mutex_);
    print_diagnostic(error.render());
    // Running out of memory should not cost the user the best solution so far.
    try {
      if (error.fault() == Fault::Resource) print(best_);
    } catch (const Error& second) {
      print_diagnostic(second.render());
    }
    exit_now(error.exit_status());
  }

  const Options& options_;
  Statistics statistics_;
  CancelFlag& cancel_;
  Budget budget_;
  std::unique_ptr<report::Format> format_;
  Model model_;
  int next_report_seconds_ = 0;

  /// Guards what follows, and the order of what is printed.
  std::recursive_mutex mutex_;
  report::Outcome outcome_;
  /// The best solution so far, ready to print.
  std::string best_;
};

}  // namespace

void run_batch(const Options& options) { Batch(options).run(); }

}  // namespace gsolve::app
