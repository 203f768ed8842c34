#pragma once

#include "routing/read/wiring.hpp"

namespace gsolve::routing {

/// upper >= lower + gap, on two variables. For a bound on one, the other is kFalse.
struct Difference {
  Term lower;
  Term upper;
  int64_t gap;

  bool is_binary() const { return lower != ir::kFalse && upper != ir::kFalse; }
};

/// A variable whose value follows from which case of a star holds, as a successor's does.
struct StarVariable {
  Star star;
  /// By rank. It lacks the idle case if the value is open then.
  std::vector<int64_t> values;
  /// Each value with its case, ascending.
  std::vector<std::pair<int64_t, uint32_t>> cases;
};
class StarVariables {
 public:
  /// Null if the term is none.
  const StarVariable* find(Term term) const {
    return term.node() < numbers_.size() && numbers_[term.node()] != kNone
               ? &all_[numbers_[term.node()]].second
               : nullptr;
  }
  bool contains(Term term) const { return find(term) != nullptr; }
  void set(Term term, StarVariable variable) {
    if (numbers_.size() <= term.node()) numbers_.resize(term.node() + 1, kNone);
    if (numbers_[term.node()] == kNone) numbers_[term.node()] = all_.size(), all_.emplace_back();
    all_[numbers_[term.node()]] = {term, std::move(variable)};
  }
  const std::vector<std::pair<Term, StarVariable>>& all() const { return all_; }

 private:
  std::vector<std::pair<Term, StarVariable>> all_;
  /// By node.
  std::vector<uint32_t> numbers_;
};

/// What is taken to hold.
struct Assumption {
  /// A case, or kNone.
  uint32_t number = kNone;
  /// A variable with a value, or kFalse.
  Term variable = ir::kFalse;
  int64_t value = 0;
};

/// What a term depends on.
struct Mentions {
  /// The cases that it asks about one by one, unless there are too many.
  std::vector<uint32_t> cases;
  /// Whether it depends on more than those.
  bool is_broad = false;
  /// A star that covers all of its cases, if there is one; and the first that it touches.
  std::optional<Star> star;
  std::optional<Star> first;
  /// Some of the variables that no star decides.
  std::vector<Term> variables;

  bool has_arcs() const { return first.has_value(); }
};

/// Partial evaluation of terms, under one case at a time. That makes implications, elements, tables
/// and big-M rows all read alike. What it cannot follow it drops, so all that it says is implied.
class Specialiser {
 public:
  /// The arguments must outlive it. `variables` may grow between calls.
  Specialiser(const Source& source, const Wiring& wiring, const StarVariables& variables)
      : source_(source), store_(source.store), wiring_(wiring), variables_(variables) {}

  /// Valid until the next call.
  const Mentions& mentions(Term term);
  std::optional<int64_t> value(Term term, const Assumption& assumption);

  struct Consequences {
    std::vector<Difference> differences;
    bool is_impossible = false;
    /// Whether it might say more once more variables are known.
    bool is_partial = false;
  };
  /// Of a term's holding. Valid until the next call.
  const Consequences& consequences(Term posted, const Assumption& assumption);

  /// weight * variable + constant. The variable may be kFalse.
  struct Floor {
    ir::Addend part;
    Wide constant;
  };
  /// Lower bounds on a sum, each with at most one variable.
  std::vector<Floor> floors(const ir::Linear& sum, const Assumption& assumption);

  uint64_t steps() const { return steps_; }

 private:
  /// The variables' part of a sum that is at most `room`.
  struct Form {
    std::vector<ir::Addend> parts;
    Wide room = 0;
  };

  void begin(const Assumption& assumption);
  bool step();
  void scan(Term term);
  void mention(uint32_t tail, uint32_t head, uint32_t number);

  /// The case that the assumption gives the star, or kNone.
  uint32_t case_at(Star star) const;
  std::optional<bool> is_taken(uint32_t arc) const;
  std::optional<bool> is_present(uint32_t vertex) const;
  std::optional<int64_t> evaluate(Term term);
  std::optional<int64_t> evaluate_variable(Term term) const;
  std::optional<int64_t> evaluate_operation(Term term);
  /// The argument that an element or a choice comes to, if that is known.
  std::optional<Term> selected(Term term);

  void require(Term term);
  void require_row(Term table);
  void limit(Term term, int64_t weight, Wide most);
  /// Moves all of `pending_` into the form, and emits that.
  void expand(Form& form);
  void emit(Form& form);

  const Source& source_;
  const ir::TermStore& store_;
  const Wiring& wiring_;
  const StarVariables& variables_;
  Assumption assumption_;
  /// The ends of the assumed case.
  uint32_t tail_ = kNone;
  uint32_t head_ = kNone;
  uint64_t steps_ = 0;
  uint64_t last_step_ = 0;
  int depth_ = 0;
  int forks_ = 0;
  Mentions mentions_;
  uint32_t common_tail_ = kNone;
  uint32_t common_head_ = kNone;
  Consequences consequences_;
  std::vector<ir::Addend> pending_;
  Form form_;
  /// Set while `floors` runs.
  std::vector<Floor>* floors_ = nullptr;
};

}  // namespace gsolve::routing
