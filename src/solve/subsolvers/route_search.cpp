#include <algorithm>
#include <set>

#include "routing/search/annealing.hpp"
#include "solve/routes.hpp"

namespace gsolve::solve {
namespace {

using routing::Link;
using routing::Plan;

/// Learns the rules that the instance lacks from the plans that the model refuses, and evaluates
/// just those on each plan from then on.
class Watch final : public routing::Referee {
 public:
  Watch(const ir::Problem& problem, const routing::Instance& instance, RouteJudge& judge)
      : problem_(problem),
        store_(problem.store),
        instance_(instance),
        judge_(judge),
        next_(instance.size) {}

  /// Each of these returns whether that is news.
  bool watch(std::span<const ir::Term> constraints) {
    const size_t before = rules_.size();
    std::vector<ir::Term> pending(constraints.begin(), constraints.end());
    while (!pending.empty()) {
      const ir::Term term = pending.back();
      pending.pop_back();
      if (!seen_.insert(term).second) continue;
      if (store_[term].op == ir::Op::And && !term.is_negated()) {
        pending.insert(pending.end(), store_.arguments(term).begin(), store_.arguments(term).end());
      } else {
        cone_.add(store_, rules_.emplace_back(term));
      }
    }
    return rules_.size() > before;
  }
  bool watch_objective() {
    cone_.add(store_, problem_.objective.value().term);
    return !std::exchange(has_objective_, true);
  }
  /// These can fail where a plan has a solution, so they say nothing.
  void excuse(std::span<const ir::Term> constraints) {
    std::set<ir::Term> excused(constraints.begin(), constraints.end());
    for (const ir::Term term : constraints) {
      seen_.insert(term);
      if (store_[term].op == ir::Op::And && !term.is_negated())
        excused.insert(store_.arguments(term).begin(), store_.arguments(term).end());
    }
    std::erase_if(rules_, [&](ir::Term rule) { return excused.contains(rule); });
    has_excused_ |= !constraints.empty();
  }
  bool has_excused() const { return has_excused_; }
  void forbid(std::vector<Link> links) { nogoods_.push_back(std::move(links)); }

  bool is_silent() const override { return rules_.empty() && !has_objective_ && nogoods_.empty(); }

  std::optional<Opinion> assess(const Plan& plan, double cost) override {
    Opinion opinion{0, count_nogoods(plan)};
    if (rules_.empty() && !has_objective_) return opinion;
    routing::Completion& completion = judge_.completion();
    if (!completion.follow(plan)) return {};
    cone_.evaluate(store_, completion.values());
    work_ += 2 * cone_.size();
    for (const ir::Term rule : rules_)
      opinion.breach += completion.value(rule) == 0 ? 1 + distance(rule, completion) : 0;
    if (opinion.breach > 0) opinion.breach += std::log1p(completion.excess());
    if (has_objective_) {
      const Wide whole = problem_.objective->oriented(completion.value(problem_.objective->term));
      opinion.surcharge = static_cast<double>(whole - instance_.offset) - cost;
    }
    return opinion;
  }

  Effort effort() const { return 0.002 * static_cast<double>(work_); }

 private:
  /// How far a comparison is from holding.
  double distance(ir::Term rule, const routing::Completion& completion) const {
    if (store_[rule].op != ir::Op::AtMost &&
        (store_[rule].op != ir::Op::Equals || rule.is_negated()))
      return 0;
    return std::log1p(static_cast<double>(
        magnitude(Wide{completion.value(store_.arguments(rule)[0])} - store_[rule].value)));
  }

  double count_nogoods(const Plan& plan) {
    if (nogoods_.empty()) return 0;
    std::vector<uint8_t> is_first(instance_.size);
    std::ranges::fill(next_, instance_.size);
    for (const routing::Trip& trip : plan) {
      routing::for_each_arc(trip.stops, [&](routing::Stop from, routing::Stop to) {
        from == 0 ? is_first[to] = 1 : next_[from] = to;
      });
    }
    const auto holds = [&](const Link& link) {
      return (link.from == 0 ? is_first[link.to] != 0 : next_[link.from] == link.to) ==
             link.is_used;
    };
    work_ += 3 * (nogoods_.size() + instance_.size);
    return static_cast<double>(std::ranges::count_if(
        nogoods_, [&](const auto& links) { return std::ranges::all_of(links, holds); }));
  }

  const ir::Problem& problem_;
  const ir::TermStore& store_;
  const routing::Instance& instance_;
  RouteJudge& judge_;
  routing::Cone cone_;
  std::vector<ir::Term> rules_;
  std::set<ir::Term> seen_;
  bool has_objective_ = false;
  bool has_excused_ = false;
  std::vector<std::vector<Link>> nogoods_;
  std::vector<routing::Stop> next_;
  uint64_t work_ = 0;
};

class RouteSearch final : public Subsolver {
 public:
  explicit RouteSearch(Assignment assignment) : Subsolver(std::move(assignment)) {
    if (!reading_.has_whole_cost && has_cutoff()) watch_.watch_objective();
    annealing_.keep_in_hand(3e-6 * judge_.effort_of_check() + 0.01);
  }

  void run(Effort slice) override {
    catch_up();
    if (!std::exchange(has_started_, true) && !best_) {
      annealing_.start_from(reading_.start);
      if (!reading_.start.empty()) return try_start();
    }
    const uint64_t coolings = annealing_.coolings();
    // The first plan is offered at once, and later ones when that costs little of the time.
    const Effort wait = best_ ? params().check_interval * judge_.effort_of_check() : 0;
    for (const Effort end = effort() + std::min(slice, params().longest_turn);
         effort() < end && annealing_.coolings() == coolings;) {
      if (annealing_.has_best() && effort() >= effort_at_check_ + wait) break;
      annealing_.run(std::min(end - effort(), 1'000.0));
    }
    const bool has_cooled = annealing_.coolings() != coolings;
    if (annealing_.has_best() && (has_cooled || effort() >= effort_at_check_ + wait)) {
      submit(*annealing_.take_best());
    } else if (const auto plan =
                   has_cooled && !best_ && solutions() == 0 ? annealing_.current() : std::nullopt) {
      // What it watches may be at fault.
      submit(*plan);
    }
  }

  Effort effort() const override { return annealing_.effort() + judge_.effort() + watch_.effort(); }

  double share() const override {
    const double size = reading_.instance.size;
    const Effort patience =
        std::max(params().search_patience * size * size, 2 * effort_at_success_);
    if (shared().nogood_count() > 0 || shared().aim().most_cost)
      return Subsolver::share() / (effort() < patience ? 4 : 256);
    const auto [best, bound] = shared().range();
    const bool is_far_from_proof =
        !best || static_cast<double>(*best - bound) >
                     4 * params().closable_gap * static_cast<double>(magnitude(*best));
    // A search that has long found nothing leaves even a wide gap to the others.
    const double staleness =
        std::min(effort() / (params().search_staleness * patience + 1), params().routing_share);
    return Subsolver::share() /
           std::max(is_far_from_proof || effort() < patience ? 1.0 : 4.0, staleness);
  }

 private:
  bool has_cutoff() const { return shared().aim().minimises || shared().aim().most_cost; }

  /// Takes in a solution that another method has found.
  void catch_up() {
    const std::shared_ptr<const ir::Valuation> best = shared().best();
    if (!annealing_.has_best() || best != best_) annealing_.set_cutoff(shared().cutoff());
    if (std::exchange(best_, best) != best) annealing_.start_from(routes().plan_of(*best));
  }

  /// A start is likely to be a solution, even where its earliest times are none.
  void try_start() {
    task().context.count("warm start");
    const std::optional<Plan> plan = annealing_.take_best();
    if (plan && !judge_.propose(*plan) && judge_.effort_of_oracle() < params().longest_turn)
      judge_.search(routing::links_of(reading_.instance, *plan, true), true, 0);
    known_solutions_ = solutions();
  }

  void submit(const Plan& plan) {
    if (!judge_.propose(plan)) learn_from(plan);
    effort_at_check_ = effort();
    annealing_.set_cutoff(shared().cutoff());
    if (std::exchange(known_solutions_, solutions()) == solutions()) return annealing_.reconsider();
    task().context.count("route search");
    effort_at_success_ = effort();
    best_ = shared().best();
    notice_surcharge(plan);
  }

  bool notice_surcharge(const Plan& plan) {
    const bool is_news = has_cutoff() && judge_.cost() &&
                         judge_.cost() != cost_of(reading_.instance, plan) &&
                         watch_.watch_objective();
    if (is_news) annealing_.reconsider();
    return is_news;
  }

  void learn_from(const Plan& plan) {
    if (notice_surcharge(plan)) return;
    const std::vector<ir::Term> broken = judge_.broken();
    const std::vector<Link> links = routing::links_of(reading_.instance, plan, true);
    if (!watch_.has_excused() && watch_.watch(broken)) return task().context.count("rule watched");
    if (effort() < judge_.effort_of_oracle()) return;
    const lp::Verdict verdict = judge_.search(links, true, 0);
    if (verdict.kind == lp::Verdict::Kind::Accepted) return watch_.excuse(broken);
    std::vector<Link> core;
    core.reserve(verdict.core.size());
    for (const uint32_t number : verdict.core) core.push_back(links[number]);
    const bool is_refuted = verdict.kind == lp::Verdict::Kind::Refuted;
    if (!is_refuted || !watch_.watch(broken)) watch_.forbid(is_refuted ? core : links);
  }

  const routing::Reading& reading_ = *routes().reading();
  RouteJudge judge_{*this};
  Watch watch_{task().problem, reading_.instance, judge_};
  routing::Annealing annealing_{reading_.instance, watch_, task().options.seed, task().context};
  std::shared_ptr<const ir::Valuation> best_;
  bool has_started_ = false;
  uint64_t known_solutions_ = 0;
  Effort effort_at_check_ = 0;
  Effort effort_at_success_ = 0;
};

}  // namespace

const Method kRouteSearch{"annealing", false, make_subsolver<RouteSearch>};

}  // namespace gsolve::solve
