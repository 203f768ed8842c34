#include "flatten/builtin.hpp"

namespace gsolve::flatten {

const std::vector<Builtin>& builtins() {
  static const std::vector<Builtin> all = [] {
    std::vector<Builtin> list;
    for (const auto family :
         {number_builtins(), collection_builtins(), array_builtins(), global_builtins(),
          graph_builtins(), search_builtins(), text_builtins(), picture_builtins(),
          decimal_builtins(), bit_builtins()}) {
      list.insert(list.end(), family.begin(), family.end());
    }
    return list;
  }();
  return all;
}

}  // namespace gsolve::flatten
