#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/enums.hpp"
#include "data/parameter.hpp"
#include "flatten/labels.hpp"
#include "flatten/program.hpp"
#include "flatten/runtime.hpp"

namespace gsolve::flatten {

/// The user's statement that posted a constraint, and the loop variables' values at the time.
struct Provenance {
  Span statement;
  std::vector<std::pair<std::string, Value>> bindings;
  /// If the constraint is a variable's domain: that variable, and the domain.
  ir::Term variable = ir::kFalse;
  IntSet domain = {};
  int places = 0;
  /// The calls of the user's predicates that led to the statement, innermost first.
  std::vector<Span> calls = {};
};

/// Gives each parameter its value, in place of the data. `given` reads the data's value or the
/// default, and gives Nothing if there is neither.
using StandIn = std::function<Value(const data::Parameter&, const std::function<Value()>& given)>;

/// Runs resolved statements. Its parts are in expressions.cpp, statements.cpp and data_values.cpp.
class Interpreter {
 public:
  Interpreter(Program& program, Runtime& runtime, bool tracks_provenance);

  /// The data need not give the named parameters, nor any that has a role.
  void stand_in(std::vector<std::string> names, StandIn value) {
    stood_in_for_ = std::move(names);
    stand_in_ = std::move(value);
  }
  /// Null unless the global is a parameter whose type has bounds.
  const IntSet* bounded_type(uint32_t global) const {
    const auto found = bounded_types_.find(global);
    return found != bounded_types_.end() ? &found->second : nullptr;
  }
  /// Reports all parameters that the data lacks, and defines the enums that it gives.
  void prepare(const std::vector<Step>& steps);
  /// Runs a top-level statement. An error gains the chain of calls that led to it.
  void run(const Step& step);
  /// Runs the body of an `output` or `draw` block.
  void run_block(const Step& step);
  Value evaluate(const syntax::Expr& expr, uint32_t frame_size);
  /// The value of an assignment in a data file.
  Value evaluate_data(const syntax::Statement& assignment);
  Value evaluate_data(data::DataSet::Entry& entry);
  /// Posts a constraint that no statement states, on behalf of the text at `span`.
  void require(const Span& span, ir::Term constraint);

  /// Until end_report, names read as the values that `runtime.value_of` gives their terms.
  void begin_report();
  void end_report();
  const Value& global(uint32_t index) { return global_slot(index); }
  /// By ir::Origin. Empty unless provenance is tracked.
  const std::vector<Provenance>& provenances() const { return provenances_; }

 private:
  using Expr = syntax::Expr;
  using Statement = syntax::Statement;
  enum class Flow { Next, EndLoop, Return };
  using Iterators = std::span<const syntax::Iterator>;

  Value in_frame(uint32_t frame_size, const std::function<Value()>& body);
  void add_call_chain(Error& error) const;
  Value& global_slot(uint32_t index);
  Value& slot(const Expr& name);
  ir::Origin current_origin();
  Provenance& add_provenance(bool has_indices);
  Value widened_variable(const IntSet& domain, EnumId type, int places);

  Value eval(const Expr& expr) {
    if (expr.binding.kind == syntax::Binding::Kind::Local)
      return stack_[frame_ + expr.binding.index];
    return expr.kind == syntax::ExprKind::Integer ? Value::of(expr.integer) : eval_compound(expr);
  }
  Value eval_couple(const Expr& expr);
  Value eval_compound(const Expr& expr);
  Value eval_rare(const Expr& expr);
  Value eval_binary(const Expr& expr);
  Value eval_membership(const Expr& expr, const Value& subjects);
  Value eval_call(const Expr& call);
  Value eval_conditional(const Expr& expr);
  Value eval_comprehension(const Expr& expr);
  /// How many combinations the iterators give if they are plain ranges, and otherwise 0.
  uint64_t least_length(Iterators iterators);
  /// Evaluates the expressions onto the stack, and returns where they start.
  size_t push(std::span<Expr* const> expressions);
  std::vector<Value> eval_each(std::span<Expr* const> expressions);
  /// A known condition. `user` names what tests it, for the error on a decision variable.
  bool test(const Expr& condition, std::string_view user);
  void bind(const Expr& pattern, Value value);
  template <typename Body>
  Flow iterate(Iterators iterators, const Body& body);

  Flow exec(const syntax::Block& block);
  Flow exec(const Statement& statement);
  /// Numbers the runs of a library's loop, for ir::Constraint::part.
  Flow exec_in_parts(const syntax::Statement& loop);
  Flow exec_kind(const Statement& statement);
  void post(const Expr& constraint);
  void assign(const Statement& statement);
  /// The array of what `make_item` gives, with the statement's iterators bound to each index.
  Value tabulate(const Statement& statement, const std::function<Value()>& make_item);
  void declare_variables(const Statement& statement);
  void set_objective(const Statement& statement);

  void declare_parameters(const Statement& statement);
  Value given_value(const Statement& statement, const data::Parameter& parameter, bool may_be_flat);
  void declare_enum(const Statement& statement);
  Value data_value(data::DataSet::Entry& entry);
  Value data_name(const Expr& name);
  void define_data_enum(data::DataSet::Entry& entry);
  void collect_members(Expr& definition, EnumType& type);

  Program& program_;
  Runtime& runtime_;
  Labels labels_{program_.data, runtime_.budget};
  std::vector<Value> globals_;
  /// While reporting: each global that has been read, with its terms replaced.
  std::vector<std::optional<Value>> reported_;
  /// Local names and arguments. Growth moves it, so no reference may be held across `eval`.
  std::vector<Value> stack_;
  size_t frame_ = 0;
  Value returned_;
  /// The calls in progress. An error leaves them in place for add_call_chain.
  std::vector<const Expr*> calls_;
  std::unordered_map<std::string, Value> data_members_;
  StandIn stand_in_;
  std::vector<std::string> stood_in_for_;
  std::unordered_map<uint32_t, IntSet> bounded_types_;
  const Statement* solve_ = nullptr;

  struct LoopVariable {
    const Expr* pattern;
    size_t frame;
  };
  bool tracks_provenance_;
  std::vector<LoopVariable> loop_variables_;
  /// Those of the array that is being defined.
  std::vector<LoopVariable> indices_;
  /// The last call of a built-in, and a number for each statement and call that has made variables.
  const Expr* last_call_ = nullptr;
  std::map<std::pair<const Statement*, const Expr*>, size_t> sites_;
  const Statement* user_statement_ = nullptr;
  std::optional<ir::Origin> origin_;
  std::vector<Provenance> provenances_;
  uint32_t parts_ = 0;
};

}  // namespace gsolve::flatten
