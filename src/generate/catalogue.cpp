#include "generate/catalogue.hpp"

#include <algorithm>
#include <set>

#include "ir/logic.hpp"
#include "support/stack.hpp"

namespace gsolve::generate {

using ir::Term;

namespace {

void make_set(std::vector<Term>& terms) {
  std::ranges::sort(terms);
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
}

}  // namespace

Catalogue::Catalogue(Rules& rules)
    : rules_(rules), problem_(rules.flatten(rules.empty_board())), entries_(rules.layout().size()) {
  if (problem_ == nullptr || problem_->objective || problem_->store.has_open_terms())
    throw NotAdditive();
  common_ = posted_by([&] { return rules.rerun(rules.empty_board()); });
  if (std::ranges::count(common_, ir::kFalse) > 0) throw NotAdditive();
}

void Catalogue::split(Term term, Conjuncts& conjuncts) const {
  guard_stack();
  if (term.is_negated() || problem_->store[term].op != ir::Op::And) {
    if (term != ir::kTrue) conjuncts.push_back(term);
    return;
  }
  for (const Term part : problem_->store.arguments(term)) split(part, conjuncts);
}

Catalogue::Conjuncts Catalogue::posted_by(const std::function<bool()>& run) {
  ir::Problem& problem = *problem_;
  const size_t constraints = problem.constraints.size();
  const size_t subgraphs = problem.subgraphs.size();
  const size_t guesses = problem.guesses.size();
  const size_t wishes = problem.wishes.size();
  const uint32_t nodes = problem.store.size();
  const bool is_accepted = run();
  if (problem.subgraphs.size() > subgraphs || problem.wishes.size() > wishes || problem.objective ||
      problem.store.has_open_terms())
    throw NotAdditive();
  for (uint32_t node = nodes; node < problem.store.size(); ++node) {
    const ir::Op op = problem.store[Term::of_node(node)].op;
    if (op == ir::Op::BoolVar || op == ir::Op::IntVar) throw NotAdditive();
  }
  Conjuncts conjuncts;
  for (size_t i = constraints; i < problem.constraints.size(); ++i)
    split(problem.constraints[i].term, conjuncts);
  problem.constraints.resize(constraints);
  problem.guesses.resize(guesses);
  make_set(conjuncts);
  return is_accepted ? conjuncts : Conjuncts{ir::kFalse};
}

Term Catalogue::meaning(size_t cell, const Clue& clue) {
  const auto known = meanings_.find({cell, clue});
  if (known != meanings_.end()) return known->second;
  const Conjuncts all = posted_by([&] { return rules_.rerun(cell, clue); });
  if (std::ranges::count(all, ir::kFalse) == 0 && !std::ranges::includes(all, common_))
    throw NotAdditive();
  Conjuncts own;
  std::ranges::set_difference(all, common_, std::back_inserter(own));
  return meanings_[{cell, clue}] = ir::all_of(problem_->store, std::move(own));
}

std::vector<Catalogue::Entry> Catalogue::list(size_t cell, const std::vector<Clue>& clues) {
  std::set<Term> seen{ir::kFalse, ir::kTrue};
  std::vector<Entry> entries;
  for (const Clue& clue : clues) {
    const Term term = meaning(cell, clue);
    if (seen.insert(term).second) entries.push_back({clue, term});
  }
  return entries;
}

const std::vector<Catalogue::Entry>& Catalogue::entries(size_t cell) {
  constexpr size_t kMostTriedEverywhere = 128;
  const size_t layer = rules_.layout().layer_of(cell);
  std::vector<Clue>& vocabulary = vocabularies_[layer];
  if (vocabulary.empty()) {
    vocabulary = rules_.alphabet(cell).clues();
    // Of a wide type, most values are nonsense. Those that say nothing mid-board are dropped.
    const size_t middle = rules_.layout().first_of(layer) + rules_.layout().grid_of(layer).middle();
    const std::vector<Entry> telling =
        vocabulary.size() > kMostTriedEverywhere ? list(middle, vocabulary) : std::vector<Entry>();
    if (!telling.empty()) vocabulary.clear();
    for (const Entry& entry : telling) vocabulary.push_back(entry.clue);
  }
  std::optional<std::vector<Entry>>& entries = entries_[cell];
  return entries ? *entries : entries.emplace(list(cell, vocabulary));
}

bool Catalogue::allows(const Board& board) {
  return std::ranges::count(posted_by([&] { return rules_.rerun(board); }), ir::kFalse) == 0;
}

void Catalogue::check(const Board& board) {
  Conjuncts expected = common_;
  for (size_t cell = 0; cell < board.size(); ++cell) {
    if (!board[cell].empty()) split(meaning(cell, board[cell]), expected);
  }
  make_set(expected);
  if (posted_by([&] { return rules_.rerun(board); }) != expected) throw NotAdditive();
}

}  // namespace gsolve::generate
