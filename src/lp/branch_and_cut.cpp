#include "lp/branch_and_cut.hpp"

#include <cmath>
#include <utility>

namespace gsolve::lp {

using Result = Simplex::Result;

BranchAndCut::BranchAndCut(const relax::LinearModel& model, Subproblem& subproblem,
                           Settings settings)
    : BranchAndCut(formulate(model, settings.form, settings.context), subproblem,
                   {{},
                    settings.context,
                    std::move(settings.watcher),
                    std::move(settings.simplex),
                    settings.dive_seed}) {
  own_effort_ = 0.3 * model.size();
}

BranchAndCut::BranchAndCut(Formulation formulation, Subproblem& subproblem, Settings settings)
    : subproblem_(subproblem),
      context_(settings.context),
      formulation_(std::move(formulation)),
      domains_(formulation_.bounds),
      lp_(formulation_, domains_, *context_.params,
          settings.simplex ? std::move(settings.simplex) : make_simplex(settings.context)),
      cutter_(formulation_, lp_, domains_, settings.context, std::move(settings.watcher)),
      brancher_(formulation_, lp_, domains_, *context_.params),
      own_effort_(0.1 * formulation_.size()) {
  if (settings.dive_seed) diver_.emplace(*settings.dive_seed);
  if (formulation_.is_infeasible) return;
  for (Column column = 0; column < formulation_.size(); ++column) {
    const int64_t cost = formulation_.costs[column];
    least_ +=
        Wide{cost} * (cost > 0 ? formulation_.bounds[column].lo : formulation_.bounds[column].hi);
  }
  enter({least_});
  cutter_.begin();
}

void BranchAndCut::suggest(const relax::Point& point) {
  std::vector<Column> used;
  for (const Image& image : formulation_.images) {
    if (point[image.source] != 0 || point[image.twin] != 0) used.push_back(image.first);
  }
  lp_.load(used);
}

const Image* BranchAndCut::image_of(Column column) const {
  if (formulation_.roles[column] == Role::Helper) return nullptr;
  return &*std::prev(std::ranges::upper_bound(formulation_.images, column, {}, &Image::first));
}

std::vector<const Image*> BranchAndCut::take_narrowed() {
  std::vector<const Image*> images;
  for (; narrowed_taken_ < domains_.narrowed().size(); ++narrowed_taken_) {
    if (const Image* image = image_of(domains_.narrowed()[narrowed_taken_]))
      images.push_back(image);
  }
  return images;
}

std::vector<std::pair<const Image*, double>> BranchAndCut::support() const {
  std::vector<std::pair<const Image*, double>> parts;
  for (const Column column : lp_.loaded_columns()) {
    if (const Image* image = lp_.point()[column] > kTolerance ? image_of(column) : nullptr)
      parts.emplace_back(image, lp_.point()[column]);
  }
  return parts;
}

Range BranchAndCut::range_of(const Image& image) const {
  Range sum;
  for (const Range part : domains_.global().subspan(image.first, image.count))
    sum = {sum.lo + part.lo, sum.hi + part.hi};
  return sum;
}

Wide BranchAndCut::bound() const {
  return !node_          ? tree_.best().bound
         : tree_.empty() ? node_->bound
                         : std::min(node_->bound, tree_.best().bound);
}

double BranchAndCut::limit() const {
  constexpr double kMargin = 1e-3;
  return cutoff_ ? static_cast<double>(*cutoff_) + kMargin : INFINITY;
}

void BranchAndCut::follow_cutoff() {
  const std::optional<Wide> cutoff = subproblem_.cutoff();
  if (!cutoff || cutoff == cutoff_) return;
  cutoff_ = cutoff;
  tree_.prune(*cutoff);
  if (node_ && node_->bound > *cutoff) close();
  for (const Restriction& restriction : root_costs_.take_restrictions(*cutoff))
    domains_.restrict_globally(restriction);
}

void BranchAndCut::enter(Node node) {
  domains_.leave_node();
  for (const Path* path = node.path.get(); path != nullptr; path = path->parent.get()) {
    for (const Restriction& restriction : path->restrictions) domains_.restrict(restriction);
  }
  if (node.start) lp_.restore(*node.start);
  node.start.reset();
  node_ = std::move(node);
  rounds_ = {};
  ++nodes_;
}

void BranchAndCut::step() {
  own_effort_ += 5;
  follow_cutoff();
  if (domains_.is_globally_empty()) tree_ = {};
  if (!node_ && tree_.empty()) return;
  if (!node_) enter(tree_.pop());
  if (domains_.is_locally_empty()) return close();
  if (lp_.purge_columns()) cutter_.forget();

  const Result result = lp_.solve(limit(), !rounds_.ignores_limit);
  if (lp_.is_refined()) context_.count("iterative refinement");
  if (result != Result::Unfinished && result != Result::Failed && node_->descent.column != 0)
    brancher_.learn(std::exchange(node_->descent, {}),
                    result == Result::Optimal ? lp_.objective() : limit());
  switch (result) {
    case Result::Optimal: return after_optimal();
    case Result::PastLimit:
      if (apply_certificate()) return close();
      if (!lp_.price() && std::exchange(rounds_.ignores_limit, true)) branch_blindly();
      return;
    case Result::Infeasible: return after_infeasible();
    case Result::Unfinished:
      if (apply_certificate()) return close();
      if (++rounds_.unfinished > context_.params->lp_most_unfinished) branch_blindly();
      return;
    case Result::Failed: return branch_blindly();
  }
}

void BranchAndCut::after_infeasible() {
  if (lp_.refute(false)) return close();
  if (lp_.price()) return;
  if (apply_certificate()) return close();
  // A ray that fails here would fail under each branch too.
  if (lp_.refute(true)) return close();
  if (lp_.price()) return;
  // With a limit, the simplex may call infeasible what only costs too much.
  if (!std::exchange(rounds_.ignores_limit, true) || lp_.load_any()) return;
  branch_blindly();
}

bool BranchAndCut::apply_certificate() {
  const Certificate& certificate = lp_.certify();
  node_->bound = std::max(node_->bound, certificate.bound());
  if (cutoff_ && node_->bound > *cutoff_) return true;
  if (!cutoff_ && node_->path) return false;
  ReducedCosts costs(certificate, lp_.live_columns(), domains_.local());
  own_effort_ += 0.02 * static_cast<double>(lp_.live_columns().size());
  std::vector<Restriction> restrictions;
  if (cutoff_) {
    restrictions = cutter_.narrow(certificate, *cutoff_);
    std::ranges::copy(costs.take_restrictions(*cutoff_), std::back_inserter(restrictions));
  }
  for (const Restriction& restriction : restrictions) {
    if (node_->path) {
      domains_.restrict(rounds_.restrictions.emplace_back(restriction));
    } else {
      domains_.restrict_globally(restriction);
    }
  }
  if (!node_->path) root_costs_ = std::move(costs);
  return domains_.is_locally_empty();
}

bool BranchAndCut::is_integral() const {
  return std::ranges::all_of(lp_.loaded_columns(), [this](Column column) {
    const double value = lp_.point()[column];
    return formulation_.roles[column] == Role::Helper || formulation_.is_whole(column, value);
  });
}

bool BranchAndCut::is_tailing_off() const {
  struct Patience {
    /// Over this many rounds, the objective must gain this share of the room.
    size_t span;
    double share;
  };
  const bool is_defining = rounds_.found == Cutter::Found::Defining;
  const auto [span, share] =
      node_->path ? Patience{is_defining ? 3U : 2U, 0.05} : Patience{is_defining ? 50U : 10U, 0.02};
  const std::vector<double>& objectives = rounds_.objectives;
  if (objectives.size() <= span) return false;
  const double room =
      std::min(limit() - objectives.back(), 0.02 * (1 + std::abs(objectives.back())));
  return objectives.back() - objectives[objectives.size() - 1 - span] <=
         share * std::max(room, kTolerance);
}

void BranchAndCut::after_optimal() {
  const bool is_root = !node_->path;
  const bool certifies_first = is_root || lp_.objective() > limit() || lp_.is_refined();
  if (certifies_first && apply_certificate()) return close();
  if (certifies_first && lp_.price()) return;
  rounds_.objectives.push_back(lp_.objective());
  ++points_;

  const bool is_whole = is_integral();
  if ((is_whole || !is_tailing_off()) &&
      rounds_.objectives.size() < context_.params->lp_most_rounds) {
    // The certificate needs the rows as they were solved, so nothing changes if there is no cut.
    rounds_.found = cutter_.cut(!is_whole, is_root);
    if (rounds_.found != Cutter::Found::Nothing) return lp_.unload_idle_rows();
  }
  if (!certifies_first && apply_certificate()) return close();
  if (!certifies_first && lp_.price()) return;
  if (!is_whole) {
    const std::optional<Branch> choice =
        diver_ ? brancher_.choose_for_dive(*diver_) : brancher_.choose(limit());
    return choice ? branch(*choice) : branch_blindly();
  }
  check_point();
}

void BranchAndCut::branch(const Branch& choice) {
  const Column column = choice.column;
  const Range range = domains_.local()[column];
  const double fraction = lp_.point()[column] - static_cast<double>(choice.last_down);
  std::shared_ptr<Path> path = node_->path;
  if (!rounds_.restrictions.empty())
    path = std::make_shared<Path>(path, std::move(rounds_.restrictions));
  const auto start = tree_.size() < context_.params->lp_most_bases ? lp_.snapshot() : nullptr;
  const auto child = [&](bool is_up) {
    const Range part =
        is_up ? Range{choice.last_down + 1, range.hi} : Range{range.lo, choice.last_down};
    const double estimate = is_up ? choice.estimates.up : choice.estimates.down;
    return Node{node_->bound,
                std::isnan(estimate) ? 0 : estimate,
                std::make_shared<Path>(path, std::vector<Restriction>{{column, part}}),
                start,
                {column, is_up, is_up ? 1 - fraction : fraction, lp_.objective()}};
  };
  const bool goes_up = choice.estimates.up <= choice.estimates.down;
  Node near = child(goes_up);
  Node far = child(!goes_up);
  // A dive that fails goes back one step.
  if (diver_) far.bound = least_, far.estimate = -static_cast<double>(nodes_);
  tree_.push(std::move(far));
  // Going on down spares a change of basis, and reaches solutions.
  const auto least = static_cast<double>(tree_.best().bound);
  if (diver_ || near.estimate <= least + context_.params->lp_plunge * (limit() - least)) {
    domains_.restrict(near.path->restrictions[0]);
    near.start.reset();
    node_ = std::move(near);
    rounds_ = {};
    ++nodes_;
  } else {
    tree_.push(std::move(near));
    close();
  }
}

void BranchAndCut::branch_blindly() {
  const std::optional<Branch> choice = brancher_.choose_among(lp_.live_columns());
  return choice && !formulation_.bounds[choice->column].is_wide() ? branch(*choice) : check_point();
}

}  // namespace gsolve::lp
