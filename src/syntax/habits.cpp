#include "syntax/habits.hpp"

#include <algorithm>
#include <cctype>

namespace gsolve::syntax {
namespace {

constexpr const char* kLoop =
    "write `foreach (i in s) ... end`, or as a constraint `all([c : i in s])`";
constexpr const char* kObjective =
    "an objective is written `solve max(e);` or `solve min(e);`, and no objective `solve;`";
constexpr const char* kParameter = "a parameter is declared `param n :: int;`";
constexpr const char* kVariable = "a variable is declared `var x :: 1..3;` or `var b :: bool;`";
constexpr const char* kArray =
    "an array is declared `var x[1..n] :: 1..9;` or `param a[1..n, 1..m] :: int;`";
constexpr const char* kDefinition =
    "write `func name(a, b) = e;` or `pred name(a, b) => ... end`, with no types";
constexpr const char* kImplication = "implication is `#=>`, and equivalence `#<=>`";
constexpr const char* kDistinct = "write `all_different(xs)`";
constexpr const char* kEndOfIf =
    "an `if` statement ends with `end`, and a choice between values is `cond(c, a, b)`";

constexpr std::pair<std::string_view, const char*> kWords[] = {
    {"int", kParameter},
    {"par", kParameter},
    {"string", "a parameter is declared `param s :: string;`"},
    {"float", "a parameter is declared `param p :: float;`, and a variable `var t :: 0..0.1..9;`"},
    {"array", kArray},
    {"new_array", kArray},
    {"new_list", kArray},
    {"include", "the global constraints need no `include`; a file is read by `import \"f.mdl\";`"},
    {"constraint", "a constraint needs no keyword: write `x #= 2;`"},
    {"forall", kLoop},
    {"for", kLoop},
    {"exists", "write `any([c : i in s])`"},
    {"while", "there is no `while`; write `foreach (i in 1..n, until(c)) ... end`, or recurse"},
    {"endif", kEndOfIf},
    {"predicate", kDefinition},
    {"function", kDefinition},
    {"def", kDefinition},
    {"satisfy", kObjective},
    {"maximize", kObjective},
    {"minimize", kObjective},
    {"maximise", kObjective},
    {"minimise", kObjective},
    {"where", kComprehensionAdvice},
    {"xor", "exclusive or is `#^`"},
    {"all_distinct", kDistinct},
    {"distinct", kDistinct},
    {"card", "the number of elements is `len(xs)`"},
    {"length", "the number of elements is `len(xs)`"},
    {"bool2int", "a constraint is already 0 or 1, so it needs no conversion"},
};

constexpr std::string_view kReserved[] = {
    "and", "div",  "else",   "elseif", "end",   "enum", "false", "foreach", "func",
    "if",  "in",   "import", "let",    "mod",   "not",  "notin", "or",      "output",
    "rem", "pred", "param",  "return", "solve", "show", "then",  "true",    "var"};

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

bool is_name(std::string_view word) {
  return !word.empty() && isalpha(static_cast<unsigned char>(word[0])) != 0 && !is_reserved(word);
}

/// The tokens around a fault.
class Scene {
 public:
  Scene(std::span<const Span> tokens, const Position& at) : tokens_(tokens) {
    const auto is_before = [&](const Span& token) {
      return std::pair(token.line(), token.column()) < std::pair(at.line, at.column);
    };
    fault_ = std::ranges::partition_point(tokens, is_before) - tokens.begin();
    for (start_ = fault_; start_ > 0; --start_) {
      if (is_among(word(start_ - 1), {";", "end", "=>", "then", "else"})) break;
    }
    for (ptrdiff_t i = start_; i < fault_; ++i) {
      if (is_among(word(i), {"(", "[", "{", "[|"})) open_.push_back(i);
      if (!is_among(word(i), {")", "]", "}", "|]"}) || open_.empty()) continue;
      last_closed_ = open_.back();
      open_.pop_back();
      if (word(last_closed_ - 1) == "foreach") start_ = i + 1;
    }
  }

  /// A slip that the parser went past.
  std::optional<Error> earlier_slip() const {
    for (ptrdiff_t i = start_; i < std::ssize(tokens_) && (i <= fault_ || word(i) != ";"); ++i) {
      const bool goes_on = i + 1 < fault_ && tokens_[i + 1].column() > tokens_[start_].column() &&
                           is_among(word(i + 2), {"(", ";"}) && word(fault_ - 1) != "." &&
                           word(fault_) != ".";
      if (is_full_stop(tokens_[i]) && !goes_on)
        return Error(tokens_[i], "expected `;`, found `.`").note(kFullStopAdvice);
    }
    bool is_endif_a_name = false;
    for (ptrdiff_t i = 0; i <= fault_; ++i) {
      if (word(i) == "output" && word(i + 1) == "[") {
        return Error(tokens_[i + 1], "expected a statement, found `[`")
            .note("write `output println(x); end`, or name the values with `show x, y;`");
      }
      if (word(i) != "endif") continue;
      is_endif_a_name = is_endif_a_name || is_among(word(i - 1), {"let", "var", "param", ",", "("});
      if (word(i - 1) == ";" && !is_endif_a_name)
        return Error(tokens_[i], "expected `end`, found `endif`").note(kEndOfIf);
    }
    return {};
  }

  std::string advice() const {
    for (const auto rule :
         {&Scene::on_reserved_word, &Scene::on_statement, &Scene::on_brackets, &Scene::on_symbol}) {
      if (std::string text = (this->*rule)(); !text.empty()) return text;
    }
    return "";
  }

  bool is_at_end() const { return fault_ == std::ssize(tokens_); }

 private:
  std::string_view word(ptrdiff_t i) const {
    return i >= 0 && i < std::ssize(tokens_) ? tokens_[i].text() : "";
  }

  std::string on_reserved_word() const {
    const std::string_view name = word(fault_);
    const bool is_declared = is_among(word(fault_ - 1), {"param", "var", "let", "enum", "show"});
    if (!is_reserved(name) || (!is_declared && !is_among(word(fault_ + 1), {"[", "::"}))) return "";
    return cat(code(name), " is a reserved word; as a name it goes in quotes: `'", name, "'`");
  }

  std::string on_statement() const {
    const std::string_view first = word(start_);
    const bool is_at_colon = word(fault_) == ":";
    if (first == "var" && (is_at_colon || fault_ == start_ + 1 || is_name(word(fault_))))
      return kVariable;
    if (first == "param" && is_at_colon) return kParameter;
    if (first == "bool" && is_at_colon) return "a parameter is declared `param b :: bool;`";
    if (first == "set" && word(start_ + 1) == "of")
      return "write `param s :: set of int;` for a set from the data, or `let s = 1..n;`";
    if (first == "solve" && fault_ > start_ + 1) return kObjective;
    const char* advice = fault_ > start_ ? advice_on_word(first) : nullptr;
    // These two are common as names.
    if (advice == nullptr || is_among(first, {"length", "card"})) return "";
    return first == "constraint" && word(start_ + 1) == "forall"
               ? cat(advice, "; for `forall`, ", kLoop)
               : advice;
  }

  std::string on_brackets() const {
    const auto aggregate = [&](ptrdiff_t bracket) {
      const std::string_view name = word(bracket - 1);
      if (const char* advice = advice_on_word(name)) return std::string(advice);
      if (name == "foreach") return std::string("write `foreach (i in s, condition) ... end`");
      return is_name(name) ? cat("write `", name, "([e : i in s])`") : "";
    };
    if (word(fault_) == "(" && word(fault_ - 1) == ")") return aggregate(last_closed_);
    if (open_.empty()) return word(fault_) == "," ? kFullStopAdvice : "";
    if (word(open_.back()) == "(")
      return is_among(word(fault_), {":", "where"}) ? aggregate(open_.back()) : "";
    if (!is_among(word(open_.back()), {"[", "{"})) return "";
    for (ptrdiff_t i = open_.back(); i <= fault_; ++i) {
      if (word(i) == "where" || (word(i) == "|" && is_among(word(i + 2), {"in", ","})))
        return kComprehensionAdvice;
    }
    return word(fault_) == "|" ? kComprehensionAdvice : "";
  }

  std::string on_symbol() const {
    const std::string_view found = word(fault_);
    if (found == ">" && word(fault_ - 1) == "-") return kImplication;
    if (found == "=")
      return "`#=` constrains, `==` tests, `:=` assigns, and `let x = ...` names a value";
    if (found == "if") return kEndOfIf;
    const char* advice = is_among(found, {"xor", "endif"}) ? advice_on_word(found) : nullptr;
    return advice != nullptr ? advice : "";
  }

  std::span<const Span> tokens_;
  ptrdiff_t fault_;
  /// Of the statement.
  ptrdiff_t start_;
  /// The statement's brackets.
  std::vector<ptrdiff_t> open_;
  ptrdiff_t last_closed_ = 0;
};

}  // namespace

std::optional<Error> explained_by_habit(std::span<const Span> tokens, const Error& error) {
  if (!error.position()) return {};
  const Scene scene(tokens, error.position().value_or(Position()));
  if (std::optional<Error> slip = scene.earlier_slip()) return slip;
  if (scene.is_at_end() || error.has_notes()) return {};
  const std::string advice = scene.advice();
  if (advice.empty()) return {};
  return Error(error).note(advice);
}

const char* advice_on_word(std::string_view word) {
  for (const auto& [theirs, advice] : kWords) {
    if (theirs == word) return advice;
  }
  return nullptr;
}

bool is_full_stop(const Span& span) {
  if (span.text() != ".") return false;
  const std::string& text = span.source->text;
  const size_t next = text.find_first_not_of(" \t", span.end);
  return next == std::string::npos || text[next] == '\n' || text[next] == '%';
}

bool is_reserved(std::string_view word) { return std::ranges::count(kReserved, word) > 0; }

}  // namespace gsolve::syntax
