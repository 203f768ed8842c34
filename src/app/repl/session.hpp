#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/inputs.hpp"
#include "app/statistics.hpp"
#include "search/inquiry.hpp"

namespace gsolve::app {

/// One step of a session's history: typed statements, or a file.
struct Entry {
  enum class Kind { Typed, ModelFile, DataFile, InlineData };
  Kind kind;
  SourcePtr source;

  bool is_data() const { return kind == Kind::DataFile || kind == Kind::InlineData; }
};

/// The model that a REPL has built so far. Its history is the truth: whatever fails or is undone,
/// the model is rebuilt from it, so a change that throws changes nothing.
class Session {
 public:
  Session(const Budget& budget, search::Options options,
          std::function<void(std::string_view)> print);

  void add(const std::vector<Entry>& entries);
  /// Takes back the last statement or file, and returns its text or name.
  std::string undo();
  /// Rebuilds from another history.
  void replace_history(std::vector<Entry> history);
  const std::vector<Entry>& history() const { return history_; }

  /// The value of an expression, in the current solution if there is one, ready to print.
  std::string evaluate(const SourcePtr& expression);
  /// The problem with another objective.
  ir::Problem with_objective(const SourcePtr& expression, bool maximise);

  Model& model();
  search::Inquiry& inquiry();
  search::Task task(const ir::Problem& problem) {
    return {problem, options_, budget_, statistics->progress};
  }
  const search::Options& options() const { return options_; }
  void set_options(search::Options options);
  const Budget& budget() const { return budget_; }

  /// The solution that expressions are read in. Any new constraint or variable clears it.
  std::optional<ir::Valuation> solution;
  /// How many solutions of the inquiry's sequence have been shown.
  size_t cursor = 0;
  const std::unique_ptr<Statistics> statistics = std::make_unique<Statistics>();

 private:
  std::unique_ptr<Model> build(const std::vector<Entry>& history, size_t first_audible);
  void adopt(std::unique_ptr<Model> model);
  /// Runs `change` on the model, and drops the model if it throws.
  void attempt(const std::function<void(Model&)>& change);

  Budget budget_;
  search::Options options_;
  std::function<void(std::string_view)> print_;
  bool is_muted_ = false;
  std::vector<Entry> history_;
  /// Null while it has to be rebuilt.
  std::unique_ptr<Model> model_;
  std::unique_ptr<search::Inquiry> inquiry_;
  /// Set when an expression has changed the model, which only a statement may do.
  bool is_tainted_ = false;
};

}  // namespace gsolve::app
