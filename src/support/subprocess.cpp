#include "support/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "support/error.hpp"

#ifndef __linux__
extern char** environ;
#endif

namespace gsolve {
namespace {

constexpr int kPollMs = 5;

/// Neither end passes to another program.
bool open_pipe(int (&ends)[2]) {
#ifdef __linux__
  return pipe2(ends, O_CLOEXEC) == 0;
#else
  return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
         fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#endif
}

/// A running program in a process group of its own, which ends with this object.
class Child {
 public:
  explicit Child(const std::vector<std::string>& arguments) {
    int ends[2];
    if (!open_pipe(ends)) throw failure(errno);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all_signals;
    sigfillset(&all_signals);
    posix_spawnattr_setsigdefault(&attributes, &all_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    std::vector<char*> argv;
    argv.reserve(arguments.size() + 1);
    for (const std::string& argument : arguments)
      argv.push_back(const_cast<char*>(argument.c_str()));
    argv.push_back(nullptr);
    const int error = posix_spawn(&id_, argv[0], &actions, &attributes, argv.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    output_ = ends[0];
    if (error == 0) return;
    close(output_);
    throw failure(error);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    kill(-id_, SIGKILL);
    if (!has_ended_) waitpid(id_, nullptr, 0);
    close(output_);
  }

  int output() const { return output_; }
  bool has_ended(int& status) {
    has_ended_ = has_ended_ || waitpid(id_, &status, WNOHANG) != 0;
    return has_ended_;
  }

 private:
  static Error failure(int number) {
    return Error(cat("cannot start a program: ", std::strerror(number)), Fault::Resource);
  }

  pid_t id_ = 0;
  int output_ = -1;
  bool has_ended_ = false;
};

}  // namespace

Completed run_program(const std::vector<std::string>& arguments, char skipped_prefix,
                      size_t most_bytes, const Budget& budget) {
  Child child(arguments);
  Completed completed;
  bool is_line_start = true;
  bool is_skipping = false;
  while (completed.output.size() <= most_bytes) {
    budget.poll();
    const bool had_ended = child.has_ended(completed.status);
    pollfd request{child.output(), POLLIN, 0};
    char buffer[1 << 14];
    const bool is_ready = poll(&request, 1, had_ended ? 0 : kPollMs) > 0;
    const ssize_t count = is_ready ? read(child.output(), buffer, sizeof buffer) : 0;
    if (count <= 0 && had_ended) break;
    if (count <= 0 && is_ready) usleep(200);
    for (ssize_t i = 0; i < count; ++i) {
      if (is_line_start) is_skipping = buffer[i] == skipped_prefix;
      is_line_start = buffer[i] == '\n';
      if (!is_skipping) completed.output += buffer[i];
    }
  }
  return completed;
}

}  // namespace gsolve
