#include "play.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "json.hpp"
#include "support/numbers.hpp"

namespace gsolve::web {
namespace {

using Kind = Picture::Mark::Kind;

std::string spot_json(const Spot& spot) {
  const Kind kind = spot.marks[0].kind;
  const auto place = [](const Picture::Mark& mark) {
    return cat("[", mark.cell.row + mark.other.row + 1, ",",
               mark.cell.column + mark.other.column + 1, "]");
  };
  const bool is_cell = spot.marks[0].cell == spot.marks[0].other;
  return object({{"key", quote(spot.fact.place())},
                 {"kind", quote(is_cell              ? "cell"
                                : kind == Kind::Wall ? "wall"
                                                     : "line")},
                 {"places", list(spot.marks, place)},
                 {"allowed", ranges(spot.values)}});
}

class Turn {
 public:
  Turn(Model& model, const std::string& marks) : model_(model), spots_(model.spots()) {
    std::map<std::string, int64_t> values;
    std::istringstream lines(marks);
    for (std::string key, value; std::getline(lines, key, '=') && std::getline(lines, value);) {
      if (const std::optional<int64_t> number = whole_number(value)) values[key] = *number;
    }
    for (const Spot& spot : spots_) {
      const auto found = values.find(spot.fact.place());
      if (found == values.end()) unmarked_.push_back(&spot);
      if (found != values.end())
        known_.push_back({spot.fact.name, spot.fact.index, Value(found->second)});
    }
  }

  std::string event(const std::string& help) {
    const std::string verdict = help.empty() ? ""
                                : check()    ? (help == "hint" ? hint() : "fine")
                                             : verdict_;
    const auto key = [](const Fact& fact) { return quote(fact.place()); };
    const auto mark = [&](const Fact& fact) {
      return cat("[", key(fact), ",", fact.value.integer(), "]");
    };
    return object({{"type", quote("play")},
                   {"svg", svg(picture_ ? picture_ : model_.draw_progress(known_))},
                   {"spots", list(spots_, spot_json)},
                   {"verdict", quote(verdict)},
                   {"mistakes", list(mistakes_, key)},
                   {"learned", list(learned_, mark)},
                   {"sentence", quote(sentence_)}});
  }

 private:
  struct IsFound {};

  Walkthrough test(std::vector<Fact> facts) {
    return model_.steps({.most_steps = 0, .known = std::move(facts), .is_about_spots = true});
  }

  /// Returns whether the marks are right, and more are needed.
  bool check() {
    const Walkthrough walk = test(known_);
    mistakes_ = walk.mistakes;
    if (walk.status == Status::Unsatisfiable) {
      verdict_ = mistakes_.empty() ? "unsolvable" : walk.are_mistakes_joint ? "clash" : "mistakes";
      return false;
    }
    verdict_ = "solved";
    // Nobody crosses out every line that is not there.
    std::vector<Fact> all = known_;
    for (const Spot* spot : unmarked_) {
      if (spot->values[0].lo != 0) return true;
      all.push_back({spot->fact.name, spot->fact.index, Value(0)});
    }
    return test(std::move(all)).status == Status::Unsatisfiable;
  }

  /// What is only crossed out, and plain to see, is filled in on the way to the hint.
  std::string hint() try {
    model_.steps({.known = known_, .wants_pictures = true, .is_about_spots = true},
                 [this](const Step& step) {
                   learned_.insert(learned_.end(), step.facts.begin(), step.facts.end());
                   const auto is_mark = [](const Fact& fact) { return fact.value.integer() != 0; };
                   if (step.cost <= 1 && std::ranges::none_of(step.facts, is_mark)) return;
                   picture_ = step.picture;
                   sentence_ = step.sentence();
                   throw IsFound();
                 });
    known_.insert(known_.end(), learned_.begin(), learned_.end());
    return "open";
  } catch (const IsFound&) {
    return "hint";
  }

  Model& model_;
  std::vector<Spot> spots_;
  std::vector<const Spot*> unmarked_;
  std::vector<Fact> known_;
  std::string verdict_;
  std::vector<Fact> mistakes_;
  std::vector<Fact> learned_;
  std::optional<Picture> picture_;
  std::string sentence_;
};

}  // namespace

std::string play_event(Model& model, const std::string& marks, const std::string& help) {
  return Turn(model, marks).event(help);
}

}  // namespace gsolve::web
