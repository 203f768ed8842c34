// Which folder may include which.

#include <doctest/doctest.h>

#include <set>

#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

/// The folders of `src/` whose headers the files under `folder`, seen from there, include.
std::set<std::string> included_by(const std::string& folder) {
  constexpr std::string_view kInclude = "#include \"";
  std::set<std::string> found;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(project_root() / "src" / folder)) {
    if (!file.is_regular_file()) continue;
    for (const std::string& line : lines_of(read_file(file))) {
      if (line.starts_with(kInclude) && line.find('/') != std::string::npos)
        found.insert(line.substr(kInclude.size(), line.find('/') - kInclude.size()));
    }
  }
  return found;
}

TEST_CASE("layers: the public headers, the reports and the program know nothing of the engine") {
  using Folders = std::set<std::string>;
  CHECK(included_by("gsolve") == Folders{"gsolve"});
  CHECK(included_by("answer") == Folders{"answer", "gsolve", "support"});
  CHECK(included_by("report") == Folders{"answer", "gsolve", "report", "support"});
  CHECK(included_by("app") == Folders{"answer", "app", "gsolve", "report", "support"});
  for (const char* user : {"../python/native", "../web/engine"})
    CHECK(included_by(user) == Folders{"answer", "gsolve", "report", "support"});
}

}  // namespace
}  // namespace gsolve::test
