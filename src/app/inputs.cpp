#include "app/inputs.hpp"

#include <algorithm>

#include "app/console.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace gsolve::app {
namespace {

bool is_model(const std::string& argument) {
  return argument.ends_with(".mdl") ||
         std::ranges::count(bundled_models(), argument, &BundledModel::name) > 0;
}

[[noreturn]] void refuse_data_first(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.files;
  Error error(cat(code(files[0]), " is a data file, but the model must come first"));
  if (files[0].find_first_of("=?") == std::string::npos)
    error.at({read_source(files[0], {arguments.limits}).get(), 0, 0});
  const auto model = std::ranges::find_if(files, is_model);
  throw error.note(
      model != files.end()
          ? cat("the order is `gsolve ", *model, " ", files[0], "`")
          : "give a model's file, or the name of a bundled one; `gsolve --help` lists those");
}

}  // namespace

void refuse_minizinc(const std::string& path) {
  if (!path.ends_with(".mzn")) return;
  throw Error(cat(code(path), " is a MiniZinc model"))
      .note(cat("run it with `minizinc --solver gsolve ", path, "`"));
}

Input inline_data(const std::string& text) { return data_text(text, "<command line>"); }

std::vector<Input> inputs_of(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.files;
  const auto reads_input = [](const std::string& file) {
    const std::string path = file.substr(0, file.find(','));
    return path.substr(path.find('=') + 1) == "-";
  };
  if (std::ranges::count_if(files, reads_input) + (arguments.start_path == "-" ? 1 : 0) > 1) {
    throw Error("standard input (`-`) can be read only once", Fault::Usage);
  }
  refuse_minizinc(files[0]);
  if (is_data_argument(files[0]) && (!is_link(files[0]) || std::ranges::any_of(files, is_model)))
    refuse_data_first(arguments);
  std::vector<Input> inputs{model_file(files[0])};
  for (size_t i = 1; i < files.size(); ++i) inputs.push_back(data_file(files[i]));
  for (const std::string& text : arguments.inline_data) inputs.push_back(inline_data(text));
  if (arguments.start_path) inputs.push_back(start_file(*arguments.start_path));
  return inputs;
}

void warn_of_unshown(Model& model, Question question) {
  if (question != Question::Count && question != Question::Unique && question != Question::Forced)
    return;
  if (const auto warning = model.unshown_warning()) print_diagnostic(warning->render("warning"));
}

void add_inputs(Model& model, const std::vector<Input>& inputs) {
  for (const Error& note : model.add(inputs)) print_diagnostic(note.render("note"));
}

}  // namespace gsolve::app
