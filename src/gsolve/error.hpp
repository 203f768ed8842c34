#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gsolve {

struct Span;

/// Whose fault an error is, which decides the program's exit status.
enum class Fault { Input, Usage, Resource, Internal };

struct Position {
  std::string file;
  /// Both count from 1, and the column counts characters.
  int line = 0;
  int column = 0;
  /// The characters that are meant, as far as they are on that line.
  int length = 0;
};

/// One line of a diagnostic that has a position, for an editor to mark.
struct Remark {
  Position position;
  std::string text;
  bool is_note = false;
};

/// A diagnostic. It copies what it shows, so it may outlive its source.
class Error : public std::exception {
 public:
  explicit Error(std::string message, Fault fault = Fault::Input);
  Error(const Span& span, std::string message, Fault fault = Fault::Input);

  /// The message alone.
  const char* what() const noexcept override { return message_.c_str(); }
  const std::optional<Position>& position() const { return position_; }
  Fault fault() const { return fault_; }
  /// The message with its position, its source line and its notes.
  std::string render(std::string_view severity = "error") const;
  /// The message and then the notes, where they have positions.
  std::vector<Remark> remarks() const;

  /// Sets the position, replacing any other.
  Error& at(const Span& span);
  /// Sets the position, unless a more exact one is known.
  Error& within(const Span& span) { return position_ ? *this : at(span); }
  Error& note(const std::string& text);
  Error& note(const Span& span, const std::string& text);
  /// Adds "did you mean", if one of `candidates` is close to `name`.
  Error& suggest(std::string_view name, const std::vector<std::string>& candidates);
  /// Adds a second, independent error to the report.
  Error& also(const Error& other);
  bool has_notes() const { return !notes_.empty(); }
  /// The first parameter that the data lacks, if that is the fault. How to give it depends on the
  /// program, so the advice is left to that.
  const std::string& missing_parameter() const { return missing_parameter_; }
  bool lacks_array() const { return lacks_array_; }
  Error& lacking(std::string parameter, bool is_array);
  /// Whether one of the `Limits` was passed.
  bool is_past_limit() const { return is_past_limit_; }
  Error& past_limit();
  /// Whether the position is in the standard library.
  bool is_in_library() const { return in_library_; }

 private:
  std::string message_;
  std::optional<Position> position_;
  std::string excerpt_;
  std::string notes_;
  std::vector<Remark> placed_notes_;
  std::string missing_parameter_;
  Fault fault_;
  bool in_library_ = false;
  bool lacks_array_ = false;
  bool is_past_limit_ = false;
};

}  // namespace gsolve
