#include "app/batch.hpp"

#include <mutex>

#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/watchdog.hpp"
#include "report/engine.hpp"
#include "report/format.hpp"
#include "report/statistics.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::app {
namespace {

class Batch {
 public:
  explicit Batch(const Arguments& arguments)
      : arguments_(arguments),
        cancel_(interruption()),
        format_(arguments.wants_json ? report::json_format()
                                     : report::text_format(wants_colour(), arguments.is_bare)),
        model_({.limits = arguments.limits,
                .cancel = &cancel_,
                .on_print = arguments.wants_json ? print_diagnostic : print,
                .tracks_origins = arguments.question == Question::Explain}) {}

  [[noreturn]] void run() {
    set_time_limit(cancel_, arguments_.time_limit_ms);
    const Watchdog watchdog(cancel_, {[this](double s) { tick(s); }, [this] { give_up(); }});
    try {
      load();
      if (arguments_.wants_link) print_link();
      if (arguments_.dimacs_path) export_formula(*arguments_.dimacs_path);
      ask();
    } catch (const Cancelled&) {
      give_up();
    } catch (...) {
      fail(current_error());
    }
  }

 private:
  void say(const std::string& text) const {
    if (arguments_.is_verbose) print_diagnostic(cat("% ", text, "\n"));
  }

  bool writes_picture() const { return arguments_.svg_path || arguments_.geojson_path; }

  /// A spreadsheet or a map on standard output takes the place of the text.
  void print_text(const std::string& text) const {
    if (arguments_.csv_path != "-" && arguments_.geojson_path != "-") print(text);
  }

  void tick(double seconds) {
    const std::string line = report::progress_text(seconds, model_.so_far());
    if (!arguments_.is_verbose) return show_status(line);
    if (seconds >= next_report_seconds_) say(line);
    next_report_seconds_ = static_cast<int>(seconds) + 1;
  }

  void load() {
    try {
      add_inputs(model_, inputs_of(arguments_));
    } catch (Error& error) {
      if (!error.missing_parameter().empty() && arguments_.files.size() == 1) {
        error.note(cat("give a data file after the model, or `-D '", error.missing_parameter(),
                       " = ...;'`"));
      }
      throw;
    }
    if (writes_picture()) model_.require_drawing();
    if (arguments_.gap && !model_.has_objective())
      print_diagnostic(
          Error("`--gap` has no effect, since the model has no objective").render("warning"));
    if (const auto warning = model_.unused_data_warning())
      print_diagnostic(warning->render("warning"));
    warn_of_unshown(model_, arguments_.question);
    if (!arguments_.is_verbose) return;
    const Statistics sizes = model_.so_far().statistics;
    say(cat("flattened to ", counted(sizes.nodes, "node"), ", ",
            counted(sizes.constraints, "constraint"), " and ",
            counted(sizes.graph_constraints, "graph constraint")));
  }

  [[noreturn]] void print_link() {
    const std::string link = model_.link();
    print(arguments_.wants_json ? cat("{\"type\":\"link\",\"url\":", quote(link), "}\n")
                                : link + "\n");
    exit_now(0);
  }

  [[noreturn]] void export_formula(const std::string& path) {
    model_.write_dimacs(path, arguments_.strategy);
    if (arguments_.wants_statistics) print_diagnostic(report::statistics_text(model_.so_far()));
    exit_now(0);
  }

  [[noreturn]] void ask() {
    const bool explains = arguments_.question == Question::Explain;
    const bool wants_many = arguments_.wants_all || arguments_.most_solutions;
    Question question = explains ? Question::Solve : arguments_.question;
    if (question == Question::Solve && wants_many && !model_.has_objective())
      question = Question::All;
    if (arguments_.wants_plan) {
      print(report::plan_text(model_.plan(question, arguments_.strategy), arguments_.wants_json));
      exit_now(0);
    }
    prints_each_ = question != Question::Solve || wants_many || arguments_.wants_improvements ||
                   !model_.has_objective();
    finish(model_.ask(question,
                      {.most_solutions = arguments_.most_solutions,
                       .strategy = arguments_.strategy,
                       .gap = question == Question::Solve ? arguments_.gap : std::nullopt,
                       .explains = explains,
                       .wants_output = format_->shows_blocks(),
                       .wants_picture = format_->shows_blocks() || writes_picture()},
                      // Ending at the outcome spares the wait for solvers to stop and be freed.
                      {[this](const Solution& solution) { take(solution); },
                       [this](const Outcome& outcome) { finish(outcome); }}));
  }

  void take(const Solution& solution) {
    const std::string text = prints_each_ ? format_->solution(solution) : "";
    const std::lock_guard lock(mutex_);
    if (arguments_.is_verbose) {
      say(cat("found a solution after ",
              report::progress_text(clock_.milliseconds() / 1000, model_.so_far())));
    }
    if (!prints_each_) return;
    print_text(text);
    ++printed_;
  }

  /// The best solution, if it has been held back.
  std::string held_back(const Outcome& outcome) const {
    return prints_each_ || outcome.solutions.empty() ? "" : format_->solution(outcome.solutions[0]);
  }

  [[noreturn]] void give_up() {
    mutex_.lock();
    Outcome outcome = model_.so_far();
    outcome.question = arguments_.question;
    conclude(std::move(outcome));
  }

  [[noreturn]] void finish(const Outcome& outcome) {
    mutex_.lock();
    conclude(outcome);
  }

  /// Needs the lock, and keeps it: of the threads that would end the run, the first one wins.
  [[noreturn]] void conclude(Outcome outcome) try {
    const bool lists = outcome.question != Question::Count && outcome.question != Question::Forced;
    if (lists && prints_each_) {
      // The watchdog may come between the finding of a solution and its printing.
      if (outcome.count > printed_) print_text(format_->solution(outcome.solutions.back()));
      outcome.count = std::max(outcome.count, printed_);
    }
    print_text(held_back(outcome) + format_->ending(outcome));
    if (arguments_.is_bare &&
        (outcome.status == Status::Unsatisfiable || outcome.status == Status::Unknown))
      print_diagnostic(format_->remark(outcome.status == Status::Unknown ? "no solution was found"
                                                                         : "there is no solution"));
    if (outcome.caveat) print_diagnostic(Error(*outcome.caveat).render("warning"));
    const bool is_for_people = !arguments_.wants_json && !is_flatzinc_path(arguments_.files[0]);
    if (is_for_people && report::is_unproved(outcome))
      print_diagnostic(format_->remark(report::unproved_text(outcome)));
    if (is_for_people && outcome.status == Status::Optimal)
      print_diagnostic(format_->remark(report::optimal_text(outcome)));
    write_files(outcome);
    if (arguments_.wants_statistics) {
      if (is_flatzinc_path(arguments_.files[0]) && !arguments_.wants_json) {
        print(report::flatzinc_statistics(outcome));
      } else {
        print_diagnostic(report::statistics_text(outcome));
      }
    }
    exit_now(0);
  } catch (...) {
    exit_with(current_error());
  }

  void write_files(const Outcome& outcome) const {
    if (!writes_picture() && !arguments_.csv_path) return;
    if (outcome.solutions.empty()) {
      return print_diagnostic(
          Error(cat("there is no solution to ", writes_picture() ? "draw" : "write"))
              .render("warning"));
    }
    const Solution& last = outcome.solutions.back();
    const auto write = [](const std::string& path, const std::string& text) {
      path == "-" ? print(text) : write_file(path, text);
    };
    if (arguments_.svg_path)
      write_file(*arguments_.svg_path, to_svg(last.picture.value_or(Picture())));
    if (arguments_.csv_path) write(*arguments_.csv_path, to_csv(last));
    if (arguments_.geojson_path)
      write(*arguments_.geojson_path, to_geojson(last.picture.value_or(Picture())));
  }

  [[noreturn]] void fail(const Error& error) {
    mutex_.lock();
    print_diagnostic(error.render());
    // Running out of memory should not cost the user the best solution so far.
    try {
      if (error.fault() == Fault::Resource) print(held_back(model_.so_far()));
    } catch (...) {
      print_diagnostic(current_error().render());
    }
    exit_now(exit_status(error));
  }

  const Arguments& arguments_;
  Stopwatch clock_;
  CancelFlag& cancel_;
  std::unique_ptr<report::Format> format_;
  Model model_;
  int next_report_seconds_ = 0;
  std::atomic<bool> prints_each_ = true;

  /// Guards the count, and the order of what is printed.
  std::mutex mutex_;
  uint64_t printed_ = 0;
};

}  // namespace

void run_batch(const Arguments& arguments) { Batch(arguments).run(); }

}  // namespace gsolve::app
