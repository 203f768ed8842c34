#include "library/transcript.hpp"

#include <filesystem>

#include "answer/text.hpp"
#include "data/format.hpp"
#include "support/files.hpp"
#include "syntax/habits.hpp"
#include "syntax/parse.hpp"

namespace gsolve::library {
namespace {

using syntax::Statement;
using syntax::StatementKind;

const data::Value& value_of(flatten::Instance& instance, const syntax::Expr& name) {
  return instance.global(instance.program().main().find_global(name.text).value_or(0));
}

/// In quotes, if it is no plain name in a model.
std::string model_name_of(const std::string& text) {
  return syntax::is_reserved(text) ? cat("'", text, "'") : answer::dzn_name(text);
}

/// A model has no `[index: value]`.
std::string literal(const data::Value& value, const data::Enums& enums) {
  if (!value.is(data::Value::Kind::Array) || !value.array().is_keyed()) return to_dzn(value, enums);
  const data::Values items = value.array().items();
  return cat("array1d(", to_dzn(value.array().dimension(0).index_set(), enums), ", ",
             to_dzn(data::Value::list({items.begin(), items.end()}), enums), ")");
}

/// A member such as `Node(1)` has no spelling in a model, so these go by their numbers.
data::Enums with_spellings(const data::Enums& enums) {
  data::Enums spelt;
  for (data::EnumId id = 1; id <= enums.size(); ++id) {
    data::EnumType type{enums[id].name, enums[id].members};
    for (size_t number = 1; std::string & member : type.members) {
      if (member.ends_with(')') && member.find('(') != std::string::npos &&
          answer::dzn_name(type.name) == type.name)
        member = cat("to_enum(", type.name, ",", number, ")");
      ++number;
    }
    spelt.add(std::move(type));
  }
  return spelt;
}

/// What to write in place of a statement, or "" to keep it.
std::string standalone(flatten::Instance& instance, const data::Enums& spelt, const Statement& s) {
  if (s.kind == StatementKind::Import && s.value->kind == syntax::ExprKind::String) {
    const auto path = std::filesystem::path(s.span.source->name).parent_path() / s.value->text;
    return cat("import ", quote(std::filesystem::absolute(path).lexically_normal().string()), ";");
  }
  if (s.kind == StatementKind::Enum && !s.flag) {
    std::vector<std::string> members =
        instance.enums()[value_of(instance, *s.target).enum_id()].members;
    for (std::string& member : members) member = model_name_of(member);
    return cat("enum ", s.target->span.text(), " = {", join(members, ", "), "};");
  }
  if (s.kind != StatementKind::Param) return "";
  std::vector<std::string> declarations;
  for (const auto& [name, dimensions] : s.declarators) {
    std::vector<std::string> indices;
    indices.reserve(dimensions.size());
    for (const syntax::Expr* dimension : dimensions) indices.emplace_back(dimension->span.text());
    declarations.push_back(
        cat("param ", name->span.text(), indices.empty() ? "" : cat("[", join(indices, ", "), "]"),
            " :: ", s.type.span.text(), " = ", literal(value_of(instance, *name), spelt), ";"));
  }
  return join(declarations, "\n");
}

/// Some values of `.dzn` have no spelling in a model.
bool is_readable(const std::string& text, const Budget& budget) {
  try {
    return !syntax::parse_model(make_source("", text), budget)->statements.empty();
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::string transcript(Session& session) {
  const data::Enums spelt = with_spellings(session.instance().enums());
  std::string text;
  for (const Entry& entry : session.history()) {
    if (entry.is_data) continue;
    const std::string& original = entry.source->text;
    const auto tree = syntax::parse_model(entry.source, session.budget());
    size_t copied = 0;
    for (const Statement& statement : tree->statements) {
      const std::string replacement = standalone(session.instance(), spelt, statement);
      if (!is_readable(replacement, session.budget())) continue;
      text += original.substr(copied, statement.span.begin - copied) + replacement;
      copied = statement.span.end;
    }
    text += original.substr(copied);
    if (!text.ends_with('\n')) text += '\n';
  }
  return text;
}

}  // namespace gsolve::library
