// Runs each model in this folder against the result that its comments state:
//
//   % data: n = 3;           the data, on any number of lines
//   % solutions: 2           the number of solutions
//   % optimum: 5             the proved optimum
//   % output: x = 1;         one line of the text printed, with the solutions sorted
//   % error: 3:7 some text   the error's line and column, and a part of its message
//   % note: 5:1 some text    the same for a note; notes are listed in order
//
// Models named integer_*.mdl also run under each integer encoding.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "harness/run.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using Lines = std::vector<std::string>;

std::map<std::string, Lines> read_header(const std::string& model) {
  std::map<std::string, Lines> header;
  for (const std::string& line : lines_of(model)) {
    for (const char* key : {"data", "solutions", "optimum", "output", "error", "note"}) {
      const std::string prefix = cat("% ", key, ": ");
      if (line.starts_with(prefix)) header[key].push_back(line.substr(prefix.size()));
    }
  }
  return header;
}

/// The solver chooses the order of solutions, so this sorts them and drops their separators.
std::string sorted_output(const std::string& output) {
  Lines solutions(1);
  for (const std::string& line : lines_of(output)) {
    if (line == "----------") {
      solutions.emplace_back();
    } else {
      solutions.back() += line + "\n";
    }
  }
  std::ranges::sort(solutions);
  return join(solutions, "");
}

void check_diagnostics(const std::string& rendered, std::map<std::string, Lines>& header) {
  const Lines lines = lines_of(rendered);
  auto line = lines.begin();
  for (const char* severity : {"error", "note"}) {
    for (const std::string& expected : header[severity]) {
      const std::string place = expected.substr(0, expected.find(' '));
      line = std::find_if(line, lines.end(), [&](const std::string& text) {
        return text.find(cat(":", place, ": ", severity, ": ")) != std::string::npos &&
               text.find(expected.substr(place.size() + 1)) != std::string::npos;
      });
      CHECK_MESSAGE(line != lines.end(), cat("no ", severity, " ", expected, " in\n", rendered));
    }
  }
}

void check_model(const Path& path, const Setting& setting) {
  INFO(cat(path.string(), " ", setting.flags));
  const std::string model = read_file(path);
  auto header = read_header(model);
  REQUIRE_MESSAGE(header.size() > header.count("data"), "the model states no result");
  const Outcome outcome = run(model, join(header["data"], "\n"), setting.options, path);
  if (header.contains("error")) return check_diagnostics(outcome.error, header);
  CHECK(outcome.error == "");
  if (!outcome.error.empty()) return;
  for (const std::string& count : header["solutions"]) {
    CHECK(outcome.solutions.size() == std::stoull(count));
  }
  for (const std::string& optimum : header["optimum"]) {
    CHECK((outcome.optimum ? cat(*outcome.optimum) : "none") == optimum);
  }
  if (header.contains("output")) {
    CHECK(sorted_output(outcome.output) == join(header["output"], "\n") + "\n");
  }
}

TEST_CASE("models: each gives the result that it states") {
  const std::vector<Path> paths = files_in(project_root() / "tests/models", ".mdl");
  REQUIRE(!paths.empty());
  for (const Path& path : paths) {
    check_model(path, {});
    if (path.filename().string().starts_with("integer_")) {
      for (const Setting& setting : integer_settings()) check_model(path, setting);
    }
  }
}

}  // namespace
}  // namespace gsolve::test
