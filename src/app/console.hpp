#pragma once

#include <string_view>

#include "search/options.hpp"

/// Standard output and standard error, which any thread may write to.
namespace gsolve::app {

/// A closed pipe ends the process quietly, and a full disk is an error.
void print(std::string_view text);
void print_diagnostic(std::string_view text);

/// Shows a line on a terminal's standard error, until anything else is printed.
void show_status(std::string_view text);
void clear_status();

/// "2.4 s, 31 rounds, best 17".
std::string describe_progress(double seconds, const search::Progress& progress);

/// Whether standard output is a terminal whose user wants colour.
bool wants_colour();

/// Ends the process at once. Freeing a large solver can take longer than the search did.
[[noreturn]] void exit_now(int status);

}  // namespace gsolve::app
