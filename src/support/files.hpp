#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "support/budget.hpp"
#include "support/source.hpp"

namespace gsolve {

constexpr const char* kStandardInputName = "<stdin>";

bool is_flatzinc_path(std::string_view path);

/// Reads and decodes a text file. The path `-` is standard input.
SourcePtr read_source(const std::string& path, const Budget& budget);

/// Decodes a text that did not come from a file.
SourcePtr make_source(std::string name, std::string bytes, int first_line = 1);

/// Writes to a stream and flushes it. A full disk is an error.
void write_now(std::FILE* stream, std::string_view text, std::string_view name);

/// A file that takes the place of any old one only once it is wholly written.
class AtomicFile {
 public:
  explicit AtomicFile(std::string path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view text);
  void commit();

 private:
  std::string path_;
  std::string target_;
  /// Empty for a device or a pipe, which is written in place.
  std::string temporary_;
  std::FILE* stream_ = nullptr;
};

void write_file(const std::string& path, std::string_view text);

}  // namespace gsolve
