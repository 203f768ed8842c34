#include "library/session.hpp"

#include <algorithm>
#include <utility>

#include "data/format.hpp"
#include "flatten/decimals.hpp"
#include "library/editing.hpp"
#include "library/strategy.hpp"
#include "query/states.hpp"
#include "support/files.hpp"
#include "syntax/parse.hpp"

namespace gsolve::library {
namespace {

using flatten::Instance;
using query::variable_nodes;

/// A solution of an older store, carried to `problem` by the order of the variables.
std::optional<ir::Valuation> carry_over(const ir::Valuation& solution,
                                        const std::vector<uint32_t>& old_variables,
                                        const ir::Problem& problem) {
  return query::solution_from(query::state_of(solution, old_variables), problem);
}

size_t posted(const ir::Problem& problem) {
  return problem.constraints.size() + problem.subgraphs.size();
}

/// Many kinds of puzzle have the same data, so the wrong model would run without complaint.
std::vector<Error> mismatched_links(const std::vector<Entry>& entries) {
  std::vector<Error> notes;
  const auto model = std::ranges::find_if(entries, &Entry::is_bundled);
  for (const Entry& entry : entries) {
    if (!entry.is_data || model == entries.end()) continue;
    const std::string meant = model_name(entry);
    if (!meant.empty() && meant != model_name(*model))
      notes.emplace_back(
          cat("the link is for ", code(meant), ", but the model is ", code(model_name(*model))));
  }
  return notes;
}

}  // namespace

Session::Session(Settings settings)
    : stop(settings.cancel),
      settings_(std::move(settings)),
      budget_{settings_.limits, &stop, settings_.cancel == nullptr} {
  adopt(build({}, 0));
}

std::unique_ptr<Instance> Session::build(const std::vector<Entry>& history, size_t first_audible,
                                         double reading_ms) {
  const auto print = [this](std::string_view text) {
    if (!is_muted_ && settings_.on_print) settings_.on_print(text);
  };
  auto instance = std::make_unique<Instance>(budget_, print, settings_.tracks_origins);
  if (keeps_all_arcs_) instance->keep_all_arcs();
  record.parsing.set(reading_ms);
  record.flattening.set(0);
  try {
    const auto notes =
        load(*instance, history, budget_, record, [&](size_t i) { is_muted_ = i < first_audible; });
    notes_.clear();
    for (size_t i = first_audible; i < notes.size(); ++i)
      notes_.insert(notes_.end(), notes[i].begin(), notes[i].end());
  } catch (...) {
    is_muted_ = false;
    throw;
  }
  is_muted_ = false;
  return instance;
}

void Session::adopt(std::unique_ptr<Instance> instance) {
  solutions_.reset();
  instance_ = std::move(instance);
  is_tainted_ = false;
}

Instance& Session::instance() {
  if (!is_tainted_) return *instance_;
  std::unique_ptr<Instance> rebuilt = build(history_, history_.size());
  std::vector<uint32_t> variables = variable_nodes(instance_->problem().store);
  variables.resize(variable_nodes(rebuilt->problem().store).size());
  if (solution) solution = carry_over(*solution, variables, rebuilt->problem());
  // What has been given is carried over too, so that Next goes on where it was.
  std::vector<ir::Valuation> sequence;
  for (size_t i = 0; solutions_ && i < solutions_->sequence().size(); ++i) {
    auto carried = carry_over(solutions_->sequence()[i], variables, rebuilt->problem());
    if (carried) sequence.push_back(std::move(*carried));
  }
  cursor = std::min(cursor, sequence.size());
  adopt(std::move(rebuilt));
  solutions().resume(std::move(sequence));
  return *instance_;
}

void Session::track_origins() {
  if (!std::exchange(settings_.tracks_origins, true)) is_tainted_ = true;
  keeps_all_arcs_ = true;
  if (instance_->has_dropped_arcs()) is_tainted_ = true;
}

std::unique_ptr<Instance> Session::with_wide_domains() try {
  const flatten::Hulls& hulls = instance().hulls();
  if (std::ranges::none_of(hulls, &flatten::Hull::varies)) return nullptr;
  auto wide = std::make_unique<Instance>(
      budget_, [](std::string_view) {}, true);
  wide->widen_domains(hulls);
  wide->keep_all_arcs();
  Record unused;
  load(*wide, history_, budget_, unused);
  return wide;
} catch (const Error&) {
  return nullptr;
}

query::Solutions& Session::solutions() {
  const ir::Problem& problem = instance().problem();
  if (!solutions_) solutions_ = std::make_unique<query::Solutions>(task(problem));
  return *solutions_;
}

void Session::resume(ir::Valuation first) {
  solutions_.reset();
  solutions().resume({std::move(first)});
  cursor = 1;
}

void Session::set_strategy(const Strategy& strategy) {
  if (strategy == strategy_) return;
  options_ = solve_options(strategy);
  strategy_ = strategy;
  solutions_.reset();
  cursor = 0;
}

std::vector<Error> Session::add(const std::vector<Input>& inputs) {
  const Stopwatch clock;
  std::vector<Entry> added;
  {
    const StageClock::Spell reading(record.parsing);
    added = read_all(inputs, budget_);
  }
  if (added.size() == 1 && !added[0].imports && !added[0].is_data && !added[0].is_file) {
    const std::optional<Entry> edit = as_edit(*this, added[0]);
    if (!edit) return append(added[0]);
    added = {*edit};
  }
  const bool replaces = std::ranges::any_of(inputs, &Input::replaces);
  for (Entry& entry : added) {
    if (replaces && entry.is_data) entry.replaces = Entry::Replaces::Files;
  }
  const std::vector<Error> mismatches = mismatched_links(added);
  added.insert(added.begin(), history_.begin(), history_.end());
  try {
    restart(added, history_.size(), clock.milliseconds());
  } catch (const Error& error) {
    if (!replaces || error.missing_parameter().empty()) throw;
    for (Entry& entry : std::span(added).subspan(history_.size()))
      entry.replaces = Entry::Replaces::Values;
    restart(added, history_.size(), clock.milliseconds());
  }
  notes_.insert(notes_.end(), mismatches.begin(), mismatches.end());
  return std::move(notes_);
}

std::vector<Error> Session::append(const Entry& statements) {
  const std::vector<uint32_t> variables = variable_nodes(instance().problem().store);
  forced.reset();
  is_tainted_ = true;
  const auto notes = load(*instance_, {&statements, 1}, budget_, record);
  history_.push_back(statements);
  is_tainted_ = false;
  if (solution) solution = carry_over(*solution, variables, instance_->problem());
  if (solutions_) solutions_->notice_growth();
  cursor = 0;
  return notes[0];
}

void Session::restart(std::vector<Entry> history, size_t first_audible, double reading_ms) {
  adopt(build(history, first_audible, reading_ms));
  history_ = std::move(history);
  solution.reset();
  forced.reset();
  cursor = 0;
}

void Session::replace_history(std::vector<Entry> history) {
  const size_t size = history.size();
  restart(std::move(history), size);
}

std::string Session::undo() {
  if (history_.empty()) throw Error("there is nothing to undo");
  std::vector<Entry> shorter = history_;
  const Entry last = shorter.back();
  shorter.pop_back();
  std::string undone = last.is_generated ? ":generate" : last.source->name;
  if (!last.is_data && !last.is_file && !is_flatzinc_path(undone)) {
    const auto tree = syntax::parse_model(last.source, budget_);
    if (!tree->statements.empty()) undone = tree->statements.back().span.text();
    if (tree->statements.size() > 1) {
      auto rest = std::make_shared<Source>(*last.source);
      rest->text.resize(tree->statements.back().span.begin);
      shorter.push_back({.source = std::move(rest), .imports = last.imports});
    }
  }
  replace_history(std::move(shorter));
  return undone;
}

data::Value Session::evaluate_term(const SourcePtr& expression, const flatten::TermValues& values) {
  const uint64_t changes = instance_->changes();
  try {
    data::Value value = instance_->evaluate(syntax::parse_expression(expression, budget_), values);
    is_tainted_ = instance_->changes() != changes;
    return value;
  } catch (...) {
    is_tainted_ = instance_->changes() != changes;
    throw;
  }
}

Reading Session::reading_of(const data::Value& value) const {
  const bool has_items = value.is(data::Value::Kind::Array) && value.array().size() > 0;
  const data::Value& first = has_items ? value.array().items()[0] : value;
  Reading reading{instance_->detach(value), {}};
  if (first.is_term()) {
    const IntSet domain = instance_->problem().store.domain(first.partial().term);
    reading.domain = instance_->detach(
        first.is_scaled() ? data::Value::of(flatten::domain_text(domain, first.places()))
                          : data::Value::of(domain, first.enum_id()));
  }
  return reading;
}

bool Session::is_constraint(const SourcePtr& expression) {
  const auto tree = syntax::parse_expression(expression, budget_);
  const syntax::Expr& whole = *tree->statements[0].value;
  if (whole.kind == syntax::ExprKind::Name || whole.kind == syntax::ExprKind::Index) return false;
  const bool was_muted = std::exchange(is_muted_, true);
  bool would_post = false;
  try {
    instance();
    const size_t before = posted(instance_->problem());
    const data::Value value = evaluate_term(expression, {});
    would_post = posted(instance_->problem()) > before ||
                 (value.is_term() && !value.is_scaled() &&
                  instance_->problem().store.is_boolean(value.partial().term));
  } catch (const Error&) {
    // It needs the solution's values, so it is a question about them.
    would_post = false;
  } catch (...) {
    is_muted_ = was_muted;
    throw;
  }
  is_muted_ = was_muted;
  return would_post;
}

std::optional<Reading> Session::evaluate(const SourcePtr& expression) {
  instance();
  const size_t before = posted(instance_->problem());
  data::Value value;
  try {
    value =
        evaluate_term(expression, solution ? flatten::values_in(*solution) : flatten::TermValues());
  } catch (const Error&) {
    if (!solution || !is_constraint(expression)) throw;
    return Reading{.is_constraint = true};
  }
  if (value.is(data::Value::Kind::Nothing)) {
    if (posted(instance_->problem()) == before) return std::nullopt;
    return Reading{.is_constraint = true};
  }
  Reading reading = reading_of(value);
  const bool may_be_truth =
      value.is_term() || (solution && value.is_int() && value.integer() >> 1 == 0);
  reading.is_constraint = may_be_truth && is_constraint(expression);
  return reading;
}

ir::Problem Session::with_goal(const Goal& goal) {
  instance();
  const data::Value value = evaluate_term(make_source(goal.name, goal.expression), {});
  if (is_tainted_) throw Error("an objective here cannot make variables or post constraints");
  if (!value.is_number() || value.is_infinite())
    throw Error(cat("expected an integer term, found ", describe(value)));
  ir::Problem problem = instance_->problem();
  const data::Partial term =
      value.is_term() ? value.partial() : data::Partial{problem.store.constant(value.integer())};
  problem.constraints.push_back({term.defined});
  problem.objective = {term.term, goal.maximise, value.places()};
  problem.ranks.clear();
  return problem;
}

}  // namespace gsolve::library
