#pragma once

#include <doctest/doctest.h>

#include <gsolve/gsolve.hpp>

/// Reads data as a user of the library would.
namespace gsolve::test {

/// The notes, and then the expression's value as JSON; or else the error.
inline std::string read_with(const std::string& model, const std::string& name,
                             const std::string& text, const std::string& expression) try {
  Model reader;
  std::string result;
  for (const Error& note : reader.add({data_text(text, name), model_text(model)}))
    result += std::string(note.what()) + "\n";
  if (const auto warning = reader.unused_data_warning()) result += warning->render("warning");
  return result + reader.evaluate(model_text(expression)).value_or(Reading()).value.to_json();
} catch (const Error& error) {
  return error.render();
}

inline void check_has(const std::string& text, const std::string& part) {
  INFO(text);
  CHECK_MESSAGE(text.find(part) != std::string::npos, part);
}

}  // namespace gsolve::test
