#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "gsolve/cancel.hpp"

namespace gsolve::app {

/// Where the REPL's lines come from.
class LineReader {
 public:
  enum class Event { Line, Interrupt, End };

  virtual ~LineReader() = default;
  /// Reads a line, without its line end.
  virtual Event read(const std::string& prompt, std::string& line) = 0;
  virtual bool is_interactive() const = 0;
};

/// Gives what the text before the cursor could go on to: the start of its last word, and the words.
struct Completions {
  size_t word_start = 0;
  std::vector<std::string> words;
};
using Completer = std::function<Completions(const std::string& before_cursor)>;

/// With editing, history and completion on a terminal. Otherwise plain, and with no prompt.
std::unique_ptr<LineReader> open_line_reader(Completer completer, CancelFlag& interruption);

}  // namespace gsolve::app
