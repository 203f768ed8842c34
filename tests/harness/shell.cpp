#include "harness/shell.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "support/text.hpp"

namespace gsolve::test {
namespace {

std::string shell_word(const Path& path) {
  std::string word = "'";
  for (const char c : path.string()) word += c == '\'' ? "'\\''" : cat(c);
  return word + "'";
}

}  // namespace

Path project_root() { return GSOLVE_SOURCE_DIR; }
Path program_path() { return Path(GSOLVE_PROGRAM_DIR) / "gsolve"; }

std::string read_file(const Path& path) {
  const std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<Path> files_in(const Path& directory, const std::string& extension) {
  std::vector<Path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    if (entry.path().extension() == extension) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

Finished shell(const std::string& command, const Path& directory) {
  const Scratch streams;
  const Path out = streams.path() / "out";
  const Path err = streams.path() / "err";
  const std::string script =
      cat("cd ", shell_word(directory), " && PATH=", shell_word(GSOLVE_PROGRAM_DIR),
          ":\"$PATH\" && (", command, "\n) </dev/null >", shell_word(out), " 2>", shell_word(err));
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(out), read_file(err)};
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "gsolve-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void Scratch::write(const std::string& name, const std::string& text) const {
  std::ofstream(path_ / name) << text;
}

}  // namespace gsolve::test
