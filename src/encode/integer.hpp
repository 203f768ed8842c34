#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "encode/options.hpp"
#include "encode/words.hpp"
#include "support/int_set.hpp"

namespace gsolve::encode {

/// An integer in the formula. It has up to three views: order literals (`x >= v`), direct literals
/// (`x = v`) and bits. Each is made when first asked for, and channelled to those there are.
/// In a formula with a theory, one that fits is native: its order literals only name its bounds.
class Integer {
 public:
  /// Past this size an integer takes part in sums and products only through its bits.
  static constexpr int64_t kMostEnumeratedOnRequest = 65'536;

  /// `domain` must not be empty.
  Integer(Formula& formula, IntSet domain, IntEncoding encoding);
  /// A Boolean as the integer 0 or 1.
  Integer(Formula& formula, Lit lit);

  /// The number of true literals in a list where each implies the one before.
  Integer(Formula& formula, const std::vector<Lit>& chain);

  const IntSet& domain() const { return domain_; }
  int64_t size() const { return size_; }
  /// Whether a constraint may spend clauses on each of its values.
  bool is_enumerable() const { return is_enumerable_; }
  bool is_direct() const { return !direct_.empty(); }
  static bool may_be_native(const IntSet& domain) {
    return domain.min() >= -sat::Theory::kLargestNumber &&
           domain.max() <= sat::Theory::kLargestNumber;
  }
  bool is_native() const { return formula_.theory() != nullptr && (number_ || is_literal_); }
  /// For a native one.
  sat::Number number();

  /// Gives literals only to the values that are asked about, where it has the choice.
  void keep_sparse() { prefers_direct_ = false; }

  Lit at_least(Wide value);
  Lit equals(Wide value);
  const Word& word();
  /// These two are for an enumerable integer. ladder()[i] means "at least values()[i]".
  const std::vector<int64_t>& values();
  const std::vector<Lit>& ladder();

  /// In the formula's last model.
  int64_t value() const;
  /// Extends a clause by literals of which one holds exactly when this differs from `value`.
  void append_difference(int64_t value, std::vector<Lit>& clause);

  /// Whether the problem asks for single values of it, and not only for bounds.
  bool has_tested_values = false;

 private:
  void make_native();
  void tie_word_to_number();
  void make_direct();
  Lit make_threshold(int64_t value);
  void bound_word(Wide least, Lit guard, bool is_lower);
  void tie_threshold_to_word(int64_t value, Lit lit);
  void tie_equality_to_word(int64_t value, Lit lit);

  Formula& formula_;
  IntSet domain_;
  int64_t size_;
  bool is_enumerable_ = true;
  bool prefers_direct_ = false;
  bool is_literal_ = false;
  std::optional<sat::Number> number_;
  std::vector<int64_t> values_;
  /// The order literals so far. They need not cover the domain, so a wide one costs nothing.
  std::map<int64_t, Lit> thresholds_;
  std::vector<Lit> ladder_;
  std::vector<Lit> direct_;
  /// Equality literals derived from another view.
  std::unordered_map<int64_t, Lit> equalities_;
  Word word_;
};

}  // namespace gsolve::encode
