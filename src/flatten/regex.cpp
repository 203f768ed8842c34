#include "flatten/regex.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/stack.hpp"

namespace gsolve::flatten {
namespace {

/// Thompson's construction. Each part adds the states that lead on from a given one, and returns
/// the last.
class Nondeterministic {
 public:
  struct State {
    /// These lead to the next state in the list.
    IntSet values;
    std::vector<size_t> skips;
  };

  Nondeterministic(std::string_view text, const MemberNumbers& members, const Budget& budget)
      : text_(text), members_(members), budget_(budget) {
    last = alternatives(new_state());
    if (peek() != '\0') fail("the end");
  }

  std::vector<State> states;
  size_t last = 0;

 private:
  [[noreturn]] void fail(std::string_view wanted) const {
    throw Error(cat("the regular expression needs ", wanted, " at character ", at_ + 1,
                    ", but has ", at_ < text_.size() ? code(text_.substr(at_)) : "ended"));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool take(char mark) { return peek() == mark && (++at_, true); }
  void expect(char mark) {
    if (!take(mark)) fail(code({&mark, 1}));
  }

  size_t new_state() {
    budget_.poll();
    budget_.admit_elements(states.size() + 1);
    states.emplace_back();
    return states.size() - 1;
  }
  size_t after(size_t from) {
    const size_t next = new_state();
    states[from].skips.push_back(next);
    return next;
  }

  int64_t value() {
    const size_t begin = peek() == '-' ? at_++ : at_;
    while (at_ < text_.size() &&
           (std::isalnum(static_cast<unsigned char>(text_[at_])) != 0 || text_[at_] == '_'))
      ++at_;
    const std::string word(text_.substr(begin, at_ - begin));
    if (const auto number = whole_number(word)) return *number;
    if (const auto member = members_(word)) return *member;
    at_ = begin;
    fail("an integer or an enum's member");
  }

  IntSet values() {
    IntSet any(INT64_MIN, INT64_MAX);
    if (take('.')) return any;
    if (!take('[')) return IntSet::of({value()});
    const bool is_negated = take('^');
    IntSet listed;
    do {
      const int64_t least = value();
      listed = listed.united({least, take('-') ? value() : least});
    } while (!take(']'));
    return is_negated ? any.without(listed) : listed;
  }

  size_t atom(size_t from) {
    if (take('(')) {
      const size_t end = alternatives(from);
      return expect(')'), end;
    }
    IntSet own = values();
    states[after(from)].values = std::move(own);
    return new_state();
  }

  /// The text of an atom is read again for each copy of it.
  size_t repetition(size_t from) {
    constexpr int64_t kAny = INT64_MAX;
    const size_t begin = at_;
    size_t start = after(from);
    size_t end = atom(start);
    int64_t least = peek() == '*' || peek() == '?' ? 0 : 1;
    int64_t most = take('*') || take('+') ? kAny : (take('?'), 1);
    if (least == most && take('{')) {
      least = value();
      most = !take(',') ? least : peek() == '}' ? kAny : value();
      if (least < 0 || most < least) fail("counts that rise from 0 or more");
      expect('}');
    }
    if (most == 0) return states[start].skips.clear(), after(from);
    const size_t resume = at_;
    const size_t exit = new_state();
    for (int64_t copy = 1;; ++copy) {
      if (copy > least) states[start].skips.push_back(exit);
      if (copy >= (most == kAny ? least : most)) break;
      at_ = begin;
      end = atom(start = after(end));
    }
    at_ = resume;
    if (most == kAny) states[end].skips.push_back(start);
    states[end].skips.push_back(exit);
    return exit;
  }

  size_t alternatives(size_t from) {
    guard_stack();
    const size_t exit = new_state();
    do {
      size_t end = from;
      while (peek() != '\0' && peek() != '|' && peek() != ')') end = repetition(end);
      states[end].skips.push_back(exit);
    } while (take('|'));
    return exit;
  }

  std::string_view text_;
  const MemberNumbers& members_;
  const Budget& budget_;
  size_t at_ = 0;
};

}  // namespace

ir::Automaton automaton_of(std::string_view expression, Interval values,
                           const MemberNumbers& members, const Budget& budget) {
  const Nondeterministic source(expression, members, budget);
  ir::Automaton automaton{saturate(Wide{values.hi} - values.lo + 1), {}, 1, {}};
  std::map<std::set<size_t>, int64_t> numbers{{{}, 0}};
  std::vector<const std::set<size_t>*> subsets;
  Wide size = 0;
  const auto number_of = [&](std::vector<size_t> open) {
    budget.poll();
    std::set<size_t> reached;
    while (!open.empty()) {
      const size_t state = open.back();
      open.pop_back();
      if (reached.insert(state).second)
        std::ranges::copy(source.states[state].skips, back_inserter(open));
    }
    std::erase_if(reached, [&](size_t state) {
      return source.states[state].values.empty() && state != source.last;
    });
    const auto [known, is_new] = numbers.try_emplace(std::move(reached), numbers.size());
    if (!is_new) return known->second;
    budget.admit_elements(saturate(size += Wide{automaton.symbols} + known->first.size()));
    subsets.push_back(&known->first);
    return known->second;
  };
  number_of({0});
  std::vector<int64_t> accepting;
  for (size_t done = 0; done < subsets.size();) {
    const std::set<size_t>& subset = *subsets[done++];
    if (subset.contains(source.last)) accepting.push_back(static_cast<int64_t>(done));
    for (int64_t symbol = 0; symbol < automaton.symbols; ++symbol) {
      std::vector<size_t> next;
      for (const size_t state : subset) {
        if (source.states[state].values.contains(values.lo + symbol)) next.push_back(state + 1);
      }
      automaton.moves.push_back(number_of(std::move(next)));
    }
  }
  automaton.accepting = IntSet::of(std::move(accepting));
  return automaton;
}

}  // namespace gsolve::flatten
