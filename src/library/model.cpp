#include "gsolve/model.hpp"

#include <algorithm>
#include <utility>

#include "answer/text.hpp"
#include "formats/link/link.hpp"
#include "library/data.hpp"
#include "library/dimacs_export.hpp"
#include "library/generation.hpp"
#include "library/link_export.hpp"
#include "library/playing.hpp"
#include "library/puzzle_picture.hpp"
#include "library/questions.hpp"
#include "library/snapshot.hpp"
#include "library/strategy.hpp"
#include "library/transcript.hpp"
#include "library/walkthrough.hpp"
#include "query/cubes.hpp"
#include "query/states.hpp"
#include "support/bundle.hpp"
#include "support/files.hpp"

namespace gsolve {

Input model_file(std::string path) { return {false, std::move(path)}; }
Input data_file(std::string path) { return {true, std::move(path)}; }
Input model_text(std::string text, std::string name) {
  return {false, std::move(name), std::move(text)};
}
Input data_text(std::string text, std::string name) {
  return {true, std::move(name), std::move(text)};
}
Input start_file(std::string path) {
  return {.is_data = true, .name = std::move(path), .is_start = true};
}
Input start_text(std::string text, std::string name) {
  return {.is_data = true, .name = std::move(name), .text = std::move(text), .is_start = true};
}

bool is_link(const std::string& argument) { return formats::is_link(argument); }

std::string model_of_link(const std::string& link) {
  return formats::model_of_link(*make_source("<link>", link));
}

bool is_data_argument(const std::string& argument) {
  if (argument.ends_with(".mdl") || is_flatzinc_path(argument)) return false;
  return formats::has_data_extension(argument) || is_link(argument) ||
         formats::as_table_argument(argument);
}

std::vector<BundledModel> bundled_models() {
  std::vector<BundledModel> models;
  for (const auto& [path, text] : models_files()) {
    const std::string_view name = path.substr(0, path.rfind(".mdl"));
    if (const auto sample = bundled_text(cat("data/", name, ".dzn")))
      models.push_back({name, text, *sample});
  }
  return models;
}

Model load(const std::string& model_path, const std::vector<std::string>& data_paths,
           Settings settings) {
  std::vector<Input> inputs;
  inputs.reserve(data_paths.size() + 1);
  for (const std::string& path : data_paths) inputs.push_back(data_file(path));
  inputs.push_back(model_file(model_path));
  Model model(std::move(settings));
  model.add(inputs);
  return model;
}

Model::Model(Settings settings)
    : session_(std::make_unique<library::Session>(std::move(settings))) {}
Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

std::vector<Error> Model::add(const std::vector<Input>& inputs) { return session_->add(inputs); }
void Model::add(std::string statements) { add({model_text(std::move(statements))}); }
std::string Model::undo() { return session_->undo(); }
void Model::clear() { session_->replace_history({}); }

void Model::reload() {
  std::vector<library::Entry> history = session_->history();
  bool has_files = false;
  for (library::Entry& entry : history) {
    entry.imports.reset();
    if (!entry.is_file || entry.is_bundled) continue;
    entry.source = read_source(entry.source->name, session_->budget());
    has_files = true;
  }
  if (!has_files) throw Error("no file has been loaded");
  session_->replace_history(std::move(history));
}

Outcome Model::ask(Question question, const Options& options, const Callbacks& callbacks) try {
  return library::answer_question(*session_, question, options, callbacks);
} catch (const OutOfMemory&) {
  throw;
} catch (const std::bad_alloc&) {
  throw OutOfMemory(session_->largest_statement(),
                    "solving; this statement is the model's largest");
} catch (Error& error) {
  if (error.is_past_limit() && !error.position())
    error.note(session_->largest_statement(), "this statement is the model's largest");
  throw;
}

std::vector<PlannedSubsolver> Model::plan(Question question, const Strategy& strategy) {
  return library::plan_question(*session_, question, strategy);
}

Snapshot Model::snapshot(const std::vector<Input>& more) {
  return library::snapshot_of(*session_, more);
}

Solution Model::describe(const State& state) {
  flatten::Instance& instance = session_->instance();
  const ir::Valuation solution = query::checked_solution(state, instance.problem());
  return library::described(instance, flatten::values_in(solution),
                            {.wants_output = true, .wants_picture = true});
}

std::vector<Cube> Model::split(const Cube& whole, size_t most, const Options& options) {
  session_->set_strategy(options.strategy);
  const library::TimeLimit limit(session_->stop, options.time_limit);
  return query::split(session_->task(session_->instance().problem()), whole, most);
}

Outcome Model::settle(const Findings& findings, const Options& options) {
  return library::settle_question(*session_, findings, options);
}

Walkthrough Model::steps(const StepOptions& options,
                         const std::function<void(const Step&)>& on_step) {
  return library::walk_through(*session_, options, on_step);
}

std::vector<Puzzle> Model::generate(const Brief& brief, const std::vector<Input>& more,
                                    const PuzzleCallbacks& callbacks) {
  return library::generate_puzzles(*session_, brief, more, callbacks);
}

void Model::adopt(const Puzzle& puzzle, const std::vector<Input>& more) {
  std::vector<library::Entry> history = session_->history();
  std::vector<library::Entry> added = library::read_all(more, session_->budget());
  // After any draft, and before a model that could not stand without them.
  added.insert(std::ranges::stable_partition(added, &library::Entry::is_data).begin(),
               {.is_data = true,
                .source = make_source("<puzzle>", answer::to_dzn(puzzle.clues)),
                .is_generated = true});
  history.insert(history.end(), added.begin(), added.end());
  session_->replace_history(std::move(history));
}

Outcome Model::so_far() const { return session_->record.outcome(); }

std::optional<Reading> Model::evaluate(const Input& expression) {
  return session_->evaluate(library::read(expression, session_->budget()).source);
}

bool Model::has_objective() { return session_->instance().problem().objective.has_value(); }

bool Model::maximises() {
  const ir::Problem& problem = session_->instance().problem();
  return problem.objective && problem.objective->maximise && problem.ranks.empty();
}

std::vector<Declaration> Model::declarations() {
  using enum Declaration::Kind;
  constexpr Declaration::Kind kByRole[] = {Param, Var, Let, Enum};
  flatten::Instance& instance = session_->instance();
  const flatten::Program& program = instance.program();
  std::vector<Declaration> all;
  for (uint32_t i = 0; i < program.globals.size(); ++i) {
    const Declaration::Kind kind = kByRole[static_cast<size_t>(program.globals[i].role)];
    all.push_back({kind == Enum && instance.global(i).is_int() ? EnumMember : kind,
                   program.globals[i].name->text});
  }
  for (const uint32_t index : program.main().functions)
    all.push_back({Function, program.functions[index].name});
  return all;
}

Reading Model::read(size_t declaration) {
  flatten::Instance& instance = session_->instance();
  if (declaration >= instance.program().globals.size())
    throw Error(cat("declaration ", declaration, " has no value"), Fault::Usage);
  return session_->reading_of(instance.global(declaration));
}

std::vector<Datum> Model::data() { return library::data_of(session_->instance()); }

std::optional<Error> Model::unused_data_warning() {
  return session_->instance().unused_data_warning();
}

std::optional<Error> Model::unshown_warning() { return session_->instance().unshown_warning(); }

void Model::require_drawing() { session_->instance().require_drawing(); }

std::optional<Picture> Model::draw() {
  require_drawing();
  flatten::Instance& instance = session_->instance();
  if (const auto& forced = session_->forced) return instance.draw(library::values_in(*forced));
  if (const auto& solution = session_->solution)
    return instance.draw(flatten::values_in(*solution));
  return std::nullopt;
}

std::optional<Picture> Model::draw_unsolved() {
  return library::drawn_unsolved(session_->instance());
}

std::vector<Spot> Model::spots() { return library::Playing(session_->instance()).spots(); }

std::optional<Picture> Model::draw_progress(const std::vector<Fact>& facts) {
  return library::Playing(session_->instance()).draw(facts);
}

std::string Model::text() { return library::transcript(*session_); }

std::string Model::link() { return library::link_of(session_->history(), session_->instance()); }

void Model::write_dimacs(const std::string& path, const Strategy& strategy) {
  check_for_dimacs(strategy);
  flatten::Instance& instance = session_->instance();
  const StageClock::Spell encoding(session_->record.progress.encoding);
  library::write_dimacs(instance, library::solve_options(strategy), session_->budget(), path);
}

}  // namespace gsolve
