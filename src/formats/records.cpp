#include "formats/records.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "formats/cell_kinds.hpp"
#include "formats/coordinates.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

using syntax::Label;
using syntax::Labels;
using syntax::Request;

bool tells_rows_apart(const Column* column) {
  if (column == nullptr) return false;
  std::unordered_set<std::string_view> seen(column->cells.size());
  return std::ranges::all_of(column->cells, [&](const Label& cell) {
    return !cell.text.empty() && seen.insert(cell.text).second;
  });
}

bool has_words(const Column& column) {
  return std::ranges::any_of(column.cells,
                             [](const Label& cell) { return is_label_text(cell.text); });
}

class RecordSupplier final : public syntax::Supplier {
 public:
  RecordSupplier(SourcePtr source, Records records, TableArgument argument)
      : source_(std::move(source)), records_(std::move(records)), argument_(std::move(argument)) {
    const Column* id = things().find({"id"});
    names_ = column_for("name", things());
    if (names_ == nullptr && !records_.is_graph) {
      const auto words = std::ranges::find_if(things().columns, has_words);
      if (words != things().columns.end() && tells_rows_apart(&*words)) names_ = &*words;
    }
    // pandas gives its index no heading.
    if (id == nullptr) id = things().find({""});
    key_ = tells_rows_apart(names_) ? names_ : tells_rows_apart(id) ? id : nullptr;
    if (id != key_ && tells_rows_apart(id)) aliases_ = id;
    used_ = {names_, id};
    if (!records_.edges.columns.empty()) number_ends(records_.is_graph ? id : nullptr);
  }

  std::unique_ptr<syntax::Tree> read(const Request& request, const Budget& budget) override {
    if (request.name == "edge" && !request.axes.empty()) edge_axis_ = request.axes[0];
    if (request.name == "name" || request.kind == Request::Kind::Enum) return nullptr;
    const Column* of_thing = column_for(request.name, things());
    const Column* of_edge = column_for(request.name, records_.edges);
    const bool is_by_edge = of_thing == nullptr || request.axes.size() == 2 ||
                            (!request.axes.empty() && request.axes[0] == edge_axis_);
    Assignments out(source_, budget);
    if (of_edge != nullptr && is_by_edge) {
      request.axes.size() == 2 ? read_matrix(*of_edge, request, out)
                               : read_column(*of_edge, request, out);
    } else if (of_thing != nullptr && request.axes.size() < 2) {
      read_column(*of_thing, request, out);
      label_things(request.axes.size(), out);
    } else if (request.name == "edge" && !records_.edges.columns.empty()) {
      read_edges(request, out);
    }
    return finished(out);
  }

  std::unique_ptr<syntax::Tree> derive(const Request& request, const Budget& budget) override {
    Assignments out(source_, budget);
    const std::string& name = request.name;
    if (request.kind == Request::Kind::Enum) {
      if (const Column* own = column_for(name, things())) read_members(*own, name, out);
    } else if (name == "name" && request.kind == Request::Kind::String &&
               request.axes.size() == 1 && names_ != nullptr) {
      out.strings(name, names_->cells);
      label_things(1, out);
    } else if (name == "m" && request.axes.empty() && !records_.edges.columns.empty()) {
      out.number(name, records_.edges.columns[0].heading.span, {std::ssize(ends_) / 2});
    } else if (name == "dist" ? request.axes.size() == 2
                              : (name == "x" || name == "y") && request.axes.size() == 1) {
      read_coordinates(request, out);
    }
    return finished(out);
  }

  Labels unused() const override {
    Labels left;
    for (const Sheet* sheet : {&things(), &records_.edges}) {
      for (const Column& column : sheet->columns) {
        if (!used_.contains(&column) && !records_.is_graph) left.push_back(column.heading);
      }
    }
    for (const auto& [name, heading] : argument_.columns) {
      const Column* own = column_for(name, things());
      if (own == nullptr) own = column_for(name, records_.edges);
      if (own != nullptr && !used_.contains(own)) left.push_back({name, own->heading.span});
    }
    return left;
  }

  std::string advice(const std::string& name) const override {
    if (name == "dist" && records_.edges.columns.empty())
      return "distances need the columns `x` and `y`, or `lat` and `lon`, as " +
             argument_.with("lat=HEADING,lon=HEADING") + " would give";
    return cat("to take it from a column, give ", argument_.with(name + "=HEADING"));
  }

 private:
  const Sheet& things() const { return records_.things; }

  static std::unique_ptr<syntax::Tree> finished(Assignments& out) {
    return out.tree().statements.empty() ? nullptr : out.finish();
  }

  const Column* column_for(const std::string& name, const Sheet& sheet) const {
    if (const auto chosen = argument_.columns.find(name); chosen != argument_.columns.end())
      return sheet.find({chosen->second});
    if (name == "lat" || name == "latitude") return sheet.find({name, "lat", "latitude"});
    if (name == "lon" || name == "lng" || name == "longitude")
      return sheet.find({name, "lon", "longitude", "lng", "long"});
    return sheet.find({name});
  }

  void label_things(size_t rank, Assignments& out) const {
    if (key_ == nullptr) return;
    out.imported().labelling.axes.assign(rank, key_->cells);
    if (aliases_ != nullptr) out.imported().labelling.aliases = aliases_->cells;
  }

  Decimals numbers(const Column& column, bool expects_decimals, const Budget& budget) {
    used_.insert(&column);
    Decimals result;
    for (const Label& cell : column.cells) {
      budget.poll();
      result.push_back(records_.number_in(cell, expects_decimals));
    }
    return result;
  }

  /// A column whose cells are all alike may give a single value.
  void read_column(const Column& column, const Request& request, Assignments& out) {
    const bool is_single = request.axes.empty() && !request.is_linear();
    const auto differs = [&](const Label& cell) { return cell.text != column.cells[0].text; };
    if (is_single && (column.cells.empty() || std::ranges::any_of(column.cells, differs))) return;
    const bool is_text = request.kind == Request::Kind::String ||
                         (request.kind == Request::Kind::Bounded && has_words(column));
    used_.insert(&column);
    if (is_single && is_text)
      return out.string(request.name, column.cells[0].span, column.cells[0].text);
    if (is_text) return void(out.strings(request.name, column.cells));
    Decimals values = numbers(column, request.kind == Request::Kind::Float, out.budget);
    if (is_single) return out.number(request.name, column.cells[0].span, values[0]);
    out.list(request.name, column.heading.span, std::move(values));
    for (const Label& cell : column.cells) out.imported().cells.push_back(cell.span);
  }

  void read_members(const Column& column, const std::string& name, Assignments& out) {
    used_.insert(&column);
    std::unordered_set<std::string_view> seen;
    Labels members;
    for (const Label& cell : column.cells) {
      if (cell.text.empty()) throw Error(cell.span, "this cell is empty");
      if (seen.insert(cell.text).second) members.push_back(cell);
    }
    out.strings(name, members);
  }

  /// A graph's vertices are its things, and an edge list's are those that it mentions.
  void number_ends(const Column* ids) {
    const auto [from, to] = records_.edges.ends(argument_);
    used_.insert({from, to});
    std::unordered_map<std::string_view, int64_t> numbers(records_.edges.size());
    if (ids != nullptr) {
      for (const Label& id : ids->cells) {
        if (!numbers.emplace(id.text, numbers.size() + 1).second)
          throw Error(id.span, cat("the node ", code(id.text), " is listed twice"));
      }
      vertices_ = (key_ != nullptr ? key_ : ids)->cells;
    }
    for (size_t i = 0; i < 2 * records_.edges.size(); ++i) {
      const Label& end = (i % 2 == 0 ? from : to)->cells[i / 2];
      if (end.text.empty()) throw Error(end.span, "this end of an edge is empty");
      const auto [known, is_new] = numbers.try_emplace(end.text, numbers.size() + 1);
      if (is_new && ids != nullptr) throw Error(end.span, cat("there is no node ", code(end.text)));
      if (is_new) vertices_.push_back(end);
      ends_.push_back(known->second);
    }
  }

  /// An edge list has no list of its vertices to catch a slip.
  void note_look_alikes(Assignments& out) const {
    std::unordered_map<std::string, const Label*> seen(vertices_.size());
    for (const Label& vertex : vertices_) {
      const auto [first, is_new] = seen.emplace(heading_key(vertex.text), &vertex);
      if (is_new || records_.is_graph) continue;
      return out.note(vertex.span, cat("reading ", code(vertex.text), " and ",
                                       code(first->second->text), " as two vertices"));
    }
  }

  void read_edges(const Request& request, Assignments& out) const {
    const Span& span = records_.edges.columns[0].heading.span;
    if (request.kind == Request::Kind::String) {
      Labels names;
      for (const int64_t end : ends_) names.push_back(vertices_[end - 1]);
      return Assignments::fold(out.strings(request.name, names), 2);
    }
    note_look_alikes(out);
    out.grid(request.name, span, 2, ends_);
    out.imported().labelling.members = vertices_;
    if (aliases_ != nullptr) out.imported().labelling.aliases = aliases_->cells;
  }

  /// An edge also goes back, unless the way back is listed too.
  void read_matrix(const Column& column, const Request& request, Assignments& out) {
    const size_t size = vertices_.size();
    if (size == 0) return;
    note_look_alikes(out);
    out.admit(column.heading.span, std::ssize(vertices_), std::ssize(vertices_));
    const Decimals values = numbers(column, request.kind == Request::Kind::Float, out.budget);
    Decimals matrix(size * size);
    std::vector<bool> is_listed(size * size);
    for (size_t cell = 0; cell < size * size; ++cell) {
      if (cell % (size + 1) != 0) matrix.set(cell, argument_.blank.value_or(Decimal::infinity()));
    }
    for (size_t i = 0; i < values.size(); ++i) {
      const auto [from, to] = std::pair(ends_[2 * i] - 1, ends_[2 * i + 1] - 1);
      if (is_listed[from * size + to] && matrix[from * size + to] != values[i])
        throw Error(column.cells[i].span, "this edge is listed before, with another value");
      is_listed[from * size + to] = true;
      matrix.set(from * size + to, values[i]);
      if (!is_listed[to * size + from]) matrix.set(to * size + from, values[i]);
    }
    if (static_cast<size_t>(std::ranges::count(is_listed, true)) < size * (size - 1)) {
      out.note(
          column.heading.span,
          cat("an edge that is listed one way also goes back, and one that is not listed has ",
              code(request.name), " ", argument_.blank.value_or(Decimal::infinity()).to_string()));
    }
    out.grid(request.name, column.heading.span, std::ssize(vertices_), std::move(matrix));
    out.imported().labelling.axes.assign(2, vertices_);
  }

  void read_coordinates(const Request& request, Assignments& out) {
    const Column* first = column_for("lat", things());
    const Column* second = column_for("lon", things());
    const bool is_on_globe = first != nullptr && second != nullptr;
    if (!is_on_globe && request.name == "dist")
      std::tie(first, second) = std::pair(column_for("x", things()), column_for("y", things()));
    if (first == nullptr || second == nullptr || things().size() == 0) return;
    const Decimals firsts = numbers(*first, true, out.budget);
    const Decimals seconds = numbers(*second, true, out.budget);
    std::vector<Point> points;
    points.reserve(firsts.size());
    for (size_t i = 0; i < firsts.size(); ++i) {
      points.push_back({checked_coordinate(firsts[i], first->cells[i].span,
                                           is_on_globe ? Axis::Latitude : Axis::Plain),
                        checked_coordinate(seconds[i], second->cells[i].span,
                                           is_on_globe ? Axis::Longitude : Axis::Plain),
                        0});
    }
    const Span& span = first->heading.span;
    if (request.name == "dist") {
      add_distances(span, points, is_on_globe, request.kind != Request::Kind::Float, out);
    } else {
      out.positions(span, map_positions(points), request.name);
    }
    label_things(request.axes.size(), out);
  }

  SourcePtr source_;
  Records records_;
  TableArgument argument_;
  /// Each may be null. The key tells the things apart, and is their names if those do.
  const Column* names_ = nullptr;
  const Column* key_ = nullptr;
  const Column* aliases_ = nullptr;
  std::set<const Column*> used_;
  Labels vertices_;
  /// Those of each edge in turn, as numbers of vertices.
  std::vector<int64_t> ends_;
  /// The index set of `edge`, which tells an edge's column from a thing's with one heading.
  std::string edge_axis_ = "1..m";
};

}  // namespace

const Column* Sheet::find(std::initializer_list<std::string_view> headings) const {
  for (const std::string_view heading : headings) {
    const auto exact = std::ranges::find(
        columns, heading, [](const Column& own) { return std::string_view(own.heading.text); });
    if (exact != columns.end()) return &*exact;
    const auto alike = std::ranges::find(columns, heading_key(heading), [](const Column& own) {
      return heading_key(own.heading.text);
    });
    if (alike != columns.end()) return &*alike;
  }
  return nullptr;
}

std::pair<const Column*, const Column*> Sheet::ends(const TableArgument& argument) const {
  const auto end = [&](const std::string& name, std::string_view other) {
    const auto chosen = argument.columns.find(name);
    return chosen != argument.columns.end() ? find({chosen->second}) : find({name, other});
  };
  const auto [from, to] = std::pair(end("from", "source"), end("to", "target"));
  return from != nullptr && to != nullptr ? std::pair(from, to) : std::pair(nullptr, nullptr);
}

void supply_records(std::vector<Records> all, const TableArgument& argument, Assignments& out) {
  for (const auto& [name, heading] : argument.columns) {
    std::vector<std::string> known;
    bool is_found = false;
    for (const Records& records : all) {
      for (const Sheet* sheet : {&records.things, &records.edges}) {
        is_found |= sheet->find({heading}) != nullptr;
        for (const Column& column : sheet->columns) known.push_back(column.heading.text);
      }
    }
    if (is_found) continue;
    throw Error({out.tree().source.get(), 0, 0},
                cat("there is no column ", code(heading), " for ", code(name)))
        .suggest(heading, known);
  }
  for (Records& records : all) {
    if (!records.is_graph && records.things.ends(argument).first != nullptr)
      std::swap(records.things, records.edges);
    out.imported().suppliers.push_back(
        std::make_shared<RecordSupplier>(out.tree().source, std::move(records), argument));
  }
}

}  // namespace gsolve::formats
