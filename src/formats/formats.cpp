#include "formats/formats.hpp"

#include <algorithm>

#include "formats/lines.hpp"
#include "formats/link/link.hpp"
#include "formats/readers.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/registry.hpp"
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
  while (is(0, {"C"})) words = lines.next();
  return is(0, {"P"}) && words.size() == 4 && is_decimal(words[2].text()) &&
                 is(1, {"EDGE", "EDGES", "COL", "TW", "SP"})
             ? read_dimacs_graph
             : nullptr;
}

bool is_table_name(std::string_view path) {
  const std::string extension = extension_of(path);
  return extension == ".CSV" || extension == ".TSV";
}

bool looks_like_table(const Source& source) {
  return is_table_name(source.name) ||
         source.text.find_first_not_of("0123456789 \t\n,;.-\"") == std::string::npos;
}

}  // namespace

std::unique_ptr<syntax::Tree> parse_data(const SourcePtr& source, const Budget& budget) {
  Reader reader = reader_for_text(*source);
  if (reader == nullptr) {
    try {
      std::unique_ptr<syntax::Tree> tree = syntax::parse_data(source, budget);
      if (!tree->statements.empty() || reader_for_name(source->name) == nullptr) return tree;
    } catch (const Error& error) {
      if (error.fault() != Fault::Input) throw;
      if (looks_like_table(*source) && !source->name.starts_with('<')) {
        throw Error({source.get(), 0, 0}, "a table needs the name of the parameter that it fills")
            .note(cat("give it as `NAME=", source->name, "`"));
      }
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

std::optional<TableArgument> as_table_argument(const std::string& argument) {
  const size_t equals = argument.find('=');
  const auto is_name = [](unsigned char c) { return isalnum(c) != 0 || c == '_'; };
  if (equals == 0 || equals == std::string::npos ||
      !std::ranges::all_of(argument.substr(0, equals), is_name))
    return {};
  TableArgument table{argument.substr(0, equals), argument.substr(equals + 1)};
  for (size_t comma = 0; (comma = table.path.rfind(',')) != std::string::npos;) {
    const std::string option = table.path.substr(comma + 1);
    const size_t sign = option.find('=');
    if (sign == std::string::npos || !std::ranges::all_of(option.substr(0, sign), is_name)) break;
    const std::string key = option.substr(0, sign);
    if (key != "blank" && key != "skip" && key != "skip_columns") {
      throw Error(cat("a table has no option ", code(key)), Fault::Usage)
          .note("write `NAME=FILE,blank=V,skip=N,skip_columns=N`");
    }
    const std::optional<int64_t> value = whole_number(option.substr(sign + 1));
    if (!value || (key != "blank" && *value < 0))
      throw Error(cat(code(key), " needs a whole number, not ", code(option.substr(sign + 1))),
                  Fault::Usage);
    (key == "blank" ? table.blank : key == "skip" ? table.skip : table.skip_columns) = value;
    table.path.resize(comma);
  }
  return table;
}

}  // namespace gsolve::formats
