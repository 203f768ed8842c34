#include "flatten/interpreter.hpp"

#include <algorithm>

#include "data/compare.hpp"
#include "flatten/nesting.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::flatten {

using syntax::Binding;

Interpreter::Interpreter(Program& program, Runtime& runtime, bool tracks_provenance)
    : program_(program), runtime_(runtime), tracks_provenance_(tracks_provenance) {
  runtime_.origin = [this] { return current_origin(); };
  runtime_.own_variable = [this](const IntSet& domain, EnumId type, int places) {
    return widened_variable(domain, type, places);
  };
}

Value Interpreter::in_frame(uint32_t frame_size, const std::function<Value()>& body) {
  globals_.resize(program_.globals.size());
  stack_.assign(frame_size, Value());
  frame_ = 0;
  calls_.clear();
  loop_variables_.clear();
  indices_.clear();
  runtime_.nested.clear();
  try {
    const size_t first_constraint = runtime_.problem.constraints.size();
    Value result = body();
    define_nested(runtime_, first_constraint);
    return result;
  } catch (Error& error) {
    add_call_chain(error);
    throw;
  }
}

void Interpreter::run(const Step& step) {
  in_frame(step.frame_size, [&] { return exec(*step.statement), Value(); });
}

void Interpreter::run_block(const Step& step) {
  in_frame(step.frame_size, [&] { return exec(step.statement->blocks[0]), Value(); });
}

Value Interpreter::evaluate(const Expr& expr, uint32_t frame_size) {
  return in_frame(frame_size, [&] { return eval(expr); });
}

Value Interpreter::evaluate_data(const Statement& assignment) {
  data::DataSet::Entry entry{assignment.target, assignment.value, {}};
  return evaluate_data(entry);
}

Value Interpreter::evaluate_data(data::DataSet::Entry& entry) {
  return in_frame(0, [&] { return data_value(entry); });
}

void Interpreter::require(const Span& span, ir::Term constraint) {
  if (tracks_provenance_) {
    origin_ = provenances_.size();
    provenances_.push_back({span, {}});
  }
  runtime_.post(constraint);
  origin_.reset();
}

void Interpreter::add_call_chain(Error& error) const {
  constexpr size_t kShownAtEachEnd = 4;
  for (size_t i = calls_.size(); i-- > 0;) {
    const Expr& call = *calls_[i];
    if (call.span.source->is_library) continue;
    if (error.is_in_library()) {
      // A fault inside the library is in the arguments that the user gave it, and advice on the
      // library's own code would be no help.
      if (error.fault() == Fault::Input) error = Error(error.what());
      error.at(call.span).note(cat("found while running the library's ", code(call.text)));
    } else if (i < kShownAtEachEnd || i + kShownAtEachEnd >= calls_.size()) {
      error.note(call.span, cat("in this call of ", code(call.text)));
    } else if (i == kShownAtEachEnd) {
      error.note(cat("and ", counted(calls_.size() - 2 * kShownAtEachEnd, "more call")));
    }
  }
}

void Interpreter::begin_report() {
  runtime_.is_reporting = true;
  globals_.resize(program_.globals.size());
  reported_.resize(globals_.size());
}

void Interpreter::end_report() {
  runtime_.is_reporting = false;
  reported_.clear();
}

Value& Interpreter::global_slot(uint32_t index) {
  if (!runtime_.is_reporting) return globals_[index];
  std::optional<Value>& reported = reported_[index];
  return reported ? *reported : reported.emplace(substitute(runtime_, globals_[index]));
}

Value& Interpreter::slot(const Expr& name) {
  if (name.binding.kind == Binding::Kind::Local) return stack_[frame_ + name.binding.index];
  return global_slot(name.binding.index);
}

ir::Origin Interpreter::current_origin() {
  if (!tracks_provenance_) return 0;
  if (origin_) return *origin_;
  add_provenance(false);
  return origin_.emplace(provenances_.size() - 1);
}

Value Interpreter::widened_variable(const IntSet& domain, EnumId type, int places) {
  if (!tracks_provenance_ || runtime_.is_reporting) return runtime_.new_variable(domain, type);
  // The holes that a library makes are its own wiring, and would tell the user nothing.
  const bool is_library = user_statement_ != nullptr && last_call_ != nullptr &&
                          last_call_->span.source != user_statement_->span.source;
  if (is_library && !domain.is_range()) return runtime_.new_variable(domain, type);
  const size_t site =
      sites_.try_emplace({user_statement_, last_call_}, sites_.size()).first->second;
  if (site == runtime_.hulls.size()) runtime_.hulls.push_back({domain});
  Hull& hull = runtime_.hulls[site];
  hull.varies |= domain != hull.first;
  if (!domain.empty())
    hull.range = {std::min(hull.range.lo, domain.min()), std::max(hull.range.hi, domain.max())};
  if (site >= runtime_.given_hulls.size() || !runtime_.given_hulls[site].varies)
    return runtime_.new_variable(domain, type);
  const Interval range = runtime_.given_hulls[site].range;
  Value variable = runtime_.new_variable(domain.united({range.lo, range.hi}), type);
  const ir::Term term = variable.partial().term;
  Provenance& provenance = add_provenance(true);
  provenance.variable = term;
  provenance.domain = domain;
  provenance.places = places;
  const auto outer = std::exchange(origin_, provenances_.size() - 1);
  runtime_.post(domain.is_range() && !domain.empty()
                    ? ir::both(runtime_.store(), ir::at_least(runtime_.store(), term, domain.min()),
                               ir::at_most(runtime_.store(), term, domain.max()))
                    : ir::member(runtime_.store(), term, domain));
  origin_ = outer;
  return variable;
}

Provenance& Interpreter::add_provenance(bool has_indices) {
  Provenance& provenance = provenances_.emplace_back();
  if (user_statement_ != nullptr) provenance.statement = user_statement_->span;
  constexpr size_t kMostCalls = 4;
  for (size_t i = calls_.size(); i-- > 0 && provenance.calls.size() < kMostCalls;) {
    const Span& call = calls_[i]->span;
    const Span& own = provenance.statement;
    const bool is_own = call.source == own.source && call.begin >= own.begin && call.end <= own.end;
    if (!call.source->is_library && !is_own) provenance.calls.push_back(call);
  }
  const auto record = [&](const auto& self, const Expr& pattern, size_t frame) -> void {
    for (const Expr* part : pattern.children) self(self, *part, frame);
    if (pattern.kind != syntax::ExprKind::Name) return;
    const Value& value = stack_[frame + pattern.binding.index];
    std::erase_if(provenance.bindings, [&](const auto& old) { return old.first == pattern.text; });
    if (!has_terms(value)) provenance.bindings.emplace_back(pattern.text, value);
  };
  for (const auto& [pattern, frame] : loop_variables_) record(record, *pattern, frame);
  for (size_t i = 0; i < indices_.size() && has_indices; ++i)
    record(record, *indices_[i].pattern, indices_[i].frame);
  return provenance;
}

}  // namespace gsolve::flatten
