#include "library/loading.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "flatten/flatzinc.hpp"
#include "formats/link/link.hpp"
#include "support/bundle.hpp"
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
  if (is_flatzinc_path(source->name))
    return flatten::model_from_flatzinc(syntax::parse_flatzinc(source, budget));
  return parse_as(syntax::parse_model, formats::parse_data, source, budget, "data");
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  return std::filesystem::exists(status) && !std::filesystem::is_directory(status);
}

SourcePtr link_source(const std::string& link) { return make_source("<link>", link); }

Entry bundled_entry(const std::string& name) {
  const std::string path = name + ".mdl";
  return {false, true, make_source(path, std::string(bundled_text(path).value_or(""))), {}, true};
}

Entry read_model_file(const std::string& path, const Budget& budget) try {
  if (bundled_text(path + ".mdl") && !is_file(path)) return bundled_entry(path);
  return {false, true, read_source(path, budget)};
} catch (Error& error) {
  if (error.fault() != Fault::Input || is_file(path) || path == "-") throw;
  std::vector<std::string> names;
  for (const BundledModel& model : bundled_models()) names.emplace_back(model.name);
  const std::string stem = std::filesystem::path(path).stem();
  const std::string meant = std::ranges::count(names, stem) > 0 ? stem : closest_name(stem, names);
  if (!meant.empty()) throw error.note(cat("did you mean the bundled model ", code(meant), "?"));
  throw stem == path ? error.note(cat("the bundled models are ", join(names, ", "))) : error;
}

Entry read_data_file(const std::string& argument, const Budget& budget) {
  if (is_file(argument)) return {true, true, read_source(argument, budget)};
  if (formats::is_link(argument)) return {true, false, link_source(argument)};
  const auto table = formats::as_table_argument(argument);
  if (table && !table->name.empty() && table->path != "-" && !is_file(table->path) &&
      table->path.find_first_of("0123456789-[{") == 0) {
    throw Error(cat("there is no file ", code(table->path)))
        .note(cat("a value goes after `-D`, as in `-D '", table->name, " = ...;'`"));
  }
  return {true, true, read_source(table ? table->path : argument, budget), table};
}

std::unique_ptr<syntax::Tree> parse_data(const Entry& entry, const Budget& budget) {
  if (entry.table) return formats::parse_table(entry.source, *entry.table, budget);
  return parse_as(formats::parse_data, syntax::parse_model, entry.source, budget, "a model");
}

/// A table gives its name, and records give whatever the model asks for.
std::set<std::string> names_in(const syntax::Tree& data) {
  std::set<std::string> names;
  for (const syntax::Statement& assignment : data.statements) names.insert(assignment.target->text);
  for (const auto& supplier : data.imported.suppliers) {
    for (const syntax::Label& name : supplier->unused()) names.insert(name.text);
  }
  return names;
}

void drop_rivals(std::vector<std::unique_ptr<syntax::Tree>>& earlier, const syntax::Tree& data,
                 const Entry& entry, std::vector<Error>& notes) {
  const std::set<std::string> names = names_in(data);
  std::erase_if(earlier, [&](const std::unique_ptr<syntax::Tree>& other) {
    const std::set<std::string> others = names_in(*other);
    if (std::ranges::find_first_of(others, names) == others.end()) return false;
    notes.emplace_back(
        cat(code(entry.source->name), " takes the place of ", code(other->source->name)));
    return true;
  });
}

}  // namespace

Entry read(const Input& input, const Budget& budget) {
  if (input.is_start) {
    return {.is_data = true,
            .is_file = !input.text,
            .source = input.text ? make_source(input.name, *input.text, input.first_line)
                                 : read_source(input.name, budget),
            .is_start = true};
  }
  if (!input.text) return (input.is_data ? read_data_file : read_model_file)(input.name, budget);
  const auto table = input.is_data ? formats::as_table_argument(input.name) : std::nullopt;
  return {input.is_data, false,
          make_source(table ? table->path : input.name, *input.text, input.first_line), table};
}

std::vector<Entry> read_all(const std::vector<Input>& inputs, const Budget& budget) {
  std::vector<Entry> entries;
  for (const Input& input : inputs) {
    if (input.snapshot) {
      entries.insert(entries.end(), input.snapshot->entries->begin(),
                     input.snapshot->entries->end());
    } else if (input.is_data || input.text || !formats::is_link(input.name) ||
               is_file(input.name)) {
      entries.push_back(read(input, budget));
    } else {
      entries.push_back({true, false, link_source(input.name)});
      entries.push_back(bundled_entry(model_name(entries.back())));
    }
  }
  return entries;
}

std::string model_name(const Entry& entry) {
  if (!entry.is_data) return std::filesystem::path(entry.source->name).stem();
  return formats::is_link(entry.source->text) ? formats::model_of_link(*entry.source) : "";
}

std::vector<std::vector<Error>> load(flatten::Instance& instance, std::span<const Entry> entries,
                                     const Budget& budget, Record& record,
                                     const std::function<void(size_t)>& before) {
  std::vector<std::unique_ptr<syntax::Tree>> trees(entries.size());
  std::vector<std::vector<Error>> notes(entries.size());
  {
    const StageClock::Spell parsing(record.parsing);
    for (size_t i = 0; i < entries.size(); ++i) {
      if (entries[i].imports) instance.add_files(*entries[i].imports);
      if (!entries[i].is_data) trees[i] = parse_statements(entries[i].source, budget);
    }
    std::vector<std::unique_ptr<syntax::Tree>> data;
    for (size_t i = 0; i < entries.size(); ++i) {
      if (!entries[i].is_data || entries[i].is_start) continue;
      std::unique_ptr<syntax::Tree> own = parse_data(entries[i], budget);
      notes[i] = own->imported.notes;
      own->imported.replaces =
          entries[i].is_generated || entries[i].replaces != Entry::Replaces::Nothing;
      if (entries[i].replaces == Entry::Replaces::Files)
        drop_rivals(data, *own, entries[i], notes[i]);
      data.push_back(std::move(own));
    }
    for (std::unique_ptr<syntax::Tree>& own : data) instance.add_data(std::move(own));
  }
  const StageClock::Spell flattening(record.flattening);
  for (size_t i = 0; i < entries.size(); ++i) {
    if (before) before(i);
    if (trees[i]) instance.run(std::move(trees[i]));
    for (Error& note : instance.take_notes()) {
      // It is news as soon as either the statement or the data is.
      const auto is_its_file = [&](const Entry& entry) {
        return note.position() && note.position()->file == entry.source->name;
      };
      const auto file =
          std::find_if(entries.begin() + static_cast<ptrdiff_t>(i), entries.end(), is_its_file);
      notes[file != entries.end() ? file - entries.begin() : i].push_back(std::move(note));
    }
  }
  const auto start = std::ranges::find(entries.rbegin(), entries.rend(), true, &Entry::is_start);
  if (start != entries.rend())
    notes[entries.rend() - start - 1] =
        instance.start_from(formats::parse_solution(start->source, budget));
  record.note_problem(instance.problem(), instance.program().parse_milliseconds());
  return notes;
}

}  // namespace gsolve::library
