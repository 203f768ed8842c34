#include "partition/read/translator.hpp"

#include <utility>

#include "ir/rebuild.hpp"
#include "support/assertion.hpp"
#include "support/stack.hpp"

namespace gsolve::partition {

using ir::Term;

Term Translator::operator()(Term term) {
  if (!images_[term.node()].is_known) {
    guard_stack();
    Image image{{}, true};
    const auto translated = [&](Term part) {
      const Term result = (*this)(part);
      image.is_loose |= images_[part.node()].is_loose;
      image.is_supposed |= images_[part.node()].is_supposed;
      return result;
    };
    if (const ir::Linear* body = definitions_.body(term)) {
      ir::Linear sum = *body;
      for (ir::Addend& addend : sum.addends) addend.term = translated(addend.term);
      image.term = ir::sum(target_, std::move(sum));
    } else {
      GSOLVE_ASSERT(source_[term].arity > 0 || source_.is_constant(term));
      std::vector<Term> arguments;
      for (const Term argument : source_.arguments(term)) arguments.push_back(translated(argument));
      image.term = ir::rebuild(source_, term.positive(), std::move(arguments), target_);
    }
    if (image.is_supposed) supposed_.push_back(term.node());
    images_[term.node()] = image;
  }
  return images_[term.node()].term.negated_if(term.is_negated());
}

Term Translator::supposing(Term variable, Term image, Term term) {
  images_[supposed_.emplace_back(variable.node())] = {image, true, false, true};
  const Term result = (*this)(term);
  for (const uint32_t node : std::exchange(supposed_, {})) images_[node].is_known = false;
  return result;
}

}  // namespace gsolve::partition
