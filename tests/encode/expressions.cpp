#include "encode/expressions.hpp"

#include <cmath>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"

namespace gsolve::test {
namespace {

using Result = std::optional<int64_t>;
using Operands = std::vector<Expression>;

/// Leaves room to subtract one term from another within 64 bits.
constexpr double kGreatestReach = 2e18;
constexpr int64_t kBillion = 1'000'000'000;

Expression constant(int64_t value) {
  return {value < 0 ? cat("(", value, ")") : cat(value), [=](const Row&) { return value; },
          std::abs(static_cast<double>(value)), true};
}

std::string texts(const Operands& operands) {
  std::vector<std::string> parts;
  for (const Expression& operand : operands) parts.push_back(operand.text);
  return list_of(parts);
}

std::string infix(const Expression& a, std::string_view op, const Expression& b) {
  return cat("(", a.text, " ", op, " ", b.text, ")");
}

/// An operation that has no value unless all of its operands have one.
Expression strict(std::string text, const Operands& operands, double reach,
                  const std::function<Result(const Row&)>& apply) {
  const auto value = [=](const Row& row) -> Result {
    Row values;
    for (const Expression& operand : operands) {
      const Result result = operand.value(row);
      if (!result) return std::nullopt;
      values.push_back(*result);
    }
    return apply(values);
  };
  return {std::move(text), value, reach, std::ranges::all_of(operands, &Expression::may_be_known)};
}

/// A constraint, which is false unless all of its operands have a value.
Expression relation(std::string text, const Operands& operands,
                    const std::function<bool(const Row&)>& holds) {
  Expression result = strict(std::move(text), operands, 1, holds);
  result.value = [partial = result.value](const Row& row) { return partial(row).value_or(0); };
  return result;
}

int64_t modulo(int64_t a, int64_t b) { return (a % b + b) % b; }

struct Binary {
  const char* symbol;
  int64_t (*apply)(int64_t, int64_t);
};

template <typename Function>
int64_t call(int64_t a, int64_t b) {
  return Function()(a, b);
}

constexpr Binary kDivisions[] = {
    {"//", call<std::divides<>>},
    {"rem", call<std::modulus<>>},
    {"div", [](int64_t a, int64_t b) { return (a - modulo(a, b)) / b; }},
    {"mod", modulo},
};

constexpr Binary kComparisons[] = {
    {"#=", call<std::equal_to<>>},       {"#!=", call<std::not_equal_to<>>},
    {"#<", call<std::less<>>},           {"#=<", call<std::less_equal<>>},
    {"#<=", call<std::less_equal<>>},    {"#>", call<std::greater<>>},
    {"#>=", call<std::greater_equal<>>},
};

constexpr Binary kConnectives[] = {
    {"#/\\", call<std::logical_and<>>}, {"#\\/", call<std::logical_or<>>},
    {"#^", call<std::not_equal_to<>>},  {"#=>", call<std::less_equal<>>},
    {"#<=>", call<std::equal_to<>>},
};

Expression relate(const Expression& a, Binary op, const Expression& b) {
  return relation(infix(a, op.symbol, b), {a, b},
                  [=](const Row& v) { return op.apply(v[0], v[1]) != 0; });
}

}  // namespace

Expressions::Expressions(Random& random, size_t variables)
    : random_(random), has_large_values_(random.one_in(4)) {
  for (size_t i = 0; i < variables; ++i) declare(i);
}

void Expressions::declare(size_t number) {
  const int64_t lo = random_.between(-5, 2);
  Row domain = random_.one_in(5) ? Row{0, 1} : range(lo, lo + random_.between(0, 6));
  if (random_.one_in(3)) {
    std::set<int64_t> scattered;
    for (int64_t i = random_.between(1, 5); i > 0; --i) {
      scattered.insert(std::clamp(this->number(), -kBillion, kBillion));
    }
    domain.assign(scattered.begin(), scattered.end());
  }
  const std::string name = cat("x", number);
  int64_t reach = std::max(-domain.front(), domain.back());
  if (random_.one_in(5)) {
    // Encoded as a wide variable, yet with few enough solutions to list.
    reach = has_large_values_ ? kBillion : reach + random_.pick({20, 300});
    declarations_ += cat("var ", name, " :: ", -reach, "..", reach, ";\n");
    declarations_ += cat(name, " :: ", set_of(domain), ";\n");
  } else {
    declarations_ += cat("var ", name, " :: ", set_of(domain), ";\n");
  }
  domains_.push_back(domain);
  variables_.push_back(
      {name, [=](const Row& row) { return row[number]; }, static_cast<double>(reach)});
}

int64_t Expressions::number() {
  if (!has_large_values_ || random_.one_in(2)) {
    return random_.one_in(6) ? random_.between(-40, 40) : random_.between(-4, 5);
  }
  const auto centre = random_.pick<int64_t>({kBillion, -kBillion, 1L << 31, -(1L << 32), 65536});
  return centre + random_.between(-3, 3);
}

int64_t Expressions::sample(const Expression& expression) {
  Row row;
  for (const Row& domain : domains_) row.push_back(random_.pick(domain));
  return expression.value(row).value_or(0);
}

Expression Expressions::leaf() {
  return random_.one_in(4) ? constant(number()) : random_.pick(variables_);
}

Expression Expressions::unknown(int depth) {
  const Expression result = integer(depth);
  return result.may_be_known ? random_.pick(variables_) : result;
}

Operands Expressions::integers(int depth, int64_t count) {
  Operands operands;
  for (int64_t i = 0; i < count; ++i) operands.push_back(integer(depth));
  return operands;
}

Expression Expressions::integer(int depth) {
  if (depth <= 0 || random_.one_in(5)) return leaf();
  if (!earlier_integers_.empty() && random_.one_in(8)) return random_.pick(earlier_integers_);
  using Self = Expressions;
  const auto build = random_.pick({&Self::arithmetic, &Self::arithmetic, &Self::arithmetic,
                                   &Self::division, &Self::division, &Self::power, &Self::aggregate,
                                   &Self::conditional, &Self::element, &Self::constraint});
  const Expression result = (this->*build)(depth - 1);
  return result.reach <= kGreatestReach ? earlier_integers_.emplace_back(result) : leaf();
}

Expression Expressions::arithmetic(int depth) {
  const Expression a = integer(depth);
  const Expression b = integer(depth);
  const double sum = a.reach + b.reach;
  switch (random_.below(6)) {
    case 0: return strict(cat("(-", a.text, ")"), {a}, a.reach, [](auto& v) { return -v[0]; });
    case 1:
      return strict(cat("abs(", a.text, ")"), {a}, a.reach, [](auto& v) { return std::abs(v[0]); });
    case 2: return strict(infix(a, "+", b), {a, b}, sum, [](auto& v) { return v[0] + v[1]; });
    case 3: return strict(infix(a, "-", b), {a, b}, sum, [](auto& v) { return v[0] - v[1]; });
    default:
      return strict(infix(a, "*", b), {a, b}, a.reach * b.reach,
                    [](auto& v) { return v[0] * v[1]; });
  }
}

Expression Expressions::division(int depth) {
  const Expression b = integer(depth);
  const Expression a = b.may_be_known ? unknown(depth) : integer(depth);
  const Binary op = random_.pick(kDivisions);
  return strict(infix(a, op.symbol, b), {a, b}, a.reach + b.reach + 1,
                [=](const Row& v) { return v[1] == 0 ? Result() : op.apply(v[0], v[1]); });
}

Expression Expressions::power(int depth) {
  const Expression a = integer(depth);
  const Expression b = random_.one_in(2) ? constant(random_.between(0, 4)) : unknown(depth);
  const double reach = std::pow(std::max(a.reach, 2.0), b.reach);
  return strict(infix(a, "**", b), {a, b}, reach, [](const Row& v) {
    int64_t product = 1;
    for (int64_t i = 0; i < v[1]; ++i) product *= v[0];
    return v[1] < 0 ? Result() : product;
  });
}

Expression Expressions::aggregate(int depth) {
  const Operands items = integers(depth, random_.between(1, 4));
  double sum = 0;
  double product = 1;
  for (const Expression& item : items) {
    sum += item.reach;
    product *= std::max(item.reach, 1.0);
  }
  const auto text = [&](const char* name) { return cat(name, "(", texts(items), ")"); };
  switch (random_.below(4)) {
    case 0: return strict(text("min"), items, sum, [](auto& v) { return std::ranges::min(v); });
    case 1: return strict(text("max"), items, sum, [](auto& v) { return std::ranges::max(v); });
    case 2:
      return strict(text("sum"), items, sum,
                    [](auto& v) { return std::reduce(v.begin(), v.end()); });
    default:
      return strict(text("prod"), items, product, [](auto& v) {
        return std::reduce(v.begin(), v.end(), int64_t{1}, std::multiplies());
      });
  }
}

Expression Expressions::conditional(int depth) {
  const Expression c = constraint(depth);
  const Expression a = integer(depth);
  const Expression b = integer(depth);
  return {cat("cond(", c.text, ", ", a.text, ", ", b.text, ")"),
          [=](const Row& row) { return (c.value(row) == 1 ? a : b).value(row); }, a.reach + b.reach,
          c.may_be_known};
}

Expression Expressions::element(int depth) {
  const int64_t rank = random_.between(1, 2);
  std::vector<Row> axes;
  std::vector<std::string> arguments;
  Operands indices;
  int64_t size = 1;
  for (int64_t i = 0; i < rank; ++i) {
    const int64_t first = random_.between(-3, 1);
    axes.push_back(range(first, first + random_.between(0, 5 - rank)));
    arguments.push_back(cat(first, "..", axes.back().back()));
    indices.push_back(i > 0 && random_.one_in(4) ? constant(first) : unknown(depth));
    size *= std::ssize(axes.back());
  }
  const Operands items = integers(depth - 1, size);
  arguments.push_back(texts(items));
  const auto value = [=](const Row& row) -> Result {
    size_t position = 0;
    for (size_t i = 0; i < axes.size(); ++i) {
      const Result index = indices[i].value(row);
      if (!index || *index < axes[i].front() || *index > axes[i].back()) return std::nullopt;
      position = position * axes[i].size() + (*index - axes[i].front());
    }
    return items[position].value(row);
  };
  return {cat("array", rank, "d(", with_commas(arguments), ")", texts(indices)), value,
          std::ranges::max(items, {}, &Expression::reach).reach};
}

Expression Expressions::constraint(int depth) {
  if (!earlier_constraints_.empty() && random_.one_in(6)) return random_.pick(earlier_constraints_);
  if (depth <= 0) return earlier_constraints_.emplace_back(comparison(0));
  using Self = Expressions;
  const auto build =
      random_.pick({&Self::comparison, &Self::comparison, &Self::comparison, &Self::connective,
                    &Self::connective, &Self::junction, &Self::membership, &Self::table});
  return earlier_constraints_.emplace_back((this->*build)(depth));
}

Expression Expressions::equation() {
  Operands terms;
  Row weights;
  for (int64_t i = random_.between(2, 4); i > 0; --i) {
    const Expression term = random_.one_in(4) ? integer(1) : random_.pick(variables_);
    terms.push_back(term.reach <= kBillion ? term : leaf());
    weights.push_back(random_.pick({1, 1, -1, -1, 2, -3}));
  }
  const Expression sum = strict(
      cat("sum([w * t : (w, t) in zip(", list_of(weights), ", ", texts(terms), ")])"), terms, 0,
      [=](auto& v) { return std::inner_product(v.begin(), v.end(), weights.begin(), int64_t{0}); });
  return relate(sum, kComparisons[0], constant(sample(sum)));
}

Expression Expressions::comparison(int depth) {
  const Expression a = integer(depth);
  const Expression b = random_.one_in(2) ? constant(sample(a)) : integer(depth);
  return relate(a, random_.pick(kComparisons), b);
}

Expression Expressions::connective(int depth) {
  const Expression a = constraint(depth - 1);
  if (random_.one_in(4)) {
    return relation(cat("(#~", a.text, ")"), {a}, [](auto& v) { return v[0] == 0; });
  }
  const Expression b = constraint(depth - 1);
  return relate(a, random_.pick(kConnectives), b);
}

Expression Expressions::junction(int depth) {
  Operands items;
  for (int64_t i = random_.between(0, 6); i > 0; --i) items.push_back(constraint(depth - 2));
  const std::string name = random_.pick({"any", "all", "odd"});
  return relation(cat(name, "(", texts(items), ")"), items, [=](const Row& v) {
    const auto held = std::ranges::count(v, 1);
    return name == "any" ? held > 0 : name == "all" ? held == std::ssize(v) : held % 2 == 1;
  });
}

Expression Expressions::membership(int depth) {
  const Operands subjects = integers(depth, random_.pick({1, 1, 1, 2}));
  Row members;
  for (int64_t i = random_.between(0, 4); i > 0; --i) {
    const int64_t first = sample(random_.pick(subjects));
    for (const int64_t member : range(first, first + random_.between(0, 2))) {
      members.push_back(member);
    }
  }
  const bool is_inside = random_.one_in(2);
  const std::string text = cat("(", subjects.size() == 1 ? subjects[0].text : texts(subjects),
                               is_inside ? " :: " : " notin ", set_of(members), ")");
  return relation(text, subjects, [=](const Row& values) {
    return std::ranges::all_of(
        values, [&](int64_t v) { return (std::ranges::count(members, v) > 0) == is_inside; });
  });
}

Expression Expressions::table(int depth) {
  const Operands subjects = integers(depth - 1, random_.between(1, 3));
  Rows rows;
  std::vector<std::string> row_texts;
  for (int64_t i = random_.between(0, 8); i > 0; --i) {
    Row row;
    for (const Expression& subject : subjects) {
      row.push_back(random_.one_in(8) ? number() : sample(subject));
    }
    rows.insert(row);
    row_texts.push_back(list_of(row));
  }
  const bool is_inside = random_.one_in(2);
  return relation(
      cat(is_inside ? "table_in(" : "table_notin(", texts(subjects), ", ", list_of(row_texts), ")"),
      subjects, [=](const Row& values) { return rows.contains(values) == is_inside; });
}

}  // namespace gsolve::test
