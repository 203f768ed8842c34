#pragma once

#include <functional>
#include <span>

#include "flatten/instance.hpp"
#include "formats/formats.hpp"
#include "gsolve/model.hpp"
#include "library/record.hpp"

namespace gsolve::library {

/// One step of a model's history.
struct Entry {
  bool is_data = false;
  bool is_file = false;
  SourcePtr source;
  std::optional<formats::TableArgument> table = {};
  bool is_bundled = false;
  /// Whether it is the generator's data, which replaces any other.
  bool is_generated = false;
  /// Whether it is data that gives no parameter, but a solution to start from.
  bool is_start = false;
  /// What gives way to it, of earlier data with a name that it has too: those values, or all of it.
  enum class Replaces : uint8_t { Nothing, Values, Files };
  Replaces replaces = Replaces::Nothing;
  /// From a snapshot: they stand in for the files that any entry imports.
  std::shared_ptr<const flatten::ImportedFiles> imports = {};
};

Entry read(const Input& input, const Budget& budget);

/// A link that is given as a model makes two entries: its data, and the model for its kind.
std::vector<Entry> read_all(const std::vector<Input>& inputs, const Budget& budget);

/// A model's name without its folder and extension, or the bundled model that a link is for.
std::string model_name(const Entry& entry);

/// Adds the entries to the instance: all the data, and then the statements in order. `before` gets
/// the number of each entry that is about to run. Returns the readers' notes on each entry.
std::vector<std::vector<Error>> load(flatten::Instance& instance, std::span<const Entry> entries,
                                     const Budget& budget, Record& record,
                                     const std::function<void(size_t)>& before = {});

}  // namespace gsolve::library
