#pragma once

#include <new>

#include "gsolve/error.hpp"
#include "support/source.hpp"
#include "support/text.hpp"

namespace gsolve {

/// A syntax error that more text could mend.
class UnfinishedInput : public Error {
 public:
  explicit UnfinishedInput(const Error& error) : Error(error) {}
};

constexpr std::string_view kMemoryAdvice =
    "use smaller data or narrower domains, or allow more memory (see `ulimit -v`)";

/// A failed allocation whose place in the model is known.
struct OutOfMemory : std::bad_alloc {
  OutOfMemory(const Span& where, std::string_view doing);
  Error diagnostic;
};

/// The exception being handled, as a diagnostic.
Error current_error();

}  // namespace gsolve
