// Terms of a weighted sum of which at most one holds. As one integer, they add only their largest
// weight to the sum's range.

#include <algorithm>

#include "encode/terms.hpp"

namespace gsolve::encode {

using ir::Op;
using ir::Term;

void TermEncoder::find_exclusive_groups() {
  groups_.emplace();
  if (!facts_) return;
  for (const Term posted : facts_->residue) {
    const ir::Node& node = store_[posted];
    if ((node.op != Op::AtMost && node.op != Op::Equals) || posted.is_negated()) continue;
    const Term count = store_.arguments(posted)[0];
    if (store_[count].op != Op::Sum || node.value != 1 || store_[count].value != 0) continue;
    const std::span<const Term> members = store_.arguments(count);
    if (std::ranges::count(store_.weights(count), 1) != std::ssize(members) ||
        !std::ranges::all_of(members, [this](Term t) { return store_.is_boolean(t); }))
      continue;
    for (const Term member : members) groups_->try_emplace(member.node(), count.node());
  }
}

uint32_t TermEncoder::exclusive_group(Term term) {
  if (!store_.is_boolean(term)) return 0;
  if (store_[term].op == Op::Equals && store_[store_.arguments(term)[0]].op != Op::Sum)
    return store_.arguments(term)[0].node();
  if (!groups_) find_exclusive_groups();
  const auto found = groups_->find(term.node());
  return found != groups_->end() ? found->second : 0;
}

Integer& TermEncoder::weight_of_chosen(std::span<const ir::Addend> members) {
  std::map<int64_t, std::vector<Lit>> by_weight{{0, {}}};
  std::vector<Lit> all;
  for (const auto& [weight, term] : members)
    by_weight[weight].push_back(all.emplace_back(equivalent(term)));
  std::vector<int64_t> weights;
  weights.reserve(by_weight.size());
  for (const auto& entry : by_weight) weights.push_back(entry.first);
  Integer& chosen = fresh_integer(IntSet::of(std::move(weights)));
  formula_.add(all, {chosen.equals(0)});
  for (const auto& [weight, lits] : by_weight) {
    for (const Lit lit : lits) formula_.add({~lit, chosen.equals(weight)});
    if (weight != 0) formula_.add(lits, {~chosen.equals(weight)});
  }
  return chosen;
}

void TermEncoder::extract_exclusive(ir::Linear& linear, std::vector<Summand>& parts) {
  std::vector<ir::Addend>& addends = linear.addends;
  // A plain count may be the very constraint that makes a group.
  const auto differs = [&](const ir::Addend& addend) {
    return magnitude(addend.weight) != magnitude(addends[0].weight);
  };
  if (addends.size() <= formula_.params().smallest_exclusive_group ||
      std::ranges::none_of(addends, differs))
    return;
  std::map<uint32_t, std::vector<ir::Addend>> groups;
  for (const ir::Addend& addend : addends) groups[exclusive_group(addend.term)].push_back(addend);
  addends.clear();
  for (const auto& [group, members] : groups) {
    if (group == 0 || members.size() < formula_.params().smallest_exclusive_group) {
      addends.insert(addends.end(), members.begin(), members.end());
      continue;
    }
    count("exclusive group");
    std::vector<std::pair<Term, int64_t>> key;
    for (const auto& [weight, term] : members) key.emplace_back(term, weight);
    Integer*& shared = chosen_weights_[key];
    if (shared == nullptr) shared = &weight_of_chosen(members);
    parts.push_back({1, shared, {}});
  }
}

}  // namespace gsolve::encode
