#include "answer/text.hpp"

#include <algorithm>
#include <cctype>

#include "support/int_set.hpp"
#include "support/text.hpp"
#include "support/walk.hpp"

namespace gsolve::answer {
namespace {

using Kind = Value::Kind;

bool is_keyed(const Value& index_set) {
  return index_set.intervals().empty() && !index_set.items().empty();
}

std::string index_set_text(const Value& set) {
  if (is_keyed(set))
    return to_dzn(Value(Kind::Array, {.items = {set.items().begin(), set.items().end()},
                                      .index_sets = {Value(Kind::Set, {})}}));
  const IntSet indices = members_of(set);
  if (indices.empty()) return "1..0";
  return indices.is_range() ? cat(indices.min(), "..", indices.max()) : indices.to_string();
}

bool is_identifier(std::string_view name) {
  constexpr std::string_view kKeywords[] = {
      "diff", "div", "else",   "elseif",   "endif",   "false", "if",   "in",    "intersect", "let",
      "mod",  "not", "subset", "superset", "symdiff", "then",  "true", "union", "where",     "xor"};
  if (std::ranges::count(kKeywords, name) > 0) return false;
  if (name.starts_with('_')) name.remove_prefix(1);
  return !name.empty() && isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         std::ranges::all_of(name, [](unsigned char c) { return isalnum(c) != 0 || c == '_'; });
}

/// Whether a member's name is a call, such as `to_enum(E,2)` or `Node(a)`, that reads back bare.
bool is_constructed(std::string_view name) {
  const size_t open = name.find('(');
  if (open == std::string_view::npos || !name.ends_with(')')) return false;
  return is_identifier(name.substr(0, open)) &&
         std::ranges::all_of(name.substr(open), [](unsigned char c) {
           return isalnum(c) != 0 || c == '_' || (c >= '(' && c <= '-');
         });
}

class Writer {
 public:
  explicit Writer(bool json) : json_(json) {}

  std::string finish(const Value& value) {
    write(value);
    return std::move(out_);
  }

 private:
  template <typename WriteItem>
  void sequence(std::string_view open, size_t count, std::string_view close, WriteItem write_item) {
    guard_stack();
    out_ += open;
    for (size_t i = 0; i < count; ++i) {
      if (i > 0) out_ += json_ ? "," : ", ";
      write_item(i);
    }
    out_ += close;
  }

  void items(std::string_view open, std::span<const Value> values, std::string_view close) {
    sequence(open, values.size(), close, [&](size_t i) { write(values[i]); });
  }

  void write(const Value& value) {
    switch (value.kind()) {
      case Kind::Open: out_ += json_ ? "null" : "_"; return;
      case Kind::Integer: return integer(value);
      case Kind::Decimal: return decimal(decimal_of(value));
      case Kind::String: out_ += quote(value.text()); return;
      case Kind::Tuple: return items(json_ ? "[" : "(", value.items(), json_ ? "]" : ")");
      case Kind::Array: return json_ ? nested(value, 0, 0) : literal(value);
      case Kind::Set: return set(value);
      case Kind::Map: return items("[", value.items(), "]");
    }
  }

  /// JSON has no infinity.
  void decimal(Decimal number) {
    out_ += json_ && number.is_infinite() ? quote(number.to_string()) : number.to_string();
  }

  void integer(const Value& value) {
    const std::string& name = value.text();
    out_ += name.empty()           ? std::to_string(value.integer())
            : json_                ? quote(name)
            : is_constructed(name) ? name
                                   : dzn_name(name);
  }

  void set(const Value& value) {
    const char* open = json_ ? "{\"set\":[" : "{";
    const char* close = json_ ? "]}" : "}";
    if (!value.items().empty()) return items(open, value.items(), close);
    if (!json_) {
      out_ += members_of(value).to_string();
      return;
    }
    sequence(open, value.intervals().size(), close, [&](size_t i) {
      const auto [lo, hi] = value.intervals()[i];
      out_ += lo == hi ? cat(lo) : cat("[", lo, ",", hi, "]");
    });
  }

  void nested(const Value& array, size_t axis, size_t outer) {
    const auto extent = static_cast<size_t>(extent_of(array.index_sets()[axis]));
    // An array with no elements can still have any number of rows.
    const Walk walk(array.items().empty() ? extent : 0);
    sequence("[", extent, "]", [&](size_t i) {
      const size_t position = outer * extent + i;
      if (axis + 1 < array.index_sets().size()) return nested(array, axis + 1, position);
      write(array.items()[position]);
    });
  }

  void literal(const Value& array) {
    const std::span<const Value> axes = array.index_sets();
    const bool from_one = std::ranges::all_of(axes, [](const Value& axis) {
      return extent_of(axis) == 0 || (axis.intervals().size() == 1 && axis.intervals()[0].lo == 1);
    });
    if (from_one && axes.size() == 1) return items("[", array.items(), "]");
    if (from_one && axes.size() == 2 && !array.items().empty()) {
      const auto width = static_cast<size_t>(axes[1].intervals()[0].hi);
      for (size_t at = 0; at < array.items().size(); at += width) {
        items(at == 0 ? "[| " : " | ", array.items().subspan(at, width),
              at + width < array.items().size() ? "\n" : " |]");
      }
      return;
    }
    if (axes.size() == 1 && is_keyed(axes[0])) {
      return sequence("[", array.items().size(), "]", [&](size_t i) {
        write(axes[0].items()[i]);
        out_ += ": ";
        write(array.items()[i]);
      });
    }
    out_ += cat("array", axes.size(), "d(");
    for (const Value& axis : axes) out_ += index_set_text(axis) + ", ";
    items("[", array.items(), "])");
  }

  bool json_;
  std::string out_;
};

}  // namespace

IntSet members_of(const Value& set) {
  return IntSet::covering({set.intervals().begin(), set.intervals().end()});
}

int64_t extent_of(const Value& index_set) {
  return is_keyed(index_set) ? std::ssize(index_set.items()) : members_of(index_set).size();
}

std::string to_dzn(const Value& value) { return Writer(false).finish(value); }
std::string to_json(const Value& value) { return Writer(true).finish(value); }

std::string to_dzn(std::span<const NamedValue> values) {
  std::string text;
  for (const auto& [name, value] : values) {
    const std::string literal = to_dzn(value);
    text += cat(dzn_name(name), literal.find('\n') == std::string::npos ? " = " : " =\n", literal,
                ";\n");
  }
  return text;
}

std::string to_json(std::span<const NamedValue> values) {
  std::vector<std::string> members;
  members.reserve(values.size());
  for (const auto& [name, value] : values) members.push_back(cat(quote(name), ":", to_json(value)));
  return cat("{", join(members, ","), "}");
}

std::string dzn_name(const std::string& name) {
  if (is_identifier(name)) return name;
  // No name can hold these, and a string stands for an enum's member as well.
  return name.find_first_of("'\n") != std::string::npos ? quote(name) : cat("'", name, "'");
}

std::string element_name(const std::string& name, const Value& collection, size_t position) {
  std::vector<std::string> indices;
  for (const Value& index : collection.indices_of(position)) indices.push_back(to_dzn(index));
  return cat(name, "[", join(indices, ", "), "]");
}

std::string describe_indices(std::span<const Value> index_sets) {
  std::vector<std::string> parts;
  for (const Value& axis : index_sets) {
    constexpr size_t kMostListed = 4;
    const bool is_long = is_keyed(axis) && axis.items().size() > kMostListed;
    parts.push_back(is_long ? cat("{", to_dzn(axis.items().front()), ", ..., ",
                                  to_dzn(axis.items().back()), "}")
                            : index_set_text(axis));
  }
  return cat("[", join(parts, ", "), "]");
}

}  // namespace gsolve::answer
