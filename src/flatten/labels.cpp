#include "flatten/labels.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "data/format.hpp"
#include "data/labelled.hpp"
#include "flatten/sizes.hpp"
#include "support/numbers.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Expr;
using syntax::ExprKind;
using syntax::Label;
using syntax::Request;
using syntax::StatementKind;

constexpr std::string_view kAnySize = "_";

Request::Kind kind_of(syntax::Type::Base base) {
  switch (base) {
    case syntax::Type::Base::Values: return Request::Kind::Bounded;
    case syntax::Type::Base::Float: return Request::Kind::Float;
    case syntax::Type::Base::String: return Request::Kind::String;
    default: return Request::Kind::Integer;
  }
}

/// Tables are read before anything is evaluated, as they may give the sizes.
std::optional<int64_t> blank_of(const syntax::Type& type) {
  using Role = syntax::Type::Role;
  if (type.role != Role::Clue && type.role != Role::Kept) return {};
  return whole_number(type.role_arguments[0]->span.text());
}

std::optional<int64_t> number_in(const Label& label) {
  const std::optional<int64_t> number = whole_number(label.text);
  return number && std::to_string(*number) == label.text ? number : std::nullopt;
}

bool are_numbers(const syntax::Labels& labels) {
  return !labels.empty() && std::ranges::all_of(labels, [](const Label& label) {
    return number_in(label).has_value();
  });
}

/// If the labels count from 0 or 1, in any order: which of them comes first, second and so on.
std::vector<size_t> order_of_count(const syntax::Labels& labels) {
  if (!are_numbers(labels)) return {};
  std::vector<size_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t i) { return number_in(labels[i]); });
  const int64_t first = number_in(labels[order[0]]).value_or(-1);
  for (size_t i = 0; i < order.size(); ++i) {
    if ((first != 0 && first != 1) ||
        number_in(labels[order[i]]) != first + static_cast<int64_t>(i))
      return {};
  }
  return order;
}

/// Empty unless its indices are an enum's members that have names, or are strings.
std::optional<data::Names> names_in(const data::Dimension& dimension, const data::Enums& enums,
                                    const Span& span) {
  if (dimension.enum_id() == 0 && !dimension.is_keyed()) return {};
  syntax::Labels labels;
  for (size_t i = 0; i < dimension.size(); ++i) {
    const data::Value index = dimension.index_at(i);
    if (dimension.is_keyed() && !index.is(data::Value::Kind::String)) return {};
    if (labels.emplace_back(Label{to_text(index, enums), span}).text.starts_with("to_enum("))
      return {};
  }
  return data::Names(std::move(labels), {},
                     dimension.is_keyed()
                         ? "the indices"
                         : cat("the members of ", code(enums[dimension.enum_id()].name)));
}

}  // namespace

std::string Labels::key_of(const Expr& indices) const {
  const Expr* meant = &indices;
  for (size_t step = 0; step < definitions_.size() && meant->kind == ExprKind::Name &&
                        definitions_.contains(meant->text);
       ++step)
    meant = definitions_.at(meant->text);
  if (meant->kind == ExprKind::Name) return meant->text;
  if (meant->kind == ExprKind::Call && meant->text == "named" && !meant->children.empty())
    meant = meant->children[0];
  std::string key(meant->span.text());
  std::erase_if(key,
                [](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '(' || c == ')'; });
  return key;
}

std::vector<const Labels::Declared*> Labels::declare(const std::vector<Step>& steps) {
  std::vector<const Declared*> added;
  for (const Step& step : steps) {
    const syntax::Statement& s = *step.statement;
    if (s.kind == StatementKind::Let && s.target->kind == ExprKind::Name)
      definitions_[s.target->text] = s.value;
    if (s.kind == StatementKind::Enum) enums_.insert(s.target->text);
    if (s.kind == StatementKind::Enum && !s.flag)
      added.push_back(&(declared_[s.target->text] = {{s.target->text, Request::Kind::Enum}, ""}));
    if (s.kind != StatementKind::Param) continue;
    for (const auto& [name, dimensions] : s.declarators) {
      Declared own{
          {name->text, kind_of(s.type.base), {}, s.type.is_set, s.type.is_list, blank_of(s.type)},
          s.type.values != nullptr ? key_of(*s.type.values) : "",
          s.value != nullptr};
      for (const Expr* dimension : dimensions) own.request.axes.push_back(key_of(*dimension));
      added.push_back(&(declared_[name->text] = std::move(own)));
    }
  }
  return added;
}

void Labels::prepare(const std::vector<Step>& steps) {
  const std::vector<const Declared*> added = declare(steps);
  for (const Declared* own : added) {
    const Entry* given = data_.find(own->request.name);
    // One string is the data's title, and names nothing.
    if (own->request.name == "name" && own->has_default && !own->request.axes.empty() &&
        given != nullptr && given->expression->kind == ExprKind::String)
      data_.hide(own->request.name);
    data_.request(own->request, budget_);
    if (Entry* entry = data_.find(own->request.name))
      data::take_labels_from_keys(*entry, own->request, budget_);
  }
  for (const Declared* own : added) take_names(*own);
  take_labels(added);
  for (const Declared* own : added) {
    if (const Entry* entry = data_.find(own->request.name)) take_members(*own, entry->labelling);
  }
  for (const Declared* own : added) supply(*own);
  infer_sizes(steps, data_);
  supply_count(steps);
}

void Labels::take_names(const Declared& declared) {
  const Request& request = declared.request;
  const Entry* entry = data_.find(request.name);
  if (request.name != "name" || request.kind != Request::Kind::String || request.axes.size() != 1 ||
      entry == nullptr || entry->expression->kind != ExprKind::List ||
      (!entry->labelling.axes.empty() && !entry->labelling.axes[0].empty()))
    return;
  syntax::Labels labels;
  for (const Expr* item : entry->expression->children) {
    if (item->kind != ExprKind::String) return;
    labels.push_back({item->text, item->span});
  }
  const bool has_key = request.axes[0] != kAnySize;
  families_.push_back({{std::move(labels), {}, "the values of `name`"},
                       {has_key ? request.axes[0] : "1..n"},
                       true});
}

void Labels::take_labels(std::vector<const Declared*> declared) {
  const auto entry_of = [this](const Declared* own) { return data_.find(own->request.name); };
  std::erase_if(declared, [&](const Declared* own) {
    return entry_of(own) == nullptr || own->request.axes.empty() ||
           entry_of(own)->labelling.axes.size() != own->request.axes.size();
  });
  std::ranges::stable_sort(declared, {}, [&](const Declared* own) {
    const Entry& entry = *entry_of(own);
    return std::pair(-std::ranges::max(entry.expression->shape), entry.file);
  });
  for (const Declared* own : declared) {
    const syntax::Labelling& labelling = entry_of(own)->labelling;
    const std::vector<std::string>& keys = own->request.axes;
    // The header goes first: rows are sorted more often than columns are.
    for (size_t axis = keys.size(); axis-- > 0;) {
      if (!labelling.axes[axis].empty())
        take(labelling.axes[axis], labelling.aliases, keys[axis], own->request.name,
             keys[axis] == keys[0]);
    }
  }
}

Labels::Family* Labels::family_for(const syntax::Labels& labels, const std::string& key) {
  for (Family& family : families_) {
    const size_t known = family.names.count_known(labels);
    if (known == labels.size() && known == family.names.size()) return &family;
    if (known > 0 && family.keys.contains(key)) return &family;
  }
  return nullptr;
}

const Labels::Family* Labels::family_of(const std::string& key) const {
  const auto found = std::ranges::find_if(families_, [&](const Family& family) {
    return family.has_things && family.keys.contains(key);
  });
  return found != families_.end() ? &*found : nullptr;
}

void Labels::take(const syntax::Labels& labels, const syntax::Labels& aliases,
                  const std::string& key, const std::string& name, bool has_things) {
  Family* family = family_for(labels, key);
  if (family == nullptr && order_of_count(labels).empty()) {
    if (const Family* other = family_of(key);
        other != nullptr && has_things && !enums_.contains(key)) {
      data_.notes.emplace_back(labels[0].span,
                               cat("none of these labels is among ", other->names.origin(),
                                   ", so the two go together by position"));
    }
    family = &families_.emplace_back(
        Family{{labels, aliases, cat("the labels of ", code(name))}, {}, has_things});
  }
  if (family != nullptr && key != kAnySize) family->keys.insert(key);
}

void Labels::take_members(const Declared& declared, const syntax::Labelling& labelling) {
  syntax::Labels members = labelling.members;
  if (members.empty()) return;
  const std::string key = declared.type.empty() ? "1..n" : declared.type;
  const auto overlaps = [&](const Family& family) {
    return family.has_things && family.names.count_known(members) > 0;
  };
  auto family = std::ranges::find_if(families_, overlaps);
  const bool is_numbered = are_numbers(members) || are_numbers(labelling.aliases);
  if (family == families_.end() && are_numbers(members)) {
    std::ranges::sort(members, {}, number_in);
    // Numbers from 1 are positions, if there are no gaps or other data says how many there are.
    const Family* named = family_of(key);
    if (number_in(members[0]) >= 1 &&
        (number_in(members.back()) == std::ssize(members) || data_.has("n") || named != nullptr)) {
      vertices_ = {named != nullptr ? named->names.size() : members.size(), members[0].span};
      return;
    }
  }
  if (family == families_.end()) {
    if (const Family* other = family_of(key)) other->names.position_of(members[0]);
    family = families_.insert(
        family, {{members, labelling.aliases, cat("the vertices of ", code(declared.request.name))},
                 {},
                 true});
  }
  family->keys.insert(key);
  family->names.are_numbers_labels = is_numbered;
  vertices_ = {family->names.size(), members[0].span};
}

void Labels::supply(const Declared& declared) {
  const Request& request = declared.request;
  if (data_.has(request.name)) return;
  const Family* family = request.kind == Request::Kind::Enum ? family_of(request.name) : nullptr;
  if (request.name == "name" && request.kind == Request::Kind::String && request.axes.size() == 1) {
    const auto is_on_n = [](const auto& own) {
      return own.second.type == "1..n" || std::ranges::count(own.second.request.axes, "1..n") > 0;
    };
    const auto first = std::ranges::find(families_, true, &Family::has_things);
    family = request.axes[0] != kAnySize               ? family_of(request.axes[0])
             : std::ranges::any_of(declared_, is_on_n) ? family_of("1..n")
             : first != families_.end()                ? &*first
                                                       : nullptr;
  }
  if (family == nullptr || family->names.size() == 0) return;
  auto tree = std::make_unique<syntax::Tree>();
  const Span& span = family->names.labels()[0].span;
  Expr* list = tree->make(ExprKind::List, span);
  for (const auto& [text, where] : family->names.labels())
    list->children.push_back(tree->make_text(ExprKind::String, where, text));
  tree->add_assignment(tree->make_text(ExprKind::Name, span, request.name), list);
  data_.add(std::move(tree));
}

void Labels::supply_count(const std::vector<Step>& steps) {
  if (!vertices_ || data_.has("n") || !declared_.contains("n") ||
      !declared_.at("n").request.axes.empty())
    return;
  const auto [count, span] = *vertices_;
  auto tree = std::make_unique<syntax::Tree>();
  tree->add_assignment(tree->make_text(ExprKind::Name, span, "n"),
                       tree->make_integer(span, static_cast<int64_t>(count)));
  data_.add(std::move(tree));
  infer_sizes(steps, data_);
}

std::vector<size_t> Labels::order_of(const syntax::Labels& labels, const std::string& key,
                                     const std::optional<data::Dimension>& dimension,
                                     const data::Enums& enums) {
  const std::optional<data::Names> own =
      dimension ? names_in(*dimension, enums, labels[0].span) : std::nullopt;
  if (own && (own->count_known(labels) > 0 || order_of_count(labels).empty()))
    return own->order_of(labels, true);
  // Those of a part of the things, as for `2..n`, follow the order of the whole.
  for (const Family& family : families_) {
    const auto is_index = [&](const Label& label) {
      const std::optional<size_t> position = family.names.find(label.text);
      return position && dimension->position_of(static_cast<int64_t>(*position) + 1);
    };
    if (dimension && dimension->size() == labels.size() && labels.size() < family.names.size() &&
        std::ranges::all_of(labels, is_index))
      return family.names.order_of(labels, false);
  }
  const Family* family = family_for(labels, key);
  if (family == nullptr) return order_of_count(labels);
  return family->names.order_of(labels, true);
}

void Labels::renumber_members(Entry& entry, const Declared& declared,
                              const data::Parameter& parameter, const data::Enums& enums) {
  const syntax::Labels members = std::exchange(entry.labelling.members, {});
  const std::optional<data::Names> own =
      parameter.enum_id != 0
          ? names_in(data::Dimension(parameter.allowed, parameter.enum_id), enums, members[0].span)
          : std::nullopt;
  const Family* family = family_for(members, declared.type.empty() ? "1..n" : declared.type);
  const data::Names* names = own ? &*own : family != nullptr ? &family->names : nullptr;
  const int64_t first =
      declared.type.empty() || parameter.allowed.empty() ? 1 : parameter.allowed.min();
  std::vector<int64_t> numbers;
  numbers.reserve(members.size());
  for (const Label& member : members) {
    numbers.push_back(names != nullptr
                          ? checked_add(first, static_cast<int64_t>(names->position_of(member)))
                          : number_in(member).value_or(0));
  }
  Decimals& values = entry.expression->numbers;
  for (size_t i = 0; i < values.size(); ++i) {
    entry.cells.push_back(members[values[i].units - 1].span);
    values.set(i, {numbers[values[i].units - 1]});
  }
}

const data::Names* Labels::arrange(Entry& entry, const data::Parameter& parameter,
                                   const data::Enums& enums) {
  const Declared& declared = declared_.at(parameter.name->text);
  if (!entry.labelling.members.empty()) {
    renumber_members(entry, declared, parameter, enums);
    entry.has_positions = true;
  }
  const std::vector<syntax::Labels> axes = std::exchange(entry.labelling.axes, {});
  const std::vector<std::string>& keys = declared.request.axes;
  if (!axes.empty() && axes.size() == keys.size() && axes.size() == parameter.dimensions.size()) {
    std::vector<std::vector<size_t>> orders(axes.size());
    for (size_t axis = 0; axis < axes.size(); ++axis) {
      if (!axes[axis].empty())
        orders[axis] = order_of(axes[axis], keys[axis], parameter.dimensions[axis], enums);
    }
    // The rows of a square table that has only a header are in the header's order.
    for (size_t axis = 0; axis < 2 && axes.size() == 2 && keys[0] == keys[1] &&
                          entry.expression->shape[0] == entry.expression->shape[1];
         ++axis) {
      const bool is_bare = axes[axis].empty() ||
                           (!order_of_count(axes[axis]).empty() && !are_numbers(axes[1 - axis]));
      if (is_bare && !axes[1 - axis].empty() && keys[0] != kAnySize)
        orders[axis] = orders[1 - axis];
    }
    data::reorder(entry, orders);
  }
  const Family* family =
      entry.has_positions || parameter.enum_id != 0 ? nullptr : family_of(declared.type);
  return family != nullptr ? &family->names : nullptr;
}

}  // namespace gsolve::flatten
