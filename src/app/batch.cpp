#include "app/batch.hpp"

#include <mutex>
#include <utility>

#include "app/console.hpp"
#include "app/dimacs_export.hpp"
#include "app/inputs.hpp"
#include "app/statistics.hpp"
#include "app/watchdog.hpp"
#include "report/format.hpp"
#include "report/picture.hpp"
#include "support/files.hpp"

namespace gsolve::app {
namespace {

using report::Question;
using search::Status;

class Batch {
 public:
  explicit Batch(const Options& options)
      : options_(options),
        cancel_(interruption()),
        budget_{options.limits, &cancel_},
        format_(options.wants_json ? report::json_format() : report::text_format(wants_colour())),
        model_(budget_, options.wants_json ? print_diagnostic : print,
               options.question == Question::Explain),
        outcome_{options.question} {}

  [[noreturn]] void run() {
    const Watchdog watchdog(cancel_, {options_.time_limit_ms, [this](double s) { tick(s); },
                                      [this] { finish(std::nullopt); }});
    try {
      flatten();
      if (options_.dimacs_path) export_formula();
      finish(answer());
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
    if (options_.svg_path) model_.require_drawing();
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

  Status answer() {
    const search::Task task{model_.problem(), options_.search, budget_, statistics_.progress};
    switch (options_.question) {
      case Question::Count:
        return enumerate(task, options_.most_solutions.value_or(search::kEverySolution),
                         [this](const auto&) {
                           const std::lock_guard lock(mutex_);
                           ++outcome_.solutions;
                         });
      case Question::Unique: return decide_unique(task);
      case Question::Forced: return find_forced(task);
      default: break;
    }
    const Status status = solve(task);
    if (status == Status::Unsatisfiable && options_.question == Question::Explain) {
      settle(status);
      emit(format_->conflict(model_, search::explain(task)));
    }
    return status;
  }

  static Status enumerate(const search::Task& task, uint64_t limit,
                          const search::OnSolution& report) {
    if (task.problem.objective) return search::Inquiry(task).enumerate(limit, report);
    return search::enumerate(task, limit, report);
  }

  Status solve(const search::Task& task) {
    const auto& objective = task.problem.objective;
    const bool is_streaming = !objective || options_.wants_all || options_.most_solutions;
    const uint64_t limit = options_.most_solutions.value_or(
        objective || options_.wants_all ? search::kEverySolution : 1);
    const auto report = [&](const ir::Valuation& solution) {
      take_solution(solution, is_streaming);
      // Ending here spares the wait for solvers to stop and be freed.
      if (!objective && outcome_.solutions == limit) finish(Status::Satisfied);
    };
    return objective ? search::optimise(task, *objective, limit, report)
                     : search::enumerate(task, limit, report);
  }

  Status decide_unique(const search::Task& task) {
    std::optional<ir::Valuation> first;
    return enumerate(task, 2, [&](const ir::Valuation& solution) {
      take_solution(solution, true);
      if (first) emit(format_->difference(model_, *first, solution));
      first = solution;
    });
  }

  Status find_forced(const search::Task& task) {
    const auto values = search::Inquiry(task).forced();
    if (!values) return Status::Unsatisfiable;
    keep_picture(report::values_in(*values));
    emit(format_->forced(model_, *values));
    const std::lock_guard lock(mutex_);
    outcome_.solutions = 1;
    return Status::Satisfied;
  }

  /// Prints a solution, or else keeps it as the best so far.
  void take_solution(const ir::Valuation& solution, bool is_printed) {
    std::string text = format_->solution(model_, solution);
    keep_picture(values_in(solution));
    const std::lock_guard lock(mutex_);
    say(cat("found a solution after ",
            describe_progress(statistics_.clock.milliseconds() / 1000, statistics_.progress)));
    outcome_.solutions = is_printed ? outcome_.solutions + 1 : 1;
    if (is_printed) print(std::exchange(text, {}));
    best_ = std::move(text);
  }

  void keep_picture(const TermValues& values) {
    if (!options_.svg_path) return;
    std::string svg = report::to_svg(model_.draw(values));
    const std::lock_guard lock(mutex_);
    svg_ = std::move(svg);
  }

  void emit(const std::string& text) {
    const std::lock_guard lock(mutex_);
    print(text);
  }

  /// Records a status that holds even if the rest of the run is cut short.
  void settle(Status status) {
    const std::lock_guard lock(mutex_);
    outcome_.status = status;
  }

  /// With no status, the run was cut short. The watchdog may call this too; the first one wins.
  [[noreturn]] void finish(std::optional<Status> status) try {
    const std::lock_guard lock(mutex_);
    outcome_.status = status.value_or(outcome_.solutions > 0 ? Status::Satisfied : outcome_.status);
    print(best_ + format_->outcome(outcome_));
    if (options_.svg_path && !svg_.empty()) write_file(*options_.svg_path, svg_);
    if (options_.svg_path && svg_.empty())
      print_diagnostic(Error("there is no solution to draw").render("warning"));
    if (options_.wants_statistics && is_flatzinc_path(options_.files[0]) && !options_.wants_json) {
      print(statistics_.flatzinc_text(outcome_.solutions));
    } else if (options_.wants_statistics) {
      print_diagnostic(statistics_.text(outcome_.solutions));
    }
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
  std::mutex mutex_;
  report::Outcome outcome_;
  /// The best solution so far, ready to print.
  std::string best_;
  /// The last solution's picture.
  std::string svg_;
};

}  // namespace

void run_batch(const Options& options) { Batch(options).run(); }

}  // namespace gsolve::app
