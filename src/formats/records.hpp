#pragma once

#include <functional>

#include "formats/arguments.hpp"
#include "formats/assignments.hpp"

/// Things with named fields, such as a spreadsheet's rows. Each column fills the parameter of its
/// name, and some give more: distances, or a graph.
namespace gsolve::formats {

struct Column {
  syntax::Label heading;
  /// One that is missing is empty.
  syntax::Labels cells;
};

struct Sheet {
  std::vector<Column> columns;

  size_t size() const { return columns.empty() ? 0 : columns[0].cells.size(); }
  /// The column with the first of these headings that any has, in any letter case. Or else null.
  const Column* find(std::initializer_list<std::string_view> headings) const;
  /// Null unless each row has the two ends of an edge.
  std::pair<const Column*, const Column*> ends(const TableArgument& argument) const;
};

struct Records {
  Sheet things = {};
  Sheet edges = {};
  /// Whether they are one graph, with an `id` for each of the things. Its unused columns are no
  /// slip.
  bool is_graph = false;
  /// Throws an Error at a cell that is no number. It is also told whether decimals are expected.
  std::function<Decimal(const syntax::Label&, bool)> number_in;
};

/// Throws if the argument names a column that none of them has.
void supply_records(std::vector<Records> all, const TableArgument& argument, Assignments& out);

/// Returns false, and adds nothing, if the text has no header.
bool read_csv_records(const Source& source, const TableArgument& argument, Assignments& out);

/// Any JSON data. Its lists of objects are records.
void read_json(const TableArgument& argument, Assignments& out);
/// The assignments that are the members of a JSON object.
void read_json_object(const syntax::Expr& object, Assignments& out);

}  // namespace gsolve::formats
