#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "flatten/interpreter.hpp"
#include "ir/valuation.hpp"

namespace gsolve::flatten {

/// The values of terms in a solution.
struct TermValues {
  std::function<std::optional<int64_t>(ir::Term)> of;
  /// Whether `of` knows every term, as it does not for the values that all solutions share.
  bool is_whole = true;
};

TermValues values_in(const ir::Valuation& solution);

struct ShownValue {
  std::string name;
  Value value;
};

/// A model with its data: the front door of flattening. After an error from `run` it is only
/// part-built, and must be dropped.
class Instance {
 public:
  /// `print` receives what the model prints outside its `output` block.
  Instance(const Budget& budget, std::function<void(std::string_view)> print,
           bool tracks_provenance = false);

  /// Data must come before the statements that ask for it.
  void add_data(std::unique_ptr<syntax::Tree> data) { program_.data.add(std::move(data)); }
  /// An import takes one of these in place of the file.
  void add_files(const ImportedFiles& files) { program_.files.insert(files.begin(), files.end()); }
  void stand_in(std::vector<std::string> names, StandIn value) {
    interpreter_.stand_in(std::move(names), std::move(value));
  }
  /// Runs more statements.
  void run(std::unique_ptr<syntax::Tree> statements);
  /// Hints that the top-level names have the data's values. Returns a note on each that does not
  /// fit.
  std::vector<Error> start_from(std::unique_ptr<syntax::Tree> data);
  /// The values that the start, and the data, give to shown names that are no parameters.
  std::vector<std::pair<const syntax::Expr*, Value>> given_for_shown();
  /// Those that have built the problem, but for the enums, which can run only once.
  const std::vector<Step>& steps() const { return steps_; }
  /// Builds the problem anew, for stand-ins that have changed. It may follow an error.
  ir::Problem& rerun();
  /// Runs some of the steps again, which adds to the problem.
  void rerun(std::span<const Step> steps);
  /// Evaluates a lone expression; in `solution`, if there is one.
  Value evaluate(std::unique_ptr<syntax::Tree> expression, const TermValues& solution = {});

  const ir::Problem& problem() const { return runtime_.problem; }
  const Enums& enums() const { return runtime_.enums; }
  const Program& program() const { return program_; }
  const Value& global(uint32_t index) { return interpreter_.global(index); }
  const IntSet* bounded_type(uint32_t global) const { return interpreter_.bounded_type(global); }
  const Provenance& provenance(ir::Origin origin) const {
    return interpreter_.provenances()[origin];
  }
  /// For each place that makes variables with a domain each, in the order of first use: a range
  /// that covers them all, if they differ.
  const Hulls& hulls() const { return runtime_.hulls; }
  /// Before any statement runs: gives those variables that range, and posts their domains.
  void widen_domains(Hulls hulls) { runtime_.given_hulls = std::move(hulls); }
  /// Before any statement runs: lets no constraint lean on another, as a conflict needs.
  void keep_all_arcs() { runtime_.narrows_circuits = false; }
  bool has_dropped_arcs() const { return runtime_.has_narrowed_circuits; }
  /// A top-level name, or an element of one, that stands for just this term.
  std::optional<std::string> name_of(ir::Term term);
  /// The top-level statement that added most to the problem.
  const Span& largest_statement() const { return largest_statement_; }
  uint64_t changes() const { return runtime_.changes; }
  std::optional<Error> unused_data_warning() const;
  /// About variables that the model prints or draws, but by which it does not tell solutions apart.
  std::optional<Error> unshown_warning();
  /// What was skipped or assumed in reading the data, since the last call.
  std::vector<Error> take_notes() { return std::exchange(program_.data.notes, {}); }

  const std::vector<ShownValue>& shown_terms() const { return shown_; }
  /// A copy for an answer.
  gsolve::Value detach(const Value& value) const;
  /// The shown names. A term that `solution` has no value for is open.
  std::vector<NamedValue> shown(const TermValues& solution);
  bool has_output() const { return !outputs_.empty(); }
  std::string output(const TermValues& solution);
  bool has_drawing() const { return !drawings_.empty(); }
  /// Throws if the model has none.
  void require_drawing() const;
  Picture draw(const TermValues& solution, std::vector<OpenMark>* open = nullptr);

 private:
  class Reporting;

  void run(const Step& step);
  void finish();
  void collect_shown();
  size_t size() const;

  Runtime runtime_;
  Program program_;
  Interpreter interpreter_;
  std::vector<const syntax::Expr*> show_list_;
  std::vector<ShownValue> shown_;
  std::vector<Step> steps_;
  std::vector<Step> outputs_;
  std::vector<Step> drawings_;
  std::unique_ptr<syntax::Tree> start_;
  Span largest_statement_;
  /// The subgraphs that have no arcs yet, each with its statement.
  std::vector<std::pair<size_t, Span>> new_circuits_;
  size_t largest_size_ = 0;
};

}  // namespace gsolve::flatten
