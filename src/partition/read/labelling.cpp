#include "partition/read/labelling.hpp"

#include <algorithm>
#include <map>

#include "graph/connected/connected.hpp"

namespace gsolve::partition {
namespace {

using ir::Op;
using ir::Term;

bool has_same_graph(const ir::Subgraph& a, const ir::Subgraph& b) {
  const auto ends = [](const ir::Edge& edge) { return Pair{edge.from, edge.to}; };
  return a.vertices.size() == b.vertices.size() &&
         std::ranges::equal(a.edges, b.edges, {}, ends, ends);
}

/// Boolean terms of which at most one holds.
struct Exclusion {
  std::vector<Term> terms;
  bool is_one_needed = false;
};

std::optional<Exclusion> exclusion_in(const presolve::Domains& domains, Term posted) {
  const ir::TermStore& store = domains.store();
  const ir::Node& node = store[posted];
  const std::span<const Term> arguments = store.arguments(posted);
  if (node.arity == 2 && node.op == Op::Xor)
    return Exclusion{{arguments[0], arguments[1].negated_if(posted.is_negated())}, true};
  if (node.arity == 2 && node.op == Op::And) return Exclusion{{arguments[0], arguments[1]}};
  if (node.op != Op::AtMost && (node.op != Op::Equals || posted.is_negated())) return {};
  const ir::Linear sum = ir::expand(store, arguments[0]);
  const int sign = posted.is_negated() ? -1 : 1;
  Wide room = sign * (Wide{node.value} + (posted.is_negated() ? 1 : 0) - sum.offset);
  Exclusion exclusion{{}, node.op == Op::Equals};
  for (const auto& [weight, term] : sum.addends) {
    if (domains.is_fixed(term)) {
      room -= Wide{sign} * weight * domains.lo(term);
      continue;
    }
    if (!store.is_boolean(term) || magnitude(weight) != 1) return {};
    exclusion.terms.push_back(term.negated_if(sign * weight < 0));
    if (sign * weight < 0) ++room;
  }
  return room == 1 ? std::optional(std::move(exclusion)) : std::nullopt;
}

class LabelFinder {
 public:
  LabelFinder(const presolve::Facts& facts, const relax::Definitions& definitions,
              std::vector<const ir::Subgraph*> districts)
      : facts_(facts),
        domains_(facts.domains),
        store_(domains_.store()),
        definitions_(definitions),
        spare_(districts.size()),
        is_taken_(store_.size()) {
    found_.allowed = {districts[0]->vertices.size(), spare_ + 1};
    found_.districts = std::move(districts);
  }

  std::optional<Labelling> find() {
    const size_t size = found_.allowed.rows();
    bool has_spare = false;
    for (Vertex vertex = 0; vertex < size; ++vertex) {
      if (!read(vertex)) return {};
      has_spare |= found_.allowed[vertex][spare_] != 0;
    }
    found_.labels = spare_ + (has_spare ? 1 : 0);
    Allowed allowed(size, found_.labels);
    for (Vertex vertex = 0; vertex < size; ++vertex)
      std::ranges::copy(found_.allowed[vertex].first(found_.labels), allowed[vertex].begin());
    found_.allowed = std::move(allowed);
    for (Labelling::Setting& setting : found_.settings) setting.values.resize(found_.labels);
    return std::move(found_);
  }

 private:
  struct Member {
    Label label;
    Term term;
  };

  bool read(Vertex vertex) {
    std::vector<Member> open;
    std::vector<Label> known;
    for (Label label = 0; label < spare_; ++label) {
      const Term term = found_.districts[label]->vertices[vertex];
      if (domains_.is_true(term)) known.push_back(label);
      if (!domains_.is_fixed(term)) open.push_back({label, term});
    }
    if (open.empty() && known.size() <= 1)
      return found_.allowed[vertex][known.empty() ? spare_ : known[0]] = 1, true;
    if (!known.empty()) return false;
    // The Booleans may only name the tests of a variable.
    std::vector<Member> named = open;
    for (Member& member : named) member.term = facts_.leader(member.term);
    return read_variable(vertex, open) || read_variable(vertex, named) ||
           read_booleans(vertex, open);
  }

  Term subject_of(Term term) const {
    const Op op = store_[term].op;
    return op == Op::Equals || op == Op::AtMost ? store_.arguments(term)[0] : term.positive();
  }

  bool holds_at(Term term, int64_t value) const {
    const ir::Node& node = store_[term];
    return term.is_negated() != (node.op == Op::Equals   ? value == node.value
                                 : node.op == Op::AtMost ? value <= node.value
                                                         : value == 1);
  }

  bool is_available(Term variable) const {
    const Op op = store_[variable].op;
    return (op == Op::IntVar || op == Op::BoolVar) && !is_taken_[variable.node()] &&
           definitions_.body(variable) == nullptr;
  }

  /// Each value of one variable is a label.
  bool read_variable(Vertex vertex, std::span<const Member> members) {
    const Term variable = subject_of(members[0].term);
    const auto is_about_it = [&](const Member& member) {
      return subject_of(member.term) == variable;
    };
    if (!is_available(variable) || !std::ranges::all_of(members, is_about_it)) return false;
    const IntSet domain = domains_.values(variable);
    if (domain.size() > std::ssize(members) + 1) return false;
    std::map<Label, int64_t> values;
    for (const int64_t value : domain.values()) {
      Label label = spare_;
      for (const Member& member : members) {
        if (holds_at(member.term, value) && std::exchange(label, member.label) != spare_)
          return false;
      }
      if (!values.emplace(label, value).second) return false;
    }
    // The labels that it cannot have continue the line, so that the variable stays a plain sum.
    std::vector<int64_t> by_label(spare_ + 1);
    for (Label label = 0; label <= spare_; ++label) {
      const auto known = values.find(label);
      found_.allowed[vertex][label] = known != values.end() ? 1 : 0;
      by_label[label] =
          known != values.end()
              ? known->second
              : saturate(Wide{values.begin()->second} + label - values.begin()->first);
      if (store_.is_boolean(variable)) by_label[label] = by_label[label] == 1 ? 1 : 0;
    }
    take({variable, vertex, std::move(by_label)});
    return true;
  }

  /// Each label has a variable, and a constraint says that they exclude each other.
  bool read_booleans(Vertex vertex, std::span<const Member> members) {
    std::vector<Term> terms;
    for (const auto& [label, term] : members) {
      if (!is_available(term.positive())) return false;
      terms.push_back(term);
    }
    std::ranges::sort(terms);
    if (std::ranges::adjacent_find(terms, {}, &Term::node) != terms.end()) return false;
    index_exclusions();
    const auto found = exclusions_.find(terms);
    if (found == exclusions_.end()) return false;
    found_.allowed[vertex][spare_] = found->second ? 0 : 1;
    for (const auto& [label, term] : members) {
      found_.allowed[vertex][label] = 1;
      std::vector<int64_t> values(spare_ + 1, term.is_negated() ? 1 : 0);
      values[label] ^= 1;
      take({term.positive(), vertex, std::move(values)});
    }
    return true;
  }

  void index_exclusions() {
    if (std::exchange(has_indexed_, true)) return;
    for (const Term posted : definitions_.constraints()) {
      std::optional<Exclusion> exclusion = exclusion_in(domains_, posted);
      if (!exclusion) continue;
      std::ranges::sort(exclusion->terms);
      exclusions_[exclusion->terms] |= exclusion->is_one_needed;
      if (exclusion->terms.size() != 2 || !exclusion->is_one_needed) continue;
      exclusions_[{~exclusion->terms[0], ~exclusion->terms[1]}] = true;
    }
  }

  void take(Labelling::Setting setting) {
    is_taken_[setting.variable.node()] = true;
    found_.settings.push_back(std::move(setting));
  }

  const presolve::Facts& facts_;
  const presolve::Domains& domains_;
  const ir::TermStore& store_;
  const relax::Definitions& definitions_;
  /// The label of a vertex that is in no district.
  Label spare_;
  Labelling found_;
  std::vector<bool> is_taken_;
  /// For each set of terms that exclude each other, whether one must hold.
  std::map<std::vector<Term>, bool> exclusions_;
  bool has_indexed_ = false;
};

}  // namespace

std::vector<const ir::Subgraph*> districts_of(const ir::Problem& problem) {
  std::map<std::pair<size_t, size_t>, std::vector<const ir::Subgraph*>> families;
  std::vector<const ir::Subgraph*> largest;
  for (const ir::Subgraph& subgraph : problem.subgraphs) {
    if (subgraph.shape != &graph::kConnected || subgraph.vertices.empty()) continue;
    auto& family = families[{subgraph.vertices.size(), subgraph.edges.size()}];
    if (family.empty() || has_same_graph(*family[0], subgraph)) family.push_back(&subgraph);
  }
  for (auto& [sizes, family] : families) {
    if (family.size() >= std::max<size_t>(largest.size(), 2)) largest = std::move(family);
  }
  return largest;
}

std::optional<Labelling> find_labelling(const ir::Problem& problem, const presolve::Facts& facts,
                                        const relax::Definitions& definitions) {
  std::vector<const ir::Subgraph*> districts = districts_of(problem);
  if (districts.empty()) return {};
  return LabelFinder(facts, definitions, std::move(districts)).find();
}

}  // namespace gsolve::partition
