#include "syntax/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "syntax/literals.hpp"
#include "syntax/stray.hpp"

namespace gsolve::syntax {
namespace {

bool is_in_word(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '.' ||
         c == '-' || c == '+' || c == '_';
}

/// The length of the space or the comment that the text starts with, or 0.
size_t gap_length(std::string_view text) {
  if (text.starts_with('%')) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*"))
    return text.find("*/", 2) == std::string_view::npos ? 0 : text.find("*/", 2) + 2;
  for (const std::string_view gap :
       {" ", "\n", "\t", "\f", "\u00A0", "\u202F", "\uFEFF", "----------", "=========="}) {
    if (text.starts_with(gap)) return gap.size();
  }
  return 0;
}

/// That of the string, the word or the mark that the text starts with.
size_t token_length(std::string_view text) {
  size_t end = 1;
  if (text[0] == '"') {
    while (end < text.size() && text[end] != '"' && text[end] != '\n')
      end += text[end] == '\\' ? 2 : 1;
    return end < text.size() && text[end] == '"' ? end + 1 : 1;
  }
  while (is_in_word(text[0]) && end < text.size() && is_in_word(text[end])) ++end;
  return end;
}

/// The text as strict JSON with each token in its place. The parser is to see only its structure:
/// it would round a number, and refuse some escapes and words. So strings are blank, and words 0.
std::string skeleton_of(std::string_view text, const Budget& budget) {
  std::string strict(text.size(), ' ');
  size_t last = 0;
  bool is_comma_spare = false;
  for (size_t at = 0, length = 0; at < text.size(); at += length) {
    const char first = text[at];
    const bool may_be_gap = first != ',' && (first < '0' || first > '9');
    if (may_be_gap && (length = gap_length(text.substr(at))) > 0) continue;
    length = token_length(text.substr(at));
    if (first == ']' || first == '}') {
      budget.poll();
      if (is_comma_spare) strict[last] = ' ';
    }
    is_comma_spare =
        first == ',' && std::string_view("[{,:").find(strict[last]) == std::string_view::npos;
    strict[last = at] = is_in_word(first)                                ? '0'
                        : first == '\0' || (first == '"' && length == 1) ? '?'
                                                                         : first;
    if (first == '"' && length > 1) strict[at + length - 1] = '"';
  }
  return strict;
}

/// Takes the parser's events, and reads each token from the true text.
class Builder final : public nlohmann::json::json_sax_t {
 public:
  Builder(Tree& tree, const Budget& budget)
      : tree_(tree),
        budget_(budget),
        text_(tree.source->text),
        strict_(skeleton_of(text_, budget)) {}

  Expr* run() {
    nlohmann::json::sax_parse(strict_, this);
    return root_;
  }

  bool null() override { return word(); }
  bool boolean(bool /*value*/) override { return word(); }
  bool number_integer(number_integer_t /*value*/) override { return word(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return word(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return word(); }
  bool binary(binary_t& /*value*/) override { return word(); }
  bool string(string_t& blank) override { return key(blank); }
  bool key(string_t& /*blank*/) override {
    const Span span = take();
    return add(tree_.make_text(ExprKind::String, span, string_value(span)));
  }
  bool start_object(size_t /*size*/) override { return open(ExprKind::Record); }
  bool start_array(size_t /*size*/) override { return open(ExprKind::PlainArray); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& fault) override {
    if (position > strict_.size()) {
      const auto end = static_cast<uint32_t>(strict_.find_last_not_of(' ') + 1);
      Error error({tree_.source.get(), end, end}, "the text ends before its JSON value does");
      if (!open_.empty()) error.note(open_.back()->span, "this is not closed");
      throw UnfinishedInput(error);
    }
    // It has read to the end of the token.
    size_t begin = strict_.find_last_not_of(' ', position - 1);
    if (strict_[begin] == '"') begin = strict_.rfind('"', begin - 1);
    const Span span = token_at(begin);
    if (std::string_view("[]{},:0\"").find(strict_[begin]) == std::string_view::npos) {
      Error error = stray_character(span);
      throw text_[begin] == '\'' ? error.note("a string goes in double quotes") : error;
    }
    throw Error(span, cat("expected ", wanted_by(fault.what()), ", found ", code(span.text())));
  }

 private:
  static std::string_view wanted_by(std::string_view complaint) {
    constexpr std::pair<std::string_view, std::string_view> kWanted[] = {
        {"expected ']'", "`,` or `]`"},
        {"expected '}'", "`,` or `}`"},
        {"expected ':'", "`:`"},
        {"expected string literal", "a key in double quotes"},
        {"expected end of input", "the end of the text"}};
    for (const auto& [theirs, ours] : kWanted) {
      if (complaint.ends_with(theirs)) return ours;
    }
    return "a value";
  }

  Span token_at(size_t begin) const {
    return {tree_.source.get(), static_cast<uint32_t>(begin),
            static_cast<uint32_t>(begin + token_length(text_.substr(begin)))};
  }

  Span token_from(size_t at) const {
    while (strict_[at] == ' ' || strict_[at] == ',' || strict_[at] == ':') ++at;
    return token_at(at);
  }

  Span take() {
    const Span span = token_from(at_);
    at_ = span.end;
    return span;
  }

  static std::optional<Decimal> number_in(std::string_view text) {
    if (text == "true" || text == "false") return Decimal{text == "true" ? 1 : 0};
    return decimal_number(text);
  }

  bool word() {
    const Span span = take();
    const std::string_view text = span.text();
    if (const std::optional<Decimal> number = number_in(text)) {
      if (open_.empty() || open_.back()->kind != ExprKind::PlainArray)
        return add(tree_.make_number(span, *number));
      return open_.back()->numbers.push_back(*number), true;
    }
    if (text == "null" || text == "NaN")
      return add(
          tree_.make_text(ExprKind::Unsupported, span, cat("gsolve cannot use ", code(text))));
    if (is_decimal(text)) return add(float_literal(tree_, span));
    const uint32_t sign = text.starts_with('-') ? 1 : 0;
    if (const Span digits{span.source, span.begin + sign, span.end};
        is_in_other_base(digits.text()))
      return add(integer_literal(tree_, digits, sign == 1));
    throw Error(span, cat("expected a JSON value, found ", code(text)));
  }

  static bool is_in_other_base(std::string_view text) {
    const std::string_view digits = text.starts_with("0x") || text.starts_with("0X")
                                        ? "0123456789abcdefABCDEF"
                                    : text.starts_with("0o") ? "01234567"
                                    : text.starts_with("0b") ? "01"
                                                             : "";
    return text.size() > 2 && text.find_first_not_of(digits, 2) == std::string_view::npos;
  }

  bool add(Expr* value) {
    if (open_.empty()) return root_ = value, true;
    Expr& parent = *open_.back();
    if (parent.kind == ExprKind::PlainArray) give_nodes(parent);
    parent.children.push_back(value);
    return true;
  }

  /// For a list that has turned out to hold more than numbers.
  void give_nodes(Expr& list) {
    Span item = list.span;
    for (size_t i = 0; i < list.numbers.size(); ++i)
      list.children.push_back(tree_.make_number(item = token_from(item.end), list.numbers[i]));
    list.numbers = {};
    list.kind = ExprKind::List;
  }

  bool open(ExprKind kind) try {
    budget_.poll();
    Expr* value = tree_.make(kind, take());
    if (open_.size() >= budget_.limits.nesting)
      refuse("the depth of nesting", budget_.limits.nesting, "--max-nesting");
    add(value);
    return open_.push_back(value), true;
  } catch (Error& error) {
    throw error.within(token_at(at_ - 1));
  }

  bool close() {
    Expr& value = *open_.back();
    open_.pop_back();
    value.span = value.span.through(take());
    if (value.kind == ExprKind::Record) value.text = "gsolve cannot use a record";
    if (value.kind == ExprKind::PlainArray && value.numbers.empty()) value.kind = ExprKind::List;
    if (value.kind == ExprKind::PlainArray)
      value.shape = {static_cast<int64_t>(value.numbers.size())};
    return true;
  }

  Tree& tree_;
  const Budget& budget_;
  std::string_view text_;
  std::string strict_;
  size_t at_ = 0;
  std::vector<Expr*> open_;
  Expr* root_ = nullptr;
};

}  // namespace

bool is_json(const Source& source) {
  std::string_view rest = source.text;
  while (const size_t length = gap_length(rest)) rest.remove_prefix(length);
  if (rest.starts_with('{') || source.name.ends_with(".json")) return true;
  if (!rest.starts_with('[')) return false;
  for (rest.remove_prefix(1); gap_length(rest) > 0;) rest.remove_prefix(gap_length(rest));
  return rest.starts_with('{');
}

Expr* parse_json(Tree& tree, const Budget& budget) { return Builder(tree, budget).run(); }

Expr* json_member(const Expr& record, std::string_view key) {
  for (size_t i = 0; record.kind == ExprKind::Record && i < record.children.size(); i += 2) {
    if (record.children[i]->text == key) return record.children[i + 1];
  }
  return nullptr;
}

std::vector<Expr*> json_items(Tree& tree, const Expr& list) {
  if (list.kind == ExprKind::List) return list.children;
  if (list.kind != ExprKind::PlainArray)
    throw Error(list.span, cat("expected a list, found ", code(list.span.text())));
  std::vector<Expr*> items;
  const std::string_view text = list.span.source->text;
  for (uint32_t at = list.span.begin + 1, length = 0; items.size() < list.numbers.size();
       at += length) {
    if ((length = text[at] == ',' ? 1 : gap_length(text.substr(at))) > 0) continue;
    length = token_length(text.substr(at));
    items.push_back(
        tree.make_number({list.span.source, at, at + length}, list.numbers[items.size()]));
  }
  return items;
}

}  // namespace gsolve::syntax
