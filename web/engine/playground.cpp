#include "playground.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "events.hpp"
#include "fitting.hpp"
#include "play.hpp"
#include "support/numbers.hpp"
#include "support/registry.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::web {
namespace {

constexpr Named<Question> kQuestions[] = {{"solve", Question::Solve},
                                          {"unique", Question::Unique},
                                          {"forced", Question::Forced},
                                          {"explain", Question::Explain}};

const Options kShowing{.wants_output = true, .wants_picture = true};

}  // namespace

void Playground::serve(Request request) {
  request_ = std::move(request);
  printed_ = 0;
  cancel_.clear();
  try {
    dispatch(request_["action"]);
  } catch (const Cancelled&) {
    model_.reset();
    post_(text_event("slow", ""));
  } catch (...) {
    model_.reset();
    post_(error_event(current_error()));
  }
}

void Playground::dispatch(const std::string& action) {
  if (action == "catalogue") return post_(catalogue_event());
  if (action == "fit") return post_(fits_event(model_input(), data_input()));
  if (action == "link") return read_link();
  if (action == "table") return read_table();
  if (action == "generate") return generate();
  if (action == "next") return next();
  if (action == "play") {
    Model& model = request_["hasBoard"] == "true" ? loaded() : load();
    return post_(play_event(model, request_["marks"], request_["help"]));
  }
  if (action == "preview") {
    // It runs while the user types, so a model that is slow to flatten is left alone.
    cancel_.raise_after(Seconds(2));
    return void(load());
  }
  ask(find_named<Named<Question>>(kQuestions, action, "action").value);
}

std::vector<std::string> Playground::texts() {
  return {request_["modelName"], request_["model"], request_["dataName"], request_["data"]};
}

Model& Playground::new_model() {
  loaded_.clear();
  given_ = 0;
  return model_.emplace(Settings{.cancel = &cancel_,
                                 .on_print = [this](std::string_view text) { print(text); },
                                 .tracks_origins = request_["action"] == "explain"});
}

void Playground::print(std::string_view text) {
  // More would only freeze the page.
  constexpr size_t kMostBytes = 50'000;
  if (printed_ > kMostBytes) return;
  const size_t room = kMostBytes - printed_;
  printed_ += text.size();
  post_(text_event("print", text.size() > room ? cat(text.substr(0, room), "\n...\n") : cat(text)));
}

/// The values serve to edit a board, and a large file holds none.
void Playground::describe(bool has_values) {
  constexpr size_t kMostBytes = 200'000;
  std::vector<Input> data;
  if (has_values && request_["data"].size() <= kMostBytes) data.push_back(data_input());
  Outline outline = outline_of(model_input(), {});
  const auto is_clues = [](const Outline::Parameter& own) {
    return own.role != Outline::Role::None || (own.rank == 2 && own.is_integer);
  };
  if (!data.empty() && std::ranges::any_of(outline.parameters, is_clues))
    outline = outline_of(model_input(), data, &cancel_);
  post_(outline_event(outline));
}

Model& Playground::load() {
  Model& model = new_model();
  std::vector<Input> inputs{model_input(), data_input()};
  if (!request_["start"].empty()) inputs.push_back(start_text(request_["start"]));
  std::vector<Error> notes;
  try {
    notes = model.add(inputs);
  } catch (const Error& error) {
    if (error.fault() == Fault::Input) describe(true);
    throw;
  }
  std::erase_if(notes, [](const Error& note) {
    return note.position() && note.position()->file == "<start>";
  });
  if (const std::optional<Error> warning = model.unused_data_warning()) notes.push_back(*warning);
  const std::optional<Picture> picture = model.draw_unsolved();
  describe(!picture || picture->has_grid);
  post_(board_event(model, picture, notes));
  loaded_ = texts();
  return model;
}

/// After a stop, the search starts from the best solution, and nothing worse is shown.
Callbacks Playground::watching(Model& model) {
  if (!model.has_objective()) return {};
  const std::optional<int64_t> best = whole_number(request_["best"]);
  const auto is_worse = [best, maximises = model.maximises()](std::optional<int64_t> objective) {
    return best && (!objective || (maximises ? objective < best : objective > best));
  };
  return {.on_solution =
              [=, this, &model](const Solution& solution) {
                if (!is_worse(solution.objective))
                  post_(improvement_event(solution, model.so_far()));
              },
          .on_bound =
              [=, this, &model](int64_t /*bound*/) {
                const Outcome so_far = model.so_far();
                if (!is_worse(so_far.objective)) post_(standing_event(so_far));
              }};
}

void Playground::ask(Question question) {
  Model& model = load();
  const bool is_about_optima = question == Question::Unique || question == Question::Forced;
  if (is_about_optima && model.has_objective())
    model.ask(Question::Solve, kShowing, watching(model));
  const Outcome outcome =
      model.ask(question, kShowing, question == Question::Solve ? watching(model) : Callbacks());
  // Forced leaves the sequence of solutions where it is, and Next must then begin again.
  given_ = question == Question::Forced ? UINT64_MAX : outcome.count;
  post_(outcome_event(outcome));
}

/// After a stop this may be a new engine, which has to pass over what the page has shown.
void Playground::next() {
  std::istringstream keys(request_["seen"]);
  const std::set<std::string> seen{std::istream_iterator<std::string>(keys), {}};
  Model& model = given_ == seen.size() ? loaded() : load();
  Outcome outcome;
  do {
    outcome = model.ask(Question::Next, kShowing, seen.empty() ? watching(model) : Callbacks());
  } while (outcome.count > 0 && seen.contains(key_of(outcome.solutions[0])));
  given_ = seen.size() + outcome.count;
  post_(outcome_event(outcome));
}

void Playground::generate() {
  Brief brief{.blanks = parse_blanks(request_["blanks"]),
              .symmetry = parse_symmetry(request_["symmetry"]),
              .ignores_draft = request_["afresh"] == "true",
              .strategy = {.seed = static_cast<uint32_t>(std::stoul(request_["seed"]))}};
  if (!request_["difficulty"].empty()) brief.difficulty = parse_difficulty(request_["difficulty"]);
  const auto offer = [&](const Puzzle& puzzle) { post_(puzzle_event(puzzle, brief)); };
  Stopwatch quiet;
  const auto say = [&](const std::string& words) {
    constexpr double kPauseMs = 100;
    if (quiet.milliseconds() < kPauseMs) return;
    quiet = {};
    post_(text_event("progress", words));
  };
  new_model().generate(brief, {model_input(), data_input()},
                       {.on_puzzle = offer, .on_best = offer, .on_progress = say});
}

void Playground::read_link() {
  const std::string& link = request_["link"];
  if (!is_link(link)) throw Error("that is not a puzzle link from puzz.link or pzv.jp");
  const std::string name = model_of_link(link);
  Model& model = new_model();
  post_(data_event(model, name, model.add({model_file(name), data_text(link, "<link>")})));
}

/// It may set the board's size. The rest of the data stays only if the model needs it.
void Playground::read_table() {
  Input table = data_text(request_["table"], request_["argument"]);
  table.replaces = true;
  Model& model = new_model();
  post_(data_event(model, "", model.add({model_input(), data_input(), table})));
}

}  // namespace gsolve::web
