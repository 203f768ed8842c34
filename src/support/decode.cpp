#include "support/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "support/error.hpp"

namespace gsolve {
namespace {

using namespace std::string_view_literals;

/// Converts the longest valid prefix of `bytes` onto `text`, and returns its length.
class Converter {
 public:
  explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<intptr_t>(handle_) == -1) {
      throw Error(cat("this system cannot decode ", encoding), Fault::Resource);
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  size_t convert(std::string_view bytes, std::string& text) {
    char* in = const_cast<char*>(bytes.data());
    size_t in_left = bytes.size();
    char buffer[4096];
    for (size_t before = 0; in_left > 0 && in_left != before;) {
      before = in_left;
      char* out = buffer;
      size_t out_left = sizeof buffer;
      iconv(handle_, &in, &in_left, &out, &out_left);
      text.append(buffer, out);
    }
    return bytes.size() - in_left;
  }

 private:
  iconv_t handle_;
};

/// The encoding that a byte-order mark names, or that the zero bytes of ASCII text give away.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string repair_utf8(std::string_view bytes) {
  Converter utf8("UTF-8");
  std::optional<Converter> legacy;
  std::string text;
  while (true) {
    bytes.remove_prefix(utf8.convert(bytes, text));
    if (bytes.empty()) return text;
    if (!legacy) legacy.emplace("WINDOWS-1252");
    if (legacy->convert(bytes.substr(0, 1), text) == 0) text += "\uFFFD";
    bytes.remove_prefix(1);
  }
}

std::string decode_text(std::string bytes, const std::string& name) {
  const char* encoding = wide_encoding(bytes);
  std::string text;
  bool complete = true;
  if (encoding != nullptr) {
    complete = Converter(encoding).convert(bytes, text) == bytes.size();
  } else if (bytes.find('\0') != std::string::npos ||
             std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; })) {
    text = std::move(bytes);
  } else {
    text = repair_utf8(bytes);
  }
  if (text.find('\0') != std::string::npos) {
    throw Error(cat(code(name), " is a binary file, not text"));
  }
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  // DOS tools end a text file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  unify_line_ends(text);
  if (!complete) {
    const Source partial{name, text};
    const auto end = static_cast<uint32_t>(text.size());
    throw Error({&partial, end, end}, cat("the file is cut short or is not valid ", encoding));
  }
  return text;
}

}  // namespace gsolve
