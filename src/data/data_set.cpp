#include "data/data_set.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "support/stack.hpp"

namespace gsolve::data {

using syntax::ExprKind;

void DataSet::add(std::unique_ptr<syntax::Tree> tree) { add(std::move(tree), trees_.size()); }

void DataSet::add(std::unique_ptr<syntax::Tree> tree, size_t file) {
  syntax::Tree& own = *trees_.emplace_back(std::move(tree));
  syntax::Imported& imported = own.imported;
  for (const auto& supplier : imported.suppliers) suppliers_.emplace_back(supplier.get(), file);
  for (const syntax::Statement& assignment : own.statements) {
    const syntax::Expr* name = assignment.target;
    Entry*& entry = by_name_[name->text];
    const bool is_default = std::ranges::count(imported.defaults, name->text) > 0;
    if (entry != nullptr && is_default && !entry->is_default) continue;
    if (entry != nullptr && !imported.replaces && entry->is_default == is_default) {
      throw Error(name->span, cat(code(name->text), " is assigned twice"))
          .note(entry->name->span, "it was first assigned here");
    }
    if (entry == nullptr) entry = &entries_.emplace_back();
    *entry = {.name = name,
              .expression = assignment.value,
              .value = {},
              .is_used = imported.has_fixed_names &&
                         std::ranges::count(imported.essentials, name->text) == 0,
              .is_default = is_default,
              .tree = &own,
              .file = file,
              .cells = std::exchange(imported.cells, {}),
              .labelling = std::exchange(imported.labelling, {}),
              .used = imported.used};
  }
}

void DataSet::request(const syntax::Request& request, const Budget& budget) {
  const auto take = [this](std::unique_ptr<syntax::Tree> tree, size_t file) {
    if (tree == nullptr) return;
    notes.insert(notes.end(), tree->imported.notes.begin(), tree->imported.notes.end());
    add(std::move(tree), file);
  };
  for (const auto& [supplier, file] : suppliers_) {
    std::unique_ptr<syntax::Tree> tree = supplier->read(request, budget);
    const Entry* known = find(request.name);
    if (tree != nullptr) tree->imported.replaces = trees_[file]->imported.replaces;
    const bool is_replaced = known != nullptr && known->tree->imported.replaces &&
                             (known->file > file || !trees_[file]->imported.replaces);
    if (!is_replaced) take(std::move(tree), file);
  }
  for (const auto& [supplier, file] : suppliers_) {
    if (!has(request.name)) take(supplier->derive(request, budget), file);
  }
}

void DataSet::advise(Error& error, const std::string& name) const {
  std::set<std::string> given{""};
  for (const auto& [supplier, file] : suppliers_) {
    if (const std::string advice = supplier->advice(name); given.insert(advice).second)
      error.note(advice);
  }
}

syntax::Labels DataSet::unused() const {
  syntax::Labels names;
  for (const Entry& entry : entries_) {
    if (!entry.is_used) names.push_back({entry.name->text, entry.name->span});
  }
  for (const auto& [supplier, file] : suppliers_)
    std::ranges::copy(supplier->unused(), back_inserter(names));
  return names;
}

DataSet::Entry* DataSet::find(const std::string& name) {
  const auto found = by_name_.find(name);
  return found != by_name_.end() ? found->second : nullptr;
}

std::vector<std::string> DataSet::names() const {
  std::vector<std::string> result;
  result.reserve(entries_.size());
  for (const Entry& entry : entries_) result.push_back(entry.name->text);
  return result;
}

std::optional<Error> DataSet::unused_warning(const std::vector<std::string>& parameters) const {
  constexpr size_t kMostListed = 12;
  syntax::Labels unused = this->unused();
  if (unused.empty()) return std::nullopt;
  const size_t count = unused.size();
  if (count > kMostListed) unused.resize(kMostListed);
  std::vector<std::string> listed;
  listed.reserve(unused.size() + 1);
  for (const syntax::Label& name : unused) listed.push_back(code(name.text));
  if (count > kMostListed) listed.push_back(cat("and ", count - kMostListed, " more"));
  Error warning(unused[0].span,
                cat("skipping ", join(listed, ", "), ", which the model does not ask for"));
  for (const syntax::Label& name : unused) {
    const std::string meant = closest_name(name.text, parameters);
    if (!meant.empty())
      warning.note(cat("by ", code(name.text), ", did you mean ", code(meant), "?"));
  }
  return warning;
}

std::vector<const syntax::Expr*> listed_members(const syntax::Expr& definition) {
  guard_stack();
  std::vector<const syntax::Expr*> members;
  const bool is_list = definition.kind == ExprKind::Set || definition.kind == ExprKind::List;
  const bool has_parts = definition.kind == ExprKind::Binary ||
                         (definition.kind == ExprKind::Call && definition.text == "$set");
  for (const syntax::Expr* child : definition.children) {
    if (is_list && (child->kind == ExprKind::Name || child->kind == ExprKind::String)) {
      members.push_back(child);
    } else if (has_parts) {
      const auto inner = listed_members(*child);
      members.insert(members.end(), inner.begin(), inner.end());
    }
  }
  return members;
}

}  // namespace gsolve::data
