#include <cmath>

#include "gsolve/error.hpp"
#include "gsolve/options.hpp"
#include "params/context.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace gsolve {

std::shared_ptr<const Params> default_params() {
  static const auto usual = std::make_shared<const Params>();
  return usual;
}

std::vector<Tunable> tunables() {
  return {
#define PARAM(type, name, usual, least, most, help) \
  {#name, usual, least, most, std::is_integral_v<type>, help},
#include "params/table.def"
#undef PARAM
  };
}

void Params::set(std::string_view name, double value) {
  std::vector<std::string> names;
  for (const Tunable& tunable : tunables()) {
    if (names.emplace_back(tunable.name) != name) continue;
    if (!(value >= tunable.least && value <= tunable.most) ||
        (tunable.is_whole && value != std::floor(value))) {
      throw Error(
          cat(code(name), " needs a ", tunable.is_whole ? "whole " : "", "number from ",
              shortest(tunable.least), " to ", shortest(tunable.most), ", not ", shortest(value)),
          Fault::Usage);
    }
#define PARAM(type, own, usual, least, most, help) \
  if (name == #own) (own) = static_cast<type>(value);
#include "params/table.def"
#undef PARAM
    return;
  }
  throw Error(cat("there is no tunable ", code(name)), Fault::Usage)
      .suggest(name, names)
      .note("`gsolve --param list` prints them all");
}

}  // namespace gsolve
