#include "ir/term_store.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::ir {
namespace {

/// The index is probed over a cache line apart, so that nodes which share a line do not pile up.
constexpr uint32_t kSlotsOfLine = 8;
constexpr uint32_t kProbeStep = kSlotsOfLine + 1;

uint32_t hash_of(const Node& node, std::span<const Term> arguments,
                 std::span<const int64_t> weights) {
  uint64_t hash = static_cast<uint64_t>(node.op);
  const auto mix = [&hash](uint64_t word) {
    hash = ((hash << 23 | hash >> 41) ^ word) * 0x9E3779B97F4A7C15ULL;
  };
  // A loop mostly varies the value or the last argument, so those pick the place within a line.
  const uint32_t last = arguments.empty() ? 0 : arguments.back().node();
  mix(0);
  mix(static_cast<uint64_t>(node.value) / kSlotsOfLine);
  for (const Term argument : arguments.first(arguments.size() - (last != 0 ? 1 : 0)))
    mix(argument.code());
  mix(last / kSlotsOfLine);
  for (const int64_t weight : weights) mix(weight);
  return static_cast<uint32_t>(hash >> 32) ^
         static_cast<uint32_t>(node.value + last) % kSlotsOfLine;
}

}  // namespace

Node bounded_node(Op op, Wide lo, Wide hi) {
  if (lo == saturate(lo) && hi == saturate(hi))
    return {.op = op, .lo = saturate(lo), .hi = saturate(hi)};
  if (lo >= kWidest || hi <= -kWidest) throw_overflow();
  return {.op = op,
          .is_open = true,
          .lo = saturate(std::max<Wide>(lo, -kWidest)),
          .hi = saturate(std::min<Wide>(hi, kWidest))};
}

TermStore::TermStore(const Limits& limits)
    : max_nodes_(std::min<uint64_t>(limits.nodes, INT32_MAX / 16)),
      nodes_(1),
      first_users_(1),
      index_(1024) {}

Term TermStore::constant(int64_t value) {
  if (value == 0 || value == 1) return kFalse.negated_if(value == 1);
  return intern({.op = Op::Constant, .value = value, .lo = value, .hi = value}, {});
}

Term TermStore::bool_variable() { return append({.op = Op::BoolVar, .hi = 1}, nullptr); }

Term TermStore::open_variable() {
  return append({.op = Op::IntVar, .is_open = true, .lo = -kWidest, .hi = kWidest}, nullptr);
}

void TermStore::narrow(Term term, int64_t lo, int64_t hi) {
  Node& node = nodes_[term.node()];
  node.lo = lo;
  node.hi = hi;
  if (node.op != Op::Sum) node.extra = 0;
}

Term TermStore::variable(const IntSet& domain) {
  if (domain.min() == domain.max()) return constant(domain.min());
  if (domain.min() == 0 && domain.max() == 1) return bool_variable();
  return append({.op = Op::IntVar, .lo = domain.min(), .hi = domain.max()}, &domain);
}

Term TermStore::append(Node node, const IntSet* holes) {
  // Long argument lists count too, or a few huge sums could use up the memory.
  constexpr size_t kArgumentsPerNode = 8;
  if (nodes_.size() + arguments_.size() / kArgumentsPerNode > max_nodes_) {
    refuse("the size of the flattened model in nodes", max_nodes_, "--max-nodes");
  }
  if (holes != nullptr && !holes->is_range()) {
    if (domains_.empty() || domains_.back() != *holes) domains_.push_back(*holes);
    node.extra = static_cast<uint32_t>(domains_.size());
  }
  has_open_terms_ |= node.is_open;
  // What is reserved takes no memory until it is used, and each move touches all of it again.
  if (nodes_.size() == nodes_.capacity())
    nodes_.reserve(std::min<size_t>(4 * nodes_.size(), max_nodes_ + 2));
  nodes_.push_back(node);
  first_users_.push_back(0);
  return Term::of_node(size() - 1);
}

Term TermStore::intern(Node node, std::span<const Term> arguments, std::span<const int64_t> weights,
                       const IntSet* holes) {
  const auto is_same = [&](uint32_t other) {
    const Term old = Term::of_node(other);
    return (*this)[old].op == node.op && (*this)[old].value == node.value &&
           std::ranges::equal(this->arguments(old), arguments) &&
           (node.op != Op::Sum || std::ranges::equal(this->weights(old), weights));
  };
  const uint32_t newest = arguments.empty() ? 0 : std::ranges::max(arguments).node();
  const bool is_first_user = newest != 0 && first_users_[newest] == 0;
  if (first_users_[newest] != 0 && is_same(first_users_[newest]))
    return Term::of_node(first_users_[newest]);
  const uint32_t hash = is_first_user ? 0 : hash_of(node, arguments, weights);
  const size_t mask = index_.size() - 1;
  size_t at = hash & mask;
  for (; !is_first_user && index_[at].node != 0; at = (at + kProbeStep) & mask) {
    if (index_[at].hash == hash && is_same(index_[at].node)) return Term::of_node(index_[at].node);
  }
  if (has_open_terms_ && node.op >= Op::Constant)
    node.is_open |= std::ranges::any_of(arguments, [this](Term t) { return is_open(t); });
  node.first_argument = static_cast<uint32_t>(arguments_.size());
  node.arity = static_cast<uint32_t>(arguments.size());
  if (node.op == Op::Sum) node.extra = static_cast<uint32_t>(weights_.size());
  arguments_.insert(arguments_.end(), arguments.begin(), arguments.end());
  weights_.insert(weights_.end(), weights.begin(), weights.end());
  const Term term = append(node, holes);
  if (is_first_user) return first_users_[newest] = term.node(), term;
  index_[at] = {hash, term.node()};
  if (++indexed_ * 5 > 3 * index_.size()) grow_index();
  return term;
}

void TermStore::grow_index() {
  constexpr size_t kLarge = 1 << 22;
  const std::vector<Slot> old =
      std::exchange(index_, std::vector<Slot>(index_.size() * (index_.size() < kLarge ? 4 : 2)));
  const size_t mask = index_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.node == 0) continue;
    size_t at = slot.hash & mask;
    while (index_[at].node != 0) at = (at + kProbeStep) & mask;
    index_[at] = slot;
  }
}

int64_t TermStore::add_table(Table table) {
  const size_t hash = std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(table.cells.data()), table.cells.size() * sizeof(int64_t)});
  for (auto [same, end] = tables_by_hash_.equal_range(hash); same != end; ++same) {
    const Table& old = tables_[same->second];
    if (old.width == table.width && old.cells == table.cells) return same->second;
  }
  tables_.push_back(std::move(table));
  return tables_by_hash_.emplace(hash, std::ssize(tables_) - 1)->second;
}

const IntSet* TermStore::holes(Term term) const {
  const Node& node = (*this)[term];
  return node.op != Op::Sum && node.extra != 0 ? &domains_[node.extra - 1] : nullptr;
}

IntSet TermStore::domain(Term term) const {
  if (const IntSet* exact = holes(term)) return *exact;
  const Node& node = (*this)[term];
  if (node.op == Op::Sum && node.arity == 1 && !node.is_open) {
    constexpr int64_t kMostMappedValues = 100'000;
    const int64_t weight = weights(term)[0];
    const IntSet inner = domain(arguments(term)[0]);
    const bool has_holes = !inner.is_range() || (weight != 1 && weight != -1);
    if (has_holes && inner.size() <= kMostMappedValues) {
      std::vector<int64_t> values = inner.values();
      for (int64_t& value : values) {
        value = static_cast<int64_t>(static_cast<__int128>(value) * weight + node.value);
      }
      return IntSet::of(std::move(values));
    }
  }
  return {lo(term), hi(term)};
}

bool TermStore::may_equal(Term term, int64_t value) const {
  if (value < lo(term) || value > hi(term)) return false;
  const IntSet* exact = holes(term);
  return exact == nullptr || exact->contains(value);
}

}  // namespace gsolve::ir
