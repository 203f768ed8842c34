#pragma once

#include <mutex>
#include <string>
#include <string_view>

#include "gsolve/error.hpp"

/// Standard output and standard error, which any thread may write to.
namespace gsolve::app {

/// A closed pipe ends the process quietly, and a full disk is an error.
void print(std::string_view text);
void print_diagnostic(std::string_view text);

/// Words that one thread sets, for another to show.
class SharedText {
 public:
  void set(std::string text) {
    const std::lock_guard lock(mutex_);
    text_ = std::move(text);
  }
  std::string get() const {
    const std::lock_guard lock(mutex_);
    return text_;
  }

 private:
  mutable std::mutex mutex_;
  std::string text_;
};

/// Shows a line on a terminal's standard error, until anything else is printed.
void show_status(std::string_view text);
void clear_status();

/// Whether standard error is a terminal.
bool is_watched();
/// Whether standard output is a terminal whose user wants colour.
bool wants_colour();

/// Ends the process at once. Freeing a large solver can take longer than the search did.
[[noreturn]] void exit_now(int status);
int exit_status(const Error& error);
/// Prints the error, and ends the process with its status.
[[noreturn]] void exit_with(const Error& error);

}  // namespace gsolve::app
