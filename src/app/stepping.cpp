#include "app/stepping.hpp"

#include <mutex>

#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/watchdog.hpp"
#include "report/statistics.hpp"
#include "report/steps.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace gsolve::app {
namespace {

class Stepper {
 public:
  explicit Stepper(const Arguments& arguments)
      : arguments_(arguments),
        is_hint_(arguments.stepping == Stepping::Hint),
        model_({.limits = arguments.limits,
                .cancel = &interruption(),
                .on_print = arguments.wants_json ? print_diagnostic : print,
                .tracks_origins = true}) {}

  [[noreturn]] void run() {
    set_time_limit(interruption(), arguments_.time_limit_ms);
    const auto tick = [this](double seconds) {
      show_status(cat(static_cast<int>(seconds), " s: step ", taken_ + 1));
    };
    const Watchdog watchdog(interruption(), {tick, [this] { give_up(); }});
    try {
      add_inputs(model_, inputs_of(arguments_));
      if (arguments_.svg_path) model_.require_drawing();
      const bool wants_pictures =
          arguments_.svg_path || (!arguments_.wants_json && arguments_.stepping != Stepping::Grade);
      const Walkthrough walk = model_.steps({.most_steps = is_hint_ ? 1 : arguments_.most_solutions,
                                             .strategy = arguments_.strategy,
                                             .wants_pictures = wants_pictures},
                                            [this](const Step& step) { take(step); });
      if (const auto warning = model_.unused_data_warning())
        print_diagnostic(warning->render("warning"));
      finish(walk);
    } catch (const Cancelled&) {
      give_up();
    } catch (...) {
      mutex_.lock();
      exit_with(current_error());
    }
  }

 private:
  void take(const Step& step) {
    const std::lock_guard lock(mutex_);
    ++taken_;
    if (arguments_.stepping == Stepping::Grade) return;
    print(arguments_.wants_json
              ? report::step_json(step)
              : report::step_text(step, is_hint_ ? 0 : taken_.load(), wants_colour()));
  }

  [[noreturn]] void give_up() {
    finish({.status = taken_ > 0 ? Status::Satisfied : Status::Unknown, .was_stopped = true});
  }

  /// Keeps the lock: of the threads that would end the run, the first one wins.
  [[noreturn]] void finish(Walkthrough walk) try {
    mutex_.lock();
    if (is_hint_ && !walk.steps.empty()) walk.grade.reset();
    print(arguments_.wants_json ? report::walkthrough_json(walk) : report::walkthrough_text(walk));
    const std::optional<Picture> picture =
        walk.steps.empty() ? std::nullopt : walk.steps.back().picture;
    if (arguments_.svg_path && picture) write_file(*arguments_.svg_path, to_svg(*picture));
    if (arguments_.svg_path && !picture)
      print_diagnostic(Error("there is no step to draw").render("warning"));
    if (arguments_.wants_statistics) print_diagnostic(report::statistics_text(model_.so_far()));
    exit_now(0);
  } catch (...) {
    exit_with(current_error());
  }

  const Arguments& arguments_;
  bool is_hint_;
  Model model_;
  /// Guards the order of what is printed.
  std::mutex mutex_;
  std::atomic<size_t> taken_ = 0;
};

}  // namespace

void run_stepping(const Arguments& arguments) { Stepper(arguments).run(); }

}  // namespace gsolve::app
