#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/budget.hpp"
#include "support/int_set.hpp"

namespace gsolve::ir {

/// A node of the term store or, if the node is Boolean, its negation.
class Term {
 public:
  constexpr Term() = default;
  static constexpr Term of_node(uint32_t node) { return of_code(node << 1); }
  static constexpr Term of_code(uint32_t code) {
    Term term;
    term.code_ = code;
    return term;
  }

  constexpr uint32_t code() const { return code_; }
  constexpr uint32_t node() const { return code_ >> 1; }
  constexpr bool is_negated() const { return (code_ & 1) != 0; }
  constexpr Term positive() const { return of_code(code_ & ~1U); }
  constexpr Term operator~() const { return of_code(code_ ^ 1); }
  constexpr Term negated_if(bool negate) const { return negate ? ~*this : *this; }
  constexpr auto operator<=>(const Term&) const = default;

 private:
  uint32_t code_ = 0;
};

/// Also the constants 0 and 1.
constexpr Term kFalse{};
constexpr Term kTrue = ~kFalse;

/// Every operation is total. The flattener adds the conditions under which a term has a value.
enum class Op : uint8_t {
  // Boolean
  False,
  BoolVar,
  And,
  Xor,
  AtMost,      ///< argument <= value
  Equals,      ///< argument == value
  Table,       ///< the arguments are a row of table number `value`
  Cumulative,  ///< a limit, then each activity's start, duration, need and end
  // Integer
  Constant,
  IntVar,
  Sum,  ///< value + the weighted arguments
  Product,
  Quotient,   ///< rounds toward zero; x / 0 is 0
  Remainder,  ///< of that quotient, so x rem 0 is x
  Maximum,
  Choice,   ///< if the first argument then the second, else the third
  Element,  ///< argument number 1 + (the first argument - value), clamped to those there are
};

constexpr size_t kTermsOfActivity = 4;

/// The bound of a term that might pass 64 bits. No solution lets it.
constexpr int64_t kWidest = INT64_MAX - 1;

struct Node {
  Op op = Op::False;
  /// Whether its bounds are invented, or follow from some that are.
  bool is_open = false;
  uint32_t first_argument = 0;
  uint32_t arity = 0;
  /// For a sum, where its weights start. Otherwise 1 + the number of a domain with holes, or 0.
  uint32_t extra = 0;
  int64_t value = 0;
  int64_t lo = 0;
  int64_t hi = 0;
};

/// A node with these bounds. Where they pass 64 bits, it is open.
Node bounded_node(Op op, Wide lo, Wide hi);

struct Table {
  size_t width = 0;
  std::vector<int64_t> cells;

  size_t rows() const { return cells.size() / width; }
  std::span<const int64_t> row(size_t i) const { return {&cells[i * width], width}; }
};

/// The store of hash-consed nodes. A node's arguments are always older than it is.
/// `ir/logic.hpp`, `ir/linear.hpp` and `ir/nonlinear.hpp` build simplified terms in it.
class TermStore {
 public:
  explicit TermStore(const Limits& limits = {});

  Term constant(int64_t value);
  /// `domain` must not be empty.
  Term variable(const IntSet& domain);
  Term bool_variable();
  /// One that the model gives no bounds.
  Term open_variable();
  /// Gives an open term closer bounds, which must differ.
  void narrow(Term term, int64_t lo, int64_t hi);
  /// Finds or adds a node, with no simplification. `holes` is its domain, if that is no range.
  Term intern(Node node, std::span<const Term> arguments, std::span<const int64_t> weights = {},
              const IntSet* holes = nullptr);
  /// Equal tables get one number.
  int64_t add_table(Table table);

  uint32_t size() const { return static_cast<uint32_t>(nodes_.size()); }
  const Node& operator[](Term term) const { return nodes_[term.node()]; }
  /// Like `weights`, valid until the next node is added.
  std::span<const Term> arguments(Term term) const {
    const Node& node = (*this)[term];
    return {arguments_.data() + node.first_argument, node.arity};
  }
  std::span<const int64_t> weights(Term sum) const {
    const Node& node = (*this)[sum];
    return {weights_.data() + node.extra, node.arity};
  }
  const Table& table(Term term) const { return tables_[(*this)[term].value]; }

  bool is_boolean(Term term) const { return (*this)[term].op < Op::Constant; }
  bool is_constant(Term term) const { return lo(term) == hi(term); }
  bool is_open(Term term) const { return (*this)[term].is_open; }
  bool has_open_terms() const { return has_open_terms_; }
  /// Whether its arguments could take it beyond its bounds.
  bool may_overflow(Term term) const {
    return is_open(term) && (*this)[term].arity > 0 &&
           (lo(term) <= -kWidest || hi(term) >= kWidest);
  }
  int64_t lo(Term term) const {
    return term.is_negated() ? 1 - (*this)[term].hi : (*this)[term].lo;
  }
  int64_t hi(Term term) const {
    return term.is_negated() ? 1 - (*this)[term].lo : (*this)[term].hi;
  }
  /// The term's domain if it is known to have holes, or null.
  const IntSet* holes(Term term) const;
  /// A superset of the values that the term can take.
  IntSet domain(Term term) const;
  bool may_equal(Term term, int64_t value) const;

 private:
  Term append(Node node, const IntSet* holes);
  void grow_index();

  struct Slot {
    uint32_t hash = 0;
    uint32_t node = 0;
  };

  uint64_t max_nodes_;
  std::vector<Node> nodes_;
  /// By node: the first that has it as its newest argument, or 0. Such a node is not in the index,
  /// which spares most new ones a miss of the cache.
  std::vector<uint32_t> first_users_;
  std::vector<Term> arguments_;
  std::vector<int64_t> weights_;
  std::deque<IntSet> domains_;
  std::deque<Table> tables_;
  std::multimap<size_t, int64_t> tables_by_hash_;
  std::vector<Slot> index_;
  size_t indexed_ = 0;
  bool has_open_terms_ = false;
};

}  // namespace gsolve::ir
