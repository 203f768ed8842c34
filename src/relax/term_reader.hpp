#pragma once

#include <deque>
#include <unordered_map>

#include "presolve/domains.hpp"
#include "relax/definitions.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::relax {

/// What the reader notices that is not best said by a row.
struct Hints {
  std::vector<std::pair<Bit, Bit>> equal_bits;
  /// Each whole is 1 exactly when either part is.
  std::vector<Union> disjunctions;
};

/// Gives terms their columns on demand (term_columns.cpp), and ties each new column to the columns
/// of its arguments (term_rows.cpp).
class TermReader {
 public:
  TermReader(const presolve::Domains& domains, const Definitions& definitions, LinearModel& model,
             Hints& hints);

  Bit bit(ir::Term boolean);
  /// Whether the term is 1, 2 and so on, up to `count`. It throws an Error if the term is too wide.
  std::vector<Bit> tests(ir::Term integer, uint32_t count);
  /// Adds to the row being built. These may throw an Error on overflow.
  void add(ir::Linear linear);
  void add(ir::Term term, int64_t weight = 1) { add({{{weight, term}}}); }
  RowBuilder& row() { return row_; }
  void post_row(RowBuilder::Side lo, RowBuilder::Side hi);
  void post(ir::Term constraint);
  /// Makes the rows of one column that still lacks them. Returns false if there is none.
  bool define_next();
  /// The entries so far.
  size_t size() const { return size_; }

  /// If the term tests a variable's value, the columns for all of that variable's values.
  std::pair<Column, Column> siblings(ir::Term term);

 private:
  /// A column for each value of an integer term, exactly one of which is 1.
  struct Values {
    ir::Term term;
    Column first = 0;
    std::vector<int64_t> list;
  };
  /// A term as sign * (the term of `values`) + offset.
  struct Selector {
    const Values* values = nullptr;
    int64_t sign = 1;
    Wide offset = 0;

    Wide at(size_t i) const { return Wide{values->list[i]} * sign + offset; }
    Bit test(Wide value) const;
  };

  /// With `insists`, it makes value columns even for a term that few constraints test.
  Selector selector(ir::Term integer, bool insists);
  const Values* values(ir::Term integer, bool insists);
  Column column(ir::Term term);
  void add_leaf(ir::Term term, int64_t weight);
  /// Adds what an element would be if each item had its least, or its greatest, value.
  void add_items(ir::Term element, const Selector& index, Wide weight, bool takes_greatest);

  void define(ir::Term term);
  void define_values(const Values& block);
  void define_conjunction(ir::Term term);
  void define_xor(ir::Term term);
  void define_comparison(ir::Term term);
  void define_choice(ir::Term term);
  void define_element(ir::Term term);
  /// Posts "if `condition`, the sum is at most `bound`".
  void post_implied(Bit condition, const ir::Linear& sum, Wide bound);
  void post_clause(std::initializer_list<Bit> bits);
  void post_comparison(ir::Term constraint);

  const ir::TermStore& store_;
  const presolve::Domains& domains_;
  const Definitions& definitions_;
  LinearModel& model_;
  Hints& hints_;
  RowBuilder row_;
  /// By node, or 0.
  std::vector<Column> columns_;
  /// By a term's code.
  std::unordered_map<uint32_t, Values> values_;
  std::unordered_map<uint32_t, Selector> selectors_;
  std::deque<ir::Term> undefined_terms_;
  std::deque<const Values*> undefined_values_;
  size_t size_ = 0;
};

/// Finishes a model that has just been read, and sets its cost from `costs`. It merges equal
/// columns, and replaces a column that means "either arc" by the two arcs.
void reduce(LinearModel& model, const Hints& hints, std::span<const Entry> costs,
            const Context& context);

/// Sets LinearModel::is_sheddable. It looks at the whole problem, not only at what could be read.
void mark_sheddable(LinearModel& model, const ir::Problem& problem,
                    const std::optional<ir::Objective>& objective, const Definitions& definitions);

}  // namespace gsolve::relax
