#include "app/console.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <utility>

#include "support/error.hpp"

namespace gsolve::app {
namespace {

std::mutex console_mutex;
bool has_status = false;

/// Returns 0, or the error number.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) text.remove_prefix(written);
    if (written < 0 && errno != EINTR && errno != EAGAIN) return errno;
  }
  return 0;
}

int write_over_status(int descriptor, std::string_view text, bool is_status = false) {
  const std::lock_guard lock(console_mutex);
  if (std::exchange(has_status, is_status)) write_all(STDERR_FILENO, "\r\x1B[K");
  return write_all(descriptor, text);
}

bool is_capable_terminal(int descriptor) {
  const char* terminal = std::getenv("TERM");
  return isatty(descriptor) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

void print(std::string_view text) {
  const int failure = write_over_status(STDOUT_FILENO, text);
  if (failure == EPIPE) exit_now(0);
  // Not even the REPL goes on, as nobody would see its answers.
  if (failure != 0)
    exit_with(
        Error(cat("cannot write to standard output: ", std::strerror(failure)), Fault::Resource));
}

void print_diagnostic(std::string_view text) { write_over_status(STDERR_FILENO, text); }

void show_status(std::string_view text) {
  if (is_capable_terminal(STDERR_FILENO)) write_over_status(STDERR_FILENO, text, true);
}

void clear_status() { print_diagnostic(""); }

bool is_watched() { return is_capable_terminal(STDERR_FILENO); }

bool wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  return is_capable_terminal(STDOUT_FILENO) && (refusal == nullptr || *refusal == '\0');
}

void exit_now(int status) {
  clear_status();
  _exit(status);
}

int exit_status(const Error& error) {
  return error.fault() == Fault::Input ? 1 : error.fault() == Fault::Usage ? 2 : 3;
}

void exit_with(const Error& error) {
  print_diagnostic(error.render());
  exit_now(exit_status(error));
}

}  // namespace gsolve::app
