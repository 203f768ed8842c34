#include "gsolve/outline.hpp"

#include <algorithm>
#include <utility>

#include "flatten/terms.hpp"
#include "generate/parameters.hpp"
#include "library/loading.hpp"
#include "syntax/parse.hpp"

namespace gsolve {
namespace {

using Role = syntax::Type::Role;

struct IsWhole {};

Outline::Role role_of(const syntax::Type& type) {
  switch (type.role) {
    case Role::None: return Outline::Role::None;
    case Role::Clue: return Outline::Role::Clue;
    case Role::Kept: return Outline::Role::Kept;
    case Role::Rooms: return Outline::Role::Rooms;
    case Role::Rectangles: return Outline::Role::Rectangles;
    case Role::Pattern: return Outline::Role::Pattern;
  }
  return Outline::Role::None;
}

std::vector<Outline::Parameter> declared_in(const syntax::Tree& model) {
  std::vector<Outline::Parameter> parameters;
  for (const syntax::Statement& s : model.statements) {
    if (s.kind != syntax::StatementKind::Param) continue;
    // `float` is a plain name until the names are resolved.
    const bool is_float = s.type.values != nullptr && s.type.values->span.text() == "float";
    const bool is_integer =
        !s.type.is_set && !s.type.is_list && !is_float && s.type.base != syntax::Type::Base::String;
    for (const auto& [name, dimensions] : s.declarators) {
      parameters.push_back({{name->text, {}, {}},
                            dimensions.size(),
                            role_of(s.type),
                            is_integer,
                            s.value != nullptr});
    }
  }
  return parameters;
}

std::optional<int64_t> blank_of(const data::Parameter& declared) {
  const std::vector<data::Value>& values = declared.role_values;
  if (declared.type.role == Role::Pattern && values.size() > 1)
    return data::as_int_set(values[0]).min();
  const bool has_blank = declared.type.role == Role::Clue || declared.type.role == Role::Kept;
  return has_blank && values[0].is_int() ? std::optional(values[0].integer()) : std::nullopt;
}

}  // namespace

Outline outline_of(const Input& model, const std::vector<Input>& data, const CancelFlag* cancel) {
  const Budget budget{{}, cancel};
  Outline outline;
  flatten::Instance instance(budget, [](std::string_view) {});
  const auto take = [&](const data::Parameter& declared, const auto& given) {
    data::Value value = given();
    if (value.is(data::Value::Kind::Nothing))
      value = generate::parameter_of(declared, {}, value, instance.enums(), budget).array;
    const auto own = std::ranges::find(outline.parameters, declared.name->text,
                                       [](const auto& each) { return each.datum.name; });
    if (own == outline.parameters.end()) return value;
    own->datum.value = instance.detach(value);
    own->datum.is_given = instance.program().data.has(declared.name->text);
    if (const IntSet* type = instance.bounded_type(declared.name->binding.index))
      own->datum.allowed.assign(type->intervals().begin(), type->intervals().end());
    own->blank = blank_of(declared);
    if (own + 1 == outline.parameters.end()) throw IsWhole();
    return value;
  };
  try {
    std::unique_ptr<syntax::Tree> tree =
        syntax::parse_model(library::read(model, budget).source, budget);
    outline.parameters = declared_in(*tree);
    outline.has_unused_data = outline.parameters.empty();
    if (data.empty() || outline.parameters.empty()) return outline;
    instance.stand_in({}, take);
    library::Record unused;
    library::load(instance, library::read_all(data, budget), budget, unused);
    instance.run(std::move(tree));
  } catch (const IsWhole&) {
    outline.has_unused_data = instance.unused_data_warning().has_value();
  } catch (const Error& error) {
    if (error.fault() != Fault::Input) throw;
    outline.error = error;
  }
  return outline;
}

}  // namespace gsolve
