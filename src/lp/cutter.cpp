#include "lp/cutter.hpp"

#include "lp/separator.hpp"

namespace gsolve::lp {

Cutter::Cutter(Formulation& formulation, NodeLp& lp, const Domains& domains, const Context& context,
               CutWatcher watcher)
    : formulation_(formulation),
      lp_(lp),
      domains_(domains),
      context_(context),
      watcher_(std::move(watcher)) {}

void Cutter::add(Cut cut) {
  if (watcher_) watcher_(cut);
  lp_.add_cut(std::move(cut.row));
}

template <typename Search>
size_t Cutter::run(std::span<const double> point, Search search) {
  Separation separation{point, domains_.global(), row_, context_};
  for (const auto& separator : formulation_.separators) ((*separator).*search)(separation);
  return take(separation);
}

size_t Cutter::take(Separation& separation) {
  work_ += separation.work;
  for (Cut& cut : separation.cuts) add(std::move(cut));
  return separation.cuts.size();
}

void Cutter::begin() {
  if (run(lp_.point(), &Separator::begin) > 0) lp_.load_violated(false);
}

// Cuts that the latest points all violate are the deep ones, and spare the root many rounds.
void Cutter::separate_average() {
  const std::span<const double> point = lp_.point();
  const bool is_first = average_.empty();
  average_.resize(point.size());
  for (const Column column : lp_.live_columns())
    average_[column] = is_first ? point[column] : (average_[column] + point[column]) / 2;
  if (!is_first) run(average_, &Separator::separate);
}

Cutter::Found Cutter::cut(bool strengthens, bool is_root) {
  const std::span<const double> point = lp_.point();
  if (!is_root && lp_.load_violated(true).count > 0) return Found::Strengthening;
  const bool is_defining = run(point, &Separator::separate) > 0;
  if (is_defining && is_root) separate_average();
  const bool has_cuts = is_defining || (strengthens && run(point, &Separator::strengthen) > 0);
  // On a bare graph constraint these cost more than they gain.
  if (strengthens && !has_cuts && is_root && formulation_.has_other_rows) {
    Separation separation{point, domains_.global(), row_, context_};
    separate_zero_half(separation, lp_.loaded_rows(), lp_.loaded_columns());
    take(separation);
  }
  const NodeLp::Loaded loaded = lp_.load_violated(true);
  if (loaded.count == 0) return Found::Nothing;
  return is_defining || loaded.has_lazy_row ? Found::Defining : Found::Strengthening;
}

std::vector<Restriction> Cutter::narrow(const Certificate& certificate, Wide cutoff) {
  Narrowing narrowing{domains_.local(), certificate.reduced_costs(),
                      certificate.level().room(cutoff)};
  for (const auto& separator : formulation_.separators) separator->narrow(narrowing);
  work_ += narrowing.work;
  context_.count("detour", narrowing.zeros.size());
  std::vector<Restriction> restrictions;
  restrictions.reserve(narrowing.zeros.size());
  for (const Column column : narrowing.zeros) restrictions.push_back({column, {}});
  return restrictions;
}

void Cutter::forget() {
  for (const auto& separator : formulation_.separators) separator->forget(domains_.global());
}

}  // namespace gsolve::lp
