#pragma once

#include <sys/types.h>

#include "harness/shell.hpp"

namespace gsolve::test {

/// The built gsolve on a pseudo-terminal, in `directory`, which also holds its history.
class Terminal {
 public:
  explicit Terminal(const Path& directory, std::vector<std::string> arguments = {});
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  void press(const std::string& keys) const;
  /// Reads up to the end of `text`, and returns all that. Throws if the text does not come.
  std::string await(const std::string& text);
  /// Waits for the prompt, presses the keys, and returns what follows the line.
  std::string enter(const std::string& keys);
  /// Waits for the program to end.
  int exit_status();

 private:
  bool read_more();

  int descriptor_ = -1;
  pid_t child_;
  std::string unread_;
};

}  // namespace gsolve::test
