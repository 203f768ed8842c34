// Each graph constraint against brute force, on small random graphs.

#include <doctest/doctest.h>

#include "graph/shapes.hpp"
#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "sat/solver.hpp"

namespace gsolve::test {
namespace {

enum class Layout { Lists, GridWithArcs, Grid };

struct Constraint {
  const char* name;
  Layout layout;
  bool takes_size;
  bool (*holds)(const Chosen&);
};

constexpr Constraint kConstraints[] = {
    {"hcp", Layout::Lists, true, is_directed_cycle},
    {"hcp_grid", Layout::GridWithArcs, true, is_directed_cycle},
    {"cycle", Layout::Lists, true, is_undirected_cycle},
    {"scc", Layout::Lists, true, is_connected},
    {"scc_grid", Layout::Grid, true, is_connected},
    {"scc_d", Layout::Lists, true, is_strongly_connected},
    {"acyclic", Layout::Lists, false, is_acyclic},
    {"tree", Layout::Lists, false, is_tree},
};

/// One of the model's Booleans `b`, or else 0; perhaps negated.
struct Literal {
  std::optional<size_t> bit;
  bool is_negated = false;

  bool in(const Row& bits) const { return (bit && bits[*bit] != 0) != is_negated; }
  std::string text() const {
    if (!bit) return is_negated ? "1" : "0";
    return cat(is_negated ? "(#~b[" : "(b[", *bit + 1, "])");
  }
};

/// A random use of a constraint.
class Instance {
 public:
  Instance(const Constraint& constraint, Random& random)
      : constraint_(constraint), random_(random), is_plain_(random.one_in(2)) {
    add_vertices();
    if (constraint.layout != Layout::Grid && !vertices_.empty()) add_arcs();
    if (constraint.takes_size && random.one_in(2)) {
      const int64_t least = random.between(-1, std::ssize(vertices_));
      sizes_ = range(least, least + random.pick({0, 1, 20}));
    }
    choose_shown();
  }

  /// Its solutions show the list `shown`.
  std::string model() const {
    std::vector<std::string> shown;
    shown.reserve(shown_.size());
    for (const auto& [a, b] : shown_) shown.push_back(cat(a.text(), " #\\/ ", b.text()));
    return cat(declarations(), call(), ";\nlet shown = ", list_of(shown), ";\nshow shown;\n");
  }

  std::string declarations() const {
    return cat("var b[1..", bits_, "] :: bool;\n",
               sizes_.empty() ? "" : cat("var k :: ", set_of(sizes_), ";\n"));
  }
  std::string call() const {
    return cat(constraint_.name, "(", arguments(), sizes_.empty() ? "" : ", k", ")");
  }

  /// Those of the declared variables, in order.
  std::vector<Row> domains() const {
    std::vector<Row> all(bits_, {0, 1});
    if (!sizes_.empty()) all.push_back(sizes_);
    return all;
  }
  bool holds(const Row& values) const {
    Chosen chosen;
    return choose(values, chosen) && constraint_.holds(chosen) &&
           (sizes_.empty() || chosen.size() == values[bits_]);
  }

  /// A term for the number of chosen vertices.
  std::string size() const { return sizes_.empty() ? cat("sum(", vertex_terms(), ")") : "k"; }
  size_t shown_count() const { return shown_.size(); }

  /// Calls `visit` with the shown values and the size of each solution.
  template <typename Visit>
  void for_each_solution(Visit visit) const {
    Chosen chosen;
    for_each_assignment(std::vector<Row>(bits_, {0, 1}), [&](const Row& bits) {
      if (!choose(bits, chosen) || !constraint_.holds(chosen)) return;
      if (!sizes_.empty() && std::ranges::count(sizes_, chosen.size()) == 0) return;
      Row row;
      for (const auto& [a, b] : shown_) row.push_back(a.in(bits) || b.in(bits) ? 1 : 0);
      visit(row, chosen.size());
    });
  }

 private:
  static constexpr size_t kMostBits = 14;
  static constexpr size_t kMostShown = 8;

  struct Arc {
    size_t from;
    size_t to;
    Literal chosen;
  };

  Literal literal() {
    if (!is_plain_ && random_.one_in(8)) return {std::nullopt, !random_.one_in(3)};
    const bool repeats = bits_ == kMostBits || (!is_plain_ && bits_ > 0 && random_.one_in(6));
    return {repeats ? random_.below(bits_) : bits_++, !is_plain_ && random_.one_in(4)};
  }

  /// A fixed pattern with a few open cells, for components with long boundaries.
  void add_large_grid() {
    height_ = width_ = 5;
    for (size_t v = 0; v < width_ * height_; ++v) {
      const bool is_open = random_.below(width_ * height_ - v) < kMostBits - bits_;
      vertices_.push_back(is_open ? Literal{bits_++} : Literal{std::nullopt, !random_.one_in(8)});
    }
  }

  void add_vertices() {
    const bool is_grid = constraint_.layout == Layout::Grid;
    if (is_grid && random_.one_in(3)) return add_large_grid();
    if (constraint_.layout == Layout::Lists) {
      width_ = random_.pick({0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 6, 7});
    } else {
      height_ = is_grid ? random_.pick({0, 1, 2, 3, 3, 4}) : random_.pick({1, 2, 2});
      width_ = is_grid ? random_.pick({1, 2, 3, 3, 4}) : random_.pick({0, 1, 2, 2, 3});
    }
    const size_t fixed_in_four = random_.pick({0, 0, 1, is_grid ? 1 : 4});
    for (size_t v = 0; v < width_ * height_; ++v) {
      vertices_.push_back(random_.below(4) < fixed_in_four ? Literal{std::nullopt, true}
                                                           : literal());
    }
  }

  /// Arcs drawn one by one seldom close a cycle, so these come as closed walks.
  void add_arcs() {
    is_paired_ = random_.one_in(3);
    const size_t wanted = random_.between(0, 12);
    while (arcs_.size() < wanted) {
      Row walk = range(0, std::ssize(vertices_) - 1);
      for (size_t i = 1; i < walk.size(); ++i) std::swap(walk[i], walk[random_.below(i + 1)]);
      walk.resize(std::min<size_t>(walk.size(), random_.pick({1, 2, 3, 3, 4, 5, 7})));
      for (size_t i = 0; i < walk.size(); ++i) {
        const size_t from = walk[i];
        const size_t to = walk[(i + 1) % walk.size()];
        arcs_.push_back({from, to, literal()});
        if (is_paired_) arcs_.push_back({to, from, literal()});
      }
    }
  }

  /// Shows a pair of opposite arcs only as their disjunction, which hides the direction.
  void choose_shown() {
    const bool shows_arcs = !random_.one_in(4);
    for (size_t i = 0; i < arcs_.size() && shows_arcs; i += is_paired_ ? 2 : 1) {
      shown_.emplace_back(arcs_[i].chosen, arcs_[is_paired_ ? i + 1 : i].chosen);
    }
    for (const Literal& vertex : vertices_) shown_.emplace_back(vertex, Literal());
    size_t solutions = 0;
    for_each_solution([&](const Row&, int) { ++solutions; });
    // Listing thousands of solutions would take the time of many other cases.
    while (solutions > size_t{1} << kMostShown && shown_.size() > kMostShown) {
      shown_.erase(shown_.begin() + random_.between(0, std::ssize(shown_) - 1));
    }
  }

  /// Returns false if a chosen arc lacks an end.
  bool choose(const Row& bits, Chosen& chosen) const {
    chosen.vertices = 0;
    chosen.arcs.clear();
    for (size_t v = 0; v < vertices_.size(); ++v) {
      if (vertices_[v].in(bits)) chosen.vertices |= 1U << v;
    }
    for (const Arc& arc : arcs_) {
      if (!arc.chosen.in(bits)) continue;
      if (!chosen.has(arc.from) || !chosen.has(arc.to)) return false;
      chosen.arcs.emplace_back(arc.from, arc.to);
    }
    for (size_t v = 0; v < vertices_.size() && constraint_.layout == Layout::Grid; ++v) {
      if (!chosen.has(v)) continue;
      if ((v + 1) % width_ != 0 && chosen.has(v + 1)) chosen.arcs.emplace_back(v, v + 1);
      if (chosen.has(v + width_)) chosen.arcs.emplace_back(v, v + width_);
    }
    return true;
  }

  std::string vertex_terms() const {
    std::vector<std::string> terms;
    terms.reserve(vertices_.size());
    for (const Literal& vertex : vertices_) terms.push_back(vertex.text());
    return list_of(terms);
  }

  std::string name(size_t vertex) const {
    if (constraint_.layout == Layout::Lists) return cat(vertex + 1);
    return cat("(", vertex / width_ + 1, ", ", vertex % width_ + 1, ")");
  }

  std::string arguments() const {
    std::string vertices =
        constraint_.layout == Layout::Lists
            ? cat("zip(1..", width_, ", ", vertex_terms(), ")")
            : cat("array2d(1..", height_, ", 1..", width_, ", ", vertex_terms(), ")");
    if (constraint_.layout == Layout::Grid) return vertices;
    std::vector<std::string> arcs;
    arcs.reserve(arcs_.size());
    for (const Arc& arc : arcs_) {
      arcs.push_back(cat("(", name(arc.from), ", ", name(arc.to), ", ", arc.chosen.text(), ")"));
    }
    return cat(vertices, ", ", list_of(arcs));
  }

  const Constraint& constraint_;
  Random& random_;
  /// Whether literals are fresh and positive, for as long as there are bits to spare.
  bool is_plain_;
  /// Whether each arc is followed by its opposite.
  bool is_paired_ = false;
  size_t bits_ = 0;
  size_t height_ = 1;
  size_t width_ = 0;
  std::vector<Literal> vertices_;
  std::vector<Arc> arcs_;
  /// The domain of `k`, or empty if it is not given.
  Row sizes_;
  std::vector<std::pair<Literal, Literal>> shown_;
};

TEST_CASE("graph constraints: solutions match brute force") {
  for (const Constraint& constraint : kConstraints) {
    for_each_case(50, [&](Random& random) {
      const Instance instance(constraint, random);
      Rows expected;
      instance.for_each_solution([&](const Row& row, int) { expected.insert(row); });
      check_solutions(instance.model(), expected, graph_settings());
    });
  }
}

TEST_CASE("graph constraints: solutions match brute force with each stage of auto forced on") {
  std::map<std::pair<std::string_view, std::string_view>, Tally> tallies;
  Settings settings;
  for (const Stage& stage : adaptive_stages()) {
    for (const sat::SolverKind& solver : sat::solvers())
      settings.push_back(with_stage(stage, solver.name, tallies[{stage.name, solver.name}]));
  }
  for (const Constraint& constraint : kConstraints) {
    for_each_case(50, [&](Random& random) {
      const Instance instance(constraint, random);
      Rows expected;
      instance.for_each_solution([&](const Row& row, int) { expected.insert(row); });
      check_solutions(instance.model(), expected, settings);
    });
  }
  for (const auto& [names, tally] : tallies) {
    const std::string complaint = cat(names.first, " never ran on ", names.second);
    CHECK_MESSAGE(tally[names.first] > 0, complaint);
  }
}

/// A way to nest a constraint `C` beside a Boolean `g`.
struct Nesting {
  const char* before;
  const char* after;
  bool (*allows)(bool holds, bool g);
};

constexpr Nesting kNestings[] = {
    {"g #<=> ", "", [](bool holds, bool g) { return g == holds; }},
    {"g #=> ", "", [](bool holds, bool g) { return !g || holds; }},
    {"", " #=> g", [](bool holds, bool g) { return !holds || g; }},
    {"#~", " #/\\ g", [](bool holds, bool g) { return !holds && g; }},
    {"all([g, ", "])", [](bool holds, bool g) { return holds && g; }},
    {"g + ", " #= 1", [](bool holds, bool g) { return holds != g; }},
};

TEST_CASE("graph constraints: nested ones match brute force") {
  const Settings all = graph_settings();
  for (const Constraint& constraint : kConstraints) {
    std::set<bool> truths;
    for_each_case(150, [&](Random& random) {
      const Instance instance(constraint, random);
      std::vector<Row> domains = instance.domains();
      size_t assignments = 1;
      for (const Row& domain : domains) assignments *= domain.size();
      if (assignments > 512) return;
      domains.push_back({0, 1});
      const Nesting& nesting = random.pick(kNestings);
      const Rows expected = assignments_where(domains, [&](const Row& values) {
        return nesting.allows(*truths.insert(instance.holds(values)).first, values.back() != 0);
      });
      check_solutions(cat(instance.declarations(), "var g :: bool;\n", nesting.before,
                          instance.call(), nesting.after, ";"),
                      expected, {all[0], random.pick(all)});
    });
    CHECK(truths.size() == 2);
  }
}

TEST_CASE("graph constraints: optima match brute force") {
  const Settings settings = with_each_optimiser(graph_settings());
  for (const Constraint& constraint : kConstraints) {
    for_each_case(4, [&](Random& random) {
      const Instance instance(constraint, random);
      const int64_t heaviest = random.pick<int64_t>({1, 9, 5'000'000'000});
      Row weights(instance.shown_count());
      for (int64_t& weight : weights) weight = random.between(-heaviest, heaviest);
      std::set<int64_t> sizes;
      std::set<int64_t> totals;
      instance.for_each_solution([&](const Row& row, int size) {
        sizes.insert(size);
        totals.insert(std::inner_product(row.begin(), row.end(), weights.begin(), int64_t{0}));
      });
      check_extremes(instance.model(), instance.size(), sizes, settings);
      check_extremes(instance.model(),
                     cat("sum([w * x : (w, x) in zip(", list_of(weights), ", shown)])"), totals,
                     settings);
    });
  }
}

}  // namespace
}  // namespace gsolve::test
