#include "gsolve/puzzle.hpp"

#include <sstream>

#include "answer/text.hpp"
#include "support/numbers.hpp"
#include "support/registry.hpp"

namespace gsolve {
namespace {

constexpr Named<Symmetry> kSymmetries[] = {{"none", Symmetry::None},
                                           {"half-turn", Symmetry::HalfTurn},
                                           {"quarter-turn", Symmetry::QuarterTurn},
                                           {"mirror", Symmetry::Mirror}};

constexpr Named<Difficulty> kDifficulties[] = {
    {"easy", Difficulty::Easy}, {"medium", Difficulty::Medium}, {"hard", Difficulty::Hard}};

std::string trimmed(const std::string& text) {
  const size_t begin = text.find_first_not_of(" \t'");
  return begin == std::string::npos
             ? ""
             : text.substr(begin, text.find_last_not_of(" \t';") + 1 - begin);
}

}  // namespace

std::vector<Blank> parse_blanks(const std::string& text) {
  std::vector<Blank> blanks;
  if (text.empty()) return blanks;
  std::istringstream parts(text + ",");
  for (std::string part; std::getline(parts, part, ',');) {
    const size_t sign = part.find('=');
    const Blank blank{trimmed(part.substr(0, sign)),
                      sign == std::string::npos ? "" : trimmed(part.substr(sign + 1))};
    if (blank.name.empty() || blank.value.empty()) {
      throw Error(cat("expected a parameter and its value for no clue, as in `",
                      blank.name.empty() ? "clue" : blank.name, "=0`, found ", code(part)),
                  Fault::Usage);
    }
    blanks.push_back(blank);
  }
  return blanks;
}

void parse_clue_count(const std::string& text, Brief& brief) {
  const size_t dots = text.find("..");
  const double percentage =
      text.ends_with('%') ? real_number(text.substr(0, text.size() - 1)).value_or(0) : 0;
  const int64_t least = whole_number(text.substr(0, dots)).value_or(-1);
  const int64_t most =
      dots == std::string::npos ? least : whole_number(text.substr(dots + 2)).value_or(-1);
  if (percentage > 0 && percentage <= 100) {
    brief.density = percentage / 100;
  } else if (least >= 0 && most >= std::max<int64_t>(least, 1)) {
    brief.clues = {least, most};
  } else {
    throw Error(
        cat("expected a number of clues, as in `20`, `15..20` or `30%`, found ", code(text)),
        Fault::Usage);
  }
}

Symmetry parse_symmetry(const std::string& text) {
  return find_named<Named<Symmetry>>(kSymmetries, text, "symmetry").value;
}

Difficulty parse_difficulty(const std::string& text) {
  return find_named<Named<Difficulty>>(kDifficulties, text, "difficulty").value;
}

std::vector<std::string> symmetry_names() { return names_of<Named<Symmetry>>(kSymmetries); }
std::vector<std::string> difficulty_names() { return names_of<Named<Difficulty>>(kDifficulties); }

std::string_view name_of(Difficulty difficulty) {
  return kDifficulties[static_cast<size_t>(difficulty)].name;
}

std::string Puzzle::to_dzn() const { return answer::to_dzn(data); }

}  // namespace gsolve
