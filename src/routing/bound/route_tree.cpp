// Branch, cut and price (Fukasawa and others, 2006). The simplex only suggests multipliers: each
// bound is the Lagrangian one, from an exact pricing in integers.

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "lp/separator.hpp"
#include "routing/bound/master.hpp"
#include "routing/bound/pricer.hpp"
#include "routing/bound/prover.hpp"

namespace gsolve::routing {
namespace {

/// By fleet: the arcs that are left.
using Allowed = std::vector<Square<uint8_t>>;

struct Node {
  Wide bound;
  double estimate;
  std::vector<ArcCut> branches;
  std::shared_ptr<const Allowed> allowed;
};

bool is_worse(const Node& a, const Node& b) {
  return std::pair(a.bound, a.estimate) > std::pair(b.bound, b.estimate);
}

/// Some arcs whose flow is fractional.
struct Split {
  std::vector<StopPair> arcs;
  double value;

  ArcCut side(bool is_up) const {
    ArcCut cut{"branch", is_up ? static_cast<int64_t>(value) + 1 : -static_cast<int64_t>(value)};
    for (const StopPair& arc : arcs) cut.extras.push_back({arc, is_up ? 1 : -1});
    std::ranges::sort(cut.extras);
    return cut;
  }
};

bool is_fractional(double value) { return std::abs(value - std::round(value)) > 1e-4; }

class RouteTree final : public Prover {
 public:
  explicit RouteTree(const Case& given)
      : case_(given),
        instance_(given.tightened.instance),
        params_(*given.context.params),
        master_(given.tightened, lp::make_simplex(given.context), given.context) {
    Allowed allowed;
    for (uint32_t number = 0; number < instance_.fleets.size(); ++number) {
      pricers_.emplace_back(given.tightened, number, given.context);
      Square<uint8_t>& arcs = allowed.emplace_back(instance_.size, 0);
      for (Stop from = 0; from < instance_.size; ++from) {
        for (Stop to = 0; to < instance_.size; ++to)
          arcs(from, to) = instance_.fleets[number].has_arc(from, to) ? 1 : 0;
      }
    }
    open_.push_back({given.tightened.bound - instance_.offset,
                     0,
                     {},
                     std::make_shared<Allowed>(std::move(allowed))});
  }

  void step() override {
    const Wide cutoff = case_.cutoff();
    if (node_ && node_->bound > cutoff) node_.reset();
    if (!open_.empty() && open_[0].bound > cutoff) open_.clear();
    if (!node_ && open_.empty()) return;
    if (!node_) enter();
    is_stuck_ = !master_.solve();
    if (!is_stuck_ && !add_columns() && !is_stuck_ && node_->bound <= cutoff) conclude_pricing();
  }

  Wide bound() const override {
    const Wide waiting = open_.empty() ? node_->bound : open_[0].bound;
    return case_.total(node_ ? std::min(node_->bound, waiting) : waiting);
  }
  bool is_exhausted() const override { return !node_ && open_.empty(); }
  bool is_stuck() const override { return is_stuck_; }
  uint64_t nodes() const override { return nodes_; }
  uint64_t cuts() const override { return cuts_; }
  Effort effort() const override {
    return master_.effort() + pricing_effort() + lp::kEffortOfStep * static_cast<double>(work_);
  }

  void suggest(const Plan& plan) override {
    for (const Trip& trip : plan) {
      if (const std::optional<TripCost> cost = cost_of(instance_, trip))
        master_.add(trip, cost->cost);
    }
  }

 private:
  /// The last exact pricing.
  struct Proof {
    Master::Multipliers multipliers;
    /// By fleet: no route has a lower price.
    std::vector<int64_t> least_prices;
    Wide scaled_bound = 0;
    Effort effort = 0;
  };

  Effort pricing_effort() const {
    Effort total = 0;
    for (const Pricer& pricer : pricers_) total += pricer.effort();
    return total;
  }

  void enter() {
    std::ranges::pop_heap(open_, is_worse);
    node_ = std::move(open_.back());
    open_.pop_back();
    ++nodes_;
    master_.remove_node_rows();
    std::vector<Master::Row> rows;
    for (const ArcCut& branch : node_->branches)
      rows.push_back({branch, Master::Row::Life::ForNode});
    master_.add(std::move(rows));
    master_.allow(*node_->allowed);
    objectives_.clear();
    patience_ = 0;
    room_at_fixing_ = INFINITY;
  }

  Wide cost_of_column(const Trip& trip) const {
    const Course& course = pricers_[trip.fleet].course();
    Wide cost = 0;
    Uses uses{};
    for_each_arc(trip.stops, [&](Stop from, Stop to) {
      const Uses before = uses;
      course.advance(uses, from, to);
      cost += instance_.fleets[trip.fleet].cost(from, to) + course.ramps(before, uses, from, to);
    });
    return cost;
  }

  /// The least that a fleet's routes add to the bound, if `taken` of them are counted apart.
  Wide share_of(uint32_t fleet, int64_t least_price, uint32_t taken = 0) const {
    const Fleet& own = instance_.fleets[fleet];
    const uint32_t routes = least_price < 0 ? std::min(own.most, instance_.size - 1) : own.least;
    return Wide{least_price} * (routes - std::min(routes, taken));
  }

  /// With `arcs` 0 it is exact. Returns whether any route has joined the master, or it was put off.
  bool price(size_t arcs, double inertia) {
    Proof proof{master_.multipliers(inertia), {}, 0, -pricing_effort()};
    proof.scaled_bound = proof.multipliers.base;
    bool has_added = false;
    for (uint32_t fleet = 0; fleet < pricers_.size(); ++fleet) {
      const int64_t ceiling = master_.ceiling(proof.multipliers, fleet);
      const auto found =
          pricers_[fleet].price(master_.prices(proof.multipliers, fleet, (*node_->allowed)[fleet]),
                                ceiling, params_.priced_routes, arcs);
      if (!found && pricers_[fleet].was_put_off())
        return case_.context.count("pricing put off"), true;
      if (!found) return is_stuck_ = arcs == 0, false;
      proof.scaled_bound += share_of(
          fleet, proof.least_prices.emplace_back(found->empty() ? ceiling : (*found)[0].cost));
      for (const Pricer::Found& route : *found) {
        const Trip trip{fleet, route.route};
        const Wide cost = cost_of_column(trip);
        has_added |= (inertia == 0 || master_.improves(trip, cost)) && master_.add(trip, cost);
      }
    }
    if (has_added) case_.context.count("route priced");
    if (arcs != 0) return has_added;
    node_->bound =
        std::max(node_->bound, ceil_divide(proof.scaled_bound, Wide{1} << proof.multipliers.shift));
    proof.effort += pricing_effort();
    proof_ = std::move(proof);
    return has_added;
  }

  /// Returns whether the master must be solved again.
  bool add_columns() {
    if (price(params_.rough_arcs, params_.dual_inertia) || price(instance_.size, 0)) return true;
    return price(0, 0);
  }

  Flow flow() const {
    std::map<StopPair, double> values;
    for (const auto& [trip, value] : master_.support()) {
      for_each_arc(trip->stops, [&, value = value](Stop from, Stop to) {
        values[case_.tightened.is_symmetric ? StopPair(std::minmax(from, to))
                                            : StopPair(from, to)] += value;
      });
    }
    Flow found;
    for (const auto& [arc, value] : values) found.arcs.push_back({arc.first, arc.second, value});
    return found;
  }

  void conclude_pricing() {
    if (master_.uses_slack()) return void(is_stuck_ = !master_.raise_slack_cost());
    const Flow point = flow();
    const bool is_whole = std::ranges::none_of(point.arcs, is_fractional, &Flow::Arc::value);
    objectives_.push_back(master_.objective());
    std::vector<std::pair<Trip, double>> support;
    for (const auto& [trip, value] : master_.support()) support.emplace_back(*trip, value);
    if (is_whole && judge(point, support)) return;
    fix_arcs();
    master_.tidy();
    if ((is_whole || !is_tailing_off()) && strengthen(point, support))
      return master_.allow(*node_->allowed);
    is_stuck_ = is_whole;
    if (!is_whole) branch(point);
  }

  bool is_root() const { return nodes_ == 1; }
  double room() const { return static_cast<double>(case_.cutoff()) + 1 - objectives_.back(); }

  bool is_tailing_off() const {
    const size_t span = is_root() ? 4 : 2;
    if (objectives_.size() <= span) return false;
    const double gap = std::min(room(), 0.05 * (1 + std::abs(objectives_.back())));
    return objectives_.back() - objectives_[objectives_.size() - 1 - span] <
           (is_root() ? params_.root_tailing : params_.node_tailing) * gap;
  }

  void fix_arcs() {
    if (room() > params_.refixing_room * room_at_fixing_ || !case_.judge.cutoff()) return;
    room_at_fixing_ = room();
    Allowed allowed = *node_->allowed;
    const Wide slack = (case_.cutoff() << proof_.multipliers.shift) - proof_.scaled_bound;
    for (uint32_t fleet = 0; fleet < pricers_.size(); ++fleet) {
      const int64_t least = proof_.least_prices[fleet];
      const Wide ceiling = slack + share_of(fleet, least) - share_of(fleet, least, 1) + 1;
      if (ceiling >= kNoArc) continue;
      const Prices prices = master_.prices(proof_.multipliers, fleet, allowed[fleet]);
      for (const auto& [from, to] : pricers_[fleet].find_useless_arcs(prices, saturate(ceiling)))
        allowed[fleet](from, to) = 0;
    }
    node_->allowed = std::make_shared<Allowed>(std::move(allowed));
  }

  bool forbid_cycles(const std::vector<std::pair<Trip, double>>& support) {
    bool has_grown = false;
    for (const auto& [trip, value] : support)
      has_grown |= pricers_[trip.fleet].memories().forbid_cycles(
          trip.stops, params_.longest_forbidden_cycle, params_.most_memory);
    if (!has_grown) return false;
    case_.context.count("memory grown");
    master_.remove_columns_if(
        [this](const Trip& trip) { return !pricers_[trip.fleet].memories().allows(trip.stops); });
    return true;
  }

  bool strengthen(const Flow& point, const std::vector<std::pair<Trip, double>>& support) {
    CutSearch search{case_.tightened, point, params_.route_cuts_of_round};
    separate_capacities(search);
    if (search.cuts.empty()) separate_precedences(search);
    std::vector<Master::Row> rows;
    for (ArcCut& cut : search.cuts) {
      case_.context.count(cut.family);
      rows.push_back({std::move(cut)});
    }
    work_ += search.work;
    const bool is_quick = proof_.effort < params_.quick_pricing;
    const bool has_grown = is_quick && forbid_cycles(support);
    const size_t known = master_.subset_rows();
    if (rows.size() <= params_.few_route_cuts && is_quick && known < kMostPricedCuts) {
      std::vector<WeightedRoute> routes;
      routes.reserve(support.size());
      for (const auto& [trip, value] : support) routes.push_back({trip.stops, value});
      for (SubsetRow& row : separate_subset_rows(
               routes, instance_.size,
               std::min(params_.subset_rows_of_round, kMostPricedCuts - known), work_)) {
        case_.context.count("subset-row cut");
        rows.push_back({std::move(row)});
      }
    }
    cuts_ += rows.size();
    const bool has_rows = !rows.empty();
    master_.add(std::move(rows));
    return has_rows || has_grown;
  }

  /// Returns false if the flow is no plan.
  bool judge(const Flow& point, const std::vector<std::pair<Trip, double>>& support) {
    const bool is_directed = !case_.tightened.is_symmetric;
    std::optional<Plan> plan = plan_of(point, instance_.size, is_directed);
    if (!plan) return false;
    for (Trip& trip : *plan) {
      for (const auto& [column, value] : support) {
        if (value > 0.5 && std::ranges::count(column.stops, trip.stops[0]) > 0)
          trip.fleet = column.fleet;
      }
    }
    const Ruling ruling = rule_on(case_.original, case_.judge, *plan, is_directed, patience_);
    if (ruling.kind == lp::Verdict::Kind::Undecided) ++patience_;
    if (ruling.kind != lp::Verdict::Kind::Refuted) return true;
    if (ruling.core.empty()) {
      open_.clear();
      return node_.reset(), true;
    }
    ArcCut cut{"Benders cut", 1};
    for (const auto& [from, to, is_used] : ruling.core) {
      cut.least -= is_used ? 1 : 0;
      cut.extras.push_back({{from, to}, is_used ? -1 : 1});
      if (!is_directed) cut.extras.push_back({{to, from}, is_used ? -1 : 1});
    }
    std::ranges::sort(cut.extras);
    case_.context.count(cut.family);
    ++cuts_;
    master_.add({{std::move(cut), Master::Row::Life::ForGood}});
    return true;
  }

  /// Edges come before arcs, since a route often has a twin that runs the other way.
  std::vector<Split> splits_of(const Flow& point) const {
    std::map<StopPair, double> edges;
    double routes = 0;
    for (const auto& [from, to, value] : point.arcs) {
      edges[std::minmax(from, to)] += value;
      routes += std::min(from, to) == 0 ? value / 2 : 0;
    }
    std::vector<Split> splits;
    for (const auto& [edge, value] : edges) {
      if (is_fractional(value)) splits.push_back({{edge, {edge.second, edge.first}}, value});
    }
    for (const auto& [from, to, value] : splits.empty() ? point.arcs : std::vector<Flow::Arc>()) {
      if (is_fractional(value)) splits.push_back({{{from, to}}, value});
    }
    const auto merit = [this](const Split& split) {
      const auto known = scores_.find(split.arcs[0]);
      const double balance = 0.5 - std::abs(split.value - std::floor(split.value) - 0.5);
      return balance * (known != scores_.end() ? known->second : mean_score_);
    };
    std::ranges::stable_sort(splits, std::greater(), merit);
    if (is_fractional(routes)) {
      Split& count = *splits.insert(splits.begin(), {{}, routes});
      for (Stop stop = 1; stop < instance_.size; ++stop) count.arcs.emplace_back(0, stop);
    }
    return splits;
  }

  void branch(const Flow& point) {
    std::vector<Split> splits = splits_of(point);
    splits.resize(std::min(splits.size(), params_.route_candidates));
    master_.allow(*node_->allowed);
    master_.solve();
    const double objective = objectives_.back();
    const Split* best = splits.data();
    double best_score = -1;
    for (const Split& split : splits) {
      const auto gain = [&](bool is_up) {
        return std::clamp(master_.try_row(split.side(is_up)) - objective, 1e-6,
                          std::max(room(), 1.0));
      };
      const double score = std::sqrt(gain(false) * gain(true)) * (split.arcs.size() > 2 ? 4 : 1);
      if (score > best_score) best_score = score, best = &split;
      if (split.arcs.size() > 2) continue;
      mean_score_ +=
          ((scores_[split.arcs[0]] = score) - mean_score_) / static_cast<double>(++trials_);
    }
    case_.context.count("route branch");
    for (const bool is_up : {false, true}) {
      Node& child =
          open_.emplace_back(Node{node_->bound, objective, node_->branches, node_->allowed});
      child.branches.push_back(best->side(is_up));
      if (child.branches.back().least == 0) {
        Allowed allowed = *node_->allowed;
        for (Square<uint8_t>& arcs : allowed) {
          for (const auto& [from, to] : best->arcs) arcs(from, to) = 0;
        }
        child.allowed = std::make_shared<Allowed>(std::move(allowed));
        child.branches.pop_back();
      }
      std::ranges::push_heap(open_, is_worse);
    }
    node_.reset();
  }

  Case case_;
  const Instance& instance_;
  const Params& params_;
  Master master_;
  std::deque<Pricer> pricers_;
  /// A heap.
  std::vector<Node> open_;
  std::optional<Node> node_;
  /// Of the node in hand, after each round.
  std::vector<double> objectives_;
  int patience_ = 0;
  double room_at_fixing_ = INFINITY;
  Proof proof_;
  /// By arc: what branching on it seemed to gain when it was last tried.
  std::map<StopPair, double> scores_;
  double mean_score_ = 1;
  uint64_t trials_ = 0;
  uint64_t nodes_ = 0;
  uint64_t cuts_ = 0;
  uint64_t work_ = 0;
  bool is_stuck_ = false;
};

}  // namespace

std::unique_ptr<Prover> make_route_tree(const Case& given) {
  return std::make_unique<RouteTree>(given);
}

}  // namespace gsolve::routing
