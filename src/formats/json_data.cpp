// Data as JSON: MiniZinc's form, lists of records, and networkx's two forms of a graph.

#include <algorithm>
#include <unordered_map>

#include "formats/records.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/stack.hpp"
#include "syntax/json.hpp"

namespace gsolve::formats {
namespace {

using syntax::Expr;
using syntax::ExprKind;
using syntax::json_member;
using syntax::Label;

/// MiniZinc's object for a set or an enum's member, as an expression. Null for any other value.
Expr* minizinc_value(syntax::Tree& tree, const Expr& object) {
  const size_t count = object.children.size() / 2;
  Expr* set = json_member(object, "set");
  if (set != nullptr && count == 1)
    return tree.make_text(ExprKind::Call, object.span, "$set", {set});
  Expr* member = json_member(object, "e");
  if (member == nullptr) return nullptr;
  const bool is_named = member->kind == ExprKind::String;
  if (is_named) member = tree.make_text(ExprKind::Name, member->span, member->text);
  if (is_named && count == 1) return member;
  if (Expr* position = json_member(object, "i"); is_named && position != nullptr && count == 2)
    return tree.make_text(ExprKind::Call, object.span, "to_enum", {member, position});
  const Expr* constructor = json_member(object, "c");
  if (constructor == nullptr || constructor->kind != ExprKind::String || count != 2) return nullptr;
  return tree.make_text(ExprKind::Call, object.span, constructor->text, {member});
}

/// Any other object is an array with its keys as the indices.
Expr* as_value(syntax::Tree& tree, Expr* value) {
  guard_stack();
  if (value->kind == ExprKind::Record) {
    const Expr& object = *value;
    value = minizinc_value(tree, object);
    if (value == nullptr) {
      Expr* lists[] = {tree.make(ExprKind::List, object.span),
                       tree.make(ExprKind::List, object.span)};
      for (size_t i = 0; i < object.children.size(); ++i)
        lists[i % 2]->children.push_back(object.children[i]);
      value = tree.make_text(ExprKind::Call, object.span, "$indexed", {lists[1], lists[0]});
    }
  }
  for (Expr*& part : value->children) part = as_value(tree, part);
  return value;
}

bool is_list_of_records(syntax::Tree& tree, const Expr& value) {
  return value.kind == ExprKind::List && !value.children.empty() &&
         value.children[0]->kind == ExprKind::Record &&
         minizinc_value(tree, *value.children[0]) == nullptr;
}

class SheetBuilder {
 public:
  explicit SheetBuilder(Assignments& out) : out_(out) {}

  void add(const Expr& record) {
    out_.budget.poll();
    if (record.kind != ExprKind::Record)
      throw Error(record.span, cat("expected an object, found ", code(record.span.text())));
    rows_.push_back(record.span);
    for (size_t i = 0; i < record.children.size(); i += 2) {
      const Label key{record.children[i]->text, record.children[i]->span};
      const Expr& value = *record.children[i + 1];
      // So networkx keeps a node's position.
      if (key.text == "pos" && value.numbers.size() == 2) {
        set({"x", key.span}, {value.numbers[0].to_string(), value.span});
        set({"y", key.span}, {value.numbers[1].to_string(), value.span});
      } else {
        set(key, cell_of(value));
      }
    }
  }

  /// In the row that was added last.
  void set(const Label& heading, Label cell) {
    const auto [place, is_new] = places_.try_emplace(heading.text, sheet_.columns.size());
    if (is_new) sheet_.columns.push_back({heading, {}});
    out_.admit(heading.span, std::ssize(rows_), std::ssize(sheet_.columns));
    Column& column = sheet_.columns[place->second];
    pad(column);
    column.cells.back() = std::move(cell);
  }

  Sheet finish() {
    out_.budget.admit_elements(rows_.size() * sheet_.columns.size());
    std::ranges::for_each(sheet_.columns, [this](Column& column) { pad(column); });
    return std::move(sheet_);
  }

  static Label cell_of(const Expr& value) {
    const std::string_view text = value.span.text();
    if (value.kind == ExprKind::String) return {value.text, value.span};
    if (text == "null" || text == "NaN") return {"", value.span};
    if (value.kind == ExprKind::Integer) return {std::to_string(value.integer), value.span};
    if (value.kind == ExprKind::Decimal) return {value.numbers[0].to_string(), value.span};
    std::string compact(text);
    std::erase_if(compact, [](char c) { return c == ' ' || c == '\n'; });
    return {compact, value.span};
  }

 private:
  void pad(Column& column) const {
    while (column.cells.size() < rows_.size())
      column.cells.push_back({"", rows_[column.cells.size()]});
  }

  Assignments& out_;
  Sheet sheet_;
  std::vector<Span> rows_;
  std::unordered_map<std::string, size_t> places_;
};

Sheet sheet_of(const Expr& list, Assignments& out) {
  SheetBuilder builder(out);
  for (const Expr* record : syntax::json_items(out.tree(), list)) builder.add(*record);
  return builder.finish();
}

Records records_with(Sheet things, const TableArgument& argument) {
  return {.things = std::move(things),
          .number_in = [argument](const Label& cell, bool /*expects_decimals*/) {
            if (cell.text.empty() && argument.blank) return *argument.blank;
            if (cell.text.empty()) {
              throw Error(cell.span, "this record has an empty field, or lacks one")
                  .note(cat("to put 0 in each such field, give ", argument.with("blank=0")));
            }
            if (const auto number = number_without_comma(cell.text)) return *number;
            throw Error(cell.span, cat("expected a number, found ", code(cell.text)));
          }};
}

/// Each node has a list of its edges. An undirected one is in two of them.
Sheet adjacent_edges(const Expr& lists, const Column& ids, bool is_directed, Assignments& out) {
  const std::vector<Expr*> all = syntax::json_items(out.tree(), lists);
  if (all.size() != ids.cells.size()) {
    throw Error(lists.span, cat("there are ", counted(all.size(), "list"), " of neighbours for ",
                                counted(ids.cells.size(), "node")));
  }
  SheetBuilder builder(out);
  std::unordered_map<std::string, int64_t> unanswered;
  for (size_t node = 0; node < all.size(); ++node) {
    for (const Expr* edge : syntax::json_items(out.tree(), *all[node])) {
      const Expr* id = json_member(*edge, "id");
      if (id == nullptr) throw Error(edge->span, "a neighbour needs an `id`");
      const Label& from = ids.cells[node];
      const Label to = SheetBuilder::cell_of(*id);
      if (int64_t& back = unanswered[cat(to.text, '\n', from.text)]; !is_directed && back > 0) {
        --back;
        continue;
      }
      if (from.text != to.text) ++unanswered[cat(from.text, '\n', to.text)];
      builder.add(*edge);
      builder.set({"source", lists.span}, from);
      builder.set({"target", lists.span}, to);
    }
  }
  return builder.finish();
}

/// Empty if the object is no graph.
std::optional<Records> graph_in(const Expr& object, const TableArgument& argument,
                                Assignments& out) {
  const Expr* nodes = json_member(object, "nodes");
  const Expr* adjacency = json_member(object, "adjacency");
  const Expr* links = json_member(object, "links");
  if (links == nullptr) links = json_member(object, "edges");
  if (nodes == nullptr || !is_list_of_records(out.tree(), *nodes) ||
      json_member(*nodes->children[0], "id") == nullptr ||
      (adjacency == nullptr &&
       (links == nullptr || (!links->children.empty() && !is_list_of_records(out.tree(), *links)))))
    return {};
  Records graph = records_with(sheet_of(*nodes, out), argument);
  graph.is_graph = true;
  const Expr* directed = json_member(object, "directed");
  const bool is_directed = directed != nullptr && directed->integer == 1;
  if (is_directed)
    out.note(directed->span, "the graph is directed, so each row of `edge` is an arc");
  graph.edges = adjacency != nullptr
                    ? adjacent_edges(*adjacency, *graph.things.find({"id"}), is_directed, out)
                    : sheet_of(*links, out);
  const Span& span = (adjacency != nullptr ? adjacency : links)->span;
  if (graph.edges.columns.empty())
    graph.edges.columns = {{{"source", span}, {}}, {{"target", span}, {}}};
  if (graph.edges.ends(argument).first == nullptr)
    throw Error(span, "an edge needs a `source` and a `target`");
  return graph;
}

void add_member(const Expr& key, Expr* value, syntax::Tree& tree) {
  tree.add_assignment(tree.make_text(ExprKind::Name, key.span, key.text), as_value(tree, value));
}

}  // namespace

void read_json(const TableArgument& argument, Assignments& out) {
  syntax::Tree& tree = out.tree();
  const Expr& root = *syntax::parse_json(tree, out.budget);
  if (is_list_of_records(tree, root))
    return supply_records({records_with(sheet_of(root, out), argument)}, argument, out);
  if (root.kind != ExprKind::Record) {
    throw Error(root.span, "JSON data is an object, or a list of objects")
        .note("for one parameter, write `{\"NAME\": ...}` round it");
  }
  std::vector<Records> all;
  if (std::optional<Records> graph = graph_in(root, argument, out))
    all.push_back(std::move(*graph));
  const bool is_graph = !all.empty();
  constexpr std::string_view kOfGraph[] = {"nodes",    "adjacency",  "links", "edges",
                                           "directed", "multigraph", "graph"};
  for (size_t i = 0; i < root.children.size(); i += 2) {
    const Expr& key = *root.children[i];
    Expr* value = root.children[i + 1];
    if (is_graph && std::ranges::count(kOfGraph, key.text) > 0) continue;
    if (is_list_of_records(tree, *value)) {
      all.push_back(records_with(sheet_of(*value, out), argument));
    } else {
      add_member(key, value, tree);
    }
  }
  supply_records(std::move(all), argument, out);
}

void read_json_object(const Expr& object, Assignments& out) {
  if (object.kind != ExprKind::Record) throw Error(object.span, "expected an object");
  for (size_t i = 0; i < object.children.size(); i += 2)
    add_member(*object.children[i], object.children[i + 1], out.tree());
}

}  // namespace gsolve::formats
