#include "app/inputs.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/files.hpp"

namespace gsolve::app {

bool is_flatzinc_path(const std::string& path) { return path.ends_with(".fzn"); }

bool is_data_path(const std::string& path) {
  return path.ends_with(".dzn") || path.ends_with(".json");
}

Input inline_data(const std::string& text) { return data_text(text, "<command line>"); }

std::vector<Input> inputs_of(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.files;
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw Error("standard input (`-`) can be read only once", Fault::Usage);
  }
  if (files[0].ends_with(".mzn")) {
    throw Error(cat(code(files[0]), " is a MiniZinc model"))
        .note(cat("run it with `minizinc --solver gsolve ", files[0], "`"));
  }
  if (is_data_path(files[0])) {
    const SourcePtr data = read_source(files[0], {arguments.limits});
    const auto model =
        std::ranges::find_if(files, [](auto& path) { return path.ends_with(".mdl"); });
    Error error({data.get(), 0, 0},
                cat(code(files[0]), " is a data file, but the model must come first"));
    if (model != files.end()) error.note(cat("the order is `gsolve ", *model, " ", files[0], "`"));
    throw error;
  }
  std::vector<Input> inputs{model_file(files[0])};
  for (size_t i = 1; i < files.size(); ++i) inputs.push_back(data_file(files[i]));
  for (const std::string& text : arguments.inline_data) inputs.push_back(inline_data(text));
  return inputs;
}

}  // namespace gsolve::app
