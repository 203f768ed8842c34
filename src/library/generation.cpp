#include "library/generation.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "answer/text.hpp"
#include "data/compare.hpp"
#include "generate/grade.hpp"
#include "generate/setter.hpp"
#include "library/data.hpp"
#include "library/link_export.hpp"
#include "library/puzzle_picture.hpp"
#include "library/questions.hpp"
#include "library/strategy.hpp"
#include "library/walkthrough.hpp"
#include "support/files.hpp"

namespace gsolve::library {
namespace {

using generate::Board;

class Generation {
 public:
  Generation(Session& session, const Brief& brief, const std::vector<Input>& more,
             const PuzzleCallbacks& callbacks, Tally* tally)
      : session_(session),
        brief_(brief),
        callbacks_(callbacks),
        options_(solve_options(brief.strategy)),
        history_(entries(more)),
        rules_(brief, session.budget(), [this](flatten::Instance& instance) { fill(instance); }) {
    options_.threads = 1;
    options_.tally = tally;
    // Most calls are tiny, and CaDiCaL starts one the quicker.
    if (options_.sat_solver == "auto") options_.sat_solver = sat::prefer("cadical").name;
    if (const auto warning = rules_.instance().unused_data_warning()) note(*warning);
    if (brief.wants_link) link_of(history_, rules_.instance());
  }

  std::vector<Puzzle> run() {
    // A small board has only so many puzzles.
    const int64_t most_repeats = options_.params.most_repeats;
    try {
      uint32_t seed = brief_.strategy.seed;
      for (int64_t repeats = 0; puzzles_.size() < brief_.count && repeats < most_repeats; ++seed) {
        const auto [board, is_minimal] = make(seed);
        repeats = given_.insert(text_of(board)).second ? 0 : repeats + 1;
        if (repeats == 0) deliver(final_puzzle(board, is_minimal));
        best_.reset();
      }
    } catch (const Cancelled&) {
      if (best_) deliver(std::move(*best_));
    }
    return std::move(puzzles_);
  }

 private:
  std::vector<Entry> entries(const std::vector<Input>& more) {
    std::vector<Entry> all = session_.history();
    std::erase_if(all, [](const Entry& entry) { return entry.is_generated; });
    first_new_ = all.size();
    for (Entry& entry : read_all(more, session_.budget())) all.push_back(std::move(entry));
    if (brief_.wants_link) follow_rules_of_link(all);
    return all;
  }

  void note(const Error& note) const {
    if (callbacks_.on_note) callbacks_.on_note(note);
  }

  void fill(flatten::Instance& instance) {
    const auto notes = load(instance, history_, session_.budget(), record_);
    for (size_t i = first_new_; i < notes.size(); ++i)
      std::ranges::for_each(notes[i], [this](const Error& each) { note(each); });
  }

  generate::Setting make(uint32_t seed) {
    seed_ = seed;
    pause_ms_ = 0;
    const auto say = [this](const std::string& words) {
      if (!callbacks_.on_progress) return;
      callbacks_.on_progress(brief_.count > 1 ? cat("puzzle ", puzzles_.size() + 1, ": ", words)
                                              : words);
    };
    generate::Workshop workshop{
        rules_,
        options_,
        session_.budget(),
        record_.progress,
        generate::Random(seed),
        say,
        [this](const Board& board, bool is_lasting) { keep(board, is_lasting); },
        [this](const Board& board) {
          Session fresh(settings());
          return fresh.replace_history(history_with(data_with(rules_.values_of(board)))),
                 grade_by_steps(fresh).difficulty;
        }};
    workshop.options.seed = 0;
    return generate::set_puzzle(workshop, brief_);
  }

  /// Once the run is stopped it is too late for a proof, so a small share of the time goes on
  /// those.
  void keep(const Board& board, bool is_lasting) {
    constexpr double kLeastPauseMs = 200;
    constexpr double kPausePerProof = 10;
    if (given_.contains(text_of(board))) return;
    if (!is_lasting && since_proof_.milliseconds() < pause_ms_) return;
    since_proof_ = {};
    if (std::optional<Puzzle> puzzle = proved(board)) {
      puzzle->was_stopped = true;
      if (callbacks_.on_best) callbacks_.on_best(*puzzle);
      best_ = std::move(puzzle);
    }
    pause_ms_ = std::max(kLeastPauseMs, kPausePerProof * since_proof_.milliseconds());
    since_proof_ = {};
  }

  Puzzle final_puzzle(const Board& board, bool is_minimal) {
    std::optional<Puzzle> puzzle = proved(board);
    if (!puzzle)
      throw Error("a generated puzzle is not unique when it is read back", Fault::Internal);
    puzzle->is_minimal = is_minimal;
    puzzle->typed_rules = typed_rules_needed_by(*puzzle);
    return std::move(*puzzle);
  }

  void deliver(Puzzle puzzle) {
    if (callbacks_.on_puzzle) callbacks_.on_puzzle(puzzle);
    puzzles_.push_back(std::move(puzzle));
  }

  /// In the order of the declarations, without what has only a default.
  std::vector<NamedValue> data_with(const std::vector<NamedValue>& clues) {
    std::vector<NamedValue> data;
    for (const Datum& datum : data_of(rules_.instance())) {
      const auto clue = std::ranges::find(clues, datum.name, &NamedValue::name);
      if (clue != clues.end()) data.push_back(*clue);
      if (clue == clues.end() && datum.is_given) data.push_back({datum.name, datum.value});
    }
    return data;
  }

  std::string text_of(const Board& board) { return answer::to_dzn(rules_.values_of(board)); }

  /// The clues that formulas give.
  uint64_t count_kept() {
    uint64_t count = 0;
    for (const generate::Parameter* own : rules_.ground_parameters()) {
      for (const data::Value& item :
           own->formula.empty() ? data::Values() : own->array.array().items())
        count += data::compare(item, own->blank) != 0 ? 1 : 0;
    }
    return count;
  }

  Settings settings() {
    return {.limits = session_.budget().limits, .cancel = &session_.stop, .tracks_origins = true};
  }

  std::vector<Entry> history_with(const std::vector<NamedValue>& data) const {
    std::vector<Entry> history = history_;
    std::erase_if(history, [](const Entry& entry) { return entry.is_data; });
    history.push_back({true, false, make_source("<puzzle>", answer::to_dzn(data))});
    return history;
  }

  /// The first hard step settles it, and the rest may be slow to find.
  Grade grade_by_steps(Session& session) const {
    const Walkthrough walk = walk_through(
        session, {.hardest = Difficulty::Medium, .strategy = {.params = brief_.strategy.params}},
        {});
    if (walk.was_stopped) throw Cancelled();
    Grade grade{walk.grade.value_or(Difficulty::Hard)};
    for (const Step& step : walk.steps) {
      grade.steps += step.reasons.empty() ? 0 : 1;
      grade.cost = std::max(grade.cost, step.cost);
    }
    return grade;
  }

  /// A setter who types a constraint mostly means a wish.
  std::vector<std::string> typed_rules_needed_by(const Puzzle& puzzle) {
    std::vector<Entry> history = history_with(puzzle.data);
    std::vector<std::string> typed;
    const auto model = std::ranges::find_if(
        history, [](const Entry& entry) { return entry.is_file && !entry.is_data; });
    history.erase(std::remove_if(model, history.end(),
                                 [&](const Entry& entry) {
                                   const bool is_typed = !entry.is_data && !entry.is_file;
                                   if (is_typed && !entry.source->text.starts_with("wish"))
                                     typed.push_back(entry.source->text.substr(
                                         0, entry.source->text.find('\n')));
                                   return is_typed;
                                 }),
                  history.end());
    if (typed.empty()) return {};
    Session fresh(settings());
    try {
      fresh.replace_history(std::move(history));
    } catch (const Error& error) {
      if (error.fault() != Fault::Input) throw;
      return {};
    }
    return answer_question(fresh, Question::Unique, {}, {}).is_unique() == false
               ? typed
               : std::vector<std::string>();
  }

  /// From the very text that is printed, with nothing of the generator's.
  std::optional<Puzzle> proved(const Board& board) {
    Puzzle puzzle;
    puzzle.clues = rules_.values_of(board);
    puzzle.data = data_with(puzzle.clues);
    Session fresh(settings());
    fresh.replace_history(history_with(puzzle.data));
    const Outcome outcome =
        answer_question(fresh, Question::Unique, {.wants_output = true, .wants_picture = true}, {});
    if (outcome.was_stopped) throw Cancelled();
    if (outcome.is_unique() != true || !fresh.solution) return {};
    puzzle.solution = outcome.solutions[0];
    puzzle.grade = generate::grade_of(fresh.task(fresh.instance().problem()), *fresh.solution);
    if (puzzle.grade.open_after_probing > 0) puzzle.grade.conflicts = outcome.statistics.conflicts;
    const Grade by_steps = grade_by_steps(fresh);
    std::tie(puzzle.grade.difficulty, puzzle.grade.steps, puzzle.grade.cost) =
        std::tie(by_steps.difficulty, by_steps.steps, by_steps.cost);
    puzzle.clue_count = generate::count_clues(board);
    const Interval wanted = generate::wanted_clues(brief_, rules_.layout());
    puzzle.has_wanted_clues = std::cmp_greater_equal(puzzle.clue_count, wanted.lo) &&
                              std::cmp_less_equal(puzzle.clue_count, wanted.hi);
    puzzle.clue_count += count_kept();
    puzzle.dropped_count = generate::count_dropped(rules_.draft(), board);
    puzzle.seed = seed_;
    puzzle.picture =
        picture_of(fresh.instance(), rules_.layout(), board, puzzle.clues, rules_.declares_clues());
    if (brief_.wants_link) puzzle.link = link_of(history_, fresh.instance());
    return puzzle;
  }

  Session& session_;
  const Brief& brief_;
  const PuzzleCallbacks& callbacks_;
  solve::Options options_;
  Record record_;
  /// The entries before it have had their notes heard.
  size_t first_new_ = 0;
  std::vector<Entry> history_;
  generate::Rules rules_;
  uint32_t seed_ = 0;
  std::set<std::string> given_;
  std::vector<Puzzle> puzzles_;
  std::optional<Puzzle> best_;
  Stopwatch since_proof_;
  double pause_ms_ = 0;
};

}  // namespace

std::vector<Puzzle> generate_puzzles(Session& session, const Brief& brief,
                                     const std::vector<Input>& more,
                                     const PuzzleCallbacks& callbacks, Tally* tally) try {
  for (const Blank& blank : brief.blanks) {
    if (std::ranges::count(brief.blanks, blank.name, &Blank::name) > 1)
      throw Error(cat(code(blank.name), " is named twice"), Fault::Usage);
  }
  const TimeLimit limit(session.stop, brief.time_limit);
  return Generation(session, brief, more, callbacks, tally).run();
} catch (const Cancelled&) {
  return {};
}

}  // namespace gsolve::library
