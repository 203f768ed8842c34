#include "answer/text.hpp"
#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/parameter.hpp"
#include "data/rooms.hpp"
#include "flatten/interpreter.hpp"
#include "support/stack.hpp"

namespace gsolve::flatten {

using syntax::ExprKind;
using syntax::StatementKind;

namespace {

/// Returns whether the one index set was a box of tuples, which is now a dimension for each part.
bool unfold(data::Parameter& parameter) {
  if (parameter.dimensions.size() != 1) return false;
  const std::optional<Dimension> only = parameter.dimensions[0];
  if (!only) return false;
  const std::vector<Dimension> axes = data::unfolded({*only});
  parameter.dimensions.assign(axes.begin(), axes.end());
  return axes.size() > 1;
}

/// As in MiniZinc, a set may stand for the list of its members. If `may_be_flat`, as in JSON, a
/// list may fill several dimensions.
Value coerced(Value value, const data::Parameter& parameter, bool may_be_flat,
              const Budget& budget) {
  if (parameter.dimensions.size() == 1 && !parameter.type.is_set && value.is_set()) {
    return Value::list(Elements(value, budget).copy());
  }
  if (!may_be_flat || parameter.dimensions.size() < 2 || !value.is(Value::Kind::Array) ||
      value.array().rank() > 1)
    return value;
  std::vector<Dimension> dimensions;
  for (const auto& declared : parameter.dimensions) {
    if (!declared) return value;
    dimensions.push_back(*declared);
  }
  const Values items = value.array().items();
  if (items.empty() || items[0].is(Value::Kind::Array) ||
      items.size() != element_count(dimensions)) {
    return value;
  }
  return Value::of(Array({items.begin(), items.end()}, std::move(dimensions)));
}

}  // namespace

void Interpreter::prepare(const std::vector<Step>& steps) {
  labels_.prepare(steps);
  std::vector<const Expr*> missing;
  std::vector<data::DataSet::Entry*> enums;
  for (const auto& [statement, frame_size] : steps) {
    if (statement->kind == StatementKind::Enum && !statement->flag) {
      data::DataSet::Entry* entry = program_.data.find(statement->target->text);
      if (entry == nullptr) missing.push_back(statement->target);
      enums.push_back(entry);
    }
    if (statement->kind != StatementKind::Param || statement->value != nullptr) continue;
    for (const syntax::Declarator& declarator : statement->declarators) {
      const std::string& name = declarator.name->text;
      const bool has_stand_in = stand_in_ && (statement->type.role != syntax::Type::Role::None ||
                                              std::ranges::count(stood_in_for_, name) > 0);
      if (program_.data.find(name) == nullptr && !has_stand_in) missing.push_back(declarator.name);
    }
  }
  if (missing.empty()) {
    for (data::DataSet::Entry* entry : enums) entry->is_enum = true;
    for (data::DataSet::Entry* entry : enums) in_frame(0, [&] { return data_value(*entry); });
    return;
  }
  std::vector<std::string> unasked = program_.data.names();
  std::erase_if(unasked, [&](const auto& name) { return program_.main().find_global(name); });
  const auto complaint = [&](const Expr& name) {
    Error error(name.span, cat("the data has no value for ", code(name.text)));
    if (const data::DataSet::Entry* near = program_.data.find(closest_name(name.text, unasked))) {
      error.note(near->name->span, cat("did you mean ", code(name.text), " here?"));
    }
    if (name.text != "n" && name.text != "m") program_.data.advise(error, name.text);
    return error;
  };
  Error error = complaint(*missing[0]);
  for (size_t i = 1; i < missing.size(); ++i) error.also(complaint(*missing[i]));
  throw error.lacking(missing[0]->text, program_.globals[missing[0]->binding.index].is_array);
}

void Interpreter::declare_parameters(const Statement& s) {
  for (const syntax::Declarator& declarator : s.declarators) {
    data::Parameter parameter{declarator.name, {}, s.type, {INT64_MIN, INT64_MAX}};
    if (s.type.base == syntax::Type::Base::Bool) parameter.allowed = {0, 1};
    if (s.type.base == syntax::Type::Base::String) parameter.allowed = {};
    if (s.type.values != nullptr) {
      const Value allowed = eval(*s.type.values);
      parameter.allowed = as_int_set(allowed);
      parameter.enum_id = allowed.enum_id();
    }
    if (s.type.values != nullptr || s.type.base == syntax::Type::Base::Bool)
      bounded_types_[declarator.name->binding.index] = parameter.allowed;
    for (const Value& indices : eval_each(declarator.dimensions)) {
      parameter.dimensions.push_back(
          indices.is(Value::Kind::Wildcard) ? std::nullopt : std::optional(as_dimension(indices)));
    }
    const bool may_be_flat = unfold(parameter);
    const auto given = [&] { return given_value(s, parameter, may_be_flat); };
    parameter.role_values = eval_each(s.type.known_role_arguments());
    parameter.has_default = s.value != nullptr;
    slot(*declarator.name) = stand_in_ ? stand_in_(parameter, given) : given();
  }
}

Value Interpreter::given_value(const Statement& s, const data::Parameter& parameter,
                               bool may_be_flat) {
  data::DataSet::Entry* entry = program_.data.find(parameter.name->text);
  if (entry == nullptr && s.value == nullptr) return {};
  const data::Names* names =
      entry != nullptr ? labels_.arrange(*entry, parameter, runtime_.enums) : nullptr;
  Value value = entry != nullptr ? data_value(*entry) : eval(*s.value);
  const bool is_json = entry != nullptr && entry->name->span.text().starts_with('"');
  if (entry == nullptr || entry->cells.empty())
    value = coerced(std::move(value), parameter, may_be_flat || is_json, runtime_.budget);
  const data::DataSet::Entry in_place{parameter.name, s.value, {}};
  const data::DataSet::Entry& source = entry != nullptr ? *entry : in_place;
  value = conform(parameter, value, source, names, runtime_.enums, program_.data.notes);
  using Role = syntax::Type::Role;
  const bool has_rooms = (s.type.role == Role::Rooms || s.type.role == Role::Rectangles) &&
                         value.is(Value::Kind::Array);
  if (const auto room = has_rooms ? data::split_room(value.array()) : std::nullopt) {
    program_.data.notes.emplace_back(
        source.name->span, cat("room ", *room, " is in several pieces, which count as one room"));
  }
  return value;
}

void Interpreter::declare_enum(const Statement& s) {
  if (!s.flag) {
    slot(*s.target) = data_value(*program_.data.find(s.target->text));
    return;
  }
  EnumType type{s.target->text, {}};
  for (const Expr* member : s.expressions) type.members.push_back(member->text);
  const Value members = slot(*s.target) = runtime_.enums.add(std::move(type));
  int64_t number = 0;
  for (const Expr* member : s.expressions) slot(*member) = Value::of(++number, members.enum_id());
}

Value Interpreter::data_value(data::DataSet::Entry& entry) {
  if (entry.is_being_evaluated) {
    throw Error(entry.name->span, cat(code(entry.name->text), " is defined in terms of itself"));
  }
  if (!entry.value.is(Value::Kind::Nothing)) return entry.value;
  entry.is_used = entry.is_being_evaluated = true;
  if (entry.is_enum) {
    define_data_enum(entry);
    entry.is_being_evaluated = false;
    return entry.value;
  }
  const size_t outer = std::exchange(frame_, stack_.size());
  stack_.resize(frame_ + program_.resolve_data(*entry.expression));
  entry.value = eval(*entry.expression);
  if (has_terms(entry.value)) {
    throw Error(entry.expression->span, "data cannot hold a decision variable");
  }
  stack_.resize(std::exchange(frame_, outer));
  entry.is_being_evaluated = false;
  return entry.value;
}

Value Interpreter::data_name(const Expr& name) {
  if (name.kind == ExprKind::Call) {
    const std::string member =
        name.children.size() != 1
            ? ""
            : cat(name.text, "(", to_text(eval(*name.children[0]), runtime_.enums), ")");
    if (data_members_.contains(member)) return data_members_[member];
    throw Error(cat("unknown function or enum member ", code(name.span.text())));
  }
  if (data_members_.contains(name.text)) return data_members_[name.text];
  // A table that the model does not declare is read as a grid.
  if (!program_.data.has(name.text) && !program_.main().find_global(name.text))
    program_.data.request({name.text, syntax::Request::Kind::Bounded, {"_", "_"}}, runtime_.budget);
  if (data::DataSet::Entry* entry = program_.data.find(name.text)) return data_value(*entry);
  if (const auto index = program_.main().find_global(name.text)) {
    const Value& value = globals_[*index];
    if (value.is(Value::Kind::Nothing) || has_terms(value)) {
      throw Error(cat("the model has no known value for ", code(name.text), " at this point"));
    }
    return value;
  }
  // A printed solution may have the members of an enum that `named` made.
  for (EnumId type = 1; type <= runtime_.enums.size(); ++type) {
    if (const auto number = runtime_.enums.number_of(name.text, type))
      return Value::of(*number, type);
  }
  if (name.text == "inf" || name.text == "infinity") return Value::of(Decimal::infinity());
  std::vector<std::string> known = program_.data.names();
  for (const auto& [member, value] : data_members_) known.push_back(member);
  for (const Global& global : program_.globals) known.push_back(global.name->text);
  throw Error(cat("unknown name ", code(name.text))).suggest(name.text, known);
}

void Interpreter::define_data_enum(data::DataSet::Entry& entry) {
  EnumType type{entry.name->text, {}};
  collect_members(*entry.expression, type);
  entry.value = runtime_.enums.add(std::move(type));
  int64_t number = 0;
  for (const std::string& member : runtime_.enums[entry.value.enum_id()].members) {
    ++number;
    // An anonymous member is never looked up by name.
    if (member.starts_with("to_enum(")) continue;
    if (!data_members_.emplace(member, Value::of(number, entry.value.enum_id())).second) {
      throw Error(entry.expression->span,
                  cat("the enum member ", code(member), " is listed twice"));
    }
  }
}

void Interpreter::collect_members(Expr& definition, EnumType& type) try {
  guard_stack();
  const auto value_of = [&](Expr& expr) {
    data::DataSet::Entry unnamed{&expr, &expr, {}};
    return data_value(unnamed);
  };
  const auto add_anonymous = [&](int64_t count) {
    runtime_.budget.admit_elements(type.members.size() + std::max<int64_t>(count, 0));
    const std::string opening = cat("to_enum(", answer::dzn_name(type.name), ",");
    for (; count > 0; --count) {
      runtime_.budget.poll();
      type.members.push_back(opening + std::to_string(type.members.size() + 1) + ')');
    }
  };
  const bool is_call = definition.kind == ExprKind::Call;
  const bool is_unary_call = is_call && definition.children.size() == 1;
  const bool is_listing = definition.kind == ExprKind::Set || definition.kind == ExprKind::List;
  if (is_listing && definition.numbers.empty()) {
    for (Expr* member : definition.children) {
      if (member->kind == ExprKind::Name || member->kind == ExprKind::String) {
        type.members.push_back(member->text);
      } else {
        collect_members(*member, type);
      }
    }
  } else if ((is_call && definition.text == "$set") ||
             (definition.kind == ExprKind::Binary &&
              definition.op == syntax::Operator::Concatenate)) {
    for (Expr* part : definition.children) collect_members(*part, type);
  } else if (is_call && definition.text == "to_enum") {
    add_anonymous(1);
  } else if (is_unary_call && (definition.text == "anon_enum" || definition.text == "_")) {
    const Value size = value_of(*definition.children[0]);
    add_anonymous(size.is_int() ? size.integer() : length(size));
  } else if (is_unary_call) {
    for (const Value& inner : leaves(value_of(*definition.children[0]), runtime_.budget)) {
      type.members.push_back(cat(definition.text, "(", to_text(inner, runtime_.enums), ")"));
    }
  } else {
    throw Error(cat("expected the members of the enum ", code(type.name),
                    ", such as `{a, b}` or `anon_enum(3)`"));
  }
} catch (Error& error) {
  error.within(definition.span);
  throw;
}

}  // namespace gsolve::flatten
