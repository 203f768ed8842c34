#include "cp/propagator.hpp"
#include "graph/cycle/clauses.hpp"

namespace gsolve::encode {
namespace {

class OpenPaths final : public cp::Propagator {
 public:
  OpenPaths(const Formula& formula, const Network& network, std::vector<cp::Atom> arcs)
      : context_(formula.context()),
        network_(network),
        arcs_(std::move(arcs)),
        leaving_(network.size(), kNone) {
    for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
      ends_.push_back({vertex, formula.is_true(network.vertices[vertex]) ? 1U : 0U});
      forced_ += ends_.back().forced;
    }
  }

  std::vector<cp::Side> inputs() const override {
    std::vector<cp::Side> sides(arcs_.size());
    std::ranges::transform(arcs_, sides.begin(), &cp::Atom::side);
    return sides;
  }
  bool is_incremental() const override { return true; }
  void notify(uint32_t input) override { news_.push_back(input); }
  void backtrack(uint32_t level) override {
    news_.clear();
    for (; !joins_.empty() && joins_.back().level > level; joins_.pop_back()) {
      const auto [arc, joined_at, start, end] = joins_.back();
      const Edge& ends = network_.edges[arc];
      leaving_[ends.from] = kNone;
      ends_[start.other] = {ends.from, start.forced};
      ends_[end.other] = {ends.to, end.forced};
    }
  }

  bool propagate(cp::Trail& trail, cp::Reason own) override {
    for (const uint32_t arc : std::exchange(news_, {})) {
      const Edge& edge = network_.edges[arc];
      if (!trail.is_true(arcs_[arc]) || leaving_[edge.from] != kNone) continue;
      const End start = ends_[edge.from];
      const End end = ends_[edge.to];
      if (start.other == edge.to) {
        if (start.forced < forced_) return forbid(trail, arc, own);
        continue;
      }
      joins_.push_back({arc, trail.level(), start, end});
      leaving_[edge.from] = arc;
      ends_[start.other] = {end.other, start.forced + end.forced};
      ends_[end.other] = {start.other, start.forced + end.forced};
      if (start.forced + end.forced == forced_) continue;
      steps += network_.incident(end.other).size();
      for (const uint32_t closing : network_.incident(end.other)) {
        if (network_.edges[closing].to == start.other && !forbid(trail, closing, own)) return false;
      }
    }
    return true;
  }

  void explain(const cp::Trail& /*trail*/, const cp::Query& query,
               std::vector<cp::Atom>& because) override {
    context_.count("subcycle prevented");
    const Edge& closing = network_.edges[query.reason.detail];
    for (uint32_t at = closing.to; at != closing.from; at = network_.edges[leaving_[at]].to)
      because.push_back(arcs_[leaving_[at]]);
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  /// What one end of a path knows: the other end, and the number of forced vertices between.
  struct End {
    uint32_t other;
    uint32_t forced;
  };
  struct Join {
    uint32_t arc;
    uint32_t level;
    /// What the arc's tail and head knew before.
    End start;
    End end;
  };

  bool forbid(cp::Trail& trail, uint32_t arc, cp::Reason own) {
    own.detail = static_cast<int32_t>(arc);
    return trail.set(~arcs_[arc], own);
  }

  Context context_;
  Network network_;
  std::vector<cp::Atom> arcs_;
  uint32_t forced_ = 0;
  /// These two are by vertex.
  std::vector<uint32_t> leaving_;
  std::vector<End> ends_;
  std::vector<Join> joins_;
  std::vector<uint32_t> news_;
};

}  // namespace

void prevent_subcycles(Formula& formula, const Network& network) {
  std::vector<Lit> arcs;
  arcs.reserve(network.edges.size());
  for (const Edge& arc : network.edges) arcs.push_back(formula.solver_literal(arc.chosen));
  formula.theory()->add_propagator(arcs, [&](std::vector<cp::Atom> atoms) {
    return std::make_unique<OpenPaths>(formula, network, std::move(atoms));
  });
}

}  // namespace gsolve::encode
