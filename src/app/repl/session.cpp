#include "app/repl/session.hpp"

#include <algorithm>
#include <utility>

#include "data/format.hpp"
#include "syntax/parse.hpp"

namespace gsolve::app {
namespace {

/// The variables are the only nodes that a solution must supply.
std::vector<uint32_t> variable_nodes(const ir::Graph& graph) {
  std::vector<uint32_t> nodes;
  for (uint32_t node = 0; node < graph.size(); ++node) {
    const ir::Op op = graph[ir::Term::of_node(node)].op;
    if (op == ir::Op::BoolVar || op == ir::Op::IntVar) nodes.push_back(node);
  }
  return nodes;
}

/// A solution of an older graph, carried to `graph` by the order of the variables.
std::optional<ir::Valuation> carry_over(const ir::Valuation& solution,
                                        const std::vector<uint32_t>& old_variables,
                                        const ir::Problem& problem) {
  const std::vector<uint32_t> variables = variable_nodes(problem.graph);
  if (variables.size() != old_variables.size()) return std::nullopt;
  std::vector<int64_t> values(problem.graph.size());
  for (size_t i = 0; i < variables.size(); ++i) {
    values[variables[i]] = solution[ir::Term::of_node(old_variables[i])];
  }
  ir::Valuation carried(problem.graph, std::move(values));
  return ir::satisfies(carried, problem) ? std::optional(std::move(carried)) : std::nullopt;
}

}  // namespace

Session::Session(const Budget& budget, search::Options options,
                 std::function<void(std::string_view)> print)
    : budget_(budget), options_(std::move(options)), print_(std::move(print)) {
  adopt(build({}, 0));
}

std::unique_ptr<Model> Session::build(const std::vector<Entry>& history, size_t first_audible) {
  const Stopwatch clock;
  auto model = std::make_unique<Model>(
      budget_, [this](std::string_view text) { return is_muted_ ? void() : print_(text); }, true);
  Inputs data;
  for (const Entry& entry : history) {
    if (entry.is_data()) data.data.push_back(entry.source);
  }
  double parse_ms = load(*model, data, budget_);
  for (size_t i = 0; i < history.size(); ++i) {
    is_muted_ = i < first_audible;
    if (!history[i].is_data()) parse_ms += load(*model, {{}, {history[i].source}}, budget_);
  }
  is_muted_ = false;
  statistics->parse_ms = parse_ms;
  statistics->loaded_at_ms = clock.milliseconds();
  return model;
}

void Session::adopt(std::unique_ptr<Model> model) {
  inquiry_.reset();
  model_ = std::move(model);
  is_tainted_ = false;
}

Model& Session::model() {
  if (!is_tainted_) return *model_;
  std::unique_ptr<Model> rebuilt = build(history_, history_.size());
  std::vector<uint32_t> variables = variable_nodes(model_->problem().graph);
  variables.resize(variable_nodes(rebuilt->problem().graph).size());
  if (solution) solution = carry_over(*solution, variables, rebuilt->problem());
  // What has been shown is carried over too, so that `:next` goes on where it was.
  std::vector<ir::Valuation> sequence;
  for (size_t i = 0; inquiry_ && i < inquiry_->sequence().size(); ++i) {
    auto carried = carry_over(inquiry_->sequence()[i], variables, rebuilt->problem());
    if (carried) sequence.push_back(std::move(*carried));
  }
  cursor = std::min(cursor, sequence.size());
  adopt(std::move(rebuilt));
  inquiry_ = std::make_unique<search::Inquiry>(task(model_->problem()));
  inquiry_->resume(std::move(sequence));
  return *model_;
}

void Session::attempt(const std::function<void(Model&)>& change) {
  Model& current = model();
  is_tainted_ = true;
  change(current);
  is_tainted_ = false;
}

search::Inquiry& Session::inquiry() {
  const ir::Problem& problem = model().problem();
  if (!inquiry_) inquiry_ = std::make_unique<search::Inquiry>(task(problem));
  return *inquiry_;
}

void Session::set_options(search::Options options) {
  options_ = std::move(options);
  inquiry_.reset();
  cursor = 0;
}

void Session::add(const std::vector<Entry>& entries) {
  std::vector<Entry> longer = history_;
  longer.insert(longer.end(), entries.begin(), entries.end());
  if (entries.size() != 1 || entries[0].kind != Entry::Kind::Typed) {
    adopt(build(longer, history_.size()));
    solution.reset();
    cursor = 0;
    history_ = std::move(longer);
    return;
  }
  const std::vector<uint32_t> variables = variable_nodes(model().problem().graph);
  attempt([&](Model& current) { load(current, {{}, {entries[0].source}}, budget_); });
  history_ = std::move(longer);
  if (solution) solution = carry_over(*solution, variables, model_->problem());
  if (inquiry_) inquiry_->notice_change();
  cursor = 0;
}

void Session::replace_history(std::vector<Entry> history) {
  adopt(build(history, history.size()));
  history_ = std::move(history);
  solution.reset();
  cursor = 0;
}

std::string Session::undo() {
  if (history_.empty()) throw Error("there is nothing to undo");
  std::vector<Entry> shorter = history_;
  const Entry last = shorter.back();
  shorter.pop_back();
  std::string undone = last.source->name;
  if (last.kind == Entry::Kind::Typed) {
    const auto tree = syntax::parse_model(last.source, budget_);
    const Span statement = tree->statements.back().span;
    undone = statement.text();
    if (tree->statements.size() > 1) {
      auto rest = std::make_shared<Source>(*last.source);
      rest->text.resize(statement.begin);
      shorter.push_back({last.kind, std::move(rest)});
    }
  }
  replace_history(std::move(shorter));
  return undone;
}

std::string Session::evaluate(const SourcePtr& expression) {
  Model& current = model();
  const uint64_t changes = current.changes();
  std::string text;
  try {
    const Value value = current.evaluate(syntax::parse_expression(expression, budget_),
                                         solution ? values_in(*solution) : TermValues());
    if (value.is_term()) {
      text = cat("a decision variable in ",
                 current.problem().graph.domain(value.partial().term).to_string(), "\n");
    } else if (!value.is(Value::Kind::Nothing)) {
      text = to_dzn(value, current.enums()) + "\n";
    }
  } catch (...) {
    is_tainted_ = current.changes() != changes;
    throw;
  }
  is_tainted_ = current.changes() != changes;
  return text;
}

ir::Problem Session::with_objective(const SourcePtr& expression, bool maximise) {
  const uint64_t changes = model().changes();
  Value goal;
  attempt([&](Model& current) {
    goal = current.evaluate(syntax::parse_expression(expression, budget_));
  });
  is_tainted_ = model_->changes() != changes;
  if (is_tainted_) throw Error("an objective here cannot make variables or post constraints");
  if (!goal.is_number()) throw Error(cat("expected an integer term, found ", describe(goal)));
  ir::Problem problem = model_->problem();
  const Partial term =
      goal.is_int() ? Partial{problem.graph.constant(goal.integer())} : goal.partial();
  problem.constraints.push_back({term.defined});
  problem.objective = {term.term, maximise};
  return problem;
}

}  // namespace gsolve::app
