#include "support/text.hpp"

#include <algorithm>
#include <cctype>

#include "data/collections.hpp"
#include "data/format.hpp"
#include "flatten/builtin.hpp"
#include "flatten/terms.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve::flatten {
namespace {

struct Directive {
  bool is_left_aligned = false;
  bool has_zeros = false;
  size_t width = 0;
  std::optional<int> places;
  char letter = '\0';
};

/// Reads what follows a `%` off the front of `rest`.
Directive take_directive(std::string_view& rest) {
  constexpr size_t kWidest = 10'000;
  Directive directive;
  for (; !rest.empty() && directive.letter == '\0'; rest.remove_prefix(1)) {
    const char c = rest.front();
    if (c == '-') {
      directive.is_left_aligned = true;
    } else if (c == '.') {
      directive.places = 0;
    } else if (c >= '0' && c <= '9' && directive.places) {
      directive.places = std::min(*directive.places * 10 + (c - '0'), Decimal::kMostPlaces);
    } else if (c == '0' && directive.width == 0) {
      directive.has_zeros = true;
    } else if (c >= '0' && c <= '9') {
      directive.width = std::min(directive.width * 10 + (c - '0'), kWidest);
    } else {
      directive.letter = c;
    }
  }
  if (directive.letter == '\0' || (directive.places && directive.letter != 'f') ||
      std::string_view("dfswc%n").find(directive.letter) == std::string_view::npos) {
    throw Error("the format has an unknown `%` directive")
        .note("use %d, %.2f, %s, %w, %c, %n or %%");
  }
  return directive;
}

std::string with_places(Decimal number, int places) {
  const Decimal near = number.rounded(places);
  if (near.is_infinite() || near.places == places) return near.to_string();
  return cat(near.to_string(), near.places == 0 ? "." : "", std::string(places - near.places, '0'));
}

std::string field(Runtime& runtime, const Directive& directive, const Value& value) {
  if (value.is(Value::Kind::Nothing)) throw Error("a term has no value in this solution");
  std::string text;
  if (directive.letter == 'd') {
    text = std::to_string(known_int(value));
  } else if (directive.letter == 'f') {
    text = with_places(known_number(value), directive.places.value_or(Decimal::kInexactDigits));
  } else if (directive.letter == 'c' && value.is_int()) {
    text = to_utf8(static_cast<char32_t>(std::clamp<int64_t>(value.integer(), 0, 0x10FFFF)));
  } else {
    text = to_text(value, runtime.enums);
  }
  const size_t padding = directive.width - std::min(directive.width, character_count(text));
  if (directive.is_left_aligned) return text.append(padding, ' ');
  if (directive.has_zeros) return text.insert(text.starts_with('-') ? 1 : 0, padding, '0');
  return text.insert(0, padding, ' ');
}

Value format(Runtime& runtime, Values args) {
  std::string_view rest = known_string(args[0]);
  std::string text;
  size_t used = 1;
  while (!rest.empty()) {
    const char next = rest.front();
    rest.remove_prefix(1);
    const Directive directive = next == '%' ? take_directive(rest) : Directive();
    if (next != '%' || directive.letter == '%' || directive.letter == 'n') {
      text += directive.letter == 'n' ? '\n' : next;
    } else if (used++ < args.size()) {
      text += field(runtime, directive, args[used - 1]);
    }
  }
  if (used != args.size()) {
    throw Error(
        cat("the format needs ", counted(used - 1, "value"), ", but has ", args.size() - 1));
  }
  runtime.budget.admit_elements(text.size());
  return Value::of(std::move(text));
}

Value printf(Runtime& runtime, Values args) {
  runtime.print(format(runtime, args).string());
  return {};
}

template <bool kEndsLine>
Value print(Runtime& runtime, Values args) {
  std::string text;
  for (const Value& arg : args) text += field(runtime, {}, arg);
  runtime.print(kEndsLine ? text + '\n' : text);
  return {};
}

Value to_string(Runtime& runtime, Values args) { return Value::of(field(runtime, {}, args[0])); }

Value join_texts(Runtime& runtime, Values args) {
  // MiniZinc puts the separator first.
  const bool separator_first = args.size() == 2 && !args[1].is(Value::Kind::String);
  const std::string separator = args.size() == 1 ? "" : known_string(args[separator_first ? 0 : 1]);
  std::vector<std::string> parts;
  size_t size = 0;
  for (const Value& item : Elements(args[separator_first ? 1 : 0], runtime.budget)) {
    size += parts.emplace_back(field(runtime, {}, item)).size() + separator.size();
    runtime.budget.admit_elements(size);
  }
  return Value::of(join(parts, separator));
}

constexpr std::string_view kSpaces = " \t\n\r";

Value split(Runtime& runtime, Values args) {
  const std::string& text = known_string(args[0]);
  const bool is_by_spaces = args.size() == 1;
  const std::string separator = is_by_spaces ? " " : known_string(args[1]);
  if (separator.empty())
    throw Error("a separator cannot be empty").note("`to_list` gives the characters");
  std::vector<Value> parts;
  for (size_t begin = 0, end = 0; begin <= text.size(); begin = end + separator.size()) {
    end = std::min(is_by_spaces ? text.find_first_of(kSpaces, begin) : text.find(separator, begin),
                   text.size());
    if (end > begin || !is_by_spaces) parts.push_back(Value::of(text.substr(begin, end - begin)));
    runtime.budget.admit_elements(parts.size());
  }
  return Value::list(std::move(parts));
}

template <bool kIsWhole>
Value to_number(Runtime& /*runtime*/, Values args) {
  std::string_view text = known_string(args[0]);
  text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
  text = text.substr(0, text.find_last_not_of(kSpaces) + 1);
  const std::optional<Decimal> number = number_without_comma(text);
  if (number && (!kIsWhole || whole_number(text))) return Value::of(*number);
  throw Error(cat(code(quote(text)), " is no ", kIsWhole ? "integer" : "number", " of 64 bits"));
}

Value assertion(Runtime& runtime, Values args) {
  if (args[0].is_term()) {
    throw Error("`assert` cannot test a decision variable")
        .note("to require a constraint, write it as a statement");
  }
  if (known_truth(args[0])) return {};
  throw Error(args.size() == 1 ? "assertion failed" : to_text(args[1], runtime.enums));
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"print", 1, kAnyNumber, Pred, print<false>, "print(x, ...): prints the values"},
    {"println", 0, kAnyNumber, Pred, print<true>, "println(x, ...): prints the values and ends the line"},
    {"printf", 1, kAnyNumber, Pred, printf, "printf(format, x, ...): prints with %d, %.2f, %s, %w, %c, %n and %%, and widths such as %3d or %-8s"},
    {"format", 1, kAnyNumber, Func, format, "format(format, x, ...): the string that printf would print"},
    {"to_string", 1, 1, Func, to_string, "to_string(x): the string that print would print"},
    {"join", 1, 2, Func, join_texts, "join(xs), join(xs, separator): the elements as one string"},
    {"split", 1, 2, Func, split, "split(s), split(s, separator): the words of a string, or its parts between separators"},
    {"to_int", 1, 1, Func, to_number<true>, "to_int(s): the integer that a string spells"},
    {"to_float", 1, 1, Func, to_number<false>, "to_float(s): the number that a string spells"},
    {"concat", 1, 1, Func, join_texts, ""},
    {"assert", 1, 2, Pred, assertion, "assert(c, message): stops with the message unless c is true"},
};
// clang-format on

}  // namespace

std::span<const Builtin> text_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
