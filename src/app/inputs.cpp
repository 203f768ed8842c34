#include "app/inputs.hpp"

#include <algorithm>

#include "flatten/flatzinc.hpp"
#include "support/files.hpp"
#include "support/stopwatch.hpp"
#include "syntax/parse.hpp"

namespace gsolve::app {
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

}  // namespace

bool is_flatzinc_path(const std::string& path) { return path.ends_with(".fzn"); }

bool is_data_path(const std::string& path) {
  return path.ends_with(".dzn") || path.ends_with(".json");
}

Inputs read_inputs(const std::vector<std::string>& files,
                   const std::vector<std::string>& inline_data, const Budget& budget) {
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw Error("standard input (`-`) can be read only once", Fault::Usage);
  }
  Inputs inputs;
  for (const std::string& path : files) {
    (&path == files.data() ? inputs.models : inputs.data).push_back(read_source(path, budget));
  }
  if (!files.empty() && files[0].ends_with(".mzn")) {
    throw Error(cat(code(files[0]), " is a MiniZinc model"))
        .note(cat("run it with `minizinc --solver gsolve ", files[0], "`"));
  }
  if (!files.empty() && is_data_path(files[0])) {
    const auto model =
        std::ranges::find_if(files, [](auto& path) { return path.ends_with(".mdl"); });
    Error error({inputs.models[0].get(), 0, 0},
                cat(code(files[0]), " is a data file, but the model must come first"));
    if (model != files.end()) error.note(cat("the order is `gsolve ", *model, " ", files[0], "`"));
    throw error;
  }
  for (const std::string& text : inline_data)
    inputs.data.push_back(make_source("<command line>", text));
  return inputs;
}

double load(Model& model, const Inputs& inputs, const Budget& budget) {
  const Stopwatch clock;
  std::vector<std::unique_ptr<syntax::Tree>> trees;
  trees.reserve(inputs.models.size());
  for (const SourcePtr& source : inputs.models) {
    trees.push_back(
        is_flatzinc_path(source->name)
            ? model_from_flatzinc(syntax::parse_flatzinc(source, budget))
            : parse_as(syntax::parse_model, syntax::parse_data, source, budget, "data"));
  }
  for (const SourcePtr& source : inputs.data) {
    model.add_data(parse_as(syntax::parse_data, syntax::parse_model, source, budget, "a model"));
  }
  const double parse_ms = clock.milliseconds();
  for (auto& tree : trees) model.run(std::move(tree));
  return parse_ms + model.program().parse_milliseconds();
}

}  // namespace gsolve::app
