#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "support/decimal.hpp"
#include "syntax/imported.hpp"

namespace gsolve::syntax {

enum class Operator : uint8_t {
  // Arithmetic. Divide and Modulo round down; Quotient and Remainder round toward zero.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Quotient,
  Remainder,
  Power,
  Negate,
  Plus,
  // Tests of known values.
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  In,
  And,
  Or,
  Not,
  // Constraints.
  CEqual,
  CNotEqual,
  CLess,
  CLessEqual,
  CGreater,
  CGreaterEqual,
  CIn,
  CNotIn,
  CAnd,
  COr,
  CXor,
  CImplies,
  CImpliedBy,
  CEquivalent,
  CNot,
  // Collections.
  Range,
  RangeAfter,
  RangeBefore,
  RangeBetween,
  Concatenate,
  Union,
  Intersect,
  Difference,
  SymmetricDifference,
  Subset,
  Superset,
  FloatDivide,
};

enum class ExprKind : uint8_t {
  Integer,
  Decimal,  ///< the one of `numbers`
  String,
  Name,
  Wildcard,
  Unary,
  Binary,
  SteppedRange,  ///< children: start, step, end
  Tuple,
  List,
  Cons,  ///< children: the heads, then the tail
  Set,
  Array,              ///< children in row-major order, with `shape`
  PlainArray,         ///< `numbers` in row-major order, with `shape`
  ListComprehension,  ///< children: the element; with `iterators`
  SetComprehension,
  Index,  ///< children: the collection, then the indices
  Call,
  Record,       ///< a JSON object; children: each key, and then its value
  Conditional,  ///< children: condition, then, else
  Unsupported,  ///< an error, described by `text`, if its value is ever needed
};

/// What a name stands for. The resolver fills it in.
struct Binding {
  enum class Kind : uint8_t { Unresolved, Local, Global, Function, Builtin, Data };
  Kind kind = Kind::Unresolved;
  uint32_t index = 0;
};

struct Expr;

struct Iterator {
  enum class Kind : uint8_t { Each, Bind, Filter, Until };
  Kind kind;
  Expr* pattern;  ///< null for a filter or an `until`
  Expr* value;
};

/// An expression or a pattern.
struct Expr {
  ExprKind kind = ExprKind::Integer;
  Operator op = Operator::Add;
  bool parenthesised = false;
  Binding binding;
  int64_t integer = 0;
  std::vector<Expr*> children;
  Span span;
  /// A name, or a string's contents.
  std::string text;
  std::vector<Iterator> iterators;
  std::vector<int64_t> shape;
  Decimals numbers;
};

enum class StatementKind : uint8_t {
  Import,      ///< value: a name or a string
  Param,       ///< declarators, type, and value for a default
  Var,         ///< declarators, type; `iterators` name the indices, if the type may use them
  Enum,        ///< target; `expressions` are the members
  Let,         ///< target is a pattern
  LetArray,    ///< target is a name; `iterators` are the dimensions
  Assign,      ///< target is a name, indexed or not
  Constraint,  ///< value
  Foreach,     ///< iterators, one block
  If,          ///< `expressions` are the conditions; a block for each, and maybe one more
  Pred,        ///< target is the name; `expressions` are the parameters; one block
  Func,
  Return,  ///< value, or none
  Solve,   ///< `expressions` are the objectives, by rank
  Show,    ///< `expressions` are the names
  Output,  ///< one block
  Draw,    ///< one block
};

struct Declarator {
  Expr* name;
  /// Index sets; a wildcard takes the data's.
  std::vector<Expr*> dimensions;
};

struct Type {
  enum class Base : uint8_t { Int, Bool, String, Values, Float };
  Base base = Base::Int;
  bool is_set = false;
  Expr* values = nullptr;
  Span span;
  bool is_list = false;
  /// What a parameter is to a puzzle's setter, as in `:: 0..4 :: clue(0)`.
  enum class Role : uint8_t { None, Clue, Kept, Rooms, Rectangles, Pattern };
  Role role = Role::None;
  std::vector<Expr*> role_arguments = {};

  /// A formula is not among them, as it is about a solution.
  std::span<Expr* const> known_role_arguments() const {
    return std::span(role_arguments).first(role == Role::Kept ? 1 : role_arguments.size());
  }
};

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
  StatementKind kind = StatementKind::Constraint;
  Span span;
  Expr* target = nullptr;
  Expr* value = nullptr;
  std::vector<Expr*> expressions;
  std::vector<Iterator> iterators;
  std::vector<Block> blocks;
  std::vector<Declarator> declarators;
  Type type;
  /// For Enum, whether the members are given in place.
  bool flag = false;
  /// For Solve, by objective.
  std::vector<bool> maximises;
};

/// A parsed text. A data file's statements are all `Assign`.
struct Tree {
  SourcePtr source;
  Block statements;
  Imported imported;
  /// Owns every expression, so that freeing a deep one does not recurse.
  std::deque<Expr> nodes;

  Expr* make(ExprKind kind, const Span& span, std::vector<Expr*> children = {}) {
    Expr& expr = nodes.emplace_back();
    expr.kind = kind;
    expr.span = span;
    expr.children = std::move(children);
    return &expr;
  }

  Expr* make_text(ExprKind kind, const Span& span, std::string text,
                  std::vector<Expr*> children = {}) {
    Expr* expr = make(kind, span, std::move(children));
    expr->text = std::move(text);
    return expr;
  }

  void add_assignment(Expr* name, Expr* value) {
    Statement& statement = statements.emplace_back();
    statement.kind = StatementKind::Assign;
    statement.span = name->span;
    statement.target = name;
    statement.value = value;
  }

  Expr* make_integer(const Span& span, int64_t value) {
    Expr* expr = make(ExprKind::Integer, span);
    expr->integer = value;
    return expr;
  }

  Expr* make_number(const Span& span, Decimal value) {
    if (value.places == 0) return make_integer(span, value.units);
    Expr* expr = make(ExprKind::Decimal, span);
    expr->numbers.push_back(value);
    return expr;
  }
};

}  // namespace gsolve::syntax
