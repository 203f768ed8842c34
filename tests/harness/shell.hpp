#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// Runs the built program as a user would.
namespace gsolve::test {

using Path = std::filesystem::path;

Path project_root();
Path program_path();
std::string read_file(const Path& path);
/// The files in `directory` with this extension, in order.
std::vector<Path> files_in(const Path& directory, const std::string& extension);
std::vector<std::string> lines_of(const std::string& text);

struct Finished {
  int status;
  std::string out;
  std::string err;
};

/// Runs `command` with sh, in `directory`, with the built gsolve first on PATH.
Finished shell(const std::string& command, const Path& directory = project_root());

/// A fresh directory, removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const Path& path() const { return path_; }
  void write(const std::string& name, const std::string& text) const;

 private:
  Path path_;
};

}  // namespace gsolve::test
