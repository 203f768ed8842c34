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
    const auto least_of = [&](const Case& one) { return lowest(trail, one); };
    if (least_of(cases_[support_]) > trail.lo(result_)) {
      steps += 2 * cases_.size();
      support_ = std::ranges::min_element(cases_, {}, least_of) - cases_.begin();
      if (!trail.set(at_least(result_, least_of(cases_[support_])), own)) return false;
    }
    return !chooses_ || take_only_case(trail, own);
  }

  void explain(const Trail& trail, const Query& query, std::vector<Atom>& because) override {
    steps += 3 * cases_.size();
    if (query.reason.detail > 0) {
      explain_only_case(trail, query, because);
      return;
    }
    for (const auto& [applies, number] : cases_) {
      const Atom reaches = at_least(number, query.needed.least + result_.offset);
      if (trail.is_given(reaches)) continue;
      const Atom is_out = ~applies;
      const bool was_out = trail.lo_before(is_out.side, query.when) >= is_out.least;
      because.push_back(was_out ? is_out : reaches);
    }
  }

  std::optional<Link> link(const Trail& trail, const Query& query,
                           std::vector<Atom>& because) const override {
    if (query.reason.detail > 0) {
      const Number taken = explain_only_case(trail, query, because);
      return Link{opposite(result_.side), taken.offset - result_.offset};
    }
    // The result follows the least case for as long as it stays below all the others.
    const auto least_of = [&](const Case& one) { return lowest(trail, one); };
    const Case& least = *std::ranges::min_element(cases_, {}, least_of);
    int64_t next = kFar;
    for (const Case& one : cases_) {
      if (&one == &least) continue;
      next = std::min(next, least_of(one));
      because.push_back(trail.is_false(one.applies) ? ~one.applies
                                                    : at_least(one.number, least_of(one)));
    }
    because.push_back(at_most(result_, next - 1));
    return Link{least.number.side, least.number.offset - result_.offset};
  }

 private:
  static constexpr int64_t kFar = sat::Theory::kLargestSum;

  static int64_t lowest(const Trail& trail, const Case& one) {
    return trail.is_false(one.applies) ? kFar : trail.lo(one.number);
  }

  bool take_only_case(Trail& trail, Reason own) {
    const int64_t most = trail.hi(result_);
    const Atom wanted = at_most(cases_[support_].number, most);
    if (trail.is_true(wanted)) return true;
    for (size_t i = 0; i < cases_.size(); ++i, ++steps) {
      if (i != support_ && trail.lo(cases_[i].number) <= most) return true;
    }
    own.detail = static_cast<int32_t>(support_) + 1;
    return trail.set(wanted, own);
  }

  /// For a reason whose detail is 1 + the case that was taken: all others were too great.
  Number explain_only_case(const Trail& trail, const Query& query,
                           std::vector<Atom>& because) const {
    const Case& taken = cases_[query.reason.detail - 1];
    const int64_t most = -trail.lo_before(-result_, query.when);
    because.push_back(at_most(result_, most));
    for (const Case& one : cases_) {
      if (&one != &taken) because.push_back(at_least(one.number, most + 1));
    }
    return taken.number;
  }

  Number result_;
  std::vector<Case> cases_;
  /// Whether no literal tells the cases apart, so that nobody else can take one.
  bool chooses_;
  /// A case that allows the result its least value.
  size_t support_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_cases(Number result, std::vector<Case> cases) {
  return std::make_unique<Cases>(result, std::move(cases));
}

}  // namespace gsolve::cp
