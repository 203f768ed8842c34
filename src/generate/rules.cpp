#include "generate/rules.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "flatten/dependence.hpp"
#include "generate/muting.hpp"
#include "support/registry.hpp"

namespace gsolve::generate {

using data::Value;

Rules::Rules(const Brief& brief, const Budget& budget,
             const std::function<void(flatten::Instance&)>& load)
    : budget_(budget),
      ignores_draft_(brief.ignores_draft),
      symmetry_(brief.symmetry),
      instance_(budget, [](std::string_view) {}) {
  instance_.stand_in(names_of<Blank>(brief.blanks),
                     [this, brief](const data::Parameter& declared, const auto& given) {
                       return stand_in(brief, declared, given);
                     });
  try {
    load(instance_);
  } catch (const Error& error) {
    // A wrong name leaves the right one with no value.
    for (const Blank& blank : brief.blanks) {
      if (!error.missing_parameter().empty()) check_name(blank.name);
    }
    // The rules may refuse an empty board or a draft, and still take another.
    if (error.fault() != Fault::Input ||
        parameters_.size() < std::max<size_t>(brief.blanks.size(), 1) ||
        !error.missing_parameter().empty() || instance_.steps().empty() || is_declaration_at_fault_)
      throw;
    constant_error_ = error;
  }
  for (const Blank& blank : brief.blanks) check_name(blank.name);
  if (parameters_.empty()) {
    throw Error(
        "no parameter is named for the clues, and the model declares none that the data leaves "
        "open",
        Fault::Usage)
        .note(
            "name one with its value for no clue, as in `clue=0`; or declare it with `:: clue(0)`");
  }
  make_layers();
}

Value Rules::stand_in(const Brief& brief, const data::Parameter& declared,
                      const std::function<Value()>& given) {
  const std::string& name = declared.name->text;
  const auto known = std::ranges::find(parameters_, declared.name, &Parameter::name);
  if (known != parameters_.end()) return known->array;
  const auto blank = std::ranges::find(brief.blanks, name, &Blank::name);
  const bool is_named = blank != brief.blanks.end();
  const bool is_given = instance_.program().data.has(name);
  // What is declared is filled too, unless the data gives it. A brief's own clues stand alone.
  const bool is_wanted = declared.type.role == Parameter::Role::Clue
                             ? brief.blanks.empty() || (!is_given && !declared.has_default)
                             : declared.type.role != Parameter::Role::None &&
                                   (!is_given || (ignores_draft_ && brief.blanks.empty()));
  if (!is_named && !is_wanted) return given();
  declares_clues_ |= declared.type.role != Parameter::Role::None;
  is_declaration_at_fault_ = true;
  check_name(name);
  parameters_.push_back(parameter_of(declared,
                                     is_named ? std::optional(blank->value) : std::nullopt,
                                     draft_of(name, given), instance_.enums(), budget_));
  is_declaration_at_fault_ = false;
  return parameters_.back().array;
}

Value Rules::draft_of(const std::string& name, const std::function<Value()>& given) const try {
  return given();
} catch (const Error& error) {
  // What was written for another size of board is no draft, and is an error only in the data.
  const bool is_data = instance_.program().data.has(name);
  if (error.fault() != Fault::Input || (is_data && !ignores_draft_)) throw;
  return {};
}

void Rules::check_name(const std::string& name) const {
  std::vector<std::string> parameters;
  for (const auto& [declared, role, is_array] : instance_.program().globals) {
    const bool is_parameter = role == flatten::Global::Role::Param;
    if (is_parameter) parameters.push_back(declared->text);
    if (declared->text != name) continue;
    if (!is_parameter) {
      throw Error(declared->span, cat(code(name), " is no parameter, so it cannot hold clues"))
          .note("declare it with `param`, and the values that a clue can have");
    }
    if (is_array) return;
    throw Error(declared->span, cat(code(name), " is no array, so it cannot hold clues"));
  }
  Error error(cat("the model has no parameter ", code(name)));
  throw parameters.empty() ? error : error.note(cat("it has ", join(parameters, ", ")));
}

/// Arrays of one shape are one layer if one of them says nothing by itself, as a pearl's length.
void Rules::make_layers() {
  std::vector<std::vector<Parameter*>> groups;
  std::vector<uint32_t> globals;
  Ground drafts;
  for (Parameter& own : parameters_) {
    drafts.push_back(own.array);
    if (!own.holds_clues()) ground_.push_back(&own);
    if (own.holds_clues()) globals.push_back(own.name->binding.index);
    if (own.holds_clues()) groups.push_back({&own});
  }
  dependent_steps_ = flatten::steps_depending_on(instance_.program(), instance_.steps(), globals);
  lay_out(groups);
  groups.clear();
  std::vector<std::pair<Parameter*, bool>> alone;
  for (size_t layer = 0; layer < layers_.size(); ++layer) {
    for (Parameter* own : layers_[layer].parts)
      alone.emplace_back(own, globals.size() == 1 || says_anything_alone(*this, layer));
  }
  for (const auto& entry : alone) {
    Parameter* own = entry.first;
    const bool is_tied = std::ranges::any_of(alone, [&](const auto& other) {
      return !other.second && have_one_shape(*own, *other.first);
    });
    const auto group = std::ranges::find_if(
        groups, [&](const auto& parts) { return is_tied && have_one_shape(*own, *parts[0]); });
    (group != groups.end() ? *group : groups.emplace_back()).push_back(own);
  }
  lay_out(std::move(groups));
  for (size_t i = 0; i < drafts.size(); ++i) parameters_[i].array = drafts[i];
  draft_ = ignores_draft_ ? empty_board() : read_draft();
  for (size_t layer = 0; layer < layers_.size(); ++layer) {
    layers_[layer].alphabet.drop(
        [&](size_t part, int64_t value) { return mutes_other_parts(*this, layer, part, value); });
  }
}

void Rules::lay_out(std::vector<std::vector<Parameter*>> groups) {
  const auto is_flat = [](const Parameter& own) {
    return Grid(own.dimensions, Symmetry::None).rank() == 2;
  };
  std::ranges::stable_partition(groups, [&](const auto& parts) { return is_flat(*parts[0]); });
  layers_.clear();
  layout_ = {};
  if (groups.empty() || !is_flat(*groups[0][0])) {
    if (const std::optional<Grid> board = board_without_clues(groups.empty())) {
      layout_.add(*board, false);
      layers_.emplace_back();
    }
  }
  for (std::vector<Parameter*>& parts : groups) {
    const bool is_beside = !layers_.empty() && !is_flat(*parts[0]) && layout_.board().rank() == 2;
    layout_.add({parts[0]->dimensions, is_beside ? Symmetry::None : symmetry_}, true);
    Layer& layer = layers_.emplace_back(Layer{std::move(parts)});
    for (const Parameter* own : layer.parts) layer.alphabet.add(own->values, own->blank.integer());
  }
}

std::optional<Grid> Rules::board_without_clues(bool is_needed) const {
  for (const Parameter* own : ground_) {
    if (own->dimensions.size() == 2) return Grid(own->dimensions, Symmetry::None);
  }
  for (const auto& [name, value] : instance_.shown_terms()) {
    if (value.is(Value::Kind::Array) && value.array().rank() == 2 && value.array().size() > 0 &&
        parameters_.size() > 1)
      return Grid(value.array().dimensions(), Symmetry::None);
  }
  return is_needed ? std::optional(Grid(ground_[0]->dimensions, Symmetry::None)) : std::nullopt;
}

Board Rules::read_draft() {
  Board draft = empty_board();
  std::set<Clue> partial;
  for (size_t cell = 0; cell < draft.size(); ++cell) {
    const size_t layer = layout_.layer_of(cell);
    size_t blanks = 0;
    for (const Parameter* own : layers_[layer].parts) {
      draft[cell].push_back(own->array.array().items()[cell - layout_.first_of(layer)].integer());
      blanks += draft[cell].back() == own->blank.integer() ? 1 : 0;
    }
    if (blanks == draft[cell].size()) draft[cell].clear();
    if (blanks > 0 && !draft[cell].empty()) partial.insert(draft[cell]);
  }
  // Where one array says that there is no clue, data may have any filler in the others.
  return without_ignored(*this, draft, partial);
}

bool Rules::is_kept(size_t cell) const {
  return layers_[layout_.layer_of(cell)].parts[0]->role == Parameter::Role::Kept;
}

Ground Rules::ground() const {
  Ground arrays;
  for (const Parameter* own : ground_) arrays.push_back(own->array);
  return arrays;
}

void Rules::set_ground(const Ground& ground) {
  for (size_t i = 0; i < ground.size(); ++i) ground_[i]->array = ground[i];
}

void Rules::write(size_t cell, const Clue& clue) {
  const size_t layer = layout_.layer_of(cell);
  for (size_t part = 0; Parameter * own : layers_[layer].parts) {
    own->array.unshared_items()[cell - layout_.first_of(layer)] =
        clue.empty() ? own->blank : Value::of(clue[part++], own->blank.enum_id());
  }
}

void Rules::write(const Board& board) {
  for (size_t cell = 0; cell < board.size(); ++cell) write(cell, board[cell]);
  is_clear_ = false;
}

bool Rules::attempt(const std::function<void()>& run) try {
  budget_.poll();
  run();
  constant_error_.reset();
  return true;
} catch (const Error& error) {
  if (error.fault() != Fault::Input) throw;
  return false;
}

ir::Problem* Rules::flatten(const Board& board) {
  write(board);
  ir::Problem* problem = nullptr;
  attempt([&] { problem = &instance_.rerun(); });
  return problem;
}

bool Rules::rerun(const Board& board) {
  write(board);
  return attempt([this] { instance_.rerun(dependent_steps_); });
}

bool Rules::rerun(size_t cell, const Clue& clue) {
  if (!is_clear_) write(empty_board());
  is_clear_ = true;
  write(cell, clue);
  const bool is_accepted = attempt([this] { instance_.rerun(dependent_steps_); });
  write(cell, {});
  return is_accepted;
}

std::vector<NamedValue> Rules::values_of(const Board& board) {
  write(board);
  std::vector<NamedValue> values;
  values.reserve(parameters_.size());
  for (const Parameter& own : parameters_)
    values.push_back({own.name->text, instance_.detach(own.array)});
  return values;
}

}  // namespace gsolve::generate
