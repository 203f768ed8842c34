#include "routing/read/specialiser.hpp"

#include <algorithm>

#include "routing/instance.hpp"

namespace gsolve::routing {
namespace {

/// Terms are shared, so a walk with no memory needs a limit. It covers a sum over all the stops.
constexpr uint64_t kStepsOfCall = 50'000;
constexpr int kDeepest = 100;
/// Each maximum in a sum multiplies the ways to read it.
constexpr int kMostForks = 3;
constexpr size_t kFewVariables = 8;
constexpr size_t kFewCases = 4;

class Deeper {
 public:
  explicit Deeper(int& depth) : depth_(depth) { ++depth_; }
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --depth_; }

 private:
  int& depth_;
};

std::optional<int64_t> fitting(Wide value) {
  return value == saturate(value) ? std::optional(saturate(value)) : std::nullopt;
}

}  // namespace

void Specialiser::begin(const Assumption& assumption) {
  assumption_ = assumption;
  last_step_ = steps_ + kStepsOfCall;
  const uint32_t number = assumption.number;
  if (wiring_.is_arc(number)) {
    tail_ = wiring_.arcs[number].tail;
    head_ = wiring_.arcs[number].head;
  } else {
    tail_ = head_ = number == kNone ? kNone : number - wiring_.arcs.size();
  }
}

bool Specialiser::step() { return ++steps_ < last_step_ && depth_ < kDeepest; }

const Mentions& Specialiser::mentions(Term term) {
  begin({});
  mentions_.cases.clear();
  mentions_.variables.clear();
  mentions_.is_broad = false;
  mentions_.star = mentions_.first = std::nullopt;
  scan(term);
  if (steps_ >= last_step_) mentions_.is_broad = true;
  if (!mentions_.has_arcs()) return mentions_;
  for (const Star star : {Star{common_head_, false}, Star{common_tail_, true}}) {
    if (star.vertex != kNone && !wiring_.vertices[star.vertex].is_shared) mentions_.star = star;
  }
  return mentions_;
}

void Specialiser::mention(uint32_t tail, uint32_t head, uint32_t number) {
  if (!mentions_.first) {
    mentions_.first = tail != kNone ? Star{tail, true} : Star{head, false};
    common_tail_ = tail;
    common_head_ = head;
  }
  if (common_tail_ != tail) common_tail_ = kNone;
  if (common_head_ != head) common_head_ = kNone;
  std::vector<uint32_t>& cases = mentions_.cases;
  if (number == kNone || cases.size() > std::max(kFewCases, wiring_.layers.size())) {
    mentions_.is_broad = true;
  } else if (std::ranges::find(cases, number) == cases.end()) {
    cases.push_back(number);
  }
}

void Specialiser::scan(Term term) {
  const Deeper deeper(depth_);
  if (store_.is_constant(term) || !step()) return;
  const auto mention_case = [this](uint32_t number) {
    if (wiring_.is_arc(number))
      return mention(wiring_.arcs[number].tail, wiring_.arcs[number].head, number);
    const uint32_t vertex = number - wiring_.arcs.size();
    mention(vertex, vertex, kNone);
  };
  if (const uint32_t arc = wiring_.arc_of(term); arc != kNone) return mention_case(arc);
  const bool is_boolean = store_.is_boolean(term);
  if (const uint32_t vertex = is_boolean ? wiring_.vertex_of(term) : kNone; vertex != kNone)
    return mention(vertex, vertex, kNone);

  const Term tested = source_.tested_by(term);
  const Term subject = tested != ir::kFalse ? tested : term.positive();
  if (source_.is_variable(subject)) {
    const StarVariable* const known = variables_.find(subject);
    if (known == nullptr) {
      std::vector<Term>& variables = mentions_.variables;
      if (variables.size() < kFewVariables && std::ranges::count(variables, subject) == 0)
        variables.push_back(subject);
      return;
    }
    const auto& [star, values, cases] = *known;
    const auto same = std::ranges::equal_range(cases, store_[term].value, {},
                                               &std::pair<int64_t, uint32_t>::first);
    if (tested != ir::kFalse && same.size() == 1) return mention_case(same[0].second);
    if (tested != ir::kFalse && source_.domains.is_fixed(term)) return;
    return mention(star.is_out ? star.vertex : kNone, star.is_out ? kNone : star.vertex, kNone);
  }
  const std::span<const Term> arguments = store_.arguments(term);
  for (size_t i = 0; i < arguments.size() && steps_ < last_step_; ++i) {
    scan(arguments[i]);
    // Only one item of an element counts, and the case picks it.
    if (store_[term].op == Op::Element && variables_.contains(arguments[0])) return;
  }
}

uint32_t Specialiser::case_at(Star star) const {
  if (assumption_.number == kNone || wiring_.vertices[star.vertex].is_shared) return kNone;
  if (star.vertex == (star.is_out ? tail_ : head_)) return assumption_.number;
  return is_present(star.vertex) == false ? wiring_.idle_case(star.vertex) : kNone;
}

std::optional<bool> Specialiser::is_present(uint32_t vertex) const {
  if (assumption_.number == kNone) return {};
  const Vertex& own = wiring_.vertices[vertex];
  if (!wiring_.is_arc(assumption_.number))
    return vertex == tail_ && !own.may_be_alone ? std::optional(false) : std::nullopt;
  if (vertex == tail_ || vertex == head_) return true;
  const bool is_elsewhere =
      own.place == wiring_.vertices[tail_].place || own.place == wiring_.vertices[head_].place;
  return is_elsewhere ? std::optional(false) : std::nullopt;
}

std::optional<bool> Specialiser::is_taken(uint32_t arc) const {
  if (arc == assumption_.number) return true;
  const bool is_displaced = case_at({wiring_.arcs[arc].tail, true}) != kNone ||
                            case_at({wiring_.arcs[arc].head, false}) != kNone;
  return is_displaced ? std::optional(false) : std::nullopt;
}

std::optional<int64_t> Specialiser::value(Term term, const Assumption& assumption) {
  begin(assumption);
  return evaluate(term);
}

std::optional<int64_t> Specialiser::evaluate(Term term) {
  if (store_.is_constant(term)) return store_.lo(term);
  const Deeper deeper(depth_);
  if (!step()) return {};
  if (store_.is_boolean(term)) {
    const uint32_t arc = wiring_.arc_of(term);
    const uint32_t vertex = arc == kNone ? wiring_.vertex_of(term) : kNone;
    if (const auto holds = arc != kNone ? is_taken(arc) : std::nullopt)
      return *holds == (term == wiring_.arcs[arc].chosen) ? 1 : 0;
    if (const auto holds = vertex != kNone ? is_present(vertex) : std::nullopt)
      return *holds == (term == wiring_.vertices[vertex].present) ? 1 : 0;
  }
  const Term node = term.positive();
  const std::optional<int64_t> found =
      source_.is_variable(node) ? evaluate_variable(node) : evaluate_operation(node);
  return found && term.is_negated() ? 1 - *found : found;
}

std::optional<int64_t> Specialiser::evaluate_variable(Term term) const {
  if (term == assumption_.variable) return assumption_.value;
  if (source_.domains.is_fixed(term)) return source_.domains.lo(term);
  const StarVariable* const known = variables_.find(term);
  const uint32_t number = known != nullptr ? case_at(known->star) : kNone;
  if (number == kNone) return {};
  const std::vector<int64_t>& values = known->values;
  const uint32_t rank = wiring_.rank(known->star, number);
  return rank < values.size() ? std::optional(values[rank]) : std::nullopt;
}

std::optional<Term> Specialiser::selected(Term term) {
  const std::span<const Term> arguments = store_.arguments(term);
  const std::optional<int64_t> index = evaluate(arguments[0]);
  if (!index) return {};
  if (store_[term].op == Op::Choice) return arguments[*index != 0 ? 1 : 2];
  return arguments[1 + saturate(std::clamp<Wide>(Wide{*index} - store_[term].value, 0,
                                                 arguments.size() - 2))];
}

std::optional<int64_t> Specialiser::evaluate_operation(Term term) {
  const ir::Node& node = store_[term];
  const std::span<const Term> arguments = store_.arguments(term);
  if (node.op == Op::Element || node.op == Op::Choice) {
    const std::optional<Term> item = selected(term);
    return item ? evaluate(*item) : std::nullopt;
  }
  if (node.op == Op::Table || node.op == Op::Cumulative) return {};
  if (source_.tested_by(term) != ir::kFalse && !source_.domains.contains(arguments[0], node.value))
    return 0;
  Wide total = node.op == Op::Sum ? node.value : 0;
  bool is_open = false;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::optional<int64_t> own = evaluate(arguments[i]);
    if (own == 0 && (node.op == Op::And || node.op == Op::Product)) return 0;
    is_open |= !own;
    if (!own && node.op != Op::And && node.op != Op::Product) return {};
    const Wide next = own.value_or(0);
    switch (node.op) {
      case Op::Sum: total += store_.weights(term)[i] * next; break;
      case Op::Xor: total ^= next; break;
      case Op::AtMost: total = next <= node.value ? 1 : 0; break;
      case Op::Equals: total = next == node.value ? 1 : 0; break;
      case Op::Maximum: total = i == 0 ? next : std::max(total, next); break;
      case Op::Quotient: total = i == 0 ? next : next == 0 ? 0 : total / next; break;
      case Op::Remainder: total = i == 0 ? next : next == 0 ? total : total % next; break;
      default: total = i == 0 ? next : total * next;
    }
  }
  return is_open ? std::nullopt : fitting(total);
}

const Specialiser::Consequences& Specialiser::consequences(Term posted,
                                                           const Assumption& assumption) {
  begin(assumption);
  consequences_.differences.clear();
  consequences_.is_impossible = consequences_.is_partial = false;
  require(posted);
  return consequences_;
}

std::vector<Specialiser::Floor> Specialiser::floors(const ir::Linear& sum,
                                                    const Assumption& assumption) {
  begin(assumption);
  std::vector<Floor> found;
  floors_ = &found;
  pending_ = sum.addends;
  form_ = {{}, -sum.offset};
  expand(form_);
  floors_ = nullptr;
  return found;
}

void Specialiser::require(Term term) {
  const Deeper deeper(depth_);
  if (!step()) return;
  const ir::Node& node = store_[term];
  const std::span<const Term> arguments = store_.arguments(term);
  const bool is_wired = wiring_.arc_of(term) != kNone || wiring_.vertex_of(term) != kNone;
  if (is_wired || node.arity == 0) return limit(term, -1, -1);
  if (node.op == Op::And && !term.is_negated()) {
    for (const Term argument : arguments) require(argument);
  } else if (node.op == Op::And || node.op == Op::Xor) {
    // All but one argument must be known.
    std::optional<Term> open;
    bool is_odd = term.is_negated();
    size_t open_count = 0;
    for (const Term argument : arguments) {
      const std::optional<int64_t> own = evaluate(argument);
      if (own == 0 && node.op == Op::And) return;
      if (!own) open = argument, ++open_count;
      is_odd ^= own == 1;
    }
    if (open_count == 1) return require(open->negated_if(node.op == Op::And || is_odd));
    consequences_.is_partial |= open_count > 1;
    consequences_.is_impossible |= open_count == 0 && (node.op == Op::And || !is_odd);
  } else if (node.op == Op::AtMost) {
    term.is_negated() ? limit(arguments[0], -1, -Wide{node.value} - 1)
                      : limit(arguments[0], 1, node.value);
  } else if (node.op == Op::Equals && !term.is_negated()) {
    limit(arguments[0], 1, node.value);
    limit(arguments[0], -1, -Wide{node.value});
  } else if (node.op == Op::Table && !term.is_negated()) {
    require_row(term);
  } else {
    consequences_.is_impossible |= evaluate(term) == 0;
  }
}

void Specialiser::require_row(Term table) {
  const std::span<const Term> arguments = store_.arguments(table);
  std::vector<std::optional<int64_t>> known;
  known.reserve(arguments.size());
  for (const Term argument : arguments) known.push_back(evaluate(argument));
  std::vector<Interval> ranges(arguments.size(), {INT64_MAX, INT64_MIN});
  const ir::Table& rows = store_.table(table);
  const auto fits = [](std::optional<int64_t> own, int64_t cell) { return !own || own == cell; };
  for (size_t row = 0; row < rows.rows(); ++row) {
    if (!std::ranges::equal(known, rows.row(row), fits)) continue;
    for (size_t i = 0; i < ranges.size(); ++i)
      ranges[i] = {std::min(ranges[i].lo, rows.row(row)[i]),
                   std::max(ranges[i].hi, rows.row(row)[i])};
  }
  steps_ += rows.rows() / 4;
  last_step_ += rows.rows() / 4;
  consequences_.is_impossible |= ranges[0].lo > ranges[0].hi;
  for (size_t i = 0; i < ranges.size() && !consequences_.is_impossible; ++i) {
    if (known[i]) continue;
    limit(arguments[i], 1, ranges[i].hi);
    limit(arguments[i], -1, -Wide{ranges[i].lo});
  }
}

void Specialiser::limit(Term term, int64_t weight, Wide most) {
  pending_.assign(1, {weight, term});
  form_.parts.clear();
  form_.room = most;
  expand(form_);
}

void Specialiser::expand(Form& form) {
  const Deeper deeper(depth_);
  const auto push = [&](int64_t weight, int64_t factor, Term term) {
    const Wide product = Wide{weight} * factor;
    pending_.push_back({saturate(product), term});
    return magnitude(product) <= kLargest;
  };
  while (!pending_.empty()) {
    const auto [weight, term] = pending_.back();
    pending_.pop_back();
    if (!step()) return;
    const ir::Node& node = store_[term];
    const std::span<const Term> arguments = store_.arguments(term);
    if (node.op == Op::Sum) {
      form.room -= Wide{weight} * node.value;
      for (size_t i = 0; i < arguments.size(); ++i) {
        if (!push(weight, store_.weights(term)[i], arguments[i])) return;
      }
      continue;
    }
    if (node.op == Op::Element || node.op == Op::Choice) {
      if (const std::optional<Term> item = selected(term)) {
        pending_.push_back({weight, *item});
        continue;
      }
    }
    // A fixed variable stays, as it may be one link of a resource.
    const bool is_free =
        node.op == Op::IntVar && term != assumption_.variable && !variables_.contains(term);
    if (const std::optional<int64_t> known = is_free ? std::nullopt : evaluate(term)) {
      form.room -= Wide{weight} * *known;
    } else if (source_.is_variable(term) && wiring_.arc_of(term) == kNone) {
      form.room -= term.is_negated() ? weight : 0;
      form.parts.push_back({term.is_negated() ? -weight : weight, term.positive()});
    } else if (node.op == Op::Maximum && weight > 0 && forks_ < kMostForks) {
      const Deeper fork(forks_);
      const std::vector<ir::Addend> rest = pending_;
      for (const Term argument : arguments) {
        Form branch = form;
        pending_ = rest;
        pending_.push_back({weight, argument});
        expand(branch);
      }
      return;
    } else if (const auto left = node.op == Op::Product ? evaluate(arguments[0]) : std::nullopt) {
      if (!push(weight, *left, arguments[1])) return;
    } else if (const auto right = node.op == Op::Product ? evaluate(arguments[1]) : std::nullopt) {
      if (!push(weight, *right, arguments[0])) return;
    } else {
      form.room -= source_.least(weight, term);
      consequences_.is_partial |= wiring_.arc_of(term) == kNone;
    }
  }
  emit(form);
}

void Specialiser::emit(Form& form) {
  std::vector<ir::Addend>& parts = form.parts;
  if (floors_ != nullptr) {
    if (parts.size() <= 1)
      floors_->push_back({parts.empty() ? ir::Addend{} : parts[0], -form.room});
    return;
  }
  const auto is_difference = [&] {
    return parts.size() <= 1 || (parts.size() == 2 && parts[0].weight == -parts[1].weight &&
                                 parts[0].term != parts[1].term);
  };
  if (!is_difference()) {
    std::ranges::sort(parts, {}, &ir::Addend::term);
    for (size_t i = 1; i < parts.size(); ++i) {
      if (parts[i].term == parts[i - 1].term)
        parts[i].weight += std::exchange(parts[i - 1].weight, 0);
    }
    std::erase_if(parts, [&](const ir::Addend& part) {
      const bool is_fixed = source_.domains.is_fixed(part.term);
      if (part.weight != 0 && !is_fixed && !store_.is_boolean(part.term)) return false;
      consequences_.is_partial |= part.weight != 0;
      form.room -= source_.least(part.weight, part.term);
      return true;
    });
  }
  Wide least = 0;
  Wide most = 0;
  for (const auto& [weight, term] : parts) {
    least += source_.least(weight, term);
    most -= source_.least(-weight, term);
  }
  consequences_.is_impossible |= least > form.room;
  consequences_.is_partial |= !is_difference();
  if (least > form.room || !is_difference() || (parts.size() <= 1 && most <= form.room)) return;
  if (parts[0].weight == 0) return;
  Difference difference{};
  for (const auto& [weight, term] : parts)
    (weight > 0 ? difference.lower : difference.upper) = term;
  const Wide gap = -floor_divide(form.room, magnitude(parts[0].weight));
  difference.gap = saturate(gap);
  if (magnitude(gap) <= kLargest) consequences_.differences.push_back(difference);
}

}  // namespace gsolve::routing
