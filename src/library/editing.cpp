#include "library/editing.hpp"

#include <algorithm>

#include "answer/text.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "syntax/parse.hpp"

namespace gsolve::library {
namespace {

using syntax::Expr;

const Expr& root_of(const Expr& target) {
  return target.kind == syntax::ExprKind::Name || target.children.empty()
             ? target
             : root_of(*target.children[0]);
}

}  // namespace

std::optional<Entry> as_edit(Session& session, const Entry& statements) {
  const std::string& text = statements.source->text;
  if (text.find(":=") == std::string::npos) return {};
  const auto tree = syntax::parse_model(statements.source, session.budget());
  if (tree->statements.size() != 1 || tree->statements[0].kind != syntax::StatementKind::Assign)
    return {};
  const Expr& name = root_of(*tree->statements[0].target);
  const flatten::Program& program = session.instance().program();
  const std::optional<uint32_t> global = program.main().find_global(name.text);
  if (!global || program.globals[*global].role != flatten::Global::Role::Param) return {};
  // The statement runs as it stands, in a function whose argument hides the parameter.
  Session scratch({.limits = session.budget().limits, .cancel = &session.stop});
  scratch.replace_history(session.history());
  const std::string own(name.span.text());
  scratch.add(
      {model_text(cat("func 'edited value'(", own, ") =>\n", text, "\nreturn ", own, "; end"),
                  statements.source->name)});
  const std::optional<Reading> edited =
      scratch.evaluate(make_source(statements.source->name, cat("'edited value'(", own, ")")));
  if (!edited) return {};
  return Entry{
      .is_data = true,
      .source = make_source(std::string(tree->statements[0].span.text()),
                            answer::to_dzn(std::vector<NamedValue>{{name.text, edited->value}})),
      .replaces = Entry::Replaces::Values};
}

}  // namespace gsolve::library
