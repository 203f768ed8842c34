// Mutates the project's models and data, and flattens each result. A refusal is a right answer; a
// crash, an internal error, or a run that cannot be cancelled is a find.
// Usage, from the project's root: gsolve_fuzz SECONDS [FIRST_SEED]
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <thread>

#include "data/format.hpp"
#include "flatten/builtin.hpp"
#include "flatten/flatzinc.hpp"
#include "flatten/instance.hpp"
#include "flatten/library.hpp"
#include "fuzz/formats.hpp"
#include "fuzz/mutate.hpp"
#include "support/files.hpp"
#include "support/stack.hpp"
#include "support/stopwatch.hpp"
#include "syntax/flatzinc.hpp"
#include "syntax/parse.hpp"

// The sanitizers' hooks: both must abort, so that the input is printed. Maps are shared by
// reference counts, so one that holds itself is never freed, and that is no find.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const char* __asan_default_options() { return "abort_on_error=1:detect_leaks=0"; }
extern "C" const char* __ubsan_default_options() { return "abort_on_error=1:print_stacktrace=1"; }
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace {

using namespace gsolve;
namespace fs = std::filesystem;

constexpr Limits kSmallLimits{.nesting = 50, .recursion = 200, .elements = 5'000, .nodes = 20'000};
constexpr std::chrono::milliseconds kTick(50);
constexpr int kTicksToCancel = 4;
constexpr int kTicksToHang = 200;

using Input = test::FuzzInput;

/// What to print if the current run turns out to be a find.
std::string current_input;
std::atomic<int> ticks_in_run = 0;
constinit CancelFlag cancel;

[[noreturn]] void report_find(std::string_view what) {
  for (const std::string_view text : {what, std::string_view(current_input)}) {
    if (write(STDERR_FILENO, text.data(), text.size()) < 0) break;
  }
  _exit(1);
}

/// The data that a test model carries in its `% data:` lines.
std::string inline_data(const std::string& model) {
  constexpr std::string_view kMark = "% data:";
  std::string data;
  for (size_t at = 0; (at = model.find(kMark, at)) != std::string::npos;) {
    at += kMark.size();
    data += model.substr(at, model.find('\n', at) - at);
  }
  return data;
}

std::vector<Input> read_inputs(const fs::path& models, const fs::path& data) {
  std::vector<Input> inputs;
  for (const fs::path& path : fs::directory_iterator(models)) {
    if (path.extension() != ".mdl") continue;
    const std::string model = read_source(path, {})->text;
    const size_t before = inputs.size();
    for (const char* extension : {".dzn", ".json"}) {
      const fs::path file = (data / path.stem()).concat(extension);
      if (fs::exists(file)) inputs.push_back({path, model, read_source(file, {})->text});
    }
    if (inputs.size() == before) inputs.push_back({path, model, inline_data(model)});
  }
  std::ranges::stable_sort(inputs, {}, &Input::path);
  return inputs;
}

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  for (const auto& builtin : flatten::builtins()) names.emplace_back(builtin.name);
  for (const auto& entry : flatten::library()) names.emplace_back(entry.name);
  return names;
}

enum Ending : uint8_t { Flattened, Refused, Stopped };

Ending try_flattening(const Input& input) try {
  const Budget budget{kSmallLimits, &cancel};
  flatten::Instance model(budget, [](std::string_view) {});
  model.add_data(test::parse_any_data(input, budget));
  const SourcePtr source = make_source(input.path, input.model);
  model.run(is_flatzinc_path(input.path)
                ? flatten::model_from_flatzinc(syntax::parse_flatzinc(source, budget))
                : syntax::parse_model(source, budget));
  model.unused_data_warning();
  model.unshown_warning();
  // These values are no solution, but showing one must cope with any.
  const flatten::TermValues ones{[](ir::Term) { return 1; }};
  for (const NamedValue& shown : model.shown(ones)) {
    shown.value.to_dzn();
    shown.value.to_json();
  }
  if (cancel.is_raised()) return Stopped;
  model.output(ones);
  if (cancel.is_raised()) return Stopped;
  model.draw(ones);
  return Flattened;
} catch (const Cancelled&) {
  return Stopped;
} catch (const Error& error) {
  if (error.fault() == Fault::Internal) report_find(error.render());
  return Refused;
} catch (...) {
  report_find(current_error().render());
}

void fuzz(double seconds, uint64_t first_seed) {
  const std::vector<Input> language = read_inputs("tests/models", "tests/models");
  const std::vector<Input> forms = read_inputs("tests/data/samples", "tests/data/samples");
  const std::vector<Input> bundled = read_inputs("models", "models/data");
  const std::vector<Input> formats = test::format_inputs();
  const std::vector<std::string> names = function_names();
  uint64_t endings[3] = {};
  uint64_t seed = first_seed;
  const Stopwatch clock;
  for (; clock.milliseconds() < 1000 * seconds; ++seed) {
    test::Random random(seed);
    const auto& group = random.one_in(2)    ? formats
                        : random.one_in(20) ? bundled
                        : random.one_in(3)  ? forms
                                            : language;
    Input input = random.pick(group);
    const Input& donor = random.pick(group);
    const auto part = !input.data.empty() && !random.one_in(4) ? &Input::data : &Input::model;
    input.*part = &group == &formats && !random.one_in(3)
                      ? test::mutate_characters(input.*part, donor.*part, random)
                      : test::mutate(input.*part, donor.*part, names, random);
    current_input = cat("seed ", seed, "\n-- model\n", input.model, "\n-- ", input.data_name, "\n",
                        input.data, "\n");
    ticks_in_run = 0;
    cancel.clear();
    ++endings[try_flattening(input)];
  }
  std::cout << seed - first_seed << " runs in " << seconds << " s: " << endings[Flattened]
            << " flattened, " << endings[Refused] << " refused, " << endings[Stopped]
            << " cancelled, no find\n";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: gsolve_fuzz SECONDS [FIRST_SEED]\n";
    return 2;
  }
  std::signal(SIGABRT, [](int /*signal*/) { report_find("crash\n"); });
  std::atomic<bool> is_done = false;
  const Thread worker(kDeepStackBytes / 8, [&] {
    fuzz(std::strtod(argv[1], nullptr), argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 1);
    is_done = true;
  });
  while (!is_done) {
    std::this_thread::sleep_for(kTick);
    const int ticks = ++ticks_in_run;
    if (ticks > kTicksToCancel) cancel.raise();
    if (ticks > kTicksToHang) report_find("hang\n");
  }
}
