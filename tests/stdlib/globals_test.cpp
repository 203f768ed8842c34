// Each global against its definition, on lists that mix constants and repeated variables.

#include <doctest/doctest.h>

#include <bit>
#include <functional>
#include <map>
#include <regex>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// A list of variables and constants.
struct Terms {
  std::vector<std::string> texts;
  /// For each term, its variable's number or -1, and the constant that is added.
  std::vector<std::pair<int64_t, int64_t>> parts;

  std::string text() const { return list_of(texts); }
  int64_t size() const { return std::ssize(parts); }
  Row in(const Row& row) const {
    Row values;
    for (const auto& [variable, offset] : parts) {
      values.push_back(offset + (variable < 0 ? 0 : row[variable]));
    }
    return values;
  }
};

/// Draws the arguments of one call, and declares their variables.
struct Arguments {
  static constexpr size_t kMostVariables = 4;

  Random& random;
  std::string declarations = "";
  std::vector<Row> domains = {};

  int64_t length() { return random.pick({0, 1, 2, 2, 3, 3, 4}); }

  Row numbers(int64_t count, int64_t lo, int64_t hi) {
    Row values(count);
    for (int64_t& value : values) value = random.between(lo, hi);
    return values;
  }

  /// Terms whose values are mostly in `lo..hi`.
  Terms terms(int64_t count, int64_t lo, int64_t hi) {
    Terms result;
    while (result.size() < count) {
      if (random.one_in(5)) {
        result.parts.emplace_back(-1, random.between(lo, hi));
        result.texts.push_back(cat(result.parts.back().second));
        continue;
      }
      const bool repeats =
          domains.size() == kMostVariables || (!domains.empty() && random.one_in(6));
      const size_t variable = repeats ? random.below(domains.size()) : declare(lo, hi);
      const int64_t offset = random.one_in(8) ? 1 : 0;
      result.parts.emplace_back(variable, offset);
      result.texts.push_back(cat("x", variable, offset == 0 ? "" : " + 1"));
    }
    return result;
  }

  size_t declare(int64_t lo, int64_t hi) {
    Row domain = range(lo, hi);
    while (domain.size() > 4 || (domain.size() > 1 && random.one_in(3))) {
      domain.erase(domain.begin() + random.between(0, std::ssize(domain) - 1));
    }
    const std::string name = cat("x", domains.size());
    // Some globals take another way for wide domains.
    declarations += cat("var ", name, random.one_in(10) ? cat(" :: -200..200; ", name) : "",
                        " :: ", set_of(domain), ";\n");
    domains.push_back(domain);
    return domains.size() - 1;
  }
};

struct Call {
  std::string text;
  std::function<bool(const Row&)> holds;
};

/// Calls a global of one list.
Call of_list(Arguments& draw, const char* name, bool (*holds)(Row)) {
  const Terms xs = draw.terms(draw.length(), draw.random.between(-1, 1), 2);
  return {cat(name, "(", xs.text(), ")"), [=](const Row& row) { return holds(xs.in(row)); }};
}

bool are_distinct(Row xs) { return std::set(xs.begin(), xs.end()).size() == xs.size(); }

Call all_different(Arguments& draw) { return of_list(draw, "all_different", are_distinct); }

Call all_different_except_0(Arguments& draw) {
  return of_list(draw, "all_different_except_0", [](Row xs) {
    std::erase(xs, 0);
    return are_distinct(xs);
  });
}

Call increasing(Arguments& draw) {
  return of_list(draw, "increasing", [](Row xs) { return std::ranges::is_sorted(xs); });
}

Call decreasing(Arguments& draw) {
  return of_list(draw, "decreasing",
                 [](Row xs) { return std::ranges::is_sorted(xs, std::greater()); });
}

Call element(Arguments& draw) {
  const size_t index = draw.declare(0, 4);
  const Terms xs = draw.terms(draw.length(), -1, 1);
  const Terms value = draw.terms(1, -1, 1);
  return {cat("element(x", index, ", ", xs.text(), ", ", value.texts[0], ")"), [=](const Row& row) {
            const int64_t i = row[index];
            return i >= 1 && i <= xs.size() && xs.in(row)[i - 1] == value.in(row)[0];
          }};
}

Call count(Arguments& draw) {
  const Terms ends = draw.terms(2, 0, 2);
  const Terms xs = draw.terms(draw.length(), 0, 2);
  return {cat("count(", ends.texts[0], ", ", xs.text(), ") #= ", ends.texts[1]),
          [=](const Row& row) {
            return std::ranges::count(xs.in(row), ends.in(row)[0]) == ends.in(row)[1];
          }};
}

Call global_cardinality(Arguments& draw) {
  const Terms xs = draw.terms(draw.length(), 0, 2);
  const Row values = draw.numbers(draw.random.between(0, 3), 0, 2);
  const Terms counts = draw.terms(std::ssize(values), 0, 2);
  const bool is_closed = draw.random.one_in(2);
  const std::string both = cat(list_of(values), ", ", counts.text());
  return {
      cat("global_cardinality(", xs.text(), ", ", is_closed ? cat("zip(", both, ")") : both, ")"),
      [=](const Row& row) {
        Row others = xs.in(row);
        for (size_t i = 0; i < values.size(); ++i) {
          if (std::ranges::count(xs.in(row), values[i]) != counts.in(row)[i]) return false;
          std::erase(others, values[i]);
        }
        return !is_closed || others.empty();
      }};
}

bool is_undone_by(const Row& xs, const Row& ys) {
  return std::ranges::all_of(range(1, std::ssize(xs)), [&](int64_t i) {
    return xs[i - 1] >= 1 && xs[i - 1] <= std::ssize(ys) && ys[xs[i - 1] - 1] == i;
  });
}

Call inverse(Arguments& draw) {
  const int64_t length = draw.random.between(0, 3);
  const Terms xs = draw.terms(length, draw.random.between(0, 1), length + 1);
  const Terms ys = draw.terms(draw.random.one_in(5) ? draw.length() : length, 1, 3);
  return {cat("inverse(", xs.text(), ", ", ys.text(), ")"), [=](const Row& row) {
            return is_undone_by(xs.in(row), ys.in(row)) && is_undone_by(ys.in(row), xs.in(row));
          }};
}

Call lexical_order(Arguments& draw) {
  const Terms xs = draw.terms(draw.length(), -1, 1);
  const Terms ys = draw.terms(draw.random.one_in(2) ? draw.length() : xs.size(), -1, 1);
  const bool is_strict = draw.random.one_in(2);
  return {cat(is_strict ? "lex_lt(" : "lex_le(", xs.text(), ", ", ys.text(), ")"),
          [=](const Row& r) { return is_strict ? xs.in(r) < ys.in(r) : xs.in(r) <= ys.in(r); }};
}

Call regular(Arguments& draw) {
  const int64_t states = draw.random.between(1, 3);
  const int64_t symbols = draw.random.between(1, 3);
  const Row moves = draw.numbers(states * symbols, draw.random.between(0, 1), states);
  const int64_t start = draw.random.between(1, states);
  const Row accepting = draw.numbers(draw.random.pick({0, 1, 2, 2}), 1, states);
  const Terms xs = draw.terms(draw.length(), draw.random.between(0, 1), 3);
  return {cat("regular(", xs.text(), ", ", states, ", ", symbols, ", ", list_of(moves), ", ", start,
              ", ", set_of(accepting), ")"),
          [=](const Row& row) {
            int64_t state = start;
            for (const int64_t x : xs.in(row)) {
              if (state == 0 || x < 1 || x > symbols) return false;
              state = moves[(state - 1) * symbols + x - 1];
            }
            return std::ranges::count(accepting, state) > 0;
          }};
}

Call cumulative(Arguments& draw) {
  Terms starts = draw.terms(draw.random.between(0, 3), -1, 2);
  // A task far from the others makes the horizon too long to check time by time.
  if (draw.random.one_in(2)) {
    starts.parts.emplace_back(-1, 1000);
    starts.texts.emplace_back("1000");
  }
  const Terms durations = draw.terms(starts.size(), draw.random.between(-1, 1), 3);
  const Terms needs = draw.terms(starts.size(), 0, 2);
  const Terms limit = draw.terms(1, -1, 4);
  return {cat("cumulative(", starts.text(), ", ", durations.text(), ", ", needs.text(), ", ",
              limit.texts[0], ")"),
          [=](const Row& row) {
            const Row s = starts.in(row);
            const Row d = durations.in(row);
            const Row n = needs.in(row);
            Row times = range(-3, 12);
            times.push_back(1000);
            for (const int64_t time : times) {
              int64_t used = 0;
              for (size_t i = 0; i < s.size(); ++i) {
                if (d[i] < 0 || n[i] < 0) return false;
                if (s[i] <= time && time < s[i] + d[i]) used += n[i];
              }
              if (used > limit.in(row)[0]) return false;
            }
            return true;
          }};
}

Call disjunctive(Arguments& draw) {
  const Terms starts = draw.terms(draw.random.between(0, 3), 0, 4);
  const Terms durations = draw.terms(starts.size(), 0, 2);
  return {cat("disjunctive(", starts.text(), ", ", durations.text(), ")"), [=](const Row& row) {
            const Row s = starts.in(row);
            const Row d = durations.in(row);
            for (size_t i = 0; i < s.size(); ++i) {
              for (size_t j = 0; j < i; ++j) {
                if (s[i] < s[j] + d[j] && s[j] < s[i] + d[i]) return false;
              }
            }
            return true;
          }};
}

Call nvalue(Arguments& draw) {
  const Terms xs = draw.terms(draw.length(), -1, 2);
  const Terms n = draw.terms(1, 0, 3);
  return {cat("nvalue(", xs.text(), ") #= ", n.texts[0]), [=](const Row& row) {
            const Row values = xs.in(row);
            return std::ssize(std::set(values.begin(), values.end())) == n.in(row)[0];
          }};
}

Call diffn(Arguments& draw) {
  const Terms xs = draw.terms(draw.random.between(0, 3), 0, 3);
  const Terms ys = draw.terms(xs.size(), 0, 2);
  const Terms widths = draw.terms(xs.size(), draw.random.between(-1, 1), 2);
  const Terms heights = draw.terms(xs.size(), draw.random.between(0, 1), 2);
  return {cat("diffn(", xs.text(), ", ", ys.text(), ", ", widths.text(), ", ", heights.text(), ")"),
          [=](const Row& row) {
            const auto meet = [&](const Terms& starts, const Terms& sizes, size_t i, size_t j) {
              const Row s = starts.in(row);
              return s[i] < s[j] + sizes.in(row)[j] && s[j] < s[i] + sizes.in(row)[i];
            };
            for (int64_t i = 0; i < xs.size(); ++i) {
              for (int64_t j = 0; j < i; ++j) {
                if (meet(xs, widths, i, j) && meet(ys, heights, i, j)) return false;
              }
            }
            return true;
          }};
}

Call bin_packing(Arguments& draw) {
  const Terms bins = draw.terms(draw.length(), draw.random.between(0, 1), 3);
  const Row weights = draw.numbers(bins.size(), 0, 4);
  const bool is_shared = draw.random.one_in(2);
  const Row room = is_shared ? Row(3, draw.random.between(0, 6)) : draw.numbers(3, 0, 6);
  return {cat("bin_packing(", is_shared ? cat(room[0]) : list_of(room), ", ", bins.text(), ", ",
              list_of(weights), ")"),
          [=](const Row& row) {
            std::map<int64_t, int64_t> loads;
            for (size_t i = 0; const int64_t bin : bins.in(row)) loads[bin] += weights[i++];
            return std::ranges::all_of(loads, [&](const auto& each) {
              const auto [bin, load] = each;
              return is_shared ? load <= room[0] : bin >= 1 && bin <= 3 && load <= room[bin - 1];
            });
          }};
}

/// It is on single digits, so the standard library reads it alike once the spaces are gone.
std::string expression(Random& random, int depth) {
  std::string text;
  for (int64_t left = random.between(1, 3); left > 0; --left) {
    const bool is_group = depth > 0 && random.one_in(3);
    const std::string first = is_group ? expression(random, depth - 1) : "";
    text += is_group ? cat("(", first, "|", expression(random, depth - 1), ")")
                     : random.pick({"0", "1", "2", ".", "[0 2]", "[1-3]", "[^1]"});
    text += random.pick({" ", " ", "* ", "+ ", "? ", "{2} ", "{0,2} ", "{1,} ", "{0} "});
  }
  return text;
}

Call regular_expression(Arguments& draw) {
  const Terms xs = draw.terms(draw.length(), 0, 2);
  const std::string spaced = expression(draw.random, 1);
  std::string plain = spaced;
  std::erase(plain, ' ');
  return {cat("regular(", xs.text(), ", \"", spaced, "\")"),
          [xs, pattern = std::regex(plain)](const Row& row) {
            std::string word;
            for (const int64_t x : xs.in(row)) word += cat(x);
            return std::regex_match(word, pattern);
          }};
}

Call bits(Arguments& draw) {
  const Terms xs = draw.terms(2, -9, 9);
  const Terms k = draw.terms(1, 0, 2);
  const int64_t limit = draw.random.between(-4, 4);
  const size_t choice = draw.random.below(7);
  const std::string both = with_commas(xs.texts);
  const std::string shifted = cat(xs.texts[0], ", abs(", k.texts[0], ")");
  const std::string texts[] = {"bit_and(" + both,
                               "bit_or(" + both,
                               "bit_xor(" + both,
                               "bit_not(" + xs.texts[0],
                               "shift_left(" + shifted,
                               "shift_right(" + shifted,
                               "bit_count(abs(" + xs.texts[0] + ")"};
  return {cat(texts[choice], ") #=< ", limit), [=](const Row& row) {
            const auto [a, b, by] =
                std::tuple(xs.in(row)[0], xs.in(row)[1], std::abs(k.in(row)[0]));
            const int64_t count = std::popcount(static_cast<uint64_t>(std::abs(a)));
            return Row{a & b, a | b, a ^ b, ~a, a << by, a >> by, count}[choice] <= limit;
          }};
}

constexpr Call (*kGlobals[])(Arguments&) = {nvalue,
                                            diffn,
                                            bin_packing,
                                            regular_expression,
                                            bits,
                                            all_different,
                                            all_different_except_0,
                                            increasing,
                                            decreasing,
                                            element,
                                            count,
                                            global_cardinality,
                                            inverse,
                                            lexical_order,
                                            regular,
                                            cumulative,
                                            disjunctive};

TEST_CASE("globals: at top level and negated, solutions match brute force") {
  const Settings settings = integer_settings();
  for (const auto global : kGlobals) {
    for_each_case(60, [&](Random& random) {
      Arguments draw{random};
      const Call call = global(draw);
      const Settings some{Setting(), random.pick(settings)};
      check_solutions(cat(draw.declarations, call.text, ";"),
                      assignments_where(draw.domains, call.holds), some);
      check_solutions(cat(draw.declarations, "#~(", call.text, ");"),
                      assignments_where(draw.domains, std::not_fn(call.holds)), some);
    });
  }
}

/// Whether the successors, which count from `first`, form one cycle.
bool is_circuit(const Row& next, int64_t first, bool may_skip) {
  Row members;
  for (int64_t i = 0; i < std::ssize(next); ++i) {
    if (next[i] < first || next[i] >= first + std::ssize(next)) return false;
    if (!may_skip || next[i] != first + i) members.push_back(first + i);
  }
  Row visited;
  while (visited.size() < members.size()) {
    visited.push_back(next[(visited.empty() ? members[0] : visited.back()) - first]);
  }
  return std::ranges::is_permutation(visited, members);
}

TEST_CASE("circuits: solutions match brute force") {
  for (const bool may_skip : {false, true}) {
    const char* name = may_skip ? "subcircuit" : "circuit";
    for_each_case(80, [&](Random& random) {
      Arguments draw{random};
      const int64_t first = random.between(-1, 1);
      const int64_t last = first + draw.length() - 1;
      const Terms xs = draw.terms(last - first + 1, first - random.pick({0, 0, 1}), last);
      const auto holds = [&](const Row& row) { return is_circuit(xs.in(row), first, may_skip); };
      check_solutions(
          cat(draw.declarations, name, "(array1d(", first, "..", last, ", ", xs.text(), "));"),
          assignments_where(draw.domains, holds), graph_settings());
    });
    for (const int64_t size : range(1, 5)) {
      const auto holds = [&](const Row& row) { return is_circuit(row, 1, may_skip); };
      const Rows expected = assignments_where(std::vector(size, range(1, size)), holds);
      const std::string model = cat("var xs[1..", size, "] :: 1..", size, ";\n", name, "(xs);");
      check_solutions(model, expected, graph_settings());
      check_solutions(model, expected, integer_settings());
    }
  }
}

}  // namespace
}  // namespace gsolve::test
