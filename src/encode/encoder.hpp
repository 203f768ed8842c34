#pragma once

#include <map>
#include <memory>
#include <vector>

#include "encode/graph/graph_encoder.hpp"
#include "encode/graph/undirected.hpp"
#include "encode/terms.hpp"
#include "ir/valuation.hpp"

namespace gsolve::encode {

/// Compiles a problem to clauses and refiners, and reads solutions back.
class Encoder {
 public:
  Encoder(const ir::Problem& problem, Formula& formula, const Options& options);

  /// Encodes what the problem has gained since the last call. Returns false, having done nothing,
  /// if the additions undo a simplification; a new Encoder is then needed.
  bool update();

  TermEncoder& terms() { return terms_; }
  const std::vector<Refiner*>& refiners() const { return refiners_; }
  /// For each guess that has not been taken yet, a literal that turns it on.
  std::vector<Lit> take_guesses();
  /// With Options::guards_origins, the literal that turns each origin's constraints on.
  const std::map<ir::Origin, Lit>& guards() const { return guards_; }
  /// Whether opposite arcs share a literal, so that assuming one says nothing of the direction.
  bool hides_direction() const { return !undirected_.empty(); }
  /// The formula's last model, as the value of every node.
  ir::Valuation decode() const;

 private:
  /// Hands the theory what the model says about searching.
  void pass_on_advice(sat::Theory& theory);
  Lit guard_of(ir::Origin origin);
  void attach_sizes(const ir::Subgraph& subgraph, Network& network);
  Network network_of(const ir::Subgraph& subgraph, const UndirectedCycle* undirected);

  const ir::Problem& problem_;
  Formula& formula_;
  const GraphEncoder& graph_encoder_;
  Options options_;
  TermEncoder terms_;
  size_t constraints_done_ = 0;
  size_t subgraphs_done_ = 0;
  size_t guesses_done_ = 0;
  size_t searches_done_ = 0;
  size_t hints_done_ = 0;
  bool is_new_ = true;
  /// By the number of the subgraph.
  std::map<size_t, UndirectedCycle> undirected_;
  std::vector<std::unique_ptr<Refiner>> graph_refiners_;
  std::vector<Refiner*> refiners_;
  std::map<ir::Origin, Lit> guards_;
};

}  // namespace gsolve::encode
