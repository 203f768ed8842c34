#pragma once

#include <exception>
#include <string>

#include "support/source.hpp"
#include "support/text.hpp"

namespace gsolve {

/// Whose fault an error is, which decides the exit status.
enum class Fault { Input, Usage, Resource, Internal };

/// A diagnostic. It copies what it shows, so it may outlive its source.
class Error : public std::exception {
 public:
  explicit Error(std::string message, Fault fault = Fault::Input);
  Error(const Span& span, std::string message, Fault fault = Fault::Input);

  /// Sets the position, replacing any other.
  Error& at(const Span& span);
  /// Sets the position, unless a more exact one is known.
  Error& within(const Span& span) { return has_position() ? *this : at(span); }
  Error& note(const std::string& text);
  Error& note(const Span& span, const std::string& text);
  /// Adds "did you mean", if one of `candidates` is close to `name`.
  Error& suggest(std::string_view name, const std::vector<std::string>& candidates);
  /// Adds a second, independent error to the report.
  Error& also(const Error& other);

  bool has_position() const { return !position_.empty(); }
  bool is_in_library() const { return in_library_; }
  Fault fault() const { return fault_; }
  int exit_status() const;
  const char* what() const noexcept override { return message_.c_str(); }
  std::string render(std::string_view severity = "error") const;

 private:
  std::string message_;
  std::string position_;
  std::string excerpt_;
  std::string notes_;
  Fault fault_;
  bool in_library_ = false;
};

/// A syntax error that more text could mend.
class UnfinishedInput : public Error {
 public:
  explicit UnfinishedInput(const Error& error) : Error(error) {}
};

/// The exception being handled, as a diagnostic.
Error current_error();

}  // namespace gsolve
