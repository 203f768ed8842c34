#include "flatten/instance.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/detach.hpp"
#include "data/format.hpp"
#include "flatten/circuits.hpp"
#include "flatten/terms.hpp"
#include "presolve/invented_ranges.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {

using syntax::StatementKind;

/// Has the model's names read as their values in a solution, for as long as it lives.
class Instance::Reporting {
 public:
  Reporting(Instance& instance, const TermValues& solution)
      : walks_(instance.runtime_.budget.limits),
        instance_(instance),
        print_(instance.runtime_.print),
        cancel_(instance.runtime_.budget.cancel) {
    instance_.runtime_.value_of = solution.of;
    if (solution.is_whole) instance_.runtime_.scratch.emplace();
    // The best solution so far is shown after the search was stopped.
    if (instance_.runtime_.budget.is_cancelled()) instance_.runtime_.budget.cancel = nullptr;
    instance_.interpreter_.begin_report();
  }
  Reporting(const Reporting&) = delete;
  Reporting& operator=(const Reporting&) = delete;
  ~Reporting() {
    instance_.interpreter_.end_report();
    instance_.runtime_.print = std::move(print_);
    instance_.runtime_.picture = nullptr;
    instance_.runtime_.open_marks = nullptr;
    instance_.runtime_.scratch.reset();
    instance_.runtime_.budget.cancel = cancel_;
  }

 private:
  Walk::Scope walks_;
  Instance& instance_;
  std::function<void(std::string_view)> print_;
  const CancelFlag* cancel_;
};

TermValues values_in(const ir::Valuation& solution) {
  return {[&solution](ir::Term term) {
    if (solution.has_overflowed(term)) throw_overflow();
    return solution[term];
  }};
}

Instance::Instance(const Budget& budget, std::function<void(std::string_view)> print,
                   bool tracks_provenance)
    : runtime_(budget),
      program_(runtime_.budget),
      interpreter_(program_, runtime_, tracks_provenance) {
  runtime_.print = std::move(print);
}

void Instance::run(std::unique_ptr<syntax::Tree> statements) {
  const Walk::Scope walks(runtime_.budget.limits);
  const std::vector<Step> steps = program_.add(std::move(statements));
  interpreter_.prepare(steps);
  std::vector<Step> running;
  for (const Step& step : steps) {
    const syntax::Statement& statement = *step.statement;
    if (statement.kind == StatementKind::Output) {
      outputs_.push_back(step);
    } else if (statement.kind == StatementKind::Draw) {
      drawings_.push_back(step);
    } else if (statement.kind == StatementKind::Show) {
      show_list_.insert(show_list_.end(), statement.expressions.begin(),
                        statement.expressions.end());
    } else {
      running.push_back(step);
      if (statement.kind != StatementKind::Enum) steps_.push_back(step);
    }
  }
  for (const Step& step : running) {
    const size_t before = size();
    run(step);
    if (size() - before > largest_size_) {
      largest_size_ = size() - before;
      largest_statement_ = step.statement->span;
    }
  }
  finish();
}

ir::Problem& Instance::rerun() {
  const Walk::Scope walks(runtime_.budget.limits);
  runtime_.problem = ir::Problem();
  new_circuits_.clear();
  runtime_.problem.store = ir::TermStore(runtime_.budget.limits);
  rerun(steps_);
  finish();
  return runtime_.problem;
}

void Instance::rerun(std::span<const Step> steps) {
  const Walk::Scope walks(runtime_.budget.limits);
  for (const Step& step : steps) run(step);
}

void Instance::run(const Step& step) {
  const size_t before = problem().subgraphs.size();
  interpreter_.run(step);
  for (size_t number = before; number < problem().subgraphs.size(); ++number) {
    if (!problem().subgraphs[number].successors.empty())
      new_circuits_.emplace_back(number, step.statement->span);
  }
}

void Instance::finish() {
  for (const auto& [number, span] : std::exchange(new_circuits_, {})) {
    try {
      spell_out_circuit(runtime_, runtime_.problem.subgraphs[number]);
    } catch (Error& error) {
      error.within(span);
      throw;
    }
  }
  collect_shown();
  if (runtime_.has_new_open_variables) presolve::invent_ranges(runtime_.problem);
  runtime_.has_new_open_variables = false;
}

size_t Instance::size() const { return problem().store.size() + problem().constraints.size(); }

std::optional<std::string> Instance::name_of(ir::Term term) {
  for (uint32_t i = 0; i < program_.globals.size(); ++i) {
    const Value& value = global(i);
    const std::string& name = program_.globals[i].name->text;
    const auto is_it = [term](const Value& item) {
      return item.is_term() && item.partial().term == term;
    };
    if (is_it(value)) return name;
    if (!value.is(Value::Kind::Array)) continue;
    const Values items = value.array().items();
    if (const auto at = std::ranges::find_if(items, is_it); at != items.end()) {
      const Value index = value.array().index_of(at - items.begin());
      const std::string text = to_dzn(index, enums());
      return cat(name, "[", index.is_tuple() ? text.substr(1, text.size() - 2) : text, "]");
    }
  }
  return {};
}

void Instance::collect_shown() {
  shown_.clear();
  for (const syntax::Expr* name : show_list_) {
    if (std::ranges::count(shown_, name->text, &ShownValue::name) == 0) {
      shown_.push_back({name->text, interpreter_.evaluate(*name, 0)});
    }
  }
  for (uint32_t i = 0; i < program_.globals.size() && show_list_.empty(); ++i) {
    const Global& global = program_.globals[i];
    if (global.role == Global::Role::Var)
      shown_.push_back({global.name->text, interpreter_.global(i)});
  }
  std::vector<ir::Term>& terms = runtime_.problem.shown;
  terms.clear();
  for (const auto& [name, value] : shown_) {
    if (!has_terms(value)) continue;
    for (const Value& leaf : leaves(value, runtime_.budget)) {
      if (!leaf.is_term()) continue;
      terms.push_back(leaf.partial().term);
      if (leaf.partial().defined == ir::kTrue) continue;
      // A solution must give each shown term a value.
      const auto shown_as = std::ranges::find(show_list_, name, &syntax::Expr::text);
      interpreter_.require((*shown_as)->span, leaf.partial().defined);
    }
  }
}

Value Instance::evaluate(std::unique_ptr<syntax::Tree> expression, const TermValues& solution) {
  const Walk::Scope walks(runtime_.budget.limits);
  const syntax::Expr& expr = *expression->statements[0].value;
  const uint32_t frame_size = program_.resolve_query(std::move(expression));
  std::optional<Reporting> reporting;
  if (solution.of) reporting.emplace(*this, solution);
  return interpreter_.evaluate(expr, frame_size);
}

std::optional<Error> Instance::unused_data_warning() const {
  std::vector<std::string> parameters;
  for (const Global& global : program_.globals) {
    if (global.role == Global::Role::Param) parameters.push_back(global.name->text);
  }
  return program_.data.unused_warning(parameters);
}

gsolve::Value Instance::detach(const Value& value) const {
  const Walk::Scope walks(runtime_.budget.limits);
  return data::detach(value, enums());
}

std::vector<NamedValue> Instance::shown(const TermValues& solution) {
  const Reporting reporting(*this, solution);
  std::vector<NamedValue> values;
  values.reserve(shown_.size());
  for (const auto& [name, value] : shown_)
    values.push_back({name, detach(substitute(runtime_, value))});
  return values;
}

std::string Instance::output(const TermValues& solution) {
  const Reporting reporting(*this, solution);
  std::string text;
  runtime_.print = [&](std::string_view more) {
    constexpr uint64_t kBytesPerElement = 16;
    runtime_.budget.admit_elements(text.size() / kBytesPerElement);
    text += more;
  };
  for (const Step& block : outputs_) interpreter_.run_block(block);
  return text;
}

void Instance::require_drawing() const {
  if (has_drawing()) return;
  throw Error("the model has no `draw => ... end` block, so there is no picture to write");
}

Picture Instance::draw(const TermValues& solution, std::vector<OpenMark>* open) {
  Picture picture;
  const Reporting reporting(*this, solution);
  runtime_.picture = &picture;
  runtime_.open_marks = open;
  for (const Step& block : drawings_) interpreter_.run_block(block);
  return picture;
}

}  // namespace gsolve::flatten
