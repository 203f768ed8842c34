#include "partition/read/projection.hpp"

#include <algorithm>

#include "gsolve/error.hpp"
#include "ir/harm.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "partition/read/translator.hpp"
#include "support/stack.hpp"

namespace gsolve::partition {
namespace {

using ir::Op;
using ir::Term;

/// A term's use, as a constraint or otherwise.
struct Rule {
  Term term;
  uint8_t harm;
  /// The values that it may have. It is empty for the objective and for a part of a graph.
  IntSet values = {};
  /// Its variables that had no replacement at first, and how many still have none.
  std::vector<Term> variables = {};
  size_t open = 0;
};

struct Use {
  uint32_t rule;
  uint8_t harm;
};

class Projector {
 public:
  Projector(const ir::Problem& problem, const Labelling& labelling,
            const presolve::Domains& domains, const relax::Definitions& definitions,
            const Context& context)
      : problem_(problem),
        source_(problem.store),
        labelling_(labelling),
        domains_(domains),
        definitions_(definitions),
        context_(context),
        uses_(source_.size()) {}

  Projection run() {
    replace_labels();
    list_rules();
    find_uses();
    replace_edges();
    replace_the_rest();
    std::vector<Term> rules;
    for (const Rule& rule : rules_) {
      if (!rule.values.empty()) rules.push_back(holds(rule, translate_(rule.term)));
    }
    result_.rules = ir::conjuncts(store_, rules);
    std::erase(result_.rules, ir::kTrue);
    if (const auto& objective = problem_.objective)
      result_.cost = ir::scale(store_, translate_(objective->term), objective->maximise ? -1 : 1);
    for (const Term variable : variables_)
      result_.replacements.emplace_back(variable, translate_(variable));
    for (const Term shown : problem_.shown) {
      translate_(shown);
      result_.decides_shown &= !translate_.is_loose(shown);
    }
    if (store_.has_open_terms()) throw_overflow();
    return std::move(result_);
  }

 private:
  void replace_labels() {
    for (size_t vertex = 0; vertex < labelling_.allowed.rows(); ++vertex)
      store_.variable({0, labelling_.labels - 1});
    for (const auto& [variable, vertex, values] : labelling_.settings) {
      const Term label = Projection::label_of(vertex);
      const auto is_no_step = [](int64_t a, int64_t b) { return Wide{a} + 1 != b; };
      std::vector<Term> items;
      items.reserve(values.size());
      for (const int64_t value : values) items.push_back(store_.constant(value));
      translate_.replace(variable,
                         std::ranges::adjacent_find(values, is_no_step) == values.end()
                             ? ir::sum(store_, {{{1, label}}, values[0]})
                             : ir::element(store_, label, 0, items),
                         false);
    }
    for (uint32_t node = 1; node < source_.size(); ++node) {
      const Term term = Term::of_node(node);
      if (source_[term].op != Op::BoolVar && source_[term].op != Op::IntVar) continue;
      variables_.push_back(term);
      if (is_open(term) && domains_.is_fixed(term))
        translate_.replace(term, store_.constant(domains_.lo(term)), false);
    }
  }

  bool is_open(Term term) const {
    return (source_[term].op == Op::BoolVar || source_[term].op == Op::IntVar) &&
           !translate_.is_replaced(term) && definitions_.body(term) == nullptr;
  }

  void list_rules() {
    for (const Term posted : definitions_.constraints())
      rules_.push_back({posted, ir::kFall, {1, 1}});
    for (const Term variable : definitions_.variables()) {
      const relax::Activity reach = definitions_.reach(variable);
      if (const IntSet* holes = source_.holes(variable)) {
        rules_.push_back({variable, ir::kEither, *holes});
        continue;
      }
      // A part of the body may itself be defined, and has a rule of its own for its bounds.
      if (reach.lo < source_.lo(variable))
        rules_.push_back({variable, ir::kFall, {source_.lo(variable), INT64_MAX}});
      if (reach.hi > source_.hi(variable))
        rules_.push_back({variable, ir::kRise, {INT64_MIN, source_.hi(variable)}});
    }
    if (const auto& objective = problem_.objective)
      rules_.push_back({objective->term, objective->maximise ? ir::kFall : ir::kRise});
    list_graph_rules();
  }

  void list_graph_rules() {
    const auto hold_still = [this](Term term) {
      result_.is_whole = false;
      rules_.push_back({term, ir::kEither});
    };
    std::vector<bool> is_edge(source_.size());
    for (const ir::Subgraph& subgraph : problem_.subgraphs) {
      const bool is_district = std::ranges::binary_search(labelling_.districts, &subgraph);
      for (const ir::Edge& edge : subgraph.edges) {
        if (subgraph.induced) break;
        if (is_district && is_open(edge.chosen) && !edge.chosen.is_negated() &&
            !is_edge[edge.chosen.node()]) {
          is_edge[edge.chosen.node()] = true;
          edges_.emplace_back(&subgraph, &edge);
        } else if (!is_district || !has_lost_an_end(subgraph, edge)) {
          hold_still(edge.chosen);
        }
      }
      if (is_district) continue;
      std::ranges::for_each(subgraph.vertices, hold_still);
      std::ranges::for_each(subgraph.sizes, hold_still);
      std::ranges::for_each(subgraph.successors, hold_still);
    }
  }

  bool has_lost_an_end(const ir::Subgraph& subgraph, const ir::Edge& edge) const {
    return source_[edge.chosen].arity == 0 && domains_.is_false(edge.chosen) &&
           (domains_.is_false(subgraph.vertices[edge.from]) ||
            domains_.is_false(subgraph.vertices[edge.to]));
  }

  template <typename Visit>
  void for_each_part(Term term, uint8_t harm, Visit visit) const {
    if (const ir::Linear* body = definitions_.body(term)) {
      for (const auto& [weight, part] : body->addends)
        visit(part, weight < 0 ? ir::mirrored(harm) : harm);
    }
    const std::span<const Term> arguments = source_.arguments(term);
    for (size_t i = 0; i < arguments.size(); ++i)
      visit(arguments[i], ir::harm_of_argument(source_, term, i, harm));
  }

  void find_uses() {
    std::vector<bool> has_open(source_.size());
    for (const uint32_t node : definitions_.order()) {
      has_open[node] = is_open(Term::of_node(node));
      for_each_part(Term::of_node(node), ir::kEither, [&](Term part, uint8_t /*harm*/) {
        if (has_open[part.node()]) has_open[node] = true;
      });
    }
    std::vector<uint8_t> harms(source_.size());
    std::vector<uint32_t> met;
    const auto mark = [&](Term term, uint8_t harm) {
      spend(1);
      if (term.is_negated()) harm = ir::mirrored(harm);
      if (!has_open[term.node()] || (harms[term.node()] | harm) == harms[term.node()]) return;
      harms[met.emplace_back(term.node())] |= harm;
    };
    for (uint32_t number = 0; number < rules_.size(); ++number, met.clear()) {
      Rule& rule = rules_[number];
      mark(rule.term, rule.harm);
      for (size_t next = 0; next < met.size();) {
        const uint32_t node = met[next++];
        for_each_part(Term::of_node(node), harms[node], mark);
      }
      for (const uint32_t node : met) {
        const uint8_t harm = std::exchange(harms[node], 0);
        if (harm == 0 || !is_open(Term::of_node(node))) continue;
        uses_[node].push_back({number, harm});
        rule.variables.push_back(Term::of_node(node));
      }
      rule.open = rule.variables.size();
    }
  }

  void spend(uint64_t steps) {
    if ((steps_ += steps) > context_.params->partition_reading_steps)
      throw Error("the districts have too many rules", Fault::Resource);
  }

  /// An edge between two vertices of a district may as well be chosen, unless that does harm.
  void replace_edges() {
    for (const auto& [subgraph, edge] : edges_) {
      for (const Use& use : uses_[edge->chosen.node()])
        result_.is_relaxation &= (use.harm & ir::kRise) == 0;
      const Label label =
          std::ranges::lower_bound(labelling_.districts, subgraph) - labelling_.districts.begin();
      const auto is_in = [&](Vertex end) {
        return ir::equals(store_, Projection::label_of(end), label);
      };
      replace(edge->chosen, ir::both(store_, is_in(edge->from), is_in(edge->to)), true);
    }
  }

  void replace(Term variable, Term image, bool is_loose) {
    translate_.replace(variable, image, is_loose);
    for (const Use& use : uses_[variable.node()]) {
      if (--rules_[use.rule].open == 1) news_.push_back(use.rule);
    }
  }

  void replace_the_rest() {
    std::vector<Term> open;
    std::ranges::copy_if(variables_, std::back_inserter(open),
                         [this](Term variable) { return is_open(variable); });
    for (uint32_t rule = 0; rule < rules_.size(); ++rule) {
      if (rules_[rule].open == 1) news_.push_back(rule);
    }
    waiting_ = open;
    // One that many rules have is the likeliest to be a decision.
    std::ranges::stable_sort(open, std::greater(),
                             [this](Term variable) { return uses_[variable.node()].size(); });
    for (const Term variable : open) {
      follow_news();
      if (!is_open(variable)) continue;
      result_.free_sources.push_back(variable);
      replace(variable, result_.free.emplace_back(store_.variable(domains_.values(variable))),
              true);
    }
  }

  void follow_news() {
    while (!news_.empty() || !waiting_.empty()) {
      context_.poll();
      if (news_.empty()) {
        const Term variable = waiting_.back();
        waiting_.pop_back();
        if (is_open(variable) && !push_to_bound(variable, ir::kFall))
          push_to_bound(variable, ir::kRise);
        continue;
      }
      const Rule& rule = rules_[news_.back()];
      news_.pop_back();
      if (rule.open != 1) continue;
      const Term variable =
          *std::ranges::find_if(rule.variables, [this](Term own) { return is_open(own); });
      if (!solve_equation(rule, variable)) waiting_.push_back(variable);
    }
  }

  Term holds(const Rule& rule, Term image) { return ir::member(store_, image, rule.values); }

  Term holds_with(const Rule& rule, Term variable, Term image) {
    const uint32_t before = store_.size();
    const Term result = holds(rule, translate_.supposing(variable, image, rule.term));
    spend(rule.variables.size() + store_.size() - before);
    return result;
  }

  /// Keeps a variable's replacement within its domain.
  void replace_within_domain(Term variable, Term image, bool is_loose) {
    replace(variable, image, is_loose);
    rules_.push_back({variable, ir::kEither, domains_.values(variable)});
  }

  bool solve_equation(const Rule& rule, Term variable) {
    const Op op = source_[rule.term].op;
    if (rule.values.empty() || !source_.is_boolean(variable) || (op != Op::Xor && op != Op::Equals))
      return false;
    const Term if_true = holds_with(rule, variable, ir::kTrue);
    if (if_true != ~holds_with(rule, variable, ir::kFalse)) return false;
    replace(variable, if_true, translate_.is_loose(rule.term));
    return true;
  }

  /// Moves a variable as far one way as the rules allow that this could harm.
  bool push_to_bound(Term variable, uint8_t way) {
    std::vector<uint32_t> limits;
    for (const auto& [number, harm] : uses_[variable.node()]) {
      spend(1);
      if ((harm & way) == 0) continue;
      if (rules_[number].open > 1 || rules_[number].values.empty()) return false;
      limits.push_back(number);
    }
    const bool is_up = way == ir::kRise;
    if (source_.is_boolean(variable)) {
      std::vector<Term> permits;
      permits.reserve(limits.size());
      for (const uint32_t rule : limits)
        permits.push_back(holds_with(rules_[rule], variable, ir::kFalse.negated_if(is_up)));
      replace(variable, ir::all_of(store_, std::move(permits)).negated_if(!is_up), true);
      return true;
    }
    const IntSet domain = domains_.values(variable);
    if (!domain.is_range()) return false;
    const Term end = store_.constant(is_up ? domain.max() : domain.min());
    std::vector<Term> bounds{end};
    for (const uint32_t rule : limits) {
      const Term unknown = store_.variable(domain);
      const auto bound = bound_in(holds_with(rules_[rule], variable, unknown), unknown, end, is_up);
      if (!bound) return false;
      bounds.push_back(*bound);
    }
    replace_within_domain(variable, (is_up ? ir::minimum : ir::maximum)(store_, bounds), true);
    return true;
  }

  bool mentions(Term term, Term unknown) {
    spend(1);
    return term.node() == unknown.node() ||
           (term.node() > unknown.node() &&
            std::ranges::any_of(store_.arguments(term), [&](Term argument) {
              guard_stack();
              return mentions(argument, unknown);
            }));
  }

  /// The limit that a comparison, or a clause with one, sets on the unknown. `end` is no limit.
  std::optional<Term> bound_in(Term rule, Term unknown, Term end, bool is_up) {
    if (!mentions(rule, unknown)) return end;
    if (store_[rule].op == Op::And && rule.is_negated()) {
      std::vector<Term> others(store_.arguments(rule).begin(), store_.arguments(rule).end());
      const auto own =
          std::ranges::partition(others, [&](Term t) { return !mentions(t, unknown); });
      const auto bound = own.size() == 1 ? bound_in(~own[0], unknown, end, is_up) : std::nullopt;
      if (!bound) return {};
      others.pop_back();
      return ir::choose(store_, ir::all_of(store_, std::move(others)), *bound, end);
    }
    if (store_[rule].op != Op::AtMost) return {};
    // It says that `weight * unknown <= room`.
    const int sign = rule.is_negated() ? -1 : 1;
    const ir::Linear sum = ir::expand(store_, store_.arguments(rule)[0]);
    ir::Linear room{{}, sign * (Wide{store_[rule].value} + (sign < 0 ? 1 : 0) - sum.offset)};
    int64_t weight = 0;
    for (const ir::Addend& addend : sum.addends) {
      if (addend.term == unknown) {
        weight = checked_multiply(addend.weight, sign);
      } else if (mentions(addend.term, unknown)) {
        return {};
      } else {
        room.addends.push_back({checked_multiply(addend.weight, -sign), addend.term});
      }
    }
    if ((weight > 0) != is_up) return {};
    const Term steps = ir::divide(store_, ir::sum(store_, std::move(room)),
                                  store_.constant(narrow(magnitude(weight))));
    return ir::scale(store_, steps, is_up ? 1 : -1);
  }

  const ir::Problem& problem_;
  const ir::TermStore& source_;
  const Labelling& labelling_;
  const presolve::Domains& domains_;
  const relax::Definitions& definitions_;
  const Context& context_;
  Projection result_;
  ir::TermStore& store_ = result_.store;
  Translator translate_{source_, definitions_, store_};

  std::vector<Term> variables_;
  std::deque<Rule> rules_;
  /// By node.
  std::vector<std::vector<Use>> uses_;
  /// Those of the districts that have a variable to themselves.
  std::vector<std::pair<const ir::Subgraph*, const ir::Edge*>> edges_;
  /// The rules that have come down to one open variable, and the variables that may now have a
  /// bound.
  std::vector<uint32_t> news_;
  std::vector<Term> waiting_;
  uint64_t steps_ = 0;
};

}  // namespace

Projection project(const ir::Problem& problem, const Labelling& labelling,
                   const presolve::Domains& domains, const relax::Definitions& definitions,
                   const Context& context) {
  return Projector(problem, labelling, domains, definitions, context).run();
}

}  // namespace gsolve::partition
