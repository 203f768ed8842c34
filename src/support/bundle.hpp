#pragma once

#include <optional>
#include <span>
#include <string_view>

/// The files that the build puts inside the library, so that it works from any folder.
namespace gsolve {

struct EmbeddedFile {
  /// Relative to its folder.
  std::string_view path;
  std::string_view text;
};

/// Generated from `stdlib/` and `models/`.
std::span<const EmbeddedFile> stdlib_files();
std::span<const EmbeddedFile> models_files();

/// A file of `models/`.
inline std::optional<std::string_view> bundled_text(std::string_view path) {
  for (const EmbeddedFile& file : models_files()) {
    if (file.path == path) return file.text;
  }
  return {};
}

}  // namespace gsolve
