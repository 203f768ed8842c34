#include <algorithm>
#include <cmath>

#include "encode/cardinality.hpp"

namespace gsolve::encode {
namespace {

using Sorted = std::vector<Lit>;

Lit reaches(Lits sorted, size_t count) {
  return count == 0 ? kTrue : count > sorted.size() ? kFalse : sorted[count - 1];
}

Sorted merge_directly(Formula& formula, Lits a, Lits b, size_t most) {
  Sorted out = formula.fresh(most);
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size() && i + j <= most; ++j) {
      if (i + j > 0) formula.add({~reaches(a, i), ~reaches(b, j), out[i + j - 1]});
      if (i + j < most) formula.add({reaches(a, i + 1), reaches(b, j + 1), ~out[i + j]});
    }
  }
  return out;
}

Sorted every_other(Lits lits, size_t first) {
  Sorted picked;
  for (size_t i = first; i < lits.size(); i += 2) picked.push_back(lits[i]);
  return picked;
}

/// Batcher's odd-even merge.
Sorted merge(Formula& formula, Lits a, Lits b, size_t most) {
  constexpr size_t kLargestDirect = 36;
  most = std::min(most, a.size() + b.size());
  a = a.first(std::min(a.size(), most));
  b = b.first(std::min(b.size(), most));
  if (a.empty() || b.empty())
    return a.empty() ? Sorted(b.begin(), b.end()) : Sorted(a.begin(), a.end());
  if (a.size() * b.size() <= kLargestDirect) return merge_directly(formula, a, b, most);
  const Sorted even = merge(formula, every_other(a, 0), every_other(b, 0), most / 2 + 1);
  const Sorted odd = merge(formula, every_other(a, 1), every_other(b, 1), most / 2);
  Sorted out{even[0]};
  for (size_t i = 0; out.size() < most; ++i) {
    const Lits one = Lits(even).subspan(std::min(i + 1, even.size()));
    const Lits other = Lits(odd).subspan(std::min(i, odd.size()));
    const Sorted pair = merge(formula, one.first(one.empty() ? 0 : 1),
                              other.first(other.empty() ? 0 : 1), most - out.size());
    out.insert(out.end(), pair.begin(), pair.end());
  }
  return out;
}

}  // namespace

std::vector<Lit> sort_literals(Formula& formula, Lits inputs, size_t most) {
  if (inputs.size() <= 1) return {inputs.begin(), inputs.end()};
  const Sorted left = sort_literals(formula, inputs.first(inputs.size() / 2), most);
  return merge(formula, left, sort_literals(formula, inputs.subspan(inputs.size() / 2), most),
               most);
}

double sorter_size(size_t inputs, size_t most) {
  const double depth = std::log2(static_cast<double>(most) + 1) + 1;
  return 1.4 * static_cast<double>(inputs) * depth * depth;
}

}  // namespace gsolve::encode
