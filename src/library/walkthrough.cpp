#include "library/walkthrough.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "library/conflict.hpp"
#include "library/places.hpp"
#include "library/playing.hpp"
#include "library/questions.hpp"
#include "library/rule_names.hpp"
#include "steps/destination.hpp"

namespace gsolve::library {
namespace {

using Kind = Picture::Mark::Kind;

std::string compact(std::string text) {
  std::erase_if(
      text, [](char c) { return std::string_view(" ()[];").find(c) != std::string_view::npos; });
  return text;
}

class Walk {
 public:
  Walk(Session& session, const StepOptions& options,
       const std::function<void(const Step&)>& on_step, Tally* tally)
      : instance_(session.instance()),
        playing_(options.is_about_spots ? std::optional<Playing>(instance_) : std::nullopt),
        places_(playing_ ? playing_->places() : places_of(instance_)),
        played_(playing_ ? std::optional(problem_of_places()) : std::nullopt),
        task_(session.task(played_ ? *played_ : instance_.problem())),
        options_(options),
        on_step_(on_step) {
    task_.options.tally = task_.context.tally = tally;
    for (const Place& place : places_) {
      if (place.leaf.is_term()) places_at_[place.term().node()].push_back(&place);
    }
  }

  Walkthrough run() try {
    find_targets();
    const std::vector<steps::Fact> given = read_known();
    if (result_.mistakes.empty()) walk(steps::destination_of(task_, given));
    if (!result_.mistakes.empty()) result_.status = Status::Unsatisfiable;
    return std::move(result_);
  } catch (const Cancelled&) {
    result_.was_stopped = true;
    result_.status = result_.steps.empty() ? Status::Unknown : Status::Satisfied;
    return std::move(result_);
  }

 private:
  ir::Problem problem_of_places() const {
    ir::Problem problem = instance_.problem();
    problem.shown.clear();
    for (const Place& place : places_) problem.shown.push_back(place.term());
    return problem;
  }

  void find_targets() {
    if (!options_.target) return;
    const std::string wanted = compact(*options_.target);
    for (const Place& place : places_) {
      const std::string whole = compact(place.fact.place());
      if (wanted == whole || wanted == whole.substr(place.fact.name.size()))
        targets_.push_back(&place);
    }
    if (!targets_.empty()) return;
    Error error(cat("the model shows nothing at ", code(*options_.target)));
    throw places_.empty()
        ? error
        : error.note(cat("a place is written as ", code(places_[0].fact.place())));
  }

  std::vector<steps::Fact> read_known() {
    const PlacesByName by_name = places_by_name(places_);
    std::vector<Fact> known = playing_ ? std::vector<Fact>() : given_facts(instance_, places_);
    known.insert(known.end(), options_.known.begin(), options_.known.end());
    std::vector<steps::Fact> given;
    std::set<std::pair<ir::Term, int64_t>> seen;
    for (const Fact& fact : known) {
      if (!by_name.contains(fact.place()))
        throw Error(cat("the model shows nothing at ", code(fact.place())));
      const Place& place = *by_name.at(fact.place());
      const std::optional<int64_t> units = place.units_of(instance_, fact.value);
      if (!units ||
          (!place.leaf.is_term() && units != place.units_of(instance_, place.fact.value))) {
        result_.mistakes.push_back(fact);
      } else if (place.leaf.is_term()) {
        const steps::Fact plain = steps::plain({place.term(), *units});
        if (!seen.emplace(plain.term, plain.value).second) continue;
        given.push_back(plain);
        as_given_.push_back(fact);
      }
    }
    return given;
  }

  void walk(const steps::Destination& destination) {
    for (const uint32_t i : destination.mistakes) result_.mistakes.push_back(as_given_[i]);
    result_.are_mistakes_joint = destination.are_mistakes_joint;
    result_.status = Status::Unsatisfiable;
    if (!destination.solution) return;
    facts_ = destination.facts;
    std::set<uint32_t> forced;
    for (const steps::Fact& fact : facts_) forced.insert(fact.term.node());
    for (const auto& [node, places] : places_at_)
      result_.undecidable += forced.contains(node) ? 0 : places.size();
    for (uint32_t i = 0; i < destination.given; ++i) remember(i);
    result_.status = facts_.size() == destination.given && result_.undecidable == 0
                         ? Status::AllSolutions
                         : Status::Satisfied;
    if (options_.most_steps == 0U) return;
    const steps::Rulebook book(destination.problem, task_.context);
    steps::Deducer deducer(task_, book, facts_, destination.given, *destination.solution);
    options_.target ? lead_to_targets(book, deducer) : give_each(book, deducer);
    result_.status = deducer.open().empty() && result_.undecidable == 0 ? Status::AllSolutions
                                                                        : Status::Satisfied;
    if (deducer.open().empty())
      result_.grade = steps::difficulty_of(hardest_, task_.options.params);
  }

  void give_each(const steps::Rulebook& book, steps::Deducer& deducer) {
    const int most = steps::most_cost(options_.hardest, task_.options.params);
    Step start{.is_simplest = true};
    for (const Place& place : places_) {
      if (!place.leaf.is_term()) start.facts.push_back(place.fact);
    }
    // What needs no rule follows from the domains, or from how the shown terms are defined.
    std::optional<steps::Deduction> deduction = deducer.next(most);
    for (; deduction && deduction->cost == 0 && deduction->proof.uses.empty();
         deduction = deducer.next(most)) {
      for (const uint32_t fact : deduction->facts) remember(fact), append(fact, start.facts);
    }
    if (!options_.most_steps && !start.facts.empty()) give(std::move(start));
    for (; deduction; deduction = deducer.next(most)) {
      give(describe(book, deducer, *deduction));
      if (result_.steps.size() == options_.most_steps) return;
    }
  }

  void lead_to_targets(const steps::Rulebook& book, steps::Deducer& deducer) {
    std::set<uint32_t> needed;
    for (const uint32_t fact : deducer.open()) {
      const auto is_it = [&](const Place* place) {
        return std::ranges::count(targets_, place) > 0;
      };
      if (std::ranges::any_of(places_at_[facts_[fact].term.node()], is_it)) needed.insert(fact);
    }
    const auto is_needed = [&](uint32_t fact) { return needed.contains(fact); };
    std::vector<std::pair<steps::Deduction, Step>> all;
    while (std::ranges::any_of(deducer.open(), is_needed)) {
      const steps::Deduction deduction = deducer.next().value_or(steps::Deduction());
      all.emplace_back(deduction, describe(book, deducer, deduction));
    }
    std::vector<Step> chain;
    for (auto at = all.rbegin(); at != all.rend(); ++at) {
      if (std::ranges::none_of(at->first.facts, is_needed)) continue;
      needed.insert(at->first.proof.uses.begin(), at->first.proof.uses.end());
      chain.push_back(std::move(at->second));
    }
    std::for_each(chain.rbegin(), chain.rend(), [this](Step& step) { give(std::move(step)); });
  }

  void remember(uint32_t fact) {
    const auto [term, value] = facts_[fact];
    known_[term] = value;
    if (instance_.problem().store.is_boolean(term)) known_[~term] = 1 - value;
  }

  void append(uint32_t fact, std::vector<Fact>& facts) {
    for (const Place* place : places_at_[facts_[fact].term.node()])
      facts.push_back(place->with(instance_, known_.at(place->term())));
  }

  Step describe(const steps::Rulebook& book, steps::Deducer& deducer,
                const steps::Deduction& deduction) {
    hardest_ = std::max(hardest_, deduction.cost);
    Step step{.cost = deduction.cost,
              .difficulty = steps::difficulty_of(deduction.cost, task_.options.params),
              .is_simplest = deduction.is_simplest};
    const auto in_order = [](steps::Numbers numbers) {
      return std::ranges::sort(numbers), numbers;
    };
    for (const uint32_t fact : in_order(deduction.facts)) remember(fact), append(fact, step.facts);
    for (const uint32_t fact : in_order(deduction.proof.uses)) append(fact, step.uses);
    std::set<ir::Origin> origins;
    for (const uint32_t number : deduction.proof.rules) {
      const steps::Rule& rule = book.rules[number];
      origins.insert({rule.origin, rule.partner.value_or(rule.origin)});
      step.would_cross |= rule.partner.has_value();
    }
    for (const ir::Origin origin : origins) {
      if (origin == steps::kOptimality) {
        step.reasons.push_back({{"", 0, "solve", {}}, "The objective is at its best."});
      } else {
        step.reasons.push_back(
            {culprit_of(instance_, origin), rule_name_at(instance_.provenance(origin).statement)});
      }
    }
    if (const auto [graph, piece] = deducer.cut_off(deduction); !piece.empty())
      step.cut_off = places_in(book.problem.subgraphs[graph], piece);
    if (options_.wants_pictures && instance_.has_drawing()) draw(deduction, step);
    return step;
  }

  /// Its shown vertices or, with none, its shown edges.
  std::vector<Fact> places_in(const ir::Subgraph& graph, const steps::Numbers& piece) {
    std::vector<Fact> found;
    std::set<uint32_t> seen;
    const auto take = [&](ir::Term term) {
      const auto at = places_at_.find(term.node());
      if (at != places_at_.end() && seen.insert(term.node()).second)
        found.push_back(at->second[0]->fact);
    };
    for (const uint32_t vertex : piece) take(graph.vertices[vertex]);
    for (const auto& [from, to, chosen] :
         found.empty() && !graph.induced ? graph.edges : std::vector<ir::Edge>()) {
      if (std::ranges::binary_search(piece, from) && std::ranges::binary_search(piece, to))
        take(chosen);
    }
    for (size_t i = 0; found.empty() && i < piece.size(); ++i) {
      if (const auto name = instance_.name_of(graph.vertices[piece[i]]))
        found.push_back({*name, {}, {}});
    }
    if (found.empty()) found.push_back({cat("vertex ", piece[0] + 1), {}, {}});
    return found;
  }

  void draw(const steps::Deduction& deduction, Step& step) try {
    Picture picture =
        playing_ ? playing_->draw(known_).value_or(Picture()) : instance_.draw(values_in(known_));
    for (const auto& [facts, kind] : {std::pair(&deduction.proof.uses, Kind::Used),
                                      std::pair(&deduction.facts, Kind::Decided)}) {
      for (const uint32_t fact : *facts) {
        for (const Place* place : places_at_[facts_[fact].term.node()]) {
          if (const auto mark = place->mark(picture, kind)) picture.marks.push_back(*mark);
        }
      }
    }
    // A loop's variable that is a cell is mostly where the clue stands.
    for (const Reason& reason : step.reasons) {
      for (const auto& [name, value] : reason.constraint.bindings) {
        const auto is_integer = [](const Value& item) {
          return item.kind() == Value::Kind::Integer;
        };
        if (value.kind() != Value::Kind::Tuple || value.items().size() != 2 ||
            !std::ranges::all_of(value.items(), is_integer))
          continue;
        const auto [row, column] =
            std::pair(value.items()[0].integer(), value.items()[1].integer());
        const Picture::Cell cell{static_cast<int>(row - 1), static_cast<int>(column - 1)};
        if (row >= 1 && row <= picture.rows && column >= 1 && column <= picture.columns)
          picture.marks.push_back({Kind::Used, cell, cell, ""});
      }
    }
    step.picture = std::move(picture);
  } catch (const Error& error) {
    // A block that tests the solution's values cannot run without them all.
    if (error.fault() != Fault::Input) throw;
  }

  void give(Step step) {
    if (on_step_) on_step_(step);
    result_.steps.push_back(std::move(step));
  }

  flatten::Instance& instance_;
  std::optional<Playing> playing_;
  std::vector<Place> places_;
  std::optional<ir::Problem> played_;
  solve::Task task_;
  const StepOptions& options_;
  const std::function<void(const Step&)>& on_step_;
  /// By the node of their term.
  std::map<uint32_t, std::vector<const Place*>> places_at_;
  std::vector<const Place*> targets_;
  /// For each given fact, as the user wrote it.
  std::vector<Fact> as_given_;
  std::vector<steps::Fact> facts_;
  query::Backbone known_;
  int hardest_ = 0;
  Walkthrough result_;
};

}  // namespace

Walkthrough walk_through(Session& session, const StepOptions& options,
                         const std::function<void(const Step&)>& on_step, Tally* tally) {
  session.set_strategy(options.strategy);
  session.track_origins();
  const TimeLimit limit(session.stop, options.time_limit);
  return Walk(session, options, on_step, tally).run();
}

}  // namespace gsolve::library
