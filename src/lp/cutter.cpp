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
bool Cutter::run(Search search, bool ages) {
  Separation separation{program_.point(), domains_.global(), row_, budget_};
  search(separation);
  work_ += separation.work;
  for (Cut& cut : separation.cuts) add(std::move(cut));
  return !separation.cuts.empty() && program_.load_violated(ages) > 0;
}

void Cutter::begin() {
  run(
      [&](Separation& separation) {
        for (const auto& separator : formulation_.separators) separator->begin(separation);
      },
      false);
}

Cutter::Found Cutter::cut(bool strengthens, bool is_root) {
  const size_t kEnoughFromPool = KNOB("FEW", 1);
  const size_t from_pool = program_.load_violated(true);
  if (from_pool >= kEnoughFromPool && !is_root) return Found::Strengthening;
  if (run([&](Separation& separation) {
        for (const auto& separator : formulation_.separators) separator->separate(separation);
      })) {
    return Found::Defining;
  }
  if (from_pool > 0) return Found::Strengthening;
  if (!strengthens) return Found::Nothing;
  const bool has_cut =
      run([&](Separation& separation) {
        for (const auto& separator : formulation_.separators) separator->strengthen(separation);
      }) ||
      ((is_root ? KNOB("ZHROOT", 1) : KNOB("ZHNODE", 0)) && run([&](Separation& separation) {
         separate_zero_half(separation, program_.loaded_rows(), program_.loaded_columns());
       }));
  return has_cut ? Found::Strengthening : Found::Nothing;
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
