#include "formats/formats.hpp"

#include <algorithm>

#include "formats/lines.hpp"
#include "formats/link/link.hpp"
#include "formats/readers.hpp"
#include "formats/records.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/registry.hpp"
#include "syntax/json.hpp"
#include "syntax/parse.hpp"

namespace gsolve::formats {
namespace {

using Reader = void (*)(const Source&, Assignments&);

constexpr Named<Reader> kExtensions[] = {
    {".TSP", read_tsplib},       {".ATSP", read_tsplib},       {".OPLIB", read_tsplib},
    {".HCP", read_tsplib},       {".STP", read_steiner},       {".GR", read_steiner},
    {".COL", read_dimacs_graph}, {".EDGE", read_dimacs_graph}, {".CLQ", read_dimacs_graph},
    {".VRP", read_tsplib},       {".SOP", read_tsplib},        {".TW", read_tsptw},
};

std::string extension_of(std::string_view path) {
  return in_capitals(path.substr(std::min(path.rfind('.'), path.size())));
}

Reader reader_for_name(std::string_view path) {
  const auto* found = std::ranges::find(kExtensions, extension_of(path), &Named<Reader>::name);
  return found != std::end(kExtensions) ? found->value : nullptr;
}

/// Neither format has a mark of its own, so this goes by the shape of the first lines.
Reader reader_for_windows(const Source& source) {
  constexpr size_t kMostLookedAt = 1 << 16;
  const Source start{"", source.text.substr(0, kMostLookedAt)};
  Lines lines(start);
  Words first = lines.next();
  while (!first.empty() && first[0].text().starts_with('#')) first = lines.next();
  if (first.size() != 1) return nullptr;
  const Words second = lines.next();
  const auto is_fleet = [](const Words& words) {
    return words.size() == 1 && in_capitals(words[0].text()) == "VEHICLE";
  };
  if (is_fleet(first) || is_fleet(second)) return read_solomon;
  const std::optional<int64_t> count = whole_number(first[0].text());
  return count > 1 && count == std::ssize(second) && is_decimal(second[0].text()) ? read_tsptw
                                                                                  : nullptr;
}

/// No `.dzn` or JSON text starts in any of these ways.
Reader reader_for_text(const Source& source) {
  constexpr size_t kMostLookedAt = 4096;
  const Source start{"", source.text.substr(0, kMostLookedAt)};
  Lines lines(start);
  Words words = lines.next();
  if (words.empty()) return nullptr;
  if (is_link(std::string_view(start.text).substr(words[0].begin))) return read_link;
  const auto is = [&](size_t i, std::initializer_list<std::string_view> keys) {
    return i < words.size() && std::ranges::count(keys, in_capitals(words[i].text())) > 0;
  };
  if (is(0, {"33D32945"}) || (is(0, {"SECTION"}) && is(1, {"GRAPH", "COMMENT", "COMMENTS"})))
    return read_steiner;
  const size_t after = start.text.find_first_not_of(" \t", words[0].end);
  if (is(0, {"NAME", "TYPE", "COMMENT", "DIMENSION"}) && after != std::string::npos &&
      start.text[after] == ':')
    return read_tsplib;
  if (const Reader reader = reader_for_windows(source)) return reader;
  while (!words.empty() && is_dimacs_comment(words)) words = lines.next();
  return is(0, {"P"}) && words.size() == 4 && is_decimal(words[2].text()) &&
                 is(1, {"EDGE", "EDGES", "COL", "TW", "SP"})
             ? read_dimacs_graph
             : nullptr;
}

bool is_only_numbers(const Source& source) {
  return source.text.find_first_not_of("0123456789 \t\n,;.-\"") == std::string::npos;
}

/// No `.dzn` text has a first line of cells, and no `=` at all.
bool may_be_records(const Source& source) {
  const std::string_view text = source.text;
  return text.substr(0, text.find('\n')).find_first_of(",;\t") != std::string_view::npos &&
         text.find_first_of("=[") == std::string_view::npos && !text.starts_with('%');
}

[[noreturn]] void refuse_nameless_table(const Source& source) {
  throw Error({&source, 0, 0}, "a table needs a header, or the name of the parameter that it fills")
      .note(cat("give it as `NAME=", source.name == kStandardInputName ? "-" : source.name, "`"));
}

}  // namespace

bool is_table_name(std::string_view path) {
  const std::string extension = extension_of(path);
  return extension == ".CSV" || extension == ".TSV";
}

std::unique_ptr<syntax::Tree> parse_table(const SourcePtr& source, const TableArgument& argument,
                                          const Budget& budget) {
  Assignments out(source, budget);
  if (!argument.name.empty()) {
    out.imported().suppliers = {table_supplier(source, argument)};
  } else if (syntax::is_json(*source)) {
    read_json(argument, out);
  } else if (!read_csv_records(*source, argument, out)) {
    refuse_nameless_table(*source);
  }
  return out.finish();
}

std::unique_ptr<syntax::Tree> parse_data(const SourcePtr& source, const Budget& budget) {
  const TableArgument records{"", source->name == kStandardInputName ? "-" : source->name};
  if (syntax::is_json(*source)) return parse_table(source, records, budget);
  if (is_table_name(source->name) && source->text.find_first_not_of(" \t\n") == std::string::npos)
    throw Error({source.get(), 0, 0}, cat(code(source->name), " has no values"));
  Reader reader = reader_for_text(*source);
  if (reader == nullptr) {
    try {
      std::unique_ptr<syntax::Tree> tree = syntax::parse_data(source, budget);
      if (!tree->statements.empty() || reader_for_name(source->name) == nullptr) return tree;
    } catch (const Error& error) {
      if (error.fault() != Fault::Input) throw;
      const bool is_typed = source->name.starts_with('<') && source->name != kStandardInputName;
      if (is_table_name(source->name) ||
          (reader_for_name(source->name) == nullptr && !source->name.ends_with(".dzn") &&
           may_be_records(*source) && source->text.find('\n') < source->text.size() - 1))
        return parse_table(source, records, budget);
      if (is_only_numbers(*source) && !is_typed) refuse_nameless_table(*source);
      if (reader_for_name(source->name) == nullptr) throw;
    }
    reader = reader_for_name(source->name);
  }
  Assignments out(source, budget);
  out.imported().has_fixed_names = true;
  reader(*source, out);
  return out.finish();
}

bool has_data_extension(std::string_view path) {
  const std::string extension = extension_of(path);
  return extension == ".DZN" || extension == ".JSON" || is_table_name(path) ||
         reader_for_name(path) != nullptr;
}

}  // namespace gsolve::formats
