// FlatZinc in its JSON form.

#include <algorithm>
#include <unordered_map>

#include "support/error.hpp"
#include "support/stack.hpp"
#include "syntax/flatzinc.hpp"
#include "syntax/json.hpp"

namespace gsolve::syntax {
namespace {

class JsonFlatZinc {
 public:
  JsonFlatZinc(FlatZinc& file, const Budget& budget)
      : file_(file), tree_(*file.tree), budget_(budget), root_(*parse_json(tree_, budget)) {}

  void read() {
    for_each_member("variables", [this](Expr* name, const Expr& body) { variable(name, body); });
    for_each_member("arrays", [this](Expr* name, const Expr& body) { array(name, body); });
    for (const Expr* each : items(root_, "constraints")) constraint(*each);
    for (const Expr* name : items(root_, "output")) {
      const auto found = places_.find(text_of(*name));
      if (found == places_.end()) throw Error(name->span, cat("unknown name ", code(name->text)));
      file_.declarations[found->second].is_output = true;
    }
    solve(needed(root_, "solve"));
  }

 private:
  static Expr& needed(const Expr& record, std::string_view key) {
    if (Expr* value = json_member(record, key)) return *value;
    throw Error(record.span, cat("expected an object with the key ", code(key)));
  }

  static const std::string& text_of(const Expr& value) {
    if (value.kind == ExprKind::String) return value.text;
    throw Error(value.span, cat("expected a string, found ", code(value.span.text())));
  }

  std::vector<Expr*> items(const Expr& record, std::string_view key) {
    const Expr* list = json_member(record, key);
    return list != nullptr ? json_items(tree_, *list) : std::vector<Expr*>();
  }

  template <typename Visit>
  void for_each_member(std::string_view key, Visit visit) {
    const Expr* all = json_member(root_, key);
    if (all == nullptr) return;
    if (all->kind != ExprKind::Record) throw Error(all->span, "expected an object");
    for (size_t i = 0; i < all->children.size(); i += 2) {
      budget_.poll();
      visit(value(all->children[i]), *all->children[i + 1]);
    }
  }

  FlatZinc::Declaration& declare(Expr* name, const Expr& body) {
    places_.emplace(name->text, file_.declarations.size());
    FlatZinc::Declaration& item = file_.declarations.emplace_back();
    item.span = name->span.through(body.span);
    item.name = name;
    item.is_variable = true;
    return item;
  }

  void variable(Expr* name, const Expr& body) {
    FlatZinc::Declaration& item = declare(name, body);
    const Expr& type = needed(body, "type");
    if (text_of(type) == "float") refuse_floats(type.span);
    if (type.text.starts_with("set")) refuse_set_variables(type.span);
    if (type.text != "int" && type.text != "bool")
      throw Error(type.span, cat("expected a type, found ", code(type.text)));
    item.is_bool = type.text == "bool";
    if (const Expr* domain = json_member(body, "domain")) item.domain = set(*domain);
    if (Expr* given = json_member(body, "rhs")) item.value = value(given);
  }

  void array(Expr* name, const Expr& body) {
    FlatZinc::Declaration& item = declare(name, body);
    Expr& list = needed(body, "a");
    const std::vector<Expr*> elements = json_items(tree_, list);
    item.is_array = true;
    item.is_bool = !elements.empty() && is_bool(*elements[0]);
    item.value = value(&list);
    item.output_shape = {range(list.span, 1, std::ssize(elements))};
    for (const Expr* note : items(body, "ann")) {
      const Expr* id = json_member(*note, "id");
      const std::vector<Expr*> arguments = items(*note, "args");
      if (id == nullptr || id->text != "output_array" || arguments.size() != 1) continue;
      item.output_shape = json_items(tree_, *arguments[0]);
      for (Expr*& axis : item.output_shape) axis = value(axis);
    }
    check_length(item.output_shape, *item.value);
  }

  bool is_bool(const Expr& element) const {
    const auto found =
        element.kind == ExprKind::String ? places_.find(element.text) : places_.end();
    if (found != places_.end()) return file_.declarations[found->second].is_bool;
    return element.span.text() == "true" || element.span.text() == "false";
  }

  void constraint(const Expr& body) {
    budget_.poll();
    const Expr& id = needed(body, "id");
    if (text_of(id).find("float") != std::string::npos) refuse_floats(id.span);
    Expr* call = tree_.make_text(ExprKind::Call, body.span, id.text, items(body, "args"));
    for (Expr*& argument : call->children) argument = value(argument);
    const Expr* defined = json_member(body, "defines");
    file_.constraints.push_back({call, defined != nullptr ? std::string_view(defined->text) : ""});
  }

  void solve(const Expr& body) {
    const Expr& method = needed(body, "method");
    file_.solve.kind = StatementKind::Solve;
    file_.solve.span = body.span;
    for (const Expr* note : items(body, "ann")) advice(*note);
    if (text_of(method) == "satisfy") return;
    if (method.text != "minimize" && method.text != "maximize")
      throw Error(method.span, "expected `satisfy`, `minimize` or `maximize`");
    file_.solve.expressions = {value(&needed(body, "objective"))};
    file_.solve.maximises = {method.text == "maximize"};
  }

  void advice(const Expr& note) {
    guard_stack();
    if (note.kind == ExprKind::List) {
      for (const Expr* part : note.children) advice(*part);
    }
    const Expr* id = json_member(note, "id");
    if (id == nullptr) return;
    const std::vector<Expr*> parts = items(note, "args");
    if ((id->text == "seq_search" || id->text == "warm_start_array") && parts.size() == 1)
      return advice(*parts[0]);
    if ((id->text == "int_search" || id->text == "bool_search") && parts.size() >= 3) {
      const auto word = [&](size_t i) {
        return tree_.make_text(ExprKind::String, note.span, parts[i]->text);
      };
      file_.advice.push_back(tree_.make_text(ExprKind::Call, note.span, "_search",
                                             {value(parts[0]), word(1), word(2)}));
    } else if (id->text == "warm_start" && parts.size() == 2) {
      file_.advice.push_back(tree_.make_text(ExprKind::Call, note.span, "_warm_start",
                                             {value(parts[0]), value(parts[1])}));
    }
  }

  Expr* range(const Span& span, int64_t lo, int64_t hi) {
    Expr* made = tree_.make(ExprKind::Binary, span,
                            {tree_.make_integer(span, lo), tree_.make_integer(span, hi)});
    made->op = Operator::Range;
    return made;
  }

  /// From its ranges.
  Expr* set(const Expr& ranges) {
    std::vector<Expr*> parts;
    for (Expr* pair : json_items(tree_, ranges)) {
      if (value(pair)->numbers.size() != 2)
        throw Error(pair->span, "expected a range `[low, high]`");
      parts.push_back(range(pair->span, pair->numbers[0].units, pair->numbers[1].units));
    }
    if (parts.size() <= 1) return parts.empty() ? range(ranges.span, 1, 0) : parts[0];
    return tree_.make_text(ExprKind::Call, ranges.span, "$union",
                           {tree_.make(ExprKind::List, ranges.span, std::move(parts))});
  }

  /// A string is a name, unless it stands in `{"string": ...}`.
  Expr* value(Expr* given) {
    guard_stack();
    if (given->kind == ExprKind::Record) {
      Expr* text = json_member(*given, "string");
      return text != nullptr ? text : set(needed(*given, "set"));
    }
    for (size_t i = 0; i < given->numbers.size(); ++i) {
      if (given->numbers[i].places != 0) refuse_floats(given->span);
    }
    if (given->kind == ExprKind::String) given->kind = ExprKind::Name;
    for (Expr*& item : given->children) item = value(item);
    return given;
  }

  FlatZinc& file_;
  Tree& tree_;
  const Budget& budget_;
  const Expr& root_;
  std::unordered_map<std::string_view, size_t> places_;
};

}  // namespace

void read_json_flatzinc(FlatZinc& file, const Budget& budget) { JsonFlatZinc(file, budget).read(); }

}  // namespace gsolve::syntax
