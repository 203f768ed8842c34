#include "syntax/antlr_support.hpp"

#include <algorithm>

#include "syntax/habits.hpp"
#include "syntax/stray.hpp"

namespace gsolve::syntax {
namespace {

/// Points at the innermost block that has not met its `end`.
void note_open_block(const antlr4::Parser& parser, antlr4::tree::ParseTree* rule, Error& error) {
  for (; rule != nullptr; rule = rule->parent) {
    const auto* context = dynamic_cast<antlr4::ParserRuleContext*>(rule);
    const std::string& name = parser.getRuleNames()[context->getRuleIndex()];
    if (name == "foreachStatement" || name == "ifStatement" || name == "definition" ||
        name == "outputStatement") {
      error.note(span_of(context->start), "this block is still open");
      return;
    }
  }
}

/// A short account of what could come next, or "".
std::string expectation(antlr4::Parser& parser) {
  std::vector<std::string> names;
  for (const ssize_t type : parser.getExpectedTokens().toList()) {
    if (type < 0) return "";
    const std::string name = parser.getVocabulary().getDisplayName(type);
    if (name == "INTEGER") return "a value";
    if (name == "OPEN_END") continue;
    names.push_back(name == "NAME"     ? "a name"
                    : name == "STRING" ? "a string"
                                       : code(name.substr(1, name.size() - 2)));
  }
  constexpr size_t kMostListed = 4;
  return names.size() <= kMostListed ? join(names, " or ") : "";
}

[[noreturn]] void report(antlr4::Parser& parser) {
  const antlr4::Token* token = parser.getCurrentToken();
  const Span span = span_of(token);
  const std::string kind(parser.getVocabulary().getSymbolicName(token->getType()));
  if (kind == "STRAY") throw stray_character(span);
  if (kind == "UNCLOSED_COMMENT") throw UnfinishedInput({span, "this comment is never closed"});

  const std::string expected = expectation(parser);
  const antlr4::Token* previous = parser.getTokenStream()->LT(-1);
  const uint32_t gap = previous != nullptr ? span_of(previous).end : span.begin;
  const Span after_previous{span.source, gap, gap};
  if (token->getType() == antlr4::Token::EOF) {
    Error error(after_previous, expected.empty()
                                    ? "the text ends too early"
                                    : cat("expected ", expected, ", but the text ends here"));
    note_open_block(parser, parser.getContext(), error);
    throw UnfinishedInput(error);
  }
  const bool on_later_line = after_previous.through(span).text().find('\n') != std::string::npos;
  if (on_later_line && expected.starts_with("`;`")) {
    throw Error(after_previous, "expected `;` at the end of this statement");
  }
  throw Error(span, expected.empty() ? cat("unexpected ", code(span.text()))
                                     : cat("expected ", expected, ", found ", code(span.text())));
}

class FirstFaultStrategy final : public antlr4::DefaultErrorStrategy {
 public:
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*e*/) override {
    report(*parser);
  }
  antlr4::Token* recoverInline(antlr4::Parser* parser) override { report(*parser); }
  void sync(antlr4::Parser* /*parser*/) override {}
};

}  // namespace

Span span_of(const antlr4::Token* token) {
  const Source& source = static_cast<ByteStream*>(token->getInputStream())->source();
  const auto begin = static_cast<uint32_t>(token->getStartIndex());
  return {&source, begin, std::max(begin, static_cast<uint32_t>(token->getStopIndex() + 1))};
}

Span span_of(antlr4::tree::TerminalNode* node) { return span_of(node->getSymbol()); }

Span span_of(const antlr4::ParserRuleContext* rule) {
  return span_of(rule->start).through(span_of(rule->stop));
}

void rethrow_as_habit(antlr4::CommonTokenStream& tokens, const Error& error) {
  // One more token may show what the faulty one was meant for.
  tokens.LT(2);
  std::vector<Span> read;
  for (const antlr4::Token* token : tokens.getTokens()) {
    if (token->getType() != antlr4::Token::EOF) read.push_back(span_of(token));
  }
  if (const std::optional<Error> better = explained_by_habit(read, error)) throw Error(*better);
}

std::shared_ptr<antlr4::ANTLRErrorStrategy> make_error_strategy() {
  return std::make_shared<FirstFaultStrategy>();
}

}  // namespace gsolve::syntax
