#include "search/judge.hpp"

#include <algorithm>
#include <utility>

#include "lp/lifting.hpp"

namespace gsolve::search {

using lp::Image;
using lp::Verdict;
using relax::Column;
using enum Verdict::Kind;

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

bool Judge::complete(const relax::Point& point, std::span<const Column> held) {
  return ask_engine(point, held, 0).kind == Accepted;
}

bool Judge::repair(const relax::Point& point, std::vector<Column> held) {
  constexpr int kMostTries = 10;
  // What is not chosen stays open, or nothing could replace what is let go.
  std::erase_if(held, [&](Column column) { return point[column] == 0; });
  for (int tries = 0; tries < kMostTries; ++tries) {
    const Verdict verdict = ask_engine(point, held, 0);
    if (verdict.core.empty()) return verdict.kind == Accepted;
    std::erase_if(held,
                  [&](Column column) { return std::ranges::binary_search(verdict.core, column); });
  }
  return false;
}

Verdict Judge::check(std::span<const Image> images, std::span<const int64_t> values, int patience) {
  Verdict verdict = decide(images, values, patience);
  if (verdict.kind == Accepted) ++acceptances_;
  if (verdict.kind == Refuted) ++refutations_;
  return verdict;
}

Verdict Judge::decide(std::span<const Image> images, std::span<const int64_t> values,
                      int patience) {
  const Points points = lp::lift(model_, images, values);
  if (std::ranges::any_of(points,
                          [this](const relax::Point& point) { return try_directly(point); }))
    return {Accepted};
  std::vector<uint32_t> held;
  for (uint32_t i = 0; i < images.size(); ++i) {
    if (images[i].is_decisive) held.push_back(i);
  }
  const auto is_wide = [&](uint32_t number) {
    return model_.bounds[images[number].source].is_wide();
  };
  if (points.empty()) {
    std::erase_if(held, is_wide);
    return {Refuted, held};
  }
  Verdict verdict = ask_engine(points, images, held, patience);
  if (std::ranges::none_of(verdict.kind == Undecided ? held : verdict.core, is_wide))
    return verdict;
  // To refute a wide term value by value would never end, so the engine is left to choose it.
  std::erase_if(held, is_wide);
  pursuit_.bind_engine();
  return ask_engine(points, images, held, patience);
}

Verdict Judge::ask_engine(const Points& points, std::span<const Image> images,
                          std::vector<uint32_t> held, int patience) {
  std::vector<Column> columns;
  bool has_merged = false;
  for (const uint32_t number : held) {
    columns.push_back(images[number].source);
    if (images[number].twin != 0) columns.push_back(images[number].twin);
    has_merged = has_merged || images[number].twin != 0;
  }
  std::vector<bool> is_blamed(model_.size());
  bool is_decided = true;
  for (const relax::Point& point : points) {
    const Verdict verdict = ask_engine(point, columns, patience);
    if (verdict.kind == Accepted || (verdict.kind == Refuted && verdict.core.empty()))
      return {verdict.kind};
    is_decided = is_decided && verdict.kind == Refuted;
    for (const Column column : verdict.core) is_blamed[column] = true;
  }
  if (!is_decided) return {};
  // Other cycles could run through a part of these edges in other directions, but not through all.
  for (const relax::Graph& graph : model_.graphs) {
    for (size_t i = 0;
         i < graph.edges.size() && has_merged && graph.shape == ir::Shape::DirectedCycle; ++i) {
      if (graph.edges[i].chosen.in(points[0]) == 1) is_blamed[graph.edges[i].chosen.column] = true;
    }
  }
  is_blamed[0] = false;
  std::erase_if(held, [&](uint32_t number) {
    return !is_blamed[images[number].source] && !is_blamed[images[number].twin];
  });
  return {Refuted, std::move(held)};
}

Verdict Judge::ask_engine(const relax::Point& point, std::span<const Column> held, int patience) {
  constexpr int64_t kRounds = 50;
  constexpr int64_t kConflicts = 200;
  constexpr int kMostPatience = 30;
  Engine& engine = pursuit_.engine();
  // What is chosen goes first. It implies most of the rest, and makes the shorter cores.
  std::vector<Column> columns(held.begin(), held.end());
  std::stable_partition(columns.begin(), columns.end(),
                        [&](Column column) { return point[column] != 0; });
  std::stable_partition(columns.begin(), columns.end(), [&](Column column) {
    return pursuit_.is_in_focus(model_.quantities[column].term);
  });
  std::vector<Lit> assumed(pursuit_.assumptions().begin(), pursuit_.assumptions().end());
  const size_t first = assumed.size();
  {
    const Engine::Encoding encoding(engine);
    for (const Column column : columns)
      assumed.push_back(has_value(engine, model_.quantities[column], point[column]));
  }
  // An engine's first call also pays for its encoding.
  const double before = std::exchange(has_asked_, true) ? engine.effort() : 0;
  patience = std::min(patience, kMostPatience);
  const Answer answer = engine.solve(assumed, kRounds << patience, kConflicts << patience);
  effort_ += engine.effort() - before + 0.2 * static_cast<double>(assumed.size());
  if (answer == Answer::Satisfiable && pursuit_.offer(engine.solution())) return {Accepted};
  if (answer != Answer::Unsatisfiable) return {};

  std::vector<Lit> core = engine.formula().core();
  std::sort(core.begin(), core.end());
  Verdict verdict{Refuted};
  for (size_t i = 0; i < columns.size(); ++i) {
    if (std::ranges::binary_search(core, assumed[first + i])) verdict.core.push_back(columns[i]);
  }
  std::sort(verdict.core.begin(), verdict.core.end());
  return verdict;
}

Lit has_value(Engine& engine, const relax::Quantity& quantity, int64_t value) {
  encode::TermEncoder& terms = engine.encoder().terms();
  if (!quantity.is_test) return terms.equals(quantity.term, value);
  return value == 0 || value == 1
             ? terms.equals(quantity.term, quantity.value).negated_if(value == 0)
             : sat::kFalse;
}

}  // namespace gsolve::search
