#include "library/generation.hpp"

#include <algorithm>
#include <set>

#include "answer/text.hpp"
#include "generate/grade.hpp"
#include "generate/setter.hpp"
#include "library/data.hpp"
#include "library/link_export.hpp"
#include "library/puzzle_picture.hpp"
#include "library/questions.hpp"
#include "library/strategy.hpp"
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
    constexpr int kMostRepeats = 20;
    try {
      uint32_t seed = brief_.strategy.seed;
      for (int repeats = 0; puzzles_.size() < brief_.count && repeats < kMostRepeats; ++seed) {
        const auto [board, is_minimal] = make(seed);
        repeats = given_.insert(board).second ? 0 : repeats + 1;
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
        [this](const Board& board, bool is_lasting) { keep(board, is_lasting); }};
    workshop.options.seed = 0;
    return generate::set_puzzle(workshop, brief_.difficulty);
  }

  /// Once the run is stopped it is too late for a proof, so a small share of the time goes on
  /// those.
  void keep(const Board& board, bool is_lasting) {
    constexpr double kLeastPauseMs = 200;
    constexpr double kPausePerProof = 10;
    if (given_.contains(board)) return;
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

  /// From the very text that is printed, with nothing of the generator's.
  std::optional<Puzzle> proved(const Board& board) {
    Puzzle puzzle;
    puzzle.clues = rules_.values_of(board);
    puzzle.data = data_with(puzzle.clues);
    std::vector<Entry> history = history_;
    std::erase_if(history, [](const Entry& entry) { return entry.is_data; });
    history.push_back({true, false, make_source("<puzzle>", puzzle.to_dzn())});
    Session fresh(
        {.limits = session_.budget().limits, .cancel = &session_.stop, .tracks_origins = false});
    fresh.replace_history(std::move(history));
    const Outcome outcome =
        answer_question(fresh, Question::Unique, {.wants_output = true, .wants_picture = true}, {});
    if (outcome.was_stopped) throw Cancelled();
    if (outcome.is_unique() != true || !fresh.solution) return {};
    puzzle.solution = outcome.solutions[0];
    puzzle.grade = generate::grade_of(fresh.task(fresh.instance().problem()), *fresh.solution);
    if (puzzle.grade.difficulty == Difficulty::Hard)
      puzzle.grade.conflicts = outcome.statistics.conflicts;
    puzzle.clue_count = generate::count_clues(board);
    puzzle.dropped_count = generate::count_dropped(rules_.draft(), board);
    puzzle.seed = seed_;
    puzzle.picture = picture_of(fresh.instance(), rules_.layout(), board, puzzle.clues);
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
  std::set<Board> given_;
  std::vector<Puzzle> puzzles_;
  std::optional<Puzzle> best_;
  Stopwatch since_proof_;
  double pause_ms_ = 0;
};

}  // namespace

std::vector<Puzzle> generate_puzzles(Session& session, const Brief& brief,
                                     const std::vector<Input>& more,
                                     const PuzzleCallbacks& callbacks, Tally* tally) try {
  if (brief.blanks.empty()) throw Error("no parameter is named for the clues", Fault::Usage);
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
