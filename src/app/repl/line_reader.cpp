#include "app/repl/line_reader.hpp"

#include <histedit.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cwchar>
#include <utility>

#include "app/console.hpp"
#include "support/text.hpp"

namespace gsolve::app {
namespace {

class PipeReader final : public LineReader {
 public:
  Event read(const std::string& /*prompt*/, std::string& line) override {
    line.clear();
    int next = std::getchar();
    if (next == EOF) return Event::End;
    for (; next != EOF && next != '\n'; next = std::getchar()) line += static_cast<char>(next);
    if (line.ends_with('\r')) line.pop_back();
    return Event::Line;
  }
  bool is_interactive() const override { return false; }
};

std::string history_path() {
  if (const char* chosen = std::getenv("GSOLVE_HISTORY")) return chosen;
  const char* home = std::getenv("HOME");
  return home != nullptr ? cat(home, "/.gsolve_history") : "";
}

class TerminalReader final : public LineReader {
 public:
  TerminalReader(Completer completer, CancelFlag& interruption)
      : completer_(std::move(completer)), interruption_(interruption), history_(history_init()) {
    constexpr int kRememberedLines = 1000;
    std::setlocale(LC_CTYPE, "");
    // Sources are UTF-8, and the plain C locale would drop all but ASCII.
    if (MB_CUR_MAX == 1) std::setlocale(LC_CTYPE, "C.UTF-8");
    editor_ = el_init("gsolve", stdin, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr);
    HistEvent event;
    history(history_, &event, H_SETSIZE, kRememberedLines);
    history(history_, &event, H_SETUNIQUE, 1);
    history(history_, &event, H_LOAD, history_path_.c_str());
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_HIST, history, history_);
    el_set(
        editor_, EL_PROMPT, +[](EditLine* editor) { return self(editor).prompt_.data(); });
    el_set(
        editor_, EL_GETCFN,
        +[](EditLine* editor, wchar_t* c) { return self(editor).read_character(*c); });
    el_set(
        editor_, EL_ADDFN, "complete", "Complete a word",
        +[](EditLine* editor, int /*key*/) { return self(editor).complete(); });
    el_set(editor_, EL_BIND, "^I", "complete", nullptr);
    el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor_, nullptr);
  }
  TerminalReader(const TerminalReader&) = delete;
  TerminalReader& operator=(const TerminalReader&) = delete;
  ~TerminalReader() override {
    el_end(editor_);
    history_end(history_);
  }

  Event read(const std::string& prompt, std::string& line) override {
    prompt_ = prompt;
    interruption_.clear();
    el_resize(editor_);
    int count = 0;
    const char* text = el_gets(editor_, &count);
    if (text == nullptr || interruption_.is_raised()) {
      print_diagnostic("\n");
      return interruption_.is_raised() ? Event::Interrupt : Event::End;
    }
    line = text;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(' ') != std::string::npos) {
      HistEvent event;
      history(history_, &event, H_ENTER, line.c_str());
      history(history_, &event, H_SAVE, history_path_.c_str());
    }
    return Event::Line;
  }

  bool is_interactive() const override { return true; }

 private:
  static TerminalReader& self(EditLine* editor) {
    void* data = nullptr;
    el_get(editor, EL_CLIENTDATA, &data);
    return *static_cast<TerminalReader*>(data);
  }

  /// Ctrl-C may be delivered to any thread, so this watches the flag and not for a signal.
  int read_character(wchar_t& character) {
    constexpr int kPollMs = 30;
    std::mbstate_t state{};
    while (!interruption_.is_raised()) {
      pollfd input{STDIN_FILENO, POLLIN, 0};
      if (poll(&input, 1, kPollMs) <= 0 || interruption_.is_raised()) continue;
      char byte = 0;
      if (::read(STDIN_FILENO, &byte, 1) != 1) return 0;
      const size_t used = std::mbrtowc(&character, &byte, 1, &state);
      if (used <= 1) return 1;
      if (used == static_cast<size_t>(-1)) state = {};
    }
    return 0;
  }

  unsigned char complete() {
    const LineInfo* line = el_line(editor_);
    const std::string typed(line->buffer, line->cursor);
    if (typed.find_first_not_of(' ') == std::string::npos) {
      el_insertstr(editor_, "    ");
      return CC_REFRESH;
    }
    const auto [word_start, words] = completer_(typed);
    if (words.empty()) return CC_ERROR;
    std::string common = words[0];
    for (const std::string& word : words)
      common.erase(std::ranges::mismatch(common, word).in1, common.end());
    if (const std::string more = common.substr(typed.size() - word_start); !more.empty()) {
      el_insertstr(editor_, more.c_str());
      return CC_REFRESH;
    }
    if (words.size() > 1) print_diagnostic(cat("\n", join(words, "  "), "\n"));
    return CC_REDISPLAY;
  }

  Completer completer_;
  CancelFlag& interruption_;
  std::string history_path_ = history_path();
  std::string prompt_;
  History* history_;
  EditLine* editor_ = nullptr;
};

}  // namespace

std::unique_ptr<LineReader> open_line_reader(Completer completer, CancelFlag& interruption) {
  if (isatty(STDIN_FILENO) == 0) return std::make_unique<PipeReader>();
  return std::make_unique<TerminalReader>(std::move(completer), interruption);
}

}  // namespace gsolve::app
