#include "library/loading.hpp"

#include "flatten/flatzinc.hpp"
#include "support/files.hpp"
#include "syntax/parse.hpp"

namespace gsolve::library {
namespace {

template <typename Parse>
bool is_readable(Parse parse, const SourcePtr& source, const Budget& budget) {
  try {
    return !parse(source, budget)->statements.empty();
  } catch (const Error&) {
    return false;
  }
}

/// Parses a text. If it fails but reads as the other kind of file, the error says so.
template <typename Parse>
std::unique_ptr<syntax::Tree> parse_as(Parse parse, Parse other, const SourcePtr& source,
                                       const Budget& budget, std::string_view kind) try {
  return parse(source, budget);
} catch (Error& error) {
  if (error.fault() == Fault::Input && is_readable(other, source, budget)) {
    error.note(cat(code(source->name), " looks like ", kind,
                   "; the order is `gsolve model.mdl data.dzn`"));
  }
  throw;
}

std::unique_ptr<syntax::Tree> parse_statements(const SourcePtr& source, const Budget& budget) {
  if (source->name.ends_with(".fzn"))
    return flatten::model_from_flatzinc(syntax::parse_flatzinc(source, budget));
  return parse_as(syntax::parse_model, syntax::parse_data, source, budget, "data");
}

}  // namespace

Entry read(const Input& input, const Budget& budget) {
  if (!input.text) return {input.is_data, true, read_source(input.name, budget)};
  return {input.is_data, false, make_source(input.name, *input.text, input.first_line)};
}

void load(flatten::Instance& instance, std::span<const Entry> entries, const Budget& budget,
          Record& record, const std::function<void(size_t)>& before) {
  std::vector<std::unique_ptr<syntax::Tree>> trees(entries.size());
  {
    const StageClock::Spell parsing(record.parsing);
    for (size_t i = 0; i < entries.size(); ++i) {
      if (!entries[i].is_data) trees[i] = parse_statements(entries[i].source, budget);
    }
    for (const Entry& entry : entries) {
      if (!entry.is_data) continue;
      instance.add_data(
          parse_as(syntax::parse_data, syntax::parse_model, entry.source, budget, "a model"));
    }
  }
  const StageClock::Spell flattening(record.flattening);
  for (size_t i = 0; i < entries.size(); ++i) {
    if (before) before(i);
    if (trees[i]) instance.run(std::move(trees[i]));
  }
  record.note_problem(instance.problem(), instance.program().parse_milliseconds());
}

}  // namespace gsolve::library
