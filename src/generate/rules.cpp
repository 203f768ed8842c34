#include "generate/rules.hpp"

#include <algorithm>
#include <set>

#include "flatten/dependence.hpp"
#include "generate/muting.hpp"
#include "support/numbers.hpp"

namespace gsolve::generate {
namespace {

using data::Value;

std::optional<int64_t> read_blank(const std::string& text, data::EnumId type,
                                  const data::Enums& enums) {
  if (text == "true" || text == "false") return text == "true" ? 1 : 0;
  for (int64_t i = 1; const std::string* member = enums.name_of(i, type); ++i) {
    if (*member == text) return i;
  }
  return whole_number(text);
}

void check_type(const data::Parameter& declared) {
  const std::string name = code(declared.name->text);
  const syntax::Type& type = declared.type;
  if (type.is_set || type.is_list || type.base == syntax::Type::Base::String ||
      type.base == syntax::Type::Base::Float)
    throw Error(type.span, cat("clues are integers, and ", name, " holds something else"));
  if (type.base == syntax::Type::Base::Int && type.values == nullptr) {
    throw Error(type.span, cat("the type of ", name, " has no bounds, so its clues are not known"))
        .note("declare the values that a clue can have, as in `:: 0..9`");
  }
}

std::vector<data::Dimension> dimensions_of(const data::Parameter& declared, const Value& given) {
  if (given.is(Value::Kind::Array)) return given.array().dimensions();
  std::vector<data::Dimension> dimensions;
  for (const std::optional<data::Dimension>& dimension : declared.dimensions) {
    if (!dimension) {
      throw Error(declared.name->span,
                  cat("the size of ", code(declared.name->text), " is not known"))
          .note("declare its index sets, or give it in the data with blanks everywhere");
    }
    dimensions.push_back(*dimension);
  }
  return dimensions;
}

bool are_alike(const data::Dimension& a, const data::Dimension& b) {
  return a.is_keyed() || b.is_keyed() ? a.has_indices_of(b) : a.size() == b.size();
}

}  // namespace

Rules::Rules(const Brief& brief, const Budget& budget,
             const std::function<void(flatten::Instance&)>& load)
    : budget_(budget),
      ignores_draft_(brief.ignores_draft),
      instance_(budget, [](std::string_view) {}) {
  for (const Blank& blank : brief.blanks) parameters_.push_back({blank});
  for (Parameter& own : parameters_) {
    instance_.stand_in(own.blank.name, [this, &own](const data::Parameter& declared, auto& given) {
      if (own.name == nullptr) declare(own, declared, draft_of(own.blank.name, given));
      return own.array;
    });
  }
  try {
    load(instance_);
  } catch (const Error& error) {
    const auto is_declared = [](const Parameter& own) { return own.name != nullptr; };
    // A wrong name leaves the right one with no value.
    for (const Parameter& own : parameters_) {
      if (!error.missing_parameter().empty()) check_name(own.blank.name);
    }
    // The rules may refuse an empty board or a draft, and still take another.
    if (error.fault() != Fault::Input || !std::ranges::all_of(parameters_, is_declared) ||
        !error.missing_parameter().empty() || instance_.steps().empty())
      throw;
    constant_error_ = error;
  }
  std::vector<uint32_t> globals;
  for (const Parameter& own : parameters_) {
    check_name(own.blank.name);
    globals.push_back(own.name->binding.index);
    alphabet_.add(own.type, own.blank_value.integer());
  }
  dependent_steps_ = flatten::steps_depending_on(instance_.program(), instance_.steps(), globals);
  layout_ = {dimensions_, brief.symmetry};
  draft_ = empty_board();
  if (!ignores_draft_) read_draft();
  alphabet_.drop(
      [this](size_t part, int64_t value) { return mutes_other_parts(*this, part, value); });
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

void Rules::declare(Parameter& own, const data::Parameter& declared, const Value& given) {
  check_name(own.blank.name);
  check_type(declared);
  const std::string name = code(own.blank.name);
  const auto blank = read_blank(own.blank.value, declared.enum_id, instance_.enums());
  if (!blank || !declared.allowed.contains(*blank)) {
    throw Error(declared.type.span,
                cat("the blank ", code(own.blank.value), " is outside the type of ", name));
  }
  if (declared.allowed.size() == 1)
    throw Error(declared.type.span, cat("the type of ", name, " has no value but the blank"));
  const std::vector<data::Dimension> dimensions = dimensions_of(declared, given);
  const uint64_t size = data::element_count(dimensions);
  if (size == 0) throw Error(declared.name->span, cat(name, " has no cells"));
  if (!dimensions_.empty() && !std::ranges::equal(dimensions, dimensions_, are_alike))
    throw Error(declared.name->span, cat(name, " has another shape than the other clues"))
        .note("the arrays are blank in the same cells; put clues that are not in one larger array");
  budget_.admit_elements(size);
  dimensions_ = dimensions;
  own.blank_value = Value::of(*blank, declared.enum_id);
  own.array = given.is(Value::Kind::Array)
                  ? given
                  : Value::of(data::Array(std::vector(size, own.blank_value), dimensions));
  own.name = declared.name;
  own.type = declared.allowed;
}

void Rules::read_draft() {
  std::set<Clue> partial;
  for (size_t cell = 0; cell < draft_.size(); ++cell) {
    size_t blanks = 0;
    for (const Parameter& own : parameters_) {
      draft_[cell].push_back(own.array.array().items()[cell].integer());
      blanks += draft_[cell].back() == own.blank_value.integer() ? 1 : 0;
    }
    if (blanks == parameters_.size()) draft_[cell].clear();
    if (blanks > 0 && !draft_[cell].empty()) partial.insert(draft_[cell]);
  }
  // Where one array says that there is no clue, data may have any filler in the others.
  draft_ = without_ignored(*this, draft_, partial);
}

void Rules::write(size_t cell, const Clue& clue) {
  for (size_t part = 0; part < parameters_.size(); ++part) {
    Parameter& own = parameters_[part];
    own.array.unshared_items()[cell] =
        clue.empty() ? own.blank_value : Value::of(clue[part], own.blank_value.enum_id());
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
    values.push_back({own.blank.name, instance_.detach(own.array)});
  return values;
}

}  // namespace gsolve::generate
