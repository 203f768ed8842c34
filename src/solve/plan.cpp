#include "solve/plan.hpp"

#include <algorithm>

#include "routing/bound/prover.hpp"
#include "support/registry.hpp"

namespace gsolve::solve {
namespace {

using encode::IntEncoding;
using relax::SumKind;

/// What a thread that has nothing else to do tries. Parity matters most on hard graphs.
struct Variation {
  std::string_view graph_encoder;
  Named<IntEncoding> integers;
  std::string_view sat_solver;
  const Method* optimiser;
};

constexpr Variation kVariations[] = {
    {"auto", {"", IntEncoding::Auto}, "", &kStrides},
    {"parity", {"", IntEncoding::Auto}, "cadical", &kLinear},
    {"lazy", {"log", IntEncoding::Log}, "cryptominisat", &kStrides},
    {"crt", {"order", IntEncoding::Order}, "cadical", &kBisect},
    {"lfsr", {"direct", IntEncoding::Direct}, "cadical", &kLinear},
};

class Planner {
 public:
  Planner(const Features& features, const Options& options)
      : features_(features), options_(options), params_(options.params) {
    weigh_relaxation();
    weigh_native_integers();
    if (features.stops > 0) shuns_clauses_ = native_leads_ = has_native_;
  }

  std::vector<Planned> finish() {
    const Method* chosen = features_.minimises
                               ? find_named(optimisers(), options_.optimiser, "optimiser").method
                               : nullptr;
    const size_t busy_threads = features_.stops > 0 ? add_on_routes(chosen)
                                : chosen == nullptr ? add_all()
                                                    : add_chosen(*chosen);
    const size_t free_threads = options_.threads - std::min<size_t>(busy_threads, options_.threads);
    for (size_t number = 1; number <= free_threads; ++number)
      add_variation(number, chosen, "a thread is free");
    if (options_.variation > 0)
      add_variation(free_threads + options_.variation, chosen,
                    "other copies follow the usual plan");
    return std::move(plan_);
  }

 private:
  /// On a graph, weighted sums are the relaxation's work, and SAT waits until the run can pay for
  /// its encoding. Otherwise SAT has a head start, in which a puzzle is over.
  void weigh_relaxation() {
    const bool is_weighted = features_.sums == SumKind::Weighted;
    relaxation_leads_ = is_weighted && features_.has_graph;
    lp_share_ =
        is_weighted && !features_.is_rich_in_logic ? params_.lp_share : params_.lp_doubtful_share;
    if (relaxation_leads_) {
      sat_delay_ =
          params_.delay_factor * params_.sat_delay_per_node * static_cast<double>(features_.nodes);
    } else {
      lp_delay_ = params_.delay_factor *
                  (is_weighted ? params_.lp_delay_on_weights : params_.lp_delay_on_count);
    }
    if (!features_.has_districts || features_.sums == SumKind::Short) return;
    // A fractional point can spread each vertex over all districts.
    lp_share_ = params_.lp_share_on_districts;
    sat_delay_ =
        params_.delay_factor * params_.sat_delay_per_node * static_cast<double>(features_.nodes);
    lp_delay_ = sat_delay_ + params_.delay_factor * params_.lp_delay_on_count;
  }

  void weigh_native_integers() {
    // The graph encoders are at their best with a SAT solver, and counting is no reason to give
    // that up.
    const encode::Forecast& clauses = features_.clauses;
    const double wide = clauses.arithmetic - clauses.counting;
    const double rest = clauses.logic + clauses.counting;
    const double arithmetic = features_.has_graph ? wide : clauses.arithmetic;
    const double logic = features_.has_graph ? rest : clauses.logic;
    const bool has_choice = options_.encoding.integers == IntEncoding::Auto &&
                            options_.encoding.graph_encoder == "auto" &&
                            options_.sat_solver == "auto" && options_.sat_command.empty();
    has_native_ = has_choice && (features_.asks_for_native || features_.stops > 0 ||
                                 (features_.has_graph ? arithmetic > 0 : features_.has_integers));
    const bool is_heavy = arithmetic > std::max(params_.heavy_arithmetic, logic);
    // With no graph, a dive goes first as soon as it is cheaper than the clauses of wide terms.
    const bool is_dear = !features_.has_graph && wide > std::max(params_.first_dive, rest);
    native_leads_ = has_native_ && (features_.asks_for_native || is_heavy || is_dear);
    // A clause takes about a unit of effort to make and to take in.
    const Effort encoding = arithmetic + logic;
    if (native_leads_) {
      shuns_clauses_ = is_heavy && features_.has_graph;
      clauses_delay_ = params_.delay_factor * (params_.first_dive + encoding) *
                       (shuns_clauses_ ? params_.heavy_delay_on_graph : 1);
      return;
    }
    // A large formula needs longer to show what it can do.
    native_delay_ =
        params_.delay_factor * params_.native_delay * (1 + encoding / params_.first_dive);
    if (features_.has_graph) native_share_ = params_.native_share_on_graph;
  }

  /// Each of these three returns the number of threads that it keeps busy.
  size_t add_on_routes(const Method* chosen) {
    if (chosen != nullptr && chosen != &kLp && chosen != &kLocal) return add_chosen(*chosen);
    const double share = params_.routing_share;
    add(kRouteSearch, false, 0, share, "the model has routes");
    if (chosen != &kLocal) add_route_bounds();
    for (Planned& planned : plan_) {
      if (has_native_) planned.options.encoding.integers = IntEncoding::Native;
    }
    const size_t busy_threads = plan_.size();
    const Effort delay =
        params_.delay_factor * params_.sat_delay_on_routes * static_cast<double>(features_.nodes);
    add(features_.minimises ? kStrides : kSat, has_native_, delay, 1, "it can finish any search");
    return busy_threads;
  }

  void add_route_bounds() {
    const bool is_small = features_.stops <= params_.most_proved_stops;
    const double share = params_.routing_share * (is_small ? 1 : params_.far_proof_share);
    // A bound prunes little until there is a good plan.
    const Effort delay = params_.delay_factor * (features_.minimises ? 30.0 * features_.stops : 1);
    const bool has_states = features_.is_tour && features_.stops <= routing::kMostStateStops;
    if (has_states)
      add(kStates, false, delay, params_.routing_share, "one route visits every stop");
    if (!features_.has_simplex) return;
    if (params_.arcs_share > 0)
      add(kArcs, false, delay, share * params_.arcs_share / (has_states ? 4 : 1),
          "the model has routes");
    if (!features_.is_tour && features_.stops <= params_.most_priced_stops)
      add(kColumns, false, delay, share, "there may be several routes");
  }

  /// They lead where there is something to weigh. A puzzle is over before they start.
  size_t add_on_districts(bool has_bound) {
    if (!features_.has_districts) return 0;
    const bool leads = features_.sums != SumKind::Short;
    const Effort delay = leads ? 0 : params_.delay_factor * params_.lp_delay_on_count;
    const double share = leads ? params_.partition_share : params_.partition_doubtful_share;
    const size_t before = plan_.size();
    add(kPartitionSearch, has_native_, delay, share, "the model may have districts");
    if (has_bound)
      add(kPartitionBound, has_native_, delay + params_.delay_factor * params_.pattern_delay, share,
          "the model may have districts");
    return leads ? plan_.size() - before : 0;
  }

  size_t add_on_tree() {
    const std::string_view reason = "the model is only a tree with a cost";
    add(kSteiner, false, 0, params_.bare_share, reason);
    if (features_.has_simplex)
      add(kKernelLp, false, params_.delay_factor * params_.kernel_lp_delay, params_.bare_share,
          reason);
    const size_t busy_threads = plan_.size();
    add(kStrides, false,
        params_.delay_factor * params_.sat_delay_per_node * static_cast<double>(features_.nodes), 1,
        "it can finish any search");
    return busy_threads;
  }

  size_t add_all() {
    const size_t on_districts = add_on_districts(true);
    if (features_.is_bare_tour && options_.encoding.graph_encoder == "auto") {
      add(kBareTour, false, 0, params_.bare_share, "the model is little more than a tour");
      sat_delay_ = std::max(features_.minimises ? sat_delay_ : 0,
                            params_.delay_factor * static_cast<double>(features_.nodes));
    }
    if (features_.is_bare_tree && options_.encoding.graph_encoder == "auto") return add_on_tree();
    if (features_.is_bare_paths && options_.encoding.graph_encoder == "auto") {
      add(kPaths, false, 0, params_.bare_share, "the model is only disjoint paths");
      sat_delay_ =
          params_.delay_factor * params_.sat_delay_per_node * static_cast<double>(features_.nodes);
    }
    if (features_.unlisted_arcs > 0 && features_.minimises) {
      add(kSparseTour, false, 0, params_.bare_share, "the tour has very many arcs");
      lp_delay_ += params_.delay_factor * params_.sparse_effort_per_arc * features_.unlisted_arcs /
                   params_.bare_share;
      sat_delay_ += params_.delay_factor * params_.sat_delay_per_node * features_.unlisted_arcs;
    }
    if (features_.positions > 0) {
      add(kPositionalTour, false, 0, params_.bare_share, "the model is a tour by position");
      // The others read each pair of cities at each position.
      const Effort delay = params_.delay_factor * std::pow(features_.positions, 3);
      for (Effort* own : {&lp_delay_, &native_delay_, &clauses_delay_}) *own += delay;
    }
    const Method& search = features_.minimises ? kStrides : kSat;
    add_both_ways(search, std::max(sat_delay_, native_delay_), std::max(sat_delay_, clauses_delay_),
                  1, "it can finish any search");
    if (features_.sums != SumKind::Short) add_on_relaxation(features_.has_simplex);
    if (features_.minimises && features_.suits_cores) {
      const Effort delay = 2 * sat_delay_ + lp_delay_;
      add_both_ways(kCore, delay + native_delay_, delay + 2 * clauses_delay_, params_.core_share,
                    "the objective sums small terms");
    }
    const bool has_two_ways = has_native_ && !features_.has_graph;
    return std::min<size_t>(plan_.size(),
                            on_districts > 0 || relaxation_leads_ || has_two_ways ? 2 : 1);
  }

  size_t add_chosen(const Method& method) {
    if (&method == &kLp || &method == &kLocal) {
      lp_delay_ = 0;
      add_on_districts(&method == &kLp);
      add_on_relaxation(&method == &kLp && features_.has_simplex);
      add(kStrides, native_leads_, &method == &kLp ? INFINITY : sat_delay_, 1,
          "it can finish any search");
      return plan_.size();
    }
    const bool applies = &method != &kCore || features_.suits_cores;
    if (applies) searcher_ = &method;
    add(*searcher_, false, 0, 1,
        applies ? "it was asked for" : "the objective does not suit `core`");
    return 1;
  }

  void add_on_relaxation(bool has_tree) {
    const std::string_view reason = features_.sums == SumKind::Weighted
                                        ? "a weighted sum is minimised or limited"
                                        : "a count is minimised or limited";
    if (features_.has_local_search)
      add(kLocal, native_leads_, lp_delay_ + params_.local_delay, lp_share_, reason);
    if (has_tree) add(kLp, native_leads_, lp_delay_, lp_share_, reason);
    if (features_.has_simplex && features_.minimises && !features_.has_graph)
      add(kDiving, native_leads_, lp_delay_ + params_.delay_factor * params_.diving_delay,
          lp_share_, reason);
  }

  void add_both_ways(const Method& method, Effort native_delay, Effort clauses_delay, double share,
                     std::string_view reason) {
    if (native_leads_)
      add(method, true, native_delay, share,
          features_.asks_for_native ? "there is a `cumulative` or a search annotation"
                                    : "the arithmetic would take many clauses");
    add(method, false, clauses_delay, share, reason);
    if (has_native_ && !native_leads_)
      add(method, true, native_delay, share * native_share_, "there are integers to propagate");
  }

  Planned& add(const Method& method, bool is_native, Effort delay, double share,
               std::string_view reason) {
    Planned& planned = plan_.emplace_back(Planned{&method, options_, delay, share, reason,
                                                  cat(method.name, is_native ? "/native" : "")});
    planned.options.variation = 0;
    if (is_native) planned.options.encoding.integers = IntEncoding::Native;
    return planned;
  }

  /// What the user chose holds for every thread. The rest varies.
  void add_variation(size_t number, const Method* chosen, std::string_view reason) {
    const Variation& varied = kVariations[number % std::size(kVariations)];
    const Method& method = chosen != nullptr     ? *searcher_
                           : features_.minimises ? *varied.optimiser
                                                 : kSat;
    Planned& planned = add(method, shuns_clauses_, 0, 1, reason);
    Options& options = planned.options;
    options.seed += number;
    const auto vary = [&](std::string& setting, std::string_view value) {
      if (setting != "auto" || value.empty() || value == "auto") return;
      setting = value;
      planned.name += cat("/", value);
    };
    if (features_.has_graph) vary(options.encoding.graph_encoder, varied.graph_encoder);
    if (options.encoding.integers == IntEncoding::Auto && !varied.integers.name.empty()) {
      options.encoding.integers = varied.integers.value;
      planned.name += cat("/", varied.integers.name);
    }
    if (options.encoding.integers != IntEncoding::Native && options.sat_command.empty() &&
        !varied.sat_solver.empty())
      vary(options.sat_solver, sat::prefer(varied.sat_solver).name);
    planned.name += cat("#", number);
  }

  const Features& features_;
  const Options& options_;
  const Params& params_;
  bool relaxation_leads_ = false;
  double lp_share_ = 1;
  Effort lp_delay_ = 0;
  Effort sat_delay_ = 0;
  bool has_native_ = false;
  bool native_leads_ = false;
  bool shuns_clauses_ = false;
  double native_share_ = 1;
  Effort native_delay_ = 0;
  Effort clauses_delay_ = 0;
  /// The SAT search of a chosen optimiser.
  const Method* searcher_ = &kStrides;
  std::vector<Planned> plan_;
};

}  // namespace

std::vector<Planned> plan(const Features& features, const Options& options) {
  return Planner(features, options).finish();
}

std::span<const Optimiser> optimisers() {
  static constexpr Optimiser kOptimisers[] = {
      {"auto", nullptr},      {"lp", &kLp},         {"local", &kLocal},   {"core", &kCore},
      {"strides", &kStrides}, {"linear", &kLinear}, {"bisect", &kBisect}, {"restart", &kRestart}};
  return kOptimisers;
}

}  // namespace gsolve::solve
