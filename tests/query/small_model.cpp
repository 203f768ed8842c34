#include "query/small_model.hpp"

#include <nlohmann/json.hpp>

#include "graph/shapes.hpp"
#include "harness/brute_force.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using nlohmann::json;

constexpr size_t kX = 6;
constexpr size_t kY = 7;
const std::vector<Row> kDomains = {{0, 1}, {0, 1}, {0, 1},    {0, 1},
                                   {0, 1}, {0, 1}, {0, 1, 2}, {0, 1, 2}};

Rule graph_rule(const std::string& call,
                const std::function<bool(const Chosen&, const Row&)>& holds) {
  return {call, 0, [holds](const Row& row, int64_t) {
            constexpr std::pair<size_t, size_t> kArcs[] = {{0, 1}, {1, 2}, {2, 0},
                                                           {2, 3}, {3, 0}, {1, 3}};
            Chosen graph{row[kX] > 0 ? 0b1111U : 0b0111U, {}};
            for (size_t i = 0; i < std::size(kArcs); ++i) {
              if (row[i] == 0) continue;
              if (!graph.has(kArcs[i].first) || !graph.has(kArcs[i].second)) return false;
              graph.arcs.push_back(kArcs[i]);
            }
            return holds(graph, row);
          }};
}

Rule random_graph_rule(Random& random) {
  constexpr std::pair<const char*, bool (*)(const Chosen&)> kShapes[] = {
      {"hcp", is_directed_cycle},       {"cycle", is_undirected_cycle}, {"scc", is_connected},
      {"scc_d", is_strongly_connected}, {"acyclic", is_acyclic},        {"tree", is_tree}};
  if (random.one_in(7)) {
    return graph_rule("path(vs, es, y, 2);",
                      [](const Chosen& g, const Row& row) { return is_path(g, row[kY], 2); });
  }
  const auto& shape = random.pick(kShapes);
  return graph_rule(cat(shape.first, "(vs, es);"),
                    [holds = shape.second](const Chosen& g, const Row&) { return holds(g); });
}

/// `null` becomes -1.
Row row_of(const json& values) {
  Row row;
  const auto add = [&](const json& value) {
    row.push_back(value.is_null() ? -1 : value.get<int64_t>());
  };
  for (const json& bit : values.at("b")) add(bit);
  add(values.at("x"));
  add(values.at("y"));
  return row;
}

std::string conflict_fault(const std::vector<Rule>& rules, const json& constraints) {
  std::vector<std::pair<const Rule*, int64_t>> members;
  for (const json& constraint : constraints) {
    const auto rule = std::ranges::find(rules, constraint.at("line").get<size_t>(), &Rule::line);
    if (rule == rules.end()) return "a line of the conflict holds no rule";
    const json& bindings = constraint.at("bindings");
    const int64_t i = bindings.value("i", 0);
    if (i > rule->iterations || bindings.size() != (rule->iterations > 0 ? 1 : 0))
      return "wrong bindings";
    members.emplace_back(&*rule, i);
  }
  // A member is needed if some assignment breaks it alone.
  std::set<size_t> needed;
  bool is_satisfiable = false;
  for_each_assignment(kDomains, [&](const Row& row) {
    std::vector<size_t> broken;
    for (size_t m = 0; m < members.size(); ++m) {
      if (!members[m].first->holds(row, members[m].second)) broken.push_back(m);
    }
    is_satisfiable |= broken.empty();
    if (broken.size() == 1) needed.insert(broken[0]);
  });
  if (is_satisfiable) return "the constraints do not conflict";
  return needed.size() == members.size() ? "" : "the conflict is not minimal";
}

Row shared_values(const Rows& rows) {
  Row shared = *rows.begin();
  for (const Row& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) shared[i] = shared[i] == row[i] ? row[i] : -1;
  }
  return shared;
}

}  // namespace

Rule random_rule(Random& random) {
  const int64_t p = random.between(1, 6);
  const int64_t q = random.between(1, 6);
  const int64_t k = random.between(0, 2);
  switch (random.below(10)) {
    case 0:
      return {cat("b[", p, "] #= ", k % 2, ";"), 0,
              [=](const Row& r, int64_t) { return r[p - 1] == k % 2; }};
    case 1:
      return {cat("b[", p, "] #^ b[", q, "];"), 0,
              [=](const Row& r, int64_t) { return r[p - 1] != r[q - 1]; }};
    case 2:
      return {cat("sum(b) #= x + ", k + 1, ";"), 0, [=](const Row& r, int64_t) {
                return std::reduce(r.begin(), r.begin() + kX) == r[kX] + k + 1;
              }};
    case 3:
      return {cat("all_different([x, y, ", k, "]);"), 0,
              [=](const Row& r, int64_t) { return r[kX] != r[kY] && r[kX] != k && r[kY] != k; }};
    case 4:
      return {cat("x * y #= ", k, ";"), 0,
              [=](const Row& r, int64_t) { return r[kX] * r[kY] == k; }};
    case 5:
      return {cat("foreach (i in 1..", k + 2, ") b[i] #=< b[i + 1]; end"), k + 2,
              [](const Row& r, int64_t i) { return r[i - 1] <= r[i]; }};
    case 6:
      return {cat("foreach (i in 1..2) y + b[", p, "] #!= i; end"), 2,
              [=](const Row& r, int64_t i) { return r[kY] + r[p - 1] != i; }};
    default: return random_graph_rule(random);
  }
}

const std::string SmallModel::kDeclarations =
    "var b[1..6] :: bool; var x, y :: 0..2; let vs = [(0, 1), (1, 1), (2, 1), (3, x #> 0)]; "
    "let es = zip([0, 1, 2, 2, 3, 1], [1, 2, 0, 3, 0, 3], b);\n";
const std::string SmallModel::kGoal = "2 * b[1] + b[4] - x + y";
Rows SmallModel::assignments() {
  return assignments_where(kDomains, [](const Row&) { return true; });
}
int64_t SmallModel::goal(const Row& row) { return 2 * row[0] + row[3] - row[kX] + row[kY]; }

SmallModel SmallModel::random(Random& random, int64_t most_rules) {
  SmallModel model;
  for (int64_t i = random.between(2, most_rules); i > 0; --i) {
    model.rules.push_back(random_rule(random));
    model.rules.back().line = model.rules.size() + 1;
  }
  model.maximises = random.one_in(4);
  return model;
}

std::string SmallModel::text() const {
  std::string text = kDeclarations;
  for (const Rule& rule : rules) text += rule.text + "\n";
  return maximises ? cat(text, "solve max(", kGoal, ");\n") : text;
}

Rows SmallModel::solutions() const {
  Rows rows = assignments_where(kDomains, [&](const Row& row) {
    return std::ranges::all_of(rules, [&](const Rule& rule) {
      return std::ranges::all_of(range(1, std::max<int64_t>(rule.iterations, 1)),
                                 [&](int64_t i) { return rule.holds(row, i); });
    });
  });
  if (!maximises || rows.empty()) return rows;
  const int64_t best = goal(std::ranges::max(rows, {}, goal));
  std::erase_if(rows, [&](const Row& row) { return goal(row) < best; });
  return rows;
}

std::string SmallModel::fault(const std::string& question,
                              const std::vector<std::string>& lines) const {
  const Rows expected = solutions();
  std::map<std::string, json> last;
  Rows printed;
  for (const std::string& line : lines) {
    const json object = json::parse(line);
    last[object.at("type")] = object;
    if (object.at("type") != "solution") continue;
    const Row row = row_of(object.at("values"));
    if (!expected.contains(row) || !printed.insert(row).second)
      return "a false or repeated solution";
  }
  if (!last.contains("status")) return "no status";
  const json& status = last["status"];
  if ((status.at("status") == "UNSATISFIABLE") != expected.empty()) return "the wrong status";
  if (question == "explain") {
    if (last.contains("conflict") != expected.empty()) return "a missing or needless conflict";
    return expected.empty() ? conflict_fault(rules, last["conflict"].at("constraints")) : "";
  }
  if (expected.empty()) return "";
  bool is_right = printed == expected;
  if (question == "count") is_right = status.at("solutions") == expected.size();
  if (question == "forced")
    is_right = row_of(last["forced"].at("values")) == shared_values(expected);
  if (question == "unique") {
    is_right = status.at("unique") == (expected.size() == 1) &&
               printed.size() == std::min<size_t>(expected.size(), 2);
  }
  return is_right ? "" : cat("a wrong answer; there are ", expected.size(), " solutions");
}

}  // namespace gsolve::test
