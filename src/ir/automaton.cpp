#include "ir/automaton.hpp"

#include <map>

#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::ir {
namespace {

/// Each state that a word may be in, and when it is.
using Layer = std::map<int64_t, Term>;

class Unrolling {
 public:
  Unrolling(TermStore& store, const Automaton& automaton) : store_(store), automaton_(automaton) {}

  Term run(std::span<const Term> word, const Budget& budget) {
    // The states from which the rest of the word could be accepted, by the symbols before it.
    std::vector<std::vector<bool>> is_alive(word.size() + 1, std::vector<bool>(states() + 1));
    for (int64_t state = 1; state <= states(); ++state)
      is_alive.back()[state] = automaton_.accepting.contains(state);
    for (size_t i = word.size(); i-- > 0; budget.poll()) {
      for (const int64_t symbol : symbols_of(word[i])) {
        for (int64_t state = 1; state <= states(); ++state) {
          if (is_alive[i + 1][next(state, symbol)]) is_alive[i][state] = true;
        }
      }
    }
    if (!is_alive[0][automaton_.start]) return kFalse;
    Layer layer{{automaton_.start, kTrue}};
    for (size_t i = 0; i < word.size(); ++i, budget.poll())
      layer = advance(layer, word[i], is_alive[i + 1]);
    return all_of(store_, std::move(holds_));
  }

 private:
  int64_t states() const {
    return automaton_.symbols == 0 ? automaton_.start
                                   : std::ssize(automaton_.moves) / automaton_.symbols;
  }
  int64_t next(int64_t state, int64_t symbol) const {
    return automaton_.moves[(state - 1) * automaton_.symbols + symbol - 1];
  }
  std::vector<int64_t> symbols_of(Term letter) const {
    return store_.domain(letter).intersected({1, automaton_.symbols}).values();
  }

  /// One move that is taken would do. The other clauses carry what is known of later letters back
  /// to the earlier ones.
  Layer advance(const Layer& layer, Term letter, const std::vector<bool>& is_alive) {
    const std::vector<int64_t> symbols = symbols_of(letter);
    std::map<int64_t, std::vector<Term>> entries;
    std::map<int64_t, std::vector<Term>> carriers;
    for (const auto& [state, is_here] : layer) {
      std::map<int64_t, std::vector<int64_t>> by_target;
      for (const int64_t symbol : symbols) {
        if (is_alive[next(state, symbol)]) by_target[next(state, symbol)].push_back(symbol);
      }
      std::vector<Term> exits{~is_here};
      for (const auto& [target, own] : by_target) {
        const Term move = both(store_, is_here, member(store_, letter, IntSet::of(own)));
        for (std::vector<Term>* list : {&exits, &entries[target]}) list->push_back(move);
        for (const int64_t symbol : own) carriers[symbol].push_back(move);
      }
      holds_.push_back(any_of(store_, std::move(exits)));
    }
    std::vector<int64_t> carried;
    for (auto& [symbol, own] : carriers) {
      carried.push_back(symbol);
      if (own.size() == layer.size()) continue;
      own.push_back(~equals(store_, letter, symbol));
      holds_.push_back(any_of(store_, std::move(own)));
    }
    holds_.push_back(member(store_, letter, IntSet::of(std::move(carried))));
    Layer reached;
    std::vector<Term> somewhere;
    somewhere.reserve(entries.size());
    for (auto& [state, own] : entries)
      somewhere.push_back(reached[state] = entries.size() == 1 ? kTrue : any_of(store_, own));
    holds_.push_back(any_of(store_, std::move(somewhere)));
    return reached;
  }

  TermStore& store_;
  const Automaton& automaton_;
  std::vector<Term> holds_;
};

}  // namespace

Term accepts(TermStore& store, const Automaton& automaton, std::span<const Term> word,
             const Budget& budget) {
  if (word.empty()) return kFalse.negated_if(automaton.accepting.contains(automaton.start));
  return Unrolling(store, automaton).run(word, budget);
}

}  // namespace gsolve::ir
