#pragma once

#include <optional>
#include <vector>

#include "relax/definitions.hpp"

namespace gsolve::partition {

/// Copies terms into another store, with their variables replaced.
class Translator {
 public:
  Translator(const ir::TermStore& source, const relax::Definitions& definitions,
             ir::TermStore& target)
      : source_(source), definitions_(definitions), target_(target), images_(source.size()) {}

  /// A loose value is only one of those that the labels leave.
  void replace(ir::Term variable, ir::Term image, bool is_loose) {
    images_[variable.node()] = {image, true, is_loose};
  }
  bool is_replaced(ir::Term variable) const { return images_[variable.node()].is_known; }

  /// Each variable in the term must be replaced or defined.
  ir::Term operator()(ir::Term term);
  /// The same, with one more replacement that is then forgotten.
  ir::Term supposing(ir::Term variable, ir::Term image, ir::Term term);
  /// After either: whether the term has a loose variable.
  bool is_loose(ir::Term term) const { return images_[term.node()].is_loose; }

 private:
  struct Image {
    ir::Term term;
    bool is_known = false;
    bool is_loose = false;
    bool is_supposed = false;
  };

  const ir::TermStore& source_;
  const relax::Definitions& definitions_;
  ir::TermStore& target_;
  /// By node.
  std::vector<Image> images_;
  std::vector<uint32_t> supposed_;
};

}  // namespace gsolve::partition
