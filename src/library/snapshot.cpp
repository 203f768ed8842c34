// As bytes, a snapshot is a row of fields. Each is its length, a colon and its text.

#include "library/snapshot.hpp"

#include <charconv>

#include "support/files.hpp"
#include "syntax/parse.hpp"

namespace gsolve {
namespace {

using flatten::ImportedFiles;
using library::Entry;

constexpr std::string_view kFormat = "gsolve snapshot 1";
constexpr bool Entry::*kFlags[] = {&Entry::is_data, &Entry::is_file, &Entry::is_bundled,
                                   &Entry::is_generated, &Entry::is_start};

void gather_imports(const SourcePtr& source, ImportedFiles& files, const Budget& budget) {
  const auto tree = syntax::parse_model(source, budget);
  for (const syntax::Statement& statement : tree->statements) {
    if (statement.kind != syntax::StatementKind::Import ||
        statement.value->kind == syntax::ExprKind::Name)
      continue;
    const flatten::ImportedPath imported(*statement.value);
    if (files.contains(imported.key)) continue;
    gather_imports(files[imported.key] = read_source(imported.path, budget), files, budget);
  }
}

struct Writer {
  std::string bytes;

  void text(std::string_view field) { bytes.append(cat(field.size(), ":")).append(field); }
  void number(int64_t field) { text(cat(field)); }
  void source(const Source& field) {
    text(field.name);
    text(field.text);
    number(field.first_line);
  }
};

struct Reader {
  std::string_view rest;

  static Error damage() { return Error("this saved model is damaged"); }
  static int64_t value_of(std::string_view digits, int64_t most) {
    int64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto read = std::from_chars(digits.data(), end, value);
    if (read.ec != std::errc() || read.ptr != end || value < 0 || value > most) throw damage();
    return value;
  }

  std::string text() {
    const size_t colon = rest.find(':');
    if (colon == std::string_view::npos) throw damage();
    const auto size =
        static_cast<size_t>(value_of(rest.substr(0, colon), std::ssize(rest.substr(colon + 1))));
    std::string field(rest.substr(colon + 1, size));
    rest.remove_prefix(colon + 1 + size);
    return field;
  }
  int number(int most = INT32_MAX) { return static_cast<int>(value_of(text(), most)); }
  SourcePtr source() { return std::make_shared<Source>(Source{text(), text(), false, number()}); }
};

}  // namespace

Snapshot library::snapshot_of(Session& session, const std::vector<Input>& more) {
  std::vector<Entry> entries = session.history();
  ImportedFiles files = session.instance().program().files;
  for (Entry& entry : read_all(more, session.budget())) {
    if (entry.imports) files.insert(entry.imports->begin(), entry.imports->end());
    if (!entry.is_data && !is_flatzinc_path(entry.source->name))
      gather_imports(entry.source, files, session.budget());
    entries.push_back(std::move(entry));
  }
  for (Entry& entry : entries) entry.imports.reset();
  if (!entries.empty()) entries[0].imports = std::make_shared<ImportedFiles>(std::move(files));
  return {std::make_shared<std::vector<Entry>>(std::move(entries))};
}

std::string Snapshot::to_bytes() const {
  Writer out;
  out.text(kFormat);
  out.number(std::ssize(*entries));
  for (const Entry& entry : *entries) {
    for (const auto flag : kFlags) out.number(entry.*flag ? 1 : 0);
    out.number(static_cast<int64_t>(entry.replaces));
    out.source(*entry.source);
    out.text(entry.table ? entry.table->text : "");
    out.number(entry.imports ? std::ssize(*entry.imports) : 0);
    if (!entry.imports) continue;
    for (const auto& [key, source] : *entry.imports) {
      out.text(key);
      out.source(*source);
    }
  }
  return std::move(out.bytes);
}

Snapshot Snapshot::from_bytes(std::string_view bytes) {
  Reader in{bytes};
  if (in.text() != kFormat) throw Error("this model was saved by a later release of gsolve");
  auto entries = std::make_shared<std::vector<Entry>>();
  for (int left = in.number(); left > 0; --left) {
    Entry& entry = entries->emplace_back();
    for (const auto flag : kFlags) entry.*flag = in.number(1) == 1;
    entry.replaces =
        static_cast<Entry::Replaces>(in.number(static_cast<int>(Entry::Replaces::Files)));
    entry.source = in.source();
    entry.table = formats::as_table_argument(in.text());
    auto files = std::make_shared<ImportedFiles>();
    for (int imports = in.number(); imports > 0; --imports) {
      std::string key = in.text();
      files->emplace(std::move(key), in.source());
    }
    entry.imports = std::move(files);
  }
  if (!in.rest.empty()) throw Reader::damage();
  return {std::move(entries)};
}

}  // namespace gsolve
