// A resource that activities share.

#include <algorithm>

#include "encode/sizing.hpp"
#include "encode/terms.hpp"

namespace gsolve::encode {
namespace {

using ir::Term;

struct Activity {
  Term start;
  Term duration;
  Term need;
  Term end;
};

class Resource {
 public:
  Resource(TermEncoder& terms, Formula& formula, std::span<const Term> arguments, Lit guard)
      : terms_(terms), formula_(formula), limit_(terms.integer(arguments[0])), guard_(guard) {
    for (size_t i = 1; i < arguments.size(); i += ir::kTermsOfActivity) {
      const Activity own{arguments[i], arguments[i + 1], arguments[i + 2], arguments[i + 3]};
      if (most(own.duration) == 0 || most(own.need) == 0) continue;
      activities_.push_back(own);
      first_ = std::min(first_, least(own.start));
      last_ = std::max(last_, most(own.start));
    }
  }

  void require() {
    if (activities_.empty()) return;
    if (is_native()) return hand_over();
    if (is_one_at_a_time()) {
      for (const Activity& own : activities_)
        difference(terms_.integer(own.need), limit_).at_most(0, guard_);
      return order_rivals();
    }
    // The use peaks when an activity starts. Checking each time propagates better, if they are few.
    const bool is_by_time = checks_each_time(activities_.size(), Wide{last_} - first_ + 1);
    terms_.count(is_by_time ? "resource by time" : "resource by start");
    if (is_by_time) {
      for (Wide time = first_; time <= last_; ++time) limit_at(static_cast<int64_t>(time));
    } else {
      for (const Activity& activity : activities_) limit_at(terms_.integer(activity.start));
    }
  }

  void forbid() {
    if (activities_.empty()) return formula_.add({~guard_});
    Integer& time = terms_.fresh_integer({first_, last_});
    std::vector<Summand> load{{-1, &limit_, {}}};
    for (const Activity& own : activities_) {
      const Lit runs = formula_.fresh();
      difference(terms_.integer(own.start), time).at_most(0, runs);
      difference(terms_.integer(own.end), time).at_least(1, runs);
      Integer& used = terms_.fresh_integer({0, most(own.need)});
      difference(used, terms_.integer(own.need)).at_most(0, kTrue);
      formula_.add({runs, ~used.at_least(1)});
      load.push_back({1, &used, {}});
    }
    terms_.sum_of(load).at_least(1, guard_);
  }

 private:
  int64_t least(Term term) const { return terms_.domain(term).min(); }
  int64_t most(Term term) const { return terms_.domain(term).max(); }
  bool is_fixed(Term term) const { return least(term) == most(term); }
  LinearSum difference(Integer& a, Integer& b) {
    return terms_.sum_of({{1, &a, {}}, {-1, &b, {}}});
  }

  bool is_one_at_a_time() const {
    return std::ranges::all_of(activities_, [this](const Activity& own) {
      return least(own.duration) > 0 && 2 * Wide{least(own.need)} > limit_.domain().max();
    });
  }

  bool is_native() {
    const auto fits = [this](Term term) { return terms_.integer(term).is_native(); };
    return limit_.is_native() && std::ranges::all_of(activities_, [&](const Activity& own) {
             return fits(own.start) && fits(own.duration) && fits(own.need) &&
                    Wide{most(own.duration)} + std::max(most(own.start), -least(own.start)) <
                        sat::Theory::kLargestNumber;
           });
  }

  void hand_over() {
    std::vector<sat::Activity> numbers;
    for (const Activity& own : activities_) {
      numbers.push_back({terms_.integer(own.start).number(), terms_.integer(own.duration).number(),
                         terms_.integer(own.need).number()});
      if (least(own.duration) > 0) difference(terms_.integer(own.need), limit_).at_most(0, guard_);
    }
    terms_.count("timetable");
    formula_.theory()->add_cumulative(numbers, limit_.number(), formula_.solver_literal(guard_));
    if (activities_.size() <= formula_.params().most_ordered_tasks) order_rivals();
  }

  /// Of two that never fit together, one comes first. Learning about that order is worth far more
  /// than learning about times.
  void order_rivals() {
    for (size_t i = 0; i < activities_.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        const Activity& a = activities_[i];
        const Activity& b = activities_[j];
        if (Wide{least(a.need)} + least(b.need) <= limit_.domain().max()) continue;
        if (least(a.duration) == 0 || least(b.duration) == 0) continue;
        if (most(a.end) <= least(b.start) || most(b.end) <= least(a.start)) continue;
        terms_.count("rivals ordered");
        const Lit a_leads = formula_.fresh();
        const Lit b_leads = guard_ == kTrue ? ~a_leads : formula_.fresh();
        formula_.add({~guard_, a_leads, b_leads});
        end_by(a, terms_.integer(b.start), a_leads);
        end_by(b, terms_.integer(a.start), b_leads);
      }
    }
  }

  void end_by(const Activity& own, Integer& time, Lit guard) {
    if (!is_fixed(own.duration)) return difference(terms_.integer(own.end), time).at_most(0, guard);
    difference(terms_.integer(own.start), time).at_most(-least(own.duration), guard);
  }

  /// What an activity uses, unless one of two literals holds.
  void add_use(const Activity& own, Lit is_early, Lit is_late, std::vector<Summand>& load) {
    if (formula_.is_true(is_early) || formula_.is_true(is_late)) return;
    Integer& need = terms_.integer(own.need);
    if (need.size() > 2 || (need.size() == 2 && least(own.need) > 0)) {
      const Lit runs = formula_.fresh();
      formula_.add({is_early, is_late, runs});
      Integer& used = terms_.fresh_integer(need.domain().united({0, 0}));
      difference(need, used).at_most(0, runs);
      return load.push_back({1, &used, {}});
    }
    const Lit uses = formula_.fresh();
    formula_.add({is_early, is_late, ~need.at_least(1), uses});
    load.push_back({most(own.need), nullptr, uses});
  }

  void limit_at(int64_t time) {
    std::vector<Summand> load{{-1, &limit_, {}}};
    for (const Activity& own : activities_) {
      if (time < least(own.start) || time >= most(own.end)) continue;
      Integer& start = terms_.integer(own.start);
      add_use(own, start.at_least(Wide{time} + 1),
              is_fixed(own.duration) ? ~start.at_least(Wide{time} + 1 - least(own.duration))
                                     : ~terms_.integer(own.end).at_least(Wide{time} + 1),
              load);
    }
    terms_.sum_of(load).at_most(0, guard_);
  }

  void limit_at(Integer& time) {
    std::vector<Summand> load{{-1, &limit_, {}}};
    for (const Activity& own : activities_) {
      if (time.domain().max() < least(own.start) || time.domain().min() >= most(own.end)) continue;
      Integer& start = terms_.integer(own.start);
      const Lit is_early = &start == &time ? kFalse : formula_.fresh();
      const Lit is_late = &start == &time && least(own.duration) > 0 ? kFalse : formula_.fresh();
      difference(time, start).at_most(-1, is_early);
      end_by(own, time, is_late);
      add_use(own, is_early, is_late, load);
    }
    terms_.sum_of(load).at_most(0, guard_);
  }

  TermEncoder& terms_;
  Formula& formula_;
  Integer& limit_;
  Lit guard_;
  std::vector<Activity> activities_;
  /// The range of the starts.
  int64_t first_ = INT64_MAX;
  int64_t last_ = INT64_MIN;
};

}  // namespace

void TermEncoder::define_cumulative(Term term, Lit guard) {
  Resource resource(*this, formula_, store_.arguments(term), guard);
  term.is_negated() ? resource.forbid() : resource.require();
}

}  // namespace gsolve::encode
