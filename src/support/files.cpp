#include "support/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "support/decode.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace gsolve {
namespace {

Error system_failure(std::string_view verb, std::string_view name, Fault fault) {
  return Error(cat("cannot ", verb, " `", name, "`: ", std::strerror(errno)), fault);
}

std::string read_bytes(std::FILE* stream, const std::string& name, const Budget& budget) {
  // Spans hold 32-bit offsets, and decoding can triple a text.
  constexpr uint64_t kMostMegabytes = 1300;
  const uint64_t megabytes = std::min(budget.limits.file_megabytes, kMostMegabytes);
  const auto admit = [&](uint64_t size) {
    if (size > megabytes << 20) {
      refuse(cat("the size of `", name, "` in megabytes"), megabytes, "--max-file-mb");
    }
  };
  struct stat status {};
  if (fstat(fileno(stream), &status) == 0) {
    if (S_ISDIR(status.st_mode)) throw Error(cat("`", name, "` is a directory, not a file"));
    admit(status.st_size);
  }
  std::string bytes;
  bytes.reserve(status.st_size);
  char buffer[1 << 14];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, stream)) {
    budget.poll();
    admit(bytes.size() + count);
    bytes.append(buffer, count);
    // No encoding of text has so many zeros in a row, so the rest need not be read.
    constexpr std::string_view kZeros("\0\0\0\0\0\0\0\0", 8);
    if (bytes.size() == count && bytes.find(kZeros) != std::string::npos) break;
  }
  if (std::ferror(stream) != 0) throw system_failure("read", name, Fault::Input);
  return bytes;
}

}  // namespace

SourcePtr make_source(std::string name, std::string bytes, int first_line) {
  std::string text = decode_text(std::move(bytes), name);
  return std::make_shared<Source>(Source{std::move(name), std::move(text), false, first_line});
}

bool is_flatzinc_path(std::string_view path) {
  const std::string name = in_capitals(path);
  return name.ends_with(".FZN") || name.ends_with(".FZN.JSON");
}

SourcePtr read_source(const std::string& path, const Budget& budget) {
  if (path == "-")
    return make_source(kStandardInputName, read_bytes(stdin, kStandardInputName, budget));
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(path.c_str(), "rb"),
                                                               std::fclose);
  if (!stream) throw system_failure("read", path, Fault::Input);
  return make_source(path, read_bytes(stream.get(), path, budget));
}

void write_now(std::FILE* stream, std::string_view text, std::string_view name) {
  if (std::fwrite(text.data(), 1, text.size(), stream) != text.size() || std::fflush(stream) != 0) {
    throw system_failure("write", name, Fault::Resource);
  }
}

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)), target_(path_) {
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) {
    stream_ = std::fopen(path_.c_str(), "wbe");
  } else {
    // Replace the file that a link points to, not the link.
    if (char* resolved = realpath(path_.c_str(), nullptr)) {
      target_ = resolved;
      std::free(resolved);
    }
    temporary_ = cat(target_, ".", getpid(), ".tmp");
    stream_ = std::fopen(temporary_.c_str(), "wbxe");
    if (stream_ != nullptr && exists) fchmod(fileno(stream_), status.st_mode);
  }
  if (stream_ == nullptr) throw system_failure("write", path_, Fault::Resource);
}

AtomicFile::~AtomicFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view text) { write_now(stream_, text, path_); }

void AtomicFile::commit() {
  if (std::fclose(std::exchange(stream_, nullptr)) != 0 ||
      (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0)) {
    throw system_failure("write", path_, Fault::Resource);
  }
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view text) {
  AtomicFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace gsolve
