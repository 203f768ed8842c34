#include "fuzz/mutate.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

namespace gsolve::test {
namespace {

using Tokens = std::vector<std::string>;

// clang-format off
constexpr const char* kNumbers[] = {
    "0", "1", "2", "(-1)", "63", "64", "1000", "2147483647", "2147483648", "4294967296",
    "4611686018427387904", "9223372036854775807", "(-9223372036854775807-1)"};
constexpr const char* kValues[] = {
    "[]", "{}", "[||]", "\"\"", "\"é\"", "_", "(1..0)", "(1,2)", "(1,2,3)", "[[]]", "[[1],[2,3]]",
    "{1,5}", "{(1,2)}", "true", "1.5", "<>", "null", "new_map()", "new_var(0..1)", "new_var(-3..3)",
    "(0..9223372036854775807)", "array2d(1..0,1..4611686018427387904,[])", "[0: 1]", "{\"set\":[]}"};
constexpr const char* kOperators[] = {
    "+", "-", "*", "**", "^", " div ", " mod ", "//", " rem ", "++", "..", "<..<", " in ", "::", "==",
    "<", "#=", "#!=", "#<", "#/\\", "#\\/", "#^", "#=>", " union ", " diff ", ",", ":", "|"};
// clang-format on

bool is_word(char c) { return isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }
bool is_symbol(char c) { return std::string_view("#=<>!+-*/\\^~.").find(c) != std::string::npos; }

/// Splits roughly as the lexers do, and drops comments, where an edit would test nothing.
Tokens split(const std::string& text) {
  Tokens tokens;
  for (size_t at = 0, end = 0; at < text.size(); at = end) {
    const char first = text[at];
    end = at + 1;
    if (first == '%' && (at == 0 || text[at - 1] == '\n' || text[at - 1] == ' ')) {
      end = std::min(text.find('\n', at), text.size());
      continue;
    }
    while (end < text.size() &&
           (is_word(first) ? is_word(text[end]) : is_symbol(first) && is_symbol(text[end]))) {
      ++end;
    }
    while (end < text.size() && (text[end] == ' ' || text[end] == '\n')) ++end;
    tokens.push_back(text.substr(at, end - at));
  }
  if (tokens.empty()) tokens.emplace_back(" ");
  return tokens;
}

std::string some_run(const Tokens& tokens, Random& random) {
  constexpr size_t kLongest = 12;
  std::string run;
  const size_t begin = random.below(tokens.size());
  const size_t end = std::min(tokens.size(), begin + 1 + random.below(kLongest));
  for (size_t i = begin; i < end; ++i) run += tokens[i];
  return run;
}

/// An edit that most likely breaks the syntax, and so tests the readers.
void damage(std::string& token, const Tokens& donor, Random& random) {
  switch (random.below(5)) {
    case 0: token = " "; break;
    case 1: token[random.below(token.size())] = static_cast<char>(random.below(256)); break;
    case 2: token += some_run(donor, random); break;
    case 3: token = random.pick(donor); break;
    default:
      const std::string run = some_run(donor, random);
      for (size_t copies = random.below(200); copies > 0; --copies) token += run;
  }
}

std::string some_value(const Tokens& names, Random& random) {
  if (!random.one_in(3)) return random.one_in(2) ? random.pick(kNumbers) : random.pick(kValues);
  std::string call = random.pick(names) + "(" + some_value(names, random);
  if (random.one_in(2)) call += "," + some_value(names, random);
  return call + ")";
}

/// An edit that most likely keeps the syntax, and so tests the evaluator.
void vary(Tokens& tokens, const Tokens& names, Random& random) {
  constexpr int kTries = 20;
  for (int i = 0; i < kTries; ++i) {
    const size_t at = random.below(tokens.size());
    std::string& token = tokens[at];
    if (isdigit(static_cast<unsigned char>(token[0])) != 0) {
      if (random.one_in(3)) {
        token += random.pick(kOperators);
      } else {
        token.clear();
      }
      token += random.one_in(2) ? random.pick(kNumbers) : some_value(names, random);
      token += " ";
    } else if (is_symbol(token[0]) && token[0] != '=') {
      token = random.pick(kOperators);
    } else if (is_word(token[0]) && at + 1 < tokens.size() && tokens[at + 1][0] == '(') {
      token = random.pick(names);
    } else if (is_word(token[0]) && at > 0 &&
               (tokens[at - 1][0] == '(' || tokens[at - 1][0] == ',')) {
      token = some_value(names, random) + " ";
    } else {
      continue;
    }
    return;
  }
}

}  // namespace

std::string mutate(const std::string& text, const std::string& donor, const Tokens& names,
                   Random& random) {
  Tokens tokens = split(text);
  do {
    if (random.one_in(5)) {
      damage(tokens[random.below(tokens.size())], split(donor), random);
    } else {
      vary(tokens, names, random);
    }
  } while (random.one_in(3));
  std::string result;
  for (const std::string& token : tokens) result += token;
  if (random.one_in(50)) result.resize(random.below(result.size()));
  return result;
}

}  // namespace gsolve::test
