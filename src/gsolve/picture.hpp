#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace gsolve {

/// What a model's `draw` block has drawn: marks on a grid, or a graph.
struct Picture {
  /// Counted from 0. A wall may name a cell just off the grid.
  struct Cell {
    int row = 0;
    int column = 0;
    bool operator==(const Cell&) const = default;
  };

  struct Mark {
    enum class Kind {
      Shade,
      WhiteCircle,
      BlackCircle,
      Label,
      Line,
      Wall,
      Answer,  ///< a label that is part of the answer
      DoubleLine,
      Border,  ///< of a room
      WhiteDot,
      BlackDot,
      Tag,    ///< a label between cells
      Block,  ///< a black cell of the puzzle's own
      Tint,
      Figure,  ///< its text is a name, such as `star`
      AnswerFigure,
      HalfLine,
      Outside,  ///< a label in a cell off the grid
      Corner,   ///< a label on the cell's upper left corner
      LowerLabel,
      UpperLabel,  ///< these two share a split block
      Caption,
      Used,  ///< by a step; on a cell, or midway to another
      Decided,
    };
    Kind kind;
    Cell cell;
    /// A line runs to this neighbour, and a wall or a border stands between the two. A dot or a tag
    /// is midway to this cell, which may also share just a corner, or be the same.
    Cell other;
    std::string text;
    /// False for a mark that is known not to be there.
    bool is_present = true;
  };

  struct Vertex {
    std::string label;
    /// With no position, the vertices stand on a circle.
    std::optional<std::pair<double, double>> position;
    /// Equal numbers have one colour, which the chosen edges between such vertices share.
    std::optional<int64_t> colour = {};
    /// Its latitude and longitude. If all have them, they take the place of the positions.
    std::optional<std::pair<double, double>> location = {};
  };

  /// An arrow, in the colour of its number. Equal numbers have one colour.
  struct Arc {
    size_t from;
    size_t to;
    int64_t colour;
  };

  struct Edge {
    size_t from;
    size_t to;
    bool is_chosen;
  };

  int rows = 0;
  int columns = 0;
  bool has_grid = false;
  /// Whether a wall can stand at the grid's edge, which then has no frame.
  bool has_walls_on_rim = false;
  std::vector<Mark> marks;
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  /// Whether something was left out because its value is open. Absent marks then matter too.
  bool is_partial = false;
  /// Whether the model would rather print a solution's values than this.
  bool is_for_files_only = false;
  std::vector<Arc> arcs = {};

  bool has(Mark::Kind kind) const {
    for (const Mark& mark : marks) {
      if (mark.kind == kind) return true;
    }
    return false;
  }
};

/// In box-drawing characters; a graph in Braille dots.
std::string to_terminal(const Picture& picture, bool has_colour = false);
std::string to_svg(const Picture& picture);
/// Whether it is a graph in which each vertex has a location, or each a position.
bool has_coordinates(const Picture& picture);
/// The vertices, the chosen edges and the arrows. Throws an Error unless it has coordinates.
std::string to_geojson(const Picture& picture);

}  // namespace gsolve
