#include "syntax/flatzinc.hpp"

#include "support/arithmetic.hpp"
#include "support/error.hpp"
#include "support/stack.hpp"
#include "syntax/flatzinc_scanner.hpp"
#include "syntax/json.hpp"
#include "syntax/literals.hpp"
#include "syntax/plain_array.hpp"

namespace gsolve::syntax {

void refuse_floats(const Span& span) {
  throw Error(span, "gsolve does not support floats in FlatZinc, only integers and Booleans");
}

void refuse_set_variables(const Span& span) {
  throw Error(span, "gsolve does not support set variables in FlatZinc")
      .note("`minizinc --solver gsolve` turns them into Booleans");
}

void check_length(const std::vector<Expr*>& shape, const Expr& array) {
  if (array.kind != ExprKind::List && array.kind != ExprKind::PlainArray) return;
  const size_t length = array.children.size() + array.numbers.size();
  Wide wanted = 1;
  for (const Expr* range : shape) {
    if (range->kind != ExprKind::Binary) return;
    const Wide size = Wide{range->children[1]->integer} - range->children[0]->integer + 1;
    wanted = saturate(wanted * saturate(std::max<Wide>(size, 0)));
  }
  if (wanted == length) return;
  throw Error(shape[0]->span.through(shape.back()->span),
              cat("these indices are for ", counted(saturate(wanted), "element"),
                  ", but the array has ", length));
}

namespace {

using Kind = FlatZincScanner::Kind;

/// FlatZinc is written by a program, often in tens of megabytes. ANTLR read about 4 MB of it a
/// second, which is too slow for that.
class FlatZincParser {
 public:
  FlatZincParser(FlatZinc& file, const Budget& budget)
      : file_(file), tree_(*file.tree), budget_(budget), tokens_(*tree_.source) {}

  void run() {
    while (tokens_.text() != "solve") {
      budget_.poll();
      if (tokens_.take_if("predicate")) {
        while (tokens_.text() != ";" && tokens_.kind() != Kind::End) tokens_.take();
        tokens_.expect(";");
      } else if (tokens_.text() == "constraint") {
        constraint();
      } else {
        declaration();
      }
    }
    solve();
    if (tokens_.kind() != Kind::End) tokens_.fail("the end of the file");
  }

 private:
  /// Counts a level of brackets for as long as it lives.
  class Nested {
   public:
    explicit Nested(FlatZincParser& parser) : depth_(parser.depth_) {
      guard_stack();
      try {
        const uint64_t most = parser.budget_.limits.nesting;
        if (depth_ >= most) refuse("the depth of nesting", most, "--max-nesting");
      } catch (Error& error) {
        throw error.at(parser.tokens_.span());
      }
      ++depth_;
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

   private:
    uint64_t& depth_;
  };

  void declaration() {
    const Span first = tokens_.span();
    FlatZinc::Declaration& item = file_.declarations.emplace_back();
    item.is_array = tokens_.take_if("array");
    std::vector<Expr*> indices;
    if (item.is_array) {
      tokens_.expect("[");
      indices.push_back(value());
      tokens_.expect("]");
      tokens_.expect("of");
    }
    type(item);
    tokens_.expect(":");
    item.name = name();
    while (tokens_.take_if("::")) {
      item.is_output |= tokens_.text() == "output_var";
      tokens_.text() == "output_array" ? output_shape(item) : skip_value();
    }
    if (tokens_.take_if("=")) item.value = value();
    tokens_.expect(";");
    item.span = tokens_.since(first);
    if (item.value == nullptr && (!item.is_variable || item.is_array))
      throw Error(item.name->span, cat(code(item.name->text), " needs a value"));
    for (const std::vector<Expr*>* shape : {&indices, &item.output_shape}) {
      if (item.value != nullptr && !shape->empty()) check_length(*shape, *item.value);
    }
  }

  void type(FlatZinc::Declaration& item) {
    const Span first = tokens_.span();
    item.is_variable = tokens_.take_if("var");
    const bool is_set = tokens_.take_if("set");
    if (is_set) tokens_.expect("of");
    if (tokens_.take_if("float")) refuse_floats(tokens_.since(first));
    item.is_bool = tokens_.take_if("bool");
    if (!item.is_bool && !tokens_.take_if("int")) {
      const bool is_number = tokens_.kind() == Kind::Integer || tokens_.kind() == Kind::Float;
      if (!is_number && tokens_.text() != "{")
        tokens_.fail(item.is_variable || item.is_array ? "a type" : "an item or `solve`");
      item.domain = value();
      if (item.domain->kind == ExprKind::Integer) tokens_.fail("`..`");
    }
    if (is_set && item.is_variable) refuse_set_variables(tokens_.since(first));
  }

  void output_shape(FlatZinc::Declaration& item) {
    const Expr* call = value();
    if (call->children.size() != 1 || call->children[0]->children.empty())
      throw Error(call->span, "`output_array` needs a list of index sets");
    item.is_output = true;
    item.output_shape = call->children[0]->children;
  }

  void constraint() {
    const Span first = tokens_.take();
    Expr* call = name();
    if (call->text.find("float") != std::string::npos) refuse_floats(call->span);
    call->kind = ExprKind::Call;
    tokens_.expect("(");
    call->children = values(")");
    std::string_view defined;
    while (tokens_.take_if("::")) {
      if (!tokens_.take_if("defines_var")) {
        skip_value();
      } else if (tokens_.take_if("(")) {
        defined = tokens_.text();
        list(")", [this] { skip_value(); });
      }
    }
    tokens_.expect(";");
    call->span = tokens_.since(first);
    file_.constraints.push_back({call, defined});
  }

  void solve() {
    const Span first = tokens_.take();
    while (tokens_.take_if("::")) advice();
    file_.solve.kind = StatementKind::Solve;
    const bool maximises = tokens_.take_if("maximize");
    if (maximises || tokens_.take_if("minimize")) {
      file_.solve.expressions = {value()};
      file_.solve.maximises = {maximises};
    } else if (!tokens_.take_if("satisfy")) {
      tokens_.fail("`satisfy`, `minimize` or `maximize`");
    }
    tokens_.expect(";");
    file_.solve.span = tokens_.since(first);
  }

  void advice() {
    const Nested nested(*this);
    const std::string_view head = tokens_.text();
    if (tokens_.take_if("[")) return list("]", [this] { advice(); });
    const bool is_sequence = head == "seq_search" || head == "warm_start_array";
    const bool is_search = head == "int_search" || head == "bool_search";
    if (!is_sequence && !is_search && head != "warm_start") return skip_value();
    const Span first = tokens_.take();
    if (!tokens_.take_if("(")) return;
    if (is_sequence) return list(")", [this] { advice(); });

    const size_t wanted = is_search ? 3 : 2;
    std::vector<Expr*> parts;
    list(")", [&] {
      if (parts.empty() || !is_search) return parts.push_back(value());
      if (parts.size() < wanted)
        parts.push_back(tree_.make_text(ExprKind::String, first, std::string(tokens_.text())));
      skip_value();
    });
    if (parts.size() != wanted) return;
    file_.advice.push_back(tree_.make_text(ExprKind::Call, tokens_.since(first),
                                           is_search ? "_search" : "_warm_start", parts));
  }

  template <typename Item>
  void list(std::string_view closer, Item item) {
    const Nested nested(*this);
    if (tokens_.take_if(closer)) return;
    do {
      item();
    } while (tokens_.take_if(","));
    if (!tokens_.take_if(closer)) tokens_.fail(cat("`,` or ", code(closer)));
  }

  /// An annotation that is not asked for may hold anything, floats too.
  void skip_value() {
    const auto skip_each = [this](std::string_view closer) {
      list(closer, [this] { skip_value(); });
    };
    if (tokens_.take_if("[")) return skip_each("]");
    if (tokens_.take_if("{")) return skip_each("}");
    if (tokens_.take_if("-") && tokens_.text() != "infinity") tokens_.fail("a number");
    const Kind kind = tokens_.kind();
    if (kind == Kind::Mark || kind == Kind::End) tokens_.fail("a value");
    tokens_.take();
    if (kind == Kind::Name && tokens_.take_if("(")) return skip_each(")");
    if (kind == Kind::Name && tokens_.take_if("[")) return skip_each("]");
    if (const Nested nested(*this); tokens_.take_if("..")) skip_value();
  }

  Expr* name() {
    const Span span = tokens_.expect(Kind::Name, "a name");
    return tree_.make_text(ExprKind::Name, span, std::string(span.text()));
  }

  Expr* number() {
    if (tokens_.kind() == Kind::Float) refuse_floats(tokens_.span());
    const Span span = tokens_.expect(Kind::Integer, "a value");
    const bool is_negative = span.text().starts_with('-');
    return tree_.make_integer(
        span,
        integer_value({span.source, span.begin + (is_negative ? 1 : 0), span.end}, is_negative));
  }

  std::vector<Expr*> values(std::string_view closer) {
    std::vector<Expr*> items;
    list(closer, [&] { items.push_back(value()); });
    return items;
  }

  Expr* value() {
    const Span first = tokens_.span();
    const std::string_view text = tokens_.text();
    const auto compound = [&](ExprKind kind, std::vector<Expr*> parts) {
      return tree_.make(kind, tokens_.since(first), std::move(parts));
    };
    if (text == "true" || text == "false")
      return tree_.make_integer(tokens_.take(), text == "true" ? 1 : 0);
    if (tokens_.kind() == Kind::Name) return named_value();
    if (tokens_.kind() == Kind::String)
      return tree_.make_text(ExprKind::String, first, string_value(tokens_.take()));
    if (text == "[" && tokens_.take_plain_list()) return plain_array(tree_, tokens_.since(first));
    if (tokens_.take_if("[")) return compound(ExprKind::List, values("]"));
    if (tokens_.take_if("{")) return compound(ExprKind::Set, values("}"));
    Expr* lo = number();
    if (!tokens_.take_if("..")) return lo;
    Expr* range = compound(ExprKind::Binary, {lo, number()});
    range->op = Operator::Range;
    return range;
  }

  Expr* named_value() {
    Expr* named = name();
    if (tokens_.take_if("(")) {
      named->kind = ExprKind::Call;
      named->children = values(")");
      named->span = tokens_.since(named->span);
    } else if (tokens_.take_if("[")) {
      Expr* index = number();
      tokens_.expect("]");
      return tree_.make(ExprKind::Index, tokens_.since(named->span), {named, index});
    }
    return named;
  }

  FlatZinc& file_;
  Tree& tree_;
  const Budget& budget_;
  FlatZincScanner tokens_;
  uint64_t depth_ = 0;
};

}  // namespace

FlatZinc parse_flatzinc(const SourcePtr& source, const Budget& budget) {
  FlatZinc file;
  file.tree = std::make_unique<Tree>();
  file.tree->source = source;
  is_json(*source) ? read_json_flatzinc(file, budget) : FlatZincParser(file, budget).run();
  return file;
}

}  // namespace gsolve::syntax
