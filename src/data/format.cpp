#include "data/format.hpp"

#include <algorithm>
#include <cctype>

#include "data/array.hpp"
#include "data/map.hpp"
#include "support/text.hpp"
#include "support/walk.hpp"

namespace gsolve {
namespace {

using Kind = Value::Kind;

std::string index_set_text(const Dimension& dimension) {
  const IntSet indices = dimension.indices();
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
  Writer(const Enums& enums, bool json) : enums_(enums), json_(json) {}

  std::string finish(const Value& value) {
    write(value);
    return std::move(out_);
  }

 private:
  template <typename WriteItem>
  void sequence(std::string_view open, size_t count, std::string_view close, WriteItem write_item) {
    const Walk walk(count);
    out_ += open;
    for (size_t i = 0; i < count; ++i) {
      if (i > 0) out_ += json_ ? "," : ", ";
      write_item(i);
    }
    out_ += close;
  }

  void items(std::string_view open, Values values, std::string_view close) {
    sequence(open, values.size(), close, [&](size_t i) { write(values[i]); });
  }

  void write(const Value& value) {
    switch (value.kind()) {
      case Kind::Int: return integer(value.integer(), value.enum_id());
      case Kind::String: {
        const Walk walk(value.string().size());
        out_ += quote(value.string());
        return;
      }
      case Kind::Pair:
      case Kind::Tuple:
        return sequence(json_ ? "[" : "(", value.tuple_size(), json_ ? "]" : ")",
                        [&](size_t i) { write(value.part(i)); });
      case Kind::Array:
        if (json_) return nested(value.array(), 0, 0);
        return literal(value.array());
      case Kind::IntSet: return int_set(value.int_set(), value.enum_id());
      case Kind::ValueSet:
        return items(json_ ? "{\"set\":[" : "{", value.array().items(), json_ ? "]}" : "}");
      case Kind::Map: {
        const auto& entries = value.map().entries();
        return sequence("[", entries.size(), "]",
                        [&](size_t i) { write(Value::tuple(entries[i].key, entries[i].value)); });
      }
      default: out_ += json_ ? "null" : "_";
    }
  }

  void integer(int64_t value, EnumId type) {
    const std::string* name = enums_.name_of(value, type);
    out_ += name == nullptr         ? std::to_string(value)
            : json_                 ? quote(*name)
            : is_constructed(*name) ? *name
                                    : dzn_name(*name);
  }

  void int_set(const IntSet& set, EnumId type) {
    const char* open = json_ ? "{\"set\":[" : "{";
    const char* close = json_ ? "]}" : "}";
    if (!set.empty() && enums_.name_of(set.min(), type) != nullptr &&
        enums_.name_of(set.max(), type) != nullptr) {
      const std::vector<int64_t> members = set.values();
      return sequence(open, members.size(), close, [&](size_t i) { integer(members[i], type); });
    }
    if (!json_) {
      const Walk walk(set.intervals().size());
      out_ += set.to_string();
      return;
    }
    sequence(open, set.intervals().size(), close, [&](size_t i) {
      const auto [lo, hi] = set.intervals()[i];
      out_ += lo == hi ? cat(lo) : cat("[", lo, ",", hi, "]");
    });
  }

  void nested(const Array& array, size_t axis, size_t outer) {
    sequence("[", array.extent(axis), "]", [&](size_t i) {
      const size_t position = outer * array.extent(axis) + i;
      if (axis + 1 < array.rank()) return nested(array, axis + 1, position);
      write(array.items()[position]);
    });
  }

  void literal(const Array& array) {
    const std::vector<Dimension> dimensions = array.dimensions();
    const bool from_one = std::all_of(dimensions.begin(), dimensions.end(), [](const Dimension& d) {
      return d.size() == 0 || (d.is_range() && d.index_at(0).integer() == 1);
    });
    if (from_one && array.rank() == 1) return items("[", array.items(), "]");
    if (from_one && array.rank() == 2 && array.size() > 0) {
      const Walk walk(0);
      for (size_t row = 0; row < array.extent(0); ++row) {
        items(row == 0 ? "[| " : " | ",
              array.items().subspan(row * array.extent(1), array.extent(1)),
              row + 1 < array.extent(0) ? "\n" : " |]");
      }
      return;
    }
    out_ += cat("array", array.rank(), "d(");
    for (const Dimension& dimension : dimensions) out_ += index_set_text(dimension) + ", ";
    items("[", array.items(), "])");
  }

  const Enums& enums_;
  bool json_;
  std::string out_;
};

}  // namespace

std::string dzn_name(const std::string& name) {
  return is_identifier(name) ? name : cat("'", name, "'");
}

std::string to_dzn(const Value& value, const Enums& enums) {
  return Writer(enums, false).finish(value);
}

std::string to_json(const Value& value, const Enums& enums) {
  return Writer(enums, true).finish(value);
}

std::string to_text(const Value& value, const Enums& enums) {
  if (value.is(Kind::String)) return value.string();
  const std::string* name =
      value.is_int() ? enums.name_of(value.integer(), value.enum_id()) : nullptr;
  return name != nullptr ? *name : to_dzn(value, enums);
}

std::string describe(const Value& value) {
  switch (value.kind()) {
    case Kind::Nothing: return "no value";
    case Kind::Int: return cat("the integer ", value.integer());
    case Kind::Term: return "a decision variable";
    case Kind::Wildcard: return "`_`";
    case Kind::String: return "a string";
    case Kind::Pair:
    case Kind::Tuple: return cat("a tuple of ", value.tuple_size());
    case Kind::Array:
      return value.array().is_list() ? cat("a list of ", value.array().size())
                                     : cat("an array ", describe_indices(value.array()));
    case Kind::Map: return "a map";
    default: return "a set";
  }
}

std::string element_name(const std::string& name, const Value& collection, size_t position,
                         const Enums& enums) {
  if (!collection.is(Kind::Array)) return cat(name, "[", position + 1, "]");
  const std::string index = to_dzn(collection.array().index_of(position), enums);
  return cat(name, "[", collection.array().rank() > 1 ? index.substr(1, index.size() - 2) : index,
             "]");
}

std::string describe_indices(const Array& array) {
  std::vector<std::string> parts;
  for (const Dimension& dimension : array.dimensions()) parts.push_back(index_set_text(dimension));
  return cat("[", join(parts, ", "), "]");
}

}  // namespace gsolve
