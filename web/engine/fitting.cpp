#include "fitting.hpp"

#include <algorithm>
#include <tuple>

#include "gsolve/outline.hpp"
#include "json.hpp"

namespace gsolve::web {
namespace {

enum class Fit : uint8_t { Whole, WithSpareData, WithMoreNumbers, None };

bool is_puzzle(const Outline& outline) {
  return std::ranges::any_of(outline.parameters, [](const Outline::Parameter& own) {
    return own.role != Outline::Role::None;
  });
}

Fit fit_of(const Input& model, const Input& data) {
  constexpr size_t kMostLacking = 3;
  std::vector<Input> all{data};
  Outline outline = outline_of(model, all);
  while (outline.error && !outline.error->missing_parameter().empty() &&
         !outline.error->lacks_array() && all.size() <= kMostLacking) {
    all.push_back(data_text(cat(outline.error->missing_parameter(), " = 1;")));
    outline = outline_of(model, all);
  }
  const auto is_lacking = [](const Outline::Parameter& own) {
    return !own.has_default && !own.datum.is_given;
  };
  const auto is_given_array = [](const Outline::Parameter& own) {
    return own.rank > 0 && !own.has_default && own.datum.is_given;
  };
  if (outline.error || std::ranges::any_of(outline.parameters, is_lacking)) return Fit::None;
  if (!outline.has_unused_data && all.size() == 1) return Fit::Whole;
  // Any data would do for a model that takes next to none.
  if (std::ranges::none_of(outline.parameters, is_given_array)) return Fit::None;
  return all.size() == 1 ? Fit::WithSpareData : Fit::WithMoreNumbers;
}

}  // namespace

std::string fits_event(const Input& model, const Input& data) {
  // In bytes. A larger file is no puzzle, and would be slow to read fifty times.
  constexpr size_t kLargestPuzzle = 20'000;
  const Fit own = fit_of(model, data);
  std::vector<std::tuple<Fit, bool, std::string_view>> others;
  for (const BundledModel& each :
       own == Fit::Whole ? std::vector<BundledModel>() : bundled_models()) {
    const Input other = model_text(std::string(each.text));
    if (each.text == model.text ||
        (data.text.value_or("").size() > kLargestPuzzle && is_puzzle(outline_of(other, {}))))
      continue;
    if (const Fit fit = fit_of(other, data); fit != Fit::None)
      others.emplace_back(fit, data.name.find(each.name) == std::string::npos, each.name);
  }
  std::ranges::sort(others);
  const auto rank = [&](size_t i) {
    return std::pair(std::get<0>(others[i]), std::get<1>(others[i]));
  };
  const Fit enough = own == Fit::None ? Fit::WithSpareData : Fit::Whole;
  const bool is_clear =
      !others.empty() && rank(0).first <= enough && (others.size() == 1 || rank(0) < rank(1));
  return object(
      {{"type", quote("fits")},
       {"isForOwn", truth(own != Fit::None)},
       {"others", list(others, [](const auto& other) { return quote(std::get<2>(other)); })},
       {"isForFirst", truth(is_clear)}});
}

}  // namespace gsolve::web
