#include "DznLexer.h"
#include "syntax/antlr_support.hpp"
#include "syntax/data_readers.hpp"
#include "syntax/parse.hpp"
#include "syntax/plain_array.hpp"

namespace gsolve::syntax {
namespace {

/// Widens a `[` or `[|` that opens a plain array literal into one PLAIN_ARRAY token.
class DataLexer final : public DznLexer {
 public:
  explicit DataLexer(ByteStream* bytes) : DznLexer(bytes), bytes_(*bytes) {}

  antlr4::Token* emit() override {
    const std::string_view rest =
        std::string_view(bytes_.source().text).substr(tokenStartCharIndex);
    if (const size_t length = may_be_index_ ? 0 : plain_array_length(rest)) {
      type = DznParser::PLAIN_ARRAY;
      bytes_.seek(tokenStartCharIndex + length);
    }
    const char last = bytes_.source().text[bytes_.index() - 1];
    may_be_index_ = type == NAME || last == ')' || last == ']';
    return DznLexer::emit();
  }

 private:
  ByteStream& bytes_;
  bool may_be_index_ = false;
};

}  // namespace

void add_assignment(Tree& tree, Expr* name, Expr* value) {
  Statement& statement = tree.statements.emplace_back();
  statement.kind = StatementKind::Assign;
  statement.span = name->span;
  statement.target = name;
  statement.value = value;
}

std::unique_ptr<Tree> parse_data(const SourcePtr& source, const Budget& budget) {
  auto tree = std::make_unique<Tree>();
  tree->source = source;
  Reader<DataLexer, DznParser> reader(*source, 0, source->text.size(), budget);
  if (reader->getTokenStream()->LT(1)->getText() == "{" || source->name.ends_with(".json")) {
    read_json(reader->jsonFile(), *tree);
  } else {
    read_dzn(reader->dataFile(), *tree);
  }
  return tree;
}

}  // namespace gsolve::syntax
