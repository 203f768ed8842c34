#include "harness/terminal.hpp"

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "support/text.hpp"

namespace gsolve::test {

/// This only keeps a broken program from hanging the tests.
constexpr int kPatienceMs = 20'000;

Terminal::Terminal(const Path& directory, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"env", "TERM=xterm", "EDITRC=/dev/null",
                                       "GSOLVE_HISTORY=history", program_path()});
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  const winsize size{24, 200, 0, 0};
  child_ = forkpty(&descriptor_, nullptr, nullptr, &size);
  if (child_ < 0) throw std::runtime_error("cannot open a pseudo-terminal");
  if (child_ > 0) return;
  if (chdir(directory.c_str()) == 0) execvp(words[0], words.data());
  _exit(127);
}

Terminal::~Terminal() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }
  close(descriptor_);
}

void Terminal::press(const std::string& keys) const {
  // The editor prints its prompt before it takes over the terminal, which would echo keys till
  // then.
  const bool is_signal = keys == "\x03";
  termios mode{};
  for (int waited = 0; !is_signal && waited < kPatienceMs; ++waited) {
    if (tcgetattr(descriptor_, &mode) != 0 || (mode.c_lflag & ICANON) == 0) break;
    poll(nullptr, 0, 1);
  }
  if (write(descriptor_, keys.data(), keys.size()) != std::ssize(keys))
    throw std::runtime_error("cannot type " + keys);
}

bool Terminal::read_more() {
  pollfd output{descriptor_, POLLIN, 0};
  if (poll(&output, 1, kPatienceMs) <= 0)
    throw std::runtime_error("silence after " + quote(unread_));
  char bytes[4096];
  const ssize_t count = read(descriptor_, bytes, sizeof bytes);
  if (count > 0) unread_.append(bytes, count);
  return count > 0;
}

std::string Terminal::await(const std::string& text) {
  // A search that will not stop keeps printing its status.
  constexpr size_t kMostBytes = 8192;
  while (unread_.find(text) == std::string::npos) {
    if (unread_.size() > kMostBytes || !read_more())
      throw std::runtime_error(cat("no ", quote(text), " in ", quote(unread_)));
  }
  const size_t end = unread_.find(text) + text.size();
  return std::exchange(unread_, unread_.substr(end)).substr(0, end);
}

std::string Terminal::enter(const std::string& keys) {
  const std::string prompt = "gsolve> ";
  await(prompt);
  press(keys + "\n");
  await("\n");
  const std::string answer = await(prompt);
  unread_.insert(0, prompt);
  return answer.substr(0, answer.size() - prompt.size());
}

int Terminal::exit_status() {
  while (read_more()) continue;
  int status = 0;
  waitpid(std::exchange(child_, 0), &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

}  // namespace gsolve::test
