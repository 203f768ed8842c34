#include <csignal>

#include "app/batch.hpp"
#include "app/console.hpp"
#include "app/repl/repl.hpp"
#include "app/setting.hpp"
#include "app/stepping.hpp"
#include "support/error.hpp"
#include "support/stack.hpp"

namespace {

using namespace gsolve;

[[noreturn]] void report_failure() {
  Error error = current_error();
  if (error.fault() == Fault::Usage) error.note("`gsolve --help` lists the options");
  app::exit_with(error);
}

[[noreturn]] void run(const std::vector<std::string>& words) try {
  const app::Arguments arguments = app::parse_arguments(words);
  if (arguments.message) {
    app::print(*arguments.message);
    app::exit_now(0);
  }
  if (arguments.is_interactive) app::run_repl(arguments);
  if (arguments.brief) app::run_setting(arguments, *arguments.brief);
  if (arguments.stepping) app::run_stepping(arguments);
  app::run_batch(arguments);
} catch (...) {
  report_failure();
}

}  // namespace

int main(int argc, char** argv) try {
  // A failed write is reported, or ends the run quietly. It never kills the process.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const Thread deep(kDeepStackBytes, [=] { run({argv + 1, argv + argc}); });
} catch (...) {
  report_failure();
}
