#pragma once

#include "gsolve/error.hpp"
#include "support/source.hpp"
#include "support/text.hpp"

namespace gsolve {

/// A syntax error that more text could mend.
class UnfinishedInput : public Error {
 public:
  explicit UnfinishedInput(const Error& error) : Error(error) {}
};

/// The exception being handled, as a diagnostic.
Error current_error();

}  // namespace gsolve
