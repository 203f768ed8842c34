#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include "sat/dimacs.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/subprocess.hpp"

namespace gsolve::sat {
namespace {

class TemporaryFile {
 public:
  TemporaryFile() {
    const char* folder = std::getenv("TMPDIR");
    path_ = cat(folder != nullptr && *folder != '\0' ? folder : "/tmp", "/gsolve-XXXXXX.cnf");
#ifdef __linux__
    const int descriptor = mkostemps(path_.data(), 4, O_CLOEXEC);
#else
    const int descriptor = mkstemps(path_.data(), 4);
#endif
    stream_ = descriptor >= 0 ? fdopen(descriptor, "w") : nullptr;
    if (stream_ == nullptr) {
      throw Error(cat("cannot write `", path_, "`: ", std::strerror(errno)), Fault::Resource);
    }
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    std::fclose(stream_);
    unlink(path_.c_str());
  }

  const std::string& path() const { return path_; }
  void write(std::string_view text) { write_now(stream_, text, path_); }

 private:
  std::string path_;
  std::FILE* stream_;
};

/// Runs a DIMACS solver afresh for each call.
class ExternalSolver final : public ClauseRecorder {
 public:
  ExternalSolver(std::string command, const SolverSettings& settings)
      : command_(std::move(command)), context_(settings.context) {}

  Answer solve(Lits assumptions, int64_t /*conflict_limit*/) override {
    TemporaryFile file;
    write_dimacs(assumptions, [&](std::string_view text) {
      context_.poll();
      file.write(text);
    });
    // The shell sees only the user's own command. The file's name is an argument, never code.
    std::string script = command_;
    const size_t slot = script.find("{}");
    script = slot == std::string::npos ? script + " \"$1\"" : script.replace(slot, 2, "\"$1\"");
    constexpr size_t kChatterBytes = 16 << 20;
    const size_t most_bytes = kChatterBytes + size_t{16} * variable_count();
    const Completed run =
        run_program({"/bin/sh", "-c", script, "sh", file.path()}, 'c', most_bytes, context_);
    if (run.output.size() > most_bytes) fail("printed far more than an answer");
    const Answer answer = interpret(run);
    const auto holds = [&](Lit lit) { return (model_[lit.variable()] != 0) != lit.is_negated(); };
    if (answer == Answer::Satisfiable &&
        !(is_model(model_) && std::ranges::all_of(assumptions, holds))) {
      fail("said SATISFIABLE, but its `v` lines do not satisfy the formula");
    }
    return answer;
  }

  void read_model(std::span<uint8_t> values) override { std::ranges::copy(model_, values.begin()); }

 private:
  [[noreturn]] void fail(std::string_view what) const {
    throw Error(cat("the SAT command ", code(command_), " ", what), Fault::Resource);
  }

  void read_values(std::istringstream& line) {
    for (std::string word; line >> word;) {
      int64_t number = 0;
      const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), number);
      if (failure != std::errc() || end != word.data() + word.size() ||
          number < -std::ssize(model_) || number > std::ssize(model_)) {
        fail(cat("printed ", code(word), " in a `v` line, which is no literal of the formula"));
      }
      if (number > 0) model_[number - 1] = 1;
    }
  }

  Answer interpret(const Completed& run) {
    constexpr int kNotExecutable = 126;
    constexpr int kNotFound = 127;
    constexpr int kSignalBase = 128;
    const int exit_status =
        WIFEXITED(run.status) ? WEXITSTATUS(run.status) : kSignalBase + WTERMSIG(run.status);
    if (exit_status == kNotFound || exit_status == kNotExecutable)
      fail("was not found, or cannot be run");
    if (exit_status > kSignalBase) fail(cat("died of signal ", exit_status - kSignalBase));
    model_.assign(variable_count(), 0);
    std::string verdict;
    std::istringstream lines(run.output);
    for (std::string text; std::getline(lines, text);) {
      std::istringstream line(text);
      std::string kind;
      line >> kind;
      if (kind == "v") read_values(line);
      if (kind == "s" && !verdict.empty()) fail("printed more than one `s` line");
      if (kind == "s") line >> verdict;
    }
    // By convention the exit status is 10 for satisfiable and 20 for unsatisfiable, or just 0.
    if (verdict == "SATISFIABLE" && (exit_status == 0 || exit_status == 10))
      return Answer::Satisfiable;
    if (verdict == "UNSATISFIABLE" && (exit_status == 0 || exit_status == 20))
      return Answer::Unsatisfiable;
    fail(cat(verdict.empty() ? "printed no `s SATISFIABLE` or `s UNSATISFIABLE` line"
                             : cat("answered ", code(verdict)),
             ", and ended with status ", exit_status));
  }

  std::string command_;
  Context context_;
  std::vector<uint8_t> model_;
};

}  // namespace

std::unique_ptr<Solver> make_external(const std::string& command, const SolverSettings& settings) {
  return std::make_unique<ExternalSolver>(command, settings);
}

}  // namespace gsolve::sat
