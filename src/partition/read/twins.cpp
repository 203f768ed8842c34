#include <algorithm>

#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "ir/rebuild.hpp"
#include "partition/read/reading.hpp"
#include "support/stack.hpp"

namespace gsolve::partition {
namespace {

using ir::Op;
using ir::Term;

/// Rewrites terms with two labels exchanged. Terms are hash-consed, so one that this leaves as it
/// is does not tell them apart.
class Exchange {
 public:
  Exchange(ir::TermStore& store, const Instance& instance, Label a, Label b)
      : store_(store), instance_(instance), a_(a), b_(b), images_(store.size()) {}

  Term operator()(Term term) {
    if (!images_[term.node()]) images_[term.node()] = image_of(term.positive());
    return images_[term.node()].value().negated_if(term.is_negated());
  }

 private:
  bool is_label(Term term) const { return term.node() >= 1 && term.node() <= instance_.size; }
  int64_t exchanged(int64_t label) const { return label == a_ ? b_ : label == b_ ? a_ : label; }

  Term image_of(Term node) {
    guard_stack();
    if (is_label(node) && instance_.labels == 2) return ~node;
    std::vector<Term> parts(store_.arguments(node).begin(), store_.arguments(node).end());
    if (is_label(node)) {
      for (Label label = 0; label < instance_.labels; ++label)
        parts.push_back(store_.constant(exchanged(label)));
      return ir::element(store_, node, 0, parts);
    }
    const Op op = store_[node].op;
    if (op == Op::Equals && is_label(parts[0]))
      return ir::equals(store_, parts[0], exchanged(store_[node].value));
    const auto sides = ir::sides_of_equality(store_, node);
    if (sides && is_label(sides->first) && is_label(sides->second)) return node;
    const bool is_by_label =
        op == Op::Element && is_label(parts[0]) && parts.size() == instance_.labels + 1;
    for (Term& part : std::span(parts).subspan(is_by_label ? 1 : 0)) part = (*this)(part);
    if (is_by_label) std::swap(parts[1 + a_], parts[1 + b_]);
    return ir::rebuild(store_, node, std::move(parts), store_);
  }

  ir::TermStore& store_;
  const Instance& instance_;
  Label a_;
  Label b_;
  std::vector<std::optional<Term>> images_;
};

}  // namespace

std::vector<uint8_t> find_twins(const Reading& reading, const Context& context) {
  const Instance& instance = reading.instance;
  std::vector<uint8_t> is_twin(instance.labels);
  if (!reading.projection.is_relaxation || !reading.projection.is_whole) return is_twin;
  ir::TermStore store = reading.projection.store;
  std::vector<Term> rules = reading.residue.rules;
  std::ranges::sort(rules);
  for (Label label = 1; label < instance.labels; ++label) {
    context.poll();
    if (!instance.allowed.has_equal_columns(label - 1, label) ||
        !instance.are_alike(label - 1, label) ||
        uint64_t{store.size()} * label > context.params->partition_reading_steps)
      continue;
    Exchange exchange(store, instance, label - 1, label);
    const auto stays = [&](Term rule) { return std::ranges::binary_search(rules, exchange(rule)); };
    const ir::Linear change =
        ir::expand(store, {{{1, reading.residue.cost}, {-1, exchange(reading.residue.cost)}}});
    if (!change.addends.empty() || change.offset != 0 || !std::ranges::all_of(rules, stays))
      continue;
    is_twin[label] = 1;
    context.count("twin labels");
  }
  return is_twin;
}

}  // namespace gsolve::partition
