#include "graph/cycle/direction.hpp"

#include <algorithm>

namespace gsolve::encode {
namespace {

using ir::Term;

class DirectionAnalysis {
 public:
  DirectionAnalysis(const ir::TermStore& store, const ir::Usage& usage,
                    const std::vector<ArcPair>& pairs)
      : store_(store), usage_(usage), pairs_(pairs), roles_(usage.count.size()) {}

  std::optional<DirectionFacts> run(bool allows_paths) {
    for (uint32_t arc = 0; arc < 2 * pairs_.size(); ++arc) {
      Role& role =
          roles_[(arc % 2 == 0 ? pairs_[arc / 2].forward : pairs_[arc / 2].backward).node()];
      if (role.kind != Kind::Neutral) return {};
      role = {Kind::Arcs, arc, arc + 1, 1};
      pool_.push_back(arc);
    }
    for (uint32_t node = 0; node < roles_.size(); ++node) {
      if (usage_.count[node] > 0 && !classify(Term::of_node(node), allows_paths)) return {};
      if (pool_.size() > kLargestPool) return {};
    }
    // Any other use, by a constraint or as a shown value, would see the direction.
    for (uint32_t node = 0; node < roles_.size(); ++node) {
      if (roles_[node].kind != Kind::Neutral && roles_[node].uses != usage_.count[node]) return {};
    }
    return std::move(facts_);
  }

 private:
  static constexpr size_t kLargestPool = 50'000'000;

  enum class Kind : uint8_t {
    Neutral,
    /// A conjunction of arcs. Its range of the pool holds them, sorted.
    Arcs,
    /// The negation of a disjunction that lacks some reverses. Its range holds those paths' nodes.
    Lopsided,
  };
  struct Role {
    Kind kind = Kind::Neutral;
    uint32_t begin = 0;
    uint32_t end = 0;
    uint32_t uses = 0;
  };

  std::span<const uint32_t> range(uint32_t node) const {
    return {pool_.data() + roles_[node].begin, roles_[node].end - roles_[node].begin};
  }
  uint32_t tail(uint32_t arc) const {
    return arc % 2 == 0 ? pairs_[arc / 2].from : pairs_[arc / 2].to;
  }
  uint32_t head(uint32_t arc) const { return tail(arc ^ 1); }

  void record(Term term, Kind kind, const std::vector<uint32_t>& items) {
    const auto begin = static_cast<uint32_t>(pool_.size());
    pool_.insert(pool_.end(), items.begin(), items.end());
    roles_[term.node()] = {kind, begin, static_cast<uint32_t>(pool_.size()), 0};
  }

  bool classify(Term term, bool allows_paths) {
    const std::span<const Term> arguments = store_.arguments(term);
    if (store_[term].op != ir::Op::And) return true;
    arcs_.clear();
    paths_.clear();
    size_t conjuncts = 0;
    for (const Term argument : arguments) {
      Role& role = roles_[argument.node()];
      if (role.kind == Kind::Neutral) continue;
      ++role.uses;
      const auto items = range(argument.node());
      if (role.kind == Kind::Lopsided) {
        if (argument.is_negated()) return false;
        paths_.insert(paths_.end(), items.begin(), items.end());
      } else if (argument.is_negated()) {
        if (!is_path(items)) return false;
        paths_.push_back(argument.node());
      } else {
        arcs_.insert(arcs_.end(), items.begin(), items.end());
        ++conjuncts;
      }
    }
    if (conjuncts == 0) {
      if (!paths_.empty()) match_reverses(term);
      return true;
    }
    std::sort(arcs_.begin(), arcs_.end());
    arcs_.erase(std::unique(arcs_.begin(), arcs_.end()), arcs_.end());
    record(term, Kind::Arcs, arcs_);
    return allows_paths && conjuncts == arguments.size();
  }

  /// Whether the arcs form one path that visits no vertex twice, or one cycle of three or more.
  bool is_path(std::span<const uint32_t> arcs) {
    if (arcs.size() == 1) return true;
    steps_.clear();
    uint32_t ends = 0;
    for (const uint32_t arc : arcs) steps_.emplace_back(head(arc), tail(arc));
    std::sort(steps_.begin(), steps_.end());
    // Walk back from the one vertex that no arc leaves.
    const auto into = [&](uint32_t vertex) {
      const auto step = std::lower_bound(steps_.begin(), steps_.end(), std::pair(vertex, 0U));
      return step != steps_.end() && step->first == vertex ? &*step : nullptr;
    };
    uint32_t sources = 0;
    for (const auto& [to, from] : steps_) {
      ends ^= to ^ from;
      if (into(from) != nullptr) continue;
      ends ^= from;
      ++sources;
    }
    size_t length = 0;
    if (sources == 0) {
      const auto* step = steps_.data();
      do step = into(step->second);
      while (++length < arcs.size() && step != steps_.data());
      return step == steps_.data() && length == arcs.size() && length >= 3;
    }
    for (const auto* step = into(ends); step != nullptr && length <= arcs.size(); ++length) {
      step = into(step->second);
    }
    return sources == 1 && length == arcs.size();
  }

  void match_reverses(Term term) {
    const auto edge = [](uint32_t arc) { return arc / 2; };
    const auto is_backward = [&](uint32_t path) { return range(path)[0] % 2 == 1; };
    std::sort(paths_.begin(), paths_.end(), [&](uint32_t a, uint32_t b) {
      return std::ranges::lexicographical_compare(range(a), range(b), {}, edge, edge);
    });
    arcs_.clear();
    for (auto first = paths_.begin(), last = first; first != paths_.end(); first = last) {
      last = std::find_if(first, paths_.end(), [&](uint32_t path) {
        return !std::ranges::equal(range(path), range(*first), {}, edge, edge);
      });
      const auto backward = std::count_if(first, last, is_backward);
      if (backward == 0 || backward == last - first) {
        arcs_.insert(arcs_.end(), first, last);
        continue;
      }
      for (auto path = first; path != last; ++path) {
        if (is_backward(*path) && usage_.count[*path] == 1 && usage_.parent[*path] == term.node()) {
          facts_.redundant_paths.push_back(Term::of_node(*path));
        }
      }
    }
    const std::span<const Term> arguments = store_.arguments(term);
    if (!arcs_.empty()) {
      record(term, Kind::Lopsided, arcs_);
    } else if (const ArcPair& pair = pairs_[edge(range(paths_[0])[0])];
               arguments.size() == 2 && arguments[0] == std::min(~pair.forward, ~pair.backward) &&
               arguments[1] == std::max(~pair.forward, ~pair.backward)) {
      facts_.either_way.emplace_back(~term, edge(range(paths_[0])[0]));
    }
  }

  const ir::TermStore& store_;
  const ir::Usage& usage_;
  const std::vector<ArcPair>& pairs_;
  std::vector<Role> roles_;
  /// Arc 2i is the forward one of pair i, and 2i + 1 the backward one.
  std::vector<uint32_t> pool_;
  DirectionFacts facts_;
  std::vector<uint32_t> arcs_;
  std::vector<uint32_t> paths_;
  std::vector<std::pair<uint32_t, uint32_t>> steps_;
};

}  // namespace

std::optional<DirectionFacts> ignores_direction(const ir::TermStore& store, const ir::Usage& usage,
                                                const std::vector<ArcPair>& pairs,
                                                bool allows_paths) {
  return DirectionAnalysis(store, usage, pairs).run(allows_paths);
}

}  // namespace gsolve::encode
