#include "routing/read/conditions.hpp"

#include <algorithm>
#include <map>

namespace gsolve::routing {
namespace {

class ConditionReader {
 public:
  ConditionReader(const Source& source, const Wiring& wiring) : source_(source), wiring_(wiring) {
    result_.is_impossible.resize(wiring.case_count());
  }

  Conditions run() {
    // A predecessor may follow from the successors, a leg from that, and a time from the leg.
    constexpr int kPasses = 4;
    for (uint32_t vertex = 0; vertex < wiring_.vertices.size(); ++vertex) {
      for (const bool is_out : {true, false}) find_successor({vertex, is_out});
    }
    std::span<const ir::Constraint> open = source_.conjuncts;
    std::vector<ir::Constraint> again;
    for (int pass = 1;; ++pass) {
      result_.always.clear();
      result_.unconditional.clear();
      result_.broad.clear();
      std::vector<ir::Constraint> left;
      for (const ir::Constraint& conjunct : open) {
        if (!read(conjunct)) left.push_back(conjunct);
      }
      open = again = std::move(left);
      result_.by_case = Buckets(wiring_.case_count(), [this](auto add) {
        for (uint32_t i = cases_.size(); i-- > 0;) add(cases_[i], i);
      });
      if (pass == kPasses || !find_star_variables()) break;
    }
    follow_forced_arcs();
    return std::move(result_);
  }

 private:
  /// A vertex's only case leaves no other at its far end. Presolve does not know the degrees.
  void follow_forced_arcs() {
    const auto is_possible = [this](uint32_t number) { return result_.is_impossible[number] == 0; };
    for (uint32_t vertex = 0; vertex < wiring_.vertices.size(); ++vertex) {
      for (const bool is_out : {true, false}) {
        std::vector<uint32_t> cases = wiring_.cases_of({vertex, is_out});
        auto forced = std::ranges::find_if(cases, [this](uint32_t number) {
          return wiring_.is_arc(number) && source_.domains.is_true(wiring_.arcs[number].chosen);
        });
        if (forced == cases.end() && !wiring_.vertices[vertex].is_shared &&
            std::ranges::count_if(cases, is_possible) == 1)
          forced = std::ranges::find_if(cases, is_possible);
        if (forced == cases.end() || !wiring_.is_arc(*forced)) continue;
        const Star far{is_out ? wiring_.arcs[*forced].head : wiring_.arcs[*forced].tail, !is_out};
        for (const uint32_t other : wiring_.cases_of(far)) {
          if (other != *forced && !wiring_.vertices[far.vertex].is_shared)
            result_.is_impossible[other] = 1;
        }
      }
    }
  }

  void add_variable(Term variable, Star star, std::vector<int64_t> values) {
    StarVariable entry{star, std::move(values), {}};
    const std::vector<uint32_t> cases = wiring_.cases_of(star);
    for (size_t i = 0; i < entry.values.size(); ++i)
      entry.cases.emplace_back(entry.values[i], cases[i]);
    if (!std::ranges::is_sorted(entry.cases)) std::ranges::sort(entry.cases);
    result_.variables.set(variable, std::move(entry));
  }

  void find_successor(Star star) {
    const Vertex& vertex = wiring_.vertices[star.vertex];
    Term variable = ir::kFalse;
    std::vector<int64_t> values;
    for (const uint32_t number : wiring_.cases_of(star)) {
      if (!wiring_.is_arc(number)) break;
      const Term chosen = wiring_.arcs[number].chosen;
      const Term tested = source_.tested_by(chosen);
      if (chosen.is_negated() || tested == ir::kFalse || (!values.empty() && tested != variable))
        return;
      variable = tested;
      values.push_back(source_.store[chosen].value);
    }
    if (values.empty() || vertex.is_shared) return;
    // A lone arc says nothing of which end the variable belongs to.
    if (values.size() == 1 && result_.variables.contains(variable)) return;
    const IntSet spare = source_.domains.values(variable).without(IntSet::of(values));
    if (vertex.may_idle && spare.size() == 1) values.push_back(spare.min());
    add_variable(variable, star, std::move(values));
  }

  /// Returns whether there is no more to learn from it.
  bool read(const ir::Constraint& conjunct) {
    constexpr uint64_t kPollInterval = 1024;
    if (++reads_ % kPollInterval == 0) source_.context.poll();
    const Term term = conjunct.term;
    const Mentions& mentions = specialiser_.mentions(term);
    if (!mentions.has_arcs()) {
      result_.unconditional.push_back(term);
      std::ranges::copy(specialiser_.consequences(term, {}).differences,
                        std::back_inserter(result_.always));
      return false;
    }
    const bool is_few = !mentions.is_broad && !(mentions.star && mentions.cases.size() > 1);
    const bool is_row = mentions.variables.empty() && source_.row_of_literals(term);
    // As in `visits[i] #=> visits[1] #/\ start[i] #=< late[i]`.
    const bool is_guarded = term.is_negated() && source_.store[term].op == Op::And &&
                            !mentions.variables.empty() &&
                            !wiring_.vertices[mentions.first->vertex].is_shared;
    const std::optional<Star> star = mentions.star || !is_guarded ? mentions.star : mentions.first;
    if (is_row || (!is_few && !star) ||
        specialiser_.steps() > source_.context.params->routing_reading_steps) {
      result_.broad.push_back(term);
      return false;
    }
    // With other arcs open, it may yet be a row that limits a route.
    const bool is_broad = !star && mentions.cases.size() > 1 && mentions.variables.size() < 2;
    if (is_broad) result_.broad.push_back(term);
    if (result_.is_conditional.size() <= conjunct.origin)
      result_.is_conditional.resize(conjunct.origin + 1);
    result_.is_conditional[conjunct.origin] = true;
    if (is_few) {
      own_cases_ = mentions.cases;
    } else {
      own_cases_ = wiring_.cases_of(*star);
    }
    bool is_whole = !is_broad;
    for (const uint32_t number : own_cases_) is_whole &= read(term, number);
    return is_whole;
  }

  bool read(Term term, uint32_t number) {
    const Specialiser::Consequences& found = specialiser_.consequences(term, {number});
    if (found.is_impossible) return result_.is_impossible[number] = 1, true;
    const Op op = source_.store[term].op;
    for (const Difference& difference : found.differences) {
      result_.differences.push_back(difference);
      cases_.push_back(number);
      if (!difference.is_binary() && op != Op::Equals && op != Op::AtMost)
        result_.implied.insert(std::max(difference.lower, difference.upper));
    }
    return !found.is_partial;
  }

  /// Those that have one value in each case of a star. Returns whether any are new.
  bool find_star_variables() {
    // A label or a rank has links both ways, and must stay a variable of its own.
    std::vector<bool> is_lower(source_.store.size());
    std::vector<bool> is_upper(source_.store.size());
    std::map<Term, uint32_t> candidates;
    for (size_t i = 0; i < cases_.size(); ++i) {
      const Difference& difference = result_.differences[i];
      if (difference.is_binary()) {
        is_lower[difference.lower.node()] = is_upper[difference.upper.node()] = true;
      } else {
        candidates.try_emplace(std::max(difference.lower, difference.upper), cases_[i]);
      }
    }
    const size_t before = result_.variables.all().size();
    for (const auto& [variable, number] : candidates) {
      if ((is_lower[variable.node()] && is_upper[variable.node()]) ||
          result_.variables.contains(variable) || wiring_.vertex_of(variable) != kNone ||
          std::ranges::count(wiring_.labels, variable) > 0)
        continue;
      const uint32_t idler = number - wiring_.arcs.size();
      const bool is_arc = wiring_.is_arc(number);
      if (!try_star(variable, {is_arc ? wiring_.arcs[number].tail : idler, true}))
        try_star(variable, {is_arc ? wiring_.arcs[number].head : idler, false});
    }
    return result_.variables.all().size() > before;
  }

  bool try_star(Term variable, Star star) {
    if (wiring_.vertices[star.vertex].is_shared) return false;
    std::vector<int64_t> values;
    for (const uint32_t number : wiring_.cases_of(star)) {
      const Interval range = result_.range(source_, variable, number);
      if (range.lo < range.hi && result_.is_impossible[number] == 0) {
        if (wiring_.is_arc(number)) return false;
        break;
      }
      values.push_back(range.lo);
    }
    // With one case, the variable could as well belong to the other end.
    if (values.size() < 2) return false;
    add_variable(variable, star, std::move(values));
    return true;
  }

  const Source& source_;
  const Wiring& wiring_;
  Conditions result_;
  Specialiser specialiser_{source_, wiring_, result_.variables};
  /// By difference.
  std::vector<uint32_t> cases_;
  std::vector<uint32_t> own_cases_;
  uint64_t reads_ = 0;
};

}  // namespace

Interval Conditions::range(const Source& source, Term variable, uint32_t number) const {
  Wide lo = source.domains.lo(variable);
  Wide hi = source.domains.hi(variable);
  for_each(number, [&](const Difference& difference) {
    if (difference.upper == variable)
      lo = std::max(lo, Wide{source.domains.lo(difference.lower)} + difference.gap);
    if (difference.lower == variable)
      hi = std::min(hi, Wide{source.domains.hi(difference.upper)} - difference.gap);
  });
  return {saturate(lo), saturate(hi)};
}

Conditions read_conditions(const Source& source, const Wiring& wiring) {
  return ConditionReader(source, wiring).run();
}

}  // namespace gsolve::routing
