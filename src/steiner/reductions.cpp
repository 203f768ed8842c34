#include "steiner/reductions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace gsolve::steiner {
namespace {

class Reducer {
 public:
  Reducer(Instance& instance, Ledger& ledger, const Context& context)
      : instance_(instance),
        vertices_(instance.vertices),
        edges_(instance.edges),
        ledger_(ledger),
        context_(context),
        incident_(instance.size()),
        is_gone_(instance.size()),
        is_cut_(instance.edges.size()),
        is_due_(instance.size(), 1),
        due_(instance.size()),
        ways_(instance.size(), kNone),
        lengths_(instance.size(), kFar),
        terminals_(instance.terminals().size()) {
    for (uint32_t number = 0; number < edges_.size(); ++number) {
      incident_[edges_[number].from].push_back(number);
      incident_[edges_[number].to].push_back(number);
    }
    std::iota(due_.begin(), due_.end(), 0);
    ledger_.work += 20 * instance.bulk();
  }

  void run() {
    test_degrees();
    for (uint32_t vertex = 0; vertex < instance_.size() && !is_over_; ++vertex) {
      context_.poll();
      if (is_gone_[vertex] == 0) test_detours(vertex);
      if (is_gone_[vertex] == 0) test_dominance(vertex);
    }
    test_degrees();
    if (is_over_) std::ranges::fill(is_gone_, 1);
    instance_.remove(is_gone_, is_cut_);
    for (const auto& [name, times] : counts_) context_.count(name, times);
  }

 private:
  void count(std::string_view rule) {
    const auto known = std::ranges::find(counts_, rule, &decltype(counts_)::value_type::first);
    ++(known != counts_.end() ? *known : counts_.emplace_back(rule, 0)).second;
  }

  void wake(uint32_t vertex) {
    if (std::exchange(is_due_[vertex], 1) == 0) due_.push_back(vertex);
  }

  void cut(uint32_t edge) {
    is_cut_[edge] = 1;
    wake(edges_[edge].from);
    wake(edges_[edge].to);
  }

  /// Its edges, of which it first drops loops and the dearer of two with the same ends.
  const std::vector<uint32_t>& edges_of(uint32_t vertex) {
    std::vector<uint32_t>& own = incident_[vertex];
    ledger_.work += 4 + 4 * own.size();
    for (const uint32_t edge : own) {
      if (is_cut_[edge] != 0) continue;
      uint32_t& best = ways_[edges_[edge].other(vertex)];
      if (best != kNone)
        cut(edges_[edge].cost < edges_[best].cost ? std::exchange(best, edge) : edge);
      if (best == kNone) best = edge;
    }
    std::erase_if(own, [this](uint32_t edge) { return is_cut_[edge] != 0; });
    for (const uint32_t edge : own) ways_[edges_[edge].other(vertex)] = kNone;
    return own;
  }

  /// The rules lose the tree that is this vertex alone.
  void record_alone(uint32_t vertex) {
    const Vertex& own = vertices_[vertex];
    if (terminals_ == (own.is_terminal ? 1 : 0) && own.cost <= ledger_.cutoff())
      ledger_.record(own.cost, {own.piece});
  }

  void remove(uint32_t vertex) {
    for (const uint32_t edge : incident_[vertex]) {
      if (is_cut_[edge] == 0) cut(edge);
    }
    is_gone_[vertex] = 1;
  }

  void contract(uint32_t number) {
    const Edge edge = edges_[number];
    const bool keeps_from = incident_[edge.from].size() > incident_[edge.to].size();
    const uint32_t kept = keeps_from ? edge.from : edge.to;
    const uint32_t gone = edge.other(kept);
    Vertex& own = vertices_[kept];
    const Vertex& other = vertices_[gone];
    if (own.is_terminal && other.is_terminal) --terminals_;
    own = {own.cost + other.cost + edge.cost, own.is_terminal || other.is_terminal,
           ledger_.join(ledger_.join(own.piece, other.piece), edge.piece)};
    for (const uint32_t moved : incident_[gone]) {
      if (is_cut_[moved] != 0) continue;
      Edge& ends = edges_[moved];
      wake(ends.other(gone));
      is_cut_[moved] = ends.other(gone) == kept ? 1 : 0;
      if (is_cut_[moved] != 0) continue;
      (ends.from == gone ? ends.from : ends.to) = kept;
      incident_[kept].push_back(moved);
    }
    is_gone_[gone] = 1;
  }

  void test_degrees() {
    // First in, first out, so that a vertex with many edges is not read again for each.
    for (size_t next = 0; next < due_.size() && !is_over_; ++next) {
      const uint32_t vertex = due_[next];
      if (is_gone_[vertex] == 0) edges_of(vertex);
      is_due_[vertex] = 0;
      if (is_gone_[vertex] == 0) test_degree(vertex);
    }
    due_.clear();
  }

  /// Whether a tree with the edge's other end may as well have this one.
  bool pays_for(uint32_t vertex, int64_t cost) const {
    return vertices_[vertex].is_terminal || vertices_[vertex].cost + cost <= 0;
  }

  void test_degree(uint32_t vertex) {
    const std::vector<uint32_t>& own = incident_[vertex];
    const bool is_terminal = vertices_[vertex].is_terminal;
    const auto cost_of = [this](uint32_t edge) { return edges_[edge].cost; };
    const int64_t least = own.empty() ? kFar : cost_of(std::ranges::min(own, {}, cost_of));
    if (own.size() <= 1) {
      record_alone(vertex);
      count("Steiner leaf");
      is_over_ = own.empty() && is_terminal;
      return !own.empty() && pays_for(vertex, least) ? contract(own[0]) : remove(vertex);
    }
    if (!pays_for(vertex, least) ||
        (!is_terminal && vertices_[vertex].cost + least == 0 && own.size() == 2)) {
      if (own.size() == 2) bypass(vertex);
      return;
    }
    // A tree with both ends can take the edge in place of the vertex's own way to the other.
    for (const uint32_t edge : own) {
      if (cost_of(edge) == least && pays_for(edges_[edge].other(vertex), least))
        return count("Steiner contraction"), contract(edge);
    }
  }

  void bypass(uint32_t vertex) {
    record_alone(vertex);
    count("Steiner bypass");
    const uint32_t number = incident_[vertex][0];
    const Edge second = edges_[incident_[vertex][1]];
    Edge& first = edges_[number];
    first = {first.other(vertex), second.other(vertex),
             first.cost + second.cost + vertices_[vertex].cost,
             ledger_.join(ledger_.join(first.piece, second.piece), vertices_[vertex].piece)};
    cut(incident_[vertex][1]);
    incident_[first.to].push_back(number);
    wake(first.from);
    is_gone_[vertex] = 1;
  }

  /// An edge is needless if another way joins its ends on which no stretch between terminals is
  /// longer (the special distance of Duin and Volgenant, 1989). Ways round the vertex's edges are
  /// searched at once, each with its longest stretch.
  void test_detours(uint32_t start) {
    const std::vector<uint32_t>& own = edges_of(start);
    if (own.size() < 2) return;
    const auto cost_of = [this](uint32_t edge) { return edges_[edge].cost; };
    const int64_t reach = cost_of(std::ranges::max(own, {}, cost_of));
    visits_.clear();
    const auto visit = [&](Visit next) {
      if (next.longest >= lengths_[next.vertex] || next.longest > reach) return;
      if (lengths_[next.vertex] == kFar) reached_.push_back(next.vertex);
      lengths_[next.vertex] = next.longest;
      visits_.push_back(next);
      std::ranges::push_heap(visits_, std::greater(), &Visit::longest);
    };
    lengths_[reached_.emplace_back(start)] = -1;
    for (const uint32_t edge : own) {
      ways_[edges_[edge].other(start)] = edge;
      visit({cost_of(edge), cost_of(edge), edges_[edge].other(start), edge});
    }
    for (int64_t steps = context_.params->detour_steps; !visits_.empty() && steps > 0;) {
      std::ranges::pop_heap(visits_, std::greater(), &Visit::longest);
      const Visit at = visits_.back();
      visits_.pop_back();
      const Vertex& vertex = vertices_[at.vertex];
      const int64_t stretch =
          vertex.is_terminal ? 0 : at.stretch + std::max<int64_t>(vertex.cost, 0);
      ledger_.work += 10;
      if (at.longest > lengths_[at.vertex] || is_cut_[at.first] != 0 || stretch > reach) continue;
      steps -= std::ssize(incident_[at.vertex]);
      ledger_.work += 5 * incident_[at.vertex].size();
      for (const uint32_t edge : incident_[at.vertex]) {
        if (is_cut_[edge] != 0) continue;
        const Visit next{std::max(at.longest, stretch + cost_of(edge)), stretch + cost_of(edge),
                         edges_[edge].other(at.vertex), at.first};
        const uint32_t direct = ways_[next.vertex];
        if (direct != kNone && direct != at.first && is_cut_[direct] == 0 &&
            next.longest <= cost_of(direct))
          count("Steiner detour"), cut(direct);
        visit(next);
      }
    }
    for (const uint32_t vertex : reached_) lengths_[vertex] = kFar;
    for (const uint32_t edge : own) ways_[edges_[edge].other(start)] = kNone;
    reached_.clear();
  }

  /// A vertex with no prize is needless if one that costs no more has each of its edges, as
  /// cheaply.
  void test_dominance(uint32_t vertex) {
    const std::vector<uint32_t>& own = edges_of(vertex);
    if (vertices_[vertex].may_be_leaf() || own.size() < 2 ||
        own.size() > context_.params->most_dominated_edges)
      return;
    // Each rival is the neighbour with the fewest edges, or one of its neighbours.
    const uint32_t pivot = edges_[std::ranges::min(own, {}, [&](uint32_t edge) {
                             return incident_[edges_[edge].other(vertex)].size();
                           })].other(vertex);
    if (std::ssize(incident_[pivot]) > context_.params->detour_steps) return;
    std::vector<uint32_t> rivals{pivot};
    for (const uint32_t edge : edges_of(pivot)) rivals.push_back(edges_[edge].other(pivot));
    std::erase_if(rivals, [&](uint32_t rival) {
      return rival == vertex ||
             (vertices_[rival].cost > vertices_[vertex].cost && !vertices_[rival].is_terminal);
    });
    for (const uint32_t edge : own) {
      if (rivals.empty()) return;
      const uint32_t neighbour = edges_[edge].other(vertex);
      const auto mark = [&](uint32_t value) {
        ways_[neighbour] = value;
        for (const uint32_t way : incident_[neighbour]) {
          if (is_cut_[way] == 0 && edges_[way].cost <= edges_[edge].cost)
            ways_[edges_[way].other(neighbour)] = value;
        }
      };
      mark(0);
      std::erase_if(rivals, [this](uint32_t rival) { return ways_[rival] == kNone; });
      mark(kNone);
      ledger_.work += 4 * incident_[neighbour].size();
    }
    if (rivals.empty()) return;
    record_alone(vertex);
    count("Steiner dominance");
    remove(vertex);
  }

  struct Visit {
    int64_t longest;
    /// Since the last terminal.
    int64_t stretch;
    uint32_t vertex;
    /// The edge by which it left the start.
    uint32_t first;
  };

  Instance& instance_;
  std::vector<Vertex>& vertices_;
  std::vector<Edge>& edges_;
  Ledger& ledger_;
  const Context& context_;
  /// By vertex. It may still list edges that are cut.
  std::vector<std::vector<uint32_t>> incident_;
  std::vector<uint8_t> is_gone_;
  std::vector<uint8_t> is_cut_;
  std::vector<uint8_t> is_due_;
  std::vector<uint32_t> due_;
  /// By vertex, and kNone or kFar between uses.
  std::vector<uint32_t> ways_;
  std::vector<int64_t> lengths_;
  std::vector<uint32_t> reached_;
  std::vector<Visit> visits_;
  size_t terminals_;
  /// A terminal has no edge left.
  bool is_over_ = false;
  std::vector<std::pair<std::string_view, uint64_t>> counts_;
};

}  // namespace

void reduce(Instance& instance, Ledger& ledger, const Context& context) {
  Reducer(instance, ledger, context).run();
}

}  // namespace gsolve::steiner
