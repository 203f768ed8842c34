#include "encode/sizing.hpp"

#include <algorithm>

#include "encode/cardinality.hpp"
#include "encode/integer.hpp"
#include "ir/linear.hpp"

namespace gsolve::encode {
namespace {

using ir::Op;
using ir::Term;

class Survey {
 public:
  explicit Survey(const presolve::Facts& facts)
      : store_(facts.domains.store()), usage_(facts.usage), domains_(facts.domains) {}

  void add(Term term) {
    constexpr double kClausesPerBitOfProduct = 20;
    const std::span<const Term> arguments = store_.arguments(term);
    const Op op = store_[term].op;
    if (op == Op::AtMost || op == Op::Equals) {
      if (store_[arguments[0]].op == Op::Sum &&
          (op == Op::AtMost || !is_much_tested(store_, usage_, arguments[0])))
        add_comparison(term);
      plain_ += 3;
    } else if (op == Op::Element || op == Op::Choice || op == Op::Maximum) {
      for (const Term item : arguments.subspan(op == Op::Maximum ? 0 : 1)) {
        if (!store_.is_constant(item)) add_sum(spreads({{{1, term}, {-1, item}}}), 2);
        plain_ += 2;
      }
    } else if (op == Op::Product || op == Op::Quotient || op == Op::Remainder) {
      circuits_ += kClausesPerBitOfProduct * bit_length(spread(1, arguments[0]).width) *
                   bit_length(spread(1, arguments[1]).width);
    } else if (op == Op::Table) {
      plain_ += 2 * static_cast<double>(store_.table(term).cells.size());
    } else if (op == Op::Cumulative) {
      add_resource(arguments);
    } else if (op == Op::Sum) {
      if (is_own_integer(term)) add_definition(term);
    } else {
      plain_ += static_cast<double>(arguments.size());
    }
  }

  Forecast forecast(double allowance) const {
    Forecast total{allowance, circuits_ + counters_, plain_, counters_};
    for (const auto& [size, copies, is_counting] : sums_) {
      const double clauses =
          copies * (size.suits_diagram(allowance) ? size.as_diagram : size.as_adders);
      total.arithmetic += clauses;
      total.counting += is_counting ? clauses : 0;
    }
    return total;
  }

 private:
  Spread spread(Wide weight, Term term) const {
    if (store_.is_boolean(term)) return {weight, 2, 1};
    const IntSet values = domains_.values(term);
    return {weight, values.size(), Wide{values.max()} - values.min()};
  }

  std::vector<Spread> spreads(ir::Linear linear) const {
    std::vector<Spread> terms;
    for (const auto& [weight, term] : ir::expand(store_, std::move(linear)).addends)
      terms.push_back(spread(weight, term));
    return terms;
  }

  bool is_own_integer(Term sum) const {
    const Op user = store_[Term::of_node(usage_.parent[sum.node()])].op;
    return user == Op::Equals
               ? is_much_tested(store_, usage_, sum)
               : usage_.is_tested[sum.node()] || (user >= Op::Product && user <= Op::Remainder);
  }

  void add_definition(Term sum) {
    std::vector<Spread> terms = spreads({{{1, sum}}});
    terms.push_back(spread(-1, sum));
    add_sum(std::move(terms), 2);
  }

  /// Whether it counts Booleans, against at most one integer.
  bool is_count(Term sum) const {
    return std::ranges::all_of(store_.weights(sum),
                               [](int64_t weight) { return magnitude(weight) == 1; }) &&
           std::ranges::count_if(store_.arguments(sum),
                                 [this](Term t) { return !store_.is_boolean(t); }) <= 1;
  }

  void add_comparison(Term term) {
    const Term sum = store_.arguments(term)[0];
    const int copies = store_[term].op == Op::Equals ? 2 : 1;
    const size_t length = store_[sum].arity;
    // A compared sum has no sum inside it, so this is its range only if it counts.
    if (Wide{store_.hi(sum)} - store_.lo(sum) != length)
      return add_sum(spreads({{{1, sum}}}), copies,
                     ir::sides_of_equality(store_, term) || is_count(sum));
    const Wide value = store_[term].value;
    const auto slack = static_cast<size_t>(
        std::clamp<Wide>(std::min(value - store_.lo(sum), store_.hi(sum) - value), 0, length));
    const auto counter = static_cast<double>(length * (slack + 1));
    if (slack <= 1) {
      plain_ += counter;
    } else {
      counters_ += copies * std::min(counter, sorter_size(length, slack));
    }
  }

  void add_sum(std::vector<Spread> terms, double copies, bool is_counting = false) {
    std::ranges::sort(terms, {}, &Spread::values);
    Wide range = 0;
    for (const Spread& term : terms) range += magnitude(term.weight) * term.width;
    sums_.push_back({size_of_sum(terms, range / 2), copies, is_counting});
  }

  void add_resource(std::span<const Term> arguments) {
    std::vector<Spread> load{spread(1, arguments[0])};
    Spread widest{1, 1, 0};
    for (size_t i = 1; i < arguments.size(); i += ir::kTermsOfActivity) {
      load.push_back({store_.hi(arguments[i + 2]), 2, 1});
      if (const Spread start = spread(1, arguments[i]); start.width > widest.width) widest = start;
    }
    const auto count = static_cast<double>(load.size());
    const bool is_by_time = checks_each_time(load.size(), widest.width);
    if (!is_by_time) add_sum({widest, widest}, 2 * count * count);
    sums_.push_back({size_of_sum(load, store_.hi(arguments[0])),
                     is_by_time ? static_cast<double>(widest.width) : count});
  }

  const ir::TermStore& store_;
  const ir::Usage& usage_;
  const presolve::Domains& domains_;
  struct Sum {
    SumSize size;
    double copies;
    bool is_counting = false;
  };
  std::vector<Sum> sums_;
  double circuits_ = 0;
  double counters_ = 0;
  double plain_ = 0;
};

}  // namespace

bool is_much_tested(const ir::TermStore& store, const ir::Usage& usage, Term sum) {
  constexpr uint32_t kManyUses = 6;
  return usage.count[sum.node()] >= kManyUses &&
         !std::ranges::all_of(store.arguments(sum), [&](Term t) { return store.is_boolean(t); });
}

SumSize size_of_sum(std::span<const Spread> terms, Wide slack) {
  constexpr double kClausesPerAdderBit = 20;
  SumSize size{.is_pair = terms.size() <= 2};
  Wide range = 0;
  for (const auto& [weight, values, width] : terms) {
    const int copies = 1 + bit_length(magnitude(weight)) / 2;
    size.as_adders += kClausesPerAdderBit * bit_length(width) * copies;
    range += magnitude(weight) * width;
    if (values > Integer::kMostEnumeratedOnRequest) size.as_diagram = INFINITY;
  }
  Wide nodes = 1;
  Wide before = 0;
  for (size_t i = 0; i + 1 < terms.size() && std::isfinite(size.as_diagram); ++i) {
    const Wide edges = nodes * terms[i].values;
    size.as_diagram += static_cast<double>(edges);
    before += magnitude(terms[i].weight) * terms[i].width;
    nodes = std::clamp<Wide>(
        std::min({edges, slack + 1, range - slack, before + 1, range - before}), 1, INT64_MAX);
  }
  return size;
}

bool has_wide_terms(const presolve::Facts& facts) {
  constexpr Wide kFewValues = 8;
  for (uint32_t node = 0; node < facts.domains.size(); ++node) {
    const ir::Node& own = facts.domains.store()[Term::of_node(node)];
    if (facts.usage.count[node] > 0 && own.op > Op::Constant &&
        Wide{own.hi} - own.lo > own.arity + kFewValues)
      return true;
  }
  return false;
}

Forecast forecast(const presolve::Facts& facts, const Params& params) {
  const ir::Usage& usage = facts.usage;
  Survey survey(facts);
  for (uint32_t node = 0; node < usage.count.size(); ++node) {
    if (usage.count[node] > 0) survey.add(Term::of_node(node));
  }
  const double most = survey.forecast(1).arithmetic + params.clauses_of_diagrams;
  Forecast result = survey.forecast(kGreatestAllowance);
  while (result.allowance > 1 && result.arithmetic > most)
    result = survey.forecast(result.allowance / 2);
  return result;
}

}  // namespace gsolve::encode
