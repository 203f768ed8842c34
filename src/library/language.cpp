#include "gsolve/language.hpp"

#include "flatten/builtin.hpp"
#include "flatten/library.hpp"
#include "library/loading.hpp"
#include "support/registry.hpp"
#include "syntax/parse.hpp"

namespace gsolve {
namespace {

using flatten::Builtin;
using flatten::LibraryEntry;

constexpr Named<std::string_view> kStatements[] = {
    {"import", "import grid;  import \"mine.mdl\";\n  a library module, or a file"},
    {"param",
     "param n :: int;  param a[1..n] :: 0..9;  param k :: int = 3;\n  a value from the data"},
    {"enum", "enum Colour;  enum Colour = {red, green};\n  named integers"},
    {"var", "var x :: 1..9;  var a[1..n, 1..n] :: bool;\n  decision variables"},
    {"let", "let y = e;  let (r, c) = p;  let a[i in 1..n] = e;\n  a name for a value"},
    {"foreach", "foreach (i in 1..n, i != 3) ... end\n  a loop"},
    {"if", "if c then ... elseif c then ... else ... end\n  a choice on known values"},
    {"pred", "pred name(a, b) => ... end\n  statements that post constraints"},
    {"func",
     "func name(a) = e;  func name(a) => ... return e; end\n  a value, which may be a constraint"},
    {"show", "show a, b;\n  the names that make up a solution"},
    {"output", "output ... end\n  prints each solution"},
    {"draw", "draw => ... end\n  draws each solution; see `:help picture`"},
};

std::string library_help(const LibraryEntry& entry) {
  std::string comment(entry.comment);
  for (size_t at = 0; at < comment.size(); at = comment.find('\n', at) + 1) comment[at] = ' ';
  return cat(entry.heading, entry.module.empty() ? "" : cat("    (import ", entry.module, ";)"),
             "\n", comment);
}

bool is_expression(const SourcePtr& source, const Budget& budget) try {
  return syntax::parse_expression(source, budget) != nullptr;
} catch (const Error&) {
  return false;
}

}  // namespace

std::string version() { return GSOLVE_VERSION; }

Phrase classify(const Input& text, const Settings& settings) {
  const Budget budget{settings.limits, settings.cancel};
  const SourcePtr source = library::read(text, budget).source;
  try {
    const bool is_blank = syntax::parse_model(source, budget)->statements.empty();
    return {is_blank ? Phrase::Kind::Blank : Phrase::Kind::Statements};
  } catch (const UnfinishedInput& error) {
    // An expression is a statement that lacks its `;`.
    if (is_expression(source, budget)) return {Phrase::Kind::Expression};
    return {Phrase::Kind::Unfinished, error};
  }
}

std::vector<std::string> documented_names() {
  std::vector<std::string> names;
  for (const auto& statement : kStatements) names.emplace_back(statement.name);
  for (const Builtin& builtin : flatten::builtins()) {
    if (!builtin.help.empty()) names.emplace_back(builtin.name);
  }
  for (const LibraryEntry& entry : flatten::library()) {
    if (!entry.name.starts_with('_')) names.emplace_back(entry.name);
    if (!entry.module.empty()) names.emplace_back(entry.module);
  }
  return names;
}

std::string documentation(const std::string& topic) {
  std::string text;
  for (const auto& [name, help] : kStatements) {
    if (name == topic) text += cat(help, "\n");
  }
  for (const Builtin& builtin : flatten::builtins()) {
    const size_t colon = builtin.help.find(": ");
    if (builtin.name != topic || builtin.help.empty()) continue;
    text += cat(builtin.help.substr(0, colon), "\n ", builtin.help.substr(colon + 1), "\n");
  }
  for (const LibraryEntry& entry : flatten::library()) {
    if (!entry.name.starts_with('_') && (entry.name == topic || entry.module == topic))
      text += library_help(entry);
  }
  return text;
}

}  // namespace gsolve
