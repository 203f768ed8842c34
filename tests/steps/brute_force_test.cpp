// Every step of small models, against all assignments of their variables.

#include <doctest/doctest.h>

#include <bit>
#include <map>

#include "app/tiny_puzzles.hpp"
#include "harness/notation.hpp"
#include "library/walkthrough.hpp"
#include "query/small_model.hpp"

namespace gsolve::test {
namespace {

/// A model, with what each of its statements means.
struct Known {
  std::string text;
  Rows assignments;
  Rows solutions;
  std::function<size_t(const Fact&)> position_of;
  std::function<bool(const Culprit&, const Row&)> holds;
};

bool agrees(const Known& model, const std::vector<Fact>& facts, const Row& row) {
  return std::ranges::all_of(facts, [&](const Fact& fact) {
    return row[model.position_of(fact)] == fact.value.integer();
  });
}

Rows agreeing(const Known& model, const std::vector<Fact>& facts, Rows rows) {
  std::erase_if(rows, [&](const Row& row) { return !agrees(model, facts, row); });
  return rows;
}

/// By position.
std::map<size_t, int64_t> shared_by(const Rows& rows) {
  std::map<size_t, int64_t> shared;
  for (size_t i = 0; i < rows.begin()->size(); ++i) {
    const int64_t value = (*rows.begin())[i];
    if (std::ranges::all_of(rows, [&](const Row& row) { return row[i] == value; }))
      shared[i] = value;
  }
  return shared;
}

void check_follows(const Known& model, const Step& step) {
  INFO(step.sentence());
  const auto refutes = [&](const Row& row) {
    return agrees(model, step.uses, row) && !agrees(model, step.facts, row) &&
           std::ranges::all_of(step.reasons, [&](const Reason& reason) {
             return model.holds(reason.constraint, row);
           });
  };
  CHECK(std::ranges::none_of(model.assignments, refutes));
}

/// Checks that each step follows, and that together they give just what is forced.
Walkthrough checked(const Known& model, const StepOptions& options, Tally& tally) {
  INFO(model.text);
  library::Session session({});
  session.add({model_text(model.text)});
  Walkthrough walk = library::walk_through(session, options, {}, &tally);
  const Rows left = agreeing(model, options.known, model.solutions);
  CHECK((walk.status == Status::Unsatisfiable) == left.empty());
  if (left.empty()) return walk;
  std::map<size_t, int64_t> given;
  for (const Fact& fact : options.known) given[model.position_of(fact)] = fact.value.integer();
  for (const Step& step : walk.steps) {
    check_follows(model, step);
    for (const Fact& fact : step.uses) CHECK(given.contains(model.position_of(fact)));
    for (const Fact& fact : step.facts)
      CHECK(given.emplace(model.position_of(fact), fact.value.integer()).second);
  }
  CHECK((given == shared_by(left)));
  CHECK(walk.undecidable == left.begin()->size() - given.size());
  CHECK((walk.status == Status::AllSolutions) == (left.size() == 1));
  return walk;
}

Known known(const SmallModel& model) {
  const auto position_of = [](const Fact& fact) -> size_t {
    return fact.name == "b" ? fact.index[0].integer() - 1 : fact.name == "x" ? 6 : 7;
  };
  const Rows solutions = model.solutions();
  const auto holds = [=](const Culprit& constraint, const Row& row) {
    if (constraint.line == 0) return SmallModel::goal(row) == SmallModel::goal(*solutions.begin());
    return model.rules.at(constraint.line - 2)
        .holds(row, constraint.bindings.empty() ? 0 : constraint.bindings[0].value.integer());
  };
  return {model.text(), SmallModel::assignments(), solutions, position_of, holds};
}

TEST_CASE("steps: each follows from its rules, and all give what is forced") {
  Tally tally;
  for_each_case(150, [&](Random& random) {
    const Known model = known(SmallModel::random(random, 5));
    checked(model, {}, tally);
    for (const double effort : {0, 50})
      checked(model, {.strategy = {.params = {{"step_effort", effort}}}}, tally);
  });
  CHECK(tally["step by hitting sets"] > 0);
  CHECK(tally["step by a core"] > 0);
  CHECK(tally["step by search"] > 0);
}

/// The fewest runs of statements from which a value follows that the facts do not give.
int fewest_runs(const SmallModel& small, const Known& model, const std::vector<Fact>& facts) {
  std::vector<std::pair<const Rule*, int64_t>> runs;
  for (const Rule& rule : small.rules) {
    for (const int64_t i : range(1, std::max<int64_t>(rule.iterations, 1)))
      runs.emplace_back(&rule, i);
  }
  const Rows open = agreeing(model, facts, model.assignments);
  int fewest = INT32_MAX;
  for (uint32_t chosen = 0; chosen < 1U << runs.size(); ++chosen) {
    if (std::popcount(chosen) >= fewest) continue;
    Rows left = open;
    for (size_t k = 0; k < runs.size(); ++k) {
      if ((chosen >> k & 1U) == 0) continue;
      std::erase_if(left,
                    [&](const Row& row) { return !runs[k].first->holds(row, runs[k].second); });
    }
    if (shared_by(left).size() > facts.size()) fewest = std::popcount(chosen);
  }
  return fewest;
}

TEST_CASE("steps: no deduction needs fewer rules than the one that is given") {
  Tally tally;
  int longest = 0;
  for_each_case(200, [&](Random& random) {
    SmallModel small;
    while (small.rules.size() < 5) {
      Rule rule = random_rule(random);
      rule.line = small.rules.size() + 2;
      if (rule.text.find("(vs") == std::string::npos) small.rules.push_back(rule);
    }
    const Known model = known(small);
    std::vector<Fact> facts;
    for (const Step& step : checked(model, {}, tally).steps) {
      INFO(model.text, step.sentence());
      if (step.is_simplest) CHECK(std::ssize(step.reasons) == fewest_runs(small, model, facts));
      if (step.is_simplest) longest = std::max(longest, step.cost);
      facts.insert(facts.end(), step.facts.begin(), step.facts.end());
    }
  });
  CHECK(longest >= 3);
}

TEST_CASE("steps: they go on from the user's progress, or point out its mistakes") {
  Tally tally;
  std::map<std::string, int> seen;
  for_each_case(200, [&](Random& random) {
    const Known model = known(SmallModel::random(random, 3));
    StepOptions options;
    for (int64_t i = 1; i <= 6; ++i) {
      if (random.one_in(3)) options.known.push_back({"b", {Value(i)}, Value(random.between(0, 1))});
    }
    const Walkthrough walk = checked(model, options, tally);
    const auto is_possible = [&](const std::vector<Fact>& facts) {
      return !agreeing(model, facts, model.solutions).empty();
    };
    CHECK(walk.mistakes.empty() == (model.solutions.empty() || is_possible(options.known)));
    for (size_t i = 0; i < walk.mistakes.size(); ++i) {
      std::vector<Fact> others = walk.mistakes;
      others.erase(others.begin() + static_cast<ptrdiff_t>(i));
      CHECK((walk.are_mistakes_joint ? !is_possible(walk.mistakes) && is_possible(others)
                                     : !is_possible({walk.mistakes[i]})));
    }
    ++seen[walk.mistakes.empty() ? "none" : walk.are_mistakes_joint ? "joint" : "single"];
  });
  CHECK(seen.size() == 3);
}

/// Two colours, each in one piece and with no block, and some cells given.
Known two_regions(const Board& given) {
  const int cols = given.cols;
  const std::vector<std::function<bool(const Board&)>> lines{
      [](const Board& a) { return a.groups(1).size() <= 1; },
      [](const Board& a) { return a.groups(0).size() <= 1; },
      [](const Board& a) { return !has_block(a, 0) && !has_block(a, 1); },
      [=](const Board& a) {
        return given.every([&](Place p) { return given(p) == 0 || given(p) == a(p) + 1; });
      }};
  const auto obeys = [&](const Board& a) {
    return std::ranges::all_of(lines, [&](const auto& holds) { return holds(a); });
  };
  return {cat("import grid; var a[1..", given.rows, ", 1..", cols, "] :: bool; let given = ",
              "array2d(1..", given.rows, ", 1..", cols, ", ", list_of(given.cells), ");\n",
              "scc_grid(a);\nscc_grid(opposite(a));\nno_square(a) #/\\ no_square(opposite(a));\n",
              "all([a[p] #= given[p] - 1 : p in indices(a), given[p] > 0]);"),
          shadings_where(given.rows, cols, [](const Board&) { return true; }),
          shadings_where(given.rows, cols, obeys),
          [=](const Fact& fact) -> size_t {
            return (fact.index[0].integer() - 1) * cols + fact.index[1].integer() - 1;
          },
          [=](const Culprit& constraint, const Row& row) {
            return lines.at(constraint.line - 2)({given.rows, cols, row});
          }};
}

TEST_CASE("steps: large statements are cut up, and two regions do not cross") {
  Tally tally;
  int crossings = 0;
  int parts = 0;
  for_each_case(40, [&](Random& random) {
    const Known model = two_regions(scatter(random, 5, {1, 2}));
    for (const Step& step :
         checked(model, {.strategy = {.params = {{"rule_least_span", 0}}}}, tally).steps) {
      crossings += step.would_cross ? 1 : 0;
      parts += step.cut_off.empty() ? 0 : 1;
    }
  });
  CHECK(tally["statement cut into rules"] > 0);
  CHECK(tally["rule against crossing"] > 0);
  CHECK(crossings > 0);
  CHECK(parts > 0);
}

}  // namespace
}  // namespace gsolve::test
