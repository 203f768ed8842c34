#include <algorithm>
#include <utility>

#include "cp/propagator.hpp"

namespace gsolve::cp {
namespace {

/// The result is at least the least of the cases that may apply.
class Cases final : public Propagator {
 public:
  Cases(Number result, std::vector<Case> cases)
      : result_(result),
        cases_(std::move(cases)),
        chooses_(std::ranges::all_of(
            cases_, [this](const Case& own) { return own.applies == cases_[0].applies; })) {}

  std::vector<Side> inputs() const override {
    std::vector<Side> sides;
    if (chooses_) sides.push_back(opposite(result_.side));
    for (const auto& [applies, number] : cases_) {
      sides.push_back(opposite(applies.side));
      sides.push_back(number.side);
    }
    return sides;
  }

  bool propagate(Trail& trail, Reason own) override {
    const auto least_of = [&](const Case& one) {
      return trail.is_false(one.applies) ? kFar : trail.lo(one.number);
    };
    if (least_of(cases_[support_]) > trail.lo(result_)) {
      steps += 2 * cases_.size();
      support_ = std::ranges::min_element(cases_, {}, least_of) - cases_.begin();
      if (!trail.set(at_least(result_, least_of(cases_[support_])), own)) return false;
    }
    return !chooses_ || take_only_case(trail);
  }

  void explain(const Trail& trail, const Query& query, std::vector<Atom>& because) override {
    steps += 3 * cases_.size();
    for (const auto& [applies, number] : cases_) {
      const Atom reaches = at_least(number, query.needed.least + result_.offset);
      if (trail.is_given(reaches)) continue;
      const Atom is_out = ~applies;
      const bool was_out = trail.lo_before(is_out.side, query.when) >= is_out.least;
      because.push_back(was_out ? is_out : reaches);
    }
  }

  std::optional<Link> link(const Trail& trail, const Query& /*query*/,
                           std::vector<Atom>& because) const override {
    const Case* only = nullptr;
    for (const Case& one : cases_) {
      const Atom is_out =
          trail.is_false(one.applies) ? ~one.applies : at_least(one.number, trail.hi(result_) + 1);
      if (trail.is_true(is_out)) {
        because.push_back(is_out);
      } else if (std::exchange(only, &one) != nullptr) {
        return {};
      }
    }
    if (only == nullptr) return {};
    because.push_back(at_most(result_, trail.hi(result_)));
    return Link{only->number.side, only->number.offset - result_.offset};
  }

 private:
  static constexpr int64_t kFar = sat::Theory::kLargestSum;

  bool take_only_case(Trail& trail) {
    const int64_t most = trail.hi(result_);
    const Atom wanted = at_most(cases_[support_].number, most);
    if (trail.is_true(wanted)) return true;
    because_.assign(1, at_most(result_, most));
    for (size_t i = 0; i < cases_.size(); ++i, ++steps) {
      if (i == support_) continue;
      because_.push_back(at_least(cases_[i].number, most + 1));
      if (!trail.is_true(because_.back())) return true;
    }
    return trail.set(wanted, because_);
  }

  Number result_;
  std::vector<Case> cases_;
  /// Whether no literal tells the cases apart, so that nobody else can take one.
  bool chooses_;
  /// A case that allows the result its least value.
  size_t support_ = 0;
  std::vector<Atom> because_;
};

}  // namespace

std::unique_ptr<Propagator> make_cases(Number result, std::vector<Case> cases) {
  return std::make_unique<Cases>(result, std::move(cases));
}

}  // namespace gsolve::cp
