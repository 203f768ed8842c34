// A solution to start from.

#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "flatten/decimals.hpp"
#include "flatten/instance.hpp"
#include "support/stack.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {
namespace {

/// Hints each term at its value. Lists may have grown or shrunk since, and are matched from their
/// starts. Returns whether the two have one shape.
bool hint(Runtime& runtime, const Value& terms, const Value& values) {
  guard_stack();
  if (values.is(Value::Kind::Wildcard)) return true;
  if (!terms.is(Value::Kind::Array) || !values.is(Value::Kind::Array))
    return hint_number(runtime, terms, values);
  const Array& own = terms.array();
  const Array& given = values.array();
  if (own.rank() != given.rank()) {
    // JSON with a `null` in it stays a list of lists.
    const std::vector<Value> flat = leaves(values, runtime.budget);
    return flat.size() == own.size() &&
           hint(runtime, Value::list({own.items().begin(), own.items().end()}), Value::list(flat));
  }
  bool is_alike = own.size() == given.size();
  for (size_t position = 0; position < own.size(); ++position) {
    size_t other = 0;
    bool is_inside = true;
    for (size_t axis = 0, stride = own.size(); axis < own.rank(); ++axis) {
      const size_t index = position / (stride /= own.extent(axis)) % own.extent(axis);
      is_inside &= index < given.extent(axis);
      other = other * given.extent(axis) + index;
    }
    is_alike &= is_inside && hint(runtime, own.items()[position], given.items()[other]);
  }
  return is_alike;
}

}  // namespace

std::vector<Error> Instance::start_from(std::unique_ptr<syntax::Tree> data) {
  const Walk::Scope walks(runtime_.budget.limits);
  start_ = std::move(data);
  std::vector<Error> notes;
  const size_t before = problem().hints.size();
  for (const syntax::Statement& assignment : start_->statements) {
    const syntax::Expr& name = *assignment.target;
    const auto index = program_.main().find_global(name.text);
    if (!index) {
      notes.emplace_back(name.span,
                         cat("skipping ", code(name.text), ", which the model does not have"));
    } else if (const Value terms = global(*index);
               has_terms(terms) && !hint(runtime_, terms, interpreter_.evaluate_data(assignment))) {
      notes.emplace_back(
          name.span,
          cat(code(name.text), " has another shape in the model, so only what fits is used"));
    }
  }
  if (problem().hints.size() == before && start_->source->text.find('_') == std::string::npos &&
      start_->source->text.find("null") == std::string::npos)
    notes.emplace_back(Span{start_->source.get(), 0, 0},
                       "this start gives no value to a variable of the model");
  return notes;
}

std::vector<std::pair<const syntax::Expr*, Value>> Instance::given_for_shown() {
  const Walk::Scope walks(runtime_.budget.limits);
  std::vector<std::pair<const syntax::Expr*, Value>> given;
  for (const ShownValue& shown : shown_) {
    if (!has_terms(shown.value)) continue;
    for (size_t i = 0; start_ && i < start_->statements.size(); ++i) {
      const syntax::Statement& assignment = start_->statements[i];
      if (assignment.target->text == shown.name)
        given.emplace_back(assignment.target, interpreter_.evaluate_data(assignment));
    }
    if (data::DataSet::Entry* entry = program_.data.find(shown.name)) {
      entry->is_used = true;
      given.emplace_back(entry->name, interpreter_.evaluate_data(*entry));
    }
  }
  return given;
}

}  // namespace gsolve::flatten
