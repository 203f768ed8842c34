#include "fuzz/formats.hpp"

#include <algorithm>
#include <filesystem>

#include "flatten/instance.hpp"
#include "formats/formats.hpp"
#include "formats/link/kinds.hpp"
#include "formats/link/link.hpp"
#include "support/bundle.hpp"
#include "support/files.hpp"
#include "syntax/parse.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kAnyFormat =
    "param n, m, budget :: int = 0; param x[_], y[_], score[_], weight[_], terminal[_] :: float = "
    "[];"
    "param dist[_, _], edge[_, _] :: float = [||]; show dist, edge, x;";
constexpr const char* kRecords[] = {
    "param n :: int; param name[1..n] :: string; param dist[1..n, 1..n] :: float; show dist, name;",
    "enum Item; param weight[Item] :: float; param lat[_], x[_] :: float = []; show weight, x;",
    "param n, m :: int; param edge[1..m, 1..2] :: 1..n; param weight[1..m] :: int; show edge;"};
constexpr const char* kTables[] = {
    "param rows, cols :: int; param a[1..rows, 1..cols] :: 0..9; show a;",
    "param a[1..2, 1..2] :: int; show a;",
    "param n :: int; param a[1..n] :: int; show a;",
    "param a[_] :: string; show a;",
    "param a :: set of int; show a;",
    "enum E; param a[E, E] :: float; show a;",
    "param a[_] :: list of float; show a;"};

FuzzInput link_input(const std::string& name) {
  const std::string model(bundled_text(name + ".mdl").value_or(""));
  const std::string sample(bundled_text(cat("data/", name, ".dzn")).value_or(""));
  flatten::Instance instance({}, [](std::string_view) {});
  instance.add_data(syntax::parse_data(make_source("", sample), {}));
  instance.run(syntax::parse_model(make_source("", model), {}));
  const std::string link = formats::write_link(name, [&](const std::string& parameter) {
    const auto index = instance.program().main().find_global(parameter);
    return index ? std::optional(instance.detach(instance.global(*index))) : std::nullopt;
  });
  // The whole model would take most of the time.
  return {name, "param rows, cols :: int; param clue[_, _] :: int = [||]; show clue;", link};
}

}  // namespace

std::vector<FuzzInput> format_inputs() {
  std::vector<std::filesystem::path> paths(
      std::filesystem::directory_iterator("tests/formats/samples"), {});
  std::ranges::sort(paths);
  std::vector<FuzzInput> inputs;
  for (const std::filesystem::path& path : paths) {
    const std::string text = read_source(path, {})->text;
    const std::string name = path.filename();
    if (name.ends_with(".fzn.json")) {
      inputs.insert(inputs.end(), std::size(kTables), {name, text, ""});
      continue;
    }
    if (name.starts_with("records")) {
      for (const char* model : kRecords) inputs.insert(inputs.end(), 3, {name, model, text, name});
      continue;
    }
    for (const char* model : kTables) {
      if (!name.ends_with("sv")) {
        inputs.push_back({name, kAnyFormat, text, name});
        continue;
      }
      for (const char* options : {"", ",blank=0"})
        inputs.push_back({name, model, text, cat("a=", name, options)});
    }
  }
  for (const formats::Kind& kind : formats::kinds())
    inputs.insert(inputs.end(), 2, link_input(kind.model));
  return inputs;
}

std::unique_ptr<syntax::Tree> parse_any_data(const FuzzInput& input, const Budget& budget) {
  const SourcePtr source = make_source(input.data_name, input.data);
  const auto table = formats::as_table_argument(input.data_name);
  return table ? formats::parse_table(source, *table, budget) : formats::parse_data(source, budget);
}

std::string mutate_characters(std::string text, const std::string& donor, Random& random) {
  constexpr std::string_view kMarks = ",;|\t \n\n\".-+/%0019afgzeE:";
  do {
    const size_t at = random.below(text.size() + 1);
    const char mark = random.one_in(4) ? static_cast<char>(random.below(256))
                                       : kMarks[random.below(kMarks.size())];
    switch (random.below(4)) {
      case 0: text.replace(at, 1, 1, mark); break;
      case 1: text.insert(at, 1 + random.below(3), mark); break;
      case 2: text.erase(at, random.one_in(5) ? text.size() : 1 + random.below(6)); break;
      default: text.insert(at, donor.substr(random.below(donor.size() + 1), random.below(30)));
    }
  } while (random.one_in(2));
  return text;
}

}  // namespace gsolve::test
