#pragma once

#include <map>
#include <memory>
#include <vector>

#include "encode/graph_site.hpp"
#include "ir/valuation.hpp"

namespace gsolve::encode {

/// Compiles a problem to clauses and refiners, and reads solutions back.
class Encoder {
 public:
  /// `facts` are those of the problem as it is at the first `update`. If null, it presolves then.
  Encoder(const ir::Problem& problem, Formula& formula, Options options,
          std::shared_ptr<const presolve::Facts> facts = nullptr);

  /// Encodes what the problem has gained since the last call. Returns false, having done nothing,
  /// if the additions undo a simplification; a new Encoder is then needed.
  bool update();

  TermEncoder& terms() { return terms_; }
  const std::vector<Refiner*>& refiners() const { return refiners_; }
  /// For each guess that has not been taken yet, a literal that turns it on.
  std::vector<Lit> take_guesses();
  /// With Options::guards_origins, the literal that turns each origin's constraints on.
  const std::map<ir::Origin, Lit>& guards() const { return guards_; }
  /// Whether edges share literals, so that assuming one says too little.
  bool has_substitutions() const { return !substitutions_.empty(); }
  /// The formula's last model, as the value of every node.
  ir::Valuation decode() const;

 private:
  /// Hands the theory what the model says about searching.
  void pass_on_advice(sat::Theory& theory);
  Lit guard_of(ir::Origin origin);
  GraphSite site_of(size_t subgraph);

  const ir::Problem& problem_;
  Formula& formula_;
  const GraphEncoder& graph_encoder_;
  Options options_;
  std::shared_ptr<const presolve::Facts> facts_;
  TermEncoder terms_;
  size_t constraints_done_ = 0;
  size_t subgraphs_done_ = 0;
  size_t guesses_done_ = 0;
  size_t searches_done_ = 0;
  size_t hints_done_ = 0;
  bool is_new_ = true;
  /// By the number of the subgraph.
  std::map<size_t, std::unique_ptr<Substitution>> substitutions_;
  std::vector<std::unique_ptr<Refiner>> graph_refiners_;
  std::vector<Refiner*> refiners_;
  std::map<ir::Origin, Lit> guards_;
};

}  // namespace gsolve::encode
