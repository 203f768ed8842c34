#include "search/judge.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::search {

using lp::Image;
using lp::Verdict;

std::optional<Wide> Judge::cutoff() const {
  const std::optional<Wide> total = pursuit_.cutoff();
  return total ? std::optional(model_.cost.units_within(*total)) : std::nullopt;
}

bool Judge::try_directly(const relax::Point& point) {
  if (!pursuit_.is_whole_problem()) return false;
  std::optional<StageClock::Spell> checking(std::in_place, task_.progress.checking,
                                            1.0 / task_.options.threads);
  effort_ += 5 + 0.03 * (task_.problem.store.size() + model_.size());
  const ir::Valuation valuation = relax::decode(model_, point, task_.problem.store, definitions_);
  const bool is_solution = ir::satisfies(valuation, task_.problem);
  checking.reset();
  return is_solution && pursuit_.offer(valuation);
}

Verdict Judge::check(std::span<const Image> images, std::span<const int64_t> values, int patience) {
  const bool has_merged =
      std::ranges::any_of(images, [](const Image& image) { return image.twin != 0; });
  for (const bool is_reversed : {false, true}) {
    if (!pursuit_.is_whole_problem() || (is_reversed && !has_merged)) break;
    if (try_directly(lp::lift(model_, images, values, is_reversed)))
      return {Verdict::Kind::Accepted};
  }
  Verdict verdict = ask_engine(images, values, patience);
  const auto is_wide = [this](const Image& image) { return model_.bounds[image.source].is_wide(); };
  const bool rests_on_wide =
      verdict.kind == Verdict::Kind::Undecided
          ? std::ranges::any_of(
                images, [&](const Image& image) { return image.is_decisive && is_wide(image); })
          : std::ranges::any_of(verdict.core,
                                [&](uint32_t number) { return is_wide(images[number]); });
  if (!rests_on_wide) return verdict;
  // To refute a wide term value by value would never end, so the engine is left to choose it.
  std::vector<Image> narrow(images.begin(), images.end());
  for (Image& image : narrow) image.is_decisive = image.is_decisive && !is_wide(image);
  pursuit_.bind_engine();
  return ask_engine(narrow, values, patience);
}

Lit Judge::has_value(relax::Column column, int64_t value) {
  encode::TermEncoder& terms = pursuit_.engine().encoder().terms();
  const auto [term, is_test, tested] = model_.quantities[column];
  if (!is_test) return terms.equals(term, value);
  return value == 0 || value == 1 ? terms.equals(term, tested).negated_if(value == 0) : sat::kFalse;
}

void Judge::append_literals(const Image& image, int64_t value, std::vector<Lit>& lits) {
  if (image.twin == 0) return lits.push_back(has_value(image.source, value));
  if (value != 1) {
    for (const relax::Column arc : {image.source, image.twin})
      lits.push_back(has_value(arc, value / 2));
    return;
  }
  const auto [entry, is_new] = one_of_two_.try_emplace(image.source);
  if (is_new)
    entry->second = encode::xor_gate(pursuit_.engine().formula(), has_value(image.source, 1),
                                     has_value(image.twin, 1));
  lits.push_back(entry->second);
}

Verdict Judge::ask_engine(std::span<const Image> images, std::span<const int64_t> values,
                          int patience) {
  constexpr int64_t kRounds = 50;
  constexpr int64_t kConflicts = 500;
  constexpr int kMostPatience = 8;
  Engine& engine = pursuit_.engine();
  std::vector<Lit> assumed(pursuit_.assumptions().begin(), pursuit_.assumptions().end());
  std::vector<uint32_t> owners(assumed.size(), UINT32_MAX);
  {
    const Engine::Encoding encoding(engine);
    // What is chosen goes first. It implies most of the rest, and makes the shorter cores.
    for (const bool is_chosen : {true, false}) {
      for (uint32_t i = 0; i < images.size(); ++i) {
        if (!images[i].is_decisive || (values[i] != 0) != is_chosen) continue;
        append_literals(images[i], values[i], assumed);
        owners.resize(assumed.size(), i);
      }
    }
  }
  // An engine's first call also pays for its encoding.
  const double before = std::exchange(has_asked_, true) ? engine.effort() : 0;
  patience = std::min(patience, kMostPatience);
  const Answer answer = engine.solve(assumed, kRounds << patience, kConflicts << patience);
  effort_ += engine.effort() - before + 0.2 * static_cast<double>(assumed.size());
  if (answer == Answer::Satisfiable && pursuit_.offer(engine.solution()))
    return {Verdict::Kind::Accepted};
  if (answer != Answer::Unsatisfiable) return {};

  ++refutations_;
  std::vector<Lit> core = engine.formula().core();
  std::sort(core.begin(), core.end());
  Verdict verdict{Verdict::Kind::Refuted};
  for (size_t i = 0; i < assumed.size(); ++i) {
    const bool is_new =
        owners[i] != UINT32_MAX && (verdict.core.empty() || verdict.core.back() != owners[i]);
    if (is_new && std::binary_search(core.begin(), core.end(), assumed[i]))
      verdict.core.push_back(owners[i]);
  }
  return verdict;
}

}  // namespace gsolve::search
