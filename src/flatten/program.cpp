#include "flatten/program.hpp"

#include <algorithm>
#include <filesystem>

#include "flatten/resolver.hpp"
#include "support/files.hpp"
#include "support/stack.hpp"
#include "support/stopwatch.hpp"
#include "syntax/parse.hpp"

namespace gsolve::flatten {

using syntax::Statement;
using syntax::StatementKind;

std::vector<const Module*> Module::closure() const {
  std::vector<const Module*> found{this};
  for (size_t i = 0; i < found.size(); ++i) {
    for (const Module* next : found[i]->imports) {
      if (std::find(found.begin(), found.end(), next) == found.end()) found.push_back(next);
    }
  }
  return found;
}

std::optional<uint32_t> Module::find_global(const std::string& name) const {
  for (const Module* module : closure()) {
    const auto found = module->globals.find(name);
    if (found != module->globals.end()) return found->second;
  }
  return std::nullopt;
}

ImportedPath::ImportedPath(const syntax::Expr& what) {
  const auto joined = std::filesystem::path(what.span.source->name).parent_path() / what.text;
  path = joined == "-" ? "./-" : joined.string();
  key = joined.lexically_normal();
}

std::vector<Step> Program::add(std::unique_ptr<syntax::Tree> tree) {
  std::vector<Step> steps;
  add_to(main_, std::move(tree), steps);
  return steps;
}

void Program::add_to(Module& module, std::unique_ptr<syntax::Tree> tree, std::vector<Step>& steps) {
  guard_stack();
  syntax::Block& statements = trees_.emplace_back(std::move(tree))->statements;
  const auto first_function = static_cast<uint32_t>(module.functions.size());
  for (Statement& statement : statements) {
    if (statement.kind == StatementKind::Pred || statement.kind == StatementKind::Func) {
      declare_function(module, statement);
    }
  }
  // Bodies and output blocks run late, so they may use names from anywhere in the file.
  std::vector<Statement*> blocks;
  for (Statement& statement : statements) {
    switch (statement.kind) {
      case StatementKind::Import: import(module, *statement.value, steps); break;
      case StatementKind::Pred:
      case StatementKind::Func: break;
      case StatementKind::Show:
      case StatementKind::Output:
      case StatementKind::Draw: blocks.push_back(&statement); break;
      default: steps.push_back({&statement, Resolver(*this, module).top_level(statement)});
    }
  }
  for (Statement* block : blocks)
    steps.push_back({block, Resolver(*this, module).top_level(*block)});
  for (size_t i = first_function; i < module.functions.size(); ++i) {
    Function& function = functions[module.functions[i]];
    function.frame_size = Resolver(*this, module).definition(*function.definition);
  }
}

void Program::declare_function(Module& module, Statement& definition) {
  const syntax::Expr& name = *definition.target;
  const size_t arity = definition.expressions.size();
  for (const uint32_t index : module.functions) {
    const Function& other = functions[index];
    if (other.name == name.text && other.arity == arity) {
      throw Error(name.span,
                  cat(code(name.text), " is already defined with ", counted(arity, "parameter")))
          .note(other.definition->target->span, "it was first defined here");
    }
  }
  module.functions.push_back(static_cast<uint32_t>(functions.size()));
  functions.push_back({name.text, arity, definition.kind == StatementKind::Pred, &definition});
}

void Program::import(Module& module, const syntax::Expr& what, std::vector<Step>& steps) {
  if (what.kind == syntax::ExprKind::Name) {
    std::vector<std::string> known;
    for (const LibraryEntry& entry : library()) {
      if (entry.module == what.text) return module.libraries.push_back(entry.module);
      if (!entry.module.empty() && (known.empty() || known.back() != entry.module)) {
        known.emplace_back(entry.module);
      }
    }
    throw Error(what.span, cat("there is no library module ", code(what.text)))
        .note(cat("the modules are ", join(known, ", "),
                  "; a file of your own is imported as `import \"name.mdl\";`"));
  }
  namespace fs = std::filesystem;
  const auto canonical = [](const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(path, ignored).string();
  };
  const fs::path importer = what.span.source->name;
  const ImportedPath named(what);
  const auto given = files.find(named.key);
  const std::string path = given != files.end() ? given->second->name : named.path;
  if (&module == &main_) imported_[canonical(importer)].is_loading = true;
  const auto [entry, is_new] = imported_.try_emplace(canonical(path));
  Module& imported = entry->second;
  if (imported.is_loading) {
    throw Error(what.span, cat("import cycle: ", code(path), " is already being read"));
  }
  if (is_new) {
    imported.is_loading = true;
    try {
      const Stopwatch clock;
      imported.source = given != files.end() ? given->second : read_source(path, budget_);
      auto tree = syntax::parse_model(imported.source, budget_);
      parse_milliseconds_ += clock.milliseconds();
      add_to(imported, std::move(tree), steps);
    } catch (const Error& error) {
      // As a plain Error: more typing in the REPL cannot finish an imported file.
      throw error.position() ? Error(error).note(what.span, "imported here")
                             : Error(error).at(what.span);
    }
    imported.is_loading = false;
  }
  files[named.key] = imported.source;
  module.imports.push_back(&imported);
}

uint32_t Program::function_for(const LibraryEntry& entry) {
  const auto [found, is_new] = library_functions_.try_emplace(&entry, functions.size());
  if (is_new)
    functions.push_back({std::string(entry.name), entry.arity, entry.is_pred, nullptr, &entry});
  return found->second;
}

void Program::load(Function& function) {
  const LibraryEntry& entry = *function.entry;
  const Stopwatch clock;
  trees_.push_back(syntax::parse_model_part(entry.source, entry.begin, entry.end, {}));
  parse_milliseconds_ += clock.milliseconds();
  Statement& definition = trees_.back()->statements.at(0);
  Module empty;
  function.frame_size = Resolver(*this, empty, Resolver::Mode::Library).definition(definition);
  function.definition = &definition;
}

uint32_t Program::resolve_query(std::unique_ptr<syntax::Tree> tree) {
  return Resolver(*this, main_).top_level(trees_.emplace_back(std::move(tree))->statements[0]);
}

uint32_t Program::resolve_data(syntax::Expr& expression) {
  Module empty;
  return Resolver(*this, empty, Resolver::Mode::Data).lone(expression);
}

}  // namespace gsolve::flatten
