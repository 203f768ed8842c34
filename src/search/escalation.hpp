#pragma once

#include <optional>

#include "encode/encoder.hpp"
#include "encode/graph/mender.hpp"

/// What an engine does besides its rounds, for all graph constraints at once.
namespace gsolve::search {

/// The refiners that take part in deduction. Their literals join `focus`, which must outlive it.
sat::Formula::Adviser adviser_of(const encode::Encoder& encoder, std::vector<sat::Lit>& focus);

/// A round can be long, and all that time the solver knows nothing of what the refiners enforce.
/// So at the start and then ever more rarely, they take part in probing.
class Deducer {
 public:
  Deducer(sat::Formula& formula, const encode::Encoder& encoder, const encode::Options& options)
      : formula_(formula), encoder_(encoder), options_(options) {}

  /// `effort` is the engine's. Returns the conflicts until the next time.
  int64_t run_if_due(double effort);

 private:
  sat::Formula& formula_;
  const encode::Encoder& encoder_;
  const encode::Options& options_;
  uint64_t due_ = 0;
};

/// Gives the mender a share of the effort.
class Mending {
 public:
  Mending(sat::Formula& formula, const encode::Encoder& encoder, const encode::Options& options)
      : formula_(formula), encoder_(encoder), options_(options) {}

  /// After a model that was found under the assumptions has been rejected: literals that are
  /// likely to make a solution, or none.
  std::vector<sat::Lit> propose(sat::Lits assumptions, double effort);

 private:
  sat::Formula& formula_;
  const encode::Encoder& encoder_;
  const encode::Options& options_;
  std::vector<const encode::Network*> networks_;
  std::optional<encode::Mender> mender_;
  uint64_t rejections_ = 0;
};

}  // namespace gsolve::search
