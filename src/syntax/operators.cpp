#include "syntax/operators.hpp"

#include <span>

#include "support/error.hpp"

namespace gsolve::syntax {

struct OperatorChain::Entry {
  enum class Form { Left, Right, Alone, Prefix };
  std::string_view symbol;
  Operator op;
  int strength;
  Form form;
};

namespace {

using Entry = OperatorChain::Entry;
using enum Operator;
using enum Entry::Form;

// clang-format off
constexpr Entry kModelOperators[] = {
    {"#<=>", CEquivalent, 1, Left},
    {"#=>", CImplies, 2, Right},
    {"#\\/", COr, 3, Left},
    {"#^", CXor, 4, Left},
    {"#/\\", CAnd, 5, Left},
    {"#~", CNot, 6, Prefix},
    {"or", Or, 7, Left},
    {"and", And, 8, Left},
    {"not", Not, 9, Prefix},
    {"#=", CEqual, 10, Alone}, {"#!=", CNotEqual, 10, Alone}, {"#<", CLess, 10, Alone},
    {"#=<", CLessEqual, 10, Alone}, {"#<=", CLessEqual, 10, Alone}, {"#>", CGreater, 10, Alone},
    {"#>=", CGreaterEqual, 10, Alone}, {"::", CIn, 10, Alone}, {"notin", CNotIn, 10, Alone},
    {"==", Equal, 10, Alone}, {"!=", NotEqual, 10, Alone}, {"<", Less, 10, Alone},
    {"<=", LessEqual, 10, Alone}, {"=<", LessEqual, 10, Alone}, {">", Greater, 10, Alone},
    {">=", GreaterEqual, 10, Alone}, {"in", In, 10, Alone},
    {"++", Concatenate, 11, Left},
    {"..", Range, 12, Left},
    {"+", Add, 13, Left}, {"-", Subtract, 13, Left},
    {"*", Multiply, 14, Left}, {"/", FloatDivide, 14, Left}, {"div", Divide, 14, Left}, {"mod", Modulo, 14, Left},
    {"//", Quotient, 14, Left}, {"rem", Remainder, 14, Left},
    {"-", Negate, 15, Prefix}, {"+", Plus, 15, Prefix},
    {"**", Power, 16, Right},
};

// MiniZinc's. Its `div` and `mod` round toward zero, and its `-` binds tighter than `^`.
constexpr Entry kDataOperators[] = {
    {"<->", CEquivalent, 1, Left},
    {"->", CImplies, 2, Left}, {"<-", CImpliedBy, 2, Left},
    {"\\/", Or, 3, Left}, {"xor", CXor, 3, Left},
    {"/\\", And, 4, Left},
    {"=", Equal, 5, Alone}, {"==", Equal, 5, Alone}, {"!=", NotEqual, 5, Alone},
    {"<", Less, 5, Alone}, {"<=", LessEqual, 5, Alone}, {">", Greater, 5, Alone},
    {">=", GreaterEqual, 5, Alone},
    {"in", In, 6, Alone}, {"subset", Subset, 6, Alone}, {"superset", Superset, 6, Alone},
    {"union", Union, 7, Left}, {"diff", Difference, 7, Left},
    {"symdiff", SymmetricDifference, 7, Left}, {"intersect", Intersect, 7, Left},
    {"..", Range, 8, Alone}, {"<..", RangeAfter, 8, Alone}, {"..<", RangeBefore, 8, Alone},
    {"<..<", RangeBetween, 8, Alone},
    {"+", Add, 9, Left}, {"-", Subtract, 9, Left},
    {"*", Multiply, 10, Left}, {"/", FloatDivide, 10, Left}, {"div", Quotient, 10, Left},
    {"mod", Remainder, 10, Left},
    {"^", Power, 11, Left},
    {"-", Negate, 12, Prefix}, {"+", Plus, 12, Prefix}, {"not", Not, 12, Prefix},
    {"++", Concatenate, 13, Left},
};
// clang-format on

const Entry* find(Dialect dialect, const Span& symbol, bool prefix) {
  const auto table = dialect == Dialect::Model ? std::span<const Entry>(kModelOperators)
                                               : std::span<const Entry>(kDataOperators);
  const std::string_view text = symbol.text();
  for (const Entry& entry : table) {
    if (entry.symbol == text && (entry.form == Prefix) == prefix) return &entry;
  }
  throw Error(symbol, "an operator has no precedence", Fault::Internal);
}

}  // namespace

void OperatorChain::add_prefix(const Span& symbol) {
  pending_.push_back({find(dialect_, symbol, true), symbol});
}

void OperatorChain::add_infix(const Span& symbol) {
  const Entry* entry = find(dialect_, symbol, false);
  while (!pending_.empty() && pending_.back().entry->strength >= entry->strength) {
    if (pending_.back().entry->strength == entry->strength) {
      if (entry->form == Right) break;
      if (entry->form == Alone) {
        throw Error(symbol, cat(code(entry->symbol), " cannot follow ",
                                code(pending_.back().entry->symbol), " without parentheses"));
      }
    }
    reduce();
  }
  pending_.push_back({entry, symbol});
}

void OperatorChain::reduce() {
  const auto [entry, symbol] = pending_.back();
  pending_.pop_back();
  Expr* right = operands_.back();
  if (entry->form == Prefix) {
    operands_.back() = tree_.make(ExprKind::Unary, symbol.through(right->span), {right});
  } else {
    operands_.pop_back();
    Expr* left = operands_.back();
    const Span span = left->span.through(right->span);
    const bool stepped = entry->op == Range && left->kind == ExprKind::Binary &&
                         left->op == Range && !left->parenthesised;
    operands_.back() = stepped ? tree_.make(ExprKind::SteppedRange, span,
                                            {left->children[0], left->children[1], right})
                               : tree_.make(ExprKind::Binary, span, {left, right});
  }
  operands_.back()->op = entry->op;
  operands_.back()->text = entry->symbol;
}

Expr* OperatorChain::finish() {
  while (!pending_.empty()) reduce();
  return operands_.back();
}

}  // namespace gsolve::syntax
