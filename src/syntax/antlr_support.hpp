#pragma once

#include <antlr4-runtime.h>

#include <memory>
#include <string>

#include "support/budget.hpp"
#include "support/error.hpp"
#include "support/stack.hpp"

/// What every grammar's front end shares.
namespace gsolve::syntax {

/// Feeds the lexer UTF-8 bytes in place, so that token offsets are offsets into the source.
class ByteStream final : public antlr4::CharStream {
 public:
  ByteStream(const Source& source, size_t begin, size_t end)
      : source_(source), position_(begin), end_(end) {}

  const Source& source() const { return source_; }
  void consume() override { ++position_; }
  size_t LA(ssize_t ahead) override {
    const size_t at = position_ + (ahead > 0 ? ahead - 1 : ahead);
    return at < end_ ? static_cast<unsigned char>(source_.text[at]) : antlr4::IntStream::EOF;
  }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return position_; }
  void seek(size_t index) override { position_ = index; }
  size_t size() override { return end_; }
  std::string getSourceName() const override { return source_.name; }
  std::string getText(const antlr4::misc::Interval& range) override {
    return source_.text.substr(range.a, range.length());
  }
  std::string toString() const override { return source_.text; }

 private:
  const Source& source_;
  size_t position_;
  size_t end_;
};

Span span_of(const antlr4::Token* token);
Span span_of(antlr4::tree::TerminalNode* node);
Span span_of(const antlr4::ParserRuleContext* rule);

/// Turns the parser's first complaint into an Error.
std::shared_ptr<antlr4::ANTLRErrorStrategy> make_error_strategy();

void rethrow_as_habit(antlr4::CommonTokenStream& tokens, const Error& error);

/// A generated parser that stops at the first fault, bounds its recursion and can be cancelled.
template <typename Lexer, typename Parser>
class Reader {
 public:
  Reader(const Source& source, size_t begin, size_t end, const Budget& budget)
      : bytes_(source, begin, end), lexer_(&bytes_), tokens_(&lexer_), parser_(&tokens_, budget) {
    parser_.setErrorHandler(make_error_strategy());
    parser_.template getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
        antlr4::atn::PredictionMode::SLL);
  }

  Parser* operator->() { return &parser_; }
  /// For a model: if another language's habit explains the error, throws one that says so.
  void rethrow_as_habit(const Error& error) { syntax::rethrow_as_habit(tokens_, error); }

 private:
  class Guarded final : public Parser {
   public:
    Guarded(antlr4::TokenStream* tokens, const Budget& budget) : Parser(tokens), budget_(budget) {}

    void enterRule(antlr4::ParserRuleContext* rule, size_t state, size_t index) override {
      constexpr uint64_t kRulesPerLevel = 6;
      budget_.poll();
      while (!open_rules_.empty() && open_rules_.back() != rule->parent) open_rules_.pop_back();
      open_rules_.push_back(rule);
      try {
        guard_stack();
        if (open_rules_.size() / kRulesPerLevel > budget_.limits.nesting) {
          refuse("the depth of nesting", budget_.limits.nesting, "--max-nesting");
        }
      } catch (Error& error) {
        throw error.at(span_of(this->getCurrentToken()));
      }
      Parser::enterRule(rule, state, index);
    }

   private:
    const Budget& budget_;
    std::vector<const antlr4::tree::ParseTree*> open_rules_;
  };

  ByteStream bytes_;
  Lexer lexer_;
  antlr4::CommonTokenStream tokens_;
  Guarded parser_;
};

/// `node` as the context of one rule, or null. Far cheaper than the generated accessors.
template <typename Context>
Context* as(antlr4::tree::ParseTree* node) {
  return typeid(*node) == typeid(Context) ? static_cast<Context*>(dynamic_cast<void*>(node))
                                          : nullptr;
}

/// The token that `node` is, or null if it is a rule.
inline antlr4::Token* token_of(antlr4::tree::ParseTree* node) {
  auto* terminal = as<antlr4::tree::TerminalNodeImpl>(node);
  return terminal != nullptr ? terminal->symbol : nullptr;
}

}  // namespace gsolve::syntax
