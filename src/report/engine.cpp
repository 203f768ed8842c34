#include "report/engine.hpp"

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace gsolve::report {
namespace {

std::string padded(std::string text, size_t width) {
  text.resize(std::max(text.size() + 1, width), ' ');
  return text;
}

}  // namespace

std::string plan_text(std::span<const PlannedSubsolver> plan, bool is_json) {
  size_t width = std::string_view("subsolver").size();
  for (const PlannedSubsolver& row : plan) width = std::max(width, row.name.size());
  const auto line = [&](const std::string& name, const std::string& share, const std::string& delay,
                        std::string_view reason) {
    return cat(padded(name, width + 2), padded(share, 7), padded(delay, 12), reason, "\n");
  };
  std::string text;
  for (size_t i = 0; i < plan.size(); ++i) {
    const auto& [name, share, delay, reason, optimises] = plan[i];
    const std::string wait = std::isfinite(delay) ? shortest(std::round(delay))
                             : is_json            ? "null"
                                                  : "standby";
    if (is_json) {
      text += cat(R"({"type":"subsolver","name":)", quote(name), R"(,"optimises":)",
                  optimises ? "true" : "false", R"(,"share":)", shortest(share), R"(,"delay":)",
                  wait, R"(,"reason":)", quote(reason), "}\n");
      continue;
    }
    if (i == 0) text += line("subsolver", "share", "delay", "reason");
    if (i > 0 && optimises != plan[i - 1].optimises) text += "% then, for the optimal solutions:\n";
    text += line(name, shortest(share), wait, reason);
  }
  return text;
}

std::string tunables_text(const Strategy& strategy) {
  constexpr size_t kWidth = 42;
  std::string text;
  for (const Tunable& tunable : tunables()) {
    const auto given = strategy.params.find(std::string(tunable.name));
    text +=
        cat(padded(cat(tunable.name, "=",
                       shortest(given != strategy.params.end() ? given->second : tunable.usual)),
                   kWidth),
            tunable.help, " (", shortest(tunable.least), " to ", shortest(tunable.most), ")\n");
  }
  return text;
}

}  // namespace gsolve::report
