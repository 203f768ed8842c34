#include "DznLexer.h"
#include "syntax/antlr_support.hpp"
#include "syntax/data_readers.hpp"
#include "syntax/parse.hpp"
#include "syntax/plain_array_lexer.hpp"

namespace gsolve::syntax {

std::unique_ptr<Tree> parse_data(const SourcePtr& source, const Budget& budget) {
  auto tree = std::make_unique<Tree>();
  tree->source = source;
  Reader<PlainArrayLexer<DznLexer, DznParser::PLAIN_ARRAY, plain_array_length>, DznParser> reader(
      *source, 0, source->text.size(), budget);
  read_dzn(reader->dataFile(), *tree);
  return tree;
}

}  // namespace gsolve::syntax
