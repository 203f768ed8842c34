// The two-index formulation, for the general branch and cut.

#include <algorithm>
#include <numeric>

#include "graph/cycle/separator.hpp"
#include "lp/branch_and_cut.hpp"
#include "routing/bound/cuts.hpp"
#include "routing/bound/prover.hpp"

namespace gsolve::routing {
namespace {

using lp::Column;

/// The columns of the arcs. In a symmetric instance, the two ways share one.
struct Arcs {
  bool is_directed;
  /// 0 where there is none.
  Square<Column> columns;
  /// By column.
  std::vector<StopPair> ends;
  /// What the columns' costs leave out.
  Wide offset = 0;

  Flow flow_of(std::span<const double> point) const {
    Flow flow;
    for (Column column = 1; column < ends.size(); ++column) {
      if (point[column] > lp::kTolerance)
        flow.arcs.push_back({ends[column].first, ends[column].second, point[column]});
    }
    return flow;
  }
};

class RouteSeparator final : public lp::Separator {
 public:
  RouteSeparator(const Tightened& tightened, const Arcs& arcs)
      : tightened_(tightened), arcs_(arcs) {}

  void separate(lp::Separation& separation) override {
    const Flow flow = arcs_.flow_of(separation.point);
    CutSearch search{tightened_, flow, separation.context.params->route_cuts_of_round};
    separate_capacities(search);
    if (search.cuts.empty()) separate_precedences(search);
    if (arcs_.is_directed) separate_paths(search);
    separation.work += search.work + arcs_.ends.size();
    for (const ArcCut& cut : search.cuts) {
      if (!separation.is_full()) offer(cut, separation);
    }
  }

 private:
  void offer(const ArcCut& cut, lp::Separation& separation) const {
    const uint32_t size = tightened_.instance.size;
    std::vector<Stop> heads;
    bool is_border = cut.extras.empty() && !tightened_.instance.has_optional_stops();
    for (Stop stop = 0; stop < cut.heads.size(); ++stop) {
      if (cut.heads[stop] != 0) heads.push_back(stop);
      is_border &= cut.heads[stop] != cut.tails[stop];
    }
    separation.work += heads.size() * size;
    // By the degrees, the arcs inside a small set say the same in fewer entries.
    if (is_border && cut.heads[0] == 0 && (arcs_.is_directed ? 2 : 1.5) * heads.size() < size) {
      for (const Stop from : heads) {
        for (const Stop to : heads)
          separation.row.add(arcs_.columns(from, to), arcs_.is_directed || from < to ? 1 : 0);
      }
      return separation.offer(cut.family, {}, std::ssize(heads) - cut.least);
    }
    for (Stop from = 0; from < cut.tails.size(); ++from) {
      for (const Stop to : heads) separation.row.add(arcs_.columns(from, to), cut.tails[from]);
    }
    for (const auto& [arc, weight] : cut.extras)
      separation.row.add(arcs_.columns(arc.first, arc.second), weight);
    separation.offer(cut.family, cut.least * (arcs_.is_directed ? 1 : 2), {});
  }

  const Tightened& tightened_;
  const Arcs& arcs_;
};

class ArcTree final : public Prover, private lp::Subproblem {
 public:
  explicit ArcTree(const Case& given)
      : case_(given),
        instance_(given.tightened.instance),
        fleet_(given.tightened.merged),
        arcs_{!given.tightened.is_symmetric || instance_.fleets.size() > 1,
              Square<Column>(instance_.size, 0),
              {{}}},
        tree_(formulate(), *this, {.context = given.context, .watcher = [this](const lp::Cut& cut) {
                                     ++cuts_;
                                     case_.context.count(cut.family);
                                   }}) {}

  void step() override { tree_.step(); }
  Wide bound() const override { return case_.total(tree_.bound() + arcs_.offset); }
  bool is_exhausted() const override { return tree_.is_exhausted(); }
  Effort effort() const override { return tree_.effort(); }
  uint64_t nodes() const override { return tree_.nodes(); }
  uint64_t cuts() const override { return cuts_; }

  void suggest(const Plan& plan) override {
    relax::Point point(arcs_.ends.size());
    for (const Trip& trip : plan)
      for_each_arc(trip.stops, [&](Stop from, Stop to) { point[arcs_.columns(from, to)] = 1; });
    point[0] = 0;
    tree_.suggest(point);
  }

 private:
  void add_columns(lp::Formulation& program) {
    const auto tilt = [this](Stop stop) {
      return arcs_.is_directed || stop == 0 ? 0 : fleet_.cost(stop, 0) - fleet_.cost(0, stop);
    };
    program.bounds = {{}};
    program.costs = {0};
    for (Stop from = 0; from < instance_.size; ++from) {
      arcs_.offset += tilt(from);
      for (Stop to = arcs_.is_directed ? 0 : from; to < instance_.size; ++to) {
        if (!fleet_.has_arc(from, to)) continue;
        const Column column = arcs_.columns(from, to) = arcs_.ends.size();
        if (!arcs_.is_directed) arcs_.columns(to, from) = column;
        arcs_.ends.emplace_back(from, to);
        program.bounds.push_back({0, from == 0 && !arcs_.is_directed ? 2 : 1});
        program.costs.push_back(fleet_.cost(from, to) - tilt(from));
        program.images.push_back({column, 0, column, 1, true});
      }
    }
    program.roles.assign(program.size(), lp::Role::Plain);
    program.roles[0] = lp::Role::Helper;
    program.is_initial.resize(program.size());
    program.is_initial[0] = true;
  }

  std::vector<Column> star(Stop stop, bool is_out) const {
    std::vector<Column> columns;
    for (Stop other = 0; other < instance_.size; ++other) {
      if (const Column column = is_out ? arcs_.columns(stop, other) : arcs_.columns(other, stop))
        columns.push_back(column);
    }
    return columns;
  }

  void add_degrees(lp::Formulation& program) const {
    lp::RowBuilder row;
    const auto post = [&](Wide lo, Wide hi) {
      std::optional<lp::Row> finished = row.finish(lo, hi, program.bounds);
      program.is_infeasible |= finished && finished->is_contradiction();
      if (finished && !finished->is_contradiction()) program.rows.push_back(std::move(*finished));
    };
    const int ways = arcs_.is_directed ? 1 : 2;
    for (Stop stop = 0; stop < instance_.size; ++stop) {
      for (const bool is_out : arcs_.is_directed ? std::vector{true, false} : std::vector{true}) {
        std::vector<Column> columns = star(stop, is_out);
        for (const Column column : columns) row.add(column, 1);
        if (stop == 0) {
          post(ways * fleet_.least, ways * fleet_.most);
        } else if (is_out || instance_.is_optional[stop] == 0) {
          post(instance_.is_optional[stop] != 0 ? 0 : ways, ways);
        } else {
          for (const Column column : star(stop, true)) row.add(column, -1);
          post(0, 0);
        }
        const auto end =
            columns.begin() +
            static_cast<ptrdiff_t>(std::min(
                stop == 0 ? SIZE_MAX : 2 * case_.context.params->first_edges, columns.size()));
        std::ranges::nth_element(columns, end, {},
                                 [&](Column column) { return program.costs[column]; });
        std::for_each(columns.begin(), end,
                      [&](Column column) { program.is_initial[column] = true; });
      }
    }
  }

  lp::Formulation formulate() {
    lp::Formulation program;
    add_columns(program);
    add_degrees(program);
    if (instance_.is_tour() && instance_.size > 3) {
      lp::CycleGraph cycle{.is_directed = arcs_.is_directed,
                           .forced = std::vector<uint32_t>(instance_.size)};
      std::iota(cycle.forced.begin(), cycle.forced.end(), 0);
      cycle.vertices.assign(instance_.size, relax::kOne);
      cycle.is_alone.resize(instance_.size);
      for (Column column = 1; column < program.size(); ++column) {
        program.bounds[column].hi = 1;
        cycle.edges.push_back({arcs_.ends[column].first, arcs_.ends[column].second, {column}});
      }
      program.separators.push_back(lp::make_cycle_separator(std::move(cycle)));
    }
    program.separators.push_back(std::make_unique<RouteSeparator>(case_.tightened, arcs_));
    return program;
  }

  std::optional<Wide> cutoff() const override { return case_.cutoff() - arcs_.offset; }

  lp::Verdict check(const lp::Formulation& /*formulation*/, std::span<const int64_t> values,
                    int patience) override {
    std::vector<double> point{0};
    point.insert(point.end(), values.begin(), values.end());
    const std::optional<Plan> plan =
        plan_of(arcs_.flow_of(point), instance_.size, arcs_.is_directed);
    std::vector<uint8_t> is_missing(instance_.size, 1);
    for (const Trip& trip : plan.value_or(Plan())) {
      for (const Stop stop : trip.stops) is_missing[stop] = 0;
    }
    bool is_whole = plan.has_value();
    for (Stop stop = 1; stop < instance_.size; ++stop)
      is_whole &= is_missing[stop] <= instance_.is_optional[stop];
    lp::Verdict verdict{lp::Verdict::Kind::Refuted};
    if (!is_whole) {
      verdict.core.resize(values.size());
      std::iota(verdict.core.begin(), verdict.core.end(), 0);
      return verdict;
    }
    const Ruling ruling = rule_on(case_.original, case_.judge, *plan, arcs_.is_directed, patience);
    verdict.kind = ruling.kind;
    for (const Link& link : ruling.core) {
      if (const Column column = arcs_.columns(link.from, link.to))
        verdict.core.push_back(column - 1);
    }
    return verdict;
  }

  Case case_;
  const Instance& instance_;
  const Fleet& fleet_;
  Arcs arcs_;
  uint64_t cuts_ = 0;
  lp::BranchAndCut tree_;
};

}  // namespace

std::unique_ptr<Prover> make_arc_tree(const Case& given) {
  return std::make_unique<ArcTree>(given);
}

}  // namespace gsolve::routing
