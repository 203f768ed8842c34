#include "app/setting.hpp"

#include <filesystem>
#include <mutex>

#include "app/console.hpp"
#include "app/inputs.hpp"
#include "app/watchdog.hpp"
#include "report/puzzle.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace gsolve::app {
namespace {

class Setting {
 public:
  Setting(const Arguments& arguments, const Brief& brief)
      : arguments_(arguments), brief_(brief), cancel_(interruption()) {}

  [[noreturn]] void run() {
    set_time_limit(cancel_, arguments_.time_limit_ms);
    const Watchdog watchdog(cancel_, {[this](double s) { tick(s); }, [this] { finish(); }});
    Model model({.limits = arguments_.limits, .cancel = &cancel_});
    try {
      std::vector<Input> inputs = inputs_of(arguments_);
      for (const std::string& wish : arguments_.wishes)
        inputs.push_back(model_text(
            cat("wish(", wish.substr(0, wish.find_last_not_of("; ") + 1), ");"), "<wish>"));
      model.generate(brief_, inputs,
                     {.on_puzzle = [this](const Puzzle& puzzle) { locked([&] { give(puzzle); }); },
                      .on_best = [this](const Puzzle& puzzle) { locked([&] { best_ = puzzle; }); },
                      .on_progress = [this](auto& words) { progress_.set(words); },
                      .on_note = [](const Error& note) { print_diagnostic(note.render("note")); }});
    } catch (...) {
      Error error = current_error();
      if (!error.missing_parameter().empty())
        error.note(cat("give it as in `-D '", error.missing_parameter(), " = ...;'`"));
      mutex_.lock();
      exit_with(error);
    }
    finish();
  }

 private:
  void locked(const std::function<void()>& change) {
    const std::lock_guard lock(mutex_);
    change();
  }

  void tick(double seconds) {
    const std::string line = report::activity_text(seconds, progress_.get());
    if (!arguments_.is_verbose) return show_status(line);
    if (seconds >= next_report_seconds_) print_diagnostic(cat("% ", line, "\n"));
    next_report_seconds_ = static_cast<int>(seconds) + 1;
  }

  /// Several puzzles go to `name-1.svg`, `name-2.svg` and so on.
  std::string numbered(const std::string& file) const {
    if (brief_.count == 1) return file;
    std::filesystem::path path = file;
    return path.replace_filename(cat(path.stem().string(), "-", given_, path.extension().string()));
  }

  void give(const Puzzle& puzzle) {
    ++given_;
    if (arguments_.wants_json) {
      print(report::puzzle_json(puzzle));
    } else if (puzzle.link) {
      print(*puzzle.link + "\n");
      print_diagnostic(report::puzzle_comment(puzzle));
    } else {
      print(cat(report::puzzle_comment(puzzle), puzzle.to_dzn(),
                brief_.count > 1 ? "----------\n" : ""));
    }
    if (is_watched()) print_diagnostic(to_terminal(puzzle.picture));
    for (const std::string& words : report::shortfalls(puzzle, brief_))
      print_diagnostic(cat("% ", words, "\n"));
    best_.reset();
    if (arguments_.svg_path) write_file(numbered(*arguments_.svg_path), to_svg(puzzle.picture));
  }

  /// Keeps the lock: of the threads that would end the run, the first one wins.
  [[noreturn]] void finish() try {
    mutex_.lock();
    if (best_ && cancel_.is_raised()) give(Puzzle(*best_));
    if (given_ == 0) {
      print_diagnostic("stopped before any puzzle was unique\n");
      if (!arguments_.wants_json) print("=====UNKNOWN=====\n");
    } else if (given_ < brief_.count && !cancel_.is_raised()) {
      print_diagnostic("% more seeds gave only the same puzzles again\n");
    }
    if (arguments_.wants_json) print(report::puzzles_status_json(given_));
    exit_now(0);
  } catch (...) {
    exit_with(current_error());
  }

  const Arguments& arguments_;
  const Brief& brief_;
  CancelFlag& cancel_;
  SharedText progress_;
  int next_report_seconds_ = 0;

  /// Guards what follows, and the order of what is printed.
  std::mutex mutex_;
  std::optional<Puzzle> best_;
  uint64_t given_ = 0;
};

}  // namespace

void run_setting(const Arguments& arguments, const Brief& brief) {
  Setting(arguments, brief).run();
}

}  // namespace gsolve::app
