#include "flatten/interpreter.hpp"

#include <algorithm>

#include "data/compare.hpp"
#include "flatten/terms.hpp"

namespace gsolve::flatten {

using syntax::Binding;

Interpreter::Interpreter(Program& program, Runtime& runtime, bool tracks_provenance)
    : program_(program), runtime_(runtime), tracks_provenance_(tracks_provenance) {
  runtime_.origin = [this] { return current_origin(); };
}

Value Interpreter::in_frame(uint32_t frame_size, const std::function<Value()>& body) {
  globals_.resize(program_.globals.size());
  stack_.assign(frame_size, Value());
  frame_ = 0;
  calls_.clear();
  loop_variables_.clear();
  try {
    return body();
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
  Provenance& provenance = provenances_.emplace_back();
  if (user_statement_ != nullptr) provenance.statement = user_statement_->span;
  const auto record = [&](const auto& self, const Expr& pattern, size_t frame) -> void {
    for (const Expr* part : pattern.children) self(self, *part, frame);
    if (pattern.kind != syntax::ExprKind::Name) return;
    const Value& value = stack_[frame + pattern.binding.index];
    std::erase_if(provenance.bindings, [&](const auto& old) { return old.first == pattern.text; });
    if (!has_terms(value)) provenance.bindings.emplace_back(pattern.text, value);
  };
  for (const auto& [pattern, frame] : loop_variables_) record(record, *pattern, frame);
  return origin_.emplace(provenances_.size() - 1);
}

}  // namespace gsolve::flatten
