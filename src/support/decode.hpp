#pragma once

#include <string>

namespace gsolve {

/// Turns a file's bytes into UTF-8 with `\n` line ends and no byte-order mark. It reads UTF-8,
/// UTF-16 and UTF-32, and takes other bytes as Windows-1252. `name` is for the error that a
/// binary file gets.
std::string decode_text(std::string bytes, const std::string& name);

}  // namespace gsolve
