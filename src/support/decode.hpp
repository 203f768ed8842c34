#pragma once

#include <string>
#include <string_view>

namespace gsolve {

/// Turns a file's bytes into UTF-8 with `\n` line ends and no byte-order mark. It reads UTF-8,
/// UTF-16 and UTF-32, and takes other bytes as Windows-1252. `name` is for the error that a
/// binary file gets.
std::string decode_text(std::string bytes, const std::string& name);

/// Keeps valid UTF-8 and reads the rest as Windows-1252, so that a file edited under both reads.
std::string repair_utf8(std::string_view bytes);

}  // namespace gsolve
