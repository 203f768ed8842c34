#include "playground.hpp"

#include "events.hpp"
#include "support/registry.hpp"
#include "support/stopwatch.hpp"

namespace gsolve::web {
namespace {

constexpr Named<Question> kQuestions[] = {{"solve", Question::Solve},
                                          {"unique", Question::Unique},
                                          {"forced", Question::Forced},
                                          {"explain", Question::Explain}};

std::vector<std::string> texts_of(const std::vector<Input>& inputs) {
  std::vector<std::string> texts;
  for (const Input& input : inputs)
    texts.insert(texts.end(), {input.name, input.text.value_or("")});
  return texts;
}

}  // namespace

void Playground::serve(Request request) {
  request_ = std::move(request);
  printed_ = 0;
  cancel_.clear();
  try {
    dispatch(request_["action"]);
  } catch (const Cancelled&) {
    model_.reset();
  } catch (...) {
    model_.reset();
    post_(error_event(current_error()));
  }
}

void Playground::dispatch(const std::string& action) {
  if (action == "catalogue") return post_(catalogue_event());
  if (action == "preview") return preview();
  if (action == "convert") return convert();
  if (action == "generate") return generate();
  if (action == "next") return next();
  const Question question = find_named<Named<Question>>(kQuestions, action, "action").value;
  load();
  ask(question);
}

std::vector<Input> Playground::inputs() {
  return {model_text(request_["model"], request_["modelName"]),
          data_text(request_["data"], request_["dataName"])};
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

void Playground::load() {
  Model& model = new_model();
  std::vector<Error> notes = model.add(inputs());
  if (const std::optional<Error> warning = model.unused_data_warning()) notes.push_back(*warning);
  loaded_ = texts_of(inputs());
  post_(board_event(model, notes));
}

/// It runs while the user types, so a model that is slow to flatten is left alone.
void Playground::preview() {
  cancel_.raise_after(Seconds(2));
  load();
}

void Playground::ask(Question question) {
  Model& model = *model_;
  Callbacks callbacks;
  if (model.has_objective() && question == Question::Solve) {
    callbacks.on_solution = [&](const Solution& best) { post_(improvement_event(best)); };
    callbacks.on_bound = [&](int64_t /*bound*/) { post_(standing_event(model.so_far())); };
  }
  const Outcome outcome =
      model.ask(question, {.wants_output = true, .wants_picture = true}, callbacks);
  if (question != Question::Forced) given_ += outcome.count;
  post_(outcome_event(outcome));
}

/// After a stop this may be a new engine, which has to catch up with what the page has shown.
void Playground::next() {
  const uint64_t shown = std::stoull(request_["shown"]);
  if (!model_ || loaded_ != texts_of(inputs()) || given_ != shown) load();
  while (given_ < shown && model_->ask(Question::Next).count > 0) ++given_;
  ask(Question::Next);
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
  new_model().generate(brief, inputs(), {.on_puzzle = offer, .on_best = offer, .on_progress = say});
}

/// A link or a table, as a model and `.dzn` text that can be edited.
void Playground::convert() {
  Model& model = new_model();
  std::vector<Input> all = inputs();
  std::string name;
  if (request_["dataName"] == "<link>") {
    if (!is_link(request_["data"]))
      throw Error("that is not a puzzle link from puzz.link or pzv.jp");
    name = model_of_link(request_["data"]);
    all[0] = model_file(name);
  } else if (!request_["rest"].empty()) {
    all.push_back(data_text(request_["rest"]));
  }
  const std::vector<Error> notes = model.add(all);
  post_(data_event(model, name, notes));
}

}  // namespace gsolve::web
