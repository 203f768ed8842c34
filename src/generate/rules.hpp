#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "cegar/oracle.hpp"
#include "flatten/instance.hpp"
#include "generate/alphabet.hpp"
#include "generate/layout.hpp"
#include "generate/parameters.hpp"

/// Finds clues with which a model has just one solution.
namespace gsolve::generate {

/// The values of the arrays that are not searched clue by clue: rooms, patterns, and what a formula
/// gives.
using Ground = std::vector<data::Value>;

/// A model as a function from boards to problems.
class Rules {
 public:
  /// `load` adds the model and its data to the instance.
  Rules(const Brief& brief, const Budget& budget,
        const std::function<void(flatten::Instance&)>& load);
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;

  const Layout& layout() const { return layout_; }
  /// That of the cell's layer.
  const Alphabet& alphabet(size_t cell) const { return layers_[layout_.layer_of(cell)].alphabet; }
  /// Whether its clue stays, even if the puzzle could do without it.
  bool is_kept(size_t cell) const;
  bool declares_clues() const { return declares_clues_; }
  const Board& draft() const { return draft_; }
  Board empty_board() const { return Board(layout_.size()); }
  flatten::Instance& instance() { return instance_; }

  /// Those of the ground. Each later flattening takes them as they are.
  const std::vector<Parameter*>& ground_parameters() { return ground_; }
  Ground ground() const;
  void set_ground(const Ground& ground);
  Symmetry symmetry() const { return symmetry_; }

  /// Null if the model reports an error for this board. It lasts until the next call.
  ir::Problem* flatten(const Board& board);
  /// The first such error, for as long as every board has had one.
  const std::optional<Error>& constant_error() const { return constant_error_; }
  /// Runs only the statements that depend on the clues, which adds to the last problem. Returns
  /// false at an error.
  bool rerun(const Board& board);
  /// The same, for a board with one clue.
  bool rerun(size_t cell, const Clue& clue);

  /// With the ground's.
  std::vector<NamedValue> values_of(const Board& board);

 private:
  struct Layer {
    std::vector<Parameter*> parts;
    Alphabet alphabet = {};
  };

  data::Value stand_in(const Brief& brief, const data::Parameter& declared,
                       const std::function<data::Value()>& given);
  data::Value draft_of(const std::string& name, const std::function<data::Value()>& given) const;
  /// Throws unless it is an array parameter's.
  void check_name(const std::string& name) const;
  void make_layers();
  void lay_out(std::vector<std::vector<Parameter*>> groups);
  std::optional<Grid> board_without_clues(bool is_needed) const;
  Board read_draft();
  void write(size_t cell, const Clue& clue);
  void write(const Board& board);
  bool attempt(const std::function<void()>& run);

  Budget budget_;
  bool ignores_draft_;
  Symmetry symmetry_;
  flatten::Instance instance_;
  std::deque<Parameter> parameters_;
  std::vector<Parameter*> ground_;
  std::vector<Layer> layers_;
  Layout layout_;
  Board draft_;
  bool declares_clues_ = false;
  bool is_clear_ = false;
  /// Set while an error would be in what a parameter declares, and not in a board.
  bool is_declaration_at_fault_ = false;
  std::vector<flatten::Step> dependent_steps_;
  std::optional<Error> constant_error_;
};

}  // namespace gsolve::generate
