#include "lp/cutter.hpp"

#include "lp/cuts/zero_half.hpp"
#include "lp/knob.hpp"

namespace gsolve::lp {

Cutter::Cutter(Formulation& formulation, Program& program, const Domains& domains,
               const Budget& budget, CutWatcher watcher)
    : formulation_(formulation),
      program_(program),
      domains_(domains),
      budget_(budget),
      watcher_(std::move(watcher)) {}

void Cutter::add(Cut cut) {
  if (watcher_) watcher_(cut);
  program_.add_cut(std::move(cut.row));
}

template <typename Search>
size_t Cutter::run(std::span<const double> point, Search search) {
  Separation separation{point, domains_.global(), row_, budget_};
  for (const auto& separator : formulation_.separators) ((*separator).*search)(separation);
  return take(separation);
}

size_t Cutter::take(Separation& separation) {
  work_ += separation.work;
  for (Cut& cut : separation.cuts) add(std::move(cut));
  return separation.cuts.size();
}

void Cutter::begin() {
  if (run(program_.point(), &Separator::begin) > 0) program_.load_violated(false);
}

Cutter::Found Cutter::cut(bool strengthens, bool is_root) {
  const std::span<const double> point = program_.point();
  if (!is_root && KNOB("FEW", 1) && program_.load_violated(true) >= KNOB("FEW", 1))
    return Found::Strengthening;
  const size_t defining = run(point, &Separator::separate);
  if (is_root && KNOB("AVG", 0) > 0) {
    const double share = average_.empty() ? 0 : KNOB("AVG", 0);
    average_.resize(point.size());
    for (const Column column : program_.live_columns())
      average_[column] = share * average_[column] + (1 - share) * point[column];
    if (defining > 0 && share > 0) run(average_, &Separator::separate);
  }
  size_t others = 0;
  if (strengthens && defining <= KNOB("BOTH", 0)) others = run(point, &Separator::strengthen);
  if (strengthens && defining + others == 0 && (is_root ? KNOB("ZHROOT", 1) : KNOB("ZHNODE", 0))) {
    Separation separation{point, domains_.global(), row_, budget_};
    separate_zero_half(separation, program_.loaded_rows(), program_.loaded_columns());
    take(separation);
  }
  if (program_.load_violated(true) == 0) return Found::Nothing;
  return defining > 0 ? Found::Defining : Found::Strengthening;
}

std::vector<Restriction> Cutter::narrow(const Certificate& certificate, Wide cutoff) {
  Narrowing narrowing{domains_.local(), certificate.reduced_costs(),
                      certificate.level().room(cutoff)};
  for (const auto& separator : formulation_.separators) separator->narrow(narrowing);
  work_ += narrowing.work;
  std::vector<Restriction> restrictions;
  restrictions.reserve(narrowing.zeros.size());
  for (const Column column : narrowing.zeros) restrictions.push_back({column, {}});
  return restrictions;
}

void Cutter::forget() {
  for (const auto& separator : formulation_.separators) separator->forget(domains_.global());
}

}  // namespace gsolve::lp
