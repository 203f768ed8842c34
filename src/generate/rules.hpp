#pragma once

#include <functional>
#include <optional>

#include "cegar/oracle.hpp"
#include "flatten/instance.hpp"
#include "generate/alphabet.hpp"
#include "generate/layout.hpp"

/// Finds clues with which a model has just one solution.
namespace gsolve::generate {

/// A model as a function from boards to problems.
class Rules {
 public:
  /// `load` adds the model and its data to the instance.
  Rules(const Brief& brief, const Budget& budget,
        const std::function<void(flatten::Instance&)>& load);
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;

  const Layout& layout() const { return layout_; }
  const Alphabet& alphabet() const { return alphabet_; }
  const Board& draft() const { return draft_; }
  Board empty_board() const { return Board(layout_.size()); }
  flatten::Instance& instance() { return instance_; }

  /// Null if the model reports an error for this board. It lasts until the next call.
  ir::Problem* flatten(const Board& board);
  /// The first such error, for as long as every board has had one.
  const std::optional<Error>& constant_error() const { return constant_error_; }
  /// Runs only the statements that depend on the clues, which adds to the last problem. Returns
  /// false at an error.
  bool rerun(const Board& board);
  /// The same, for a board with one clue.
  bool rerun(size_t cell, const Clue& clue);

  std::vector<NamedValue> values_of(const Board& board);

 private:
  struct Parameter {
    Blank blank;
    const syntax::Expr* name = nullptr;
    IntSet type = {};
    data::Value blank_value = {};
    /// Its value for the board that is being flattened.
    data::Value array = {};
  };

  void declare(Parameter& own, const data::Parameter& declared, const data::Value& given);
  data::Value draft_of(const std::string& name, const std::function<data::Value()>& given) const;
  /// Throws unless it is an array parameter's.
  void check_name(const std::string& name) const;
  void read_draft();
  void write(size_t cell, const Clue& clue);
  void write(const Board& board);
  bool attempt(const std::function<void()>& run);

  Budget budget_;
  bool ignores_draft_;
  flatten::Instance instance_;
  std::vector<Parameter> parameters_;
  std::vector<data::Dimension> dimensions_;
  Layout layout_;
  Alphabet alphabet_;
  Board draft_;
  bool is_clear_ = false;
  std::vector<flatten::Step> dependent_steps_;
  std::optional<Error> constant_error_;
};

}  // namespace gsolve::generate
