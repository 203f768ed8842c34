#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/budget.hpp"
#include "support/source.hpp"

namespace gsolve::syntax {

struct Tree;

struct Label {
  std::string text;
  Span span;
};
using Labels = std::vector<Label>;

/// What a file calls the rows, the columns or the values of an array.
struct Labelling {
  /// By dimension. One with no labels is empty.
  std::vector<Labels> axes;
  /// Other labels for the first dimension, by which other data may refer to it.
  Labels aliases = {};
  /// If there are any, a value `k` stands for the `k`th of these.
  Labels members = {};
};

/// What a model declares of a name, for data whose reading depends on that.
struct Request {
  /// A Bounded one may be written as numbers or as labels.
  enum class Kind : uint8_t { Integer, Bounded, Float, String, Enum };

  std::string name;
  Kind kind = Kind::Bounded;
  /// The index sets, as they are written.
  std::vector<std::string> axes = {};
  bool is_set = false;
  bool is_list = false;
  /// The value for no clue, if it is declared as a plain number.
  std::optional<int64_t> blank = {};

  /// Whether one row or one column fills it.
  bool is_linear() const {
    return kind == Kind::Enum || axes.size() + (is_set || is_list ? 1 : 0) == 1;
  }
};

/// Data that is read only once a model asks for it. A result is null if it has no such value.
class Supplier {
 public:
  virtual ~Supplier() = default;

  virtual std::unique_ptr<Tree> read(const Request& request, const Budget& budget) = 0;
  /// What it can work out, for a name that no data gives.
  virtual std::unique_ptr<Tree> derive(const Request& request, const Budget& budget) = 0;
  /// What has not been asked for.
  virtual Labels unused() const = 0;
  /// How it could give a value for the name, or "".
  virtual std::string advice(const std::string& name) const = 0;
};

/// What a file in another format says, beyond its values.
struct Imported {
  /// Whether its format chose the names, so that a model may ignore any of them.
  bool has_fixed_names = false;
  /// Those of them that change the problem, so that a model should not.
  std::vector<std::string> essentials;
  /// Those of them that other data may give another value.
  std::vector<std::string> defaults;
  /// Whether its values take the place of any that came before.
  bool replaces = false;
  /// These three are for a tree of one array. The first is where each element was written.
  std::vector<Span> cells;
  Labelling labelling;
  /// For a grid: how many of its rows and columns are left without the empty ones at its end.
  std::optional<std::pair<size_t, size_t>> used;
  std::vector<std::shared_ptr<Supplier>> suppliers;
  /// What was skipped or assumed.
  std::vector<Error> notes;
};

}  // namespace gsolve::syntax
